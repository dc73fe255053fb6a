//! Where the methods meet the difference matcher and the ripple engine.

use super::library::Form;
use super::plan::{Matching, Series};
use super::planner::{Attempt, Planner};
use rippler_kernel::derivation::series::Operation;
use rippler_kernel::derivation::{Derivation, Inference, Prose, Step, prose};
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Annotated, Position, Substitution, Term};
use rippler_rippling::matching::difference::{Query, Variables};
use rippler_rippling::ripple::{BlockedFront, Ripple, Rippling, WaveRules};

/// The work allowed to one difference match, and to one ripple.
const SEARCH: u64 = 200_000;
/// Later matches hide more, and have never been seen to ripple where these do not.
pub const MOST_MATCHES: usize = 4;

pub const GAVE_UP: &str = "Difference matching or rippling reached its limit, and gave up.";

/// A difference match of a sum against a given.
#[derive(Clone, Debug)]
pub struct Match<'a> {
    pub form: Option<&'a Form>,
    pub term: Annotated,
    pub substitution: Substitution,
    /// The instance of the given that is the skeleton.
    pub skeleton: Term,
}

type Matches<'a> = Result<Vec<Match<'a>>, Exhausted>;

/// A match, and what rippling makes of it.
pub struct Alternative<'a> {
    pub found: Match<'a>,
    pub ripple: Ripple,
}

impl Match<'_> {
    pub fn choice(&self) -> (Option<String>, Term) {
        (self.form.map(|form| form.name.to_string()), self.term.to_term())
    }
}

impl Alternative<'_> {
    /// Where the given stands, if the ripple got it there.
    pub fn place(&self) -> Option<&Position> {
        self.ripple.fertilization.instances.first().map(|instance| &instance.place)
    }

    /// Adds the match and its ripple to a derivation whose last line has the sum at `place`.
    pub fn record(&self, derivation: &mut Derivation, place: &Position) {
        let Match { form, term, substitution, skeleton } = &self.found;
        let against = match form {
            Some(form) => prose!["The standard form ", &form.equation, ", with ", substitution],
            None => Prose::from(skeleton),
        };
        let matched = Step::new("difference match", Inference::Annotate, term.to_term());
        let matched = (!term.is_plain()).then(|| matched.remark("Against", against));
        let context = derivation.last().erase();
        let ripples = self.ripple.moves.iter().flat_map(|ripple| ripple.steps());
        derivation.steps.extend(matched.into_iter().chain(ripples).map(|step| Step {
            after: context.replace_at(place, step.after),
            place: place.join(&step.place),
            ..step
        }));
        derivation.givens.push(skeleton.clone());
    }
}

impl<'a> Planner<'a> {
    /// The best matches against a standard form. Its bounds are seen to afterwards.
    pub fn matches_against_form(&self, goal: &Series, form: &'a Form) -> Matches<'a> {
        if !form.may_match(&goal.body) {
            return Ok(Vec::new());
        }
        // The goal's own capitals are parameters, and must not be taken for the form's variables.
        let is_plain = goal.index.is_ground() && goal.from.is_ground() && goal.to.is_ground();
        let index = if is_plain { goal.index.clone() } else { Term::fresh("i", &[&goal.term()]) };
        let pattern = form.indexed_by(&index).apply(form.parts()[0]);
        let zero = Term::integer(0);
        // A form's variables cannot hold the index of a product, so both are matched as sums.
        let as_sum = Series { operation: Operation::Sum, ..goal.clone() };
        let over = |body| Series {
            body,
            index: index.clone(),
            ..as_sum.between(zero.clone(), zero.clone())
        };
        let (ours, theirs) = match is_plain {
            true => (as_sum.term(), as_sum.with_body(pattern).term()),
            false => (over(goal.at(&index)).term(), over(pattern).term()),
        };
        let query = Query::new(&ours, &theirs, Variables::OfInstance);
        let matches = query.matches(&self.budget.share(SEARCH))?;
        let each = matches.iter().take(MOST_MATCHES).map(|found| {
            let mut substitution = found.substitution;
            substitution.bind(form.parts()[1].name(), &goal.index);
            let skeleton = goal.with_body(substitution.apply(form.parts()[0])).term();
            let term = annotated_like(&goal.term(), &found.term);
            Match { form: Some(form), term, substitution, skeleton }
        });
        Ok(each.collect())
    }

    pub fn matches_against_sum(&self, goal: &Series, given: &Series) -> Matches<'a> {
        let (goal, skeleton) = (goal.term(), given.term());
        let query = Query::new(&goal, &skeleton, Variables::Wildcards);
        let matches = query.matches(&self.budget.share(SEARCH))?;
        let each = matches.iter().take(MOST_MATCHES).map(|found| Match {
            form: None,
            term: found.term,
            substitution: found.substitution,
            skeleton: skeleton.clone(),
        });
        Ok(each.collect())
    }

