//! The board: the tree of goals, and the current goal with its moves.

use super::{Gesture, Reader, controls, facts};
use crate::services::browser::around;
use crate::typeset::{Math, display, prose};
use rippler_view::{Action, BY_HAND, Block, Board, Control, GoalNode, Log, Request, START, View};
use yew::prelude::*;

fn setting_moves(moves: String) -> Action {
    Action::Choose(vec![(BY_HAND.into(), moves)])
}

fn making(made: &str) -> Action {
    Action::Choose(vec![(made.into(), String::new())])
}

/// Opens the board for an answer that can be worked by hand, or leaves it.
pub fn by_hand_switch(view: &View, request: &Request, reader: &Reader) -> Html {
    let (label, moves) = match (view.question.as_str(), request.choices.contains_key(BY_HAND)) {
        ("prove" | "ripple", true) => ("Show Rippler’s answer", ""),
        ("prove", false) => ("Prove it by hand", START),
        ("ripple", false) => ("Ripple it by hand", START),
        _ => return Html::default(),
    };
    let onclick = reader.act(&setting_moves(moves.into()));
    html! { <button type="button" class="by-hand" {onclick}>{label}</button> }
}

/// The move that a key stands for.
pub fn shortcut(event: &KeyboardEvent, can_undo: bool, can_redo: bool) -> Option<&'static str> {
    if !(event.ctrl_key() || event.meta_key()) || around(event, "input[type=text]").is_some() {
        return None;
    }
    let made = match (event.key().to_ascii_lowercase().as_str(), event.shift_key()) {
        ("z", false) if can_undo => "undo",
        ("z", true) | ("y", false) if can_redo => "redo",
        _ => return None,
    };
    event.prevent_default();
    Some(made)
}

/// A reader whose moves are added to the link's.
fn logging(log: &Log, reader: &Reader) -> Reader {
    let log = Log { feedback: Vec::new(), ..log.clone() };
    let send = reader.send.reform(move |gesture| match gesture {
        Gesture::Act { path, action } => {
            let logged = action.as_move().map(|made| setting_moves(log.with(&made)));
            Gesture::Act { path, action: logged.unwrap_or(action) }
        }
        other => other,
    });
    Reader { send, ..reader.clone() }
}

pub fn draw(board: &Board, reader: &Reader) -> Html {
    let reader = &board.log.as_ref().map_or_else(|| reader.clone(), |log| logging(log, reader));
    let onkeydown = board.log.as_ref().map(|&Log { can_undo, can_redo, .. }| {
        let reader = reader.clone();
        Callback::from(move |event| {
            shortcut(&event, can_undo, can_redo).inspect(|made| reader.act(&making(made)).emit(()));
        })
    });
    let line = |(formula, by): &(_, String)| html! { <li>{display(formula)}<span>{by}</span></li> };
    html! {
        <div class="proof-board" role="group" aria-label="Board" tabindex="-1" {onkeydown}>
            <div class={classes!("board-parts", board.tree.is_some().then_some("with-tree"))}>
                <div class="board-goal">
                    if !board.heading.is_empty() {
                        <p class="board-heading">{prose(&board.heading)}</p>
                    }
                    // Above the goal, these never come under the pointer when a place's moves go.
                    if !board.moves.is_empty() {
                        {controls::draw(&board.moves, reader)}
                    }
                    if !board.known.is_empty() {
                        {facts(&board.known)}
                    }
                    if !board.lines.is_empty() {
                        <ol class="board-lines" aria-label="The lines before">{for board.lines.iter().map(line)}</ol>
                    }
                    <div class="board-work">
                        <div key={position(board)} class="blocks">{super::draw(&board.work, reader)}</div>
                    </div>
                    if let Some(log) = &board.log {
                        <div class="feedback blocks" role="status">{super::draw(&log.feedback, &reader.inside("f"))}</div>
                    }
                </div>
                if !board.aids.is_empty() || board.log.is_some() {
                    <div class="board-aids">
                        if !board.aids.is_empty() {
                            <div class="row">{for board.aids.iter().map(|it| aid(it, reader))}</div>
                        }
                        {for board.log.iter().map(|log| tools(log, reader))}
                    </div>
                }
                if let Some(root) = &board.tree {
                    <ul class="goal-tree" aria-label="Goals">{node(root, reader)}</ul>
                }
            </div>
        </div>
    }
}

/// Changes with the goal, so that the part picked in the last one and what was typed are forgotten.
fn position(board: &Board) -> String {
    let line = board.work.iter().find_map(|block| match block {
        Block::Picker(picker) => Some(picker.formula.text.as_str()),
        _ => None,
    });
    format!("{} {}", board.known.len(), line.unwrap_or_default())
}

fn aid(control: &Control, reader: &Reader) -> Html {
    let Control::Button { label, action, .. } = control else { return Html::default() };
    let command = action.as_move().unwrap_or_default();
    html! {
        <button key={command.clone()} type="button" data-command={command.clone()} onclick={reader.act(action)}>
            {prose(label)}
        </button>
    }
}

fn tools(log: &Log, reader: &Reader) -> Html {
    let tool = |label: &'static str, made: &'static str, enabled: bool| {
        let onclick = enabled.then(|| reader.act(&making(made)));
        html! {
            <button type="button" data-command={made} aria-disabled={(!enabled).to_string()} {onclick}>{label}</button>
        }
    };
    html! {
        <div class="row tools">
            {tool("Hint", "hint", log.can_hint)}
            {tool("Undo", "undo", log.can_undo)}
            {tool("Redo", "redo", log.can_redo)}
            {tool("Start again", "restart", log.can_undo)}
        </div>
    }
}

fn node(goal: &GoalNode, reader: &Reader) -> Html {
    let standing = if goal.is_closed { "closed" } else { "open" };
    let label = html! {
        <>
            <span class="goal-mark" role="img" aria-label={standing} />
            <span class="goal-label">
                <span>{prose(&goal.title)}</span>
                if let Some(statement) = &goal.statement {
                    <Math formula={statement.clone()} />
                }
            </span>
        </>
    };
    html! {
        <li class={classes!(standing, goal.statement.is_some().then_some("stated"))}>
            if let Some(action) = &goal.action {
                <button type="button" class="goal-node" aria-current={goal.is_current.then_some("true")}
                    onclick={reader.act(action)}>{label}</button>
            } else {
                <div class="goal-node">{label}</div>
            }
            if !goal.below.is_empty() {
                <ul>{for goal.below.iter().enumerate().map(|(n, below)| html! { <key={n}>{node(below, reader)}</> })}</ul>
            }
        </li>
    }
}
