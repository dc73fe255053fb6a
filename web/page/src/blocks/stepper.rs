//! A derivation, read one line at a time.

use super::transport::Transport;
use super::travel::Stage;
use super::{Gesture, Reader, facts, tree};
use crate::controls::toggle;
use crate::services::browser::around;
use crate::typeset::Math;
use rippler_view::{Line, Stepper};
use yew::prelude::*;

/// So many of the earlier lines show without scrolling.
const LINES_IN_SIGHT: usize = 3;
/// Lines before these are laid out only when they are scrolled to.
const LINES_LAID_OUT: usize = 10;

pub fn draw(stepper: &Stepper, reader: &Reader) -> Html {
    let (step, last) = reader.place_in(stepper);
    let Some(line) = stepper.lines.get(step) else { return Html::default() };
    let on_step = reader.on(|path, line| Gesture::Step { path, line });
    let as_tree = reader.reading.as_tree;
    let show_tree = |as_tree| reader.on(move |_, _| Gesture::ShowTree(as_tree));
    let go_back = on_step.filter_reform(|event: MouseEvent| {
        around(&event, "[data-line]")?.get_attribute("data-line")?.parse().ok()
    });
    let go_back = move |event| _ = go_back.emit(event);
    html! {
        <div class="stepper" role="group" aria-label="Derivation" tabindex="-1"
            data-step={step.to_string()} data-last={last.to_string()}>
            <div class="stepper-bar">
                if last > 0 {
                    <Transport {step} {last} {on_step} />
                }
                if line.tree.is_some() {
                    <div class="switch" role="group" aria-label="Draw the line as">
                        {toggle("Formula", !as_tree, show_tree(false))}
                        {toggle("Tree", as_tree, show_tree(true))}
                    </div>
                }
            </div>
            if !stepper.givens.is_empty() {
                <div class="givens">{facts(&stepper.givens)}</div>
            }
            <Stage {step}>
                if step > 0 {
                    <div class="earlier" role="group" aria-label="Earlier lines" tabindex="0" onclick={go_back}>
                        <ol>{for stepper.lines[..step].iter().enumerate().map(|(index, line)| earlier(index, line, step))}</ol>
                    </div>
                }
                <div class="line current">
                    <span class="number">{step + 1}</span>
                    if let Some(tree) = line.tree.as_ref().filter(|_| as_tree) {
                        {tree::draw(tree, &line.formula)}
                    } else {
                        <Math formula={line.formula.clone()} display=true urgent=true />
                    }
                    <span class="by">{&line.by}</span>
                </div>
            </Stage>
            <p class="unseen" aria-live="polite" aria-atomic="true">{spoken(line, step, last)}</p>
            if step == last && !stepper.ending.is_empty() {
                <div class="blocks ending">{super::draw(&stepper.ending, &reader.inside("e"))}</div>
            }
            if !line.details.is_empty() {
                <div class="blocks why">{super::draw(&line.details, &reader.inside(format!("l{step}")))}</div>
            }
        </div>
    }
}

fn earlier(index: usize, line: &Line, step: usize) -> Html {
    html! {
        <li key={index} class={classes!("line", (index + LINES_LAID_OUT < step).then_some("far"))} data-line={index.to_string()}>
            <span class="number">{index + 1}</span>
            <Math formula={line.formula.clone()} display=true urgent={index + LINES_IN_SIGHT >= step} />
            <span class="by">{&line.by}</span>
        </li>
    }
}

fn spoken(line: &Line, step: usize, last: usize) -> String {
    let by = if line.by.is_empty() { String::new() } else { format!(", by {}", line.by) };
    format!("Line {} of {}{by}: {}", step + 1, last + 1, line.formula.speech)
}
