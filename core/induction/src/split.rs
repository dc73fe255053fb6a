//! Case splits: on a condition that a rule waits for, and on a constructor that it needs to see.

use super::definitions::{Definitions, is_connective};
use super::evaluation::is_truth_value;
use super::goal::{Attempt, Context, Effort};
use super::planner::Planner;
use super::scheme::patterns;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{
    Inference, equation, implication, negation, sequent, truth,
};
use rippler_kernel::derivation::{Derivation, Prose, prose};
use rippler_logic::term::{Name, Substitution, Term};

pub enum Split {
    Conjuncts,
    /// The call that waits for the condition, and its rule, if that is the reason.
    Condition(Term, Option<(Term, Name)>),
    /// The term to split, and the call that needs it.
    Constructors(Term, Term),
}

/// A way to go on from a goal.
pub type Method<'a> = fn(&mut Planner<'a>, &Term, &Context, Effort) -> Attempt;

/// One goal that a split or an induction leaves.
pub struct Branch {
    pub title: Prose,
    pub goal: Term,
    pub context: Context,
}

/// How a call stands toward a rule's left side.
#[derive(Default)]
struct Fit<'a> {
    clashes: bool,
    /// Whether any constructor of the rule is there already.
    has_begun: bool,
    needed: Option<&'a Term>,
}

impl Definitions {
    fn fit<'a>(&self, pattern: &Term, term: &'a Term, fit: &mut Fit<'a>) {
        for (pattern, part) in pattern.arguments().iter().zip(term.arguments()) {
            if pattern.same_head(part) {
                fit.has_begun = true;
                self.fit(pattern, part, fit);
            } else if !pattern.is_variable() && self.is_constructor(part.name()) {
                fit.clashes = true;
            } else if !pattern.is_variable() && self.is_constructor(pattern.name()) {
                fit.needed.get_or_insert(part);
            }
        }
    }

    /// The subterm whose constructor `call` waits for, and whether a rule already matches in part.
    pub fn demand<'a>(&self, call: &'a Term) -> Option<(&'a Term, bool)> {
        let function = self.function(call)?;
        let (mut needed, mut has_begun) = (None, !function.is_recursive);
        for rule in &function.rules {
            let mut fit = Fit::default();
            self.fit(&rule.left, call, &mut fit);
            has_begun |= fit.has_begun;
            needed = needed.or(fit.needed.filter(|_| !fit.clashes));
        }
        needed.map(|needed| (needed, has_begun))
    }
}

/// The first formula in `formula` that has no connective at its top.
fn atom(formula: &Term) -> &Term {
    match formula.parts() {
        ("=", [left, _]) if is_connective(left) => atom(left),
        ("=", [_, right]) if is_connective(right) => atom(right),
        (_, [first, ..]) if is_connective(formula) => atom(first),
        _ => formula,
    }
}

/// A split that takes a connective out of `formula`.
pub fn logical_split(formula: &Term) -> Option<Split> {
    let compound = formula.subterms().find(|part| is_connective(part) && part.name() != "not")?;
    Some(Split::Condition(atom(compound).clone(), None))
}

/// The calls in a goal: the conclusion's first, and inner before outer.
fn calls(goal: &Term) -> Vec<&Term> {
    let mut calls: Vec<&Term> = goal.subterms().filter(|part| !part.is_leaf()).collect();
    calls.reverse();
    calls
}

impl<'a> Planner<'a> {
    /// A split on a condition that a rule for a call in the evaluated `goal` waits for.
    pub fn conditional_split(&self, goal: &Term, effort: Effort) -> Option<Split> {
        let evaluator = self.evaluator(effort);
        let mut scope = evaluator.assuming(sequent(goal).0);
        for call in calls(goal) {
            let rules = self.definitions.function(call).into_iter().flat_map(|f| &f.rules);
            for rule in rules.filter(|rule| !rule.conditions.is_empty()) {
                let Some(substitution) = Substitution::matching(&rule.left, call) else { continue };
                for condition in &rule.conditions {
                    let value =
                        scope.evaluation(&substitution.apply(condition)).ok()?.last().clone();
                    if !is_truth_value(&value) {
                        let reason = Some((call.clone(), rule.name.clone()));
                        return Some(Split::Condition(atom(&value).clone(), reason));
                    } else if value == truth(false) {
                        break;
                    }
                }
            }
        }
        None
    }

    /// A split of the evaluated `goal` that loses nothing, so that no other way need be tried.
    pub fn safe_split(&self, goal: &Term, context: &Context, effort: Effort) -> Option<Split> {
        let (premises, conclusion) = sequent(goal);
        let is_proposition =
            |part: &&Term| context.is_fixed(part) && context.fixed[part.name()].name() == "formula";
        let is_undecided = |part: &&Term| premises.iter().all(|premise| atom(premise) != *part);
        let denied = match conclusion.parts() {
            ("and", [_, _]) => return Some(Split::Conjuncts),
            ("not", [denied]) if denied.name() == "=" => Some(denied),
            _ => None,
        };
        let denied = denied.filter(|denied| denied.arguments().iter().any(|s| context.is_fixed(s)));
        let proposition = || goal.subterms().filter(is_proposition).find(is_undecided);
        (premises.iter().chain([conclusion]).find_map(logical_split))
            .or_else(|| self.conditional_split(goal, effort))
            .or_else(|| Some(Split::Condition(denied.or_else(proposition)?.clone(), None)))
    }

