//! Tidies what a fertilization leaves: `true` goes, and so does what a premise says already.

use rippler_logic::term::Term;

/// Each disjunction among the premises doubles the work.
const MOST_CASES: usize = 4;

pub struct Simplifier {
    uses_premises: bool,
    /// Formulas, with the values that they have here.
    known: Vec<(Term, bool)>,
    cases: usize,
}

fn truth(value: bool) -> Term {
    Term::leaf(value.to_string())
}

fn value_of(formula: &Term) -> Option<bool> {
    formula.name().parse().ok().filter(|_| formula.is_leaf())
}

fn negation(formula: Term) -> Term {
    value_of(&formula).map_or_else(|| Term::new("not", [formula]), |value| truth(!value))
}

/// `left name right`, without a `true` or `false` on either side.
fn joined(name: &str, left: Term, right: Term) -> Term {
    let settled = |value: bool, other: Term| match (name, value) {
        ("and", false) | ("or", true) => truth(value),
        ("=", false) | ("!=", true) => negation(other),
        _ => other,
    };
    match (name, value_of(&left), value_of(&right)) {
        ("->", Some(false), _) | ("->", _, Some(true)) => truth(true),
        ("->", None, Some(false)) => negation(left),
        (_, Some(value), _) => settled(value, right),
        (_, _, Some(value)) => settled(value, left),
        ("=" | "->" | "!=", ..) if left == right => truth(name != "!="),
        _ => Term::new(name, [left, right]),
    }
}

impl Simplifier {
    pub fn new(uses_premises: bool) -> Simplifier {
        Simplifier { uses_premises, known: Vec::new(), cases: 0 }
    }

    pub fn simplified(&mut self, formula: &Term) -> Term {
        if let Some((_, value)) = self.known.iter().find(|(known, _)| known == formula) {
            return truth(*value);
        }
        match formula.parts() {
            ("not", [inside]) => negation(self.simplified(inside)),
            ("->", [premise, conclusion]) => {
                let premise = self.simplified(premise);
                self.implication(premise, conclusion)
            }
            (name @ ("and" | "or"), [left, right]) => {
                joined(name, self.simplified(left), self.simplified(right))
            }
            _ => {
                let mut afresh = Simplifier::new(self.uses_premises);
                tidied(formula.map_arguments(|part| afresh.simplified(part)))
            }
        }
    }

    /// `a or b -> c` loses the case that needs no proof.
    fn implication(&mut self, premise: Term, conclusion: &Term) -> Term {
        if let ("or", [first, second]) = premise.parts()
            && self.uses_premises
            && self.cases < MOST_CASES
        {
            self.cases += 1;
            let both = [first, second].map(|case| self.implication(case.clone(), conclusion));
            self.cases -= 1;
            if both.iter().any(|case| value_of(case) == Some(true)) {
                let [first, second] = both;
                return joined("and", first, second);
            }
        }
        let outer = self.known.len();
        if self.uses_premises {
            self.learn(&premise, true);
        }
        let conclusion = self.simplified(conclusion);
        self.known.truncate(outer);
        joined("->", premise, conclusion)
    }

    fn learn(&mut self, formula: &Term, value: bool) {
        match (formula.parts(), value) {
            (("not", [inside]), _) => self.learn(inside, !value),
            (("and", parts), true) | (("or", parts), false) => {
                parts.iter().for_each(|part| self.learn(part, value));
            }
            _ if value_of(formula).is_some() => {}
            _ => self.known.push((formula.clone(), value)),
        }
    }
}

/// A term that is no connective, whose arguments are simplified.
fn tidied(term: Term) -> Term {
    match term.parts() {
        (name @ ("=" | "!="), [left, right]) => joined(name, left.clone(), right.clone()),
        (name @ ("<" | "<=" | ">" | ">="), [left, right]) if left == right => {
            truth(name.len() == 2)
        }
        ("forall" | "exists", [_, body]) if value_of(body).is_some() => body.clone(),
        ("if", [test, cases @ ..]) if cases.len() == 2 => match value_of(test) {
            Some(value) => cases[usize::from(!value)].clone(),
            None => term,
        },
        _ => term,
    }
}
