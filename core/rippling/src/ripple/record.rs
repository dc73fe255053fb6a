//! A move from one annotated goal to the next, and the steps that record it for the kernel.

use super::WaveRule;
use rippler_kernel::derivation::{Inference, Prose, Rewrite, Step, Witness, prose};
use rippler_logic::term::{Annotated, Position, Rule, Substitution, Term};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Move {
    pub purpose: Purpose,
    pub place: Position,
    /// For a ripple or an unblocking.
    pub rewrite: Option<Box<WaveRewrite>>,
    /// With the bound name whose witness it is.
    witness: Option<Box<(Term, Witness)>>,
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
    /// For an unblocking, the rule's sides without annotation.
    pub wave_rule: WaveRule,
    /// Whether it leaves a front facing outward that could have gone into the sink it surrounds.
    pub(super) passes_a_sink: bool,
    /// The givens that were skeletons of the goal, and are so no longer.
    pub(super) given_up: Vec<Term>,
    /// The whole goal before any sink absorbs a front.
    pub(super) rewritten: Annotated,
}

impl Move {
    pub(super) fn rewriting(
        purpose: Purpose,
        place: Position,
        rewrite: WaveRewrite,
        after: Annotated,
    ) -> Move {
        Move { purpose, place, rewrite: Some(rewrite.into()), witness: None, after }
    }

    pub(super) fn reannotating(place: Position, after: Annotated) -> Move {
        Move { purpose: Purpose::Reannotate, place, rewrite: None, witness: None, after }
    }

    pub(super) fn witnessing(
        place: Position,
        name: Term,
        witness: Witness,
        after: Annotated,
    ) -> Move {
        let witness = Some((name, witness).into());
        Move { purpose: Purpose::Witness, place, rewrite: None, witness, after }
    }

    pub(super) fn passes_a_sink(&self) -> bool {
        self.rewrite.as_ref().is_some_and(|rewrite| rewrite.passes_a_sink)
    }

    /// The name of its rule.
    pub fn by(&self) -> &str {
        match &self.rewrite {
            Some(rewrite) => &rewrite.rule.name,
            None if self.purpose == Purpose::Witness => "witness",
            None => "re-annotate",
        }
    }

    /// The move itself, and then the absorption, if there is one.
    pub fn steps(&self) -> Vec<Step> {
        let step = |inference, after: &Annotated| Step {
            place: self.place.clone(),
            ..Step::new(self.by(), inference, after.to_term())
        };
        if let Some((name, witness)) = self.witness.as_deref() {
            let why = prose![
                "The witness for ",
                name,
                " is taken to have the form ",
                &witness.value,
                ", which a wave-rule can move. The rest of it is still to be found."
            ];
            return vec![step(Inference::Witness(witness.clone()), &self.after).remark("Why", why)];
        }
        let Some(rewrite) = self.rewrite.as_deref() else {
            let why =
                "The front and the symbol above it are alike, so either can be the one hidden.";
            return vec![step(Inference::Annotate, &self.after).remark("Why", prose![why])];
        };
        let WaveRewrite { rule, substitution, wave_rule, rewritten, .. } = rewrite;
        let inference = Inference::Rewrite(Box::new(Rewrite {
            rule: Rule::clone(rule),
            reversed: rewrite.reversed,
            substitution: substitution.clone(),
            wave_rule: (self.purpose == Purpose::Ripple)
                .then(|| (wave_rule.left.to_term(), wave_rule.right.to_term())),
        }));
        let conditions = rule.conditions.iter().map(|c| substitution.apply(c)).collect();
        let mut first = Step { conditions, ..step(inference, rewritten) };
        if !rewrite.given_up.is_empty() {
            let lost = Prose::joined(&rewrite.given_up, " and ");
            first =
                first.remark("Weakening", prose!["A hole is closed, which gives up ", lost, "."]);
        }
        if self.purpose == Purpose::Unblock {
            let why = "This rewrites only within a front or a sink, so the skeleton is kept.";
            return vec![first.remark("Unblocking", prose![why])];
        }
        let absorption = (*rewritten != self.after).then(|| {
            let why = "The given has a variable here, which can stand for the front as well.";
            Step::new("sink", Inference::Annotate, self.after.to_term()).remark("Why", prose![why])
        });
        std::iter::once(first).chain(absorption).collect()
    }
}
