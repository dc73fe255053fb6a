//! Writing an expression as a term, in the order in which a textbook would.

use super::build::{call, power, sum_of};
use super::expression::{Expression, Power};
use super::number::Number;
use rippler_logic::term::Term;
use std::cmp::Reverse;

/// These follow a bracket: (n + 1)θ.
const ANGLES: [&str; 4] = ["theta", "alpha", "beta", "phi"];

impl Expression {
    pub fn to_term(&self) -> Term {
        match self {
            Expression::Number(number) => number.to_term(),
            Expression::Name(name) => Term::leaf(name.clone()),
            Expression::Call(name, arguments) => {
                let arguments = arguments.iter().map(Expression::to_term);
                Term::new(name.clone(), arguments.collect::<Box<[_]>>())
            }
            Expression::Product(coefficient, powers) => product(coefficient, powers),
            Expression::Sum(_) => {
                let mut terms = self.ordered_terms();
                let is_positive = |term: &&Expression| term.coefficient().is_positive();
                // 1 - x, not -x + 1; but -b + √(b² - 4ac).
                if let [first, second] = terms[..]
                    && first.is_root_of_sum() != second.is_root_of_sum()
                    && terms.iter().any(|term| !term.is_root_of_sum() && term.number().is_none())
                {
                    terms.sort_by_key(|term| term.is_root_of_sum());
                } else if let Some(place) = terms.iter().position(is_positive)
                    && terms.iter().copied().filter(is_positive).count() == 1
                {
                    terms[..=place].rotate_right(1);
                }
                sum_of(terms.into_iter().map(Expression::to_term))
            }
        }
    }

    fn is_root_of_sum(&self) -> bool {
        let is_root = |(base, times): &Power| base.is_sum() && *times == Expression::HALF;
        matches!(self, Expression::Product(_, powers) if powers.iter().any(is_root))
    }

    /// Whether the summand of highest degree has a minus sign. In b² - 4ac that is b².
    pub fn leads_with_minus(&self) -> bool {
        let negatives = self.terms().iter().filter(|term| term.coefficient().is_negative()).count();
        if negatives == 0 || negatives == self.terms().len() {
            return negatives > 0;
        }
        let terms = self.ordered_terms();
        let highest = terms.iter().take_while(|term| term.degrees() == terms[0].degrees());
        let leading =
            highest.min_by_key(|term| term.powers().iter().filter(|p| !is_constant(p)).count());
        leading.is_some_and(|term| term.coefficient().is_negative())
    }

    /// Highest degree first; but 1 + √2, and 1 + ln 2.
    fn ordered_terms(&self) -> Vec<&Expression> {
        let mut terms: Vec<_> = self.terms().iter().collect();
        if !self.is_constant() {
            terms.sort_by_cached_key(|term| {
                let powers = term.powers().into_iter().filter(|power| !is_constant(power));
                let spelling: Vec<_> = powers.map(|(base, times)| (base, Reverse(times))).collect();
                (Reverse(term.degrees()), spelling.is_empty(), spelling)
            });
        }
        terms
    }

    /// In halves: the degree in letters that usually vary, then that in all letters. A symbolic
    /// exponent counts as a high one.
    fn degrees(&self) -> (i64, i64) {
        match self {
            _ if self.is_constant() => (0, 0),
            Expression::Name(name) => {
                let varies = matches!(name.as_str(), "i" | "n" | "t" | "u" | "x" | "y" | "z");
                (2 * i64::from(varies), 2)
            }
            Expression::Call(_, parts) | Expression::Sum(parts) => {
                let (varying, all) = parts.iter().map(Self::degrees).max().unwrap_or_default();
                if self.is_sum() { (varying, all) } else { (varying.min(2), all.min(2)) }
            }
            _ => self.powers().iter().fold((0, 0), |(varying, all), (base, exponent)| {
                let (degrees, times) = match exponent.number() {
                    Some(times) => (base.degrees(), times.to_f64()),
                    None => {
                        let rate = exponent.split_constant().1.coefficient().to_f64();
                        (exponent.degrees(), 50.0 * rate)
                    }
                };
                let add = |total: i64, own: i64| total.saturating_add((own as f64 * times) as i64);
                (add(varying, degrees.0), add(all, degrees.1))
            }),
        }
    }
}

