//! One ripple: a rule whose fronts correspond to the goal's, or the reason why it cannot be used.

use super::{Kind, Rippling, WaveRule};
use crate::budget::Exhausted;
use crate::derivation::{Inference, Rewrite, Step, prose};
use crate::term::{
    Annotated, Argument, Direction, Name, Polarity, Position, Rule, Substitution, Term,
};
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
}

/// Rules made ready for rippling. Each is parsed for an annotation when a goal first shows it, and
/// the wave-rules are remembered.
#[derive(Clone, Default)]
pub struct WaveRules {
    rules: Vec<Rc<Rule>>,
    /// For the top symbol of a side that can be matched: its rule, and whether it is reversed.
    by_head: FxHashMap<Name, Vec<(usize, bool)>>,
    parsed: RefCell<FxHashMap<Correspondence, Result<Rc<[WaveRule]>, Refusal>>>,
}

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

    fn parse(&self, key: Correspondence) -> Result<Rc<[WaveRule]>, Refusal> {
        let complete = |key: &Correspondence| {
            WaveRule::completing(&key.left, &key.right, &key.over_sinks).map(Rc::from)
        };
        self.parsed.borrow_mut().entry(key).or_insert_with_key(complete).clone()
    }
}

/// A legal step from an annotated goal.
#[derive(Clone, Debug)]
pub struct Move {
    pub place: Position,
    /// `None` if a front only changes places with a like symbol of the skeleton above it.
    pub rewrite: Option<Box<WaveRewrite>>,
    /// The whole goal afterwards, once sinks have absorbed the fronts that reached them.
    pub after: Annotated,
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
        let (mut moves, mut lifts) = (Vec::<Move>::new(), Vec::new());
        for (place, part) in goal.annotated_places() {
            self.budget.spend(4 + place.len() / 4)?;
            for (rule, reversed) in self.rules.beginning_like(part.erase()) {
                self.budget.spend(rule.left.size())?;
                for found in self.apply(goal, &place, &part, rule, reversed).unwrap_or_default() {
                    self.budget.spend(8 * (place.len() + rule.right.size()) + moves.len())?;
                    if moves.iter().all(|old| old.after != found.after || old.by() != found.by()) {
                        moves.push(found);
                    }
                }
            }
            if let Some(lifted) = lifted(&part) {
                self.budget.spend(8 * place.len())?;
                lifts.push(Move { after: goal.replace_at(&place, &lifted), place, rewrite: None });
            }
        }
        moves.sort_by_cached_key(|found| {
            found.rewrite.as_ref().is_some_and(|rewrite| rewrite.wave_rule.kind() != Kind::Outward)
        });
        moves.extend(lifts);
        Ok(moves)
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
            keeps_a_given.then(|| Move { place: place.clone(), rewrite: Some(rewrite), after })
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
                _ => (self.judge)(&condition, &goal.indices_at(place)),
            };
            if !holds {
                return Err(Refusal::Condition(condition));
            }
        }
        rule.escaping_index(substitution).map_or(Ok(()), |index| Err(Refusal::EscapingIndex(index)))
    }
}

/// The annotated terms that a rule's variables stand for, where they are not hidden.
type Values = Vec<(Name, Annotated)>;

/// `side` annotated as its instance `part` is, if each variable meets just one annotation.
fn corresponding(side: &Term, part: &Annotated, values: &mut Values) -> Option<Annotated> {
    if side.is_variable() {
        match values.iter().find(|(name, _)| name == side.name()) {
            Some((_, earlier)) if earlier != part => return None,
            Some(_) => {}
            None => values.push((side.name().clone(), part.clone())),
        }
    }
    if part.is_sink() {
        return Some(Annotated::sink(side));
    }
    if side.is_leaf() {
        return Some(Annotated::plain(side));
    }
    let below = side.arguments().iter().enumerate().map(|(n, argument)| match part.argument(n) {
        Some(inside) => corresponding(argument, &inside, values).map(Argument::Hole),
        None => Some(Argument::Hidden(argument.clone())),
    });
    Some(Annotated::from_arguments(part.direction(), side.name(), below.collect::<Option<_>>()?))
}

fn instance(side: &Annotated, values: &Values, substitution: &Substitution) -> Annotated {
    let term = side.erase();
    if side.is_sink() {
        return Annotated::sink(&substitution.apply(term));
    }
    if term.is_leaf() {
        let value = values.iter().find(|(name, _)| name == term.name());
        return value.map_or_else(|| side.clone(), |(_, value)| value.clone());
    }
    let below = term.arguments().iter().enumerate().map(|(n, argument)| match side.argument(n) {
        Some(inside) => Argument::Hole(instance(&inside, values, substitution)),
        None => Argument::Hidden(substitution.apply(argument)),
    });
    Annotated::from_arguments(side.direction(), term.name(), below.collect())
}

/// Each sink takes in the inward fronts directly around it.
fn absorbed(term: &Annotated) -> Annotated {
    let is_full = |term: &Annotated| {
        term.direction() == Some(Direction::Inward)
            && term.visible().all(|(_, hole)| hole.is_sink())
    };
    if !term.any(&is_full) {
        return term.clone();
    }
    let term = term.map_visible(|_, part| absorbed(&part));
    if is_full(&term) { Annotated::sink(term.erase()) } else { term }
}

/// `s(front(s(hole(x))))` as `front(s(hole(s(x))))`: the same term and skeleton, and less deep.
fn lifted(term: &Annotated) -> Option<Annotated> {
    let mut annotated = term.visible().filter(|(_, part)| !part.is_plain());
    let (number, front) = annotated.next().filter(|_| term.direction().is_none())?;
    let (outer, inner) = (term.erase(), front.erase());
    let alike = |n| n == number || outer.arguments()[n] == inner.arguments()[n];
    let can_swap = front.direction() == Some(Direction::Outward)
        && annotated.next().is_none()
        && outer.same_head(inner)
        && outer.index().is_none()
        && (0..outer.arguments().len()).all(alike)
        && front.visible().map(|(hole, _)| hole).eq([number]);
    let inside = front.argument(number).filter(|_| can_swap)?;
    let kept = Annotated::keeping(inner, |n, part| {
        if n == number { inside.clone() } else { Annotated::plain(part) }
    });
    Some(Annotated::hiding(Direction::Outward, outer, number, kept))
}
