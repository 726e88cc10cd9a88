//! A certificate for a reader: as text, as JSON, and as LaTeX.
//!
//! The statement is in the checker's words. Each claim and rule explains its witness on a `page`,
//! in plain notation, which `text` and `latex` lay out.
//! `json` has the witness's own fields instead.

mod indices;
mod json;
mod latex;
mod math;
mod naming;
mod page;
mod text;

pub use naming::{Detail, Naming};
pub use page::{Page, count, tuple};

use crate::api::{Certificate, Claim};
use crate::claims::argument;
use gysin_check::format;
use gysin_check::{Line, Wording};
use serde_json::json;

pub fn text(certificate: &Certificate, statement: &Wording, detail: Detail) -> String {
    let header = match certificate.claim() {
        Claim::Period(period) => crate::output::text::function_header(&period.function),
        _ => crate::output::text::header(certificate.equation()),
    };
    let verdict = format!("Proved and checked. Statement digest: {}", certificate.digest());
    let witness = text::layout(&witness_page(certificate, detail).blocks);
    format!("{header}\n\nStatement\n=========\n{statement}\n{verdict}\n{witness}")
}

pub fn json(certificate: &Certificate, statement: &Wording, detail: Detail) -> serde_json::Value {
    let at = witness_naming(certificate, detail);
    let is_point = matches!(certificate.data.statement.claim, format::Claim::Singular { .. });
    let at = if is_point { at.with_root() } else { at };
    let added = json!({
        "kind": json::kind(&certificate.data.statement.claim),
        "statement": statement.to_string(),
        "witness": json::witness(&at, &certificate.data.witness),
    });
    crate::output::json::merge([
        crate::output::json::result(certificate, &certificate.claim()),
        added,
    ])
}

pub fn latex(certificate: &Certificate, statement: &Wording, detail: Detail) -> String {
    let at = Naming::of(certificate.equation(), detail);
    let names = [at.names.clone(), at.nested_names(crate::algebra::MAX_VARIABLES)].concat();
    let witness = witness_page(certificate, detail);
    latex::document(
        &names,
        &statement_page(statement).blocks,
        &certificate.digest(),
        &witness.blocks,
    )
}

fn statement_page(Wording(lines): &Wording) -> Page {
    let mut page = Page::default();
    page.section("Statement");
    for line in lines {
        match line {
            Line::Prose(prose) => page.say(prose),
            Line::Remark(prose) => page.item(prose),
            Line::Formula { label, value } => page.formula(label, value),
        }
    }
    page
}

fn witness_naming(certificate: &Certificate, detail: Detail) -> Naming {
    argument(&certificate.data).naming(Naming::of(certificate.equation(), detail))
}

fn witness_page(certificate: &Certificate, detail: Detail) -> Page {
    let mut page = Page::default();
    page.section("Witness");
    page.say("Each rule named below is a section of Gysin's specification, spec/rules.md.");
    let equation = certificate.equation();
    let at = indices::marked(witness_naming(certificate, detail));
    page.on_torus(&at, equation, &certificate.data.statement.claim);
    argument(&certificate.data).explain(&mut page, &at);
    indices::separate(&mut page, equation.names());
    if page.has_summaries {
        page.section("Omissions");
        page.say(
            "Long values and lists are summarised above. The option --full prints them whole.",
        );
    }
    page
}
