//! Finds the one expression in a text: after any `f =`, before any `;`, with balanced brackets.

use super::error::{Outcome, Refusal, abridged, refuse};
use super::names::{Vocabulary, greek, is_coordinate, is_prose, natural_order};
use super::token::{Kind, Lexed, Token, Word};
use super::{Ring, Role, lexer, limits, line_breaks};
use std::ops::Range;

const TYPE_KEYWORDS: [&str; 3] = ["poly", "ideal", "def"];

pub struct Statement {
    pub lexed: Lexed,
    expression: Range<usize>,
    /// The variables that a label such as `f(x, y) =` lists, in natural order.
    pub arguments: Option<Vec<String>>,
    /// The offset where the expression ends.
    pub end: u32,
}

/// The start of `poly f =` or `f(x, y) :=`, which may also be the left side of an equation.
struct Head<'a> {
    name: &'a Word,
    arguments: Option<Vec<String>>,
    /// It has a type or `:=`.
    is_definition: bool,
    length: usize,
}

impl Statement {
    /// `known` has the names given in advance, and `is_complete` says that there are no others.
    pub fn read(text: &str, known: &[&str], is_complete: bool, role: Role) -> Outcome<Self> {
        let lexed = lexer::lex(text, known)?;
        let all = &lexed.tokens;
        let is_content = |token: &Token| !matches!(token.kind, Kind::Stop | Kind::Comma);
        let (Some(first), Some(last)) = (
            all.iter().position(|token| token.kind != Kind::Stop),
            all.iter().rposition(is_content),
        ) else {
            return Err(Refusal::new("the input is empty; expected an expression"));
        };
        let tokens = &all[first..=last];
        line_breaks::refuse_display(text, tokens)?;
        check_brackets(tokens)?;
        let label = match Head::read(&lexed, tokens) {
            Some(head) if head.is_label(&lexed, tokens, known, is_complete, role)? => Some(head),
            _ => None,
        };
        if let [before @ .., equals, name] = tokens
            && (role, equals.kind, is_complete) == (Role::Equation, Kind::Equals, false)
            && lexed.word(name.kind).is_some_and(|word| matches!(word.text.as_str(), "f" | "F"))
            && !before.iter().any(|token| token.kind == name.kind)
        {
            return refuse(
                name.at,
                "this may name the polynomial or be a variable; delete it, or write == for an equation",
            );
        }
        let start = first + label.as_ref().map_or(0, |label| label.length);
        line_breaks::refuse_repeated_minus(tokens)?;
        let end = all.get(last + 1).map_or(text.trim_end().len() as u32, |next| next.at);
        let arguments = label.and_then(|label| label.arguments).map(natural_order);
        Ok(Self { lexed, expression: start..last + 1, arguments, end })
    }

    pub fn tokens(&self) -> &[Token] {
        &self.lexed.tokens[self.expression.clone()]
    }
}

fn check_brackets(tokens: &[Token]) -> Outcome<()> {
    let mut open = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Open(bracket) => {
                open.push((bracket, token.at));
                limits::NESTING.check(open.len() as u64).map_err(|refusal| refusal.at(token.at))?;
            }
            Kind::Close(bracket) => match open.pop() {
                Some((opened, _)) if opened == bracket => {}
                Some(_) => {
                    return refuse(
                        token.at,
                        "this bracket closes one of another shape; make them match",
                    );
                }
                None => {
                    return refuse(token.at, "this bracket was never opened; open it or delete it");
                }
            },
            Kind::Stop if open.is_empty() => {
                return refuse(
                    token.at,
                    "the expression ends here but the text goes on; give one expression alone",
                );
            }
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |(_, at)| refuse(at, "unclosed bracket; close it or delete it"))
}

impl<'a> Head<'a> {
    fn read(lexed: &'a Lexed, tokens: &[Token]) -> Option<Self> {
        let kind = |position: usize| tokens.get(position).map_or(Kind::End, |token| token.kind);
        let has_type = TYPE_KEYWORDS.contains(&lexed.word(kind(0))?.text.as_str())
            && lexed.word(kind(1)).is_some();
        let mut position = usize::from(has_type);
        let name = lexed.word(kind(position))?;
        position += 1;
        let mut arguments = None;
        if matches!(kind(position), Kind::Open(_)) {
            let names = arguments.insert(Vec::new());
            while names.is_empty() || kind(position) == Kind::Comma {
                // Mathematica writes the arguments of a definition as x_.
                names.push(lexed.word(kind(position + 1))?.text.trim_end_matches('_').to_owned());
                position += 2;
            }
            matches!(kind(position), Kind::Close(_)).then_some(())?;
            position += 1;
        }
        let is_definition = has_type || kind(position) == Kind::Defines;
        let head = Self { name, arguments, is_definition, length: position + 1 };
        matches!(kind(position), Kind::Equals | Kind::Defines).then_some(head)
    }

    /// Tells `f = x*y - 1`, which names a polynomial, from the equation `z = x*y - 1`.
    fn is_label(
        &self,
        lexed: &Lexed,
        tokens: &[Token],
        known: &[&str],
        is_complete: bool,
        role: Role,
    ) -> Outcome<bool> {
        let (text, stem, rest) =
            (self.name.text.as_str(), self.name.stem(), &tokens[self.length..]);
        if self.is_definition {
            return Ok(true);
        }
        let is_usual_label = matches!(stem, "f" | "F") || (stem == "o" && text != stem);
        let ring = Ring {
            variables: known.iter().map(|name| name.to_string()).collect(),
            parameter: None,
        };
        let is_in_ring = Vocabulary::new(&ring, role).read(self.name).is_ok();
        if role != Role::Equation {
            return Ok(!is_in_ring || (is_usual_label && !known.contains(&text)));
        }
        let words = || rest.iter().filter_map(|token| lexed.word(token.kind));
        let has_letter = |word: &Word| {
            text.len() == 1 && !greek::is_name(word.stem()) && word.stem().contains(text)
        };
        let is_variable = is_in_ring
            || words().any(|word| word.text == text || (!is_complete && has_letter(word)));
        let is_evident = is_complete || self.arguments.is_some() || is_prose(stem, known);
        let is_product = stem.len() > 1 && !greek::is_name(stem) && !matches!(stem, "eq" | "Eq");
        // A capital over small letters, as in W = x^3 + y^3, is as likely a name as a coordinate.
        let is_capital = |text: &str| text.starts_with(char::is_uppercase);
        let is_like_the_rest = !is_capital(stem) || words().any(|word| is_capital(&word.text));
        let verdict = if is_usual_label {
            (!is_variable).then_some(true)
        } else if is_variable
            || (stem.chars().all(is_coordinate) && is_like_the_rest)
            || words().next().is_none()
        {
            Some(false)
        } else {
            (is_evident || is_product).then_some(is_evident)
        };
        verdict.ok_or_else(|| {
            let name = abridged(text);
            let message = format!(
                "{name} may name the polynomial or be a variable of an equation; \
                 delete \"{name} =\", or write == for an equation"
            );
            Refusal::new(message).at(tokens[0].at)
        })
    }
}
