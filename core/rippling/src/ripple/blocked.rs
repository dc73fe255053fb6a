//! Which fronts are still in the way, and why the nearest rules do not help.

use super::{Refusal, Rippling};
use rippler_logic::term::{Annotated, Position, Rule, Substitution, Term};
use std::cmp::Reverse;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct BlockedFront {
    pub place: Position,
    /// Adjacent fronts count as one.
    pub front: Annotated,
    /// The rules that match, the one that passes most tests first; and then the nearest that does
    /// not, unless one before it is a wave-rule here.
    pub attempts: Vec<Attempt>,
}

/// A rule that was tried on a term around or within a front.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub rule: Rc<Rule>,
    pub reversed: bool,
    pub place: Position,
    /// `None` if it makes a legal move.
    pub refusal: Option<Refusal>,
    /// What its left side lacks, if that does not match.
    pub lacks: Vec<Lack>,
}

/// A place at which a rule's left side and the goal disagree.
#[derive(Clone, Debug, PartialEq)]
pub enum Lack {
    Symbol {
        wanted: Term,
        found: Term,
    },
    /// The same, but in a front's hole: the rule would match a thicker front.
    Thickness {
        wanted: Term,
        found: Term,
    },
    /// One variable of the rule meets both of these.
    Sameness(Term, Term),
}

impl Rippling<'_> {
    /// The fronts that a symbol of the skeleton stands above, and those stranded on their way in.
    pub fn blocked(&self, goal: &Annotated) -> Vec<BlockedFront> {
        let is_top = |place: &Position| {
            let above = place.split_last().and_then(|(_, above)| goal.at(above));
            above.is_some_and(|above| above.direction().is_none())
        };
        let places = goal.annotated_places().into_iter();
        let fronts = places.filter(|(place, part)| part.direction().is_some() && is_top(place));
        let blocked =
            |(place, front)| BlockedFront { attempts: self.nearby(goal, &place), place, front };
        fronts.map(blocked).collect()
    }

    /// Tries the rules for the symbol above the front, and any other that covers the front's top.
    fn nearby(&self, goal: &Annotated, front: &Position) -> Vec<Attempt> {
        let (mut matching, mut others) = (Vec::new(), Vec::new());
        for depth in (0..=front.len()).rev() {
            let place = Position(front[..depth].to_vec());
            let Some(part) = goal.at(&place) else { continue };
            for (rule, reversed) in self.rules.beginning_like(part.erase()) {
                let side = rule.sides(reversed).0;
                let is_parent = depth + 1 == front.len();
                if !is_parent && !covers(side, part.erase(), &front[depth..]) {
                    continue;
                }
                let refusal = self.apply(goal, &place, &part, rule, reversed).err();
                let (rule, place) = (rule.clone(), place.clone());
                let attempt = Attempt { rule, reversed, place, refusal, lacks: Vec::new() };
                if attempt.refusal != Some(Refusal::NoMatch) {
                    matching.push(attempt);
                } else if depth < front.len() && side.same_head(part.erase()) {
                    let mut comparison = Comparison::default();
                    comparison.add(side, part.erase(), Some(part.clone()), false);
                    // A rule that differs in more places than it agrees is not near at all.
                    if comparison.lacks.len() <= comparison.agreeing {
                        let distance = comparison.distance(side);
                        others.push((distance, Attempt { lacks: comparison.lacks, ..attempt }));
                    }
                }
            }
        }
        matching.sort_by_key(|attempt| Reverse(tests_passed(attempt)));
        if matching.first().is_none_or(|nearest| tests_passed(nearest) < IS_WAVE_RULE) {
            let nearest = others.into_iter().min_by_key(|(distance, _)| *distance);
            matching.extend(nearest.map(|(_, attempt)| attempt));
        }
        matching
    }
}

/// A rule that passes this many tests is a wave-rule for the goal's fronts, given a sink.
const IS_WAVE_RULE: u8 = 4;

fn tests_passed(attempt: &Attempt) -> u8 {
    match &attempt.refusal {
        Some(Refusal::NoMatch) => 0,
        Some(Refusal::FrontsDiffer) => 1,
        Some(Refusal::SkeletonChanges | Refusal::GaveUp(_)) => 2,
        Some(Refusal::MeasureDoesNotFall) => 3,
        Some(Refusal::NoSink) => IS_WAVE_RULE,
        Some(Refusal::Polarity) => 5,
        Some(Refusal::Condition(_) | Refusal::EscapingIndex(_)) => 6,
        None => 7,
    }
}

/// A rule's left side laid over a term that it does not match.
#[derive(Default)]
struct Comparison {
    values: Substitution,
    agreeing: usize,
    /// How many of the agreeing symbols are in fronts.
    in_fronts: usize,
    lacks: Vec<Lack>,
}

impl Comparison {
    /// `visible` is `term` with its annotation, unless it is hidden.
    fn add(&mut self, side: &Term, term: &Term, visible: Option<Annotated>, is_hole: bool) {
        let is_front = visible.as_ref().is_some_and(|part| part.direction().is_some());
        if side.as_application().is_some() {
            self.agreeing += 1;
        } else if side.is_variable() {
            if !self.values.bind(side.name(), term) {
                self.lacks.push(Lack::Sameness(self.values.apply(side), term.clone()));
            }
        } else if side.same_head(term) {
            self.agreeing += 1;
            self.in_fronts += usize::from(is_front);
            for (n, (wanted, found)) in side.arguments().iter().zip(term.arguments()).enumerate() {
                let below = visible.as_ref().and_then(|part| part.argument(n));
                let is_hole = is_front && below.is_some();
                self.add(wanted, found, below, is_hole);
            }
        } else {
            let (wanted, found) = (side.clone(), term.clone());
            self.lacks.push(match is_hole && !is_front && !side.is_ground() {
                true => Lack::Thickness { wanted, found },
                false => Lack::Symbol { wanted, found },
            });
        }
    }

    /// A base case comes last, since it wants a constant and leaves no skeleton to ripple through.
    fn distance(&self, side: &Term) -> (bool, Reverse<usize>, usize, Reverse<usize>, usize) {
        let wants_constant =
            |lack: &Lack| matches!(lack, Lack::Symbol { wanted, .. } if wanted.is_ground());
        let is_base_case = self.lacks.iter().any(wants_constant);
        (
            is_base_case,
            Reverse(self.in_fronts),
            self.lacks.len(),
            Reverse(self.agreeing),
            side.size(),
        )
    }
}

/// Whether `side` has the symbols of `term` all the way down `path`.
fn covers(side: &Term, term: &Term, path: &[usize]) -> bool {
    side.same_head(term)
        && path.split_first().is_none_or(|(&first, rest)| {
            covers(&side.arguments()[first], &term.arguments()[first], rest)
        })
}
