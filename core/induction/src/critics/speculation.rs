//! Lemma speculation: no rule moves a front, so the missing wave-rule is conjectured. Its left side
//! is the blocked term, and its right side is the skeleton in a front, which is filled in
//! [middle-out](super::middle_out) or else found by testing.

use super::middle_out::Account;
use crate::goal::{Attempt, Effort};
use crate::planner::Planner;
use crate::ripple::Stage;
use rippler_kernel::derivation::proof::{Critique, equation};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::term::{Annotated, Direction, Term};

/// How many symbols of the skeleton above the front a left side may take in.
const HIGHEST: usize = 2;

fn letters() -> impl Iterator<Item = Term> {
    ["X", "Y", "Z", "U", "V"].into_iter().map(Term::leaf)
}

/// The symbols of `term` along `path`, and that of the front at its end, with variables for all
/// else; and the skeleton of that.
fn left_side(
    term: &Annotated,
    path: &[usize],
    letters: &mut dyn Iterator<Item = Term>,
) -> Option<(Term, Term)> {
    let call = term.erase();
    let Some((&next, rest)) = path.split_first() else {
        let variables: Vec<Term> = letters.take(call.arguments().len()).collect();
        let hole = variables.get(term.visible().next()?.0)?.clone();
        let left = Some(variables).filter(|variables| variables.len() == call.arguments().len())?;
        return Some((call.with_arguments(left), hole));
    };
    let arguments = (0..call.arguments().len()).map(|number| match number == next {
        true => left_side(&term.argument(number)?, rest, letters),
        false => letters.next().map(|variable| (variable.clone(), variable)),
    });
    let (left, skeleton): (Vec<Term>, Vec<Term>) = arguments.collect::<Option<_>>()?;
    Some((call.with_arguments(left), call.with_arguments(skeleton)))
}

struct Speculation {
    rule: Term,
    /// Why it has that shape.
    reading: Prose,
    /// How ripples filled in its front. It is empty if testing found that.
    account: Account,
}

