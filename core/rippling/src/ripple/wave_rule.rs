//! Wave-rule parsing by difference unification: annotates both sides of a rule, its variables
//! taken as constants, so that the skeleton is kept and the measure falls.

use super::{Measure, Refusal};
use crate::matching::difference::{Query, Variables, WILDCARD};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Argument, Direction, Name, Term, combinations};

/// Limits that keep a huge rule cheap, and that no textbook rule comes near.
const MOST_WEAKENINGS: usize = 32;
const MOST_MATCHES: usize = 24;
const MOST_TURNABLE_FRONTS: usize = 5;
const MOST_LEFT_SIDES: usize = 400;
const LARGEST_PARSED_SIDE: usize = 60;
const MATCHING_BUDGET: u64 = 200_000;

/// A limit that the parser met: it looked at no more than `most` of these `things`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub most: usize,
    pub things: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WaveRule {
    pub left: Annotated,
    pub right: Annotated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Outward,
    Sideways,
    Inward,
}

impl WaveRule {
    pub fn kind(&self) -> Kind {
        let left = Measure::of(&self.left);
        match Measure::of(&self.right).inward.is_empty() {
            true => Kind::Outward,
            false if left.outward.len() > 1 => Kind::Sideways,
            false => Kind::Inward,
        }
    }

    /// Whether it gives up one of the left side's skeletons.
    pub fn weakens(&self) -> bool {
        self.right.skeletons(MOST_WEAKENINGS).len() < self.left.skeletons(MOST_WEAKENINGS).len()
    }

    /// Whether `other` is this wave-rule with more holes.
    pub fn is_weakening_of(&self, other: &WaveRule) -> bool {
        let within = |few: &Annotated, many: &Annotated| few.merged(many).as_ref() == Some(many);
        self != other && within(&self.left, &other.left) && within(&self.right, &other.right)
    }

    /// Every wave-rule of `left => right` in which `same_sort` holds of each front and its holes.
    /// Any variable may be a sink.
    pub fn parse(
        left: &Term,
        right: &Term,
        same_sort: &dyn Fn(&Term, &Term) -> bool,
    ) -> Vec<WaveRule> {
        if left.is_variable() || left.size().max(right.size()) > LARGEST_PARSED_SIDE {
            return Vec::new();
        }
        let variables = left.variables();
        let has_variable = |skeleton: &Term| !skeleton.is_ground();
        let mut found: Vec<WaveRule> = annotations(left, same_sort)
            .iter()
            .filter(|left| left.skeletons(MOST_WEAKENINGS).iter().all(has_variable))
            .flat_map(|left| WaveRule::completing(left, right, &variables).unwrap_or_default())
            .filter(|rule| !rule.weakens() && Measure::of(&rule.right).inward.len() != 1)
            .map(WaveRule::with_inward_left)
            .collect();
        found.sort_by_cached_key(|rule| (rule.kind(), rule.left.direction().is_some()));
        found
    }

    /// An inward wave-rule as it is usually written. It takes an outward front too, and turns it.
    fn with_inward_left(self) -> WaveRule {
        let left = turned(&self.left, &mut |_| true);
        let falls = Measure::of(&self.right) < Measure::of(&left);
        if self.kind() == Kind::Inward && falls { WaveRule { left, ..self } } else { self }
    }

    /// The wave-rules with this annotation of the left side. Each keeps as many holes, and turns as
    /// few fronts inward, as it can. The variables `over_sinks` hold a sink, or are one.
    pub(super) fn completing(
        left: &Annotated,
        right: &Term,
        over_sinks: &[Name],
    ) -> Result<Vec<WaveRule>, Refusal> {
        if Measure::of(left).width() == 0 {
            return Err(Refusal::FrontsDiffer);
        }
        let weakenings = left.weakenings(MOST_WEAKENINGS);
        let bounds = weakenings.iter().map(|weak| (skeleton(weak, false), Measure::of(weak)));
        let parser = Parser { left, right, over_sinks, bounds: bounds.collect() };
        // What a sink holds is no part of the skeleton, but a rule that keeps it reads better.
        let singles = parser.one_hole(&weakenings, true).or_else(|refusal| {
            let has_sink = left.any(&Annotated::is_sink);
            if has_sink { parser.one_hole(&weakenings, false) } else { Err(refusal) }
        })?;
        let mut rules = Vec::new();
        for single in &singles {
            let grow = |most: Annotated, next| {
                most.merged(next).filter(|more| parser.is_lower(more)).unwrap_or(most)
            };
            let rule =
                WaveRule { left: left.clone(), right: singles.iter().fold(single.clone(), grow) };
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
        Ok(rules)
    }
}

struct Parser<'a> {
    left: &'a Annotated,
    right: &'a Term,
    over_sinks: &'a [Name],
    /// The skeleton and measure of each of the left side's weakenings.
    bounds: Vec<(Term, Measure)>,
}

