//! A proof plan: as a tree at a glance, and in full with a stepper for each derivation.

use super::{matches, words};
use crate::report::blocks::{formula, inlines, notice, paragraph, section};
use crate::report::solve::lines;
use crate::report::staging::Staged;
use rippler_algebra::relation;
use rippler_kernel::derivation::{Derivation, Ending, Inference, Prose, Step, prose, series};
use rippler_logic::problem::SumMethod;
use rippler_logic::term::{PRODUCT, Term};
use rippler_series::{Method, Plan, Route, Summation};
use rippler_view::{Block, Card, Cue, Table, Tone};

/// No reader follows more of a plan than this.
const MOST_ROWS: usize = 40;

pub fn title(method: SumMethod) -> &'static str {
    match method {
        SumMethod::StandardForm => "Standard form",
        SumMethod::Conjugate => "Conjugate",
        SumMethod::Telescope => "Telescope",
        SumMethod::Perturbate => "Perturbate",
    }
}

pub fn name(method: Method) -> String {
    match method {
        Method::Perturbate(way) => format!("Perturbate, {}", way.name()),
        Method::Split => "Split the range".into(),
        Method::Recurrence => "Recurrence".into(),
        _ => method.named().map_or("Term by term", title).into(),
    }
}

/// Completes "Summed …".
pub fn manner(method: Method) -> String {
    match method {
        Method::StandardForm => "by a standard form".into(),
        Method::Conjugate => "by its conjugate".into(),
        Method::Telescope => "by telescoping".into(),
        Method::Perturbate(way) => format!("by {} perturbation", way.name()),
        Method::TermByTerm => "term by term".into(),
        Method::Split => "by splitting the range".into(),
        Method::Recurrence => "by a recurrence".into(),
    }
}

fn tone(plan: &Plan) -> Tone {
    if plan.obstacle().is_some() { Tone::Warning } else { Tone::Neutral }
}

/// The plans below one: those for its subproblems, then those for its cases.
fn branches(plan: &Plan) -> impl Iterator<Item = &Plan> {
    plan.subplans.iter().chain(&plan.cases)
}

/// Its result, apart from the cases.
fn usual(plan: &Plan) -> &Term {
    let before_cases = plan.derivation.transitions().last().filter(|_| !plan.cases.is_empty());
    before_cases.map_or(plan.last(), |(before, _)| before)
}

/// One row for each method that was used, or else for each that failed on the whole sum.
pub fn outline(plan: &Plan) -> Block {
    fn add(plan: &Plan, stem: &str, twig: &str, rows: &mut Vec<Vec<Prose>>) {
        let Derivation { title, start, .. } = &plan.derivation;
        let outcome = plan
            .obstacle()
            .map_or_else(|| usual(plan).into(), |why| prose!["Fails. ", why.clone()]);
        let sum = if title.is_empty() { start.into() } else { prose![title.clone(), ": ", start] };
        rows.push(vec![
            format!("{stem}{twig}{}", name(plan.method)).replace(' ', "\u{a0}").into(),
            sum,
            outcome,
        ]);
        let below: Vec<&Plan> = branches(plan).filter(|_| plan.obstacle().is_none()).collect();
        let stem = format!("{stem}{}", if twig.is_empty() { "" } else { "\u{2003}\u{2003}" });
        below.into_iter().for_each(|own| add(own, &stem, "\u{2002}↳ ", rows));
    }
    let mut rows = Vec::new();
    let failures = plan.earlier.iter().filter(|_| plan.obstacle().is_some());
    failures.chain([plan]).for_each(|own| add(own, "", "", &mut rows));
    let subject = if plan.derivation.start.name() == PRODUCT { "Product" } else { "Sum" };
    let set = |row: &Vec<Prose>| row.iter().map(inlines).collect();
    let header = set(&["Method", subject, "Outcome"].map(Prose::from).into());
    Block::Table(Table { header, rows: rows.iter().take(MOST_ROWS).map(set).collect() })
}

/// The method that worked, open; then what lies below it, and what failed.
pub fn details(summation: &Summation, plan: &Plan) -> Vec<Block> {
    let mut layout = Layout { summation, left: MOST_ROWS };
    match plan.obstacle() {
        None => layout.whole(plan, true),
        Some(_) => plan.attempts().filter_map(|own| layout.folded(own, true)).collect(),
    }
}

struct Layout<'a> {
    summation: &'a Summation<'a>,
    /// How many more plans may be laid out.
    left: usize,
}

