//! Plain rewriting beside rippling. Both search breadth first, from the same goal, with the same
//! rules and the same test for arrival, so the annotation is the only difference.

use super::TOO_LONG;
use super::setting::Setting;
use crate::report::blocks::{inlines, notice, paragraph, section, stepper};
use indexmap::IndexMap;
use rippler_kernel::check;
use rippler_kernel::derivation::{Derivation, Inference, Prose, Step, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Annotated, Term};
use rippler_rippling::ripple::Rippling;
use rippler_view::{Block, Table, Tone};
use rustc_hash::FxBuildHasher;
use std::hash::Hash;

const MOST_TERMS: usize = 5_000;
/// A rule that copies its variables can double a term at each step.
const LARGEST_TERM: usize = 2_000;

/// What a search met.
pub(super) struct Survey {
    /// The shortest way to the given, and how many terms had been met when it was found.
    pub arrival: Option<(Derivation, usize)>,
    pub terms: usize,
    /// Whether `terms` is all that can be reached.
    pub is_whole: bool,
    first_moves: usize,
}

/// The terms one move on, each with the steps of that move.
type Successors<Node> = Result<Vec<(Node, Vec<Step>)>, Exhausted>;

fn survey<Node: Clone + Eq + Hash>(
    starts: impl Iterator<Item = Node>,
    written: impl Fn(&Node) -> Term,
    successors: impl Fn(&Node) -> Successors<Node>,
    arrives: impl Fn(&Node) -> bool,
) -> Survey {
    let mut met: IndexMap<Node, Option<(usize, Vec<Step>)>, FxBuildHasher> =
        starts.take(MOST_TERMS).map(|start| (start, None)).collect();
    let (mut done, mut first_moves) = (0, 0);
    while let Some((node, origin)) = met.get_index(done).filter(|_| met.len() < MOST_TERMS) {
        let Ok(next) = successors(node) else { break };
        first_moves += if origin.is_none() { next.len() } else { 0 };
        for (node, steps) in next {
            met.entry(node).or_insert(Some((done, steps)));
        }
        done += 1;
    }
    met.truncate(MOST_TERMS);
    let arrival = met.keys().position(arrives).map(|found| {
        let (mut at, mut steps) = (found, Vec::new());
        while let Some((before, last)) = &met[at] {
            steps.splice(..0, last.iter().cloned());
            at = *before;
        }
        let start = met.get_index(at).map(|(start, _)| written(start)).expect("it was met");
        (Derivation { steps, ..Derivation::new(start) }, found + 1)
    });
    Survey { arrival, terms: met.len(), is_whole: done == met.len(), first_moves }
}

fn rewrites(rippling: Rippling, term: &Term) -> Successors<Term> {
    let mut steps = rippling.plain_rewrites(term)?;
    steps.retain(|step| rippling.unmet_condition(term, step).is_none());
    if steps.iter().any(|step| step.after.size() > LARGEST_TERM) {
        return Err(Exhausted);
    }
    Ok(steps.into_iter().map(|step| (step.after.clone(), vec![step])).collect())
}

/// Rippling's search and then plain rewriting's; `None` if the goal has no match.
pub(super) fn both(setting: &Setting) -> Result<Option<[Survey; 2]>, Exhausted> {
    let budget = || Budget::new(Budget::USUAL / 4);
    let Some(best) = setting.best(&budget())? else { return Ok(None) };
    let holds_givens = |term: &Term| {
        let holds = |given| term.subterms().any(|part| part.instance_of(given).is_some());
        setting.givens.iter().all(holds)
    };
    // Weak fertilization is defined by the fronts, which a plain term has not got.
    let is_weak = !best.fertilization.is_strong && !best.fertilization.weak.is_empty();
    let arrives = |term: &Term| holds_givens(term) || (is_weak && term == best.last().erase());
    let starts = setting.starts(&budget())?;
    let rippled = setting.rippling(&budget(), |rippling| {
        let moves = |goal: &Annotated| {
            Ok(rippling
                .moves(goal)?
                .into_iter()
                .map(|one| (one.after.clone(), one.steps()))
                .collect())
        };
        survey(starts.iter(), Annotated::to_term, moves, |goal| arrives(goal.erase()))
    });
    let rewritten = setting.rippling(&budget(), |rippling| {
        let moves = |term: &Term| rewrites(rippling, term);
        survey([setting.goal.erase()].into_iter(), Term::clone, moves, arrives)
    });
    Ok(Some([rippled, rewritten]))
}

pub fn side_by_side(setting: &Setting) -> Vec<Block> {
    let surveys = match both(setting) {
        Ok(Some(surveys)) => surveys,
        Ok(None) => {
            return vec![notice(
                Tone::Warning,
                "The goal has no match, so there is no ripple to compare.",
            )];
        }
        Err(Exhausted) => return vec![notice(Tone::Warning, TOO_LONG)],
    };
    let row = |label: &str, cell: &dyn Fn(&Survey) -> String| {
        let cells = [label.into()].into_iter().chain(surveys.iter().map(cell));
        cells.map(|text| inlines(&text.into())).collect()
    };
    let arrival =
        |survey: &Survey, figure: &dyn Fn(&(Derivation, usize)) -> usize| match &survey.arrival {
            Some(arrival) => figure(arrival).to_string(),
            None if survey.is_whole => "unreachable".into(),
            None => "not found".into(),
        };
    let is_rewrite = |step: &&Step| matches!(step.inference, Inference::Rewrite(_));
    let rows = vec![
        row("Moves from the goal", &|survey| survey.first_moves.to_string()),
        row("Terms met on the way to the given", &|survey| arrival(survey, &|(_, met)| *met)),
        row("Rewrites on the way found", &|survey| {
            arrival(survey, &|(way, _)| way.steps.iter().filter(is_rewrite).count())
        }),
        row("Terms in the whole search", &|survey| {
            format!("{}{}", survey.terms, if survey.is_whole { "" } else { " or more" })
        }),
    ];
    let header = ["", "Rippling", "Plain rewriting"];
    let header =
        header.map(|text| if text.is_empty() { Vec::new() } else { inlines(&text.into()) });
    let mut blocks = vec![
        paragraph(prose![
            "Two breadth-first searches with the same rules, from ",
            setting.goal.erase(),
            " toward ",
            Prose::joined(&setting.givens, " and "),
            format!(". Each stops after {MOST_TERMS} terms.")
        ]),
        Block::Table(Table { header: header.into(), rows }),
    ];
    for (survey, title) in surveys.into_iter().zip(["The ripple", "The plain rewriting"]) {
        let Some((way, _)) = survey.arrival else { continue };
        let way = Derivation { givens: setting.givens.clone(), ..way };
        let rules = &setting.theory.rules;
        let checked =
            way.transitions().try_for_each(|(before, step)| check::rewriting(before, step, rules));
        blocks.push(match checked {
            Ok(()) => section(title, Tone::Neutral, false, vec![stepper(&way)]),
            Err(flaw) => {
                notice(Tone::Failure, prose![title, " is rejected by the checker: ", flaw.0, "."])
            }
        });
    }
    blocks
}
