//! Fertilization with a standard form, after splitting the sum to give it the form's bounds.

use crate::library::Form;
use crate::plan::{Plan, Series, offset, replacing, whole_number};
use crate::planner::{Attempt, Planner};
use rippler_algebra::{collected, relation};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Position, Substitution, Term};

/// No more terms than this are split off one by one.
const MOST_TERMS: i64 = 4;

/// An instance of a standard form.
pub struct Instance {
    substitution: Substitution,
    series: Series,
    /// Its conditions that are not known to hold.
    provisos: Vec<Term>,
}

/// How a series is made of instances of a form.
pub struct Split {
    whole: Instance,
    /// The start of `whole` that the series lacks, if that is too long to be written out.
    excess: Option<Instance>,
    /// Single terms, each with whether it is to be added.
    terms: Vec<(Term, bool)>,
}

impl Planner<'_> {
    /// Replaces the sum at `place`, whose body is an instance of the form's, by its value.
    pub(super) fn fertilize(
        &self,
        plan: &mut Plan,
        range: &Series,
        place: &Position,
        form: &Form,
        substitution: &Substitution,
    ) -> Attempt {
        let series = range.with_body(substitution.apply(form.parts()[0]));
        let Split { whole, excess, terms } = self.split(&series, form, substitution)?;
        let mut parts = whole.series.term();
        let mut places = vec![(Position::root(), whole)];
        let excess_term = excess.as_ref().map(|excess| (excess.series.term(), false));
        let mut excess = excess;
        for (term, is_added) in excess_term.into_iter().chain(terms) {
            parts = if is_added { parts + term } else { parts - term };
            places.iter_mut().for_each(|(place, _)| place.0.insert(0, 0));
            places.extend(excess.take().map(|excess| (Position::root().child(1), excess)));
        }
        if parts != series.term() {
            let step =
                replacing(&plan.derivation, "split bounds", Inference::Identity, place, parts);
            let Series { from, to, .. } = &places[0].1.series;
            plan.push(
                step.remark("Why", prose!["The standard form runs from ", from, " to ", to, "."]),
            );
        }
        for (below, Instance { substitution, provisos, .. }) in places {
            let value = substitution.apply(form.value());
            let instantiation = Prose::from(&substitution);
            let inference = Inference::Fertilize { form: form.equation.clone(), substitution };
            let mut step =
                replacing(&plan.derivation, "fertilize", inference, &place.join(&below), value);
            step.conditions = provisos;
            let step = step.remark("Standard form", Prose::from(&form.equation));
            plan.push(step.remark("Instantiation", instantiation));
        }
        Ok(())
    }

    pub(super) fn split(
        &self,
        series: &Series,
        form: &Form,
        substitution: &Substitution,
    ) -> Attempt<Split> {
        let whole = self.instance(series, form, substitution)?;
        let own = whole.series.clone();
        let unfit = || prose!["The bounds do not fit the standard form ", own.term(), "."];
        let mut split = Split { whole, excess: None, terms: Vec::new() };
        match self.gap(&series.from, &own.from) {
            Some(gap) => split.terms.extend(between(series, &own.from, gap, false)),
            None if self.vanishes_between(
                series,
                &offset(&own.from, -1),
                &offset(&series.from, -1),
            ) => {}
            None if self.assumptions.is_nonnegative(&(&series.from - &own.from)) => {
                let last = collected(&offset(&series.from, -1), self.assumptions);
                let start = series.between(own.from.clone(), last);
                let excess = self.instance(&start, form, substitution)?;
                split.excess = Some(Some(excess).filter(|e| e.series == start).ok_or_else(unfit)?);
            }
            None => return Err(unfit()),
        }
        match self.gap(&series.to, &own.to) {
            Some(gap) => split.terms.extend(between(series, &offset(&own.to, 1), gap, true)),
            None if self.vanishes_between(series, &own.to, &series.to) => {}
            None => return Err(unfit()),
        }
        Ok(split)
    }

    /// The form, with the bounds of the series wherever its own are still open.
    fn instance(&self, series: &Series, form: &Form, known: &Substitution) -> Attempt<Instance> {
        let [body, _, from, to] = form.parts();
        let mut substitution = known.clone();
        for (own, wanted) in [(from, &series.from), (to, &series.to)] {
            let mut extended = substitution.clone();
            if self.fit(own, wanted, &series.index, &mut extended) {
                substitution = extended;
            }
        }
        let named = || prose!["The standard form ", &form.equation];
        if form.equation.variables().iter().any(|name| substitution.get(name).is_none()) {
            return Err(prose![named(), " has a letter that the sum does not fix."]);
        }
        let series = series.between(substitution.apply(from), substitution.apply(to));
        let mut provisos = Vec::new();
        for condition in form.conditions.iter().map(|condition| substitution.apply(condition)) {
            match (self.decide(&condition), condition.name().as_str()) {
                (Some(true), _) => {}
                (None, "!=") => provisos.push(condition),
                _ => return Err(prose![named(), " needs ", condition, "."]),
            }
        }
        // A form whose summand names its last index says nothing of an empty range.
        if to.variables().iter().any(|name| body.variables().contains(name)) {
            let has_terms = relation(">=", &series.to, &series.from);
            if !self.assumptions.is_integer(&series.to) {
                return Err(prose![named(), " needs ", &series.to, " to be a whole number."]);
            }
            provisos.extend((self.decide(&has_terms) != Some(true)).then_some(has_terms));
        }
        Ok(Instance { substitution, series, provisos })
    }

    fn decide(&self, condition: &Term) -> Option<bool> {
        match condition.parts() {
            ("integer", [value]) => Some(self.assumptions.is_integer(value)),
            _ => self.assumptions.decide(condition),
        }
    }

    fn gap(&self, ours: &Term, theirs: &Term) -> Option<i64> {
        let gap = match (whole_number(ours), whole_number(theirs)) {
            _ if ours == theirs => 0,
            (Some(ours), Some(theirs)) => ours - theirs,
            _ => whole_number(&collected(&(ours - theirs), self.assumptions))?,
        };
        (gap.abs() <= MOST_TERMS).then_some(gap)
    }

    /// Whether the terms after the lower of two indices, up to the higher, are all zero.
    fn vanishes_between(&self, series: &Series, one: &Term, other: &Term) -> bool {
        let vanishes = |(lower, upper): (&Term, &Term)| {
            let between = self.within(&series.between(offset(lower, 1), upper.clone()));
            let between = between.with(&relation("<=", &series.index, upper));
            self.assumptions.is_nonnegative(&(upper - lower))
                && collected(&series.body, &between) == Term::integer(0)
        };
        series.body.any(&|part| part.name() == "binom")
            && [(one, other), (other, one)].into_iter().any(vanishes)
    }
}

/// The `count` terms from `start` on; or, with the other sign, those before it.
fn between(series: &Series, start: &Term, count: i64, is_added: bool) -> Vec<(Term, bool)> {
    let term = |step| (series.at(&offset(start, step)), is_added == (count > 0));
    (count.min(0)..count.max(0)).map(term).collect()
}
