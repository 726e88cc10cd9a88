//! Linear problems about forms, posed pole by pole or degree by degree, and solved through
//! `modular`. Cells, nodes and spans are as in `spec/rules.md`, section "polytope".

mod cells;
mod complexes;
mod ladder;
mod lattice;
mod operator;
mod polytope;
mod region;
mod search;
mod tower;
mod vectors;

pub use complexes::Setting;
pub use ladder::{Ladder, Place, Reduction};
pub use lattice::{Grade, Lattice};
pub use search::Search;
pub use vectors::Vectors;
