//! From candidates to roots: testing each against its guards, and writing the rest tidily.

mod angle;
mod families;
mod integers;
mod presentation;

pub use presentation::presented;

use rippler_algebra::{approximate, domain, equal};
use rippler_kernel::check::equation::{Candidate, Scope, condition, parameters, truth};
use rippler_kernel::derivation::equation::{Guard, Origin, Rejection, Solution, conjuncts};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// Testing a candidate costs about this much.
const WORK_PER_CANDIDATE: usize = 20_000;

/// The solutions among the candidates, and those that are rejected.
pub fn sift(
    candidates: Vec<Candidate>,
    outside: &Scope,
    budget: &Budget,
) -> (Vec<Solution>, Vec<Rejection>) {
    let mut sieve = Sieve { outside, budget, solutions: Vec::new(), rejected: Vec::new() };
    candidates.into_iter().for_each(|candidate| sieve.test(candidate));
    let Sieve { solutions, rejected, .. } = sieve;
    let mut distinct: Vec<Solution> = Vec::new();
    for solution in families::merged(solutions, outside) {
        if !distinct.iter().any(|earlier| is_same(earlier, &solution, outside)) {
            distinct.push(solution);
        }
    }
    (distinct, merged_rejections(rejected, outside))
}

struct Sieve<'a> {
    outside: &'a Scope,
    budget: &'a Budget<'a>,
    solutions: Vec<Solution>,
    rejected: Vec<Rejection>,
}

impl Sieve<'_> {
    fn test(&mut self, candidate: Candidate) {
        let scope = self.outside.with_integers(&candidate.integers);
        let solution = |when: Vec<Term>| {
            let value = angle::simplest(&candidate.value, &scope);
            let is_used = |n: &&Term| value.contains(n) || when.iter().any(|c| c.contains(n));
            let integers = candidate.integers.iter().filter(is_used).cloned().collect();
            Solution { value, when, integers }
        };
        let when = match conditions(&candidate, &scope) {
            Ok(when) => when,
            Err(guard) => {
                return self.rejected.push(Rejection { candidate: solution(Vec::new()), guard });
            }
        };
        // A family that cannot be taken apart is still right as it stands.
        let may_part = self.budget.spend(WORK_PER_CANDIDATE).is_ok();
        let parts = may_part.then(|| integers::parts(&candidate, &when, &scope)).flatten();
        let Some(integers::Parts { members, are_all }) = parts else {
            let when = integers::with_whole_bounds(when, &candidate.integers, &scope);
            return self.solutions.push(solution(when));
        };
        let (found, rejected) = (self.solutions.len(), self.rejected.len());
        members.into_iter().for_each(|member| self.test(member));
        if !are_all {
            // Those next to a bound stand for endlessly many beyond it.
            let failure = self.rejected.drain(rejected..).next();
            let failure = failure.filter(|_| self.solutions.len() == found);
            self.rejected.extend(failure.map(|Rejection { guard, .. }| Rejection {
                candidate: solution(Vec::new()),
                guard,
            }));
        }
    }
}

/// What the guards ask of the parameters and integers, or a guard that the candidate fails.
fn conditions(candidate: &Candidate, scope: &Scope) -> Result<Vec<Term>, Guard> {
    let (varying, constant): (Vec<_>, Vec<_>) =
        candidate.guards.iter().partition(|g| scope.varies(&g.formula));
    // A condition on the parameters that a guard on the unknown implied was dropped, and putting
    // the value into that guard may hide it. So whether each term is defined is asked again.
    let defined = |term: &Term| {
        let is_open =
            !matches!(term.name().as_str(), "or" | "and" | "not") && !parameters(term).is_empty();
        let needs = if is_open && !varying.is_empty() { domain(term) } else { Vec::new() };
        needs.into_iter().map(|formula| Guard { formula, origin: Origin::Domain })
    };
    let constant =
        constant.into_iter().flat_map(|guard| defined(&guard.formula).chain([guard.clone()]));
    let (mut known, mut when) = (scope.constant.clone(), Vec::new());
    for guard in constant.chain(defined(&candidate.value)).chain(varying.iter().copied().cloned()) {
        let formula =
            condition(&guard.formula.replace_all(&scope.unknown, &candidate.value), &known);
        match truth(&formula) {
            Some(true) => {}
            Some(false) => return Err(guard),
            None => {
                known.assume(&formula);
                when.extend(conjuncts(&formula));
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

/// Floating point proposes that two solutions are one, and the algebra confirms it.
fn is_same(left: &Solution, right: &Solution, outside: &Scope) -> bool {
    if left.when != right.when || left.integers != right.integers {
        return false;
    }
    let difference = &left.value - &right.value;
    let names = parameters(&difference);
    let gap_at = |signs: u32| {
        let value = |(place, name): (u32, &Term)| {
            let size = if place == 0 { 2.3 } else { 0.7 / f64::from(place) };
            (name.clone(), if signs >> (place % 2) & 1 == 0 { size } else { -size })
        };
        approximate(&difference, &(0..).zip(&names).map(value).collect::<Vec<_>>())
    };
    let mut known = outside.constant.clone();
    left.value == right.value
        || (0..4).find_map(gap_at).is_none_or(|gap| gap.abs() < 1e-9) && {
            left.when.iter().for_each(|formula| known.assume(formula));
            equal(&left.value, &right.value, &known)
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
