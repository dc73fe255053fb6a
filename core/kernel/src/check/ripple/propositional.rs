//! Whether two formulas are equivalent by their connectives, and because a term equals itself.

use rippler_logic::term::Term;
use std::cell::Cell;

/// The symbols that one check may visit as it tries truth values.
const MOST_WORK: usize = 400_000;

/// One check of equivalence.
pub struct Truths {
    /// Whether `a <= a` is true, and `a < a` false.
    knows_order: bool,
    work: Cell<usize>,
}

fn truth(value: bool) -> Term {
    Term::leaf(if value { "true" } else { "false" })
}

fn value_of(formula: &Term) -> Option<bool> {
    matches!(formula.parts(), ("true" | "false", [])).then(|| formula.name() == "true")
}

fn is_connective(formula: &Term) -> bool {
    matches!(formula.parts(), ("not", [_]) | ("and" | "or" | "->", [_, _]))
}

impl Truths {
    pub fn new(knows_order: bool) -> Truths {
        Truths { knows_order, work: Cell::new(0) }
    }

    /// False also if the check is too long.
    pub fn are_equivalent(&self, a: &Term, b: &Term) -> bool {
        self.agree(&self.folded(a), &self.folded(b))
    }

    fn agree(&self, a: &Term, b: &Term) -> bool {
        let mut pairs = a.arguments().iter().zip(b.arguments());
        let implies = |a: &Term, b: &Term| self.is_valid(&Term::new("->", [a.clone(), b.clone()]));
        a == b
            || (a.same_head(b) && pairs.all(|(a, b)| self.agree(a, b)))
            || (implies(a, b) && implies(b, a))
    }

    /// Tries both values of each atom in turn.
    fn is_valid(&self, formula: &Term) -> bool {
        self.work.set(self.work.get().saturating_add(formula.size()));
        if self.work.get() > MOST_WORK {
            return false;
        }
        let formula = self.folded(formula);
        let mut atom = &formula;
        while is_connective(atom) {
            atom = &atom.arguments()[0];
        }
        value_of(&formula).unwrap_or_else(|| {
            [false, true].into_iter().all(|value| self.is_valid(&assigned(&formula, atom, value)))
        })
    }

    /// With no `true` or `false` left under a connective.
    fn folded(&self, term: &Term) -> Term {
        let term = term.map_arguments(|part| self.folded(part));
        let negated = |formula: &Term| match value_of(formula) {
            Some(value) => truth(!value),
            None => Term::new("not", [formula.clone()]),
        };
        match term.parts() {
            ("not", [inside]) => negated(inside),
            ("if", [test, then, otherwise]) => match value_of(test) {
                Some(value) => if value { then } else { otherwise }.clone(),
                None => term,
            },
            ("forall" | "exists", [_, body]) if value_of(body).is_some() => body.clone(),
            ("forall" | "exists", [_, body]) if is_connective(body) && self.is_valid(body) => {
                truth(true)
            }
            (name @ ("=" | "!="), [a, b]) if a == b => truth(name == "="),
            (name @ ("<" | "<=" | ">" | ">="), [a, b]) if a == b && self.knows_order => {
                truth(name.ends_with('='))
            }
            (name, [a, b]) => match (name, value_of(a), value_of(b)) {
                ("and" | "->" | "=", Some(true), _) | ("or" | "!=", Some(false), _) => b.clone(),
                ("and" | "=", _, Some(true)) | ("or" | "!=", _, Some(false)) => a.clone(),
                ("and", Some(false), _) | ("and", _, Some(false)) => truth(false),
                ("or", Some(true), _) | ("or" | "->", _, Some(true)) => truth(true),
                ("->", Some(false), _) => truth(true),
                ("=", Some(false), _) | ("!=", Some(true), _) => negated(b),
                ("->" | "=", _, Some(false)) | ("!=", _, Some(true)) => negated(a),
                _ => term,
            },
            _ => term,
        }
    }
}

fn assigned(formula: &Term, atom: &Term, value: bool) -> Term {
    match is_connective(formula) {
        true => formula.map_arguments(|part| assigned(part, atom, value)),
        false if formula == atom => truth(value),
        false => formula.clone(),
    }
}
