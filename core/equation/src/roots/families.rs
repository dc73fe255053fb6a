//! Merging the families of periodic roots.

use crate::goal::split_rational;
use crate::scope::Scope;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use rippler_algebra::form::coefficients;
use rippler_algebra::{Rational, expand, multiplicands, simplify, sum_of, summands, tidy};
use rippler_kernel::derivation::equation::Solution;
use rippler_logic::term::Term;

/// Families are left as they are if their common period holds more members than this.
const MOST_MEMBERS: usize = 1_000;

/// `shift + (phase + period·n)·π`.
#[derive(Clone)]
struct Family {
    shift: Term,
    phase: Rational,
    period: Rational,
    integer: Term,
    when: Vec<Term>,
}

pub fn merged(solutions: Vec<Solution>, outside: &Scope) -> Vec<Solution> {
    let (mut merged, mut families) = (Vec::new(), Vec::new());
    for solution in solutions {
        match Family::of(&solution, outside) {
            Some(family) => families.push(family),
            None => merged.push(solution),
        }
    }
    while let Some(first) = families.first().cloned() {
        let is_alike = |other: &mut Family| other.shift == first.shift && other.when == first.when;
        let alike: Vec<_> = families.extract_if(.., is_alike).collect();
        let fewest = fewest(&alike).filter(|fewest| fewest.len() <= alike.len()).unwrap_or(alike);
        merged.extend(fewest.iter().map(|family| family.solution(outside)));
    }
    merged
}

pub fn multiple_of_pi(term: &Term) -> Option<Rational> {
    let (number, rest) = split_rational(term);
    (multiplicands(&rest) == [Term::leaf("pi")]).then_some(number)
}

impl Family {
    fn of(solution: &Solution, outside: &Scope) -> Option<Family> {
        let [integer] = &solution.integers[..] else { return None };
        if solution.when.iter().any(|formula| formula.contains(integer)) {
            return None;
        }
        let [first, step] = &coefficients(&solution.value, integer, &outside.constant).ok()?[..]
        else {
            return None;
        };
        let period = multiple_of_pi(step)?.abs();
        let (turns, rest): (Vec<_>, Vec<_>) = summands(&expand(first, &outside.constant))
            .into_iter()
            .partition(|s| multiple_of_pi(s).is_some());
        let phase = turns.iter().filter_map(multiple_of_pi).sum();
        Some(Family {
            shift: sum_of(rest),
            phase,
            period,
            integer: integer.clone(),
            when: solution.when.clone(),
        })
    }

    /// Starts from the member whose phase is nearest to zero.
    fn solution(&self, outside: &Scope) -> Solution {
        let (pi, half) = (Term::leaf("pi"), Rational::new(1.into(), 2.into()));
        let phase = &self.phase - (&self.phase / &self.period - half).ceil() * &self.period;
        let first = Term::rational(&phase) * &pi + &self.shift;
        let first = match phase.is_zero() {
            true => tidy(&first, &outside.constant),
            false => simplify(&first, &outside.constant),
        };
        let step =
            simplify(&(Term::rational(&self.period) * pi * &self.integer), &outside.constant);
        let value = if first.name() == "0" { step } else { first + step };
        Solution { value, when: self.when.clone(), integers: vec![self.integer.clone()] }
    }
}

/// The same numbers in few families: the densest that fit, without any that the others cover.
fn fewest(families: &[Family]) -> Option<Vec<Family>> {
    let first = families.first().filter(|_| families.len() > 1)?;
    let whole = families.iter().fold(first.period.clone(), |all, Family { period, .. }| {
        Rational::new(all.numer().lcm(period.numer()), all.denom().gcd(period.denom()))
    });
    let reduced = |phase: Rational| &phase - (&phase / &whole).floor() * &whole;
    let members = |phase: &Rational, period: &Rational| {
        let count = (&whole / period).to_usize().filter(|count| *count <= MOST_MEMBERS)?;
        Some(
            (0..count)
                .map(|k| reduced(phase + period * Rational::from_integer(k.into())))
                .collect::<Vec<_>>(),
        )
    };
    let all: Vec<_> =
        families.iter().map(|f| members(&f.phase, &f.period)).collect::<Option<_>>()?;
    let mut all = all.concat();
    all.sort();
    all.dedup();
    (all.len() <= MOST_MEMBERS / 10).then_some(())?;
    let mut chosen: Vec<(Family, Vec<Rational>)> = Vec::new();
    for count in (1..=all.len()).rev() {
        let period = &whole / Rational::from_integer(count.into());
        for phase in all.iter().take_while(|phase| **phase < period) {
            if all.binary_search(&reduced(phase + &period)).is_err() {
                continue;
            }
            let own = members(phase, &period)?;
            let is_new =
                |member: &Rational| !chosen.iter().any(|(_, taken)| taken.contains(member));
            if own.iter().all(|member| all.binary_search(member).is_ok()) && own.iter().any(is_new)
            {
                chosen.push((
                    Family { phase: phase.clone(), period: period.clone(), ..first.clone() },
                    own,
                ));
            }
        }
    }
    Some(chosen.into_iter().map(|(family, _)| family).collect())
}
