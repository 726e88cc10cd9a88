//! Greek letters, which are named in ASCII as LaTeX names them.

/// Each name with its letter and any variant shape. Letters that look Latin are left out.
const LETTERS: [(&str, &str); 34] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ϵε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θϑ"),
    ("iota", "ι"),
    ("kappa", "κϰ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("xi", "ξ"),
    ("pi", "πϖ"),
    ("rho", "ρϱ"),
    ("sigma", "σς"),
    ("tau", "τ"),
    ("upsilon", "υ"),
    ("phi", "ϕφ"),
    ("chi", "χ"),
    ("psi", "ψ"),
    ("omega", "ω"),
    ("Gamma", "Γ"),
    ("Delta", "Δ"),
    ("Theta", "Θ"),
    ("Lambda", "Λ"),
    ("Xi", "Ξ"),
    ("Pi", "Π"),
    ("Sigma", "Σ"),
    ("Upsilon", "ϒ"),
    ("Phi", "Φ"),
    ("Psi", "Ψ"),
    ("Omega", "Ω"),
];

#[derive(Clone, Copy)]
pub struct Letter {
    pub name: &'static str,
    pub is_variant: bool,
}

/// SymPy spells one letter `lamda`, because Python reserves its name.
pub fn is_name(text: &str) -> bool {
    text == "lamda" || LETTERS.iter().any(|(name, _)| *name == text)
}

pub fn from_character(character: char) -> Option<Letter> {
    let (name, shapes) = LETTERS.iter().find(|(_, shapes)| shapes.contains(character))?;
    Some(Letter { name, is_variant: !shapes.starts_with(character) })
}

pub fn from_latex(command: &str) -> Option<Letter> {
    let variant = command.strip_prefix("var");
    let (name, _) = LETTERS.iter().find(|(name, _)| *name == variant.unwrap_or(command))?;
    Some(Letter { name, is_variant: variant.is_some() })
}

pub fn from_mathematica(name: &str) -> Option<Letter> {
    match name.strip_prefix("Capital") {
        Some(capital) => from_latex(capital),
        None if name.starts_with(char::is_uppercase) => {
            from_latex(&name.to_lowercase().replace("curly", "var"))
        }
        None => None,
    }
}
