//! One line of a batch: an ordinary command, whose certificate is named after its equation.

use super::arguments::{Arguments, Command, Question};
use super::console::Status;
use super::files::{self, Inputs, Subject};
use super::question::{self, json_header, json_result, json_so_far, space, status};
use super::supervisor::{self, supervise};
use crate::api::{Certificate, Claim, Error, Smoothness};
use crate::output::{json, operator};
use clap::Parser;
use indicatif::ProgressBar;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::path::Path;

const SKIPPED: &str = "skipped, done before";

#[derive(Serialize, Deserialize)]
pub struct Request {
    /// A command line, with `-` for the polynomial.
    pub arguments: Vec<String>,
    /// The polynomial, and the number of its first line.
    pub text: String,
    pub line: usize,
}

/// The outcome of one line, in both output formats.
#[derive(Serialize, Deserialize)]
pub struct Row {
    pub status: Status,
    pub text: String,
    pub json: Value,
}

impl Row {
    pub fn failed(error: &Error, header: Value) -> Self {
        Self {
            status: Status::of(error),
            text: format!("failed: {error}").replace('\n', "\n  "),
            json: json::merge([header, json::failure(error)]),
        }
    }
}

/// How the names of the command's certificates start.
fn kind(question: &Question) -> Result<&'static str, Error> {
    match question {
        Question::Smooth { .. } => Ok("smooth"),
        Question::Cohomology { other, .. } if other.compact => Ok("compact"),
        Question::Cohomology { basis, other, .. } if other.projective => {
            Ok(if basis.complement { "projective-complement" } else { "projective" })
        }
        Question::Cohomology { basis, .. } if basis.complement => Ok("complement"),
        Question::Cohomology { .. } => Ok("cohomology"),
        Question::ConstantTerm { .. } => Ok("constant-term"),
        Question::Diagonal { .. } => Ok("diagonal"),
        Question::Period { .. } => Ok("period"),
        _ => Err(Error::input("a batch does not take this command")),
    }
}

/// The result in a few words, if the certificate is of the kind that was asked for.
fn summary(question: &Question, subject: &Subject, certificate: &Certificate) -> Option<String> {
    let locus = question.locus(certificate.equation()).ok()?;
    match (question, certificate.claim()) {
        (_, Claim::Betti(numbers)) if Some(numbers.locus) == locus => {
            let hodge = numbers.hodge.map(|hodge| format!(", Hodge numbers {:?}", hodge.numbers));
            Some(format!("Betti numbers {:?}{}", numbers.betti, hodge.unwrap_or_default()))
        }
        (Question::Cohomology { basis, .. }, Claim::Cohomology(cohomology)) => {
            let is_asked = cohomology.space == space(basis.complement) && locus.is_none();
            is_asked.then(|| format!("Betti numbers {:?}", cohomology.betti()))
        }
        (Question::Smooth { .. }, Claim::Smoothness(Smoothness::Singular(point))) => {
            Some(format!("singular at {point}"))
        }
        (Question::Smooth { .. }, Claim::Smoothness(_)) => Some("smooth".into()),
        (_, Claim::Period(period)) => {
            let (kind, asked, _) = question.integral()?;
            let is_asked =
                period.kind == kind && Some(&period.function) == subject.function.as_ref();
            let least = if period.minimal { ", the least" } else { "" };
            (is_asked && period.minimal == asked.minimal)
                .then(|| format!("an operator of order {}{least}", period.operator.len() - 1))
        }
        _ => None,
    }
}

/// `announce` gets the keys that name the equation, before the work starts.
pub fn answer(request: &Request, folder: &Path, announce: impl FnOnce(Value)) -> Row {
    let mut header = json!({});
    let row = prove(request, folder, |keys| {
        header = keys.clone();
        announce(keys);
    });
    row.unwrap_or_else(|error| match error {
        Error::Input(error) => Row::failed(&error.starting_on_line(request.line).into(), header),
        error => Row::failed(&error, header),
    })
}

fn prove(request: &Request, folder: &Path, announce: impl FnOnce(Value)) -> Result<Row, Error> {
    let question = match Arguments::try_parse_from(&request.arguments) {
        Ok(Arguments { command: Command::Prove(question) }) => question,
        Ok(_) => return Err(Error::input("a batch takes only proving commands")),
        Err(error) => return Err(Error::input(error.to_string())),
    };
    let (subject, task) = question::prepare(&question, &mut Inputs::fed(request.text.clone()))?;
    announce(json_header(&subject));
    let (equation, settings) = (subject.equation(), &question.common().settings);
    // With this name, the file is found again when lines are added or moved.
    let is_least = question.integral().is_some_and(|(_, operator, _)| operator.minimal);
    let prefix = format!("{}{}", kind(&question)?, if is_least { "-minimal" } else { "" });
    let path = folder.join(format!("{prefix}-{:.16}.cert", subject.digest()));
    let stored = Inputs::default().certificate(&path).ok().filter(|c| c.equation() == equation);
    let (verb, summary, certificate) = match stored
        .and_then(|c| Some((summary(&question, &subject, &c)?, c)))
    {
        Some((summary, stored)) => (SKIPPED, summary, stored),
        None => {
            supervisor::start(settings);
            let hidden = ProgressBar::hidden();
            let finished = supervise(equation, settings.time_limit, &hidden, task);
            let certificate = match (finished.outcome, finished.operator) {
                (Err(error), Some(so_far)) => {
                    let mut row = Row::failed(&error, json_header(&subject));
                    row.text += &format!("\n{}", operator::lines_so_far(&so_far).join("\n"))
                        .replace('\n', "\n  ");
                    return Ok(Row {
                        json: json::merge([row.json, json_so_far(&question, Some(&so_far))]),
                        ..row
                    });
                }
                (outcome, _) => outcome?,
            };
            files::write(&path, certificate.as_bytes())?;
            ("proved", summary(&question, &subject, &certificate).unwrap_or_default(), certificate)
        }
    };
    let (path, budget) = (path.display().to_string(), certificate.budget());
    let note = if subject.reduced.is_some() { " for the squarefree part" } else { "" };
    let advice = budget.map(|points| format!("; to check it, give gysin-check --budget {points}"));
    Ok(Row {
        status: status(&certificate),
        text: format!("{verb}: {summary}{note}, in {path}{}", advice.unwrap_or_default()),
        json: json::merge([
            json_result(&subject, &certificate, budget),
            json!({ "certificate": path, "skipped": verb == SKIPPED }),
        ]),
    })
}
