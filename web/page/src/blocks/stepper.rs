//! A derivation, read one line at a time.
//!
//! The next line and its reasons are laid out ahead, unseen, so that a step has only to show them.

use super::transport::Transport;
use super::travel::Stage;
use super::{Gesture, Reader, earlier, facts, tree};
use crate::controls::toggle;
use crate::help;
use crate::services::browser::AHEAD;
use crate::typeset::{Math, prose};
use rippler_view::{Block, Fact, Line, REDEX, Stepper, WAVE_RULE};
use std::borrow::Cow;
use yew::prelude::*;

pub fn draw(stepper: &Stepper, reader: &Reader) -> Html {
    let (step, last) = reader.place_in(stepper);
    let Some(line) = stepper.lines.get(step) else { return Html::default() };
    let on_step = reader.on(|path, line| Gesture::Step { path, line });
    let as_tree = reader.reading.as_tree;
    let show_tree = |as_tree| reader.on(move |_, _| Gesture::ShowTree(as_tree));
    // Even and odd lines each keep to a slot, since a node that is moved loses its layout.
    let in_slots = |draw: &dyn Fn(usize) -> Html| {
        let slot = |parity| (step..=last).take(2).find(|at| at % 2 == parity).map(draw);
        html! { <>{slot(0).unwrap_or_default()}{slot(1).unwrap_or_default()}</> }
    };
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
                if last > 0 {
                    {earlier::draw(&stepper.lines[..last.min(step + 1)], step, &on_step)}
                }
                {in_slots(&|at| large(&stepper.lines[at], at, at > step, as_tree))}
            </Stage>
            if step == 0 && last > 0 && !as_tree && line.formula.latex.contains(&format!("{{{REDEX}}}")) {
                <p class="small-print">{"The part in the dashed outline is rewritten next."}</p>
            }
            <p class="unseen" aria-live="polite" aria-atomic="true">{spoken(line, step, last)}</p>
            {in_slots(&|at| reasons(stepper, at, at > step, reader))}
        </div>
    }
}

fn large(line: &Line, number: usize, is_ahead: bool, as_tree: bool) -> Html {
    html! {
        <div class={classes!("line", if is_ahead { AHEAD } else { "current" })}>
            <span class="number">{number + 1}</span>
            if let Some(tree) = line.tree.as_ref().filter(|_| as_tree) {
                {for (!is_ahead).then(|| tree::draw(tree, &line.formula))}
            } else {
                <Math formula={line.formula.clone()} display=true urgent=true />
            }
            <span class="by">{&line.by}</span>
            if let Some(Fact { label, value }) = wave_rule(line) {
                <p class="wave-rule">{help::term(label)}{" "}{prose(value)}</p>
            }
        </div>
    }
}

/// It stands between the line that it rewrites and this one, and not with the other facts.
fn wave_rule(line: &Line) -> Option<&Fact> {
    let Some(Block::Facts(facts)) = line.details.first() else { return None };
    facts.first().filter(|fact| fact.label == WAVE_RULE)
}

fn other_details(line: &Line) -> Cow<'_, [Block]> {
    let mut details = Cow::from(&line.details);
    if wave_rule(line).is_some()
        && let Block::Facts(facts) = &mut details.to_mut()[0]
    {
        facts.remove(0);
    }
    details
}

/// What stands under a line: its details, and under the last the ending too.
fn reasons(stepper: &Stepper, number: usize, is_ahead: bool, reader: &Reader) -> Html {
    let part = |class: &'static str, blocks: &[Block], path: String| {
        html! {
            if !blocks.is_empty() {
                <div class={classes!("blocks", class, is_ahead.then_some(AHEAD))}>
                    {super::draw(blocks, &reader.inside(path))}
                </div>
            }
        }
    };
    html! {
        <>
            if number + 1 == stepper.lines.len() {
                {part("ending", &stepper.ending, "e".into())}
            }
            {part("why", &other_details(&stepper.lines[number]), format!("l{number}"))}
        </>
    }
}

fn spoken(line: &Line, step: usize, last: usize) -> String {
    let by = if line.by.is_empty() { String::new() } else { format!(", by {}", line.by) };
    format!("Line {} of {}{by}: {}", step + 1, last + 1, line.formula.speech)
}
