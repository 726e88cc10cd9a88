//! Gysin and its peers side by side, as Markdown tables. `docs/performance.md` gives the method.
//!
//! Arguments: the names of sections, tiers or rows to run, `--limit SECONDS` and `--no-peers`.

mod libraries;
mod ours;
mod peers;
mod spaces;
mod tables;

use gysin_tests::{Shell, corpus, shell};

pub struct Bench {
    pub shell: Shell,
    pub rows: Vec<corpus::Row>,
    /// The least time that a peer is given, or None to leave the peers out.
    pub limit: Option<f64>,
}

type Section = (&'static str, fn(&Bench));

const SECTIONS: [Section; 6] = [
    ("cohomology", tables::cohomology),
    ("smooth", tables::smooth),
    ("orders", tables::orders),
    ("families", tables::families),
    ("spaces", spaces::spaces),
    ("libraries", libraries::compare),
];

fn main() {
    let (mut words, mut limit) = (Vec::new(), Some(60.0));
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--bench" => {}
            "--no-peers" => limit = None,
            "--limit" => {
                limit = Some(
                    arguments
                        .next()
                        .and_then(|text| text.parse().ok())
                        .expect("--limit takes seconds"),
                )
            }
            _ => words.push(argument),
        }
    }
    let (sections, filters): (Vec<_>, Vec<_>) =
        words.into_iter().partition(|word| SECTIONS.iter().any(|s| s.0 == word));
    let mut rows = corpus::hypersurfaces();
    let matches = |row: &corpus::Row, word: &String| row["name"] == *word || row["tier"] == *word;
    for word in &filters {
        assert!(
            rows.iter().any(|row| matches(row, word)),
            "{word} is not a section, a tier or a row"
        );
    }
    rows.retain(|row| filters.is_empty() || filters.iter().any(|word| matches(row, word)));
    let bench = Bench { shell: shell!(), rows, limit };
    for (name, run) in SECTIONS
        .into_iter()
        .filter(|(name, _)| sections.is_empty() || sections.iter().any(|s| s == name))
    {
        println!("\n### {name}\n");
        run(&bench);
    }
}