fn is_constant((base, exponent): &Power) -> bool {
    base.is_constant() && exponent.is_constant()
}

fn product(coefficient: &Number, powers: &[Power]) -> Term {
    let mut numbers = [coefficient.numerator().abs(), coefficient.denominator()];
    // The roots of a quadratic are written alike: (-3 + √17)/2 and (-3 - √17)/2.
    if let [(sum, one)] = powers
        && let [Expression::Number(_), surd] = sum.terms()
        && one.is_one()
        && numbers[0].is_one()
        && !numbers[1].is_one()
        && surd.is_surd()
    {
        let above = if coefficient.is_negative() { sum.negated() } else { sum.clone() };
        return sum_of(above.terms().iter().map(Expression::to_term)) / numbers[1].to_term();
    }
    let mut sides = [Vec::new(), Vec::new()];
    let mut powers: Vec<_> = powers.iter().collect();
    powers.sort_by_cached_key(|power| rank(power));
    for (base, exponent) in powers {
        let is_number = base.number().is_some_and(|number| !number.is_zero());
        let divides = match exponent.number() {
            Some(times) => times.is_negative(),
            None => is_number && exponent.split_constant().1.looks_negative(),
        };
        let exponent = if divides { exponent.negated() } else { exponent.clone() };
        let side = usize::from(divides);
        sides[side].push(absorbing(base, &exponent, &mut numbers, side));
    }
    for (side, number) in sides.iter_mut().zip(&numbers) {
        if !number.is_one() {
            side.insert(0, number.to_term());
        }
    }
    let [mut above, below] = sides;
    if above.is_empty() {
        above.push(Term::leaf("1"));
    }
    if coefficient.is_negative() {
        above[0] = -&above[0];
    }
    let sides = [above, below].map(|side| side.into_iter().reduce(|left, right| left * right));
    sides
        .into_iter()
        .flatten()
        .reduce(|above, below| above / below)
        .unwrap_or_else(|| Term::leaf("1"))
}

/// Writes a power, taking in a coefficient that is a power of the same base: 2·2ⁿ is 2ⁿ⁺¹.
fn absorbing(
    base: &Expression,
    exponent: &Expression,
    numbers: &mut [Number; 2],
    side: usize,
) -> Term {
    if let Some(root) = base.number().filter(|root| root.is_integer() && **root > Number::ONE)
        && let (constant, rest) = exponent.split_constant()
        && !rest.is_zero()
    {
        for (place, direction) in [(side, 1), (1 - side, -1)] {
            let times = (libm::log(numbers[place].to_f64()) / libm::log(root.to_f64())).round();
            if times >= 1.0 && root.pow(&(times as i64).into()).as_ref() == Ok(&numbers[place]) {
                numbers[place] = Number::ONE;
                let constant = &constant + &(times as i64 * direction).into();
                let shift = (!constant.is_zero()).then(|| constant.to_term());
                return power(&base.to_term(), &sum_of([rest.to_term()].into_iter().chain(shift)));
            }
        }
    }
    match exponent.number() {
        Some(Number::Small(1, 1)) => base.to_term(),
        Some(Number::Small(1, 2)) => call("sqrt", &base.to_term()),
        Some(Number::Small(1, 3)) if base.number().is_some_and(Number::is_positive) => {
            call("cbrt", &base.to_term())
        }
        _ => power(&base.to_term(), &exponent.to_term()),
    }
}

/// Signs, surds and π come first; then letters, brackets, exponentials, roots and functions.
fn rank((base, exponent): &Power) -> (u8, usize, Number) {
    let class = match (base, exponent.number()) {
        _ if *base == Expression::MINUS_ONE => 0,
        (Expression::Number(_), Some(_)) => 1,
        (_, Some(_)) if *base == Expression::PI => 2,
        (_, None) => 5,
        (_, Some(times)) if !times.is_integer() => 6,
        (Expression::Name(name), _) if ANGLES.contains(&name.as_str()) => 5,
        (Expression::Name(_), _) => 3,
        (Expression::Call(name, _), _) if name == "sin" => 7,
        (Expression::Call(..), _) => 8,
        _ => 4,
    };
    (class, base.size(), if base.is_sum() { base.split_constant().0 } else { Number::ZERO })
}
