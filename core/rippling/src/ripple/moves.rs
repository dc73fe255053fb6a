//! One ripple: a rule whose fronts correspond to the goal's, or the reason why it cannot be used.

use super::annotating::{absorbed, alike_below, corresponding, instance, lifted};
use super::{Kind, Limit, Rippling, WaveRule};
use rippler_kernel::derivation::{Inference, Rewrite, Step, prose};
use rippler_logic::budget::Exhausted;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Annotated, Name, Polarity, Position, Rule, Substitution, Term};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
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
    /// This index would be captured or set free.
    EscapingIndex(Term),
    /// The parser met a limit before it found a wave-rule, so there may yet be one.
    GaveUp(Limit),
}

/// Rules made ready for rippling. Each is parsed for an annotation when a goal first shows it, and
/// the wave-rules are remembered.
#[derive(Clone, Default)]
pub struct WaveRules {
    rules: Vec<Rc<Rule>>,
    /// For the top symbol of a side that can be matched: its rule, and whether it is reversed.
    by_head: FxHashMap<Name, Vec<(usize, bool)>>,
    parsed: RefCell<FxHashMap<Correspondence, Parse>>,
    pub allows_detours: bool,
}

type Parse = Result<Rc<[WaveRule]>, Refusal>;

/// A rule's side with the goal's fronts upon it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Correspondence {
    left: Annotated,
    right: Term,
    over_sinks: Vec<Name>,
}

impl WaveRules {
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> WaveRules {
        let mut all = WaveRules::default();
        rules.into_iter().for_each(|rule| all.push(rule));
        all
    }

    /// Lets a blocked ripple unblock its fronts and sinks, and build witnesses.
    pub fn with_detours(self) -> WaveRules {
        WaveRules { allows_detours: true, ..self }
    }

    pub fn push(&mut self, rule: Rule) {
        for &reversed in rule.orientations() {
            let head = rule.sides(reversed).0.name().clone();
            self.by_head.entry(head).or_default().push((self.rules.len(), reversed));
        }
        self.rules.push(Rc::new(rule));
    }

    pub fn named(&self, name: &str) -> Option<&Rc<Rule>> {
        self.rules.iter().find(|rule| rule.name == name)
    }

    /// The rules that begin as `term` does, each with whether it is reversed.
    pub fn beginning_like(&self, term: &Term) -> impl Iterator<Item = (&Rc<Rule>, bool)> {
        let sides = self.by_head.get(term.name()).into_iter().flatten();
        sides.map(|&(number, reversed)| (&self.rules[number], reversed))
    }

    fn parse(&self, key: Correspondence) -> Parse {
        let complete = |key: &Correspondence| {
            WaveRule::completing(&key.left, &key.right, &key.over_sinks).map(Rc::from)
        };
        self.parsed.borrow_mut().entry(key).or_insert_with_key(complete).clone()
    }
}

/// A legal step from an annotated goal.
#[derive(Clone, Debug)]
pub struct Move {
    pub purpose: Purpose,
    pub place: Position,
    /// `None` if a front only changes places with a like symbol of the skeleton above it.
    pub rewrite: Option<Box<WaveRewrite>>,
    /// The whole goal afterwards, once sinks have absorbed the fronts that reached them.
    pub after: Annotated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A wave-rule moves a front.
    Ripple,
    /// A front changes places with a like symbol of the skeleton above it.
    Reannotate,
    /// A rule rewrites within a front or a sink.
    Unblock,
    /// A front is put on an existential variable.
    Witness,
}

#[derive(Clone, Debug)]
pub struct WaveRewrite {
    pub rule: Rc<Rule>,
    pub reversed: bool,
    pub substitution: Substitution,
    pub wave_rule: WaveRule,
    /// The whole goal before any sink absorbs a front.
    rewritten: Annotated,
}

/// Rules that copy a subterm can double a goal at each step; past this size the search gives up.
const LARGEST_GOAL: usize = 20_000;

/// The work of building one annotated symbol.
const NODE_COST: usize = 8;

const REANNOTATE: &str = "re-annotate";

impl Move {
    /// The name of its rule.
    pub fn by(&self) -> &str {
        self.rewrite.as_ref().map_or(REANNOTATE, |rewrite| &rewrite.rule.name)
    }

