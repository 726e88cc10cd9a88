//! The files that a command reads and writes.

use super::arguments::Settings;
use crate::api::{Certificate, Equation, Error};
use crate::syntax;
use gysin_check::Budget;
use std::fs;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

pub fn file_error(action: &str, path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::input(format!("cannot {action} {}: {cause}", path.display().to_string().escape_debug()))
}

/// Reads and checks a certificate.
pub fn read_certificate(path: &Path, budget: &Budget) -> Result<Certificate, Error> {
    let mut bytes = Vec::new();
    let read = fs::File::open(path)
        .and_then(|file| file.take(budget.file_limit() + 1).read_to_end(&mut bytes));
    read.map_err(|error| file_error("read", path, error))?;
    Certificate::check_within(bytes, budget)
}

/// The arguments of one command, which share one standard input.
#[derive(Default)]
pub struct Inputs {
    used_standard_input: bool,
    paths: Vec<PathBuf>,
}

impl Inputs {
    pub fn text(&mut self, argument: &str) -> Result<String, Error> {
        if argument == "-" && std::mem::replace(&mut self.used_standard_input, true) {
            return Err(Error::input("only one argument can be read from standard input"));
        }
        self.paths.extend(argument.strip_prefix('@').map(PathBuf::from));
        Ok(syntax::read_argument(argument)?)
    }

    /// The forms in one argument, separated by semicolons or lines, or as the JSON list that we print.
    pub fn list(&mut self, argument: &str) -> Result<Vec<String>, Error> {
        let text = self.text(argument)?;
        if let Ok(forms) = serde_json::from_str::<Vec<serde_json::Map<_, _>>>(&text) {
            return Ok(forms
                .into_iter()
                .map(|form| serde_json::Value::Object(form).to_string())
                .collect());
        }
        let parts = syntax::listed_forms(&text);
        if parts.is_empty() { Err(Error::input("--basis lists no form")) } else { Ok(parts) }
    }

    /// A certificate of the user's own, which may take whatever work it took to write.
    pub fn certificate(&mut self, path: &Path) -> Result<Certificate, Error> {
        self.certificate_within(path, &Budget::new(u32::MAX))
    }

    pub fn certificate_within(
        &mut self,
        path: &Path,
        budget: &Budget,
    ) -> Result<Certificate, Error> {
        self.paths.push(path.into());
        read_certificate(path, budget)
    }

    /// Fails before the work, not after it, if the certificate could not be written there.
    pub fn ensure_writable(&self, path: &Path) -> Result<(), Error> {
        let target = fs::canonicalize(path).ok();
        if target.is_some() && self.paths.iter().any(|input| fs::canonicalize(input).ok() == target)
        {
            return Err(file_error("write", path, "it is an input of this command"));
        }
        if path == Path::new("-") {
            return Err(file_error(
                "write",
                path,
                "standard output is for the result; name a file",
            ));
        }
        if path.is_dir() {
            return Err(file_error("write", path, "it is a folder"));
        }
        if path.exists() && !path.is_file() {
            return Ok(());
        }
        let probe = Certificate::temporary_beside(target.as_deref().unwrap_or(path));
        probe.map(drop).map_err(|error| match error.kind() {
            ErrorKind::NotFound => file_error("write", path, "its folder does not exist"),
            kind => file_error("write", path, kind),
        })
    }
}

/// The equation as it was typed, and the one to work with if `--squarefree` changes it.
pub struct Subject {
    pub typed: Equation,
    pub reduced: Option<Equation>,
}

impl Subject {
    pub fn new(typed: Equation, settings: &Settings) -> Self {
        Self { reduced: settings.squarefree.then(|| typed.squarefree_part()).flatten(), typed }
    }

    pub fn equation(&self) -> &Equation {
        self.reduced.as_ref().unwrap_or(&self.typed)
    }
}
