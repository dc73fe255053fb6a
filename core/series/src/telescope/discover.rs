//! Discovers an upper difference, one kind of term at a time.

use super::{coefficients, gosper};
use rippler_algebra::summand::{Combination, Family, Field, Monomial, over};
use rippler_algebra::{NoForm, Quotient};

const MOST_ROUNDS: usize = 200;
/// Terms that cancel further apart than this are not looked for.
const FURTHEST: i64 = 6;

/// The summand is Δ`difference` plus the terms that are `left`.
pub struct Discovery {
    pub difference: Combination,
    pub left: Vec<Combination>,
    techniques: Vec<&'static str>,
    /// What Gosper's algorithm said of the last term that it did not sum. It is a decision
    /// procedure, so unless it gave up there is no upper difference.
    refusal: Option<NoForm>,
    /// Whether another technique stopped at a limit.
    pub gave_up: bool,
}

impl Discovery {
    pub fn how(&self) -> String {
        format!("{}.", self.techniques.join(". "))
    }

    pub fn obstacle(&self) -> &'static str {
        match self.refusal {
            Some(NoForm::DoesNotApply) => {
                "By Gosper's algorithm, the summand is not the upper difference of any hypergeometric term."
            }
            Some(NoForm::GaveUp) => {
                "Gosper's algorithm gave up at a limit on size, so there may still be an upper difference."
            }
            None if self.gave_up => {
                "The search for an upper difference gave up at a limit on size."
            }
            None => "No upper difference was found for the summand.",
        }
    }
}

/// Part of an upper difference, and the terms that it is known to leave.
struct Part {
    difference: Combination,
    left: Vec<Combination>,
    technique: &'static str,
}

pub fn discover(field: &Field, summand: &Combination) -> Discovery {
    let (difference, left, techniques) = (Combination::ZERO, Vec::new(), Vec::new());
    let mut found = Discovery { difference, left, techniques, refusal: None, gave_up: false };
    let mut rest = summand.clone();
    for _ in 0..MOST_ROUNDS {
        // Dealing with a term brings in only terms of lower rank.
        let Some(term) = rest.0.iter().rev().max_by_key(|(own, _)| rank(field, own)).cloned()
        else {
            break;
        };
        let kind = rank(field, &term.0).0;
        let part = match kind {
            Class::Hypergeometric => {
                by_gosper(field, &term).inspect_err(|refusal| found.refusal = Some(*refusal))
            }
            Class::Cyclic => by_coefficients(field, &rest),
            Class::Harmonic => by_parts(field, &term),
            Class::Opaque => by_pairing(field, &rest),
        };
        let change = part.as_ref().map_err(|refusal| *refusal).and_then(|part| match kind {
            Class::Hypergeometric => Ok(Combination(vec![term.clone()])),
            _ => field.upper_difference(&part.difference),
        });
        found.gave_up |= matches!(change, Err(NoForm::GaveUp));
        let (Ok(part), Ok(change)) = (part, change) else {
            found.left.push(Combination(vec![term.clone()]));
            rest = rest.minus(&Combination(vec![term]));
            continue;
        };
        rest = rest.minus(&change);
        found.difference = found.difference.plus(&part.difference);
        found.left.extend(part.left);
        if !found.techniques.contains(&part.technique) {
            found.techniques.push(part.technique);
        }
    }
    found.left.extend(rest.terms());
    found
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Hypergeometric,
    /// With Fibonacci numbers, sines or cosines.
    Cyclic,
    Harmonic,
    /// With logarithms, roots or unknown functions.
    Opaque,
}

/// Its class, and then its degree in harmonic numbers.
fn rank(field: &Field, monomial: &Monomial) -> (Class, i64) {
    monomial.kernels.iter().fold((Class::Hypergeometric, 0), |(class, degree), &(number, times)| {
        let own = match field.kernel(number).family {
            Family::Gamma => Class::Hypergeometric,
            Family::Fibonacci | Family::Circular if times > 0 => Class::Cyclic,
            Family::Harmonic if times > 0 => Class::Harmonic,
            _ => Class::Opaque,
        };
        (class.max(own), degree + if own == Class::Harmonic { times } else { 0 })
    })
}

