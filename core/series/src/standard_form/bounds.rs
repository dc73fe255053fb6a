//! Fertilization with a standard form, after splitting the sum to give it the form's bounds.
//!
//! Against a form that runs from 0 to N, the sum from 2 to n is the form's sum less the terms at 0
//! and 1. The sum from m to n is the form's sum less another instance of it, from 0 to m − 1.

use crate::library::Form;
use crate::plan::{Plan, Series, offset, replacing, whole_number};
use crate::planner::{Attempt, Planner};
use rippler_algebra::{collected, relation};
use rippler_kernel::derivation::series::Inference;
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::term::{Position, Substitution, Term};

/// No more terms than this are split off one by one.
const MOST_TERMS: i64 = 4;

/// An instance of a standard form.
struct Instance {
    substitution: Substitution,
    series: Series,
    /// Its conditions that are not known to hold.
    provisos: Vec<Term>,
}

/// A term that one range has and the other lacks.
enum Correction {
    Add(Term),
    Subtract(Term),
}

/// A series written as `whole` − `excess` ± each correction.
pub struct Split {
    whole: Instance,
    /// The start of `whole` that the series lacks, if that is too long to be written out.
    excess: Option<Instance>,
    corrections: Vec<Correction>,
}

impl Split {
    fn term(&self) -> Term {
        let sums = match &self.excess {
            Some(excess) => self.whole.series.term() - excess.series.term(),
            None => self.whole.series.term(),
        };
        self.corrections.iter().fold(sums, |total, correction| match correction {
            Correction::Add(term) => total + term,
            Correction::Subtract(term) => total - term,
        })
    }

    /// Each instance, with its place in [`Split::term`].
    fn instances(self) -> Vec<(Position, Instance)> {
        let sums = Position(vec![0; self.corrections.len()]);
        match self.excess {
            Some(excess) => vec![(sums.child(0), self.whole), (sums.child(1), excess)],
            None => vec![(sums, self.whole)],
        }
    }
}

impl Instance {
    fn fertilizing(self, form: &Form, derivation: &Derivation, place: &Position) -> Step {
        let Instance { substitution, provisos, .. } = self;
        let (value, instantiation) = (substitution.apply(form.value()), Prose::from(&substitution));
        let inference = Inference::Fertilize { form: form.equation.clone(), substitution };
        Step { conditions: provisos, ..replacing(derivation, "fertilize", inference, place, value) }
            .remark("Standard form", Prose::from(&form.equation))
            .remark("Instantiation", instantiation)
    }
}

