//! The values of the parameters at which a closed form divides by zero.

use crate::hazards::divisors;
use crate::phasors::{is_wave, linearized};
use crate::plan::{Series, offset};
use crate::planner::{Attempt, Planner};
use rippler_algebra::summand::{Combination, Field, Monomial};
use rippler_algebra::{Quotient, call, collected, equal, expand, power, relation, summands};
use rippler_equation as equation;
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

/// How many first values of a count may each get a case.
const MOST_VALUES: i64 = 8;

/// A condition under which the summand can be written more simply.
#[derive(Clone, Debug, PartialEq)]
pub enum Fix {
    /// A parameter has this value.
    Value(Term, Term),
    /// The cosine of an angle is 1 or −1.
    Cosine(Term, i64),
    /// The ratio of a geometric factor is 1.
    Ratio(Quotient),
}

/// Conditions that hold together.
pub type Case = Vec<Fix>;

impl Fix {
    pub fn condition(&self) -> Term {
        match self {
            Fix::Value(name, value) => match value.parts() {
                ("/", [above, below]) if !divisors(value).is_empty() => {
                    relation("=", &(name * below), above)
                }
                _ => relation("=", name, value),
            },
            Fix::Cosine(angle, sign) => relation("=", &call("cos", angle), &Term::integer(*sign)),
            Fix::Ratio(ratio) => relation("=", &ratio.factored(), &Term::integer(1)),
        }
    }

    pub fn applied_to(&self, series: &Series, planner: &Planner) -> Option<Series> {
        let field = planner.field(series);
        match self {
            Fix::Value(name, value) => Series::of(&series.term().substitute_free(name, value)),
            Fix::Cosine(angle, sign) => {
                let linear = linearized(&series.body, Some(&series.index), &field.assumptions);
                let body = linear.as_ref().unwrap_or(&series.body);
                let fixed = without_turns(body, angle, *sign, &field);
                let count = |term: &Term| {
                    term.subterms().filter(|part| is_wave(part, &series.index)).count()
                };
                (count(&fixed) < count(body) || count(body) == 0).then(|| series.with_body(fixed))
            }
            Fix::Ratio(ratio) => {
                let still = |(own, coefficient): (Monomial, Quotient)| {
                    let ratio = if own.ratio == *ratio { Quotient::ONE } else { own.ratio };
                    Combination::term(Monomial { ratio, kernels: own.kernels }, coefficient)
                };
                let terms = field.read(&series.body).ok()?.0.into_iter().map(still);
                Some(series.with_body(
                    field.written(&terms.fold(Combination::ZERO, |all, own| all.plus(&own))),
                ))
            }
        }
    }
}

/// The term without the whole multiples of `angle` in its sines and cosines.
fn without_turns(term: &Term, angle: &Term, sign: i64, field: &Field) -> Term {
    let assumptions = &field.assumptions;
    let inner = match term.parts() {
        ("sin" | "cos", [inner]) => inner,
        ("tan", [x]) => {
            return without_turns(&(call("sin", x) / call("cos", x)), angle, sign, field);
        }
        _ => return term.map_arguments(|part| without_turns(part, angle, sign, field)),
    };
    let start = collected(&inner.substitute_free(&field.name, &Term::integer(0)), assumptions);
    let (mut turns, mut rest) = (Term::integer(0), Term::integer(0));
    for part in summands(&expand(&start, assumptions)).into_iter().chain([inner - start]) {
        match Quotient::read(&(&part / angle), assumptions).map(|count| count.to_term()) {
            Some(count) if assumptions.is_integer(&count) => turns = turns + count,
            _ => rest = rest + part,
        }
    }
    let turned =
        power(&Term::integer(sign), &turns) * term.with_arguments([expand(&rest, assumptions)]);
    collected(&turned, assumptions)
}

