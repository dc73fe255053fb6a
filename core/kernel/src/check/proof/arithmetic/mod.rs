//! Hands a formula about datatypes to the algebra.
//!
//! A datatype like `0 | s(nat)` is the natural numbers, and one of two constants is 0 and 1. A
//! function counts as arithmetic only once its rules are shown to define that.

mod integers;
mod meanings;

pub use integers::{computed, integer};

use super::axioms::is_free;
use super::destructors::rules;
use super::{infer, signature};
use crate::derivation::proof::{SMALLER, negation};
use rippler_algebra::{Inequalities, NumberSet};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Datatype, Rule, Signature, Sort, Substitution, Term, VariableSorts};
use std::cell::OnceCell;

const LARGEST_FORMULA: usize = 400;

/// A call with a variable for each argument, and its value in the algebra's terms.
pub type Meaning = (Term, Term);

pub struct Arithmetic {
    theory: Theory,
    signature: Signature,
    /// The datatypes whose constructors build different values.
    free: Vec<Datatype>,
    meanings: OnceCell<Vec<Meaning>>,
}

/// What the values of a sort are to the algebra.
#[derive(Clone, Copy, PartialEq)]
enum Values {
    Naturals,
    Integers,
    Bits,
    Truths,
    Other,
}

struct Translation<'a> {
    arithmetic: &'a Arithmetic,
    meanings: &'a [Meaning],
    fixed: &'a VariableSorts,
}

impl Arithmetic {
    /// What one question may cost.
    pub const WORK: u64 = 400_000;

    pub fn new(theory: &Theory) -> Arithmetic {
        let free = theory.signature.datatypes.iter().filter(|data| is_free(data, theory));
        Arithmetic {
            theory: theory.clone(),
            signature: signature(theory),
            free: free.cloned().collect(),
            meanings: OnceCell::new(),
        }
    }

    pub fn theory(&self) -> &Theory {
        &self.theory
    }

    pub fn meanings(&self) -> &[Meaning] {
        self.meanings.get_or_init(|| {
            let is_equation = |rule: &Rule| !rule.backward_only;
            self.recognize(&Vec::from_iter(rules(&self.theory).into_iter().filter(is_equation)))
        })
    }

    /// Whether the algebra knows what the top symbol of `call` does.
    pub fn knows(&self, call: &Term) -> bool {
        self.theory.is_integer_operation(call)
            || self.compares_sizes(call)
            || self.meanings().iter().any(|(general, _)| general.same_head(call))
    }

    /// Whether the algebra shows `formula`, whatever the `fixed` constants are.
    pub fn shows(&self, fixed: &VariableSorts, formula: &Term, budget: &Budget) -> bool {
        let translation = Translation { arithmetic: self, meanings: self.meanings(), fixed };
        formula.size() <= LARGEST_FORMULA
            && budget.spend(10 * formula.size() * formula.depth()).is_ok()
            && translation.term(formula).is_some_and(|formula| shows(&formula, budget))
    }

    /// Values have sizes only if all constructors are free, and the name may be the user's own.
    pub fn compares_sizes(&self, call: &Term) -> bool {
        matches!(call.parts(), (SMALLER, [_, _]))
            && self.free.len() == self.signature.datatypes.len()
            && self.theory.signature.operators().all(|operator| operator.name != SMALLER)
    }

    fn values(&self, sort: &Sort) -> Values {
        let data = self.free.iter().find(|data| data.sort == *sort);
        match data.map(|data| &data.constructors[..]) {
            Some([a, b]) => match [a.arguments.as_slice(), b.arguments.as_slice()].concat()[..] {
                [] => Values::Bits,
                [ref only] if only == sort => Values::Naturals,
                _ => Values::Other,
            },
            _ if sort.name() == "formula" => Values::Truths,
            _ if sort.name() == "int" && self.theory.has_integers() => Values::Integers,
            _ => Values::Other,
        }
    }
}

