//! Places in a term.

use super::Term;
use std::cmp::Ordering;
use std::fmt;

/// The argument numbers, from 0, on the way down from the root; written `r.0.1`.
///
/// In an annotated term the marks do not count: a position is one in its erasure.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position(pub Vec<usize>);

impl Position {
    pub fn root() -> Position {
        Position::default()
    }

    pub fn child(&self, argument: usize) -> Position {
        self.join(&[argument])
    }

    pub fn join(&self, below: &[usize]) -> Position {
        Position([&self.0, below].concat())
    }

    /// The order in which a term is evaluated: left to right, and each place after those below it.
    pub fn innermost_first(&self, other: &Position) -> Ordering {
        let fork = self.iter().zip(other.iter()).find(|(ours, theirs)| ours != theirs);
        fork.map_or(other.len().cmp(&self.len()), |(ours, theirs)| ours.cmp(theirs))
    }

    pub fn parse(text: &str) -> Option<Position> {
        let mut parts = text.split('.');
        parts.next().filter(|root| *root == "r")?;
        parts.map(|part| part.parse().ok()).collect::<Option<_>>().map(Position)
    }
}

impl std::ops::Deref for Position {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.0
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("r")?;
        self.iter().try_for_each(|argument| write!(out, ".{argument}"))
    }
}

impl Term {
    pub fn at(&self, position: &[usize]) -> Option<&Term> {
        position.iter().try_fold(self, |term, &argument| term.arguments().get(argument))
    }

    /// This term with `new` at `position`, which must be one of its positions.
    pub fn replace_at(&self, position: &[usize], new: Term) -> Term {
        let Some((&first, rest)) = position.split_first() else { return new };
        let mut arguments = self.arguments().to_vec();
        arguments[first] = arguments[first].replace_at(rest, new);
        self.with_arguments(arguments)
    }

    /// Every subterm with its position, outermost first and then left to right.
    pub fn places(&self) -> impl Iterator<Item = (Position, &Term)> {
        let mut pending = vec![(Position::root(), self)];
        std::iter::from_fn(move || {
            let (position, term) = pending.pop()?;
            let below = term.arguments().iter().enumerate().rev();
            pending.extend(below.map(|(index, argument)| (position.child(index), argument)));
            Some((position, term))
        })
    }
}