fn by_gosper(
    field: &Field,
    (monomial, coefficient): &(Monomial, Quotient),
) -> Result<Part, NoForm> {
    let (difference, left) = gosper::with_remainder(field, monomial, coefficient)?;
    let technique = match monomial.is_one() && !coefficient.denominator().has(&field.name) {
        true => "Undetermined coefficients, in a polynomial of one degree more",
        false => "Gosper's algorithm",
    };
    let term = |coefficient| Combination::term(monomial.clone(), coefficient);
    Ok(Part { difference: term(difference), left: left.into_iter().map(term).collect(), technique })
}

fn by_coefficients(field: &Field, rest: &Combination) -> Result<Part, NoForm> {
    let is_cyclic = |(own, _): &&(Monomial, Quotient)| rank(field, own).0 == Class::Cyclic;
    let target = Combination(rest.0.iter().filter(is_cyclic).cloned().collect());
    let difference = coefficients::cyclic_difference(field, &target)?;
    Ok(Part { difference, left: Vec::new(), technique: "Undetermined coefficients" })
}

/// If Δv = u, then u·H differs from Δ(v·H) by terms of lower degree in H.
fn by_parts(field: &Field, (monomial, coefficient): &(Monomial, Quotient)) -> Result<Part, NoForm> {
    let is_harmonic =
        |(number, _): &(usize, i64)| matches!(field.kernel(*number).family, Family::Harmonic);
    let (harmonic, others) = monomial.kernels.iter().copied().partition(is_harmonic);
    let factor = Monomial { ratio: monomial.ratio.clone(), kernels: others };
    let inner = discover(field, &Combination::term(factor, coefficient.clone()));
    if !inner.left.is_empty() {
        return Err(if inner.gave_up { NoForm::GaveUp } else { NoForm::DoesNotApply });
    }
    let harmonic =
        Combination::term(Monomial { kernels: harmonic, ..Monomial::ONE }, Quotient::ONE);
    let outer = anchored(field, &inner.difference, monomial).unwrap_or(inner.difference);
    let difference = field.times(&outer, &harmonic)?;
    Ok(Part { difference, left: Vec::new(), technique: "Summation by parts" })
}

/// The polynomial v, less the constant that would leave v(i + 1)·ΔH with a pole.
fn anchored(field: &Field, outer: &Combination, monomial: &Monomial) -> Option<Combination> {
    let ([(number, _)], polynomial) = (&monomial.kernels[..], outer.rational()?) else {
        return None;
    };
    let argument = field.kernel(*number).arguments.first()?.clone();
    let falls = argument.coefficients(&field.name)?.last()?.leads_with_minus();
    let place = (&argument + &i64::from(falls).into()).root(&field.name)?;
    polynomial.coefficients(&field.name)?;
    let anchored = &polynomial - &polynomial.substitute(&field.name, &place);
    (!anchored.is_lost()).then(|| anchored.into())
}

/// If one term is g(i + k), where g(i) is like another, the difference of g(i) + … + g(i + k − 1)
/// takes it back to that other.
fn by_pairing(field: &Field, rest: &Combination) -> Result<Part, NoForm> {
    let is_opaque = |own: &&Monomial| rank(field, own).0 == Class::Opaque;
    let opaque: Vec<&Monomial> =
        rest.0.iter().map(|(own, _)| own).filter(is_opaque).take(12).collect();
    let start = |own: &&Monomial| Some(Combination::term((*own).clone(), Quotient::ONE));
    let mut moved: Vec<_> = opaque.iter().filter(|_| opaque.len() > 1).map(start).collect();
    for steps in 1..=FURTHEST {
        for (earlier, slot) in opaque.iter().zip(&mut moved) {
            *slot = slot.as_ref().and_then(|term| field.shift(term).ok());
            let Some((later, scale)) =
                slot.as_ref().and_then(|term| term.0.iter().find(|(own, _)| opaque.contains(&own)))
            else {
                continue;
            };
            if later != *earlier {
                let coefficient = field.moved(&over(&rest.coefficient(later), scale)?, -steps);
                let mut term = Combination::term((*earlier).clone(), coefficient);
                let mut difference = term.clone();
                for _ in 1..steps {
                    term = field.shift(&term)?;
                    difference = difference.plus(&term);
                }
                let technique = "Pairing terms that are one function at different indices";
                return Ok(Part { difference, left: Vec::new(), technique });
            }
        }
    }
    Err(NoForm::DoesNotApply)
}
