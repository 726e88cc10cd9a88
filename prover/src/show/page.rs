//! A document before its layout. In prose, formulas stand between backquotes.

use super::naming::{Detail, Naming, Shown, Size};
use gysin_check::format::{Form, Polynomial};

/// A summarised list stops after this many entries.
const MOST_ENTRIES: usize = 8;

pub enum Block {
    Section(String),
    Subsection(String),
    Prose(String),
    /// An indented line of prose.
    Item(String),
    Formula {
        label: String,
        value: String,
    },
}

#[derive(Default)]
pub struct Page {
    pub blocks: Vec<Block>,
    pub has_summaries: bool,
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn tuple<T: ToString>(entries: &[T]) -> String {
    format!("({})", entries.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
}

impl Page {
    pub fn section(&mut self, title: impl Into<String>) {
        self.blocks.push(Block::Section(title.into()));
    }

    /// A part of the proof, with the section of `spec/rules.md` that justifies it.
    pub fn rule(&mut self, title: impl std::fmt::Display, rule: &str) {
        self.blocks.push(Block::Subsection(format!("{title} (rule: {rule})")));
    }

    pub fn say(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Prose(prose.into()));
    }

    pub fn item(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Item(prose.into()));
    }

    pub fn formula(&mut self, label: impl Into<String>, value: impl Into<String>) {
        self.blocks.push(Block::Formula { label: label.into(), value: value.into() });
    }

    pub fn value(&mut self, label: impl Into<String>, value: Shown) {
        match value {
            Shown::Whole(text) => self.formula(label, text),
            Shown::Summary { size: Size { terms, degree, digits }, denominator } => {
                let over = denominator
                    .map_or(String::new(), |denominator| format!(", over `{denominator}`"));
                let label = label.into();
                let terms = count(terms, "term");
                let digits = count(digits, "digit");
                self.item(format!(
                    "`{label}`: {terms}, degree {degree}, coefficients of up to {digits}{over}"
                ));
                self.has_summaries = true;
            }
        }
    }

    /// Writes the entries of a list, numbered from 1, or only the first few.
    pub fn each<T>(
        &mut self,
        at: &Naming,
        entries: &[T],
        mut write: impl FnMut(&mut Self, usize, &T),
    ) {
        let shown =
            if at.detail == Detail::Full { entries.len() } else { entries.len().min(MOST_ENTRIES) };
        (1..).zip(&entries[..shown]).for_each(|(i, entry)| write(self, i, entry));
        if shown < entries.len() {
            self.item(format!("and {} more", entries.len() - shown));
            self.has_summaries = true;
        }
    }

    pub fn forms(&mut self, at: &Naming, letter: &str, forms: &[Form]) {
        self.each(at, forms, |page, j, form| page.value(format!("{letter}[{j}]"), at.form(form)));
    }

    /// One polynomial for each of the `variables`.
    pub fn components(
        &mut self,
        at: &Naming,
        letter: &str,
        variables: &[String],
        polynomials: &[Polynomial],
    ) {
        for (name, polynomial) in variables.iter().zip(polynomials) {
            self.value(format!("{letter}[{name}]"), at.polynomial(polynomial));
        }
    }

    /// A primitive, which is the sum of its parts.
    pub fn primitive(&mut self, at: &Naming, label: &str, parts: &[Form]) {
        match parts {
            [] => self.formula(label, "0"),
            [only] => self.value(label, at.form(only)),
            _ => {
                self.item(format!("`{label}` is the sum of"));
                self.forms(at, "γ", parts);
            }
        }
    }
}