impl Layout<'_> {
    fn whole(&mut self, plan: &Plan, is_root: bool) -> Vec<Block> {
        let mut blocks = derivations(plan);
        blocks.extend(
            plan.matchings
                .iter()
                .filter_map(|own| matches::alternatives(self.summation, plan, own, is_root)),
        );
        for branch in branches(plan) {
            match branch.obstacle() {
                Some(_) => {
                    blocks.extend(branch.attempts().filter_map(|own| self.folded(own, false)))
                }
                None => {
                    let cue = Cue::Before(formula(first_use(plan, branch)).text);
                    blocks.extend(self.folded(branch, false).map(|own| own.cued(cue)));
                }
            }
        }
        if plan.obstacle().is_none() {
            let failed = plan.earlier.iter().filter_map(|own| self.folded(own, is_root));
            blocks.extend(failed.map(|own| own.cued(Cue::First)));
        }
        blocks
    }

    fn folded(&mut self, plan: &Plan, is_root: bool) -> Option<Block> {
        self.left = self.left.checked_sub(1)?;
        let Derivation { title, start, .. } = &plan.derivation;
        let heading = match plan.obstacle() {
            Some(_) if is_root => prose!["Failed attempt: ", name(plan.method).to_lowercase()],
            Some(_) => prose!["Failed attempt: ", name(plan.method).to_lowercase(), ", on ", start],
            None if title.is_empty() => prose!["Subproblem ", start, ", ", manner(plan.method)],
            None => prose![title.clone(), ": ", start, ", ", manner(plan.method)],
        };
        let task = match plan.obstacle() {
            Some(_) if is_root => prose!["Attempt: ", name(plan.method).to_lowercase()],
            Some(_) => prose!["Attempt: ", name(plan.method).to_lowercase(), ", on ", start],
            None if title.is_empty() => prose!["Subproblem ", start],
            None => prose![title.clone(), ": ", start],
        };
        Some(section(heading, tone(plan), false, self.whole(plan, is_root)).headed(task))
    }
}

/// The line of `plan` in which the sum of `branch` gives way to its result.
fn first_use<'a>(plan: &'a Plan, branch: &Plan) -> &'a Term {
    let sum = &branch.derivation.start;
    let is_branch = |own: &Derivation| branches(plan).any(|it| it.derivation.start == own.start);
    let below = plan.derivation.steps.iter().flat_map(|step| &step.subderivations);
    let working = below.filter(|own| !is_branch(own));
    let mut steps = working.chain([&plan.derivation]).flat_map(Derivation::transitions);
    let uses = |(before, step): &(&Term, &Step)| {
        let (before, after) = (before.erase(), step.after.erase());
        step.subderivations.iter().any(|own| own.start == *sum)
            || before.contains(sum) && !after.contains(sum) && after.contains(branch.last())
    };
    steps.find(uses).map_or(plan.last(), |(_, step)| &step.after)
}

/// The steppers of one method, without the plans below it.
fn derivations(plan: &Plan) -> Vec<Block> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for step in &plan.derivation.steps {
        let titled =
            |own: &Derivation, block| section(own.title.clone(), Tone::Neutral, true, vec![block]);
        match &step.inference {
            Inference::Series(series::Inference::Perturbate(unknowns)) => {
                before.extend(step.subderivations.iter().map(|own| {
                    let is_solved = |name: &&_| own.last().arguments().first() == Some(*name);
                    let is_solving =
                        own.steps.iter().any(|own| matches!(own.inference, Inference::Equation(_)));
                    match unknowns
                        .iter()
                        .map(|(name, _)| name)
                        .find(is_solved)
                        .filter(|_| is_solving)
                    {
                        Some(unknown) => titled(own, lines::stepper(own, unknown)),
                        None => titled(own, alone(own)),
                    }
                }));
            }
            Inference::Series(series::Inference::Identity) => {
                // A recurrence is found before it is solved.
                let workings =
                    if plan.method == Method::Recurrence { &mut before } else { &mut after };
                workings.extend(step.subderivations.iter().map(|own| titled(own, alone(own))));
            }
            _ => {}
        }
    }
    let main = match plan.obstacle() {
        Some(reason) if *plan.last() == plan.derivation.start => {
            notice(Tone::Warning, reason.clone())
        }
        _ => {
            let heading = if before.is_empty() { name(plan.method) } else { "The result".into() };
            section(heading, Tone::Neutral, true, vec![alone(&plan.derivation)])
        }
    };
    [before, vec![main], after].concat()
}

/// A stepper without the sub-derivations, which have places of their own in the plan.
fn alone(derivation: &Derivation) -> Block {
    let steps =
        derivation.steps.iter().map(|step| Step { subderivations: Vec::new(), ..step.clone() });
    let Derivation { givens, start, ending, .. } = derivation;
    let (givens, ending): (_, Ending) = (givens.clone(), ending.clone());
    words::stepper(&Derivation {
        givens,
        steps: steps.collect(),
        ending,
        ..Derivation::new(start.clone())
    })
}

fn count_steps(derivation: &Derivation) -> usize {
    let within = derivation.steps.iter().flat_map(|step| &step.subderivations);
    derivation.steps.len() + within.map(count_steps).sum::<usize>()
}

/// Two derivations of one sum. The second is by the method that its route names, even if that fails.
pub fn side_by_side(first: &Plan, second: &Plan, route: &Route) -> Block {
    let is_asked = |own: &&Plan| own.method.named() == route.method;
    let second = Some(second)
        .filter(is_asked)
        .or_else(|| second.earlier.iter().find(is_asked))
        .unwrap_or(second);
    let card = |plan: &Plan| {
        let count = count_steps(&plan.derivation);
        let summary = match plan.obstacle() {
            Some(_) => prose!["This method does not sum it."],
            None => prose![
                relation("=", &plan.derivation.start, plan.last()),
                format!(", in {count} steps.")
            ],
        };
        let blocks = [vec![paragraph(summary)], derivations(plan)].concat();
        Card {
            title: inlines(&name(plan.method).into()),
            blocks,
            tone: tone(plan),
            selected: false,
            action: None,
        }
    };
    section(
        "Two derivations",
        Tone::Neutral,
        true,
        vec![Block::Cards(vec![card(first), card(second)])],
    )
}