    pub fn ripple(&self, found: Match<'a>, rules: &WaveRules) -> Alternative<'a> {
        let ripple = self.toward(&found, rules, |rippling| rippling.search(&found.term));
        Alternative { found, ripple }
    }

    fn toward<T>(&self, found: &Match, rules: &WaveRules, task: impl FnOnce(Rippling) -> T) -> T {
        let judge = &|condition: &Term, _: &Term, _: &[usize]| {
            self.assumptions.decide(condition) == Some(true)
        };
        let (givens, budget) = (std::slice::from_ref(&found.skeleton), &self.budget.share(SEARCH));
        task(Rippling { givens, rules, judge, budget })
    }

    /// The first match that ripples to `given`, or else the best match. The one with the wanted
    /// annotation, if there is one, is the only one tried.
    pub fn ripple_toward(
        &self,
        goal: &Series,
        given: &Series,
        wanted: Option<&str>,
    ) -> Attempt<(Alternative<'a>, Matching)> {
        let mut matches = self.matches_against_sum(goal, given).map_err(|_| GAVE_UP)?;
        keep_wanted(&mut matches, wanted);
        let mut ripples =
            matches.into_iter().map(|found| self.ripple(found, &self.library.perturbing));
        let unmatched = || prose![goal.term(), " does not difference match ", given.term(), "."];
        let first = ripples.next().ok_or_else(unmatched)?;
        let best = match first.place() {
            Some(_) => first,
            None => ripples.find(|other| other.place().is_some()).unwrap_or(first),
        };
        if best.place().is_none() && best.ripple.was_cut_short {
            return Err(GAVE_UP.into());
        }
        let chosen = best.found.choice();
        Ok((best, Matching { goal: goal.clone(), given: Some(given.clone()), chosen }))
    }

    /// All the matches that a method had to choose from, each rippled as far as it goes.
    pub fn alternatives(
        &self,
        Matching { goal, given, .. }: &Matching,
    ) -> Vec<(Alternative<'a>, Vec<BlockedFront>)> {
        let library = self.library;
        let (matches, rules) = match given {
            Some(given) => {
                (self.matches_against_sum(goal, given).unwrap_or_default(), &library.perturbing)
            }
            None => {
                let forms = self.forms_to_match(goal).into_iter();
                let matches = forms.flat_map(|form| self.matches_against_form(goal, form));
                (matches.flatten().collect(), &library.linear)
            }
        };
        let with_fronts = |own: Alternative<'a>| {
            let blocked =
                self.toward(&own.found, rules, |rippling| rippling.blocked(own.ripple.last()));
            (own, blocked)
        };
        matches.into_iter().map(|found| with_fronts(self.ripple(found, rules))).collect()
    }
}

pub fn keep_wanted(matches: &mut Vec<Match>, wanted: Option<&str>) {
    let Some(wanted) = wanted else { return };
    let is_wanted = |found: &Match| found.term.to_term().to_string() == wanted;
    if matches.iter().any(is_wanted) {
        matches.retain(is_wanted);
    }
}

/// `term` with the fronts of `model`, which has the same shape above them. Sinks are left out: the
/// match has fixed the form's variables, and nothing is to be rippled into them.
fn annotated_like(term: &Term, model: &Annotated) -> Annotated {
    if model.is_plain() || model.is_sink() {
        return Annotated::plain(term);
    }
    let below = |number, part: &Term| match model.argument(number) {
        Some(inside) => annotated_like(part, &inside),
        None => Annotated::plain(part),
    };
    match (model.direction(), model.visible().next()) {
        (Some(direction), Some((hole, _))) => {
            Annotated::hiding(direction, term, hole, below(hole, &term.arguments()[hole]))
        }
        _ => Annotated::keeping(term, below),
    }
}
