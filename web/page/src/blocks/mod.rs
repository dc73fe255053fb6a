//! Draws the [`Block`]s of an answer, whatever the question was.

mod board;
mod controls;
mod earlier;
mod glyphs;
mod graph;
mod map;
mod picker;
mod plot;
mod reader;
mod stepper;
mod transport;
mod travel;
mod tree;
mod warnings;

use crate::help;
use crate::services::browser::around;
use crate::typeset::{display, prose};
use graph::GraphFigure;
use map::MatchMap;
use picker::PlacePicker;
use rippler_view::link::Reading;
use rippler_view::{Action, Block, Card, Fact, Inline, Section, Table, Tone};
use std::rc::Rc;
use yew::prelude::*;

pub use board::{by_hand_switch, shortcut};
pub use reader::{Gesture, Reader};
pub use warnings::{warnings, with_code};

pub fn draw(blocks: &[Block], reader: &Reader) -> Html {
    // Without keys, Yew pairs the old blocks with the new from the end, and so remakes them all.
    let keyed = |(index, one)| html! { <key={index}>{block(one, &reader.inside(index))}</> };
    blocks.iter().enumerate().map(keyed).collect()
}

fn block(block: &Block, reader: &Reader) -> Html {
    match block {
        Block::Paragraph(text) => html! { <p>{prose(text)}</p> },
        Block::Display(formula) => display(formula),
        Block::Notice(tone, text) => {
            html! { <p class={classes!("notice", tone_class(*tone))}>{prose(text)}</p> }
        }
        Block::Legend(text) => html! { <p class="small-print">{prose(text)}</p> },
        Block::Facts(list) => facts(list),
        Block::List(items) => {
            html! { <ul>{for items.iter().map(|item| html! { <li>{prose(item)}</li> })}</ul> }
        }
        Block::Table(rows) => table(rows),
        Block::Section(part) => section(part, reader),
        Block::Stepper(lines) => stepper::draw(lines, reader),
        Block::Cards(cards) => {
            let draw = |(index, one)| html! { <key={index}>{card(one, &reader.inside(index))}</> };
            html! {
                <div class="cards" data-count={cards.len().to_string()} style={format!("--widest:{}em", widest(cards))}>
                    {for cards.iter().enumerate().map(draw)}
                </div>
            }
        }
        Block::Plot(curves) => plot::draw(curves),
        Block::Graph(graph) => {
            html! { <GraphFigure graph={Rc::new(graph.clone())} reader={reader.clone()} /> }
        }
        Block::Map(map) => html! { <MatchMap map={map.clone()} reader={reader.clone()} /> },
        Block::Group(blocks) if matches!(blocks[..], [Block::Graph(_), ..]) => {
            html! { <div class="graphs">{draw(blocks, reader)}</div> }
        }
        Block::Group(blocks) => draw(blocks, reader),
        Block::Controls(row) => controls::draw(row, reader),
        Block::Board(it) => board::draw(it, reader),
        Block::Picker(picker) => {
            html! { <PlacePicker picker={picker.clone()} reader={reader.clone()} /> }
        }
    }
}

pub fn tone_class(tone: Tone) -> Option<&'static str> {
    match tone {
        Tone::Neutral => None,
        Tone::Success => Some("success"),
        Tone::Warning => Some("warning"),
        Tone::Failure => Some("failure"),
    }
}

fn facts(facts: &[Fact]) -> Html {
    let fact = |Fact { label, value }: &Fact| {
        html! { <><dt>{help::term(label)}</dt><dd>{prose(value)}</dd></> }
    };
    html! { <dl class="facts">{for facts.iter().map(fact)}</dl> }
}

fn table(Table { header, rows }: &Table) -> Html {
    let heading = |text: &Vec<_>| {
        if text.is_empty() {
            html! { <td /> }
        } else {
            html! { <th scope="col">{prose(text)}</th> }
        }
    };
    let row = |row: &Vec<Vec<_>>| html! { <tr>{for row.iter().map(|text| cell(text))}</tr> };
    html! {
        <div class="table" role="group" aria-label="Table" tabindex="0">
            <table>
                if !header.is_empty() {
                    <thead><tr>{for header.iter().map(heading)}</tr></thead>
                }
                <tbody>{for rows.iter().map(row)}</tbody>
            </table>
        </div>
    }
}

fn cell(text: &[Inline]) -> Html {
    const SHORT: usize = 40;
    match text {
        // A cell has room for a fraction at its full size.
        [Inline::Math(formula)] if formula.latex.contains(r"\frac") => {
            html! { <td>{display(formula)}</td> }
        }
        [Inline::Math(formula)] if formula.text.len() <= SHORT => {
            html! { <td class="short">{prose(text)}</td> }
        }
        _ => html! { <td>{prose(text)}</td> },
    }
}

/// What is folded away is not drawn at all.
fn section(section: &Section, reader: &Reader) -> Html {
    let open = reader.is_open(section);
    let onclick = reader.on(move |path, event: MouseEvent| {
        event.prevent_default();
        Gesture::Unfold { path, open: !open }
    });
    html! {
        <details class={classes!("section", tone_class(section.tone))} {open}>
            <summary {onclick}><span>{prose(&section.title)}</span></summary>
            if open {
                <div class="blocks">{draw(&section.blocks, reader)}</div>
            }
        </details>
    }
}

/// About how many ems a card needs for the widest of their formulas.
fn widest(cards: &[Card]) -> u32 {
    let width = |block: &Block| match block {
        Block::Display(formula) => (1.06 * formula.estimated_width()) as u32 + 2,
        _ => 0,
    };
    cards.iter().flat_map(|card| &card.blocks).map(width).max().unwrap_or_default()
}

/// The title is the button, and a click on the card's plain parts counts as a click on it.
fn card(card: &Card, reader: &Reader) -> Html {
    let choose = card.action.as_ref().map(|action| reader.act::<()>(action));
    let onclick = choose.map(|choose| {
        Callback::from(move |event: MouseEvent| {
            let control = around(&event, ".card :is(button, summary, form, label, .stepper)");
            if control.is_none_or(|control| control.class_list().contains("card-title")) {
                choose.emit(());
            }
        })
    });
    let choice = card.action.is_some().then_some("choice");
    let class =
        classes!("card", tone_class(card.tone), choice, card.selected.then_some("selected"));
    html! {
        <div {class} {onclick}>
            if card.action.is_some() {
                <button type="button" class="card-title" aria-pressed={card.selected.to_string()}>
                    {prose(&card.title)}
                </button>
            } else {
                <p class="card-title">{prose(&card.title)}</p>
            }
            {draw(&card.blocks, reader)}
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct StandaloneProps {
    pub blocks: Rc<Vec<Block>>,
    #[prop_or_default]
    pub on_action: Callback<Action>,
}

/// Blocks that keep the reader's place themselves, and not in the address.
#[component]
pub fn Standalone(props: &StandaloneProps) -> Html {
    let reading = use_state(Reading::default);
    let (place, on_action) = (reading.clone(), props.on_action.clone());
    let send = Callback::from(move |gesture: Gesture| {
        let mut moved = (*place).clone();
        gesture.move_in(&mut moved);
        place.set(moved);
        match gesture {
            Gesture::Act { action, .. } => on_action.emit(action),
            Gesture::Set { key, value } => on_action.emit(Action::Choose(vec![(key, value)])),
            _ => {}
        }
    });
    html! { <div class="blocks">{draw(&props.blocks, &Reader::new((*reading).clone(), send))}</div> }
}
