//! A certificate for a reader: as text, as JSON, and as LaTeX.
//!
//! `statement`, `witness` and `complement` fill a `page` with prose and formulas in plain notation,
//! which `text` and `latex` lay out. `json` mirrors the fields of `spec/format.cddl` instead.

mod complement;
mod json;
mod latex;
mod math;
mod naming;
mod page;
mod statement;
mod text;
mod witness;

use crate::api::Certificate;
pub use naming::Detail;
use naming::Naming;
use page::Page;
use serde_json::json;

/// `statement` is the checker's own wording of what is proved.
pub fn text(certificate: &Certificate, statement: &str, detail: Detail) -> String {
    let (header, digest) =
        (crate::output::text::header(certificate.equation()), certificate.digest());
    let witness = text::layout(&witness_page(certificate, detail).blocks);
    format!(
        "{header}\n\nStatement\n=========\n{statement}\nProved and checked. Statement digest: {digest}\n{witness}"
    )
}

pub fn json(certificate: &Certificate, statement: &str, detail: Detail) -> serde_json::Value {
    let (data, setting) = (&certificate.data, Naming::of(certificate.equation(), detail));
    let (kind, witness) =
        (json::kind(&data.statement.claim), json::witness(&setting, &data.witness));
    let added = json!({ "kind": kind, "statement": statement, "witness": witness });
    crate::output::json::merge([crate::output::json::result(certificate), added])
}

pub fn latex(certificate: &Certificate, detail: Detail) -> String {
    let (mut statement, setting) =
        (Page::default(), Naming::of(certificate.equation(), Detail::Full));
    statement.statement(&setting, certificate);
    let names =
        [setting.names.clone(), setting.nested_names(crate::algebra::MAX_VARIABLES)].concat();
    latex::document(
        &names,
        &statement.blocks,
        &certificate.digest(),
        &witness_page(certificate, detail).blocks,
    )
}

fn witness_page(certificate: &Certificate, detail: Detail) -> Page {
    let mut page = Page::default();
    page.witness(&Naming::of(certificate.equation(), detail), &certificate.data);
    page
}