impl Parser<'_> {
    /// The annotations of the right side with one hole to a front.
    fn one_hole(
        &self,
        weakenings: &[Annotated],
        keep_sinks: bool,
    ) -> Result<Vec<Annotated>, Refusal> {
        let (mut found, mut refusal) = (Vec::new(), Refusal::SkeletonChanges);
        for weakening in weakenings {
            let skeleton = skeleton(weakening, keep_sinks);
            let query = Query::new(self.right, &skeleton, Variables::Wildcards);
            let Ok(matches) = query.matches(&Budget::new(MATCHING_BUDGET)) else { continue };
            for outward in matches.iter().take(MOST_MATCHES) {
                let outward = self.with_sinks(&outward.term);
                found.extend(self.least_turned(&outward));
                let inward = turned(&outward, &mut |_| true);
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

    /// The ways to lower the measure by turning fronts toward sinks, none needlessly.
    fn least_turned(&self, outward: &Annotated) -> Vec<Annotated> {
        let mut turnable = 0;
        turned(outward, &mut |front| {
            turnable += usize::from(self.is_over_sink(front));
            false
        });
        let mut found: Vec<(u32, Annotated)> = Vec::new();
        for set in 0..1u32 << turnable.min(MOST_TURNABLE_FRONTS) {
            if found.iter().all(|(smaller, _)| set & smaller != *smaller) {
                let mut rest = set << 1;
                let term = turned(outward, &mut |front| {
                    self.is_over_sink(front) && {
                        rest >>= 1;
                        rest & 1 == 1
                    }
                });
                found.extend(self.is_lower(&term).then_some((set, term)));
            }
        }
        found.into_iter().map(|(_, term)| term).collect()
    }

    fn is_over_sink(&self, term: &Annotated) -> bool {
        term.is_sink()
            || (term.erase().is_variable() && self.over_sinks.contains(term.erase().name()))
            || term.visible().any(|(_, part)| self.is_over_sink(&part))
    }

    /// Whether each weakening is below one of the left side's with the same skeleton. That makes
    /// the multiset of measures fall in any context and under any instantiation.
    fn is_lower(&self, right: &Annotated) -> bool {
        let weakenings = right.weakenings(MOST_WEAKENINGS + 1);
        weakenings.len() <= MOST_WEAKENINGS
            && weakenings.iter().all(|weakening| {
                let (ours, measure) = (skeleton(weakening, false), Measure::of(weakening));
                self.bounds.iter().any(|(theirs, bound)| ours == *theirs && measure < *bound)
            })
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

/// `term` with the fronts that are `chosen` turned inward. They are offered innermost first.
fn turned(term: &Annotated, chosen: &mut dyn FnMut(&Annotated) -> bool) -> Annotated {
    if term.is_plain() {
        return term.clone();
    }
    let term = term.map_visible(|_, part| turned(&part, chosen));
    if term.direction().is_some() && chosen(&term) { term.facing(Direction::Inward) } else { term }
}

/// The outward annotations of `term`, with any number of holes to a front.
fn annotations(term: &Term, same_sort: &dyn Fn(&Term, &Term) -> bool) -> Vec<Annotated> {
    let below: Vec<_> = term.arguments().iter().map(|part| annotations(part, same_sort)).collect();
    let kept = combinations(below.iter().cloned(), MOST_LEFT_SIDES).into_iter();
    let kept = kept.map(|row| Annotated::keeping(term, |n, _| row[n].clone()));
    let options = term.arguments().iter().zip(&below).enumerate().map(|(n, (part, insides))| {
        // A front around a sum has its hole in the body; bounds and index are not rippled to.
        let can_be_hole = same_sort(part, term) && (n == 0 || term.index().is_none());
        let holes = insides.iter().filter(|_| can_be_hole).cloned().map(Argument::Hole);
        holes.chain([Argument::Hidden(part.clone())]).collect()
    });
    let hidden = combinations(options, MOST_LEFT_SIDES).into_iter();
    let hidden = hidden.filter_map(|row| Annotated::front(Direction::Outward, term.name(), row));
    kept.chain(hidden).take(MOST_LEFT_SIDES).collect()
}
