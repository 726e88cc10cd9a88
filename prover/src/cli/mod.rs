//! The `gysin` program.

mod arguments;
mod batch;
mod console;
mod export;
mod files;
mod question;
mod show;
mod supervisor;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use console::Status;
use std::process::ExitCode;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|mut error| {
        // Its tip, to pass an unknown flag as a value after `--`, never helps here.
        error.remove(clap::error::ContextKind::Suggested);
        error.exit()
    });
    let status = match arguments.command {
        Command::Prove(question) => question::run(&question),
        Command::Batch(batch) => batch::run(&batch),
        Command::Show(show) => show::run(&show),
        Command::Export(export) => export::run(&export),
        Command::Check { arguments } => return gysin_check::cli::run(arguments.into_iter()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gysin", &mut script);
            console::print(String::from_utf8_lossy(&script).trim_end()).map(|()| Status::Proved)
        }
    };
    status.unwrap_or_else(|error| console::complain(&error)).into()
}
