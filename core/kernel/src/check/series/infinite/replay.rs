//! Replays the working for an infinite series. No line can be tested, so each step is exact.
//!
//! If the line after a step has a value, so has the line before it, and the same one. So a last line
//! that has a value shows the series to converge. Each step also leaves only series whose terms all
//! have values, given that those of the first have.

use super::{Unshown, with_any_index, with_first_terms};
use crate::Assurance;
use crate::check::series::case::{Case, negation};
use crate::check::series::defined::with_value_for;
use crate::check::series::exact::{Claim, Exact, has_operator};
use crate::check::series::identity::{unless_defined, unless_true, unless_zero};
use crate::check::series::recurrence::outer_terms;
use crate::check::series::replay::{self, is_cases, supposing};
use crate::check::series::trial::Trial;
use crate::check::series::{Certifier, parameters, theories};
use crate::check::{Flaw, require, rewriting};
use crate::derivation::series::{self, Series};
use crate::derivation::{Derivation, Inference, Step};
use rippler_algebra::growth::Asymptotics;
use rippler_algebra::relation;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::syntax::INFINITY;
use rippler_logic::term::{LIMIT, Rule, SUM, Substitution, Term};

/// A closed form for the partial sums may be wrong for this many first ones.
const FIRST_SUMS: i64 = 2;

pub struct Replay<'a> {
    asked: &'a Series,
    theory: &'a Theory,
    certifier: &'a dyn Certifier,
    budget: &'a Budget<'a>,
    pub assurance: Assurance,
}

fn misplaced() -> Unshown {
    Flaw("the step does not fit its place".into()).into()
}

fn infinite_sum(term: &Term) -> Result<Series, Unshown> {
    Series::of(term).filter(|it| it.is_infinite() && !it.is_product()).ok_or_else(misplaced)
}

/// The term and the name of a limit at infinity.
fn limit_parts(term: &Term) -> Result<(&Term, &Term), Unshown> {
    match term.parts() {
        (LIMIT, [inner, name, point]) if name.is_name() && point.name() == INFINITY => {
            Ok((inner, name))
        }
        _ => Err(misplaced()),
    }
}

/// Whether it takes a sum apart by the arithmetic of its summand.
fn is_linear(rule: &Rule) -> bool {
    matches!(rule.left.parts(), (SUM, [body, ..]) if matches!(body.name().as_str(), "+" | "-" | "*" | "/"))
}

