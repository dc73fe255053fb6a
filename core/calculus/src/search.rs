//! The choice of standard results. Operators go innermost first, and each by the standard result
//! that it differs from least. A choice is taken back if it leads to an undefined value, as the
//! quotient of two limits does at 0/0.

use crate::Unfinished;
use rippler_algebra::{Assumptions, expand};
use rippler_kernel::check::calculus::{decide, definedness, rules, standard_results};
use rippler_kernel::derivation::{Derivation, Inference, Step, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::Theory;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Annotated, Position, Rule, Term};
use rippler_rippling::matching::difference::{Fate, Query, Variables};
use rippler_rippling::ripple::{Rippling, WaveRules};
use std::cell::RefCell;

/// Of one operator against one standard result.
const MOST_MATCHES: usize = 6;
/// The work of asking the algebra about one symbol.
const ALGEBRA_COST: usize = 200;

/// An operator that no standard result gave a value.
#[derive(Debug)]
pub struct Stuck {
    pub operator: Term,
    /// A need of the first way that got as far as failing one.
    pub failed_need: Option<Term>,
}

pub fn derive(
    theory: &Theory,
    known: &Assumptions,
    term: &Term,
    budget: &Budget,
) -> Result<Derivation, Unfinished> {
    let search = Search {
        standards: standard_results(theory).collect(),
        rule_sets: [
            WaveRules::new(rules(theory).cloned()),
            WaveRules::new(rules(theory).filter(|rule| !fits_any_scope(rule)).cloned()),
        ],
        known,
        budget,
        hopeless: RefCell::default(),
    };
    match search.eliminate_all(term, &[], None) {
        Ok(Ok(steps)) => Ok(Derivation { steps, ..Derivation::new(term.clone()) }),
        Ok(Err(stuck)) => Err(Unfinished::Stuck(stuck.into())),
        Err(Exhausted) => Err(Unfinished::OutOfBudget),
    }
}

struct Search<'a> {
    standards: Vec<Rule>,
    /// All the rules; then those but the chain rule, which moves the front of `x^x` by taking `x`
    /// for the inner function, and so leaves the same derivative to be found.
    rule_sets: [WaveRules; 2],
    known: &'a Assumptions,
    budget: &'a Budget<'a>,
    /// The operators that have failed, which many choices lead back to.
    hopeless: RefCell<Vec<Term>>,
}

type Steps = Result<Vec<Step>, Stuck>;

