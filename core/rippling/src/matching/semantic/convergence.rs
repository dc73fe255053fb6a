//! Whether rules are convergent: a path ordering for termination, critical pairs for confluence.

use super::ordering::PathOrdering;
use super::system::{SYMBOL_COST, System, primed};
use crate::matching::unification::unify;
use rippler_kernel::derivation::Derivation;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Rule, Substitution, Term};

/// The work spent on rewriting one term in search of a loop.
const LOOP_WORK: u64 = 20_000;
/// The steps of that rewriting, and the size of its terms, up to which a loop is looked for.
const LONGEST_LOOP: usize = 24;
const LARGEST_LOOP: usize = 400;

#[derive(Clone, Debug)]
pub enum Termination {
    Shown(PathOrdering),
    /// The last term holds an instance of the first.
    Loops(Derivation),
    /// No path ordering that was tried makes this rule decrease.
    Unoriented(Rule),
    /// The budget ran out.
    Unchecked,
}

/// A term that two rules rewrite in different ways.
#[derive(Clone, Debug)]
pub struct CriticalPair {
    pub rules: [Name; 2],
    pub overlap: Term,
    pub results: [Term; 2],
    /// `None` if one was not reached.
    pub normal_forms: Option<[Term; 2]>,
}

impl CriticalPair {
    pub fn joins(&self) -> bool {
        self.normal_forms.as_ref().is_some_and(|[first, second]| first == second)
    }
}

#[derive(Clone, Debug)]
pub struct Convergence {
    pub termination: Termination,
    /// `None` if the budget ran out.
    pub critical_pairs: Option<Vec<CriticalPair>>,
}

impl Convergence {
    pub fn of(system: &System, budget: &Budget) -> Convergence {
        let half = budget.share(budget.remaining() / 2);
        let termination = termination(system, &half).unwrap_or(Termination::Unchecked);
        Convergence { termination, critical_pairs: critical_pairs(system, budget).ok() }
    }

    /// By Newman's lemma and the critical pair lemma.
    pub fn is_shown(&self) -> bool {
        matches!(self.termination, Termination::Shown(_))
            && self
                .critical_pairs
                .as_ref()
                .is_some_and(|pairs| pairs.iter().all(CriticalPair::joins))
    }
}

fn termination(system: &System, budget: &Budget) -> Result<Termination, Exhausted> {
    let attempt = |stubborn: &[&Rule]| {
        let ordering = PathOrdering::for_rules(&system.rules, stubborn, budget)?;
        let mut unoriented = Vec::new();
        for rule in &system.rules {
            if !ordering.greater(&rule.left, &rule.right, budget)? {
                unoriented.push(rule);
            }
        }
        Ok((ordering, unoriented))
    };
    let (ordering, stubborn) = attempt(&[])?;
    let Some(&first) = stubborn.first() else { return Ok(Termination::Shown(ordering)) };
    if let Some(found) = stubborn.iter().find_map(|rule| loop_from(&rule.left, system, budget)) {
        return Ok(Termination::Loops(found));
    }
    let (ordering, unoriented) = attempt(&stubborn)?;
    Ok(if unoriented.is_empty() {
        Termination::Shown(ordering)
    } else {
        Termination::Unoriented(first.clone())
    })
}

/// A rewriting that can be repeated for ever, if one soon follows from `term`.
pub fn loop_from(term: &Term, system: &System, budget: &Budget) -> Option<Derivation> {
    let mut rewriting = Derivation::new(term.clone());
    system.extend_rewriting(&mut rewriting, &budget.share(LOOP_WORK)).err()?;
    let lines = rewriting.transitions().map(|(before, _)| before);
    let lines: Vec<&Term> =
        lines.take(LONGEST_LOOP).take_while(|line| line.size() <= LARGEST_LOOP).collect();
    let mut spans = (1..lines.len()).flat_map(|last| (0..last).map(move |first| (first, last)));
    let (first, last) = spans.find(|&(first, last)| {
        lines[last].subterms().any(|part| Substitution::matching(lines[first], part).is_some())
    })?;
    let steps = rewriting.steps[first..last].to_vec();
    Some(Derivation { steps, ..Derivation::new(lines[first].clone()) })
}

/// Every overlap of one rule's left side with a part of another's, or with a proper part of its own.
pub fn critical_pairs(system: &System, budget: &Budget) -> Result<Vec<CriticalPair>, Exhausted> {
    let mut pairs = Vec::new();
    for (outer_number, outer) in system.rules.iter().enumerate() {
        for (place, part) in outer.left.places() {
            for &inner_number in system.rules_for(part) {
                let inner = &system.rules[inner_number];
                budget.spend(SYMBOL_COST * (part.size() + inner.left.size()))?;
                if place.is_empty() && inner_number <= outer_number {
                    continue;
                }
                let Some(unifier) = unify(part, &primed(&inner.left)) else { continue };
                let mixed = outer.left.replace_at(&place, primed(&inner.right));
                let lines = [&outer.left, &outer.right, &mixed].map(|line| unifier.apply(line));
                budget.spend(lines[0].size().saturating_mul(SYMBOL_COST))?;
                let names = readable_names(&lines[0]);
                let [overlap, first, second] = lines.map(|line| names.apply(&line));
                let share = budget.share(budget.remaining() / 16);
                let normal_forms = (system.normal_form(&first, &share).ok())
                    .and_then(|first| Some([first, system.normal_form(&second, &share).ok()?]));
                let rules = [outer.name.clone(), inner.name.clone()];
                pairs.push(CriticalPair { rules, overlap, results: [first, second], normal_forms });
            }
        }
    }
    Ok(pairs)
}

/// Names that can be typed for the variables that were renamed apart.
fn readable_names(term: &Term) -> Substitution {
    let mut named = term.clone();
    let mut rename = |name: Name| {
        let fresh = Term::fresh(name.strip_suffix(' ')?, &[&named]);
        named = named.replace_all(&Term::leaf(name.clone()), &fresh);
        Some((name, fresh))
    };
    term.variables().into_iter().filter_map(&mut rename).collect()
}