    /// The rewrite, and then the absorption, if there is one.
    pub fn steps(&self) -> Vec<Step> {
        let annotate = |by, why: &str| {
            Step::new(by, Inference::Annotate, self.after.to_term()).remark("Why", prose![why])
        };
        let Some(WaveRewrite { rule, reversed, substitution, wave_rule, rewritten }) =
            self.rewrite.as_deref()
        else {
            let why =
                "The front and the symbol above it are alike, so either can be the one hidden.";
            return vec![Step { place: self.place.clone(), ..annotate(REANNOTATE, why) }];
        };
        let rewrite = Rewrite {
            rule: Rule::clone(rule),
            reversed: *reversed,
            substitution: substitution.clone(),
            wave_rule: Some((wave_rule.left.to_term(), wave_rule.right.to_term())),
        };
        let inference = Inference::Rewrite(Box::new(rewrite));
        let mut steps = vec![Step {
            place: self.place.clone(),
            conditions: rule.conditions.iter().map(|c| substitution.apply(c)).collect(),
            ..Step::new(rule.name.clone(), inference, rewritten.to_term())
        }];
        if *rewritten != self.after {
            let why = "The given has a variable here, which can stand for the front as well.";
            steps.push(annotate("sink", why));
        }
        steps
    }
}

impl Rippling<'_> {
    /// Every legal move: outward ones first, then by place from the root, then by rule.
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
                moves.push(Move {
                    purpose: Purpose::Reannotate,
                    place: place.clone(),
                    rewrite: None,
                    after,
                });
            }
            let (first, runs_on) = (pending.len(), alike_below(&part).is_some());
            let below = part.visible().filter(|(_, below)| !below.is_plain());
            pending.extend(below.map(|(n, below)| (below, place.len(), Some(n), runs_on)));
            pending[first..].reverse();
        }
        moves.sort_by_cached_key(|found| match &found.rewrite {
            Some(rewrite) => u8::from(rewrite.wave_rule.kind() != Kind::Outward),
            None => 2,
        });
        Ok(moves)
    }

    /// The moves that a link may name. Ripples come first, so that their names keep their meaning.
    pub fn every_move(&self, goal: &Annotated) -> Result<Vec<Move>, Exhausted> {
        self.moves(goal)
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
                if after.depth() > MAX_DEPTH || after.size() > LARGEST_GOAL.max(goal.erase().size())
                {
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
        let part = goal.at(place).ok_or(Refusal::FrontsDiffer)?;
        self.apply(goal, place, &part, rule, reversed)
    }

    fn apply(
        &self,
        goal: &Annotated,
        place: &Position,
        part: &Annotated,
        rule: &Rc<Rule>,
        reversed: bool,
    ) -> Result<Vec<Move>, Refusal> {
        let (left, right) = rule.sides(reversed);
        let substitution = Substitution::matching(left, part.erase()).ok_or(Refusal::NoMatch)?;
        let mut values = Vec::new();
        let left = corresponding(left, part, &mut values).ok_or(Refusal::FrontsDiffer)?;
        let over_sinks = values.iter().filter(|(_, value)| value.any(&Annotated::is_sink));
        let over_sinks = over_sinks.map(|(name, _)| name.clone()).collect();
        let wave_rules =
            self.rules.parse(Correspondence { left, right: right.clone(), over_sinks })?;
        self.is_sound(goal.erase(), place, rule, &substitution)?;
        let moves = wave_rules.iter().filter_map(|wave_rule| {
            let rewritten =
                goal.replace_at(place, &instance(&wave_rule.right, &values, &substitution));
            let after = absorbed(&rewritten);
            let (rule, substitution, wave_rule) =
                (rule.clone(), substitution.clone(), wave_rule.clone());
            let rewrite =
                Box::new(WaveRewrite { rule, reversed, substitution, wave_rule, rewritten });
            // With several holes, those that a weakening leaves may belong to no one given.
            let keeps_a_given = self.givens.iter().any(|given| after.has_skeleton(given));
            keeps_a_given.then(|| Move {
                purpose: Purpose::Ripple,
                place: place.clone(),
                rewrite: Some(rewrite),
                after,
            })
        });
        Some(moves.collect::<Vec<_>>())
            .filter(|moves| !moves.is_empty())
            .ok_or(Refusal::SkeletonChanges)
    }

    fn is_sound(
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
        rule.escaping_index(substitution).map_or(Ok(()), |index| Err(Refusal::EscapingIndex(index)))
    }
}
