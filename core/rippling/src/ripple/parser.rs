//! Wave-rule parsing. Given the annotation of a rule's left side, finds those of its right side
//! that keep the skeleton and lower the measure. The rule's variables are taken as constants.

use super::{Measure, Refusal};
use crate::matching::difference::{Query, Variables, WILDCARD};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Direction, Name, Position, Term};
use std::cell::Cell;

/// A limit that keeps a huge rule cheap: no more than `most` of these `things` are looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub most: usize,
    pub things: &'static str,
}

const WEAKENINGS: Limit = Limit { most: 32, things: "ways to choose among a side’s holes" };
const MATCHES: Limit = Limit { most: 24, things: "matches of the right side with a skeleton" };
const TURNABLE_FRONTS: Limit = Limit { most: 5, things: "fronts that could turn inward" };
const MATCHING: Limit = Limit { most: 200_000, things: "units of work to match the right side" };

/// Remembers the first limit that is met, so that giving up is never taken for "no".
#[derive(Clone, Default)]
pub(super) struct LimitMet(pub Cell<Option<Limit>>);

impl LimitMet {
    pub fn note(&self, limit: Option<Limit>) {
        self.0.set(self.0.get().or(limit));
    }

    /// As many of `items` as `limit` allows.
    pub fn within<T>(&self, limit: Limit, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items = items.into_iter();
        let allowed = items.by_ref().take(limit.most).collect();
        self.note(items.next().map(|_| limit));
        allowed
    }
}

pub(super) struct Parser<'a> {
    left: &'a Annotated,
    right: &'a Term,
    /// The variables that hold a sink, or are one.
    over_sinks: &'a [Name],
    /// Those of the left side, each with its skeleton and measure.
    weakenings: Vec<(Annotated, Term, Measure)>,
    pub limit: LimitMet,
}

