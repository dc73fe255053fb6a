//! Equations with the unknown in exponents.

use super::change_of_unknown::{self, new_unknown};
use super::logarithmic;
use super::polynomial::written;
use crate::goal::{
    Goal, bindings, equals_zero, has_minus, multiple, split_rational, sum_of_summands,
};
use crate::moves::Move;
use crate::scope::Summand;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rippler_algebra::{Point, Rational, call, multiplicands, power, product_of, sum_of, summands};
use rippler_kernel::check::equation::RuleSet;
use rippler_kernel::derivation::equation::parameters;
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;
use std::cmp::Ordering;
use std::collections::BTreeMap;

const MOST_DEGREE: u64 = 60;
const LARGEST_TRIAL_DIVISOR: u32 = 1_000;

fn is_exponential(goal: &Goal, term: &Term) -> bool {
    matches!(term.parts(), ("^", [_, exponent]) if goal.varies(exponent))
}

/// Two products of powers are equal where their logarithms are.
pub fn take_logarithms<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    goal.offenders().iter().any(|offender| is_exponential(goal, offender)).then_some(())?;
    let rule = RuleSet::Removal.rule("logarithms")?;
    let is_product = |side: &Term| summands(side).len() == 1;
    let as_written = goal.equation.arguments().iter().all(is_product).then(|| {
        let instance = goal.instance(&rule, bindings([("U", goal.left()), ("V", goal.right())]))?;
        Some((Term::integer(1), instance))
    });
    let rearranged = || {
        let [first, second] = goal.summands() else { return None };
        let sign = Term::integer(if has_minus(&first.coefficient) { -1 } else { 1 });
        let side = |summand: &Summand, sign: &Term| {
            multiple(&goal.simplify(&(sign * &summand.coefficient)), &summand.varying)
        };
        let values = bindings([("U", &side(first, &sign)), ("V", &side(second, &-&sign))]);
        Some((sign, goal.instance(&rule, values)?))
    };
    let Some((sign, instance)) = as_written.flatten().or_else(rearranged) else {
        let rule = RuleSet::Removal.rule("power-is-one")?;
        return Some(
            goal.begin().apply("Function swapping", goal.first_instance(&[rule], goal.equation)?),
        );
    };
    let taken = goal.begin().scale("Simplification", instance.left(), sign);
    logarithmic::by_laws(goal, taken.apply("Taking logarithms", instance))
}

/// How fast a product of powers grows: for each prime or other base, its exponent over the part
/// of the exponents that varies.
#[derive(Clone, Default)]
struct Rate(BTreeMap<Term, Rational>);

impl Rate {
    fn add(&mut self, other: &Rate, times: &Rational) {
        for (base, exponent) in &other.0 {
            *self.0.entry(base.clone()).or_insert_with(Rational::zero) += exponent * times;
        }
        self.0.retain(|_, exponent| !exponent.is_zero());
    }

    fn of_base(base: &Term) -> Option<Rate> {
        let Some(number) = base.as_rational() else {
            return Some(Rate([(base.clone(), Rational::one())].into()));
        };
        let mut rate = Rate::default();
        for (whole, sign) in [(number.numer(), 1), (number.denom(), -1)] {
            let mut rest = whole.to_u64().filter(|rest| *rest > 0)?;
            for divisor in (2..=LARGEST_TRIAL_DIVISOR).map(u64::from).chain([0]) {
                let divisor = if divisor == 0 { rest } else { divisor };
                while rest > 1 && rest % divisor == 0 {
                    rest /= divisor;
                    let prime = Rate([(Term::integer(divisor), Rational::one())].into());
                    rate.add(&prime, &Rational::from_integer(sign.into()));
                }
            }
        }
        Some(rate)
    }

    /// The number that `unit` must be multiplied by to give this rate.
    fn over(&self, unit: &Rate) -> Option<Rational> {
        let (base, exponent) = unit.0.first_key_value()?;
        let times = self.0.get(base).map_or(Rational::zero(), |own| own / exponent);
        let mut rest = self.clone();
        rest.add(unit, &-&times);
        rest.0.is_empty().then_some(times)
    }

    /// A power with this rate.
    fn power(&self, goal: &Goal, varying: &Term) -> Term {
        let common = common_measure(self.0.values());
        let factors =
            self.0.iter().map(|(base, own)| power(base, &Term::rational(&(own / &common))));
        let exponent = goal.simplify(&(Term::rational(&common) * varying));
        power(&goal.simplify(&product_of(factors)), &exponent)
    }

    fn is_falling(&self) -> bool {
        // A base with a parameter in it is taken to be more than 1. Either way would be right.
        let logarithm = |(base, exponent): (&Term, &Rational)| {
            let base = if parameters(base).is_empty() { base.clone() } else { Term::integer(2) };
            Term::rational(exponent) * call("ln", &base)
        };
        Point::default().sign(&sum_of(self.0.iter().map(logarithm))).is_ok_and(Ordering::is_lt)
    }
}

