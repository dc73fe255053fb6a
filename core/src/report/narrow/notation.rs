//! How the search's terms and goals are written for the reader.

use rippler_kernel::derivation::Prose;
use rippler_logic::problem::Theory;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::syntax::print::abridged;
use rippler_logic::term::{Name, Substitution, Term};
use rippler_rippling::matching::semantic::{Goal, thaw};

/// The most bindings written of one substitution.
const MOST_BINDINGS: usize = 40;

#[derive(Clone, Copy)]
pub struct Notation {
    /// Whether `s(s(0))` is written `2`, as the reader may have typed it.
    numerals: bool,
}

impl Notation {
    pub const NUMERALS: Notation = Notation { numerals: true };

    pub fn of(theory: &Theory) -> Notation {
        Notation { numerals: theory.uses.iter().any(|name| name == "nat") }
    }

    pub fn term(self, term: &Term) -> Term {
        let term = thaw(&abridged(term, 4 * MAX_DEPTH));
        if self.numerals { with_numerals(&term) } else { term }
    }

    pub fn goal(self, goal: &Goal) -> Term {
        Term::new("->?", [self.term(&goal.left), self.term(&goal.right)])
    }

    pub fn bindings(self, substitution: &Substitution) -> Prose {
        let binding = |(name, value): (&Name, &Term)| {
            Term::new(":=", [Term::leaf(name.clone()), self.term(value)])
        };
        let rest = substitution.iter().nth(MOST_BINDINGS).map(|_| Term::leaf("…"));
        Prose::joined(substitution.iter().take(MOST_BINDINGS).map(binding).chain(rest), ", ")
    }
}

fn with_numerals(term: &Term) -> Term {
    let term = term.map_arguments(with_numerals);
    match term.parts() {
        ("s", [below]) => below
            .name()
            .parse()
            .map_or_else(|_| term.clone(), |n: u32| Term::integer(u64::from(n) + 1)),
        _ => term,
    }
}
