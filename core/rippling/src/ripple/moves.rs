//! One ripple: a rule whose fronts correspond to the goal's, or the reason why it cannot be used.

use super::annotating::{
    absorbed, alike_below, annotated_as, corresponding, instance, lifted, over_sinks,
    with_bound_names_of,
};
use super::rule_set::{Correspondence, Parsed};
use super::{Kind, Limit, Move, Purpose, Rippling, WaveRewrite};
use rippler_logic::budget::Exhausted;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Annotated, Polarity, Position, Rule, Substitution, Term};
use std::rc::Rc;

/// Why a rule makes no ripple at a place, in the order in which this is tested.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    NoMatch,
    /// The place is hidden or in a sink; or the rule's own symbols meet no front; or one of its
    /// variables meets two different annotations.
    FrontsDiffer,
    SkeletonChanges,
    MeasureDoesNotFall,
    /// The measure would fall only by moving a front inward, and no sink lies that way.
    NoSink,
    /// A backward step, at a place that is not positive.
    Polarity,
    /// This instance of a condition is not known to hold.
    Condition(Term),
    /// This bound name would be captured or set free.
    EscapingIndex(Term),
    /// The parser met a limit before it found a wave-rule, so there may yet be one.
    GaveUp(Limit),
}

/// The work of building one annotated symbol.
pub(super) const NODE_COST: usize = 8;

/// Rules that copy a subterm can double a goal at each step; past this size the search gives up.
pub(super) fn is_overgrown(after: &Term, before: &Term) -> bool {
    const LARGEST_GOAL: usize = 20_000;
    after.depth() > MAX_DEPTH || after.size() > LARGEST_GOAL.max(before.size())
}