/// The greatest number of which all are whole multiples.
pub fn common_measure<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Rational {
    numbers.into_iter().fold(Rational::zero(), |measure, number| {
        Rational::new(measure.numer().gcd(number.numer()), measure.denom().lcm(number.denom()))
    })
}

/// Each summand as a coefficient and a rate, and the part of the exponents that varies.
fn rates(goal: &Goal) -> Option<(Vec<(Term, Rate)>, Term)> {
    let (mut terms, mut shared) = (Vec::new(), None::<Term>);
    for summand in goal.summands() {
        let (mut coefficient, mut rate) = (summand.coefficient.clone(), Rate::default());
        for factor in multiplicands(&summand.varying) {
            let (base, exponent) = match factor.parts() {
                ("^", [base, exponent]) => (base.clone(), exponent.clone()),
                ("/", [_, below]) if below.name() == "^" => {
                    (below.arguments()[0].clone(), -&below.arguments()[1])
                }
                _ => return None,
            };
            if goal.varies(&base) || !goal.scope.known.is_positive(&base) {
                return None;
            }
            let (varying, constant): (Vec<_>, Vec<_>) = goal
                .scope
                .summands(&exponent)
                .into_iter()
                .partition(|part| goal.varies(&part.varying));
            let (times, _) = split_rational(&varying.first()?.coefficient);
            let varying = goal.simplify(&(sum_of_summands(&varying) / Term::rational(&times)));
            if *shared.get_or_insert_with(|| varying.clone()) != varying {
                return None;
            }
            rate.add(&Rate::of_base(&base)?, &times);
            coefficient = coefficient * power(&base, &sum_of_summands(&constant));
        }
        terms.push((coefficient, rate));
    }
    Some((terms, shared?))
}

/// Writes every exponential as a power of one, after dividing by one of them if need be.
pub fn homogenize<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    goal.offenders().iter().all(|offender| is_exponential(goal, offender)).then_some(())?;
    let (terms, varying) = rates(goal)?;
    let divisors =
        [Rate::default()].into_iter().chain(terms.iter().rev().map(|(_, rate)| rate.clone()));
    let (divisor, unit, degrees) = divisors.take(2).find_map(|divisor| {
        let (unit, degrees) = as_powers(&terms, &divisor)?;
        goal.limit(degrees.iter().all(|degree| degree.unsigned_abs() <= MOST_DEGREE))?;
        Some((divisor, unit, degrees))
    })?;
    let is_quadratic =
        degrees.iter().all(|degree| (0..=2).contains(degree)) && divisor.0.is_empty();
    if let Some(matched) = is_quadratic.then(|| change_of_unknown::by_matching(goal)).flatten() {
        return Some(matched);
    }
    // Multiplying through by a power leaves no negative one.
    let lowest = degrees.iter().copied().min()?.min(0);
    let mut like: BTreeMap<i64, Term> = BTreeMap::new();
    for (degree, (coefficient, _)) in degrees.iter().zip(&terms) {
        let total = like.remove(&(degree - lowest)).unwrap_or(Term::integer(0));
        like.insert(degree - lowest, goal.simplify(&(total + coefficient)));
    }
    let (new, meaning) = (new_unknown(goal), unit.power(goal, &varying));
    let inner = equals_zero(&written(like.into_iter().rev(), &new));
    let mut multiplier = Rate::default();
    multiplier.add(&divisor, &-Rational::one());
    multiplier.add(&unit, &Rational::from_integer((-lowest).into()));
    let (factor, why) = match multiplier.0.is_empty() {
        true => (
            Term::integer(1),
            prose!["Each exponential is a multiple of a power of ", &meaning, "."],
        ),
        false => {
            let factor = multiplier.power(goal, &varying);
            let why = prose![
                "Multiplied by ",
                &factor,
                ", which is never zero, each term is a multiple of a power of ",
                &meaning,
                "."
            ];
            (factor, why)
        }
    };
    let taken = goal
        .begin()
        .scale("Homogenization", inner.replace_all(&new, &meaning), factor)
        .saying("Why", why);
    Some(change_of_unknown::change(taken, &inner, &new, &meaning, None))
}

/// A rate of which each term's, less the divisor's, is a whole multiple; and those multiples.
fn as_powers(terms: &[(Term, Rate)], divisor: &Rate) -> Option<(Rate, Vec<i64>)> {
    let divided = |(_, rate): &(Term, Rate)| {
        let mut rate = rate.clone();
        rate.add(divisor, &-Rational::one());
        rate
    };
    let rates: Vec<_> = terms.iter().map(divided).collect();
    let direction = rates.iter().find(|rate| !rate.0.is_empty())?;
    let multiples: Vec<_> = rates.iter().map(|rate| rate.over(direction)).collect::<Option<_>>()?;
    let measure = common_measure(&multiples).abs();
    let measure = if direction.is_falling() { -measure } else { measure };
    let mut unit = Rate::default();
    unit.add(direction, &measure);
    let degree = |multiple: &Rational| (multiple / &measure).to_i64();
    Some((unit, multiples.iter().map(degree).collect::<Option<_>>()?))
}
