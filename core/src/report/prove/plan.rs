//! A proof as a plan that folds away: theorem and lemmas, their cases, and the critics.

use super::choices::analysis;
use super::lines::{MOST_LINES, stepper};
use crate::report::blocks::{brief, display, fact, notice, paragraph, section};
use crate::report::staging::Staged;
use rippler_induction::{Suggestion, uses};
use rippler_kernel::derivation::proof::{
    Critique, HYPOTHESIS, Inference, Lemma, Proof, STRONG_FERTILIZATION, WEAK_FERTILIZATION,
    leading_ripple, within,
};
use rippler_kernel::derivation::{Derivation, Ending, Prose, Step, prose};
use rippler_logic::term::{Name, Term};
use rippler_view::{Block, Cue, Tone};
use std::cell::Cell;

const ROOM: usize = 2_000;
pub const FIRST_ATTEMPT: &str = "First attempt";

pub struct Plan<'a> {
    proof: &'a Proof,
    inductions: &'a [Suggestion],
    /// The inductions that failed before a critic was called.
    attempts: &'a [Derivation],
    /// How many more lines may be shown.
    room: Cell<usize>,
}

fn critique(step: &Step) -> Option<&Critique> {
    match Inference::of(step)? {
        Inference::Critic(critique) => Some(critique),
        _ => None,
    }
}

/// The step that opens a theorem, and the variables that it does induction on.
pub fn opening(theorem: &Derivation) -> Option<(&Step, &[Name])> {
    theorem.steps.iter().find_map(|step| match Inference::of(step)? {
        Inference::Induction { variables, .. } => Some((step, variables.as_slice())),
        _ => None,
    })
}

pub fn induction_of(theorem: &Derivation) -> Option<Prose> {
    let (step, variables) = opening(theorem).filter(|(_, variables)| !variables.is_empty())?;
    Some(prose![&step.by, " on ", Prose::joined(variables.iter().cloned().map(Term::leaf), ", ")])
}

/// The critic that replaced `theorem` by a more general lemma.
pub fn generalization(theorem: &Derivation) -> Option<&Critique> {
    critique(theorem.steps.first()?).filter(|critique| critique.lemma.is_some())
}

/// The names of the methods and critics in `derivation`, in the order of their first use.
pub fn methods(derivation: &Derivation) -> Vec<&str> {
    fn gather<'a>(derivation: &'a Derivation, names: &mut Vec<&'a str>) {
        for (number, step) in derivation.steps.iter().enumerate() {
            let moves =
                || leading_ripple(&derivation.steps[number..]).is_some_and(|r| !r.steps.is_empty());
            let name = match (Inference::of(step), step.by.as_str()) {
                (Some(Inference::Match(_)), _) => moves().then_some("ripple"),
                (Some(Inference::Critic(_)), by)
                | (_, by @ ("case split" | "algebra" | "witness")) => Some(by),
                (_, by @ (STRONG_FERTILIZATION | WEAK_FERTILIZATION)) => Some(by),
                (_, HYPOTHESIS) => Some("hypothesis without rippling"),
                _ => None,
            };
            names.extend(name.filter(|name| !names.contains(name)));
            step.subderivations.iter().for_each(|below| gather(below, names));
        }
    }
    let mut names = Vec::new();
    gather(derivation, &mut names);
    if names.is_empty() { vec!["evaluation"] } else { names }
}

/// Whether a critic acts before any induction or step.
pub fn opens_with_a_critic(derivation: &Derivation) -> bool {
    derivation.steps.first().is_some_and(|first| match Inference::of(first) {
        Some(Inference::Induction { variables, .. }) if variables.is_empty() => {
            first.subderivations.iter().any(opens_with_a_critic)
        }
        _ => critique(first).is_some(),
    })
}

/// Whether `step` belongs in a stepper.
fn is_line(step: &Step) -> bool {
    matches!(
        Inference::of(step),
        None | Some(Inference::Match(_) | Inference::Instance(_) | Inference::Substitute { .. })
            | Some(Inference::Witness(_) | Inference::Obtain(_))
    )
}

fn is_open(derivation: &Derivation) -> bool {
    matches!(derivation.ending, Ending::Stopped(_))
}

