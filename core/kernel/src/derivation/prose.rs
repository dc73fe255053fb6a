//! Sentences that hold terms, so that each target can set the terms in its own way.

use rippler_logic::term::{Name, Substitution, Term};
use std::fmt;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Term(Term),
}

/// Joins text, terms, substitutions and other prose: `prose!["no rule moves ", front, "."]`.
#[macro_export]
macro_rules! prose {
    ($($part:expr),* $(,)?) => {
        $crate::derivation::Prose::joined([$($crate::derivation::Prose::from($part)),*], "")
    };
}

impl Prose {
    pub fn joined(parts: impl IntoIterator<Item = impl Into<Prose>>, separator: &str) -> Prose {
        let mut pieces = Vec::new();
        for (number, part) in parts.into_iter().enumerate() {
            if number > 0 && !separator.is_empty() {
                pieces.push(Piece::Text(separator.into()));
            }
            pieces.extend(part.into().0);
        }
        Prose(pieces)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Prose {
        Prose(vec![Piece::Text(text)])
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Prose {
        text.to_owned().into()
    }
}

impl From<&Name> for Prose {
    fn from(name: &Name) -> Prose {
        name.as_str().into()
    }
}

impl From<Term> for Prose {
    fn from(term: Term) -> Prose {
        Prose(vec![Piece::Term(term)])
    }
}

impl From<&Term> for Prose {
    fn from(term: &Term) -> Prose {
        term.clone().into()
    }
}

impl From<&Substitution> for Prose {
    fn from(substitution: &Substitution) -> Prose {
        let binding = |(name, value): (&Name, &Term)| {
            Term::new(":=", [Term::leaf(name.clone()), value.clone()])
        };
        Prose::joined(substitution.iter().map(binding), ", ")
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => out.write_str(text),
            Piece::Term(term) => term.fmt(out),
        })
    }
}
