//! The case split that an open condition calls for: a ripple where it holds, and one where it fails.

use super::lemmas::{self, Standing};
use super::stepper;
use super::trial::{Failure, Trial};
use super::workshop::Workshop;
use crate::report::alternatives::{MATCH, MOVES};
use crate::report::blocks::{brief, button, choose, counted, display, notice, paragraph, section};
use rippler_kernel::Assurance;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_view::{Block, Choices, Control, Tone};

/// The choice that holds the conditions to split on, with `;` between them.
const CASES: &str = "cases";
const MOST_SPLITS: usize = 4;

pub struct Case<'a> {
    supposed: Vec<Term>,
    /// What follows the keys of this case's pinned choices: `.y.n` for one condition that holds
    /// and one that fails.
    suffix: String,
    pub trial: Trial<'a>,
    /// Whether the prover proves the goal in this case, with no help from the givens.
    needs_no_given: bool,
}

/// The conditions that the reader has split on.
pub fn chosen(choices: &Choices) -> Vec<Term> {
    let written = choices.get(CASES).into_iter().flat_map(|all| all.split(';'));
    written.take(MOST_SPLITS).filter_map(|text| syntax::term(text).ok()).collect()
}

/// The cases of `whole`; none if no `chosen` condition is open in it.
pub fn split<'a>(
    whole: &Trial<'a>,
    goal: &Term,
    chosen: &[Term],
) -> Result<Vec<Case<'a>>, Failure> {
    split_within(whole, goal, chosen, &[], "")
}

fn split_within<'a>(
    whole: &Trial<'a>,
    goal: &Term,
    chosen: &[Term],
    supposed: &[Term],
    suffix: &str,
) -> Result<Vec<Case<'a>>, Failure> {
    let open = if supposed.len() < chosen.len() { whole.open_conditions() } else { Vec::new() };
    let Some(condition) = chosen.iter().find(|condition| open.contains(condition)) else {
        return Ok(Vec::new());
    };
    let (Workshop { inquiry, stated, givens, .. }, mut cases) = (&whole.workshop, Vec::new());
    for (letter, supposition) in [('y', condition.clone()), ('n', denial(condition))] {
        let (mut stated, suffix) = (stated.clone(), format!("{suffix}.{letter}"));
        stated.assumptions.push(supposition.clone());
        let supposed = [supposed, &[supposition]].concat();
        let choices = inquiry.choices.iter();
        let choices = choices
            .filter_map(|(key, value)| Some((key.strip_suffix(&suffix)?.into(), value.clone())));
        let trial = Trial::new(Workshop::with(*inquiry, stated, givens), goal, &choices.collect())?;
        let within = split_within(&trial, goal, chosen, &supposed, &suffix)?;
        if within.is_empty() {
            let is_proved = || {
                let standing =
                    lemmas::standing(&trial.workshop.stated, &goal.erase(), inquiry.budget);
                matches!(standing, Standing::Proved)
            };
            let needs_no_given = !is_complete(&trial) && is_proved();
            cases.push(Case { supposed, suffix, trial, needs_no_given });
        }
        cases.extend(within);
    }
    Ok(cases)
}

fn denial(condition: &Term) -> Term {
    match condition.parts() {
        ("!=", sides) => Term::new("=", sides.to_vec()),
        ("=", sides) => Term::new("!=", sides.to_vec()),
        _ => Term::new("not", [condition.clone()]),
    }
}

fn is_complete(trial: &Trial) -> bool {
    trial.conclusion().is_some_and(|conclusion| conclusion.is_complete())
}

impl Case<'_> {
    fn is_fertilized(&self) -> bool {
        self.trial.conclusion().is_some_and(|conclusion| conclusion.fertilized().is_some())
    }

    fn tone(&self) -> Tone {
        if self.is_fertilized() || self.needs_no_given { Tone::Success } else { Tone::Warning }
    }

    fn section(&self, number: usize, chosen: &[Term]) -> Block {
        let Trial { workshop, shown, goal, .. } = &self.trial;
        let mut blocks = match shown {
            Some((course, conclusion)) => {
                let stepper = stepper::lines(workshop, course, conclusion);
                vec![paragraph(conclusion.headline()), Block::Stepper(stepper)]
            }
            None => {
                vec![paragraph("In this case the goal has no difference match."), display(goal)]
            }
        };
        if self.needs_no_given {
            let words = "This case needs no given: Rippler proves its goal from the rules.";
            blocks.insert(0, notice(Tone::Success, words));
        } else {
            blocks.extend(offer(&self.trial, chosen));
        }
        let supposed = Prose::joined(self.supposed.iter().map(brief), " and ");
        section(prose![format!("Case {number}: "), supposed], self.tone(), true, blocks)
    }

    pub fn pinned(&self) -> impl Iterator<Item = (String, String)> {
        let pinned = self.trial.pinned().into_iter();
        pinned.map(|(key, value)| (key + &self.suffix, value))
    }
}

/// A button for each open condition of `trial`.
pub fn offer(trial: &Trial, chosen: &[Term]) -> Vec<Block> {
    let mut open = if chosen.len() < MOST_SPLITS { trial.open_conditions() } else { Vec::new() };
    open.retain(|condition| !chosen.contains(condition));
    if open.is_empty() {
        return Vec::new();
    }
    let split_on = |condition: &Term| -> Control {
        let all: Vec<String> = chosen.iter().chain([condition]).map(Term::to_string).collect();
        button(prose!["Split on ", brief(condition)], choose(&[(CASES, &all.join("; "))]), false)
    };
    let words = prose![
        "A rule would help if it were known whether ",
        Prose::joined(open.iter().map(brief), ", or whether "),
        " holds. A case split tries both ways."
    ];
    vec![paragraph(words), Block::Controls(open.iter().map(split_on).collect())]
}

pub fn blocks(cases: &[Case], chosen: &[Term]) -> Vec<Block> {
    let sections = (1..).zip(cases).map(|(number, case)| case.section(number, chosen));
    let undo =
        button("Undo the case split", choose(&[(CASES, ""), (MATCH, ""), (MOVES, "")]), false);
    sections.chain([Block::Controls(vec![undo])]).collect()
}

/// The tone and the words of the headline, and the assurance of the ripples, if there are any.
pub fn headline(cases: &[Case]) -> (Tone, Prose, Option<Assurance>) {
    let count = |test: fn(&Case) -> bool| cases.iter().filter(|case| test(case)).count();
    let counts = [
        (count(|case| case.is_fertilized() && !case.needs_no_given), ["fertilizes", "fertilize"]),
        (count(|case| case.needs_no_given), ["needs no given", "need no given"]),
        (count(|case| case.tone() != Tone::Success), ["is not fertilized", "are not fertilized"]),
    ];
    let said = counts.iter().filter(|(count, _)| *count > 0);
    let said = said.map(|(count, verbs)| format!("{count} {}", verbs[usize::from(*count > 1)]));
    let words =
        prose!["Split into ", counted(cases.len(), "case"), ": ", Prose::joined(said, ", "), "."];
    let conclusions = cases.iter().filter_map(|case| case.trial.conclusion());
    let assurance = conclusions.map(|conclusion| conclusion.record.assurance()).min();
    (if counts[2].0 == 0 { Tone::Success } else { Tone::Warning }, words, assurance)
}
