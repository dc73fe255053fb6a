//! Checks one step of a fertilization: where the givens hold, the goal after it implies the goal
//! before it.

use super::facts::Facts;
use super::monotone;
use super::propositional::Truths;
use crate::Assurance;
use crate::check::{Flaw, require, rewriting};
use crate::derivation::ripple::{GivenUse, Ground, Piece, Reduction, Role};
use crate::derivation::{Inference, Step};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Polarity, Position, Rule, Signature, Sorting, Symbol, Term};

/// `theory` must have its lemmas as rules, and the givens no marks.
pub fn reduction(
    theory: &Theory,
    givens: &[Term],
    before: &Term,
    step: &Reduction,
) -> Result<Assurance, Flaw> {
    let (after, place) = (step.after.erase(), &step.place);
    let (Some(old), Some(new)) = (before.at(place), after.at(place)) else {
        return Err(Flaw("the step has no such place".into()));
    };
    require(before.replace_at(place, new.clone()) == after, "the goal changes away from the step")?;
    match &step.ground {
        Ground::Given(used) => {
            let given = givens.get(used.given).ok_or(Flaw("there is no such given".into()))?;
            Site { theory, goal: before, place, old, new }.uses(given, used)
        }
        Ground::Simplify if Truths::new(false).are_equivalent(old, new) => Ok(Assurance::Logic),
        Ground::Simplify => {
            let is_same = Truths::new(true).are_equivalent(old, new);
            require(is_same, "the simpler goal is not equivalent").map(|()| Assurance::Algebra)
        }
        Ground::Rule(rewrite) => {
            require(rewrite.after.erase() == after, "the rule gives another goal")?;
            let rules = match &rewrite.inference {
                Inference::Rewrite(used) => turnable(&theory.rules, &used.rule),
                _ => Vec::new(),
            };
            rewriting(before, rewrite, &rules)?;
            conditions(theory, before, rewrite)
        }
        Ground::Cancel(within) => {
            require(Polarity::at(before, place) == Polarity::Positive, NOT_POSITIVE)?;
            require(cancels(old, new, within), "the sides differ elsewhere too")?;
            Ok(Assurance::Logic)
        }
    }
}

const NOT_POSITIVE: &str = "a backward step is used at a place that is not positive";

/// Establishes the conditions of a step that has been replayed from `before`.
pub fn conditions(theory: &Theory, before: &Term, step: &Step) -> Result<Assurance, Flaw> {
    if step.conditions.is_empty() {
        return Ok(Assurance::Logic);
    }
    let facts = Facts::at(theory, before, &step.place);
    let weakest = step.conditions.iter().map(|condition| facts.imply(condition)).min().flatten();
    weakest.ok_or(Flaw("a condition is not known to hold".into()))
}

/// Whether a given states something, as `x < y` does and a sum does not. Where nothing settles the
/// sort of its top symbol, it does so if it `is_the_goal`.
pub fn is_statement(signature: &Signature, given: &Term, is_the_goal: bool) -> bool {
    match signature.operator(given) {
        Some(operator) if operator.result.name() == "term" => {
            is_the_goal && Symbol::of(given).is_none() && !given.is_numeral()
        }
        // A derivative has its scope's sort, which may be open, but it is no formula.
        _ if given.binding().is_some() => {
            Symbol::of(given).is_some_and(|binder| binder.sorts.last() == Some(&Sorting::Formula))
        }
        _ => {
            !given.is_variable()
                && signature.admits(given, &Term::leaf("true"), &Default::default())
        }
    }
}

/// The rules named like `used`. An equation holds from right to left too.
fn turnable(rules: &[Rule], used: &Rule) -> Vec<Rule> {
    let named = rules.iter().filter(|rule| rule.name == used.name);
    named.map(|rule| Rule { both_ways: !rule.backward_only, ..rule.clone() }).collect()
}

fn cancels(old: &Term, new: &Term, within: &[usize]) -> bool {
    let (("=", [left, right]), ("=", [inner_left, inner_right])) = (old.parts(), new.parts())
    else {
        return false;
    };
    left.at(within) == Some(inner_left)
        && left.indices_at(within).is_empty()
        && left.replace_at(within, inner_right.clone()) == *right
}