impl<'a> Parser<'a> {
    pub fn new(left: &'a Annotated, right: &'a Term, over_sinks: &'a [Name]) -> Parser<'a> {
        let limit = LimitMet::default();
        let weakenings = limit.within(WEAKENINGS, left.weakenings(WEAKENINGS.most + 1));
        let weighed = |weakening: Annotated| {
            let (skeleton, measure) = (skeleton(&weakening, false), Measure::of(&weakening));
            (weakening, skeleton, measure)
        };
        let weakenings = weakenings.into_iter().map(weighed).collect();
        Parser { left, right, over_sinks, weakenings, limit }
    }

    /// The right sides that keep as many holes, and turn as few fronts inward, as they can.
    pub fn fullest(&self) -> Result<Vec<Annotated>, Refusal> {
        let (singles, mut sides) = (self.with_one_hole()?, Vec::new());
        for single in &singles {
            let grow = |most: Annotated, next| self.merged(&most, next).unwrap_or(most);
            let side = singles.iter().fold(single.clone(), grow);
            if !sides.contains(&side) {
                sides.push(side);
            }
        }
        Ok(sides)
    }

    /// The right side with the holes of both, if that still makes a wave-rule.
    pub fn merged(&self, one: &Annotated, other: &Annotated) -> Option<Annotated> {
        one.merged(other).filter(|both| self.is_lower(both))
    }

    /// The right sides with one hole to a front.
    pub fn with_one_hole(&self) -> Result<Vec<Annotated>, Refusal> {
        if Measure::of(self.left).width() == 0 {
            return Err(Refusal::FrontsDiffer);
        }
        // What a sink holds is no part of the skeleton, but a rule that keeps it reads better.
        let found = self.matching(true).or_else(|refusal| {
            if self.left.any(&Annotated::is_sink) { self.matching(false) } else { Err(refusal) }
        });
        found.map_err(|refusal| self.limit.0.get().map_or(refusal, Refusal::GaveUp))
    }

    /// Difference matches the right side against each skeleton of the left.
    fn matching(&self, keep_sinks: bool) -> Result<Vec<Annotated>, Refusal> {
        let (mut found, mut refusal) = (Vec::new(), Refusal::SkeletonChanges);
        for (weakening, ..) in &self.weakenings {
            let skeleton = skeleton(weakening, keep_sinks);
            let query = Query::new(self.right, &skeleton, Variables::Wildcards);
            let Ok(matches) = query.matches(&Budget::new(MATCHING.most as u64)) else {
                self.limit.note(Some(MATCHING));
                continue;
            };
            for outward in self.limit.within(MATCHES, matches.iter()) {
                let outward = self.with_sinks(&outward.term);
                found.extend(self.least_turned(&outward));
                let inward = turned(&outward, &fronts(&outward));
                if Measure::of(&inward).inward.len() > 1 && self.is_lower(&inward) {
                    refusal = Refusal::NoSink;
                } else if refusal == Refusal::SkeletonChanges {
                    refusal = Refusal::MeasureDoesNotFall;
                }
            }
        }
        if found.is_empty() { Err(refusal) } else { Ok(found) }
    }

    /// Marks the variables that are sinks on the left.
    fn with_sinks(&self, right: &Annotated) -> Annotated {
        let term = right.erase();
        if term.is_variable() && self.left.any(&|part| part.is_sink() && part.erase() == term) {
            return Annotated::sink(term);
        }
        right.map_visible(|_, part| self.with_sinks(&part))
    }

    /// A front may turn inward if a sink lies below it. These are the sets of such fronts whose
    /// turning lowers the measure, while that of no smaller set does.
    fn least_turned(&self, outward: &Annotated) -> Vec<Annotated> {
        let may_turn = |place: &Position| outward.at(place).is_some_and(|f| self.is_over_sink(&f));
        let turnable = fronts(outward).into_iter().filter(may_turn);
        let mut enough: Vec<Vec<Position>> = Vec::new();
        for set in subsets(&self.limit.within(TURNABLE_FRONTS, turnable)) {
            let is_within = |smaller: &Vec<_>| smaller.iter().all(|front| set.contains(front));
            if !enough.iter().any(is_within) && self.is_lower(&turned(outward, &set)) {
                enough.push(set);
            }
        }
        enough.iter().map(|set| turned(outward, set)).collect()
    }

    /// `right` with the fronts turned inward that have newly come to stand around a sink, as an
    /// adder's carry does. The measure would fall without that, but they are bound for the sink.
    pub fn sinking(&self, right: &Annotated) -> Annotated {
        let had_front = |term: &Term| {
            self.left.any(&|part| {
                part.direction().is_some() && part.visible().any(|(_, hole)| hole.erase() == term)
            })
        };
        let is_bound_for_sink = |place: &Position| {
            let spine = right.at(place).map(|front| front.spine()).unwrap_or_default();
            let mut held = spine.iter().filter(|(_, part)| part.direction().is_none());
            held.all(|(_, part)| self.is_sink(part) && !had_front(part.erase()))
        };
        let sinking: Vec<_> = fronts(right).into_iter().filter(is_bound_for_sink).collect();
        turned(right, &sinking)
    }

    fn is_sink(&self, term: &Annotated) -> bool {
        term.is_sink()
            || (term.erase().is_variable() && self.over_sinks.contains(term.erase().name()))
    }

    fn is_over_sink(&self, term: &Annotated) -> bool {
        self.is_sink(term) || term.visible().any(|(_, part)| self.is_over_sink(&part))
    }

    /// Whether each weakening is below one of the left side's with the same skeleton. That makes
    /// the multiset of measures fall in any context and under any instantiation.
    fn is_lower(&self, right: &Annotated) -> bool {
        let weakenings = right.weakenings(WEAKENINGS.most + 1);
        if weakenings.len() > WEAKENINGS.most {
            self.limit.note(Some(WEAKENINGS));
            return false;
        }
        weakenings.iter().all(|weakening| {
            let (ours, measure) = (skeleton(weakening, false), Measure::of(weakening));
            self.weakenings
                .iter()
                .any(|(_, theirs, bound)| ours.is_alpha_equivalent(theirs) && measure < *bound)
        })
    }

    /// Whether each hole of the left side carries a skeleton that `right` keeps.
    pub fn needs_every_hole(&self, right: &Annotated) -> bool {
        let kept = right.skeletons(WEAKENINGS.most);
        let needed = self.weakenings.iter().filter(|(_, skeleton, _)| kept.contains(skeleton));
        let needed = needed.map(|(weakening, ..)| Some(weakening.clone()));
        needed.reduce(|all, next| all?.merged(&next?)).flatten().as_ref() == Some(self.left)
    }
}

/// The skeleton of a one-hole term, with a wildcard for each sink; a sink that is just a variable
/// may be kept.
fn skeleton(term: &Annotated, keep_sinks: bool) -> Term {
    if term.is_plain() || (term.is_sink() && keep_sinks && term.erase().is_variable()) {
        return term.erase().clone();
    }
    let mut below: Vec<Term> =
        term.visible().map(|(_, part)| skeleton(&part, keep_sinks)).collect();
    match term.direction() {
        _ if term.is_sink() => Term::leaf(WILDCARD),
        Some(_) => below.swap_remove(0),
        None => term.erase().with_arguments(below),
    }
}

/// The places of the fronts, each after those within it.
pub(super) fn fronts(term: &Annotated) -> Vec<Position> {
    let places = term.annotated_places().into_iter();
    let fronts = places.filter(|(_, part)| part.direction().is_some());
    let mut fronts: Vec<Position> = fronts.map(|(place, _)| place).collect();
    fronts.sort_by(Position::innermost_first);
    fronts
}

/// `term` with the fronts at these places facing inward.
pub(super) fn turned(term: &Annotated, fronts: &[Position]) -> Annotated {
    fronts.iter().fold(term.clone(), |term, place| match term.at(place) {
        Some(front) => term.replace_at(place, &front.facing(Direction::Inward)),
        None => term,
    })
}

/// Every subset, each after its own subsets.
fn subsets<T: Clone>(items: &[T]) -> Vec<Vec<T>> {
    let Some((last, others)) = items.split_last() else { return vec![Vec::new()] };
    let without = subsets(others);
    let with = without.iter().map(|set| [set, std::slice::from_ref(last)].concat()).collect();
    [without, with].concat()
}