impl Rippling<'_> {
    /// Every ripple and re-annotation: outward ones first, then by place from the root, then by rule.
    pub fn moves(&self, goal: &Annotated) -> Result<Vec<Move>, Exhausted> {
        let (mut moves, mut place) = (Vec::new(), Position::root());
        // Each subterm, with its depth, its number, and whether the symbol above is like its own.
        let mut pending = vec![(goal.clone(), 0, None, false)];
        while let Some((part, depth, number, is_in_run)) = pending.pop() {
            place.0.truncate(depth);
            place.0.extend(number);
            self.add_rewrites(goal, &place, &part, &mut moves)?;
            if !is_in_run && let Some(lifted) = lifted(&part) {
                self.budget.spend(NODE_COST * (place.len() + part.erase().depth()))?;
                let after = goal.replace_at(&place, &lifted);
                moves.push(Move::reannotating(place.clone(), after));
            }
            let (first, runs_on) = (pending.len(), alike_below(&part).is_some());
            let below = part.visible().filter(|(_, below)| !below.is_plain());
            pending.extend(below.map(|(n, below)| (below, place.len(), Some(n), runs_on)));
            pending[first..].reverse();
        }
        moves.sort_by_cached_key(|found| match &found.rewrite {
            Some(rewrite) if rewrite.passes_a_sink => 2,
            Some(rewrite) => u8::from(rewrite.wave_rule.kind() != Kind::Outward),
            None => 3,
        });
        Ok(moves)
    }

    /// The moves that a link may name, unblockings and witnesses too. A name that fits several
    /// means the first, so the order of those with one rule and place is promised.
    pub fn every_move(&self, goal: &Annotated) -> Result<Vec<Move>, Exhausted> {
        let mut moves = self.moves(goal)?;
        moves.sort_by_key(|found| !found.passes_a_sink());
        if self.rules.allows_detours {
            moves.extend(self.unblockings(goal)?);
            moves.extend(self.witnesses(goal)?);
        }
        Ok(moves)
    }

    fn add_rewrites(
        &self,
        goal: &Annotated,
        place: &Position,
        part: &Annotated,
        moves: &mut Vec<Move>,
    ) -> Result<(), Exhausted> {
        self.budget.spend(4)?;
        let first = moves.len();
        for (rule, reversed) in self.rules.beginning_like(part.erase()) {
            self.budget.spend(rule.left.size())?;
            for found in self.apply(goal, place, part, rule, reversed).unwrap_or_default() {
                let after = found.after.erase();
                self.budget.spend(NODE_COST * (place.len() + rule.right.size()) + after.size())?;
                if is_overgrown(after, goal.erase()) {
                    return Err(Exhausted);
                }
                if moves[first..]
                    .iter()
                    .all(|old| old.by() != found.by() || old.after != found.after)
                {
                    moves.push(found);
                }
            }
        }
        Ok(())
    }

    /// The moves, at least one, that this rule makes at this place; or why it makes none.
    pub fn attempt(
        &self,
        goal: &Annotated,
        place: &Position,
        rule: &Rc<Rule>,
        reversed: bool,
    ) -> Result<Vec<Move>, Refusal> {
        let redex = goal.erase().at(place).ok_or(Refusal::NoMatch)?;
        Substitution::matching(rule.sides(reversed).0, redex).ok_or(Refusal::NoMatch)?;
        let part = goal.at(place).ok_or(Refusal::FrontsDiffer);
        match part.and_then(|part| self.apply(goal, place, &part, rule, reversed)) {
            Ok(moves) if moves.iter().all(Move::passes_a_sink) => Ok(moves),
            Ok(moves) => Ok(moves.into_iter().filter(|found| !found.passes_a_sink()).collect()),
            Err(refusal) => {
                self.unblocking(goal, place, rule, reversed).map(|found| vec![found]).ok_or(refusal)
            }
        }
    }

    pub(super) fn apply(
        &self,
        goal: &Annotated,
        place: &Position,
        part: &Annotated,
        rule: &Rc<Rule>,
        reversed: bool,
    ) -> Result<Vec<Move>, Refusal> {
        let (left, right) = rule.sides(reversed);
        let substitution = Substitution::matching(left, part.erase()).ok_or(Refusal::NoMatch)?;
        let schematic = self.by_schema(left, right, part, &substitution);
        let results = match schematic {
            Err(refusal) if left.is_higher_order() || right.is_higher_order() => {
                let by_instance = self.by_instance(part, substitution.apply(right));
                by_instance.map_err(|other| {
                    if other == Refusal::SkeletonChanges { refusal } else { other }
                })?
            }
            schematic => schematic?,
        };
        self.is_sound(goal.erase(), place, rule, &substitution)?;
        let moves = results.into_iter().filter_map(|(Parsed { wave_rule, passes_a_sink }, new)| {
            let rewritten = goal.replace_at(place, &new);
            let after = absorbed(&rewritten);
            // With several holes, those that a weakening leaves may belong to no one given.
            let lost: Vec<_> =
                self.givens.iter().filter(|given| !after.has_skeleton(given)).collect();
            (lost.len() < self.givens.len()).then(|| {
                let given_up =
                    lost.into_iter().filter(|it| goal.has_skeleton(it)).cloned().collect();
                let (rule, substitution) = (rule.clone(), substitution.clone());
                let rewrite = WaveRewrite {
                    rule,
                    reversed,
                    substitution,
                    wave_rule,
                    passes_a_sink,
                    given_up,
                    rewritten,
                };
                Move::rewriting(Purpose::Ripple, place.clone(), rewrite, after)
            })
        });
        Some(moves.collect::<Vec<_>>())
            .filter(|moves| !moves.is_empty())
            .ok_or(Refusal::SkeletonChanges)
    }

    /// The rule's wave-rules for the fronts of `part`, each with what it makes of `part`.
    fn by_schema(
        &self,
        left: &Term,
        right: &Term,
        part: &Annotated,
        substitution: &Substitution,
    ) -> Result<Vec<(Parsed, Annotated)>, Refusal> {
        // Only the instance shows which of the goal's names a new bound name stands for.
        if right.is_higher_order() && with_bound_names_of(left, right) != *right {
            return Err(Refusal::FrontsDiffer);
        }
        let mut values = Vec::new();
        let annotated = corresponding(left, part, &mut values).ok_or(Refusal::FrontsDiffer)?;
        let key = Correspondence {
            left: annotated,
            right: right.clone(),
            over_sinks: over_sinks(&values),
        };
        let parses = self.rules.parse(key)?;
        // Only substitution itself knows when a bound name must be renamed.
        let is_higher_order = left.is_higher_order() || right.is_higher_order();
        let expected = is_higher_order.then(|| substitution.apply(right));
        let results = parses.iter().filter_map(|parsed| {
            let new = instance(&parsed.wave_rule.right, &values, substitution)?;
            expected.as_ref().is_none_or(|term| term == new.erase()).then(|| (parsed.clone(), new))
        });
        Some(results.collect::<Vec<_>>()).filter(|all| !all.is_empty()).ok_or(Refusal::FrontsDiffer)
    }

    /// Parses one instance of a rule as a rule of its own. Fronts within what `F` stands for can
    /// then move too, as when `F(I)` becomes `F(s(I))`.
    fn by_instance(
        &self,
        part: &Annotated,
        right: Term,
    ) -> Result<Vec<(Parsed, Annotated)>, Refusal> {
        const LARGEST: Limit = Limit { most: 400, things: "symbols in an instance of a rule" };
        if part.erase().size().max(right.size()) > LARGEST.most {
            self.rules.limit.note(Some(LARGEST));
            return Err(Refusal::GaveUp(LARGEST));
        }
        // The search stops at its next step if this was the last of the budget.
        let _ = self.budget.spend(part.erase().size() * right.size());
        let renamed = with_bound_names_of(part.erase(), &right);
        let key = Correspondence { left: part.clone(), right: renamed, over_sinks: Vec::new() };
        let with_result =
            |parsed: &Parsed| (parsed.clone(), annotated_as(&parsed.wave_rule.right, &right));
        Ok(self.rules.parse(key)?.iter().map(with_result).collect())
    }

    pub(super) fn is_sound(
        &self,
        goal: &Term,
        place: &Position,
        rule: &Rule,
        substitution: &Substitution,
    ) -> Result<(), Refusal> {
        if !rule.applies_at(Polarity::at(goal, place)) {
            return Err(Refusal::Polarity);
        }
        for condition in rule.conditions.iter().map(|condition| substitution.apply(condition)) {
            let holds = match condition.parts() {
                ("free_of", [term, index]) => !term.has_free(index),
                _ => (self.judge)(&condition, goal, place),
            };
            if !holds {
                return Err(Refusal::Condition(condition));
            }
        }
        let captured = || rule.captured_constant(goal, place);
        rule.escaping_index(substitution)
            .or_else(captured)
            .map_or(Ok(()), |index| Err(Refusal::EscapingIndex(index)))
    }
}
