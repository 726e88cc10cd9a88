//! A page as plain text.

use super::page::Block;

const COLUMNS: usize = 100;

/// Drops the marks that only typesetting needs.
fn plain(prose: &str) -> String {
    prose.replace('`', "").replace('⟦', "[").replace('⟧', "]")
}

/// Breaks prose between words, but not inside a formula.
fn wrap(prose: &str) -> String {
    let mut text = String::new();
    let mut column = 0;
    let mut in_formula = false;
    let between_words = |c: char| {
        in_formula ^= c == '`';
        c == ' ' && !in_formula
    };
    for word in prose.split(between_words) {
        let width = word.chars().count();
        if column > 0 {
            let fits = column + width < COLUMNS;
            text.push(if fits { ' ' } else { '\n' });
            column = if fits { column + 1 } else { 0 };
        }
        text.push_str(word);
        column += width;
    }
    text
}

pub fn layout(blocks: &[Block]) -> String {
    let underlined = |title: &str, line: &str| format!("\n{title}\n{}", line.repeat(title.len()));
    let block = |block: &Block| match block {
        Block::Section(title) => underlined(title, "="),
        Block::Subsection(title) => underlined(title, "-"),
        Block::Prose(prose) => plain(&wrap(prose)),
        Block::Item(prose) => format!("  {}", plain(prose)),
        Block::Formula { label, value } => format!("  {label} = {value}"),
    };
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}
