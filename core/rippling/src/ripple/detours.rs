//! Detours: unblockings, or a step toward a witness, and then the ripple that they allow.
//!
//! A detour may raise the measure, as when `[a, b] ++ hole(t)` becomes `a :: b :: hole(t)`. Still
//! rippling ends. Each detour is finite, and the search begins one only at a goal that is lower in
//! the measure than the goal at which it began the last.

use super::unblocking::{Rewrites, sites};
use super::{Measure, Move, Purpose, Rippling};
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{Annotated, Position};

/// Its last move is a ripple, unless the goal can be fertilized without one.
pub(super) type Detour = Vec<Move>;

/// A goal, and what can be done with it as it stands.
struct Impasse<'a> {
    rippling: Rippling<'a>,
    goal: &'a Annotated,
    ripples: Vec<Move>,
}

impl Rippling<'_> {
    /// Evaluations first, then rearrangements, then witnesses.
    pub(super) fn detours(&self, goal: &Annotated) -> Result<Vec<Detour>, Exhausted> {
        let sites = sites(goal);
        let evaluations = sites.iter().map(|site| self.evaluation(goal, site));
        let evaluations: Vec<Rewrites> = evaluations.collect::<Result<_, _>>()?;
        let mut plans: Vec<Vec<Rewrites>> = vec![evaluations.clone()];
        // A sink is rearranged only so that it may agree with another.
        let is_sink = |site: &Position| goal.at(site).is_some_and(|part| part.is_sink());
        let has_two_sinks = sites.iter().filter(|site| is_sink(site)).nth(1).is_some();
        for (number, site) in sites.iter().enumerate() {
            if is_sink(site) && !has_two_sinks {
                continue;
            }
            let evaluation = &evaluations[number];
            let as_it_stands = self.rearrangements(goal, site)?;
            plans.extend(as_it_stands.iter().map(|way| vec![way.clone()]));
            plans.extend((1..evaluation.len()).map(|some| vec![evaluation[..some].to_vec()]));
            let once_evaluated = match evaluation.last() {
                Some(last) => self.rearrangements(&last.after, site)?,
                None if evaluations.iter().all(Vec::is_empty) => Vec::new(),
                None => as_it_stands,
            };
            plans.extend(once_evaluated.into_iter().map(|way| {
                let mut plan = evaluations.clone();
                plan[number].extend(way);
                plan
            }));
        }
        plans.iter_mut().for_each(|plan| plan.retain(|rewrites| !rewrites.is_empty()));
        plans.retain(|plan| !plan.is_empty());
        let witnesses = self.witnesses(goal)?;
        if plans.is_empty() && witnesses.is_empty() {
            return Ok(Vec::new());
        }
        let impasse = Impasse { rippling: *self, goal, ripples: self.moves(goal)? };
        let mut detours: Vec<Detour> = Vec::new();
        for plan in plans {
            for detour in impasse.sparing(plan)? {
                if !detours.iter().any(|earlier| end_alike(earlier, &detour)) {
                    detours.push(detour);
                }
            }
        }
        for witness in witnesses {
            detours.extend(impasse.onward(vec![witness])?);
        }
        Ok(detours)
    }
}

impl Impasse<'_> {
    /// The detours that begin by rewriting fronts and sinks as planned, less those that can be left
    /// alone.
    fn sparing(&self, mut plan: Vec<Rewrites>) -> Result<Vec<Detour>, Exhausted> {
        let (mut detours, reach) = self.following(&plan)?;
        for number in (0..plan.len()).rev() {
            if detours.is_empty() || plan.len() == 1 {
                break;
            }
            let left_alone = plan.remove(number);
            match self.following(&plan)? {
                (shorter, as_far) if as_far >= reach && !shorter.is_empty() => detours = shorter,
                _ => plan.insert(number, left_alone),
            }
        }
        Ok(detours)
    }

    /// The detours that begin as planned, and how much of the givens the plan alone brings in reach.
    fn following(
        &self,
        plan: &[Rewrites],
    ) -> Result<(Vec<Detour>, Option<impl Ord + use<>>), Exhausted> {
        let Some(opening) = self.rippling.replayed(self.goal, plan.iter().flatten())? else {
            return Ok((Vec::new(), None));
        };
        let reach = opening.last().map(|last| self.reach(&last.after));
        Ok((self.onward(opening)?, reach))
    }

    /// `opening` alone, if more of the givens can then be used; and with each ripple that it allows.
    fn onward(&self, opening: Vec<Move>) -> Result<Vec<Detour>, Exhausted> {
        let Some(Move { after, .. }) = opening.last() else { return Ok(Vec::new()) };
        let alone = (self.reach(after) > self.reach(self.goal)).then(|| opening.clone());
        let is_new = |ripple: &Move| !self.ripples.iter().any(|old| same_wave_rule(old, ripple));
        // One that begins at a front may only be taking back what the unblocking added.
        let is_progress = |ripple: &Move| {
            after.at(&ripple.place).is_some_and(|redex| redex.direction().is_none())
                || Measure::of(&ripple.after) < Measure::of(self.goal)
        };
        let allowed = self.rippling.moves(after)?.into_iter().filter(is_new).filter(is_progress);
        let with_ripple = allowed.map(|ripple| [opening.clone(), vec![ripple]].concat());
        Ok(alone.into_iter().chain(with_ripple).collect())
    }

    fn reach(&self, goal: &Annotated) -> impl Ord + use<> {
        let fertilization = self.rippling.fertilization(goal);
        (fertilization.is_strong, fertilization.reach())
    }
}

/// Whether both allow the same ripple and leave fronts as wide. They then differ only in what is
/// hidden, which a later detour can still rewrite.
fn end_alike(one: &Detour, other: &Detour) -> bool {
    one.last().zip(other.last()).is_some_and(|(one, other)| {
        one.purpose == Purpose::Ripple
            && one.place == other.place
            && same_wave_rule(one, other)
            && Measure::of(&one.after) == Measure::of(&other.after)
    })
}

fn same_wave_rule(one: &Move, other: &Move) -> bool {
    let wave_rule = |found: &Move| found.rewrite.as_ref().map(|used| used.wave_rule.clone());
    one.by() == other.by() && wave_rule(one) == wave_rule(other)
}
