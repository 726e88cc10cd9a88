//! A certificate that the checker has accepted.

use super::{Claim, Equation, Error, Space};
use gysin_check::{Budget, format};
use std::io::{self, Write};
use std::path::Path;
use std::{fmt, fs};

/// A certificate that the checker has accepted; there is no other way to get one.
///
/// ```
/// use gysin::{Certificate, Claim, Equation, Prover, Space};
///
/// let circle = Equation::parse("x^2 + y^2 - 1")?;
/// let bytes = Prover::new().cohomology(&circle, Space::Hypersurface)?.certificate.as_bytes().to_vec();
///
/// let Claim::Cohomology(cohomology) = Certificate::check(bytes)?.claim() else { unreachable!() };
/// assert_eq!(cohomology.betti(), [1, 1]);
/// # Ok::<(), gysin::Error>(())
/// ```
#[derive(Clone)]
pub struct Certificate {
    bytes: Vec<u8>,
    pub(crate) data: format::Certificate,
    equation: Equation,
    /// The checker's budget that it took.
    pub(crate) points: u32,
}

impl Certificate {
    /// Runs the checker on the bytes of a file, within its default budget.
    pub fn check(bytes: Vec<u8>) -> Result<Self, Error> {
        Self::check_within(bytes, &Budget::default())
    }

    /// Runs the checker on the bytes of a file.
    pub fn check_within(bytes: Vec<u8>, budget: &Budget) -> Result<Self, Error> {
        let data = gysin_check::accept(&bytes, budget).map_err(Error::Rejected)?;
        Ok(Self {
            bytes,
            equation: Equation::of(&data.statement),
            data,
            points: budget.points_used(),
        })
    }

    /// The equation that it is about.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// What it proves.
    pub fn claim(&self) -> Claim {
        Claim::read(&self.equation, &self.data)
    }

    /// The space of a cohomology certificate.
    pub(crate) fn space(&self) -> Result<Space, Error> {
        match self.data.statement.claim {
            format::Claim::Cohomology { space, .. } => Ok(Space::read(space)),
            _ => Err(Error::input("the certificate is not one of cohomology")),
        }
    }

    /// The SHA-256 digest of the statement, in hexadecimal, which a paper can cite.
    pub fn digest(&self) -> String {
        self.data.digests.cite()
    }

    /// The contents of its file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Writes the file whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = fs::canonicalize(&path).unwrap_or_else(|_| path.as_ref().into());
        // Renaming over a device or a pipe would replace it.
        if path.exists() && !path.is_file() {
            return fs::write(path, &self.bytes);
        }
        let mut file = Self::temporary_beside(&path)?;
        file.write_all(&self.bytes)?;
        file.as_file().sync_data()?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    }

    pub(crate) fn temporary_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
        let folder =
            path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Unlike the crate's own files, this one gets the permissions of any new file.
        tempfile::Builder::new().prefix(".gysin").make_in(folder, |path| fs::File::create_new(path))
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Certificate")
            .field("digest", &self.digest())
            .field("bytes", &self.bytes.len())
            .finish()
    }
}
