//! Unblocking: rewriting within a front or a sink, which keeps the skeleton whatever the rule.

use super::moves::{NODE_COST, is_overgrown};
use super::{Move, Purpose, Rippling, WaveRewrite, WaveRule};
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Annotated, Argument, Direction, Position, Rule, Substitution, Term};
use std::rc::Rc;

/// The most rewrites in the evaluation of one front or sink.
const LONGEST_EVALUATION: usize = 64;
/// The most forms into which one front or sink is rearranged.
const MOST_REARRANGEMENTS: usize = 24;

/// Rewrites of one front or sink, in order.
pub(super) type Rewrites = Vec<Move>;

/// The places of the sinks and of the fronts, each after those within it. Adjacent fronts that
/// face one way count as one.
pub(super) fn sites(goal: &Annotated) -> Vec<Position> {
    let is_site = |(place, part): &(Position, Annotated)| {
        let above = || goal.at(place.split_last()?.1)?.direction();
        part.is_sink() || (part.direction().is_some() && part.direction() != above())
    };
    let sites = goal.annotated_places().into_iter().filter(is_site);
    let mut sites: Vec<Position> = sites.map(|(place, _)| place).collect();
    sites.sort_by(Position::innermost_first);
    sites
}

/// A front or sink as an ordinary term, in which a constant stands for what each hole holds. So no
/// rule can look into a hole.
struct Masked {
    term: Term,
    /// `None` for a sink.
    direction: Option<Direction>,
    holes: Vec<(Term, Annotated)>,
}

impl Masked {
    fn new(site: &Annotated) -> Masked {
        let (term, direction) = (site.erase().clone(), site.direction());
        let mut masked = Masked { term, direction, holes: Vec::new() };
        if direction.is_some() {
            masked.term = masked.mask(site);
        }
        masked
    }

    fn mask(&mut self, part: &Annotated) -> Term {
        if part.direction() != self.direction {
            // No name that is read has a space.
            let constant = Term::leaf(format!("hole {}", self.holes.len()));
            self.holes.push((constant.clone(), part.clone()));
            return constant;
        }
        let arguments = part.erase().arguments().iter().enumerate().map(|(n, hidden)| {
            part.argument(n).map_or_else(|| hidden.clone(), |inside| self.mask(&inside))
        });
        part.erase().with_arguments(arguments.collect::<Vec<_>>())
    }

    /// The front or sink that `term` stands for. `None` if a hole is lost, or the whole front: the
    /// first is a weakening and the second a ripple.
    fn unmasked(&self, term: &Term) -> Option<Annotated> {
        if self.direction.is_none() {
            return Some(Annotated::sink(term));
        }
        let is_whole = !term.is_leaf() && self.holes.iter().all(|(hole, _)| term.contains(hole));
        match self.unmask(term) {
            Argument::Hole(front) if is_whole => Some(front),
            _ => None,
        }
    }

    fn unmask(&self, term: &Term) -> Argument {
        if let Some((_, held)) = self.holes.iter().find(|(hole, _)| hole == term) {
            return Argument::Hole(held.clone());
        }
        let arguments = term.arguments().iter().map(|part| self.unmask(part)).collect();
        let front = self.direction.and_then(|way| Annotated::front(way, term.name(), arguments));
        front.map_or_else(|| Argument::Hidden(term.clone()), Argument::Hole)
    }
}

