//! Replays each line of a derivation. A step by built-in knowledge must be an exact instance of it.
//! Any other must keep the value, which is shown exactly or else tested.

mod values;

use super::case::{Case, negation};
use super::defined::with_value_for_sum;
use super::theories::{self, BuiltIn};
use crate::check::{Flaw, require, rewriting};
use crate::derivation::series::{self, Operation, Series, spelled_out};
use crate::derivation::{Derivation, Inference, Step};
use rippler_algebra::{all_of, relation};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Fact, Theory};
use rippler_logic::term::{Name, Rule, Substitution, Term};
use std::rc::Rc;
use values::Values;

pub struct Replay<'a> {
    theory: &'a Theory,
    built_in: Rc<BuiltIn>,
    budget: &'a Budget<'a>,
    /// The names of the problem's own statements that have been used.
    pub supplied: Vec<Name>,
}

/// What is left to check of a step once its shape has been.
#[derive(PartialEq)]
enum Left {
    Nothing,
    Value,
}

impl<'a> Replay<'a> {
    pub fn new(theory: &'a Theory, budget: &'a Budget<'a>) -> Replay<'a> {
        Replay { theory, built_in: theories::built_in(), budget, supplied: Vec::new() }
    }

    /// Its lines are held to be true where its conditions hold, and none of its special cases does.
    pub fn derivation(&mut self, derivation: &Derivation, cases: &[Case]) -> Result<(), Flaw> {
        let mut others = supposing(cases, &has_a_range(&derivation.start));
        let (mut steps, mut last) = (&derivation.steps[..], derivation.last());
        if let Some((step, earlier)) = steps.split_last().filter(|(step, _)| is_cases(step)) {
            for special in &step.subderivations {
                let ("if", [test, value, rest]) = last.parts() else { return Err(wrong_cases()) };
                (value == special.last()).then_some(()).ok_or_else(wrong_cases)?;
                let within: Vec<Case> = supposing(&others, test)
                    .iter()
                    .filter_map(|case| summable(derivation, case))
                    .collect();
                let same_sum = relation("=", &derivation.start, &special.start);
                Values::new(&within, &[&same_sum], self.budget).require(&same_sum)?;
                self.derivation(special, &within)?;
                (others, last) = (supposing(&others, &negation(test)), rest);
            }
            steps = earlier;
            let usual = steps.last().map_or(&derivation.start, |step| &step.after);
            (last == usual).then_some(()).ok_or_else(wrong_cases)?;
        }
        let cases = &supposing(&others, &all_of(conditions(steps)));
        let lines = steps.iter().map(|step| &step.after);
        let lines: Vec<&Term> = [&derivation.start].into_iter().chain(lines).collect();
        let values = Values::new(cases, &lines, self.budget);
        let is_formula = derivation.start.name() == "=";
        if is_formula {
            values.require(&derivation.start)?;
        }
        for (before, step) in lines.iter().zip(steps) {
            if self.follows(before, step, cases)? == Left::Value {
                let kept = relation("=", before, &step.after);
                values.require(if is_formula { &step.after } else { &kept })?;
            }
            for inner in &step.subderivations {
                let within = |case| within(&before.erase(), step, inner, case);
                self.derivation(inner, &cases.iter().filter_map(within).collect::<Vec<_>>())?;
            }
        }
        Ok(())
    }

    fn follows(&mut self, before: &Term, step: &Step, cases: &[Case]) -> Result<Left, Flaw> {
        use series::Inference::{Fertilize, Identity, Perturbate, Subproblem, Telescope};
        let inference = match &step.inference {
            Inference::Series(Identity | Perturbate(_)) | Inference::Equation(_) => {
                return Ok(Left::Value);
            }
            Inference::Series(inference) => inference,
            _ => return self.rewrites(before, step),
        };
        let before = before.erase();
        let old = before.at(&step.place).ok_or_else(|| Flaw("the step has no place".into()))?;
        let (new, left) = match (inference, Series::of(old), step.subderivations.as_slice()) {
            (Fertilize { form, substitution }, Some(series), _) => {
                self.fertilizes(&series, form, substitution, step, cases)?
            }
            (Telescope, Some(Series { operation: Operation::Sum, body, index, from, to }), _) => {
                let ("delta", [difference, shifted]) = body.parts() else {
                    return Err(Flaw("the summand is no upper difference".into()));
                };
                require(*shifted == index, "the difference is in another index")?;
                let ends = [to + Term::integer(1), from];
                let ends = ends.map(|end| difference.substitute_free(&index, &end));
                // The ends are shown with their arithmetic done.
                let collapsed = before.replace_at(&step.place, Term::new("-", ends));
                let is_alike = relation("=", &collapsed, &step.after);
                return Values::new(cases, &[&is_alike], self.budget)
                    .require(&is_alike)
                    .map(|()| Left::Nothing);
            }
            (Subproblem(names), _, [inner]) if spelled_out(&inner.start, names) == *old => {
                (spelled_out(inner.last(), names), Left::Nothing)
            }
            _ => return Err(Flaw("the step does not fit its place".into())),
        };
        let expected = before.replace_at(&step.place, new);
        require(expected == step.after.erase(), "the result is not the one that the step gives")?;
        Ok(left)
    }

    fn rewrites(&mut self, before: &Term, step: &Step) -> Result<Left, Flaw> {
        let Inference::Rewrite(rewrite) = &step.inference else {
            return rewriting(before, step, &[]).map(|()| Left::Nothing);
        };
        let BuiltIn { linear, perturbing, .. } = &*self.built_in;
        let has_it = |rules: &&Vec<Rule>| rules.contains(&rewrite.rule);
        if let Some(rules) = [linear, perturbing].into_iter().find(has_it) {
            return rewriting(before, step, rules).map(|()| Left::Nothing);
        }
        rewriting(before, step, &self.theory.rules)?;
        Ok(self.using_supplied(&rewrite.rule.name))
    }

    /// The value that a standard form gives to the series.
    fn fertilizes(
        &mut self,
        series: &Series,
        form: &Term,
        substitution: &Substitution,
        step: &Step,
        cases: &[Case],
    ) -> Result<(Term, Left), Flaw> {
        let index = form.at(&[0, 1]).ok_or_else(|| Flaw("the form is no sum".into()))?;
        let is_constant =
            |(name, value): (_, &Term)| name == index.name() || !value.has_free(&series.index);
        require(substitution.iter().all(is_constant), "a constant holds the index")?;
        let instance = substitution.apply(form);
        require(instance.at(&[0]) == Some(&series.term()), "the standard form does not match")?;
        let value = instance.arguments()[1].clone();
        if let Some(fact) = self.built_in.standard_forms.iter().find(|fact| fact.formula == *form) {
            let is_met = |condition: &Term| {
                let condition = substitution.apply(condition);
                let is_known = |case: &Case| case.decide(&case.put(&condition)) == Some(true);
                step.conditions.contains(&condition) || cases.iter().all(is_known)
            };
            let is_instance = fact.conditions.iter().all(is_met);
            return Ok((value, if is_instance { Left::Nothing } else { Left::Value }));
        }
        let is_stated = |fact: &&Fact| {
            let renamed = fact.formula.at(&[0]).map(|sum| sum.with_index(index));
            renamed.is_some_and(|sum| fact.formula.replace_at(&[0], sum) == *form)
        };
        let fact = self.theory.standard_forms.iter().find(is_stated);
        let fact =
            fact.ok_or_else(|| Flaw("the standard form is not one of those given".into()))?;
        Ok((value, self.using_supplied(&fact.name)))
    }

    fn using_supplied(&mut self, name: &Name) -> Left {
        if !self.supplied.contains(name) {
            self.supplied.push(name.clone());
        }
        Left::Value
    }
}

pub fn is_cases(step: &Step) -> bool {
    matches!(step.inference, Inference::Series(series::Inference::Cases))
}

fn wrong_cases() -> Flaw {
    Flaw("the cases are not those that were summed".into())
}

pub fn supposing(cases: &[Case], formula: &Term) -> Vec<Case> {
    cases.iter().flat_map(|case| case.supposing(formula)).collect()
}

fn summable(derivation: &Derivation, case: &Case) -> Option<Case> {
    match Series::of(&case.put(&derivation.start)) {
        Some(series) => with_value_for_sum(&series, case),
        None => Some(case.clone()),
    }
}

fn has_a_range(start: &Term) -> Term {
    all_of(Series::of(start).map(|series| relation(">=", &series.length(), &Term::integer(0))))
}

/// The conditions of the steps, and of the derivations that they rest on in the usual case.
fn conditions(steps: &[Step]) -> Vec<Term> {
    let is_about_reals = |condition: &&Term| {
        !condition.any(&|part| matches!(part.name().as_str(), "free_of" | "imaginary"))
    };
    let of_step = |step: &Step| {
        let within = step.subderivations.iter().flat_map(|inner| conditions(&inner.steps));
        step.conditions.iter().filter(is_about_reals).cloned().chain(within).collect::<Vec<_>>()
    };
    steps.iter().filter(|step| !is_cases(step)).flat_map(of_step).collect()
}

/// The case, with meanings for the names that a derivation within a step leaves free.
fn within(before: &Term, step: &Step, inner: &Derivation, case: &Case) -> Option<Case> {
    // An upper difference or a certificate is verified at any index of the step's own sum.
    let own_index = before.at(&step.place).and_then(Term::bound_name);
    let is_termwise = own_index.is_some_and(|index| inner.start.has_free(index));
    let mut case = case.clone();
    for depth in 0..step.place.len() + usize::from(is_termwise) {
        let around = before.at(&step.place[..depth])?;
        if let Some(Series { index, from, to, .. }) = Series::of(around) {
            let (any, wider) = case.with_new_integer();
            let bounds = all_of([relation(">=", &any, &from), relation("<=", &any, &to)]);
            case = wider.given(&bounds)?.naming(&index, &any);
        } else if let ("if", [test, _, _]) = around.parts() {
            case =
                case.given(&if step.place[depth] == 1 { test.clone() } else { negation(test) })?;
        }
    }
    match &step.inference {
        Inference::Series(series::Inference::Perturbate(unknowns)) => {
            Some(unknowns.iter().fold(case, |case, (name, sum)| case.naming(name, sum)))
        }
        // A letter for a large bound is any whole number of its sign, and any other letter is real.
        Inference::Series(series::Inference::Subproblem(names)) => {
            names.iter().try_fold(case, |case, (name, meaning)| {
                if !case.is_integer(meaning) {
                    return Some(case);
                }
                let (any, wider) = case.with_new_integer();
                let is_natural = |term| relation(">=", term, &Term::integer(0));
                let sign =
                    (case.decide(&is_natural(meaning)) == Some(true)).then(|| is_natural(&any));
                Some(wider.given(&all_of(sign))?.naming(name, &any))
            })
        }
        _ => Some(case),
    }
}
