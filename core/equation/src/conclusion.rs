//! The cases that each kind of inference leads to, as a textbook would write them.

use crate::scope::{Scope, condition};
use rippler_algebra::form::coefficients;
use rippler_algebra::{expand_functions, multiplicands, relation, simplify, sum_of, tidy};
use rippler_kernel::derivation::equation::{
    Case, Guard, Inference, Origin, Solution, Solved, conjuncts, instantiated, negation,
    parameters, truth,
};
use rippler_logic::term::{Name, Substitution, Term};

/// The end of a branch: a value, and all that it must satisfy to be a root.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The unknown itself, if every value is a candidate.
    pub value: Term,
    pub guards: Vec<Guard>,
    pub integers: Vec<Term>,
}

/// Cases, with their conditions decided where they can be.
pub struct Settled {
    pub cases: Vec<Case>,
    /// The false conditions for which other cases were left out.
    pub refuted: Vec<Term>,
}

impl Scope {
    /// What an inference makes of an equation, if its premises hold. An inference that only
    /// rearranges names its own result, and has none here.
    pub fn conclusion(&self, equation: &Term, inference: &Inference) -> Settled {
        let is = |value: &Term| relation("=", &self.unknown, value);
        let cases = match inference {
            Inference::Rearrangement { .. } | Inference::Identities { .. } => Vec::new(),
            Inference::Equivalence(instance) | Inference::Resolvent { instance, .. } => {
                Case::all_in(&instance.right())
            }
            Inference::ZeroProduct => zero_factors(equation),
            Inference::Split(formula) => self.split(equation, formula),
            Inference::Decision => {
                vec![Case { conditions: vec![equation.clone()], equation: Term::leaf("true") }]
            }
            Inference::Monotonic(root) => vec![Case::plain(is(root))],
            Inference::ChangeOfUnknown { meaning, inner, .. } => {
                let values = [(inner.unknown.name().clone(), meaning.clone())];
                solved_cases(inner, &values.into_iter().collect())
            }
            Inference::Substitution { form, inner, .. } => {
                let form = form.right();
                let case = |solution: &Solution| Case {
                    conditions: solution.when.clone(),
                    equation: form.replace_all(&inner.unknown, &solution.value),
                };
                inner.solutions.iter().map(case).collect()
            }
            Inference::Compiled { general, instance } => solved_cases(general, instance),
        };
        self.with_integers(&inference.integers()).settled(equation, cases)
    }

    /// Where a term in the unknown is zero, that is the equation to solve, and the old one a guard.
    fn split(&self, equation: &Term, formula: &Term) -> Vec<Case> {
        let under = |formula: &Term, equation: &Term| Case {
            conditions: vec![formula.clone()],
            equation: equation.clone(),
        };
        let opposite = negation(formula);
        let otherwise = if opposite.name() == "=" && self.varies(formula) {
            under(equation, &opposite)
        } else {
            under(&opposite, equation)
        };
        vec![under(formula, equation), otherwise]
    }

    fn settled(&self, before: &Term, cases: Vec<Case>) -> Settled {
        let mut settled = Settled { cases: Vec::new(), refuted: Vec::new() };
        for case in cases {
            match self.settled_case(before, case) {
                Ok(case) if !settled.cases.contains(&case) => settled.cases.push(case),
                Err(formula) if !settled.refuted.contains(&formula) => {
                    settled.refuted.push(formula)
                }
                _ => {}
            }
        }
        settled
    }

    /// The case in its simplest form, or a condition of it that is false.
    fn settled_case(&self, before: &Term, mut case: Case) -> Result<Case, Term> {
        if !self.varies(&case.equation) && case.equation != *before {
            case.conditions.push(std::mem::replace(&mut case.equation, Term::leaf("true")));
        }
        let (mut scope, mut conditions) = (self.clone(), Vec::new());
        for formula in case.conditions {
            let simplest = condition(&formula, &scope.known);
            let kept = match truth(&simplest) {
                Some(false) => return Err(formula),
                Some(true) => continue,
                None if formula == *before && self.varies(before) => vec![formula],
                None => conjuncts(&simplest),
            };
            for formula in kept {
                scope.known.assume(&formula);
                conditions.push(formula);
            }
        }
        let equation = match case.equation.arguments() {
            _ if case.equation == *before => case.equation.clone(),
            [left, right] if !self.varies(right) => relation("=", left, &scope.neat(right)),
            _ => case.equation.map_arguments(|side| simplify(side, &scope.known)),
        };
        Ok(Case { conditions, equation })
    }

    /// A value as a textbook would print it: a family as its first member plus its period.
    pub fn neat(&self, value: &Term) -> Term {
        let Some(integer) = self.integers.iter().rev().find(|n| value.contains(n)) else {
            return self.shortest(value);
        };
        match coefficients(value, integer, &self.known).as_deref() {
            Ok([first, period]) if !first.contains(integer) && !period.contains(integer) => {
                let parts = [self.neat(first), simplify(&(period * integer), &self.known)];
                sum_of(parts.into_iter().filter(|part| part.name() != "0"))
            }
            _ => simplify(value, &self.known),
        }
    }

    /// Multiple angles are taken apart if that shortens the value, as it does sin 2a / sin a.
    fn shortest(&self, value: &Term) -> Term {
        let plain = tidy(value, &self.known);
        let is_wave = |part: &&Term| {
            matches!(part.name().as_str(), "sin" | "cos") && !parameters(part).is_empty()
        };
        if plain.subterms().filter(is_wave).count() < 2 {
            return plain;
        }
        let expanded = tidy(&expand_functions(&plain, &self.known), &self.known);
        if expanded.size() < plain.size() { expanded } else { plain }
    }

    /// The scope in one case of a step.
    pub fn within(&self, case: &Case, by: &Name) -> Scope {
        let mut scope = self.clone();
        for formula in &case.conditions {
            scope.guard(formula.clone(), Origin::Step(by.clone()));
        }
        scope
    }

    /// What an equation offers as a root, if there is nothing left to do to it.
    pub fn candidate(&self, equation: &Term) -> Option<Candidate> {
        let value = match equation.parts() {
            ("true", []) => &self.unknown,
            ("=", [left, value]) if *left == self.unknown && !self.varies(value) => value,
            _ => return None,
        };
        let (guards, integers) = (self.guards.clone(), self.integers.clone());
        Some(Candidate { value: value.clone(), guards, integers })
    }
}

/// Each factor of the left side, without any whole power, equated to zero.
fn zero_factors(equation: &Term) -> Vec<Case> {
    let zero = Term::integer(0);
    let is_whole = |exponent: &Term| exponent.is_numeral() && !exponent.name().starts_with('0');
    let case = |factor: Term| match factor.parts() {
        ("/", _) => None,
        _ if factor.as_rational().is_some_and(|number| *number.numer() != 0.into()) => None,
        ("^", [base, exponent]) if is_whole(exponent) => Some(relation("=", base, &zero)),
        _ => Some(relation("=", &factor, &zero)),
    };
    let factors = equation.arguments().iter().take(1).flat_map(multiplicands);
    factors.filter_map(case).map(Case::plain).collect()
}

/// The solutions of another equation, with values for its unknown and its parameters.
fn solved_cases(solved: &Solved, values: &Substitution) -> Vec<Case> {
    let case = |solution: &Solution| Case {
        conditions: solution.when.iter().map(|formula| instantiated(formula, values)).collect(),
        equation: if solution.value == solved.unknown {
            Term::leaf("true")
        } else {
            instantiated(&relation("=", &solved.unknown, &solution.value), values)
        },
    };
    solved.solutions.iter().map(case).collect()
}
