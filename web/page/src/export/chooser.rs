//! What to export, and how it will look.

use super::excerpt::{Part, Selection, parts, shortened};
use super::paper::Paper;
use super::script::Script;
use crate::services::browser::value_of;
use rippler_view::{Block, Line, Stepper, View};
use std::rc::Rc;
use yew::prelude::*;

/// A preview of more would be slow to typeset, and nobody would scroll through it.
const MOST_PREVIEWED: usize = 30;

pub fn draw(view: &View, chosen: Selection, choose: &Callback<Selection>) -> Html {
    let parts = parts(view);
    let option = |(number, Part { label, .. }): (usize, &Part)| {
        html! { <option value={number.to_string()} selected={chosen.part == Some(number)}>{label}</option> }
    };
    let onchange = choose.reform(move |event: Event| Selection {
        part: value_of(&event).parse().ok(),
        reasons: chosen.reasons,
        ..Selection::WHOLE
    });
    let block = chosen.part.and_then(|number| parts.get(number)).map(|part| part.block);
    let tick = |label: &'static str, checked, changed: Selection| {
        html! {
            <label><input type="checkbox" {checked} onchange={choose.reform(move |_| changed)} />{label}</label>
        }
    };
    let Selection { reasons, as_trees, .. } = chosen;
    html! {
        <>
            <label class="labelled">
                <span>{"What to export"}</span>
                <select {onchange}>
                    <option value="" selected={block.is_none()}>{"The whole answer"}</option>
                    {for parts.iter().enumerate().map(option)}
                </select>
            </label>
            if let Some(Block::Stepper(stepper)) = block {
                {range(stepper, chosen, choose)}
                if stepper.lines.iter().any(|line| line.tree.is_some()) {
                    {tick("As trees", as_trees, Selection { as_trees: !as_trees, ..chosen })}
                }
            }
            if matches!(block, None | Some(Block::Stepper(_))) && !as_trees {
                {tick("With the reasons for each step", reasons, Selection { reasons: !reasons, ..chosen })}
            }
        </>
    }
}

/// Moving one end past the other takes that along.
fn range(stepper: &Stepper, chosen: Selection, choose: &Callback<Selection>) -> Html {
    let menu = |label: &'static str, current: usize, moved: fn(Selection, usize) -> Selection| {
        let option = |(number, line): (usize, &Line)| {
            let selected = number == current.min(stepper.lines.len() - 1);
            let label = shortened(&format!("{}. {}", number + 1, line.formula.text));
            // A browser ignores `selected` on an option that was once picked, so it is made anew.
            html! { <option key={format!("{number} {selected}")} value={number.to_string()} {selected}>{label}</option> }
        };
        let onchange =
            choose.reform(move |event: Event| moved(chosen, value_of(&event).parse().unwrap_or(0)));
        html! {
            <label class="labelled">
                <span>{label}</span>
                <select {onchange}>{for stepper.lines.iter().enumerate().map(option)}</select>
            </label>
        }
    };
    html! {
        <div class="range">
            {menu("From line", chosen.from, |it, from| Selection { from, to: it.to.max(from), ..it })}
            {menu("To line", chosen.to, |it, to| Selection { to, from: it.from.min(to), ..it })}
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct PreviewProps {
    pub script: Rc<Script>,
}

#[component]
pub fn Preview(PreviewProps { script }: &PreviewProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), script.clone()), |(node, script)| {
        let items = script.items.iter().take(MOST_PREVIEWED).cloned().collect();
        let opening = Script { title: script.title.clone(), items };
        let paper = node.cast().and_then(|frame| Paper::within(&frame, &opening, "proof"));
        move || drop(paper)
    });
    html! {
        <>
            <div ref={node} class="export-preview" role="img" aria-label="Preview" tabindex="0" />
            if script.items.len() > MOST_PREVIEWED {
                <p class="note">{format!("The preview shows the first {MOST_PREVIEWED} of {} lines.", script.items.len())}</p>
            }
        </>
    }
}
