//! A ripple in the stepper, with the other moves that each line allows.

use super::conclusion::{Conclusion, what_remains};
use super::course::{Course, move_name};
use super::{Space, Workshop, comparison, fertilization};
use crate::report::alternatives::{MATCH, MOVES};
use crate::report::blocks::{self, button, choose, fact, inlines, notice, paragraph, section};
use crate::report::refusal::{attempts_table, verdict};
use crate::report::{annotation, colours};
use rippler_kernel::derivation::ripple::RippleRecord;
use rippler_kernel::derivation::{Derivation, Inference, Step, prose};
use rippler_logic::term::{Annotated, Term};
use rippler_rippling::ripple::{Attempt, Move, Purpose, Ripple, Rippling};
use rippler_view::{Action, Block, Card, Graph, Inline, Line, Steers, Stepper, Table, Tone};

/// The choice that is set while plain rewriting is drawn beside rippling.
const PLAIN: &str = "plain";
const SEARCH_LEGEND: &str = "Each arrow is a move, and paths that meet are joined. The bold path \
    is the ripple above. Choose a state to go there.";

const MOST_OTHER_MOVES: usize = 8;
/// A longer ripple neither looks ahead from its other moves nor lists the refused ones.
const LONGEST_EXPLAINED: usize = 40;
const LOOKAHEAD: u64 = 100_000;
/// The work allowed to finding the fronts in the givens.
const MARKING: u64 = 5_000_000;

/// From the goal as it was asked to the last ripple.
pub fn derivation(workshop: &Workshop, conclusion: &Conclusion) -> Derivation {
    let RippleRecord { unfolding, rippling, .. } = &*conclusion.record;
    let Some((asked, _)) = workshop.origin.as_ref().filter(|_| !unfolding.is_empty()) else {
        return rippling.clone();
    };
    let why = "The goal lacks a part of the given, which this step brings in.";
    let unfolding = unfolding.iter().map(|step| step.clone().remark("Why", why.into()));
    let matched = Step::new("difference match", Inference::Annotate, rippling.start.clone());
    let steps = unfolding.chain([matched]).chain(rippling.steps.iter().cloned()).collect();
    Derivation { start: asked.clone(), steps, ..rippling.clone() }
}

/// A ripple and then its fertilization, with no other moves on offer.
pub fn fertilized_stepper(conclusion: &Conclusion) -> Block {
    let RippleRecord { rippling, fertilized, .. } = &*conclusion.record;
    let mut stepper = blocks::stepper_with(rippling, &blocks::formula);
    if let Some(fertilized) = fertilized {
        stepper.lines.extend(fertilization::lines(fertilized, &rippling.givens));
        stepper.ending = what_remains(fertilized);
    }
    Block::Stepper(stepper)
}

/// All the lines of a course, and its ending.
pub fn lines(workshop: &Workshop, course: &Course, conclusion: &Conclusion) -> Stepper {
    let mut stepper = blocks::stepper_with(&derivation(workshop, conclusion), &blocks::formula);
    if !workshop.unfolding().is_empty() {
        show_fronts_in_givens(workshop, &mut stepper);
    }
    stepper.ending = conclusion.ending(workshop.rippling(), &course.ripple);
    let closing =
        conclusion.fertilized().map(|found| fertilization::lines(found, &workshop.givens));
    let closing = closing.unwrap_or_default();
    if course.lists_fertilization {
        stepper.lines.extend(closing);
    } else if !closing.is_empty() {
        let row = |line: Line| vec![vec![Inline::Math(line.formula)], vec![Inline::Text(line.by)]];
        let rows = closing.into_iter().map(row).collect();
        stepper.ending.push(Block::Table(Table { header: Vec::new(), rows }));
    }
    stepper
}

/// Marks what the goal lacks in each given, unless the problem has done so.
fn show_fronts_in_givens(workshop: &Workshop, stepper: &mut Stepper) {
    let Some((asked, _)) = &workshop.origin else { return };
    let (budget, admits) =
        (&workshop.inquiry.budget.share(MARKING), &|a: &Term, b: &Term| workshop.admits(a, b));
    let rippling = Rippling { budget, ..workshop.rippling() };
    let marked = |given: &&Term| match given.has_marks() {
        true => (*given).clone(),
        false => match rippling.fronts_in_given(asked, given, admits) {
            Ok(Some(fronts)) => fronts.to_term(),
            _ => (*given).clone(),
        },
    };
    let givens: Vec<Term> =
        workshop.inquiry.problem.question.terms()[1..].iter().map(marked).collect();
    stepper.givens = annotation::givens(&givens);
    let why = "The goal has no difference match, since it lacks what the given has in fronts. So it \
               is first unfolded, until it has that too.";
    stepper.lines[0].details.push(Block::Facts(vec![fact("Fronts in the given", why)]));
}

/// Adds the ripple and its search to `blocks`.
pub fn stepper(
    workshop: &Workshop,
    course: &Course,
    conclusion: &Conclusion,
    blocks: &mut Vec<Block>,
) {
    let (rippling, ripple) = (workshop.rippling(), &course.ripple);
    let mut stepper = lines(workshop, course, conclusion);
    let unfolded = workshop.unfolding().len();
    let first_line = unfolded + usize::from(unfolded > 0);
    let mut line = first_line;
    for (number, goal) in ripple.goals().enumerate() {
        let taken = ripple.moves.get(number);
        let details = &mut stepper.lines[line].details;
        details.extend(other_moves(workshop, course, number, goal, line + 1));
        if taken.is_some() && ripple.moves.len() <= LONGEST_EXPLAINED {
            details.extend(refused(rippling, goal));
        }
        line += taken.map_or(0, |taken| taken.steps().len());
    }
    if course.lost_a_move {
        let text =
            "One of the moves made by hand is not legal here, so the search takes over there.";
        blocks.push(notice(Tone::Warning, text));
    }
    let search = search_section(workshop, course, first_line, blocks.len());
    blocks.extend([Block::Stepper(stepper), search]);
    if course.by_hand > 0 || course.lost_a_move {
        let forget = button("Forget the moves made by hand", choose(&[(MOVES, "")]), false);
        blocks.push(Block::Controls(vec![forget]));
    }
}

