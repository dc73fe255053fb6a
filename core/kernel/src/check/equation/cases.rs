//! The cases that follow by each kind of inference, against those that a step writes down.

use super::conditions::{are_equivalent, supposing};
use super::known::Known;
use super::replay::Replay;
use super::rewritten::keeps_value;
use crate::check::{Flaw, require};
use crate::derivation::equation::{Case, Inference, Solution, Solved, instantiated, negation};
use rippler_algebra::{multiplicands, relation};
use rippler_logic::term::{Substitution, Term};

const OTHER_CASES: &str = "the cases are not those that follow";

impl Replay<'_> {
    /// Each case that follows is written down or is impossible, and no other is written down.
    pub fn cases(
        &mut self,
        before: &Term,
        inference: &Inference,
        after: &Term,
        known: &Known,
    ) -> Result<(), Flaw> {
        require(known.are_fresh(&inference.integers()), "an integer is not new")?;
        let known = known.with_integers(&inference.integers());
        let written = Case::all_in(after);
        let mut met = 0;
        for case in following(before, inference, &known) {
            let case = with_constant_as_condition(case, before, &known);
            let is_same = |other: &Case| is_same(&case, other, &known);
            if written.get(met).is_some_and(is_same) {
                met += 1;
            } else if supposing(&case.conditions, &known.all).is_some()
                && !written[..met].iter().any(is_same)
            {
                let next = written.get(met).ok_or(Flaw(OTHER_CASES.into()))?;
                require(self.agree_at_samples(&case, next, &known.all), OTHER_CASES)?;
                met += 1;
            }
        }
        require(met == written.len(), OTHER_CASES)
    }
}

fn is_same(derived: &Case, written: &Case, known: &Known) -> bool {
    derived.equation.same_head(&written.equation)
        && are_equivalent(&derived.conditions, &written.conditions, &known.all)
        && (derived.equation == written.equation || {
            let known = known.within(&written.conditions);
            let mut sides = derived.equation.arguments().iter().zip(written.equation.arguments());
            sides.all(|(derived, written)| keeps_value(derived, written, &known))
        })
}

/// What an inference makes of an equation, if its premises hold. Nothing is simplified.
fn following(equation: &Term, inference: &Inference, known: &Known) -> Vec<Case> {
    match inference {
        Inference::Rearrangement { .. } | Inference::Identities { .. } => {
            vec![Case::plain(equation.clone())]
        }
        Inference::Equivalence(instance) | Inference::Resolvent { instance, .. } => {
            Case::all_in(&instance.right())
        }
        Inference::ZeroProduct => {
            multiplicands(&equation.arguments()[0]).iter().filter_map(zero_of).collect()
        }
        Inference::Split(formula) => match negation(formula) {
            // Of two equations that must both hold, either may be the one that is solved.
            opposite if opposite.name() == "=" && known.varies(formula) => {
                vec![under(formula, equation), under(equation, &opposite)]
            }
            opposite => vec![under(formula, equation), under(&opposite, equation)],
        },
        Inference::Decision => vec![under(equation, &Term::leaf("true"))],
        Inference::Monotonic(root) => vec![Case::plain(relation("=", &known.unknown, root))],
        Inference::ChangeOfUnknown { meaning, inner, .. } => roots_of(
            inner,
            &[(inner.unknown.name().clone(), meaning.clone())].into_iter().collect(),
        ),
        Inference::Substitution { form, inner, .. } => {
            let put_back = |root: &Solution| Case {
                conditions: root.when.clone(),
                equation: form.right().replace_all(&inner.unknown, &root.value),
            };
            inner.solutions.iter().map(put_back).collect()
        }
        Inference::Compiled { general, instance } => roots_of(general, instance),
    }
}

fn under(condition: &Term, equation: &Term) -> Case {
    Case { conditions: vec![condition.clone()], equation: equation.clone() }
}

/// Where a factor is zero. A divisor, which comes as `1/d`, makes no product zero.
fn zero_of(factor: &Term) -> Option<Case> {
    let is_counting = |times: &Term| times.is_numeral() && !times.name().starts_with('0');
    let vanishing = match factor.parts() {
        ("/", [one, _]) if one.name() == "1" => return None,
        ("^", [base, times]) if is_counting(times) => base,
        _ => factor,
    };
    Some(Case::plain(relation("=", vanishing, &Term::integer(0))))
}

/// The solutions of another equation, with values for its unknown and its parameters.
fn roots_of(solved: &Solved, values: &Substitution) -> Vec<Case> {
    let case = |root: &Solution| Case {
        conditions: root.when.iter().map(|formula| instantiated(formula, values)).collect(),
        equation: match root.value == solved.unknown {
            true => Term::leaf("true"),
            false => instantiated(&relation("=", &solved.unknown, &root.value), values),
        },
    };
    solved.solutions.iter().map(case).collect()
}

/// An equation without the unknown is a condition, under which every value is a root.
fn with_constant_as_condition(mut case: Case, before: &Term, known: &Known) -> Case {
    if !case.equation.is_leaf() && !known.varies(&case.equation) && case.equation != *before {
        case.conditions.push(std::mem::replace(&mut case.equation, Term::leaf("true")));
    }
    case
}
