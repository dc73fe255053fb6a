//! All the wave-rules of a rule: every annotation of its left side is put to the parser.

use super::annotating::with_bound_names_of;
use super::parser::{LimitMet, Parser, fronts, turned};
use super::{Kind, Limit, Measure, WaveRule};
use indexmap::IndexSet;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Annotated, Argument, Direction, Rule, Term, combinations};
use rustc_hash::FxBuildHasher;

const SYMBOLS: Limit = Limit { most: 200, things: "symbols in a side" };
const RIGHT_SIDES: Limit = Limit { most: 64, things: "right sides for one left side" };
const WAVE_RULES: Limit = Limit { most: 500, things: "wave-rules" };
const SKELETONS: usize = 32;

/// Says whether a hole has the sort of the front around it.
pub type SameSort<'a> = &'a dyn Fn(&Term, &Term) -> bool;

#[derive(Clone, Debug)]
pub struct Listing {
    /// Outward ones first, then sideways, then inward.
    pub wave_rules: Vec<Listed>,
    /// If one was met, there may be more.
    pub limit: Option<Limit>,
}

#[derive(Clone, Debug)]
pub struct Listed {
    pub wave_rule: WaveRule,
    /// Whether another is this one with more holes.
    pub is_weakening: bool,
}

impl Listing {
    /// The wave-rules whose skeletons have a variable, from the first `most_left_sides` annotations
    /// of each side that can be matched. Any variable may be a sink.
    pub fn of(
        rule: &Rule,
        same_sort: SameSort,
        most_left_sides: usize,
        budget: &Budget,
    ) -> Listing {
        if rule.left.size().max(rule.right.size()) > SYMBOLS.most {
            return Listing { wave_rules: Vec::new(), limit: Some(SYMBOLS) };
        }
        let work = Limit { most: budget.remaining() as usize, things: "units of work" };
        let left_sides = Limit { most: most_left_sides, things: "annotations of a left side" };
        let (limit, mut all) = (LimitMet::default(), Vec::new());
        for &reversed in rule.orientations() {
            let (left, right) = rule.sides(reversed);
            let right = &with_bound_names_of(left, right);
            let lefts = annotations(left, same_sort, most_left_sides + 1);
            for left in limit.within(left_sides, lefts) {
                match with_left_side(&left, right, &limit, budget) {
                    Ok(found) => all.extend(found),
                    Err(Exhausted) => {
                        limit.note(Some(work));
                        break;
                    }
                }
            }
        }
        let mut all =
            limit.within(WAVE_RULES, all.into_iter().collect::<IndexSet<_, FxBuildHasher>>());
        all.sort_by_cached_key(|rule| (rule.kind(), rule.left.direction().is_some()));
        let listed = |wave_rule: &WaveRule| Listed {
            wave_rule: wave_rule.clone(),
            is_weakening: all.iter().any(|other| wave_rule.is_weakening_of(other)),
        };
        Listing { wave_rules: all.iter().map(listed).collect(), limit: limit.0.get() }
    }
}

fn with_left_side(
    left: &Annotated,
    right: &Term,
    limit: &LimitMet,
    budget: &Budget,
) -> Result<Vec<WaveRule>, Exhausted> {
    let skeletons = left.skeletons(SKELETONS);
    budget.spend(skeletons.len() * left.erase().size() * right.size())?;
    if skeletons.iter().any(Term::is_ground) {
        return Ok(Vec::new());
    }
    let variables = left.erase().free_variables();
    let parser = Parser::new(left, right, &variables);
    let sides = right_sides(&parser);
    limit.note(parser.limit.0.get());
    let wave_rule = |right| WaveRule { left: left.clone(), right }.with_inward_left();
    Ok(sides.into_iter().map(wave_rule).collect())
}

/// The right sides with any number of holes, those with most first.
fn right_sides(parser: &Parser) -> Vec<Annotated> {
    // A front that turns at the top of the skeleton has gone nowhere.
    let goes_somewhere = |side: &Annotated| Measure::of(side).inward.len() != 1;
    let mut sides: Vec<Annotated> = Vec::new();
    for single in parser.with_one_hole().unwrap_or_default().into_iter().filter(goes_somewhere) {
        let merged: Vec<_> = sides.iter().filter_map(|old| parser.merged(old, &single)).collect();
        let all = sides.into_iter().chain(merged).chain([single]);
        sides = parser.limit.within(RIGHT_SIDES, all.collect::<IndexSet<_, FxBuildHasher>>());
    }
    sides.sort_by_cached_key(|side| std::cmp::Reverse(side.weakenings(SKELETONS).len()));
    // What a front within `F(…)` would hide depends on `F`.
    let is_application = |part: &Annotated| part.erase().as_application().is_some();
    sides.retain(|side| !side.any(&is_application) && parser.needs_every_hole(side));
    let sinking =
        |side: Annotated| Some(parser.sinking(&side)).filter(goes_somewhere).unwrap_or(side);
    sides.into_iter().map(sinking).collect()
}

impl WaveRule {
    /// An inward wave-rule as it is usually written. It takes an outward front too, and turns it.
    fn with_inward_left(self) -> WaveRule {
        let left = turned(&self.left, &fronts(&self.left));
        let falls = Measure::of(&self.right) < Measure::of(&left);
        if self.kind() == Kind::Inward && falls { WaveRule { left, ..self } } else { self }
    }
}

/// The first `most` outward annotations of `term`, with any number of holes to a front.
fn annotations(term: &Term, same_sort: SameSort, most: usize) -> Vec<Annotated> {
    if term.as_application().is_some() {
        return vec![Annotated::plain(term)];
    }
    let below = term.arguments().iter().map(|part| annotations(part, same_sort, most));
    let below: Vec<_> = below.collect();
    let kept = combinations(below.iter().cloned(), most).into_iter();
    let kept = kept.map(|row| Annotated::keeping(term, |n, _| row[n].clone()));
    let options = term.arguments().iter().zip(&below).enumerate().map(|(n, (part, insides))| {
        // A front around a binder has its hole in the scope; ends and name are not rippled to.
        let can_be_hole =
            same_sort(part, term) && term.binding().is_none_or(|binding| binding.binder.scope == n);
        let holes = insides.iter().filter(|_| can_be_hole).cloned().map(Argument::Hole);
        holes.chain([Argument::Hidden(part.clone())]).collect()
    });
    let hidden = combinations(options, most).into_iter();
    let hidden = hidden.filter_map(|row| Annotated::front(Direction::Outward, term.name(), row));
    kept.chain(hidden).take(most).collect()
}
