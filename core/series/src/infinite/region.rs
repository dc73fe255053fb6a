//! Guesses where a series converges, and writes that as a textbook would. The kernel decides.

use crate::plan::Series;
use rippler_algebra::form::factors;
use rippler_algebra::growth::{Asymptotics, Growth};
use rippler_algebra::{
    Assumptions, Quotient, all_of, any_of, call, collected, power, relation, simplify, summands,
};
use rippler_kernel::check::series::parameters;
use rippler_logic::term::Term;

pub struct Regions {
    /// The likeliest first. There is at least one.
    pub likely: Vec<Term>,
    /// What holds within the first, apart from its ends.
    pub inside: Vec<Term>,
}

fn has_parameters(term: &Term) -> bool {
    !parameters(term).is_empty()
}

fn is(name: &str, term: &Term, number: i64) -> Term {
    relation(name, term, &Term::integer(number))
}

impl Regions {
    pub fn of(series: &Series, assumptions: &Assumptions) -> Regions {
        let mut within = assumptions.with(&relation(">=", &series.index, &series.from));
        within.declare_integer(&series.index);
        let asymptotics = Asymptotics::new(&series.index, &within);
        let body = collected(&series.body, &within);
        // If it is not known which term of a sum is the largest, each must converge.
        let growths: Vec<Growth> = match asymptotics.growth(&body) {
            _ if series.is_product() => Vec::new(),
            Some(growth) => vec![growth],
            None => summands(&body).iter().filter_map(|part| asymptotics.growth(part)).collect(),
        };
        let mut inside = Vec::new();
        let each =
            growths.iter().map(|growth| region(growth, &asymptotics, assumptions, &mut inside));
        let usual = all_of(each.filter(|region| assumptions.decide(region) != Some(true)));
        let mut likely = vec![usual.clone()];
        // The kernel may not see that a radius such as (√5 − 1)/2 says the same as the ratio does.
        if let [Growth { ratio, .. }] = &growths[..]
            && !inside.is_empty()
        {
            likely.push(is("<", &call("abs", ratio), 1));
        }
        if let [growth] = &growths[..]
            && let Some(vanishes) = zeros(&growth.coefficient, assumptions)
        {
            likely.extend([any_of([usual.clone(), vanishes.clone()]), vanishes]);
        }
        likely
            .extend(["true", "false"].map(Term::leaf).into_iter().filter(|truth| *truth != usual));
        Regions { likely, inside }
    }
}

fn region(
    Growth { tower, ratio, power, .. }: &Growth,
    asymptotics: &Asymptotics,
    assumptions: &Assumptions,
    inside: &mut Vec<Term>,
) -> Term {
    let simple = |formula: Term| simplify(&formula, assumptions);
    let [at_one, at_minus_one] = [-1, 0].map(|bound| simple(is("<", power, bound)));
    match asymptotics.compare_with(tower, 0) {
        Some(order) if order.is_gt() && has_parameters(ratio) => simple(is("=", ratio, 0)),
        Some(order) if order.is_eq() && has_parameters(ratio) => {
            inside.extend([is(">", ratio, -1), is("<", ratio, 1)]);
            let ends = [(-1, at_minus_one), (1, at_one)];
            let is_closed = [0, 1].map(|end| ends[end].1.name() == "true");
            let open = ends.into_iter().filter(|(_, holds)| !holds.is_leaf());
            let open = open.map(|(end, holds)| all_of([simple(is("=", ratio, end)), holds]));
            any_of([interval(ratio, is_closed, assumptions)].into_iter().chain(open))
        }
        Some(order) if order.is_eq() && has_parameters(power) => {
            match collected(ratio, assumptions) {
                ratio if ratio == Term::integer(1) => at_one,
                ratio if ratio == Term::integer(-1) => at_minus_one,
                _ => Term::leaf("true"),
            }
        }
        _ => Term::leaf("true"),
    }
}

/// That the ratio lies between −1 and 1, with each of those ends included or not.
fn interval(ratio: &Term, is_closed: [bool; 2], assumptions: &Assumptions) -> Term {
    let simple = |term: Term| simplify(&term, assumptions);
    // The ratio is a constant times a power of its core.
    let parts = factors(ratio, assumptions).unwrap_or_default();
    let varying: Vec<_> = parts.iter().filter(|(part, _)| has_parameters(part)).collect();
    let (core, times) = match varying[..] {
        [(core, times)] => (core.clone(), i64::from(*times)),
        _ => (ratio.clone(), 1),
    };
    let constant = simple(ratio / power(&core, &Term::integer(times)));
    let radius =
        simple(power(&call("abs", &constant), &(Term::integer(-1) / Term::integer(times))));
    let is_positive = assumptions.is_positive(&constant);
    let [lower, upper] =
        [times % 2 == 0, true].map(|keeps_sign| is_closed[usize::from(keeps_sign == is_positive)]);
    let less = |is_closed| if is_closed { "<=" } else { "<" };
    let more = |is_closed| if is_closed { ">=" } else { ">" };
    let size = collected(&call("abs", &core), assumptions);
    if lower == upper || size == core {
        let bound = relation(if times > 0 { less(upper) } else { more(upper) }, &size, &radius);
        return match (core.parts(), radius.name().as_str()) {
            // A power of a number above 1 is below 1 where its exponent is negative.
            (("exp", [exponent]), "1") => simple(is(bound.name(), exponent, 0)),
            (("^", [base, exponent]), "1")
                if assumptions.decide(&is(">", base, 1)) == Some(true) =>
            {
                simple(is(bound.name(), exponent, 0))
            }
            _ => bound,
        };
    }
    let (name, [low, high]) = solved(&core, [-&radius, radius], assumptions);
    match times > 0 {
        true => all_of([relation(less(lower), &low, &name), relation(less(upper), &name, &high)]),
        false => any_of([relation(less(lower), &name, &low), relation(more(upper), &name, &high)]),
    }
}

/// If the term rises linearly with one name, that name and where the term has each value.
fn solved(term: &Term, values: [Term; 2], assumptions: &Assumptions) -> (Term, [Term; 2]) {
    let linear = || {
        let [(name, _)] = &parameters(term)[..] else { return None };
        let parts = Quotient::read(term, assumptions)?.coefficients(name)?;
        let [start, slope] = &parts[..] else { return None };
        (start.is_number() && slope.is_number() && !slope.leads_with_minus())
            .then(|| (name.clone(), start.to_term(), slope.to_term()))
    };
    let (name, start, slope) =
        linear().unwrap_or((term.clone(), Term::integer(0), Term::integer(1)));
    (name, values.map(|value| simplify(&((value - &start) / &slope), assumptions)))
}

/// Where a coefficient is zero, if it may be.
fn zeros(coefficient: &Term, assumptions: &Assumptions) -> Option<Term> {
    let mut parts = factors(coefficient, assumptions).ok()?;
    parts.retain(|(part, times)| {
        *times > 0 && has_parameters(part) && !assumptions.is_nonzero(part)
    });
    let each = parts.iter().map(|(part, _)| simplify(&is("=", part, 0), assumptions));
    (!parts.is_empty()).then(|| any_of(each))
}
