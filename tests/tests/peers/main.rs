//! Comparisons with other systems, which must be installed.

mod macaulay2;
