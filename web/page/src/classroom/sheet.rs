//! Draws a lesson or a worksheet.

use super::example::{Example, Searches, without};
use super::exercise::ExerciseCard;
use super::hand_in::HandingIn;
use super::progress;
use crate::services::storage;
use crate::typeset::{Math, display};
use rippler_view::classroom::{Exercise, Part, Sheet, Span, Work};
use std::collections::BTreeSet;
use yew::prelude::*;

/// Whose moves a sheet shows.
#[derive(Clone, PartialEq)]
pub enum Player {
    /// The reader's, which are kept.
    Student,
    /// A teacher's, who is trying the sheet out.
    Author,
    HandedIn(Work),
}

#[derive(Properties, PartialEq)]
pub struct SheetProps {
    pub sheet: Sheet,
    pub player: Player,
    /// What the sheet was read from. With it, the work can be handed in.
    #[prop_or_default]
    pub text: Option<AttrValue>,
}

#[component]
pub fn SheetBody(SheetProps { sheet, player, text }: &SheetProps) -> Html {
    let redraw = use_force_update();
    let (trial, solved) = (use_mut_ref(Work::default), use_mut_ref(BTreeSet::new));
    let is_kept = use_state_eq(|| true);
    let work = match player {
        Player::Student => progress::load(),
        Player::Author => trial.borrow().clone(),
        Player::HandedIn(work) => work.clone(),
    };
    let mut number = 0;
    let mut card = |exercise: &Exercise| {
        number += 1;
        let (key, is_student) = (exercise.key.clone(), *player == Player::Student);
        let (trial, is_kept, again) = (trial.clone(), is_kept.setter(), redraw.clone());
        let on_move = Callback::from(move |made: String| {
            if is_student {
                is_kept.set(progress::update(|work| work.add(&key, &made)));
            } else {
                trial.borrow_mut().add(&key, &made);
            }
            again.force_update();
        });
        let on_move = (!matches!(player, Player::HandedIn(_))).then_some(on_move);
        let (key, solved, again) = (exercise.key.clone(), solved.clone(), redraw.clone());
        let on_judged = move |is_solved| {
            let changed = if is_solved {
                solved.borrow_mut().insert(key.clone())
            } else {
                solved.borrow_mut().remove(&key)
            };
            changed.then(|| again.force_update());
        };
        let moves = work.moves(&exercise.key).to_vec();
        html! {
            <ExerciseCard key={exercise.key.as_str()} exercise={exercise.clone()} {number} {moves} {on_move} {on_judged} />
        }
    };
    let parts: Html = sheet.parts.iter().map(|one| part(one, &mut card)).collect();
    let done = sheet.exercises().filter(|one| solved.borrow().contains(&one.key)).count();
    html! {
        <div class="sheet">
            if number > 0 && matches!(player, Player::HandedIn(_)) {
                {score(done, number)}
            }
            {parts}
            if number > 0 && sheet.parts.len() > 1 && *player == Player::Student {
                {score(done, number)}
            }
            if let Some(text) = text.clone().filter(|_| number > 0) {
                <HandingIn sheet={sheet.clone()} {text} {work} solved={solved.borrow().clone()} />
            }
            if number > 0 && *player == Player::Student {
                {storage::expiry_warning("your work")}
            }
            if !*is_kept {
                <p class="notice warning unkept" role="alert">
                    {"This browser is not keeping your work. Before you leave, hand it in or save \
                      your progress to a file from the list of lessons."}
                </p>
            }
        </div>
    }
}

fn score(done: usize, all: usize) -> Html {
    html! {
        <p class={classes!("notice", "score", (done == all).then_some("success"))} role="status">
            {format!("{done} of {all} solved.")}
        </p>
    }
}

fn part(part: &Part, card: &mut dyn FnMut(&Exercise) -> Html) -> Html {
    match part {
        Part::Heading(text) => html! { <h2>{text}</h2> },
        Part::Paragraph(text) => html! { <p>{spans(text)}</p> },
        Part::List(items) => {
            html! { <ul>{for items.iter().map(|item| html! { <li>{spans(item)}</li> })}</ul> }
        }
        Part::Display(formula) => display(formula),
        Part::Example(problem) => html! { <Example problem={problem.clone()} /> },
        Part::Searches(problem) => html! {
            <div class="live-example"><Searches request={without(problem, &[])} /></div>
        },
        Part::Exercise(exercise) => card(exercise),
    }
}

pub fn spans(text: &[Span]) -> Html {
    let span = |span: &Span| match span {
        Span::Text(text) => Html::from(text),
        Span::Emphasis(text) => html! { <em>{text}</em> },
        Span::Code(text) => html! { <code>{text}</code> },
        Span::Math(formula) => html! { <Math formula={formula.clone()} /> },
    };
    text.iter().map(span).collect()
}

/// What to call a sheet, which need not have a title.
pub fn title(sheet: &Sheet) -> &str {
    match sheet.title.as_str() {
        "" if sheet.parts.len() == 1 => "Practice",
        "" => "Worksheet",
        title => title,
    }
}