    /// The splits on constructors that would let a rule for the evaluated `goal` go on; for each,
    /// whether it would do so at once.
    pub fn constructor_splits(&self, goal: &Term, context: &Context) -> Vec<(Split, bool)> {
        let definitions = self.definitions;
        let mut found: Vec<(&Term, &Term, bool)> = Vec::new();
        for call in calls(goal) {
            let needed = match call.parts() {
                ("=", [a, b]) if definitions.is_constructor(a.name()) && !b.is_leaf() => b,
                ("=", [a, b]) if definitions.is_constructor(b.name()) && !a.is_leaf() => a,
                _ => match definitions.demand(call) {
                    Some((needed, true)) => needed,
                    _ => continue,
                },
            };
            let mut root = needed;
            while let Some(below) = definitions.demand(root).map(|(needed, _)| needed) {
                root = below;
            }
            if context.is_fixed(root) {
                found.push((root, call, root == needed));
            }
            let (premises, _) = sequent(goal);
            if !needed.is_leaf()
                && call.name() != "="
                && premises.iter().all(|p| !p.arguments().contains(needed) || p.name() != "=")
            {
                found.push((needed, call, false));
            }
        }
        found.sort_by_key(|(term, _, is_direct)| (!is_direct, !term.is_leaf()));
        let mut seen = Vec::new();
        found.retain(|(term, ..)| {
            !seen.contains(term) && {
                seen.push(*term);
                true
            }
        });
        // Any order of the direct ones leads to the same cases.
        found.truncate(if found.first().is_some_and(|(.., is_direct)| *is_direct) { 1 } else { 2 });
        let split = |(term, call, is_direct): (&Term, &Term, bool)| {
            (Split::Constructors(term.clone(), call.clone()), is_direct)
        };
        found.into_iter().map(split).collect()
    }

    /// Splits `goal`, and goes on in each case by `method`.
    pub fn split(
        &mut self,
        goal: &Term,
        split: &Split,
        context: &Context,
        mut effort: Effort,
        method: Method<'a>,
    ) -> Attempt {
        let left = match split {
            Split::Constructors(..) => &mut effort.splits,
            _ => &mut effort.conditions,
        };
        let Some(fewer) = left.checked_sub(1) else {
            return Attempt::stopped("The case splits go too deep.");
        };
        *left = fewer;
        let branch = |title, goal| Branch { title, goal, context: context.clone() };
        let (inference, branches, why) = match split {
            Split::Conjuncts => {
                let (premises, conclusion) = sequent(goal);
                let halves = conclusion.arguments().iter();
                let halves = halves.map(|half| {
                    branch(prose!["Show ", half], implication(&premises, half.clone()))
                });
                (Inference::Conjuncts, halves.collect(), prose!["Each half is proved alone."])
            }
            Split::Condition(condition, reason) => {
                let both = [condition.clone(), negation(condition.clone())];
                let both = both
                    .map(|case| branch(prose!["Case ", &case], implication(&[case], goal.clone())));
                let why = match reason {
                    Some((call, _)) => {
                        prose!["The value of ", call, " depends on whether ", condition, "."]
                    }
                    None => prose!["The goal depends on whether ", condition, "."],
                };
                (Inference::Condition(condition.clone()), both.into(), why)
            }
            Split::Constructors(term, call) => {
                let Some((patterns, branches)) = self.forms(goal, term, context) else {
                    return Attempt::stopped(prose![term, " has no constructors."]);
                };
                let why =
                    prose![call, " cannot be evaluated until the form of ", term, " is known."];
                (Inference::Constructors { term: term.clone(), patterns }, branches, why)
            }
        };
        let mut attempt = self.branches(goal, inference, "case split", branches, effort, method);
        attempt.steps[0].remarks.push(("Why", why));
        attempt
    }

    fn forms(
        &self,
        goal: &Term,
        term: &Term,
        context: &Context,
    ) -> Option<(Vec<Term>, Vec<Branch>)> {
        let (sort, _) = infer(&self.definitions.signature, &context.fixed, term)?;
        let hint = if context.is_fixed(term) { term.name().as_str() } else { "k" };
        let branch = |(pattern, fixed): (Term, _)| {
            let mut context = Context { fixed, hypotheses: context.hypotheses.clone() };
            let case = equation(term.clone(), pattern.clone());
            let goal = if context.is_fixed(term) {
                context.replace(term, &pattern);
                goal.replace_all(term, &pattern)
            } else {
                implication(std::slice::from_ref(&case), goal.clone())
            };
            (pattern, Branch { title: prose!["Case ", case], goal, context })
        };
        let patterns = patterns(self.definitions, &context.fixed, hint, &sort);
        (!patterns.is_empty()).then(|| patterns.into_iter().map(branch).unzip())
    }

    /// One step, with a sub-derivation for each branch up to the first that fails.
    pub fn branches(
        &mut self,
        goal: &Term,
        inference: Inference,
        by: &str,
        branches: Vec<Branch>,
        effort: Effort,
        method: Method<'a>,
    ) -> Attempt {
        let (mut whole, mut proofs) = (Attempt::default(), Vec::new());
        for Branch { title, goal, context } in branches {
            let mut attempt = method(self, &goal, &context, effort);
            if !attempt.is_proof() {
                whole.stopped = Some("A case is left open.".into());
                whole.blocked = whole.blocked.or(attempt.blocked.take());
            }
            let givens =
                context.hypotheses.into_iter().map(|hypothesis| hypothesis.formula).collect();
            proofs.push(Derivation { givens, ..attempt.derivation(title, goal) });
            if !whole.is_proof() && !self.tries_every_case {
                break;
            }
        }
        let after = if whole.is_proof() { truth(true) } else { goal.clone() };
        whole.after([inference.step(by, after, proofs)])
    }
}
