//! What the end-to-end tests and the benchmark share.

pub mod certificates;
pub mod corpus;
pub mod random;
mod shell;

pub use shell::{Run, Shell};

use std::path::{Path, PathBuf};

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// A [`Shell`] for the programs that Cargo built for the calling test.
#[macro_export]
macro_rules! shell {
    () => {
        $crate::Shell::new(
            env!("CARGO_BIN_EXE_gysin-under-test"),
            env!("CARGO_BIN_EXE_gysin-check-under-test"),
        )
    };
}