/// The part of the goal that a step changes.
struct Site<'a> {
    theory: &'a Theory,
    goal: &'a Term,
    place: &'a Position,
    old: &'a Term,
    new: &'a Term,
}

impl Site<'_> {
    fn uses(&self, given: &Term, used: &GivenUse) -> Result<Assurance, Flaw> {
        let GivenUse { instance, owed, role, .. } = used;
        let is_whole = matches!(role, Role::Held | Role::Whole);
        require(is_piece(instance, &Piece::whole(given), is_whole), "that is not what is given")?;
        let is_captured = |bound: Vec<Term>| bound.iter().any(|index| given.has_free(index));
        let captured = "a constant of the given is bound there";
        require(!is_captured(self.goal.indices_at(self.place)), captured)?;

        let facts = Facts::at(self.theory, self.goal, self.place);
        let supposed = instance.premises.iter().filter(|premise| !owed.contains(premise));
        let supposed = supposed.map(|premise| facts.imply(premise)).chain([Some(Assurance::Logic)]);
        let assurance =
            supposed.min().flatten().ok_or(Flaw("a premise of the given is left out".into()))?;
        let is_backward = !owed.is_empty() || matches!(role, Role::Bound(_));
        require(
            !is_backward || Polarity::at(self.goal, self.place) == Polarity::Positive,
            NOT_POSITIVE,
        )?;
        let nothing = Term::leaf("true");
        let new = owed.iter().try_fold(self.new, |rest, premise| match rest.parts() {
            ("and", [first, rest]) if first == premise => Ok(rest),
            _ if rest == premise => Ok(&nothing),
            _ => Err(Flaw("a premise of the given is left out".into())),
        })?;

        let (Role::Side(within) | Role::Bound(within)) = role else {
            let holds = self.old.is_alpha_equivalent(&instance.conclusion);
            require(holds, "the goal does not hold the given")?;
            let is_true = matches!(new.parts(), ("true", []))
                && is_statement(&self.theory.signature, given, self.place.is_empty());
            let follows = if *role == Role::Held { new == self.old } else { is_true };
            return require(follows, "the given does not leave that").map(|()| assurance);
        };
        let known = &instance.conclusion;
        require(exchanges(known, self.old, new, within), "the given does not leave that")?;
        let bound = self.old.indices_at(within);
        if *role == Role::Side(within.clone()) {
            let escapes = |index| instance.premises.iter().any(|premise| premise.has_free(index));
            require(!bound.iter().any(escapes) && !is_captured(bound), captured)?;
            let is_equation = known.name() == "=" && self.old.same_head(new);
            return require(is_equation, "the given is no equation").map(|()| assurance);
        }
        let ordered = monotone::bounds(self.theory, &facts, known, [self.old, new], within);
        let ordered = ordered.filter(|_| bound.is_empty());
        Ok(assurance.min(ordered.ok_or(Flaw("the place is not known to be monotone".into()))?))
    }
}

/// Whether `instance` is one of `piece`, or, unless it must be whole, of a part of that.
fn is_piece(instance: &Piece, piece: &Piece, is_whole: bool) -> bool {
    let is_instance = instance.premises.len() == piece.premises.len()
        && instance.formula().instance_of(&piece.formula()).is_some();
    is_instance || (!is_whole && piece.parts().iter().any(|part| is_piece(instance, part, false)))
}

/// Whether the arguments of `new` are those of `old`, with one side of `known` for the other.
fn exchanges(known: &Term, old: &Term, new: &Term, within: &[usize]) -> bool {
    let (Some(taken), Some(put), [left, right]) =
        (old.at(within), new.at(within), known.arguments())
    else {
        return false;
    };
    let are = |a: &Term, b: &Term| taken.is_alpha_equivalent(a) && put.is_alpha_equivalent(b);
    !within.is_empty()
        && old.arguments().len() == 2
        && old.replace_at(within, put.clone()).arguments() == new.arguments()
        && (are(left, right) || are(right, left))
}
