//! Plain rewriting beside rippling. Both search breadth first, from the same goal, with the same
//! rules and the same test for arrival, so the annotation is the only difference.

use super::space::{DEAD_END, LARGEST_LABEL, MOST_STATES, UNFOLLOWED};
use crate::report::blocks::{counted, inlines, notice, paragraph, section, stepper};
use indexmap::IndexMap;
use rippler_kernel::check;
use rippler_kernel::derivation::{Derivation, Inference, Prose, Step, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax::print::abridged;
use rippler_logic::term::{Annotated, Name, Rule, Term};
use rippler_rippling::ripple::{Ripple, Rippling};
use rippler_view::{Block, Graph, Node, Table, Tone};
use rustc_hash::FxBuildHasher;
use std::hash::Hash;

const MOST_TERMS: usize = 5_000;
/// A rule that copies its variables can double a term at each step.
const LARGEST_TERM: usize = 2_000;

/// The terms one move on, each with the steps of that move.
type Successors<State> = Result<Vec<(State, Vec<Step>)>, Exhausted>;

/// What a search met.
struct Survey {
    /// The shortest way to the given, and how many terms had been met when it was found.
    arrival: Option<(Derivation, usize)>,
    terms: usize,
    /// Whether `terms` is all that can be reached.
    is_whole: bool,
    first_moves: usize,
    /// The terms nearest the goal, and those on the way to the given.
    graph: Graph,
}

fn survey<State: Clone + Eq + Hash>(
    start: State,
    written: impl Fn(&State) -> Term,
    successors: impl Fn(&State) -> Successors<State>,
    arrives: impl Fn(&State) -> bool,
) -> Survey {
    let first = written(&start);
    let mut met: IndexMap<State, Option<(usize, Vec<Step>)>, FxBuildHasher> =
        [(start, None)].into_iter().collect();
    // For each term that has been followed, where its moves lead and by what.
    let mut moves: Vec<Vec<(usize, Name)>> = Vec::new();
    while let Some((state, _)) = met.get_index(moves.len()).filter(|_| met.len() < MOST_TERMS) {
        let Ok(next) = successors(state) else { break };
        let reach = |(state, steps): (State, Vec<Step>)| {
            let entry = met.entry(state);
            let exit = (entry.index(), steps[0].by.clone());
            entry.or_insert(Some((moves.len(), steps)));
            exit
        };
        let exits = next.into_iter().map(reach).collect();
        moves.push(exits);
    }
    let is_whole = moves.len() == met.len();
    met.truncate(MOST_TERMS);
    let found = met.keys().position(&arrives);
    let mut way: Vec<usize> =
        std::iter::successors(found, |&at| met[at].as_ref().map(|(before, _)| *before)).collect();
    way.reverse();
    let steps = way.iter().flat_map(|&at| &met[at]).flat_map(|(_, steps)| steps.clone()).collect();

    let drawn: Vec<usize> = (0..met.len())
        .filter(|term| *term < MOST_STATES || way.contains(term))
        .take(2 * MOST_STATES)
        .collect();
    let mut graph = Graph::default();
    for (from, &term) in drawn.iter().enumerate() {
        let (state, _) = met.get_index(term).expect("it was met");
        let mut is_followed = term < moves.len();
        for (next, by) in moves.get(term).into_iter().flatten() {
            let undoes = *next < term && moves[*next].iter().any(|(back, _)| *back == term);
            let is_taken = way.windows(2).any(|pair| pair == [term, *next]);
            match drawn.binary_search(next) {
                Ok(to) if !undoes => graph.join(from, to, by.as_str(), is_taken),
                Ok(_) => {}
                Err(_) => is_followed = false,
            }
        }
        let (tone, note) = match moves.get(term) {
            _ if arrives(state) => (Tone::Success, "Reaches the given"),
            Some(exits) if exits.is_empty() => (Tone::Failure, DEAD_END),
            _ if is_followed || way.contains(&term) => (Tone::Neutral, ""),
            _ => (Tone::Neutral, UNFOLLOWED),
        };
        let label = inlines(&abridged(&written(state), LARGEST_LABEL).into());
        graph.add(Node { label, note: note.into(), tone, ..Node::default() });
    }
    Survey {
        arrival: found.map(|found| (Derivation { steps, ..Derivation::new(first) }, found + 1)),
        terms: met.len(),
        is_whole,
        first_moves: moves.first().map_or(0, Vec::len),
        graph,
    }
}

fn rewrites(rippling: Rippling, term: &Term) -> Successors<Term> {
    let mut steps = rippling.plain_rewrites(term)?;
    steps.retain(|step| rippling.unmet_condition(term, step).is_none());
    if steps.iter().any(|step| step.after.size() > LARGEST_TERM) {
        return Err(Exhausted);
    }
    Ok(steps.into_iter().map(|step| (step.after.clone(), vec![step])).collect())
}

/// Rippling's search from the start of `shown`, and then plain rewriting's.
fn both(rippling: Rippling, shown: &Ripple) -> [Survey; 2] {
    let holds_givens = |term: &Term| {
        let holds = |given| term.subterms().any(|part| part.instance_of(given).is_some());
        rippling.givens.iter().all(holds)
    };
    // Weak fertilization is defined by the fronts, which a plain term has not got.
    let is_weak = !shown.fertilization.is_strong && !shown.fertilization.weak.is_empty();
    let arrives = |term: &Term| holds_givens(term) || (is_weak && term == shown.last().erase());
    let budgets = [(); 2].map(|()| Budget::new(Budget::USUAL / 4));
    let [annotated, plain] = budgets.each_ref().map(|budget| Rippling { budget, ..rippling });
    let ripples = |goal: &Annotated| {
        if annotated.fertilization(goal).is_strong {
            return Ok(Vec::new());
        }
        let mut moves = annotated.moves(goal)?;
        // The ripple on show may unblock a front, or build a witness.
        let taken = shown.goals().zip(&shown.moves).filter(|(from, _)| *from == goal);
        let detour = taken.map(|(_, it)| it).find(|it| moves.iter().all(|m| m.after != it.after));
        moves.extend(detour.cloned());
        Ok(moves.into_iter().map(|one| (one.after.clone(), one.steps())).collect())
    };
    [
        survey(shown.start.clone(), Annotated::to_term, ripples, |goal| arrives(goal.erase())),
        survey(shown.start.erase().clone(), Term::clone, |term| rewrites(plain, term), arrives),
    ]
}

/// The graph of plain rewriting, and the figures that compare it with rippling.
pub fn comparison(rippling: Rippling, rules: &[Rule], shown: &Ripple) -> (Graph, Vec<Block>) {
    let mut surveys = both(rippling, shown);
    let mut graph = std::mem::take(&mut surveys[1].graph);
    let more = if surveys[1].is_whole { "" } else { " or more" };
    graph.title = format!("Plain rewriting: {}{more}", counted(surveys[1].terms, "term"));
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
            "Both searches use the same rules, and try the nearest terms first, from ",
            shown.start.erase(),
            " toward ",
            Prose::joined(rippling.givens, " and "),
            format!(
                ". Only the wave-fronts differ. Each stops after {MOST_TERMS} terms. A rewrite that only undoes another is not drawn."
            )
        ]),
        Block::Table(Table { header: header.into(), rows }),
    ];
    for (survey, title) in surveys.into_iter().zip(["The ripple", "The plain rewriting"]) {
        let Some((way, _)) = survey.arrival else { continue };
        let way = Derivation { givens: rippling.givens.to_vec(), ..way };
        let checked =
            way.transitions().try_for_each(|(before, step)| check::rewriting(before, step, rules));
        blocks.push(match checked {
            Ok(()) => section(title, Tone::Neutral, false, vec![stepper(&way)]),
            Err(flaw) => {
                notice(Tone::Failure, prose![title, " is rejected by the checker: ", flaw.0, "."])
            }
        });
    }
    (graph, blocks)
}
