//! The tests of convergence. Each reads its answer from how the terms grow.

use super::{with_any_index, with_first_terms};
use crate::check::series::case::Case;
use crate::check::series::parameters;
use crate::check::{Flaw, require};
use crate::derivation::series::Series;
use rippler_algebra::form::coefficients;
use rippler_algebra::growth::{Asymptotics, Fit, Growth};
use rippler_algebra::{Assumptions, all_of, call, collected, multiplicands, product_of, relation};
use rippler_logic::term::Term;
use std::cmp::Ordering::{Equal, Greater, Less};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// From some index on, every term is zero.
    Zeros,
    /// The terms do not tend to zero.
    Terms,
    /// The size of the ratio of consecutive terms tends to more than 1, or to less.
    Ratio,
    /// The terms are at most a multiple of those of a convergent geometric series.
    Geometric,
    /// The terms are like those of Σ iᵖ, perhaps but for a power of ln i that makes no difference.
    Power,
    /// The terms are like those of Σ ln(i)ˢ/i.
    Integral,
    /// The terms alternate in sign, and fall in size to zero.
    Alternating,
}

/// What a test says of the series where some conditions hold.
#[derive(Clone, Debug)]
pub struct Finding {
    pub conditions: Vec<Term>,
    pub converges: bool,
    pub test: Test,
    pub growth: Growth,
}

/// What may divide a case, in the order in which that is tried.
#[derive(Clone, Copy)]
enum Divider {
    Ratio,
    Power,
    Coefficient,
}

/// Findings that cover the cases, and that all say `converges`.
pub fn throughout(series: &Series, cases: &[Case], converges: bool) -> Result<Vec<Finding>, Flaw> {
    let mut findings = Vec::new();
    for case in cases {
        require(!series.is_product(), "there are no tests for products")?;
        let dividers = [Divider::Ratio, Divider::Power, Divider::Coefficient];
        survey(series, case, &[], &dividers, &mut findings)?;
    }
    let agree = findings.iter().all(|finding| finding.converges == converges);
    require(agree, "a test contradicts the region of convergence").map(|()| findings)
}

/// Cases that cover this one, in which the ratio of the terms is known to lie between −1 and 1, or
/// else where it does lie.
pub fn by_ratio(series: &Series, case: &Case) -> Vec<Case> {
    let parts = with_any_index(series, case).and_then(|(index, within)| {
        let term = collected(&within.put(&series.at(&index)), within.assumptions());
        let asymptotics = Asymptotics::new(&index, within.assumptions());
        Some(Divider::Ratio.parts(&asymptotics, &asymptotics.growth(&term)?))
    });
    match parts.filter(|parts| !parts.is_empty()) {
        Some(parts) => parts.iter().flat_map(|part| case.supposing(part)).collect(),
        None => vec![case.clone()],
    }
}

fn survey(
    series: &Series,
    case: &Case,
    conditions: &[Term],
    dividers: &[Divider],
    findings: &mut Vec<Finding>,
) -> Result<(), Flaw> {
    let undecided = || Flaw("no test decides whether it converges".into());
    let Some((index, within)) =
        with_first_terms(series, case).and_then(|it| with_any_index(series, &it))
    else {
        return Ok(());
    };
    let assumptions = within.assumptions();
    let term = collected(&within.put(&series.at(&index)), assumptions);
    let asymptotics = Asymptotics::new(&index, assumptions);
    let growth = asymptotics.growth(&term).ok_or_else(undecided)?;
    let verdict = verdict(&asymptotics, &growth, assumptions)
        .or_else(|| keeps_waving(&term, &index, assumptions).then_some((Test::Terms, false)));

    for (place, divider) in dividers.iter().enumerate() {
        let parts = match divider {
            Divider::Coefficient if verdict.is_some() => Vec::new(),
            _ => divider.parts(&asymptotics, &growth),
        };
        for part in &parts {
            for narrower in case.supposing(part) {
                let conditions = [conditions, std::slice::from_ref(part)].concat();
                survey(series, &narrower, &conditions, &dividers[place + 1..], findings)?;
            }
        }
        if !parts.is_empty() {
            return Ok(());
        }
    }
    let (test, converges) = verdict.ok_or_else(undecided)?;
    let values = case.values().iter().filter(|(name, _)| series.term().has_free(name));
    let values = values.map(|(name, value)| relation("=", name, value));
    let open = conditions.iter().filter(|fact| !parameters(&case.put(fact)).is_empty());
    let conditions = values.chain(open.cloned()).collect();
    findings.push(Finding { conditions, converges, test, growth });
    Ok(())
}

