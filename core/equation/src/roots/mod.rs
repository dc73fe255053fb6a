//! From candidates to roots: testing each against its guards, and writing the rest tidily.

mod angle;
mod families;
mod integers;
mod presentation;

pub use presentation::presented;

use crate::conclusion::Candidate;
use crate::scope::{Scope, condition, domain_of_sides};
use integers::Division;
use rippler_algebra::{all_of, domain, equal};
use rippler_kernel::derivation::equation::{
    Fate, Guard, Origin, Rejection, Sifting, Solution, conjuncts, parameters, truth,
};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

#[derive(Default)]
pub struct Sifted {
    /// What became of each candidate, for the kernel to confirm.
    pub siftings: Vec<Sifting>,
    pub solutions: Vec<Solution>,
    pub rejected: Vec<Rejection>,
    /// Why a candidate was neither kept nor rejected.
    pub obstacle: Option<Prose>,
}

pub fn sift(candidates: Vec<Candidate>, outside: &Scope, budget: &Budget) -> Sifted {
    let outside = &outside.spending(budget);
    let mut sieve = Sieve { outside, budget, sifted: Sifted::default() };
    let siftings = candidates.into_iter().map(|candidate| sieve.test(candidate)).collect();
    let Sifted { solutions: kept, rejected, obstacle, .. } = sieve.sifted;
    let mut solutions: Vec<Solution> = Vec::new();
    for solution in families::merged(kept, outside) {
        if !solutions.iter().any(|earlier| is_same(earlier, &solution, outside)) {
            solutions.push(solution);
        }
    }
    Sifted { siftings, solutions, rejected: merged_rejections(rejected, outside), obstacle }
}

struct Sieve<'a> {
    outside: &'a Scope,
    budget: &'a Budget<'a>,
    sifted: Sifted,
}

impl Sieve<'_> {
    fn test(&mut self, candidate: Candidate) -> Sifting {
        let scope = self.outside.with_integers(&candidate.integers);
        let candidate = Candidate { value: angle::simplest(&candidate.value, &scope), ..candidate };
        Sifting { fate: self.fate(&candidate, &scope), value: candidate.value }
    }

    fn fate(&mut self, candidate: &Candidate, scope: &Scope) -> Fate {
        let solution = |when| Solution::new(candidate.value.clone(), when, &candidate.integers);
        let when = match conditions(candidate, scope) {
            Ok(when) => when,
            Err(guard) => {
                self.sifted.rejected.push(Rejection { candidate: solution(Vec::new()), guard });
                return Fate::Rejected;
            }
        };
        if let Some(open) = when.iter().find(|formula| parameters(formula).is_empty()) {
            let why = prose![
                "Rippler could not tell whether ",
                open,
                ", so ",
                &candidate.value,
                " may or may not be a root."
            ];
            self.sifted.obstacle.get_or_insert(why);
            return Fate::Undecided;
        }
        // A family that is not taken apart is still right as it stands.
        let may_part = self.budget.remaining() > 0;
        let Some((integer, division)) =
            may_part.then(|| integers::division(candidate, &when, scope)).flatten()
        else {
            let when = integers::with_whole_bounds(when, &candidate.integers, scope);
            self.sifted.solutions.push(solution(when.clone()));
            return Fate::Kept(when);
        };
        let (kept, rejected) = (self.sifted.solutions.len(), self.sifted.rejected.len());
        let parts = division.values(&integer).into_iter();
        let parts = parts
            .map(|value| self.test(integers::part(candidate, &integer, &value, scope)))
            .collect();
        let Division::Members(members) = division else { return Fate::Residues { integer, parts } };
        // Those next to a bound stand for endlessly many beyond it, so they are not listed.
        let failures = self.sifted.rejected.split_off(rejected);
        if self.sifted.solutions.len() == kept && self.sifted.obstacle.is_none() {
            let whole = |guard| Rejection { candidate: solution(Vec::new()), guard };
            self.sifted.rejected.extend(failed_together(&failures, candidate).map(whole));
        }
        Fate::Members { integer, least: *members.start(), parts }
    }
}

