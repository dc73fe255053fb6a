//! A derivation, read one line at a time.

use super::transport::Transport;
use super::travel::Stage;
use super::{Gesture, Reader, earlier, facts, tree};
use crate::controls::toggle;
use crate::typeset::Math;
use rippler_view::{Line, Stepper};
use yew::prelude::*;

pub fn draw(stepper: &Stepper, reader: &Reader) -> Html {
    let (step, last) = reader.place_in(stepper);
    let Some(line) = stepper.lines.get(step) else { return Html::default() };
    let on_step = reader.on(|path, line| Gesture::Step { path, line });
    let as_tree = reader.reading.as_tree;
    let show_tree = |as_tree| reader.on(move |_, _| Gesture::ShowTree(as_tree));
    html! {
        <div class="stepper" role="group" aria-label="Derivation" tabindex="-1"
            data-step={step.to_string()} data-last={last.to_string()}>
            <div class="stepper-bar">
                if last > 0 {
                    <Transport {step} {last} on_step={on_step.clone()} />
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
                    {earlier::draw(&stepper.lines[..step], &on_step)}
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

fn spoken(line: &Line, step: usize, last: usize) -> String {
    let by = if line.by.is_empty() { String::new() } else { format!(", by {}", line.by) };
    format!("Line {} of {}{by}: {}", step + 1, last + 1, line.formula.speech)
}