fn tone(derivation: &Derivation) -> Tone {
    if is_open(derivation) { Tone::Warning } else { Tone::Success }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl<'a> Plan<'a> {
    pub fn new(
        proof: &'a Proof,
        inductions: &'a [Suggestion],
        attempts: &'a [Derivation],
    ) -> Plan<'a> {
        Plan { proof, inductions, attempts, room: Cell::new(ROOM) }
    }

    pub fn blocks(&self, heading: &str, open: bool) -> Vec<Block> {
        let theorem = self.theorem(heading, open);
        let mut lemmas = Vec::from_iter(&self.proof.lemmas);
        // The offered ones stay as they are. The rest go by number, and 10 comes after 9.
        lemmas.sort_by_key(|own| own.origin.as_ref().map(|_| (own.name.len(), own.name.clone())));
        std::iter::once(theorem).chain(lemmas.into_iter().map(|own| self.lemma(own))).collect()
    }

    pub fn theorem(&self, heading: &str, open: bool) -> Block {
        let theorem = &self.proof.theorem;
        let title = prose![heading, " ", brief(&theorem.start)];
        section(title, tone(theorem), open, self.whole(theorem)).headed(Prose::default())
    }

    /// The proof of a statement, after the attempt that failed.
    fn whole(&self, derivation: &Derivation) -> Vec<Block> {
        let failed = self.attempts.iter().find(|own| own.start == derivation.start).map(|own| {
            let title = prose![FIRST_ATTEMPT, ", which is blocked"];
            section(title, Tone::Warning, false, self.steps(own)).headed(FIRST_ATTEMPT)
        });
        failed.into_iter().chain(self.steps(derivation)).collect()
    }

    fn derivations(&self) -> impl Iterator<Item = &Derivation> {
        self.proof.lemmas.iter().map(|lemma| &lemma.derivation).chain([&self.proof.theorem])
    }

    fn lemma(&self, lemma: &Lemma) -> Block {
        let statement = &lemma.derivation.start;
        let asks = |critique: &Critique| critique.lemma.as_ref() == Some(statement);
        let steps = self.derivations().flat_map(within).flat_map(|part| &part.steps);
        let is_asked_for = steps.filter_map(critique).any(asks);
        let name = if lemma.origin.is_some() { "" } else { "Offered lemma " };
        let title = prose![name, &lemma.name, ": ", brief(statement)];
        let open = generalization(&self.proof.theorem).is_some_and(asks);
        let whole = |blocks| section(title.clone(), Tone::Success, open, blocks);
        let proof = self.whole(&lemma.derivation);
        let section = match &lemma.origin {
            Some(_) if is_asked_for => whole(proof),
            // A talk states it only when its critic has spoken.
            Some(origin) => whole(vec![
                paragraph("The proof needs a lemma that a critic asked for in an earlier attempt."),
                self.critic(origin, &[], false),
                section("Its proof", Tone::Neutral, true, proof).headed(title.clone()),
            ])
            .headed(Prose::default()),
            None => {
                let offer = match self.derivations().any(|user| uses(user, &lemma.name)) {
                    true => "You offered this lemma. It is proved before it is used.",
                    false => "You offered this lemma. It is proved, but nothing here uses it.",
                };
                whole([vec![paragraph(offer)], proof].concat())
            }
        };
        section.cued(Cue::Lemma(lemma.name.to_string()))
    }

    /// Runs of lines become steppers, between the splits and the critics.
    fn steps(&self, derivation: &Derivation) -> Vec<Block> {
        let (mut blocks, mut hypotheses) = (Vec::new(), derivation.givens.clone());
        let (mut start, mut rest) = (&derivation.start, derivation.steps.as_slice());
        while !rest.is_empty() {
            let lines = rest.iter().take_while(|step| is_line(step)).count();
            let (run, later) = rest.split_at(lines.max(1));
            if lines > 0 {
                self.room.set(self.room.get().saturating_sub(lines.min(MOST_LINES)));
                blocks.extend(stepper(start, run, &hypotheses));
            } else {
                blocks.extend(self.turn(derivation, rest, &mut hypotheses));
            }
            (start, rest) = (&run[run.len() - 1].after, later);
        }
        let last = derivation.steps.last().filter(|last| Inference::of(last).is_some());
        match &derivation.ending {
            _ if last.is_some_and(|last| !last.subderivations.is_empty()) => {}
            Ending::Stopped(why) => {
                blocks.extend(derivation.steps.is_empty().then(|| display(start)));
                blocks.push(notice(Tone::Warning, why.clone()));
            }
            _ => blocks.extend(caveat(derivation).map(|text| notice(Tone::Neutral, text))),
        }
        blocks
    }

    /// The first of the `rest` of the steps, which is no line.
    fn turn(
        &self,
        derivation: &Derivation,
        rest: &[Step],
        hypotheses: &mut Vec<Term>,
    ) -> Vec<Block> {
        let below = &rest[0].subderivations;
        match Inference::of(&rest[0]) {
            Some(Inference::Critic(critique)) => {
                vec![self.critic(critique, &rest[0].remarks, true)]
            }
            Some(Inference::Restate) => {
                hypotheses.push(below[0].last().clone());
                let lines = stepper(&below[0].start, &below[0].steps, &[]);
                let restated = section(below[0].title.clone(), Tone::Neutral, false, lines);
                vec![restated.headed("Evaluate the hypothesis")]
            }
            Some(Inference::Induction { variables, .. }) if variables.is_empty() => {
                below.iter().flat_map(|only| self.steps(only)).collect()
            }
            _ => self
                .reason(derivation, &rest[0], rest.len())
                .into_iter()
                .chain(self.cases(below))
                .collect(),
        }
    }

    /// Why `step`, which has `left` steps from it to the end of `derivation`, makes its cases.
    fn reason(&self, derivation: &Derivation, step: &Step, left: usize) -> Option<Block> {
        let before = derivation.steps.len().checked_sub(left + 1).map(|n| &derivation.steps[n]);
        let is_explained = before.and_then(critique).is_some_and(|own| own.lemma.is_none());
        if let Some((_, why)) = step.remarks.first() {
            return (!is_explained).then(|| paragraph(prose!["Case split. ", why.clone()]));
        }
        let (_, variables) = opening(derivation)?;
        let is_taken =
            |own: &&Suggestion| own.scheme.variables == variables && own.scheme.kind() == step.by;
        let is_theorem = derivation.start == self.proof.theorem.start;
        let taken = self.inductions.iter().find(is_taken).filter(|_| is_theorem && !is_explained);
        let expected = taken.map(|taken| {
            let variables = Prose::joined(variables.iter().cloned().map(Term::leaf), " and ");
            prose![
                " The step case will have a wave-front around each ",
                variables,
                ". ",
                analysis(taken)
            ]
        });
        Some(paragraph(prose!["By ", induction_of(derivation)?, ".", expected.unwrap_or_default()]))
    }

    /// The first base case and the first step case that fail start unfolded; or else the first
    /// case that ripples.
    fn cases(&self, cases: &[Derivation]) -> Vec<Block> {
        let ripples = |case: &Derivation| methods(case).contains(&"ripple");
        let failed =
            |is_base| cases.iter().position(|own| is_open(own) && own.givens.is_empty() == is_base);
        let shown = match [failed(true), failed(false)] {
            [None, None] => [cases.iter().position(ripples), None],
            failures => failures,
        };
        let case = |(number, case): (usize, &Derivation)| {
            let how = if is_open(case) { "not proved".into() } else { methods(case).join(", ") };
            let title = prose![case.title.clone(), " — ", how];
            let blocks = match self.room.get() {
                0 => vec![paragraph("The plan is too long to show this case.")],
                _ => self.steps(case),
            };
            section(title, tone(case), shown.contains(&Some(number)), blocks)
                .headed(case.title.clone())
        };
        cases.iter().enumerate().map(case).collect()
    }

    /// `account` says how the critic came by its patch.
    fn critic(&self, critique: &Critique, account: &[(&str, Prose)], open: bool) -> Block {
        let Critique { critic, blocked, reading, patch, lemma } = critique;
        let proved =
            self.proof.lemmas.iter().find(|own| Some(&own.derivation.start) == lemma.as_ref());
        let patch = match proved {
            Some(own) => prose![patch.clone(), " ", &own.derivation.start, " (", &own.name, ")."],
            None => patch.clone(),
        };
        let mut facts = vec![fact("Blocked at", blocked), fact("Why", reading.clone())];
        facts.extend(account.iter().map(|(label, text)| fact(label, text.clone())));
        facts.push(fact(&capitalised(critic), patch));
        let title = prose!["Critic: ", capitalised(critic)];
        section(title, Tone::Neutral, open, vec![Block::Facts(facts)])
            .headed("A critic looks at the block")
            .cued(proved.map_or(Cue::InTurn, |own| Cue::Asks(own.name.to_string())))
    }
}

/// What must be said of a step case that rippling did not close.
fn caveat(case: &Derivation) -> Option<&'static str> {
    let has = |by: &str| case.steps.iter().any(|step| step.by == by);
    if has(HYPOTHESIS) {
        Some(
            "Rippling does not reach the hypothesis here. It is used as an ordinary rule or premise.",
        )
    } else if case.givens.is_empty() || has(STRONG_FERTILIZATION) || has(WEAK_FERTILIZATION) {
        None
    } else {
        Some("This case is closed without the hypothesis.")
    }
}
