//! Many polynomials in parallel, a certificate each.

use super::arguments::Batch;
use super::console::{self, Status};
use super::files::{Inputs, Subject, file_error};
use super::question::{json_header, space, status};
use super::supervisor::{self, supervise};
use crate::api::{Certificate, Claim, Equation, Error, Smoothness};
use crate::output::json;
use crate::syntax::batch_lines;
use indicatif::ProgressBar;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::channel;

/// The outcome of one line, in both output formats.
struct Row {
    status: Status,
    text: String,
    json: Value,
}

/// The file is named after the equation, so it is found again when lines are added or moved.
fn path(batch: &Batch, equation: &Equation) -> PathBuf {
    let kind = if batch.smooth {
        "smooth"
    } else if batch.complement {
        "complement"
    } else {
        "cohomology"
    };
    batch.output.join(format!("{kind}-{:.16}.cert", equation.digests().cite()))
}

fn answers(batch: &Batch, equation: &Equation, certificate: &Certificate) -> bool {
    certificate.equation() == equation
        && match certificate.claim() {
            Claim::Smoothness(_) => batch.smooth,
            Claim::Cohomology(cohomology) => {
                !batch.smooth && cohomology.space == space(batch.complement)
            }
            _ => false,
        }
}

/// The certificate, and whether it was there already.
fn certify(batch: &Batch, equation: &Equation) -> Result<(Certificate, bool), Error> {
    let path = path(batch, equation);
    if let Some(stored) =
        Inputs::default().certificate(&path).ok().filter(|stored| answers(batch, equation, stored))
    {
        return Ok((stored, true));
    }
    let (subject, smooth, space) = (equation.clone(), batch.smooth, space(batch.complement));
    let finished =
        supervise(equation, batch.settings.time_limit, &ProgressBar::hidden(), move |prover| {
            match smooth {
                true => Ok(prover.smoothness(&subject)?.certificate),
                false => Ok(prover.cohomology(&subject, space)?.certificate),
            }
        });
    let certificate = finished.outcome?;
    certificate.write(&path).map_err(|error| file_error("write", &path, error))?;
    Ok((certificate, false))
}

fn row(batch: &Batch, (number, line): &(usize, String)) -> Row {
    let failed = |error: Error, header| Row {
        status: Status::of(&error),
        text: format!("failed: {error}").replace('\n', "\n  "),
        json: json::merge([header, json::failure(&error)]),
    };
    let subject = match Equation::parse_with(line, batch.settings.vars.as_deref(), None) {
        Ok(typed) => Subject::new(typed, &batch.settings),
        Err(Error::Input(error)) => {
            return failed(error.starting_on_line(*number).into(), json!({}));
        }
        Err(error) => return failed(error, json!({})),
    };
    let (certificate, skipped) = match certify(batch, subject.equation()) {
        Ok(found) => found,
        Err(error) => return failed(error, json_header(&subject)),
    };
    let summary = match certificate.claim() {
        Claim::Cohomology(cohomology) => format!("Betti numbers {:?}", cohomology.betti()),
        Claim::Smoothness(Smoothness::Singular(point)) => format!("singular at {point}"),
        _ => "smooth".into(),
    };
    let (path, verb) = (
        path(batch, subject.equation()).display().to_string(),
        if skipped { "skipped, done before" } else { "proved" },
    );
    let note = if subject.reduced.is_some() { " for the squarefree part" } else { "" };
    Row {
        status: status(&certificate),
        text: format!("{verb}: {summary}{note}, in {path}"),
        json: json::merge([
            json_header(&subject),
            json::result(&certificate),
            json!({ "certificate": path, "skipped": skipped }),
        ]),
    }
}

pub fn run(batch: &Batch) -> Result<Status, Error> {
    let argument = if batch.file == "-" || batch.file.starts_with('@') {
        batch.file.clone()
    } else {
        format!("@{}", batch.file)
    };
    let lines = batch_lines(&Inputs::default().text(&argument)?);
    if lines.is_empty() {
        return Err(Error::input("the file lists no polynomial"));
    }
    std::fs::create_dir_all(&batch.output)
        .map_err(|error| file_error("create", &batch.output, error))?;
    supervisor::start(&batch.settings);
    let bar = supervisor::progress_bar(
        "{spinner} {elapsed} {pos}/{len} polynomials",
        batch.settings.quiet,
    );
    bar.set_length(lines.len() as u64);
    let (next, (sender, receiver)) = (AtomicUsize::new(0), channel());
    let (mut worst, mut printed, mut waiting) = (Status::Proved, 0, BTreeMap::new());
    std::thread::scope(|scope| {
        for sender in vec![sender; rayon::current_num_threads().min(lines.len())] {
            let (next, lines) = (&next, &lines);
            scope.spawn(move || {
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let mut indices =
                    indices.take_while(|&index| index < lines.len() && !supervisor::interrupted());
                indices.try_for_each(|index| sender.send((index, row(batch, &lines[index]))))
            });
        }
        // Rows are printed in the order of the file, each as soon as those before it are done.
        for (index, row) in receiver {
            bar.inc(1);
            waiting.insert(index, row);
            while let Some(Row { status, text, json }) = waiting.remove(&printed) {
                let line = lines[printed].0;
                let text = if batch.settings.json {
                    json::merge([json!({ "line": line }), json]).to_string()
                } else {
                    format!("line {line}: {text}")
                };
                bar.suspend(|| console::print(text))?;
                (worst, printed) = (worst.max(status), printed + 1);
            }
        }
        Ok::<(), Error>(())
    })?;
    bar.finish_and_clear();
    if printed < lines.len() {
        console::note(format_args!(
            "interrupted: {} polynomials were not started",
            lines.len() - printed
        ));
        worst = worst.max(Status::Limit);
    }
    Ok(worst)
}