/// The guards of a family that no member passes all of, given how some members failed.
fn failed_together(failures: &[Rejection], family: &Candidate) -> Option<Guard> {
    let origin = failures.first()?.guard.origin.clone();
    let is_failed = |guard: &&Guard| {
        let is_on_integer = family.integers.iter().any(|n| guard.formula.contains(n));
        is_on_integer || failures.iter().any(|failure| failure.guard == **guard)
    };
    let failed: Vec<_> =
        family.guards.iter().filter(is_failed).map(|guard| guard.formula.clone()).collect();
    (!failed.is_empty()).then(|| Guard { formula: all_of(failed), origin })
}

/// What the guards ask of the parameters and integers, or a guard that the candidate fails.
fn conditions(candidate: &Candidate, scope: &Scope) -> Result<Vec<Term>, Guard> {
    let (varying, constant): (Vec<_>, Vec<_>) =
        candidate.guards.iter().partition(|g| scope.varies(&g.formula));
    // A condition on the parameters that a guard on the unknown implied was dropped, and putting
    // the value into that guard may hide it. So whether each term is defined is asked again.
    let asked_again = |needs: Vec<Term>| {
        let needs = needs.into_iter().filter(|_| !varying.is_empty());
        needs.map(|formula| Guard { formula, origin: Origin::Domain })
    };
    let constant = constant
        .into_iter()
        .flat_map(|guard| asked_again(domain_of_sides(&guard.formula)).chain([guard.clone()]));
    let guards = constant
        .chain(asked_again(domain(&candidate.value)))
        .chain(varying.iter().copied().cloned());
    let (mut known, mut when) = (scope.constant.clone(), Vec::new());
    for guard in guards {
        let formula =
            condition(&guard.formula.replace_all(&scope.unknown, &candidate.value), &known);
        match truth(&formula) {
            Some(true) => {}
            Some(false) => return Err(guard),
            None => {
                for part in conjuncts(&formula) {
                    known.assume(&part);
                    when.push(part);
                }
            }
        }
    }
    Ok(without_weaker(when, scope))
}

/// The conditions, with `a != 0 and a > 0` as `a > 0`. Only one that is always defined may move up.
fn without_weaker(mut when: Vec<Term>, scope: &Scope) -> Vec<Term> {
    for later in (1..when.len()).rev() {
        if domain(&when[later]).is_empty() {
            let known = scope.constant.with(&when[later]);
            if let Some(weaker) =
                when[..later].iter().position(|own| known.decide(own) == Some(true))
            {
                when[weaker] = when.remove(later);
            }
        }
    }
    when
}

/// Whether two solutions are shown to be one.
fn is_same(left: &Solution, right: &Solution, outside: &Scope) -> bool {
    if left.when != right.when || left.integers != right.integers {
        return false;
    }
    left.value == right.value
        || match outside.constants().compare(&left.value, &right.value) {
            Ok(order) => order.is_eq(),
            Err(_) => {
                let known =
                    left.when.iter().fold(outside.constant.clone(), |all, fact| all.with(fact));
                equal(&left.value, &right.value, &known)
            }
        }
}

fn merged_rejections(mut rejected: Vec<Rejection>, outside: &Scope) -> Vec<Rejection> {
    let mut merged = Vec::new();
    while let Some(guard) = rejected.first().map(|first| first.guard.clone()) {
        let alike =
            rejected.extract_if(.., |other| other.guard == guard).map(|other| other.candidate);
        let mut candidates = families::merged(alike.collect(), outside);
        candidates.dedup();
        merged.extend(
            candidates.into_iter().map(|candidate| Rejection { candidate, guard: guard.clone() }),
        );
    }
    merged
}