impl Planner<'_> {
    /// Cases that between them hold every point at which `result` may lack a value and the series
    /// have one, counting the zeros of the `bases`; and then the conditions for which no such cases were found.
    pub(super) fn singular_cases(
        &self,
        series: &Series,
        result: &Term,
        inequalities: &[Term],
        bases: &[Term],
    ) -> Attempt<(Vec<Case>, Vec<Term>)> {
        let (mut cases, mut unsolved) = (Vec::new(), Vec::new());
        for inequality in inequalities {
            let unproved = || prose!["It gives ", result, ", but only if ", inequality, "."];
            cases.extend(self.breaches(series, inequality).ok_or_else(unproved)?);
        }
        let hazards = [&divisors(result), bases].concat();
        cases.extend(
            self.risky_powers(result).filter_map(|(_, times)| self.first_values(times)).flatten(),
        );
        for hazard in hazards.iter().filter(|hazard| !self.assumptions.is_nonzero(hazard)) {
            if !self.is_pole_at_an_end(series, hazard) {
                let value = Quotient::read(hazard, self.assumptions);
                match value.and_then(|value| self.zeros(series, &value)) {
                    Some(zeros) => cases.extend(zeros),
                    None => unsolved.push(relation("=", hazard, &Term::integer(0))),
                }
            }
        }
        let mut distinct = Vec::new();
        cases
            .into_iter()
            .for_each(|case| distinct.extend((!distinct.contains(&case)).then_some(case)));
        Ok((distinct, unsolved))
    }

    /// The base and the exponent of each power that might be a negative one of 0.
    fn risky_powers<'t>(&self, term: &'t Term) -> impl Iterator<Item = (&'t Term, &'t Term)> {
        term.subterms().filter_map(|part| {
            let ("^", [base, times]) = part.parts() else { return None };
            let is_safe = times.is_numeral()
                || self.assumptions.is_nonzero(base)
                || self.assumptions.is_nonnegative(times);
            (!is_safe).then_some((base, times))
        })
    }

    /// The bases of those whose exponents are negative for more than a few first values.
    pub(super) fn risky_bases(&self, term: &Term) -> Vec<Term> {
        let powers =
            self.risky_powers(term).filter(|(_, times)| self.first_values(times).is_none());
        powers.map(|(base, _)| base.clone()).collect()
    }

    /// The cases in which an inequality between whole numbers, on which a step relied, just fails.
    /// One in a single count fails only at its first values, which the tests try one by one.
    fn breaches(&self, series: &Series, inequality: &Term) -> Option<Vec<Case>> {
        let gap = match inequality.parts() {
            (">=", [above, below]) | ("<=", [below, above]) => above - below,
            (">", [above, below]) | ("<", [below, above]) => offset(&(above - below), -1),
            _ => return None,
        };
        if self.assumptions.is_nonnegative(&gap) || self.first_values(&gap).is_some() {
            return Some(Vec::new());
        }
        let nearest = offset(&gap, 1);
        self.assumptions.is_nonnegative(&nearest).then_some(())?;
        self.zeros(series, &Quotient::read(&nearest, self.assumptions)?)
    }

    /// The cases n = 0, n = 1, … in which an exponent such as n − 2 is negative.
    fn first_values(&self, exponent: &Term) -> Option<Vec<Case>> {
        let value = Quotient::read(exponent, self.assumptions)?;
        let [count] = &value.kernels()[..] else { return None };
        let least = value.root(count)?.as_integer().filter(|least| *least <= MOST_VALUES)?;
        let is_count = count.is_leaf()
            && self.assumptions.is_integer(count)
            && self.assumptions.is_nonnegative(count);
        let cases = (0..least).map(|own| vec![Fix::Value(count.clone(), Term::integer(own))]);
        (is_count && !value.leads_with_minus()).then(|| cases.collect())
    }

    /// Whether the first or last term divides by it too, so that the sum has no value there either.
    fn is_pole_at_an_end(&self, series: &Series, hazard: &Term) -> bool {
        let ends = [&series.from, &series.to].into_iter().flat_map(|end| divisors(&series.at(end)));
        ends.into_iter()
            .any(|own| [own.clone(), -own].iter().any(|own| equal(own, hazard, self.assumptions)))
    }

    fn zeros(&self, series: &Series, value: &Quotient) -> Option<Vec<Case>> {
        if value.is_zero() {
            return Some(vec![Vec::new()]);
        }
        let mut cases = Vec::new();
        for (factor, _) in value.numerator().factors()?.1 {
            if !self.assumptions.is_nonzero(&factor.to_term()) {
                cases.extend(self.zeros_of_factor(series, &factor)?);
            }
        }
        Some(cases)
    }

    fn zeros_of_factor(&self, series: &Series, factor: &Quotient) -> Option<Vec<Case>> {
        let kernels = factor.kernels();
        let leaves = kernels
            .iter()
            .flat_map(Term::subterms)
            .filter(|part| part.is_leaf() && !part.is_numeral());
        let mut names: Vec<&Term> =
            leaves.filter(|name| !matches!(name.name().as_str(), "e" | "pi")).collect();
        names.sort_by_key(|name| self.assumptions.is_integer(name));
        let by_kernel = |kernel: &Term| match kernel.parts() {
            ("sin" | "cos", [angle]) => self.zeros_by_angle(series, factor, kernel, angle),
            ("^", [base, times]) if base.is_numeral() || base.name() == "e" => factor
                .root(kernel)?
                .is_one()
                .then(|| self.zeros(series, &Quotient::read(times, self.assumptions)?))?,
            _ => None,
        };
        (names.iter().find_map(|name| self.zeros_by_value(factor, name)))
            .or_else(|| kernels.iter().find_map(by_kernel))
            .or_else(|| self.zeros_by_ratio(series, factor))
            .or_else(|| {
                kernels.iter().find_map(|kernel| self.zeros_by_base(series, factor, kernel))
            })
            .or_else(|| {
                // Whole numbers are left to the test against direct summation, which tries the small
                // ones; and a binomial is zero only at the poles of the summand that gave it.
                let is_curve = kernels.len() > 1 && kernels.iter().all(Term::is_leaf);
                let is_whole =
                    !is_curve && names.iter().all(|name| self.assumptions.is_integer(name));
                (is_whole || factor.to_term().name() == "binom").then(Vec::new)
            })
            .or_else(|| self.zeros_by_solver(factor, names.first()?))
    }

    fn zeros_by_value(&self, factor: &Quotient, name: &Term) -> Option<Vec<Case>> {
        let [constant, slope] = &factor.coefficients(name)?[..] else { return None };
        let is_nonzero = |own: &Quotient| self.assumptions.is_nonzero(&own.to_term());
        let root = factor
            .root(name)
            .filter(|root| !root.has(name) && (is_nonzero(slope) || is_nonzero(constant)))?;
        let case = vec![Fix::Value(name.clone(), root.to_term())];
        match self.assumptions.is_integer(name) && !self.assumptions.is_integer(&root.to_term()) {
            true => root.is_number().then(Vec::new),
            false => Some(vec![case]),
        }
    }

    /// A factor that is linear in a cosine, and has one sign where that is 1 and −1, is zero only there.
    fn zeros_by_angle(
        &self,
        series: &Series,
        factor: &Quotient,
        kernel: &Term,
        angle: &Term,
    ) -> Option<Vec<Case>> {
        let root = factor.root(kernel)?;
        let fix = |angle: &Term, sign| Fix::Cosine(angle.clone(), sign);
        let twice = collected(&(angle + angle), self.assumptions);
        match kernel.name().as_str() {
            _ if !series.body.any(&|part| is_wave(part, &series.index)) => None,
            "sin" if !root.is_zero() => None,
            "sin" if fix(&twice, 1).applied_to(series, self).is_some() => {
                Some(vec![vec![fix(&twice, 1)]])
            }
            "sin" => Some(vec![vec![fix(angle, 1)], vec![fix(angle, -1)]]),
            _ if root.is_zero() => Some(vec![vec![fix(&twice, -1)]]),
            _ => {
                let ends = [1, -1].map(|sign| (sign, factor.substitute(kernel, &sign.into())));
                self.assumptions
                    .is_nonnegative(&(&ends[0].1 * &ends[1].1).factored())
                    .then_some(())?;
                let mut cases = Vec::new();
                for (sign, rest) in ends {
                    let inner = self.zeros(series, &rest)?.into_iter();
                    cases.extend(inner.map(|inner| [vec![fix(angle, sign)], inner].concat()));
                }
                Some(cases)
            }
        }
    }

    fn zeros_by_ratio(&self, series: &Series, factor: &Quotient) -> Option<Vec<Case>> {
        let mut ratios =
            self.field(series).read(&series.body).ok()?.0.into_iter().map(|(own, _)| own.ratio);
        let divides = |ratio: &Quotient| {
            let gap = (ratio - &Quotient::ONE).numerator();
            !gap.is_zero() && gap.over(factor).is_some_and(|rest| rest.denominator().is_one())
        };
        ratios.find(divides).map(|ratio| vec![vec![Fix::Ratio(ratio)]])
    }

    /// A whole power is 1 or −1 only if its base is, or its exponent is 0.
    fn zeros_by_base(
        &self,
        series: &Series,
        factor: &Quotient,
        kernel: &Term,
    ) -> Option<Vec<Case>> {
        let ("^", [base, times]) = kernel.parts() else { return None };
        let is_unit = matches!(factor.root(kernel)?.as_integer(), Some(1 | -1));
        let parts = [offset(base, -1), offset(base, 1), times.clone()];
        let zeros =
            parts.iter().map(|part| self.zeros(series, &Quotient::read(part, self.assumptions)?));
        is_unit.then(|| zeros.collect::<Option<Vec<_>>>())?.map(|cases| cases.concat())
    }

    fn zeros_by_solver(&self, factor: &Quotient, name: &Term) -> Option<Vec<Case>> {
        let zero = relation("=", &factor.to_term(), &Term::integer(0));
        let solved = equation::solve(&zero, name, self.assumptions, self.budget);
        let cases = solved.solutions.iter().map(|root| {
            let is_plain =
                root.integers.is_empty() && root.when.is_empty() && !root.value.contains(name);
            is_plain.then(|| vec![Fix::Value(name.clone(), root.value.clone())])
        });
        solved.obstacle.is_none().then(|| cases.collect())?
    }
}
