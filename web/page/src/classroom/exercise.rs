//! One exercise, to be played or to be marked.

use super::counted;
use super::engine::use_engine;
use super::example::{SearchesSwitch, without};
use crate::blocks::{Standalone, shortcut};
use crate::controls::Fold;
use crate::services::browser::{document, find, value_of};
use rippler_view::classroom::{Call, Exercise, Judgement, Reply};
use rippler_view::{Action, Block, Board};
use std::rc::Rc;
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ExerciseProps {
    pub exercise: Exercise,
    pub number: usize,
    pub moves: Vec<String>,
    /// `None` for work that has been handed in, which is replayed but not changed.
    pub on_move: Option<Callback<String>>,
    /// Told whether all the moves solve the exercise.
    pub on_judged: Callback<bool>,
}

#[component]
pub fn ExerciseCard(props: &ExerciseProps) -> Html {
    let ExerciseProps { exercise, number, moves, on_move, on_judged } = props;
    let (node, rewound, has_moved) = (use_node_ref(), use_state(|| 0), use_mut_ref(|| false));
    let shown = moves.len().saturating_sub(*rewound);
    let asked = use_engine(Call::Judge(exercise.clone(), moves[..shown].to_vec()));
    let judgement = match asked.reply() {
        Some(Reply::Judgement(judgement)) => Some(judgement),
        _ => None,
    };
    let verdict = judgement.filter(|_| asked.is_current && *rewound == 0).map(|j| j.solved);
    let (on_judged, section, moved) = (on_judged.clone(), node.clone(), has_moved.clone());
    use_effect_with((verdict, shown), move |(verdict, _)| {
        if let Some(solved) = verdict {
            on_judged.emit(*solved);
            section.cast().filter(|_| moved.replace(false)).inspect(keep_focus);
        }
    });
    let Some(judgement) = judgement else {
        return html! { <div class="exercise">{asked.excuse()}</div> };
    };
    let play = on_move.as_ref().map(|on_move| {
        on_move.reform(move |made: String| {
            has_moved.replace(true);
            made
        })
    });
    let draw = |blocks: &[Block]| match &play {
        Some(play) => {
            let play = play.clone();
            let on_action =
                move |action: Action| action.as_move().into_iter().for_each(|it| play.emit(it));
            html! { <Standalone key={position(blocks)} blocks={Rc::new(blocks.to_vec())} {on_action} /> }
        }
        None => {
            html! { <Standalone blocks={Rc::new(blocks.iter().filter_map(frozen).collect::<Vec<_>>())} /> }
        }
    };
    let (can_undo, can_redo) = (judgement.can_undo, judgement.can_redo);
    let onkeydown = play.clone().map(|play| {
        Callback::from(move |event| {
            shortcut(&event, can_undo, can_redo).into_iter().for_each(|it| play.emit(it.into()));
        })
    });
    let heading = format!("exercise-{}", exercise.key);
    html! {
        <section ref={node} class={classes!("exercise", judgement.solved.then_some("solved"))} tabindex="-1"
            aria-labelledby={heading.clone()} aria-busy={(!asked.is_current).to_string()} {onkeydown}>
            <div class="part-head">
                <h2 id={heading}>
                    <span class="part-kind">{format!("Exercise {number} · {} ", exercise.kind.label())}</span>
                    {&judgement.title}
                </h2>
                <span class="standing">{standing(judgement, shown)}</span>
            </div>
            <div class="task">{draw(&judgement.task)}</div>
            <div class="board">{draw(&judgement.board)}</div>
            <div class="feedback" role="status">{draw(&judgement.feedback)}</div>
            if let Some(play) = &play {
                {tools(judgement, exercise.hints, play)}
            } else if !moves.is_empty() {
                {replayer(shown, moves.len(), rewound.setter())}
            }
            if !judgement.transcript.is_empty() {
                <div class="transcript">
                    if play.is_some() {
                        <Fold summary={Html::from(tally(judgement, shown))}>{draw(&judgement.transcript)}</Fold>
                    } else {
                        <p>{tally(judgement, shown)}</p>
                        {draw(&judgement.transcript)}
                    }
                </div>
            }
            // The search shows the way, so it counts as a hint.
            if judgement.has_searches && (exercise.hints || judgement.solved) {
                <SearchesSwitch request={without(&exercise.problem, &exercise.withheld)} />
            }
        </section>
    }
}

/// Changes with the formula to pick from, so that the place picked in the last one is forgotten.
fn position(blocks: &[Block]) -> &str {
    let text = blocks.iter().find_map(|block| match block {
        Block::Picker(picker) => Some(picker.formula.text.as_str()),
        _ => None,
    });
    text.unwrap_or_default()
}

/// A block without its controls.
fn frozen(block: &Block) -> Option<Block> {
    match block {
        Block::Controls(_) | Block::Cards(_) => None,
        Block::Picker(picker) => Some(Block::Display(picker.formula.clone())),
        Block::Board(board) => {
            let work = board.work.iter().filter_map(frozen).collect();
            let (moves, aids) = (Vec::new(), Vec::new());
            Some(Block::Board(Board { moves, aids, work, ..Board::clone(board) }.into()))
        }
        _ => Some(block.clone()),
    }
}

/// A move often removes or disables the control that made it.
fn keep_focus(section: &HtmlElement) {
    // The page's own rescue of the focus may have come first, and put it on the exercise.
    let lost = |active: web_sys::Element| {
        active.matches("body, :disabled, .exercise, .proof-board") != Ok(false)
    };
    if document().active_element().is_none_or(lost) {
        _ = find(section, ".board :is(select, input)").as_ref().unwrap_or(section).focus();
    }
}

fn tools(judgement: &Judgement, hints: bool, play: &Callback<String>) -> Html {
    let tool = |label: &'static str, made: &'static str, enabled: bool| {
        let onclick = play.reform(move |_| made.into());
        html! { <button type="button" disabled={!enabled} {onclick}>{label}</button> }
    };
    html! {
        <div class="row tools">
            if hints {
                {tool("Hint", "hint", judgement.can_hint)}
            }
            {tool("Undo", "undo", judgement.can_undo)}
            {tool("Redo", "redo", judgement.can_redo)}
            {tool("Start again", "restart", judgement.can_undo)}
        </div>
    }
}

fn replayer(shown: usize, all: usize, rewind: UseStateSetter<usize>) -> Html {
    let oninput = move |event: InputEvent| {
        rewind.set(all.saturating_sub(value_of(&event).parse().unwrap_or(all)));
    };
    html! {
        <label class="slider">
            <span>{"Replay"}</span>
            <input type="range" min="0" max={all.to_string()} value={shown.to_string()} {oninput} />
            <span aria-hidden="true">{format!("{shown} of {all}")}</span>
        </label>
    }
}

fn standing(judgement: &Judgement, moves: usize) -> &'static str {
    match (judgement.solved, moves) {
        (true, _) => "Solved",
        (false, 0) => "Not begun",
        (false, _) => "Not solved yet",
    }
}

fn tally(judgement: &Judgement, moves: usize) -> String {
    let (moves, hints) = (counted(moves, "move"), counted(judgement.hints, "hint"));
    format!("{moves}, {} refused, {hints}", judgement.refusals)
}
