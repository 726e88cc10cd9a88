//! The two spaces that an equation gives.

use gysin_check::format;

/// Where cohomology is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// The zero set of f, which must be smooth.
    Hypersurface,
    /// The set where f is not zero.
    Complement,
}

impl Space {
    pub(crate) fn write(self) -> format::Space {
        match self {
            Self::Hypersurface => format::Space::Hypersurface,
            Self::Complement => format::Space::Complement,
        }
    }

    pub(crate) fn read(space: format::Space) -> Self {
        match space {
            format::Space::Hypersurface => Self::Hypersurface,
            format::Space::Complement => Self::Complement,
        }
    }
}