impl Planner<'_> {
    /// Replaces the sum at `place`, whose body is an instance of the form's, by its value.
    pub(crate) fn fertilize(
        &self,
        plan: &mut Plan,
        range: &Series,
        place: &Position,
        form: &Form,
        substitution: &Substitution,
    ) -> Attempt {
        let series = range.with_body(substitution.apply(form.parts()[0]));
        let fitting = |form| {
            let split = self.split(&series, form, substitution).ok()?;
            (split.whole.series == series).then_some((form, split))
        };
        // A variant whose value has cases is a last resort.
        let variant = |has_cases| {
            let variants = form.variants.iter();
            variants.filter(|it| (it.value().name() == "if") == has_cases).find_map(fitting)
        };
        let (form, split) = match variant(false) {
            Some(variant) => variant,
            None => (self.split(&series, form, substitution).map(|split| (form, split)))
                .or_else(|reason| variant(true).ok_or(reason))?,
        };
        if split.term() != series.term() {
            let Series { from, to, .. } = &split.whole.series;
            let is_bare = split.corrections.is_empty() && split.excess.is_none();
            let zeros = if is_bare { " The terms that this adds or drops are zero." } else { "" };
            let why = prose!["The standard form runs from ", from, " to ", to, ".", zeros];
            let step = replacing(
                &plan.derivation,
                "split bounds",
                Inference::Identity,
                place,
                split.term(),
            );
            plan.push(step.remark("Why", why));
        }
        for (below, instance) in split.instances() {
            plan.push(instance.fertilizing(form, &plan.derivation, &place.join(&below)));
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
        let standard = &whole.series;
        let unfit = || prose!["The bounds do not fit the standard form ", standard.term(), "."];

        // A factor that is split off might be zero, so a product must have the form's own bounds.
        if series.is_product() && standard != series {
            return Err(unfit());
        }

        // Ranges are compared by the index just before each starts, and by the last of each.
        let (before_ours, before_standard) = (offset(&series.from, -1), offset(&standard.from, -1));
        let (mut corrections, mut excess) = (Vec::new(), None);
        if let Some(gap) = self.small_gap(&series.from, &standard.from) {
            let terms = terms_between(series, standard.from.clone(), gap);
            corrections.extend(terms.map(if gap > 0 {
                Correction::Subtract
            } else {
                Correction::Add
            }));
        } else if !self.vanishes_between(series, &before_standard, &before_ours) {
            let last = collected(&before_ours, self.assumptions);
            let start = series.between(standard.from.clone(), last);
            if !self.assumptions.is_nonnegative(&start.length()) {
                return Err(unfit());
            }
            let instance = self.instance(&start, form, substitution)?;
            excess = Some((instance.series == start).then_some(instance).ok_or_else(unfit)?);
        }

        if let Some(gap) = self.small_gap(&series.to, &standard.to) {
            let terms = terms_between(series, offset(&standard.to, 1), gap);
            corrections.extend(terms.map(if gap > 0 {
                Correction::Add
            } else {
                Correction::Subtract
            }));
        } else if !self.vanishes_between(series, &standard.to, &series.to) {
            return Err(unfit());
        }
        corrections.retain(|(Correction::Add(term) | Correction::Subtract(term))| {
            collected(term, self.assumptions) != Term::integer(0)
        });
        Ok(Split { whole, excess, corrections })
    }

    /// The form, with the bounds of the series wherever its own are still open.
    fn instance(&self, series: &Series, form: &Form, known: &Substitution) -> Attempt<Instance> {
        let [_, _, from, to] = form.parts();
        let mut substitution = known.clone();
        for (pattern, bound) in [(from, &series.from), (to, &series.to)] {
            let mut extended = substitution.clone();
            if self.fit(pattern, bound, &series.index, &mut extended) {
                substitution = extended;
            }
        }
        let lacks = |what: Prose| prose!["The standard form ", &form.equation, what];
        if form.equation.variables().iter().any(|name| substitution.get(name).is_none()) {
            return Err(lacks(" has a letter that the sum does not fix.".into()));
        }
        let series = series.between(substitution.apply(from), substitution.apply(to));
        let provisos = self.provisos(&series, form, &substitution).map_err(lacks)?;
        Ok(Instance { substitution, series, provisos })
    }

    /// The conditions that are left to be special cases, or else what the form needs and lacks.
    fn provisos(&self, series: &Series, form: &Form, values: &Substitution) -> Attempt<Vec<Term>> {
        let mut provisos = Vec::new();
        for condition in form.conditions.iter().map(|condition| values.apply(condition)) {
            match condition.parts() {
                ("integer", [value]) if self.assumptions.is_integer(value) => {}
                (relation, _) => match self.assumptions.decide(&condition) {
                    Some(true) => {}
                    None if relation == "!=" => provisos.push(condition),
                    _ => return Err(prose![" needs ", condition, "."]),
                },
            }
        }
        // A form whose summand names its last index says nothing of an empty range.
        let [body, _, _, to] = form.parts();
        if to.variables().iter().any(|name| body.variables().contains(name)) {
            if !self.assumptions.is_integer(&series.to) {
                return Err(prose![" needs ", &series.to, " to be a whole number."]);
            }
            let has_terms = relation(">=", &series.to, &series.from);
            if self.assumptions.decide(&has_terms) != Some(true) {
                provisos.push(has_terms);
            }
        }
        Ok(provisos)
    }

    /// `ours` − `theirs`, if that is so few terms that they can be written out.
    fn small_gap(&self, ours: &Term, theirs: &Term) -> Option<i64> {
        let gap = match ours == theirs {
            true => 0,
            false => whole_number(&collected(&(ours - theirs), self.assumptions))?,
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

/// The terms at the `gap` indices from `start` on, or just before it if the gap is negative.
fn terms_between(series: &Series, start: Term, gap: i64) -> impl Iterator<Item = Term> {
    (gap.min(0)..gap.max(0)).map(move |step| series.at(&offset(&start, step)))
}
