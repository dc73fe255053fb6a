//! What is known at a place in a goal, and whether a condition follows from it.

use super::order::{Orderings, at_sight};
use crate::Assurance;
use rippler_logic::problem::Theory;
use rippler_logic::term::{SUM, Signature, Substitution, Term};

/// Two comparisons are joined through at most this many terms.
const MOST_MIDDLE_TERMS: usize = 16;

/// The assumptions, and the goal's own premises.
pub struct Facts<'a> {
    signature: &'a Signature,
    literals: Vec<Literal>,
}

struct Literal {
    formula: Term,
    is_true: bool,
    /// An assumption holds for all values of its variables. A premise's are constants.
    is_general: bool,
}

impl Literal {
    fn covers(&self, general: &[Term], special: [&Term; 2]) -> bool {
        let mut values = Substitution::new();
        general.iter().zip(special).all(|(general, special)| match self.is_general {
            true => values.extend_to_match(general, special),
            false => general == special,
        })
    }
}

impl<'a> Facts<'a> {
    /// The `assumptions` alone.
    pub fn assuming(signature: &'a Signature, assumptions: &[Term]) -> Facts<'a> {
        let mut facts = Facts { signature, literals: Vec::new() };
        assumptions.iter().for_each(|assumed| facts.add(assumed, true, true));
        facts
    }

    /// What may be supposed of the part at `place`, which must be a place in `goal`.
    pub fn at(theory: &'a Theory, goal: &Term, place: &[usize]) -> Facts<'a> {
        let (mut facts, mut term) = (Facts::assuming(&theory.signature, &theory.assumptions), goal);
        for &number in place {
            match (term.parts(), number) {
                (("->" | "and", [first, _]), 1) => facts.add(first, true, false),
                (("or", [first, _]), 1) => facts.add(first, false, false),
                (("if", [test, _, _]), 1 | 2) => facts.add(test, number == 1, false),
                _ => {}
            }
            // A bound name hides the constant of the same name.
            for name in term.indices_at(&[number]) {
                facts.literals.retain(|known| !known.formula.has_free(&name));
            }
            if let ((SUM | "product", [_, index, from, to]), 0) = (term.parts(), number)
                && !from.has_free(index)
                && !to.has_free(index)
            {
                facts.add(&Term::new("<=", [from.clone(), index.clone()]), true, false);
                facts.add(&Term::new("<=", [index.clone(), to.clone()]), true, false);
            }
            term = &term.arguments()[number];
        }
        facts
    }

    fn add(&mut self, formula: &Term, is_true: bool, is_general: bool) {
        match (formula.parts(), is_true) {
            (("not", [inside]), _) => self.add(inside, !is_true, is_general),
            (("and", [left, right]), true) | (("or" | "->", [left, right]), false) => {
                self.add(left, is_true || formula.name() == "->", is_general);
                self.add(right, is_true, is_general);
            }
            _ => self.literals.push(Literal { formula: formula.clone(), is_true, is_general }),
        }
    }

    /// How `condition` is known to hold, if it is.
    pub fn imply(&self, condition: &Term) -> Option<Assurance> {
        self.settle(condition, true)
    }

    pub fn refute(&self, formula: &Term) -> bool {
        self.settle(formula, false).is_some()
    }

    fn settle(&self, formula: &Term, value: bool) -> Option<Assurance> {
        let states = |known: &Literal| {
            known.is_true == value
                && known.covers(std::slice::from_ref(&known.formula), [formula; 2])
        };
        if self.literals.iter().any(states) {
            return Some(Assurance::Logic);
        }
        match formula.parts() {
            ("true" | "false", []) => {
                ((formula.name() == "true") == value).then_some(Assurance::Logic)
            }
            ("free_of", [term, index]) => {
                (term.has_free(index) != value).then_some(Assurance::Logic)
            }
            ("not", [inside]) => self.settle(inside, !value),
            (connective @ ("and" | "or" | "->"), [left, right]) => {
                let left = self.settle(left, value != (connective == "->"));
                let right = self.settle(right, value);
                if (connective == "and") == value { left.min(right) } else { left.max(right) }
            }
            (relation, [left, right]) => {
                let wanted = Orderings::of(relation, value)?;
                self.compare(left, right).is_within(wanted).then_some(Assurance::Algebra)
            }
            _ => None,
        }
    }

    /// How `left` may stand to `right`.
    pub(super) fn compare(&self, left: &Term, right: &Term) -> Orderings {
        let comparisons = self.comparisons().filter(|(known, _)| known.formula.is_ground());
        let middle = comparisons.flat_map(|(known, _)| known.formula.arguments());
        middle.take(MOST_MIDDLE_TERMS).fold(self.directly(left, right), |so_far, middle| {
            so_far.meet(self.directly(left, middle).then(self.directly(middle, right)))
        })
    }

    fn directly(&self, left: &Term, right: &Term) -> Orderings {
        let mut possible = at_sight(self.signature, left, right);
        for (known, allowed) in self.comparisons() {
            if known.covers(known.formula.arguments(), [left, right]) {
                possible = possible.meet(allowed);
            }
            if known.covers(known.formula.arguments(), [right, left]) {
                possible = possible.meet(allowed.converse());
            }
        }
        possible
    }

    fn comparisons(&self) -> impl Iterator<Item = (&Literal, Orderings)> {
        let binary = self.literals.iter().filter(|known| known.formula.arguments().len() == 2);
        binary
            .filter_map(|known| Some((known, Orderings::of(known.formula.name(), known.is_true)?)))
    }
}