/// The graph of the ripples, whose nodes lead to lines of the stepper numbered `block`.
fn search_section(workshop: &Workshop, course: &Course, first_line: usize, block: usize) -> Block {
    let (rippling, ripple) = (workshop.rippling(), &course.ripple);
    let space = Space::around(rippling, ripple, &|ripple| workshop.conclude(ripple).ok());
    let mut graph = Graph { steers: Some(Steers { levels_up: 2, block }), ..space.graph.clone() };
    let mut line = first_line;
    for (number, &node) in space.course.iter().enumerate() {
        graph.nodes[node].line.get_or_insert(line);
        line += ripple.moves.get(number).map_or(0, |taken| taken.steps().len());
    }
    for (number, node) in graph.nodes.iter_mut().enumerate().filter(|(_, it)| it.line.is_none()) {
        let (moves, names): (Vec<_>, Vec<_>) = space.path_to(number).unzip();
        let line = first_line + moves.iter().map(|taken| taken.steps().len()).sum::<usize>();
        let choices =
            vec![(MATCH.into(), course.annotation.to_string()), (MOVES.into(), names.join(" "))];
        node.action = Some(Action::ChooseAndStep(choices, line));
    }
    let is_compared = workshop.inquiry.choice(PLAIN).is_some();
    let (plain, figures) =
        is_compared.then(|| comparison(rippling, &workshop.theory.rules, ripple)).unzip();
    let switch = choose(&[(PLAIN, if is_compared { "" } else { "on" })]);
    let mut blocks = vec![
        Block::Controls(vec![button("Draw plain rewriting beside it", switch, is_compared)]),
        Block::Group(std::iter::once(graph).chain(plain).map(Block::Graph).collect()),
        Block::Legend(inlines(&SEARCH_LEGEND.into())),
    ];
    blocks.extend(figures.unwrap_or_default());
    section(prose!["The search, drawn: ", space.summary()], Tone::Neutral, is_compared, blocks)
}

/// The legal moves from `goal` but the one taken, which is the course's move `number`.
fn other_moves(
    workshop: &Workshop,
    course: &Course,
    number: usize,
    goal: &Annotated,
    next_line: usize,
) -> Option<Block> {
    let rippling = workshop.rippling();
    let legal = rippling.every_move(goal).ok()?;
    let taken = course.ripple.moves.get(number);
    let is_other =
        |found: &&Move| taken.is_none_or(|t| (t.by(), &t.after) != (found.by(), &found.after));
    let is_ripple = |found: &&Move| matches!(found.purpose, Purpose::Ripple | Purpose::Reannotate);
    let others: Vec<&Move> = legal.iter().filter(is_ripple).filter(is_other).collect();
    let card = |other: &&Move| {
        let moves = [&course.names[..number], &[move_name(goal, other, &legal)]].concat().join(" ");
        let choices = vec![(MATCH.into(), course.annotation.to_string()), (MOVES.into(), moves)];
        let onward = (course.ripple.moves.len() <= LONGEST_EXPLAINED).then(|| {
            let budget = &rippling.budget.share(LOOKAHEAD);
            let onward = Rippling { budget, ..rippling }.search(&other.after);
            workshop.summary(&Ripple {
                start: course.ripple.start.clone(),
                moves: [&course.ripple.moves[..number], &[Move::clone(other)], &onward.moves]
                    .concat(),
                ..onward
            })
        });
        let (tone, words) = onward.unzip();
        let prospect = words.map(|words| paragraph(prose![words, " in all"]));
        Card {
            title: inlines(&prose!["Take ", other.by()]),
            blocks: [colours::display(&other.after, rippling.givens)]
                .into_iter()
                .chain(prospect)
                .collect(),
            tone: tone.unwrap_or_default(),
            selected: false,
            action: Some(Action::ChooseAndStep(choices, next_line)),
        }
    };
    let cards: Vec<Card> = others.iter().take(MOST_OTHER_MOVES).map(card).collect();
    let title = match others.len() {
        0 => return None,
        1 => "1 other move from this line".into(),
        count @ ..=MOST_OTHER_MOVES => format!("{count} other moves from this line"),
        count => format!("The first {MOST_OTHER_MOVES} of {count} other moves from this line"),
    };
    Some(section(title, Tone::Neutral, true, vec![Block::Cards(cards)]))
}

/// The rules near a front that make no move.
fn refused(rippling: Rippling, goal: &Annotated) -> Option<Block> {
    let fronts = rippling.blocked(goal);
    let mut rows = Vec::new();
    for attempt in fronts.iter().take(MOST_OTHER_MOVES).flat_map(|front| &front.attempts) {
        let (Some(_), Some(at)) = (&attempt.refusal, goal.at(&attempt.place)) else {
            continue;
        };
        let why = prose!["At ", blocks::brief(&at.to_term()), ", ", verdict(attempt)];
        let is_listed = |(earlier, said): &(&Attempt, _)| {
            (&earlier.rule.name, earlier.reversed, said)
                == (&attempt.rule.name, attempt.reversed, &why)
        };
        if !rows.iter().any(is_listed) {
            rows.push((attempt, why));
        }
    }
    let table = (!rows.is_empty()).then(|| attempts_table(rows.into_iter()))?;
    Some(section("Why not another rule?", Tone::Neutral, false, vec![table]))
}
