//! A position in the text that sees plain characters only.

use super::characters::{is_invisible, plain};

/// Never rests on an invisible character, or on a backslash that joins two lines.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a str,
    length: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut cursor = Self { rest: text, length: text.len() };
        cursor.skip_bytes(0);
        cursor
    }

    pub fn offset(&self) -> u32 {
        (self.length - self.rest.len()) as u32
    }

    /// The text from here on, as it was typed.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next().map(plain)
    }

    pub fn sees(&self, wanted: impl FnOnce(char) -> bool) -> bool {
        self.peek().is_some_and(wanted)
    }

    pub fn skip_bytes(&mut self, count: usize) {
        self.rest = &self.rest[count..];
        loop {
            self.rest = self.rest.trim_start_matches(is_invisible);
            let Some(after) = self.rest.strip_prefix('\\') else { return };
            let after = after.trim_start_matches([' ', '\t']);
            let Some(next_line) = after.strip_prefix("\r\n").or(after.strip_prefix(['\n', '\r']))
            else {
                return;
            };
            self.rest = next_line;
        }
    }

    pub fn advance(&mut self) {
        self.skip_bytes(self.rest.chars().next().map_or(0, char::len_utf8));
    }

    /// The cursor one character further on.
    pub fn following(mut self) -> Self {
        self.advance();
        self
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        if found {
            self.advance();
        }
        found
    }

    pub fn eat_text(&mut self, wanted: &str) -> bool {
        let found = self.rest.starts_with(wanted);
        if found {
            self.skip_bytes(wanted.len());
        }
        found
    }

    /// Moves past each character that `read` translates, and appends the translation.
    pub fn take_into(&mut self, taken: &mut String, read: impl Fn(char) -> Option<char>) {
        while let Some(character) = self.peek().and_then(&read) {
            taken.push(character);
            self.advance();
        }
    }

    pub fn take(&mut self, wanted: impl Fn(&char) -> bool) -> String {
        let mut taken = String::new();
        self.take_into(&mut taken, |character| Some(character).filter(&wanted));
        taken
    }

    pub fn skip_spaces(&mut self) {
        while self.sees(|character| character.is_whitespace() && character != '\n') {
            self.advance();
        }
    }

    /// Moves to the line break.
    pub fn skip_line(&mut self) {
        self.skip_bytes(
            self.rest.find(|character| plain(character) == '\n').unwrap_or(self.rest.len()),
        );
    }

    /// Moves past `pattern` if it is next. There `#` is an integer and a space is any spaces or
    /// none.
    pub fn eat_pattern(&mut self, pattern: &str) -> Option<Vec<String>> {
        let (mut ahead, mut integers) = (*self, Vec::new());
        for wanted in pattern.chars() {
            match wanted {
                ' ' => ahead.skip_spaces(),
                '#' => integers
                    .push(Some(ahead.take(char::is_ascii_digit)).filter(|run| !run.is_empty())?),
                _ => ahead.eat(wanted).then_some(())?,
            }
        }
        *self = ahead;
        Some(integers)
    }
}
