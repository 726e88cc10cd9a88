//! Linear problems about forms, posed degree by degree and solved through `modular`.

mod cells;
mod complexes;
mod lattice;
mod operator;
mod search;
mod tower;
mod vectors;

pub use complexes::Setting;
pub use lattice::{Grade, Lattice};
pub use search::Search;
pub use tower::Tower;
pub use vectors::Vectors;
