//! Difference matching is syntactic. Where a summand is a standard form only up to the order of its
//! factors, the laws of powers or a shift of the index, this writes it so that a match exists.

use crate::library::Form;
use crate::plan::{Plan, Series, offset, whole_number};
use crate::planner::{Goal, Planner};
use rippler_algebra::summand::{Combination, Family, Field, Monomial};
use rippler_algebra::{Quotient, collected, power, simplify, sum_of};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Substitution, Term};

impl<'a> Planner<'a> {
    /// Restates the plan's last line, and gives it with the form that it now matches. A summand of
    /// several terms is multiplied out only if it is a cubic at most, or for a reader who `insists`.
    pub(super) fn arrange(
        &self,
        plan: &mut Plan,
        goal: &Goal,
        forms: &[&'a Form],
        insists: bool,
    ) -> Option<(Series, &'a Form)> {
        let (field, summand) = goal.summand().ok()?;
        if let Some(constant) = summand.rational().filter(|value| !value.has(&field.name)) {
            let series = goal.series.with_body(constant.factored());
            let form = forms.iter().find(|form| form.is_constant())?;
            plan.restate("simplify", series.term(), "The summand is constant.".into());
            return Some((series, form));
        }
        let powers = summand.rational().and_then(|value| value.coefficients(&field.name));
        let is_cubic = powers.is_some_and(|powers| powers.len() <= 4);
        let insists = insists || is_cubic;
        let summand = &if insists { by_powers(field, summand) } else { summand.clone() };
        if summand.0.len() > 1 && !insists {
            return None;
        }
        if let Some(found) = self.rearranged(plan, goal.series, field, summand, forms) {
            return Some(found);
        }
        let (shifted, change) = self.shifted(goal.series, field, summand)?;
        let why = prose!["Put ", change, " for ", &shifted.index, ", and move the bounds to suit."];
        plan.restate("shift index", shifted.term(), why);
        let goal = Goal::new(*self, &shifted);
        let (field, summand) = goal.summand().ok()?;
        self.rearranged(plan, &shifted, field, summand, forms)
    }

    /// A geometric series such as that of a·rⁱ⁻¹ from 1, with the index that makes it start at a·r⁰.
    pub(super) fn as_powers_from_zero(&self, goal: &Goal) -> Option<Series> {
        let Series { body, index, from, to, .. } = goal.series;
        let [(monomial, coefficient)] = &goal.summand().ok()?.1.0[..] else { return None };
        let first = whole_number(from)
            .filter(|_| monomial.kernels.is_empty() && !coefficient.has(index))?;
        let shifted = collected(&goal.series.at(&offset(index, first)), self.assumptions);
        (shifted.size() < collected(body, self.assumptions).size()).then(|| {
            goal.series.with_body(shifted).between(Term::integer(0), self.moved(to, -first))
        })
    }

    fn rearranged(
        &self,
        plan: &mut Plan,
        series: &Series,
        field: &Field,
        summand: &Combination,
        forms: &[&'a Form],
    ) -> Option<(Series, &'a Form)> {
        let (number, arranged, form) =
            summand.0.iter().enumerate().find_map(|(number, term)| {
                let (constant, factors) = factors(field, term)?;
                let (form, core) = forms.iter().find_map(|form| {
                    let core = |known: &Substitution| {
                        let core = known.apply(form.parts()[0]);
                        self.split(&series.with_body(core.clone()), form, known).ok().map(|_| core)
                    };
                    let index = &series.index;
                    let is_alike = form.factors.len() == factors.len() && !factors.is_empty();
                    is_alike
                        .then(|| {
                            self.fit_factors(
                                &form.factors,
                                &factors,
                                index,
                                &form.indexed_by(index),
                                &core,
                            )
                        })?
                        .map(|core| (*form, core))
                })?;
                Some((
                    number,
                    if constant.is_one() { core } else { constant.factored() * core },
                    form,
                ))
            })?;
        let mut others = summand.clone();
        others.0.remove(number);
        let others = others.0.into_iter().map(|term| field.written(&Combination(vec![term])));
        let series = series.with_body(sum_of([arranged].into_iter().chain(others)));
        plan.restate(
            if summand.0.len() > 1 { "multiply out" } else { "rearrange" },
            series.term(),
            prose!["To bring out ", &form.equation.arguments()[0], "."],
        );
        Some((series, form))
    }

    /// Pairs each wanted factor with one of ours, in the first order that `finish` accepts.
    fn fit_factors(
        &self,
        wanted: &[Term],
        ours: &[Term],
        index: &Term,
        known: &Substitution,
        finish: &dyn Fn(&Substitution) -> Option<Term>,
    ) -> Option<Term> {
        let Some((first, rest)) = wanted.split_first() else { return finish(known) };
        let mut alike = (0..ours.len()).filter(|&number| {
            first.same_head(&ours[number]) || (first.is_leaf() && ours[number].is_leaf())
        });
        alike.find_map(|number| {
            let (mut extended, mut others) = (known.clone(), ours.to_vec());
            self.fit(first, &others.remove(number), index, &mut extended).then_some(())?;
            self.fit_factors(rest, &others, index, &extended, finish)
        })
    }

    /// Matches, solving for a variable where the pattern is arithmetic: `I + K` fits `i - 1`.
    pub(crate) fn fit(
        &self,
        pattern: &Term,
        term: &Term,
        index: &Term,
        substitution: &mut Substitution,
    ) -> bool {
        if pattern.is_variable() && substitution.get(pattern.name()).is_none() {
            return !term.has_free(index) && substitution.bind(pattern.name(), term);
        }
        if !pattern.is_leaf() && !matches!(pattern.name().as_str(), "+" | "-" | "*") {
            let mut pairs = pattern.arguments().iter().zip(term.arguments());
            return pattern.same_head(term)
                && pairs.all(|(pattern, term)| self.fit(pattern, term, index, substitution));
        }
        let mut open = pattern.variables();
        open.retain(|name| substitution.get(name).is_none());
        let gap =
            |known: &Substitution| Quotient::read(&(known.apply(pattern) - term), self.assumptions);
        match &open[..] {
            [] if substitution.apply(pattern) == *term => true,
            [] if pattern.is_leaf() && term.is_leaf() => false,
            [] => gap(substitution).is_some_and(|gap| gap.is_zero()),
            [name] => {
                let (unknown, mut known) = (Term::leaf("?unknown"), substitution.clone());
                known.bind(name, &unknown);
                let value = gap(&known).and_then(|gap| gap.root(&unknown));
                value.is_some_and(|value| {
                    !value.has(index) && substitution.bind(name, &value.to_term())
                })
            }
            _ => false,
        }
    }

    /// The series with a plain index below its binomial, in its logarithm or in its denominator;
    /// and what was put for the index.
    fn shifted(
        &self,
        series: &Series,
        field: &Field,
        summand: &Combination,
    ) -> Option<(Series, Term)> {
        let [(monomial, coefficient)] = &summand.0[..] else { return None };
        let in_kernel = monomial.kernels.iter().find_map(|&(number, _)| {
            let kernel = field.kernel(number);
            let is_shifted = matches!(kernel.family, Family::Gamma | Family::Logarithm);
            kernel.arguments.last().filter(|_| is_shifted).cloned()
        });
        let place = in_kernel.or_else(|| {
            let monic = field.monic(&coefficient.denominator()).ok()?.1;
            let last = monic.to_term().substitute_free(&series.index, &series.to);
            Some(if self.assumptions.is_negative(&last) { -&monic } else { monic })
        })?;
        let [start, rate] = <[Quotient; 2]>::try_from(place.coefficients(&series.index)?).ok()?;
        let (start, index) = (start.to_term(), &series.index);
        let tidy = |term: Term| simplify(&term, self.assumptions);
        let (change, from, to) = match rate.as_integer()? {
            _ if !self.assumptions.is_integer(&start) => return None,
            1 if place != *field.index() => {
                (index - &start, &series.from + &start, &series.to + &start)
            }
            -1 => (&start - index, &start - &series.to, &start - &series.from),
            _ => return None,
        };
        let change = tidy(change);
        let shifted = series.with_body(tidy(series.at(&change)));
        Some((shifted.between(tidy(from), tidy(to)), change))
    }
}

/// A term as a constant and factors that hold the index, if its rational part is a power of the
/// index or the reciprocal of a linear term.
fn factors(
    field: &Field,
    (monomial, coefficient): &(Monomial, Quotient),
) -> Option<(Quotient, Vec<Term>)> {
    let (index, one) = (&field.name, Term::integer(1));
    let raised = |base: Term, times: i64| match times.abs() {
        1 => base,
        times => power(&base, &Term::integer(times)),
    };
    let (above, below) = (coefficient.numerator().coefficients(index)?, coefficient.denominator());
    let (last, lower) = above.split_last()?;
    let (leading, linear) = field.monic(&below).ok()?;
    let start = Some(&linear - field.index()).filter(|start| !start.is_zero()).map(|s| s.to_term());
    let mut factors = match (lower.len(), linear.coefficients(index)?.len()) {
        (0, 1) => Vec::new(),
        (0, 2) => vec![&one / sum_of([index.clone()].into_iter().chain(start))],
        (degree, 1) if lower.iter().all(Quotient::is_zero) => {
            vec![raised(index.clone(), degree as i64)]
        }
        _ => return None,
    };
    for &(number, times) in &monomial.kernels {
        let factor = raised(field.kernel(number).term.clone(), times);
        factors.push(if times < 0 { &one / factor } else { factor });
    }
    factors.extend((!monomial.ratio.is_one()).then(|| power(&monomial.ratio.factored(), index)));
    Some((last.over(&leading)?, factors))
}

/// The summand with a term of its own for each power of the index, highest first.
fn by_powers(field: &Field, summand: &Combination) -> Combination {
    let split = |(monomial, coefficient): &(Monomial, Quotient)| {
        let Some(coefficients) = coefficient.coefficients(&field.name) else {
            return vec![(monomial.clone(), coefficient.clone())];
        };
        let powers =
            std::iter::successors(Some(Quotient::from(1)), |power| Some(power * field.index()));
        let terms = coefficients.iter().zip(powers).filter(|(own, _)| !own.is_zero());
        let mut terms: Vec<_> =
            terms.map(|(own, power)| (monomial.clone(), own * &power)).collect();
        terms.reverse();
        terms
    };
    Combination(summand.0.iter().flat_map(split).collect())
}
