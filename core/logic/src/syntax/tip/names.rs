//! TIP's names, respelled so that the notation reads each as what it is.

use crate::syntax::is_reserved;
use crate::term::Name;
use std::collections::BTreeSet;

/// Words that have a meaning in some statement, in any letter case.
const RESERVED: &str = "formula term when against toward for from to by with as";

/// A symbol, its name in words, and whether the notation's operator is a relation.
const OPERATORS: &[(&str, &str, Option<bool>)] = &[
    ("+", "plus", Some(false)),
    ("-", "minus", Some(false)),
    ("*", "times", Some(false)),
    ("^", "power", Some(false)),
    ("++", "append", Some(false)),
    ("<", "less", Some(true)),
    ("<=", "at_most", Some(true)),
    (">", "greater", Some(true)),
    (">=", "at_least", Some(true)),
    ("==", "equal", None),
    ("/=", "unequal", None),
    ("&&", "both", None),
    ("!!", "nth", None),
];

/// TIP numbers the symbols that SMT-LIB has taken: `+2` is a `+`.
fn operator(name: &str) -> Option<&'static (&'static str, &'static str, Option<bool>)> {
    let symbol = name.trim_end_matches(|last: char| last.is_ascii_digit());
    OPERATORS.iter().find(|(known, ..)| *known == symbol)
}

/// Hands out names that differ from one another.
#[derive(Clone, Default)]
pub struct Names(BTreeSet<Name>);

impl Names {
    /// The notation's own operator for a function of two arguments, if it has one to spare.
    pub fn infix(&mut self, name: &str, is_relation: bool) -> Option<Name> {
        let (symbol, _, relation) = operator(name)?;
        (*relation == Some(is_relation) && self.0.insert(Name::new(symbol)))
            .then(|| Name::new(symbol))
    }

    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.into());
    }

    pub fn constant(&mut self, name: &str) -> Name {
        let word = word(name);
        self.unused(word[..1].to_ascii_lowercase() + &word[1..])
    }

    pub fn variable(&mut self, name: &str) -> Name {
        let word = word(name);
        self.unused(word[..1].to_ascii_uppercase() + &word[1..])
    }

    fn unused(&mut self, word: String) -> Name {
        let reserved = is_reserved(&word)
            || RESERVED.split(' ').any(|taken| taken.eq_ignore_ascii_case(&word));
        let stem = word.trim_end_matches(|last: char| last.is_ascii_digit());
        let numbered = (2..).map(|number| Name::from(format!("{stem}{number}")));
        let mut names = (!reserved).then(|| Name::new(&word)).into_iter().chain(numbered);
        names.find(|name| self.0.insert(name.clone())).expect("numbers do not run out")
    }
}

/// ASCII letters, digits and underscores, with a letter first.
pub fn word(name: &str) -> String {
    if let Some((_, word, _)) = operator(name) {
        return (*word).into();
    }
    let parts = name.split(|next: char| !next.is_ascii_alphanumeric());
    let word = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
    if word.starts_with(|first: char| first.is_ascii_alphabetic()) {
        word
    } else {
        format!("f{word}")
    }
}
