//! A page as a LaTeX document. The body needs amsmath and amssymb, and defines no macros.

use super::math::Typesetter;
use super::page::Block;

fn prose(typesetter: &Typesetter, text: &str) -> String {
    let part = |(i, part): (usize, &str)| match i % 2 {
        0 => part.replace("--", "-{}-"),
        _ => format!("${}$", typesetter.inline(part)),
    };
    text.split('`').enumerate().map(part).collect()
}

fn block(typesetter: &Typesetter, block: &Block) -> String {
    // An inline formula in a paragraph of its own breaks across lines and pages, unlike a display.
    let indented =
        |text: String| format!("{{\\leftskip=4em \\parindent=-2em \\indent {text}\\par}}");
    match block {
        Block::Section(title) => format!("\n\\subsection*{{{title}}}"),
        Block::Subsection(title) => format!("\n\\subsubsection*{{{title}}}"),
        Block::Prose(text) => format!("{}\\par", prose(typesetter, text)),
        Block::Item(text) => indented(prose(typesetter, text)),
        Block::Formula { label, value } => {
            indented(format!("${} = {}$", typesetter.inline(label), typesetter.displayed(value)))
        }
    }
}

pub fn document(names: &[String], statement: &[Block], digest: &str, witness: &[Block]) -> String {
    let typesetter = Typesetter::new(names);
    let layout = |blocks: &[Block]| {
        blocks.iter().map(|entry| block(&typesetter, entry) + "\n").collect::<String>()
    };
    let statement = layout(statement);
    let witness = layout(witness);
    let (first_half, second_half) = digest.split_at(32);
    format!(
        r"\documentclass{{article}}
\usepackage{{amsmath,amssymb}}
\begin{{document}}
% From here to \endgroup can be pasted into another document.
\begingroup\raggedright\parskip=0.5ex \lineskiplimit=2pt \lineskip=2pt
{statement}Gysin's checker has accepted a certificate of this statement, whose SHA-256 digest is
\texttt{{{first_half}\allowbreak {second_half}}}.\par
{witness}\endgroup
\end{{document}}"
    )
}