impl Search<'_> {
    /// Steps that leave no operator in `term`, around which the names `bound` are bound. Only
    /// operators whose scopes have fewer than `room` symbols are tried, so that the search ends.
    fn eliminate_all(
        &self,
        term: &Term,
        bound: &[Term],
        room: Option<usize>,
    ) -> Result<Steps, Exhausted> {
        let (mut term, mut steps) = (term.clone(), Vec::new());
        while let Some((place, operator)) = innermost_operator(&term) {
            let bound = [bound, &term.indices_at(&place)].concat();
            let is_hopeless = bound.is_empty() && self.hopeless.borrow().contains(&operator);
            if room.is_some_and(|room| scope_size(&operator) >= room) || is_hopeless {
                return Ok(Err(Stuck { operator, failed_need: None }));
            }
            let mut found = self.eliminate(&operator, &bound)?;
            if found.is_err()
                && room.is_none()
                && let Some(steps) = self.by_expanding(&operator, &bound)?
            {
                found = Ok(steps);
            }
            match found {
                Ok(inner) => {
                    steps.extend(inner.into_iter().map(|step| within(&term, &place, step)))
                }
                Err(stuck) => {
                    self.hopeless.borrow_mut().extend(bound.is_empty().then_some(operator));
                    return Ok(Err(stuck));
                }
            }
            term = steps.last().map_or(term, |step: &Step| step.after.clone());
            self.budget.spend(term.size())?;
            if term.depth() > MAX_DEPTH {
                return Err(Exhausted);
            }
        }
        Ok(Ok(steps))
    }

    /// Steps from `operator`, which holds no other, to a term that may be defined.
    fn eliminate(&self, operator: &Term, bound: &[Term]) -> Result<Steps, Exhausted> {
        let mut failed_need = None;
        let candidates = self.candidates(operator)?;
        let ways =
            self.rule_sets.iter().flat_map(|rules| candidates.iter().map(move |it| (rules, it)));
        for (rules, (standard, start)) in ways {
            let Some(mut steps) = self.toward(standard, start, rules, bound) else { continue };
            let rest = steps.last().map_or(operator, |step| &step.after);
            match self.eliminate_all(rest, bound, Some(scope_size(operator)))? {
                Ok(more) => steps.extend(more),
                Err(stuck) => {
                    failed_need = failed_need.or(stuck.failed_need);
                    continue;
                }
            }
            let value = steps.last().map_or(operator, |step| &step.after);
            self.budget.spend(ALGEBRA_COST * value.size())?;
            let fails = |need: &Term| decide(need, &self.known_of(need, bound)) == Some(false);
            match definedness(value).into_iter().find(fails) {
                Some(need) => failed_need = failed_need.or(Some(need)),
                None => return Ok(Ok(steps)),
            }
        }
        self.budget.spend(1)?;
        Ok(Err(Stuck { operator: operator.clone(), failed_need }))
    }

    /// No wave-rule leads from `x * (x + 1)` to a power of `x`, but multiplying out does.
    fn by_expanding(
        &self,
        operator: &Term,
        bound: &[Term],
    ) -> Result<Option<Vec<Step>>, Exhausted> {
        let Some(binding) = operator.binding().filter(|it| definedness(it.scope).is_empty()) else {
            return Ok(None);
        };
        let place = Position(vec![binding.binder.scope]);
        let expanded = operator.replace_at(&place, expand(binding.scope, &Assumptions::default()));
        self.budget.spend(ALGEBRA_COST * expanded.size())?;
        if expanded == *operator || expanded.depth() > MAX_DEPTH {
            return Ok(None);
        }
        let rest = self.eliminate(&expanded, bound)?.ok();
        let first = Step { place, ..Step::new("multiply out", Inference::Expand, expanded) };
        Ok(rest.map(|rest| std::iter::once(first).chain(rest).collect()))
    }

    /// The difference matches of `operator` against the standard results, the most promising first.
    fn candidates(&self, operator: &Term) -> Result<Vec<(&Rule, Annotated)>, Exhausted> {
        let Some(binding) = operator.binding() else { return Ok(Vec::new()) };
        // Only the scope may differ from a standard result's.
        let others = (0..operator.arguments().len()).filter(|&n| n != binding.binder.scope);
        let filters: Vec<_> = others.map(|n| (Position(vec![n]), Fate::Kept)).collect();
        let (mut ranked, mut last_resorts) = (Vec::new(), Vec::new());
        for standard in self.standards.iter().filter(|it| it.left.same_head(operator)) {
            // These two kinds fit almost anything once enough is hidden.
            let is_constant = standard.left.arguments()[binding.binder.scope].is_variable();
            if is_constant || standard.left.has_applications() {
                let whole = (standard, Annotated::plain(operator));
                if is_constant {
                    ranked.push((0, whole))
                } else {
                    last_resorts.push(whole)
                }
                continue;
            }
            let query = Query::new(operator, &standard.left, Variables::OfInstance);
            let matches = Query { filters: &filters, ..query }.matches(self.budget)?;
            for found in matches.iter().take(MOST_MATCHES) {
                let hidden = operator.size() - found.substitution.apply(&standard.left).size();
                ranked.push((hidden, (standard, found.term)));
            }
        }
        ranked.sort_by_key(|(hidden, _)| *hidden);
        Ok(ranked.into_iter().map(|(_, candidate)| candidate).chain(last_resorts).collect())
    }

    /// Ripples `start` until the left side of `standard` stands free, and puts its right side in.
    fn toward(
        &self,
        standard: &Rule,
        start: &Annotated,
        rules: &WaveRules,
        bound: &[Term],
    ) -> Option<Vec<Step>> {
        let (mut steps, mut goal) = (Vec::new(), start.clone());
        if start.any(&|part| part.direction().is_some()) {
            let judge = |condition: &Term, goal: &Term, place: &[usize]| {
                self.may_hold(condition, &[bound, &goal.indices_at(place)].concat())
            };
            let givens = std::slice::from_ref(&standard.left);
            let rippling = Rippling { givens, rules, judge: &judge, budget: self.budget };
            let ripple = rippling.search(start);
            let equation = Term::new("=", [standard.left.clone(), standard.right.clone()]);
            let matched = Step::new("difference match", Inference::Annotate, start.to_term());
            steps.push(matched.remark("Toward", prose![&equation]));
            steps.extend(ripple.derivation(givens).steps);
            goal = ripple.last().clone();
        }
        let (place, substitution) = goal.spine().into_iter().find_map(|(place, part)| {
            let substitution = part.erase().instance_of(&standard.left)?;
            goal.erase().indices_at(&place).is_empty().then_some((place, substitution))
        })?;
        let fertilization = Step::rewrite(goal.erase(), place, standard, substitution);
        let is_possible = fertilization.conditions.iter().all(|it| self.may_hold(it, bound));
        steps.push(fertilization);
        is_possible.then_some(steps)
    }

    /// An inequality that is neither shown nor refuted becomes a proviso of the answer, unless it
    /// speaks of a bound name. An equation would hold only by accident.
    fn may_hold(&self, condition: &Term, bound: &[Term]) -> bool {
        let is_local = bound.iter().any(|name| condition.has_free(name));
        let can_wait =
            !is_local && matches!(condition.name().as_str(), "<" | "<=" | ">" | ">=" | "!=");
        self.budget.spend(ALGEBRA_COST * condition.size()).is_ok()
            && decide(condition, &self.known_of(condition, bound)).unwrap_or(can_wait)
    }

    /// What is assumed of a free `x` says nothing of a bound one.
    fn known_of(&self, formula: &Term, bound: &[Term]) -> Assumptions {
        let is_local = bound.iter().any(|name| formula.has_free(name));
        if is_local { Assumptions::default() } else { self.known.clone() }
    }
}

fn innermost_operator(term: &Term) -> Option<(Position, Term)> {
    let holds_none = |part: &Term| !part.arguments().iter().any(|it| it.any(&Term::is_of_calculus));
    let mut places = term.places().filter(|(_, part)| part.is_of_calculus() && holds_none(part));
    places.next().map(|(place, part)| (place, part.clone()))
}

/// Whether the rule's scope is just one unknown function of another.
fn fits_any_scope(rule: &Rule) -> bool {
    let argument = |term: &Term| Some(term.as_application()?.1.first()?.clone());
    let inner = rule.left.binding().and_then(|binding| argument(binding.scope));
    inner.is_some_and(|inner| inner.as_application().is_some())
}

fn scope_size(operator: &Term) -> usize {
    operator.binding().map_or(0, |binding| binding.scope.size())
}

/// A step on the subterm of `whole` at `place`, as a step on the whole.
fn within(whole: &Term, place: &Position, step: Step) -> Step {
    Step { after: whole.replace_at(place, step.after), place: place.join(&step.place), ..step }
}
