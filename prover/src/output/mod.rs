//! What all results share, as text and as JSON. Each claim writes its own part.

pub mod json;
pub mod operator;
pub mod text;
