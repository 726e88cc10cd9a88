//! Results as text and as JSON.

pub mod json;
mod operator;
pub mod text;