impl Divider {
    /// Formulas of which one must hold. There are none if no parameter makes a difference here.
    fn parts(self, asymptotics: &Asymptotics, growth: &Growth) -> Vec<Term> {
        let each = |term: &Term, relations: &[(&str, i64)]| -> Vec<Term> {
            let is = |&(name, number): &(&str, i64)| relation(name, term, &Term::integer(number));
            relations.iter().filter(|_| !parameters(term).is_empty()).map(is).collect()
        };
        let Growth { coefficient, ratio, power, .. } = growth;
        let is_ratio = |number| asymptotics.compare_with(ratio, number) == Some(Equal);
        match (self, asymptotics.compare_with(&growth.tower, 0)) {
            (Divider::Ratio, Some(Greater)) => each(ratio, &[("=", 0), ("!=", 0)]),
            (Divider::Ratio, Some(Equal)) => {
                let between = each(ratio, &[(">", -1), ("<", 1)]);
                let between = (!between.is_empty()).then(|| all_of(between));
                let others = each(ratio, &[("<", -1), ("=", -1), ("=", 1), (">", 1)]);
                between.into_iter().chain(others).collect()
            }
            (Divider::Power, Some(Equal)) if is_ratio(1) => {
                each(power, &[("<", -1), ("=", -1), (">", -1)])
            }
            (Divider::Power, Some(Equal)) if is_ratio(-1) => {
                each(power, &[("<", 0), ("=", 0), (">", 0)])
            }
            (Divider::Coefficient, _) => each(coefficient, &[("=", 0), ("!=", 0)]),
            _ => Vec::new(),
        }
    }
}

/// A test, and whether it shows convergence.
fn verdict(
    asymptotics: &Asymptotics,
    growth: &Growth,
    assumptions: &Assumptions,
) -> Option<(Test, bool)> {
    let Growth { coefficient, tower, ratio, power, logarithms, fit } = growth;
    let compared = |term, number| asymptotics.compare_with(term, number);
    // Only then are the terms no smaller than their scale says.
    let is_sharp = *fit != Fit::Bound && assumptions.is_nonzero(coefficient);
    let geometric = match compared(tower, 0)? {
        _ if compared(ratio, 0) == Some(Equal) => return Some((Test::Zeros, true)),
        Equal => asymptotics.compare_sizes(ratio, &Term::integer(1))?,
        Greater if !assumptions.is_nonzero(ratio) => return None,
        by_tower => by_tower,
    };
    match geometric {
        Less => return Some((if is_sharp { Test::Ratio } else { Test::Geometric }, true)),
        Greater => return is_sharp.then_some((Test::Ratio, false)),
        Equal => {}
    }
    let absolutely = compared(power, -1).and_then(|order| match order {
        Equal if compared(logarithms, 0) == Some(Equal) => Some((Test::Power, false)),
        Equal => Some((Test::Integral, compared(logarithms, -1)?.is_lt())),
        _ => Some((Test::Power, order.is_lt())),
    });
    match (absolutely, asymptotics.trend(growth)) {
        (Some((_, true)), _) => absolutely,
        (_, Some(Equal | Greater)) => is_sharp.then_some((Test::Terms, false)),
        (_, Some(Less)) if compared(ratio, -1) == Some(Equal) => {
            (*fit == Fit::Smooth).then_some((Test::Alternating, true))
        }
        _ => absolutely.filter(|_| is_sharp && compared(ratio, 1) == Some(Equal)),
    }
}

/// Whether it is sin(a·i + b) or its cosine, times what does not tend to 0. Unless sin a is 0, two
/// consecutive values of the wave cannot both be small.
fn keeps_waving(term: &Term, index: &Term, assumptions: &Assumptions) -> bool {
    let is_wave =
        |part: &Term| matches!(part.name().as_str(), "sin" | "cos") && part.has_free(index);
    let (waves, others): (Vec<Term>, _) = multiplicands(term).into_iter().partition(is_wave);
    let [wave] = &waves[..] else { return false };
    let angle = coefficients(&wave.arguments()[0], index, assumptions).unwrap_or_default();
    let asymptotics = Asymptotics::new(index, assumptions);
    let stays_large = |rest: Growth| {
        matches!(
            verdict(&asymptotics, &rest, assumptions),
            Some((Test::Terms | Test::Ratio, false))
        )
    };
    matches!(&angle[..], [_, slope] if assumptions.is_nonzero(&call("sin", slope)))
        && asymptotics.growth(&product_of(others)).is_some_and(stays_large)
}
