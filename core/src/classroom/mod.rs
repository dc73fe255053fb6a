//! Exercises, lessons and worksheets. Not part of the stable interface.
//!
//! No answer is stored. A [`sheet`] holds problems, a student's work is a list of moves, and
//! [`replay`] puts each move to the engine.

mod aim;
mod annotate;
mod answer;
pub(crate) mod board;
mod fronts;
mod places;
mod pose;
mod prove;
mod replay;
mod ripple;
mod rules;
mod searches;
mod setting;
mod sheet;
#[cfg(test)]
mod tests;
mod unblock;

use crate::api::Options;
use crate::display;
use crate::report::blocks::paragraph;
use replay::replay;
use rippler_kernel::derivation::Prose;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::stack::with_deep_stack;
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_rippling::matching::difference::{Query, Variables};
use rippler_view::classroom::{Call, Exercise, Judgement, Kind, Reply};
use rippler_view::{Mistake, RULES_OFF, Request};
use setting::Setting;

const TOO_LONG: &str = "Rippler gave up on this: the search is too long.";

/// The most symbols in an exercise's question. Nobody could work through a larger one by hand.
const LARGEST_QUESTION: usize = 200;

/// Answers the page's call.
pub fn respond(call: Call) -> Reply {
    let reply = with_deep_stack(|| match call {
        Call::Read(text) => sheet::read(&text).map(Reply::Sheet),
        Call::Example(request) => {
            display::explore(&request, &Options::default(), None).map(Reply::Example)
        }
        Call::Judge(exercise, moves) => judge(&exercise, &moves).map(Reply::Judgement),
        Call::Mark(exercise, moves) => judge(&exercise, &moves).map(|it| Reply::Mark(it.into())),
        Call::Searches(request) => {
            let problem = read_as(Kind::Ripple, &request.problem)?;
            Ok(Reply::Blocks(searches::side_by_side(&Setting::new(
                &problem,
                &switched_off(&request),
            ))))
        }
        Call::Pose(request) => {
            pose::offers(&request.problem, &switched_off(&request)).map(Reply::Offers)
        }
    });
    reply.unwrap_or_else(Reply::Mistake)
}

fn switched_off(request: &Request) -> Vec<String> {
    let names = request.choices.get(RULES_OFF).map_or("", String::as_str);
    names.split_whitespace().map(String::from).collect()
}

/// Whether this kind of exercise can be made of the question; if not, what it needs.
fn fits(kind: Kind, question: &Question) -> Result<(), &'static str> {
    use Question::{Compare, Match, Patterns, Prove, Ripple};
    if question.terms().iter().map(|term| term.size()).sum::<usize>() > LARGEST_QUESTION {
        return Err("a smaller question, of 200 symbols at most");
    }
    match (kind, question) {
        (Kind::Annotate | Kind::FindAll, Match { .. } | Compare { .. }) => Ok(()),
        (Kind::Annotate | Kind::FindAll, Ripple { givens, .. }) if givens.len() == 1 => Ok(()),
        (Kind::Annotate | Kind::FindAll, _) => {
            Err("a match question, or a ripple question with one given")
        }
        (Kind::Ripple | Kind::Unblock, Ripple { .. }) => Ok(()),
        (Kind::Ripple | Kind::Unblock, _) => Err("a ripple question"),
        (Kind::Answer, Match { .. } | Ripple { .. } | Compare { .. } | Patterns { .. }) => {
            Err("a prove, sum, solve, narrow, unify or generalize question")
        }
        (Kind::Answer, _) | (Kind::Prove, Prove { .. }) => Ok(()),
        (Kind::Prove, _) => Err("a prove question"),
    }
}

fn read_as(kind: Kind, text: &str) -> Result<Problem, Mistake> {
    let problem = syntax::problem(text)?;
    fits(kind, &problem.question).map(|()| problem).map_err(|it| unfit(format!("this needs {it}")))
}

fn unfit(message: String) -> Mistake {
    Mistake { message, line: 1, column: 1, length: 0 }
}

/// Does `work` with the difference match that a question with two terms asks for.
fn with_query<T>(problem: &Problem, work: impl FnOnce(Query) -> T) -> T {
    let (terms, sorts) = (problem.question.terms(), &problem.variable_sorts);
    let admits =
        &|variable: &Term, term: &Term| problem.theory.signature.admits(variable, term, sorts);
    let is_ripple = matches!(problem.question, Question::Ripple { .. });
    let variables = if is_ripple { Variables::OfInstance } else { Variables::OfPattern };
    work(Query { admits, ..Query::new(&terms[0].erase(), &terms[1].erase(), variables) })
}

fn judge(exercise: &Exercise, moves: &[String]) -> Result<Judgement, Mistake> {
    let Exercise { kind, problem: text, hints, withheld, aids, .. } = exercise;
    let problem = &read_as(*kind, text)?;
    let _style = crate::report::blocks::style_of(&problem.question);
    let mut judgement = match kind {
        Kind::Annotate | Kind::FindAll => with_query(problem, |query| {
            replay(&annotate::Annotate { query, find_all: *kind == Kind::FindAll }, moves, *hints)
        }),
        Kind::Ripple => {
            replay(&ripple::Unfoldable::new(Setting::new(problem, withheld)), moves, *hints)
        }
        Kind::Unblock => replay(
            &unblock::Unblock { text, setting: Setting::new(problem, withheld) },
            moves,
            *hints,
        ),
        Kind::Answer => replay(&answer::Answer::new(problem), moves, *hints),
        Kind::Prove => {
            let prove = prove::Prove::new(problem, *aids, None);
            replay(&prove.map_err(|why| unfit(why.to_string()))?, moves, *hints)
        }
    };
    let notes = problem.theory.notes.iter().map(|note| paragraph(note.as_str()));
    // The notes follow the statement of the task.
    judgement.task.splice(1..1, notes);
    Ok(Judgement {
        title: problem.theory.title.clone().unwrap_or_default(),
        has_searches: *kind == Kind::Ripple,
        ..judgement
    })
}

/// A clause of the engine's, as a sentence.
fn sentence(clause: &str) -> Prose {
    let mut letters = clause.chars();
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    let stop = (!clause.ends_with(['.', '?'])).then_some('.');
    capital.chain(letters).chain(stop).collect::<String>().into()
}

fn unreadable(mistake: &Mistake) -> Prose {
    sentence(&format!("this cannot be read: {}", mistake.message))
}