/// An unknown's name begins by saying where its values lie.
fn shows(formula: &Term, budget: &Budget) -> bool {
    let set_of = &|unknown: &Term| match unknown.name().split(' ').next() {
        Some("natural") => NumberSet::Naturals,
        Some("integer" | "quotient" | "remainder") => NumberSet::Integers,
        _ => NumberSet::Reals,
    };
    Inequalities { set_of, budget }.show(formula)
}

impl Translation<'_> {
    fn sort(&self, term: &Term) -> Option<Sort> {
        infer(&self.arithmetic.signature, self.fixed, term).map(|(sort, _)| sort)
    }

    fn term(&self, term: &Term) -> Option<Term> {
        let Arithmetic { theory, signature, .. } = self.arithmetic;
        if term.has_binders() {
            return None;
        } else if self.arithmetic.compares_sizes(term) {
            let [less, more] = [0, 1].map(|side| self.size(&term.arguments()[side]));
            return Some(Term::new("<", [less?, more?]));
        }
        let parts: Vec<Term> =
            term.arguments().iter().map(|it| self.term(it)).collect::<Option<_>>()?;
        if let Some((general, value)) = self.meanings.iter().find(|(it, _)| it.same_head(term)) {
            let values: Substitution = general.variables().into_iter().zip(parts).collect();
            return Some(values.apply(value));
        }
        match (term.name().as_str(), &parts[..]) {
            (relation @ ("=" | "!="), [a, b])
                if self.sort(&term.arguments()[0])?.name() == "formula" =>
            {
                let same = Term::new("if", [a.clone(), b.clone(), negation(b.clone())]);
                return Some(if relation == "=" { same } else { negation(same) });
            }
            ("true" | "false", [])
            | ("not", [_])
            | ("if", [_, _, _])
            | ("and" | "or" | "->" | "=" | "!=", [_, _]) => {
                return Some(term.with_arguments(parts));
            }
            _ if theory.is_integer_operation(term)
                || theory.has_integers() && integer(term).is_some() =>
            {
                return Some(term.with_arguments(parts));
            }
            _ => {}
        }
        let sort = self.sort(term)?;
        let constructors = signature.constructors(&sort).unwrap_or_default();
        let place = constructors.iter().position(|constructor| constructor.name == *term.name());
        // Values of different sorts may be the same number, so a name holds its arguments' sorts.
        let sorts = term.arguments().iter().map(|it| Some(format!("{:?}", self.sort(it)?)));
        let name = format!("{} {}", term.name(), sorts.collect::<Option<Vec<_>>>()?.join(" "));
        let unknown = |kind: &str| Term::new(format!("{kind} {name}"), parts.as_slice());
        Some(match (self.arithmetic.values(&sort), place, parts.first()) {
            (Values::Naturals, Some(_), None) => Term::integer(0),
            (Values::Naturals, Some(_), Some(below)) => below + Term::integer(1),
            (Values::Naturals, None, _) => unknown("natural"),
            (Values::Integers, ..) => unknown("integer"),
            (Values::Bits, Some(place), _) => Term::integer(place),
            (Values::Bits, None, _) => {
                Term::new("if", [unknown("is"), Term::integer(1), Term::integer(0)])
            }
            (Values::Truths | Values::Other, ..) => unknown("value"),
        })
    }

    /// The number of constructors in the value of `term`.
    fn size(&self, term: &Term) -> Option<Term> {
        let (sort, one) = (self.sort(term)?, Term::integer(1));
        if self.arithmetic.values(&sort) == Values::Naturals {
            Some(self.term(term)? + one)
        } else if self.arithmetic.signature.is_constructor(term.name()) {
            term.arguments().iter().try_fold(one, |total, part| Some(total + self.size(part)?))
        } else {
            let unknown = Term::new(format!("natural (size) {sort:?}"), [self.term(term)?]);
            let is_built = self.arithmetic.signature.constructors(&sort).is_some();
            Some(if is_built { unknown + one } else { unknown })
        }
    }
}