impl Planner<'_> {
    pub fn speculate(&mut self, stage: &Stage, effort: Effort) -> Option<Attempt> {
        let (blocked, _) = stage.rippled.as_ref()?;
        let mut places = blocked.annotated_places();
        places.retain(|(place, front)| front.direction().is_some() && !place.is_empty());
        for (place, front) in places.into_iter().rev() {
            for height in 0..=HIGHEST.min(place.len()) {
                let (above, path) = place.split_at(place.len() - height);
                let speculation = match height {
                    0 => self.inward(&front, effort),
                    _ if front.direction() == Some(Direction::Inward) => None,
                    _ => (self.sideways(&blocked.at(above)?, path, effort))
                        .or_else(|| self.outward(stage, above, path, effort)),
                };
                let Some(Speculation { rule, reading, account }) = speculation else { continue };
                let patch = match account.is_empty() {
                    true => "That front was found by testing small terms until one fitted. Prove:",
                    false => "The ripples have given the missing wave-rule. Prove:",
                };
                // The lemma may outlast this step, so its own record has the account as well.
                let sentences = account.iter().map(|(_, sentence)| sentence.clone());
                let mut critique = Critique {
                    critic: "lemma speculation",
                    blocked: blocked.to_term(),
                    reading: Prose::joined([reading.clone()].into_iter().chain(sentences), " "),
                    patch: patch.into(),
                    lemma: None,
                };
                if self.library.covering(&rule).is_none()
                    && self.lemma(&rule, &mut critique, effort).is_some()
                {
                    let rest = self.case(&stage.goal, &stage.context, effort.patched()).proof()?;
                    let critic = Step {
                        remarks: account,
                        ..Critique { reading, ..critique }.step(&stage.goal)
                    };
                    return Some(rest.after(stage.steps.iter().cloned().chain([critic])));
                }
            }
        }
        None
    }

    /// A wave-rule that moves the front at the end of `path` out of the call at `place`.
    fn outward(
        &mut self,
        stage: &Stage,
        place: &[usize],
        path: &[usize],
        effort: Effort,
    ) -> Option<Speculation> {
        let call = &stage.rippled.as_ref()?.0.at(place)?;
        let (left, skeleton) = left_side(call, path, &mut letters())?;
        let (parent, front) = (&path[..path.len() - 1], left.at(path)?);
        // A rule that matches in part calls for a case split, or another induction.
        let is_lacking =
            |at| matches!(left.at(at).and_then(|t| self.definitions.demand(t)), Some((_, false)));
        let blocks = |at| call.at(at).is_some_and(|call| self.is_blocker(&call, effort));
        if ![&[][..], parent].into_iter().all(|at| is_lacking(at) && blocks(at)) {
            return None;
        }
        // A right side that recurses on the new front would be blocked in its turn.
        let function = self.definitions.function(&left)?;
        let is_out = |right: &Term| {
            let mut arguments = right.arguments().iter().enumerate();
            let recurses = arguments.any(|(n, part)| {
                part.contains(&skeleton) && !part.eq(&skeleton)
                    || function.examines(n) && *part == skeleton
            });
            let is_new = !right.same_head(&left) || left.same_head(front) || !recurses;
            *right == skeleton || is_new && !right.contains(&left)
        };
        let filled = self.middle_out(stage, (place, path), (&left, &skeleton), &is_out, effort);
        let (right, account) = filled.or_else(|| {
            Some((self.tester.around(&skeleton, &left, &is_out, effort.budget)?, Account::new()))
        })?;
        let lack = prose!["No wave-rule matches ", call.to_term(), "."];
        let need =
            prose![" One that did would take ", &left, " to some front around ", &skeleton, "."];
        Some(Speculation { rule: equation(left, right), reading: prose![lack, need], account })
    }

    /// A wave-rule that moves the front at `path` into a sink beside it.
    fn sideways(
        &mut self,
        call: &Annotated,
        path: &[usize],
        effort: Effort,
    ) -> Option<Speculation> {
        let (sink, _) = call.visible().find(|(_, part)| part.is_sink() && path.len() == 1)?;
        self.definitions
            .function(call.at(path)?.erase())
            .filter(|_| self.is_blocker(call, effort))?;
        let (left, skeleton) = left_side(call, path, &mut letters())?;
        self.sinking(&call.at(path)?, left, &skeleton, sink, effort)
    }

    /// A wave-rule that moves `front` into a sink just below its hole.
    fn inward(&mut self, front: &Annotated, effort: Effort) -> Option<Speculation> {
        let (hole, call) = front.visible().next().filter(|(_, call)| call.direction().is_none())?;
        let (sink, _) = call.visible().find(|(_, part)| part.is_sink())?;
        self.definitions.function(front.erase()).and(self.definitions.function(call.erase()))?;
        let mut letters = letters();
        let variables = call.erase().arguments().iter().map(|_| letters.next());
        let skeleton = call.erase().with_arguments(variables.collect::<Option<Vec<_>>>()?);
        let others = (0..front.erase().arguments().len())
            .map(|n| if n == hole { Some(skeleton.clone()) } else { letters.next() });
        let left = front.erase().with_arguments(others.collect::<Option<Vec<_>>>()?);
        self.sinking(front, left, &skeleton, sink, effort)
    }

    /// A rule from `left` to its skeleton, changed only in the argument numbered `sink`.
    fn sinking(
        &mut self,
        front: &Annotated,
        left: Term,
        skeleton: &Term,
        sink: usize,
        effort: Effort,
    ) -> Option<Speculation> {
        let filled = &skeleton.arguments()[sink];
        let is_in = |right: &Term| {
            right.same_head(skeleton) && right.replace_at(&[sink], filled.clone()) == *skeleton
        };
        let right = self.tester.equals(&left, effort.budget).into_iter().find(is_in)?;
        let lack = prose!["No wave-rule moves ", front.to_term(), " into the sink."];
        let need = prose![
            " One that did would take ",
            &left,
            " to ",
            skeleton,
            " with some front around ",
            filled,
            "."
        ];
        let (rule, reading) = (equation(left, right), prose![lack, need]);
        Some(Speculation { rule, reading, account: Account::new() })
    }

    /// Whether a wave-rule for this part of the skeleton is worth seeking. Of a predicate, an
    /// implication is usually enough, and easier to prove.
    fn is_blocker(&self, call: &Annotated, effort: Effort) -> bool {
        let operator = self.definitions.signature.operator(call.erase());
        call.direction().is_none()
            && self.definitions.function(call.erase()).is_some()
            && operator.is_some_and(|own| effort.explores || own.result.name() != "formula")
    }
}