impl<'a> Replay<'a> {
    pub fn new(
        asked: &'a Series,
        theory: &'a Theory,
        certifier: &'a dyn Certifier,
        budget: &'a Budget<'a>,
    ) -> Replay<'a> {
        Replay { asked, theory, certifier, budget, assurance: Assurance::Algebra }
    }

    /// Its last step may rest on a derivation for each of some special values, which are its
    /// conditions. The earlier steps are then for all other values.
    pub fn with_cases(&mut self, derivation: &Derivation, cases: &[Case]) -> Result<(), Unshown> {
        let (mut steps, mut others) = (&derivation.steps[..], cases.to_vec());
        if let Some((last, earlier)) = steps.split_last().filter(|(step, _)| is_cases(step)) {
            for (test, special) in last.conditions.iter().zip(&last.subderivations) {
                let start = at_values(&derivation.start, test);
                require(start.as_ref() == Some(&special.start), "a case sums another series")?;
                for case in supposing(&others, test) {
                    self.lines(&special.start, &special.steps, derivation.last(), &case)?;
                }
                others = supposing(&others, &negation(test));
            }
            steps = earlier;
        }
        let mut each = others.iter();
        each.try_for_each(|case| self.lines(&derivation.start, steps, derivation.last(), case))
    }

    /// Shows that the steps lead from `start` to a closed form that is equal to `result`.
    fn lines(
        &mut self,
        start: &Term,
        steps: &[Step],
        result: &Term,
        case: &Case,
    ) -> Result<(), Unshown> {
        let Some(case) = &with_first_terms(self.asked, case) else { return Ok(()) };
        let mut line = start.clone();
        for step in steps {
            self.step(&line, step, case).map_err(|it| self.blaming(it, case))?;
            line = step.after.erase();
        }
        self.are_equal(&line, result, case).map_err(|it| self.blaming(it, case))
    }

    fn step(&mut self, before: &Term, step: &Step, case: &Case) -> Result<(), Unshown> {
        use series::Inference::{
            Fertilize, Identity, Limit, MoveStart, PartialSums, Reindex, Subproblem,
        };
        let after = step.after.erase();
        let inference = match &step.inference {
            Inference::Series(Identity) => return self.are_equal(before, &after, case),
            Inference::Series(inference) => inference,
            _ => {
                let mut rules = theories::built_in().linear.clone();
                rules.retain(is_linear);
                return Ok(rewriting(before, step, &rules)?);
            }
        };
        let (old, new) = before.at(&step.place).zip(after.at(&step.place)).ok_or_else(misplaced)?;
        let is_local = before.replace_at(&step.place, new.clone()) == after;
        require(
            is_local && before.indices_at(&step.place).is_empty(),
            "more than its place changes",
        )?;
        match (inference, &step.subderivations[..]) {
            (Reindex(shift), []) => {
                self.reindexes(&infinite_sum(old)?, &infinite_sum(new)?, shift, case)
            }
            (MoveStart, []) => self.moves_start(&infinite_sum(old)?, new, case),
            (Fertilize { form, substitution }, []) => {
                self.fertilizes(&infinite_sum(old)?, form, substitution, new, case)
            }
            (PartialSums, []) => {
                let series = Series::of(old).filter(Series::is_infinite).ok_or_else(misplaced)?;
                let (partial, name) = limit_parts(new)?;
                let is_defined =
                    *partial == series.between(series.from.clone(), name.clone()).term();
                Ok(require(is_defined && !old.contains(name), "these are not the partial sums")?)
            }
            (Subproblem(_), [inner]) => {
                let ((partial, name), closed) = (limit_parts(old)?, limit_parts(new)?);
                let fits = inner.start == *partial && closed == (inner.last(), name);
                require(fits, "another sum was worked out")?;
                self.sums_up_to(name, inner, case)
            }
            (Limit, []) => {
                let (closed, name) = limit_parts(old)?;
                let (count, within) = with_any_index(self.asked, case).ok_or_else(misplaced)?;
                let closed = within.put(&closed.substitute_free(name, &count));
                let limit = Asymptotics::new(&count, within.assumptions()).limit(&closed);
                let limit = limit.ok_or_else(|| Flaw("the limit was not found".into()))?;
                self.are_equal(&limit, new, case)
            }
            _ => Err(misplaced()),
        }
    }

    /// Both are closed forms with values, and the same ones.
    fn are_equal(&self, left: &Term, right: &Term, case: &Case) -> Result<(), Unshown> {
        require(!has_operator(left) && !has_operator(right), "it is not in closed form")?;
        let gap = left - right;
        self.without(unless_defined(&gap, case, self.budget), "it may have no value")?;
        match left == right {
            true => Ok(()),
            false => self.without(unless_zero(&gap, case, self.budget), "two lines may differ"),
        }
    }

    fn reindexes(
        &self,
        old: &Series,
        new: &Series,
        shift: &Term,
        case: &Case,
    ) -> Result<(), Unshown> {
        let is_plain = [&old.body, &new.body, shift].into_iter().all(|part| !has_operator(part));
        let keeps_start = case.constant(&case.put(&(&old.from + shift - &new.from))) == Some(0);
        require(
            is_plain && keeps_start && case.is_integer(&case.put(shift)),
            "the shift is wrong",
        )?;
        let (index, case) = with_any_index(old, case).ok_or_else(misplaced)?;
        let (ours, theirs) = (case.put(&old.at(&index)), new.at(&(&index + shift)));
        let Some(case) = with_value_for(&ours, &case) else { return Ok(()) };
        self.without(unless_defined(&theirs, &case, self.budget), "a term may have no value")?;
        self.without(unless_zero(&(ours - theirs), &case, self.budget), "the terms may differ")
    }

    /// The new term is the same sum from another index, plus or minus the terms between.
    fn moves_start(&self, old: &Series, new: &Term, case: &Case) -> Result<(), Unshown> {
        let moved = new.subterms().find_map(Series::of).ok_or_else(misplaced)?;
        require(moved == old.between(moved.from.clone(), old.to.clone()), "the sum is another")?;
        let before = |longer: &Series, shorter: &Series| {
            let longer = longer.between(longer.from.clone(), shorter.from.clone());
            outer_terms(&longer, &shorter.from, &shorter.from, case)
        };
        let terms = before(old, &moved).or_else(|| Some(-before(&moved, old)?));
        let (terms, rest) = (terms.ok_or_else(misplaced)?, Term::leaf("rest#"));
        let new = new.replace_all(&moved.term(), &rest);
        self.are_equal(&(terms + rest), &new, case)
    }

    fn fertilizes(
        &self,
        series: &Series,
        form: &Term,
        substitution: &Substitution,
        value: &Term,
        case: &Case,
    ) -> Result<(), Unshown> {
        let built_in = theories::built_in();
        let fact = built_in.standard_series.iter().find(|fact| fact.formula == *form);
        let fact = fact.ok_or_else(|| Flaw("the standard series is not a known one".into()))?;
        let index = &form.arguments()[0].arguments()[1];
        let is_constant =
            |(name, value): (_, &Term)| name == index.name() || !value.has_free(&series.index);
        require(substitution.iter().all(is_constant), "a constant holds the index")?;
        let is_instance = substitution.apply(form) == relation("=", &series.term(), value);
        require(is_instance, "the standard series does not match")?;
        fact.conditions.iter().try_for_each(|condition| {
            let doubts = unless_true(&substitution.apply(condition), case, self.budget);
            self.without(doubts, "the standard series may diverge")
        })
    }

    /// Checks the derivation of a partial sum, whose last index is `name`.
    fn sums_up_to(&mut self, name: &Term, inner: &Derivation, case: &Case) -> Result<(), Unshown> {
        let series = Series::of(&inner.start).filter(|it| it.to == *name).ok_or_else(misplaced)?;
        require(!has_operator(inner.last()), "it is not in closed form")?;
        let (count, case) = case.with_new_integer();
        let is_late = relation(">=", &count, &(&series.from + Term::integer(FIRST_SUMS)));
        let case = case.given(&is_late).ok_or_else(misplaced)?;
        let claim = Claim { series, value: inner.last().clone() };
        let claim = claim.map(|term| term.substitute_free(name, &count));
        let half = self.budget.share(self.budget.remaining() / 2);
        let doubts = Exact::new(self.certifier, &half).doubts(&claim, &case.spending(&half));
        let mut special = doubts.clone();
        special.retain(|doubt| self.values(doubt).len() > self.values(&case).len());
        self.without(special, "the partial sums may be wrong")?;
        if !doubts.is_empty() {
            let tested = Trial::new(&claim, self.budget).run(&doubts, &[], &[]);
            require(tested.is_ok(), "the partial sums could not be confirmed")?;
            self.assurance = Assurance::Tested;
        }
        let mut lines = replay::Replay::new(self.theory, self.budget);
        Ok(lines.derivation(inner, &[case.naming(name, &count)])?)
    }

    fn without(&self, doubts: Vec<Case>, flaw: &str) -> Result<(), Unshown> {
        let Some(doubt) = doubts.first() else { return Ok(()) };
        Err(Unshown { flaw: Flaw(flaw.into()), case: self.values(doubt) })
    }

    fn blaming(&self, unshown: Unshown, case: &Case) -> Unshown {
        if unshown.case.is_empty() {
            Unshown { case: self.values(case), ..unshown }
        } else {
            unshown
        }
    }

    /// The values of a case that can be written in the problem's own letters.
    fn values(&self, case: &Case) -> Vec<(Term, Term)> {
        let series = self.asked.term();
        let is_plain = |term| parameters(term).iter().all(|(name, _)| series.has_free(name));
        case.values()
            .iter()
            .filter(|(name, value)| is_plain(name) && is_plain(value))
            .cloned()
            .collect()
    }
}

/// The term with the values that a conjunction of equations gives to names.
fn at_values(term: &Term, equations: &Term) -> Option<Term> {
    match equations.parts() {
        ("and", [left, right]) => at_values(&at_values(term, left)?, right),
        ("=", [name, value]) if name.is_name() => Some(term.substitute_free(name, value)),
        _ => None,
    }
}