impl Rippling<'_> {
    /// Every single rewrite within a front or a sink.
    pub fn unblockings(&self, goal: &Annotated) -> Result<Vec<Move>, Exhausted> {
        let each = sites(goal).into_iter().map(|site| self.unblockings_of(goal, &site));
        Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The unblocking that this rule makes at this place, if there is one and detours are allowed.
    pub(super) fn unblocking(
        &self,
        goal: &Annotated,
        place: &Position,
        rule: &Rc<Rule>,
        reversed: bool,
    ) -> Option<Move> {
        self.rules.allows_detours.then_some(())?;
        let site = sites(goal).into_iter().find(|site| place.starts_with(site))?;
        let masked = Masked::new(&goal.at(&site)?);
        self.rewritten(goal, &site, &masked, &place[site.len()..], rule, reversed)
    }

    /// Those of the front or sink at `site`, innermost first.
    fn unblockings_of(&self, goal: &Annotated, site: &Position) -> Result<Vec<Move>, Exhausted> {
        let mut all = Vec::new();
        self.find_unblocking(goal, site, |found| {
            all.push(found.clone());
            false
        })?;
        Ok(all)
    }

    fn find_unblocking(
        &self,
        goal: &Annotated,
        site: &Position,
        mut is_wanted: impl FnMut(&Move) -> bool,
    ) -> Result<Option<Move>, Exhausted> {
        let Some(masked) = goal.at(site).as_ref().map(Masked::new) else { return Ok(None) };
        self.budget.spend(masked.term.size() * (1 + masked.term.depth() / NODE_COST))?;
        let mut places: Vec<_> = masked.term.places().collect();
        places.sort_by(|(one, _), (other, _)| one.innermost_first(other));
        for (below, redex) in places {
            for (rule, reversed) in self.rules.beginning_like(redex) {
                self.budget.spend(rule.left.size())?;
                if let Some(found) = self.rewritten(goal, site, &masked, &below, rule, reversed) {
                    let built = NODE_COST * (site.len() + masked.term.size());
                    self.budget.spend(built + found.after.erase().size())?;
                    if is_wanted(&found) {
                        return Ok(Some(found));
                    }
                }
            }
        }
        Ok(None)
    }

    fn rewritten(
        &self,
        goal: &Annotated,
        site: &Position,
        masked: &Masked,
        below: &[usize],
        rule: &Rc<Rule>,
        reversed: bool,
    ) -> Option<Move> {
        // A backward step may ask for more than is true, and tidying should risk nothing.
        if rule.backward_only {
            return None;
        }
        let (left, right) = rule.sides(reversed);
        let masked_values = Substitution::matching(left, masked.term.at(below)?)?;
        let place = site.join(below);
        let substitution = Substitution::matching(left, goal.erase().at(&place)?)?;
        let result = goal.erase().replace_at(&place, substitution.apply(right));
        if is_overgrown(&result, goal.erase()) {
            return None;
        }
        let new = masked.unmasked(&masked.term.replace_at(below, masked_values.apply(right)))?;
        let after = Some(goal.replace_at(site, &new)).filter(|after| *after.erase() == result)?;
        self.is_sound(goal.erase(), &place, rule, &substitution).ok()?;
        let rewrite = WaveRewrite {
            rule: rule.clone(),
            reversed,
            substitution,
            wave_rule: WaveRule { left: Annotated::plain(left), right: Annotated::plain(right) },
            passes_a_sink: false,
            given_up: Vec::new(),
            rewritten: after.clone(),
        };
        Some(Move::rewriting(Purpose::Unblock, place, rewrite, after))
    }

    /// Rewrites the front or sink at `site`, innermost first, and never back to an earlier form.
    /// If that does not soon end, it stops at the smallest form that it met.
    pub(super) fn evaluation(
        &self,
        goal: &Annotated,
        site: &Position,
    ) -> Result<Rewrites, Exhausted> {
        let mut done = Rewrites::new();
        while done.len() < LONGEST_EVALUATION {
            let now = done.last().map_or(goal, |last| &last.after);
            let is_new = |next: &Move| {
                next.after != *goal && done.iter().all(|earlier| earlier.after != next.after)
            };
            match self.find_unblocking(now, site, |next| evaluates(now, next) && is_new(next))? {
                Some(next) => done.push(next),
                None => return Ok(done),
            }
        }
        let sizes = done.iter().map(|step| step.after.erase().size());
        let sizes = std::iter::once(goal.erase().size()).chain(sizes);
        done.truncate(
            sizes.enumerate().min_by_key(|&(_, size)| size).map_or(0, |(steps, _)| steps),
        );
        Ok(done)
    }

    /// The nearest other forms of the front or sink at `site`, by any rules, breadth first.
    pub(super) fn rearrangements(
        &self,
        goal: &Annotated,
        site: &Position,
    ) -> Result<Vec<Rewrites>, Exhausted> {
        let mut forms = vec![(goal.clone(), Rewrites::new())];
        let mut expanded = 0;
        while let Some((form, way)) = forms.get(expanded).cloned()
            && forms.len() <= MOST_REARRANGEMENTS
        {
            for next in self.unblockings_of(&form, site)? {
                if forms.iter().all(|(known, _)| *known != next.after) {
                    forms.push((next.after.clone(), [way.clone(), vec![next]].concat()));
                }
            }
            expanded += 1;
        }
        Ok(forms.into_iter().skip(1).take(MOST_REARRANGEMENTS).map(|(_, way)| way).collect())
    }

    /// The same rewrites, made on a goal that may differ elsewhere.
    pub(super) fn replayed<'m>(
        &self,
        goal: &Annotated,
        rewrites: impl IntoIterator<Item = &'m Move>,
    ) -> Result<Option<Rewrites>, Exhausted> {
        let mut done = Rewrites::new();
        for Move { place, rewrite, .. } in rewrites {
            let now = done.last().map_or(goal, |last| &last.after);
            self.budget.spend(NODE_COST * now.erase().size())?;
            let again = |old: &WaveRewrite| self.unblocking(now, place, &old.rule, old.reversed);
            let Some(next) = rewrite.as_deref().and_then(again) else { return Ok(None) };
            done.push(next);
        }
        Ok(Some(done))
    }
}

/// Whether a rewrite makes the goal smaller, or else follows a rule's one direction. Commutativity,
/// which applies to its own result, has none.
fn evaluates(goal: &Annotated, next: &Move) -> bool {
    let is_directed =
        |rule: &Rule| !rule.both_ways && Substitution::matching(&rule.left, &rule.right).is_none();
    next.after.erase().size() < goal.erase().size()
        || next.rewrite.as_ref().is_some_and(|rewrite| is_directed(&rewrite.rule))
}
