//! A term's tree, with the same annotation as its formula.

use crate::typeset::TINTS;
use rippler_view::geometry::{Point, Size};
use rippler_view::{Colour, Formula, Region, Role, Tree, TreeDrawing, TreeSymbol};
use yew::prelude::*;

pub fn draw(tree: &Tree, formula: &Formula) -> Html {
    let TreeDrawing { size: Size { width, height }, symbols, edges, fronts, sinks, result } =
        TreeDrawing::of(tree);
    let sink = |[from, to]: [Point; 2]| {
        let floor = format!("M{0} {1}V{3}h7M{2} {1}V{3}h-7", from.x, from.y, to.x, to.y);
        html! { <path class="sink" d={floor} /> }
    };
    html! {
        <div class="tree" role="img" aria-label={format!("Tree of {}", formula.speech)} tabindex="0">
            <svg viewBox={format!("0 0 {width} {height}")} style={format!("--width:{width}")}>
                if let Some([from, to]) = result {
                    <rect class="result" x={from.x.to_string()} y={from.y.to_string()} rx="10"
                        width={(to.x - from.x).to_string()} height={(to.y - from.y).to_string()} />
                }
                {for fronts.iter().map(front)}
                <path class="edge" d={strokes(&edges)} />
                {for sinks.into_iter().map(sink)}
                {for symbols.iter().map(symbol)}
            </svg>
        </div>
    }
}

fn strokes(all: &[[Point; 2]]) -> String {
    let stroke = |[from, to]: &[Point; 2]| format!("M{} {}L{} {}", from.x, from.y, to.x, to.y);
    all.iter().map(stroke).collect::<Vec<_>>().concat()
}

/// The wider band shows only as the outline of the narrower.
fn front(Region { role, strokes: band, arrow }: &Region) -> Html {
    let (class, sign) = if *role == Role::Inward { ("inward", "↓") } else { ("outward", "↑") };
    html! {
        <g class={classes!("front", class)}>
            <path d={strokes(band)} stroke-width={Region::WIDTH.to_string()} />
            <path d={strokes(band)} stroke-width={(Region::WIDTH - 2.5).to_string()} class="fill" />
            <text class="arrow" x={arrow.x.to_string()} y={arrow.y.to_string()}>{sign}</text>
        </g>
    }
}

fn tint_class(tint: usize) -> String {
    format!("tint-{}", tint % TINTS)
}

fn symbol(TreeSymbol { label, at, half_width, role, is_hole, givens, tint }: &TreeSymbol) -> Html {
    let hidden = match role {
        Role::Outward => Some("outward"),
        Role::Inward => Some("inward"),
        Role::Skeleton | Role::Sink => None,
    };
    let is_letter = label.chars().count() == 1 && label.chars().all(char::is_alphabetic);
    let given = |(index, Colour { number, tint }): (usize, &Colour)| {
        let x = half_width + 6.0 + 9.0 * index as f64;
        html! { <text class={classes!("given", tint_class(*tint))} x={x.to_string()} y="17">{*number}</text> }
    };
    html! {
        <g class={classes!("node", hidden, is_hole.then_some("hole"), tint.map(tint_class))}
            transform={format!("translate({} {})", at.x, at.y)}>
            if *is_hole {
                <path d={format!("M-{half_width} {}H{half_width}", TreeSymbol::HALF_HEIGHT)} />
            }
            <text y="6" class={classes!(is_letter.then_some("letter"))}>{label}</text>
            {for givens.iter().enumerate().map(given)}
        </g>
    }
}
