//! Summing by a standard series: shift the index, ripple the constant out, and fertilize.

use super::working::Working;
use crate::library::Form;
use crate::plan::{Series, offset, whole_number};
use crate::planner::{Goal, Planner};
use rippler_algebra::summand::{Combination, Field};
use rippler_algebra::{Quotient, call, collected, power, product_of, simplify, sum_of, tidy};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Position, Substitution, Term};

/// The greatest shift of the index, and the most terms that are set apart.
const FURTHEST: i64 = 12;

/// The term at any index is `constant` times that of the form at an index greater by `shift`.
struct Fit<'a> {
    form: &'a Form,
    substitution: Substitution,
    constant: Quotient,
    shift: Term,
    /// How far the first term then lies beyond the form's first.
    lead: i64,
}

impl<'a> Planner<'a> {
    /// Does nothing unless the sum at `place` is a multiple of a standard series.
    pub(super) fn by_standard_series(
        &self,
        working: &mut Working,
        place: &Position,
        series: &Series,
    ) -> Option<()> {
        let Fit { form, substitution, constant, shift, lead } = self.standard_series(series)?;
        let (mut place, mut series) = (place.clone(), series.clone());
        if lead < 0 {
            let why = prose!["The standard series has no place for the first terms."];
            (place, series) = self.move_start(working, &place, &series, -lead, why);
        }
        let [body, _, from, to] = form.parts().map(|part| substitution.apply(part));
        let core = series.with_body(body).between(offset(&from, lead.max(0)), to);
        let whole = match constant.is_one() {
            true => core.clone(),
            false => core.with_body(constant.factored() * &core.body),
        };
        if whole != series {
            let change = collected(&(&series.index - &shift), self.assumptions);
            let (by, why) = match change == series.index {
                true => ("rearrange", prose!["To bring out ", &form.equation.arguments()[0], "."]),
                false => (
                    "shift index",
                    prose!["Put ", change, " for ", &series.index, ", and move the start to suit."],
                ),
            };
            working.replace(by, Inference::Reindex(shift), &place, whole.term(), [("Why", why)]);
        }
        if whole != core {
            let matches = self.matches_against_sum(&whole, &core).ok()?.into_iter();
            let mut ripples = matches.map(|found| self.ripple(found, &self.library.linear));
            let ripple = ripples.find(|ripple| ripple.place().is_some())?;
            ripple.record(&mut working.derivation, &place);
            place = place.join(ripple.place()?);
        }
        if lead > 0 {
            let why = prose!["The standard series starts at ", &from, "."];
            place = self.move_start(working, &place, &core, -lead, why).0;
        }
        let needs = form.conditions.iter().map(|need| substitution.apply(need));
        let region = match form.conditions.is_empty() {
            true => None,
            false => Some(("It converges where", Prose::joined(needs, " and "))),
        };
        let remarks = [
            ("Standard series", Prose::from(&form.equation)),
            ("Instantiation", (&substitution).into()),
        ];
        let value = substitution.apply(form.value());
        let inference = Inference::Fertilize { form: form.equation.clone(), substitution };
        working.replace("fertilize", inference, &place, value, remarks.into_iter().chain(region));
        Some(())
    }

    /// Starts the sum at `place` so many steps later, or earlier, and says where it then stands.
    fn move_start(
        &self,
        working: &mut Working,
        place: &Position,
        series: &Series,
        steps: i64,
        why: Prose,
    ) -> (Position, Series) {
        let moved = series.between(self.moved(&series.from, steps), series.to.clone());
        let between =
            (steps.min(0)..steps.max(0)).map(|step| series.at(&offset(&series.from, step)));
        let between = between.map(|term| if steps < 0 { -term } else { term });
        let mut terms: Vec<Term> = between.map(|term| collected(&term, self.assumptions)).collect();
        terms.retain(|term| *term != Term::integer(0));
        let inner = place.join(&vec![0; terms.len()]);
        let new = sum_of([moved.term()].into_iter().chain(terms));
        working.replace("split bounds", Inference::MoveStart, place, new, [("Why", why)]);
        (inner, moved)
    }

    fn standard_series(&self, series: &Series) -> Option<Fit<'a>> {
        let goal = Goal::new(*self, series);
        let (field, summand) = goal.summand().ok()?;
        let [(monomial, _)] = &summand.0[..] else { return None };
        let has_kernels = |form: &Form| {
            form.parts()[0].any(&|part| matches!(part.name().as_str(), "!" | "binom" | "harmonic"))
        };
        let mut forms = self
            .library
            .series
            .iter()
            .filter(|form| has_kernels(form) != monomial.kernels.is_empty());
        forms.find_map(|form| {
            let aligning = collected(&(form.parts()[2] - &series.from), self.assumptions);
            let leads = (0..=FURTHEST).flat_map(|lead| [lead, -lead]).skip(1);
            let mut leads = leads.filter(|lead| *lead == 0 || whole_number(&aligning).is_some());
            leads.find_map(|lead| self.fitted(form, field, summand, offset(&aligning, lead), lead))
        })
    }

    fn fitted(
        &self,
        form: &'a Form,
        field: &Field,
        summand: &Combination,
        shift: Term,
        lead: i64,
    ) -> Option<Fit<'a>> {
        let (body, variable) = (form.parts()[0], Term::leaf("X"));
        let quotient = |value: &Term| {
            let theirs = body
                .replace_all(&variable, value)
                .replace_all(form.parts()[1], &(&field.name + &shift));
            let theirs = field.raised(&field.read(&theirs).ok()?, -1).ok()?;
            let [(monomial, constant)] = &field.times(summand, &theirs).ok()?.0[..] else {
                return None;
            };
            (monomial.kernels.is_empty() && !constant.has(&field.name))
                .then(|| (constant.clone(), monomial.ratio.clone()))
        };
        let (mut constant, mut ratio) = quotient(&Term::integer(1))?;
        let mut substitution = form.indexed_by(&field.name);
        if body.contains(&variable) {
            let is_plain_power = body.contains(&power(&variable, form.parts()[1]));
            let value = if is_plain_power { ratio.factored() } else { self.square_root(&ratio)? };
            (constant, ratio) = quotient(&value)?;
            substitution.bind(variable.name(), &value);
        }
        let may_hold =
            |need: &Term| self.assumptions.decide(&substitution.apply(need)) != Some(false);
        (ratio.is_one() && form.conditions.iter().all(may_hold)).then_some(Fit {
            form,
            substitution,
            constant,
            shift,
            lead,
        })
    }

    /// Some real number whose square this is.
    fn square_root(&self, value: &Quotient) -> Option<Term> {
        let (number, factors) = value.factors()?;
        let halved = factors.iter().map(|(factor, times)| match times % 2 {
            0 => factor.raised(times / 2).map(|root| root.factored()),
            _ => None,
        });
        let root = |value: &Quotient| {
            let square = value.factored();
            self.assumptions
                .is_positive(&square)
                .then(|| simplify(&call("sqrt", &square), self.assumptions))
        };
        let parts: Option<Vec<Term>> = [root(&number)].into_iter().chain(halved).collect();
        parts.map(|parts| tidy(&product_of(parts), self.assumptions)).or_else(|| root(value))
    }
}
