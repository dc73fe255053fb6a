//! How names are spelled: known functions, reserved words, Greek letters, and slips.

pub use crate::term::{Infix, Precedence};
use crate::term::{Mark, Role, SYMBOLS, Symbol};
use std::sync::LazyLock;

fn functions() -> impl Iterator<Item = &'static Symbol> {
    SYMBOLS.iter().filter(|symbol| symbol.role == Role::Function)
}

/// Functions that may be written in any letter case, and without brackets: `cos 2x`.
pub static KNOWN_FUNCTIONS: LazyLock<Vec<&str>> =
    LazyLock::new(|| functions().map(|function| function.name).collect());

/// The known function that `word` spells, by its own name or another usual one.
pub fn known_function(word: &str) -> Option<&'static str> {
    if word.len() < 2 {
        return None;
    }
    functions().find(|function| function.is_spelled(word)).map(|function| function.name)
}

/// Whether the reader gives this name a meaning of its own, so that a translation must avoid it.
pub fn is_reserved(name: &str) -> bool {
    SYMBOLS.iter().any(|symbol| symbol.is_reserved && symbol.is_spelled(name))
        || Mark::named(name).is_some()
}

/// Each is also the name of a LaTeX command.
const GREEK: [(char, &str); 32] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(greek, _)| *greek == letter).map(|(_, name)| *name)
}

pub fn is_greek_name(word: &str) -> bool {
    GREEK.iter().any(|(_, name)| *name == word)
}

/// The one of `known` that `word` is probably a slip for.
pub fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(32).flat_map(char::to_lowercase).collect();
    let distances = known.iter().map(|&known| (strsim::osa_distance(&word, known), known));
    distances.filter(|(distance, known)| distance * 3 <= known.len()).min().map(|(_, known)| known)
}
