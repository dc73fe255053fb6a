//! Curves and marked points, in SVG.

use crate::typeset::Math;
use rippler_view::{Curve, Plot, PlotMark};
use yew::prelude::*;

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 280.0;

/// With more marks than these, their labels would collide.
const MOST_LABELS: usize = 8;

pub fn draw(plot: &Plot) -> Html {
    let ((left, right), (bottom, top)) = (plot.x_range, plot.y_range);
    if !(left < right && bottom < top) {
        return Html::default();
    }
    let across = |x: f64| (x - left) / (right - left) * WIDTH;
    let down = |y: f64| ((top - y) / (top - bottom) * HEIGHT).clamp(-1e5, 1e5);
    let curve = |(index, curve): (usize, &Curve)| {
        let point = |&(x, y): &(f64, f64)| format!("{:.1} {:.1} ", across(x), down(y));
        let run = |run: &Vec<_>| format!("M{}", run.iter().map(point).collect::<String>());
        let path: String = curve.runs.iter().filter(|run| !run.is_empty()).map(run).collect();
        html! { <path class={format!("curve curve-{}", index % 3)} d={path} /> }
    };
    let mark = |(index, PlotMark { at: (x, y), label }): (usize, &PlotMark)| {
        html! {
            <g class="mark" transform={format!("translate({:.1} {:.1})", across(*x), down(*y))}>
                <circle r="4.5"><title>{label}</title></circle>
                if plot.marks.len() <= MOST_LABELS {
                    <text y={if index % 2 == 0 { "-11" } else { "22" }}>{label.replace('-', "−")}</text>
                }
            </g>
        }
    };
    let vertical = |(x, label): (f64, String)| {
        html! {
            <g class={classes!("tick", (x == 0.0).then_some("axis"))} transform={format!("translate({:.1})", across(x))}>
                <path d={format!("M0 0V{HEIGHT}")} />
                <text y={(HEIGHT + 19.0).to_string()} text-anchor="middle">{label}</text>
            </g>
        }
    };
    let horizontal = |(y, label): (f64, String)| {
        html! {
            <g class={classes!("tick", (y == 0.0).then_some("axis"))} transform={format!("translate(0 {:.1})", down(y))}>
                <path d={format!("M0 0H{WIDTH}")} />
                <text x="-8" y="5" text-anchor="end">{label}</text>
            </g>
        }
    };
    let key = |(index, curve): (usize, &Curve)| {
        html! {
            <span>
                <svg viewBox="0 0 30 6" aria-hidden="true">
                    <path class={format!("curve curve-{}", index % 3)} d="M0 3H30" />
                </svg>
                <Math formula={curve.label.clone()} />
            </span>
        }
    };
    html! {
        <figure class="plot">
            <svg viewBox={format!("-56 -24 {} {}", WIDTH + 92.0, HEIGHT + 52.0)} role="img" aria-label={spoken(plot)}>
                {for ticks(left, right).map(vertical)}
                {for ticks(bottom, top).map(horizontal)}
                <text class="letter" x={(WIDTH + 10.0).to_string()} y={(HEIGHT + 4.0).to_string()}>{&plot.variable}</text>
                <svg width={WIDTH.to_string()} height={HEIGHT.to_string()}>
                    {for plot.curves.iter().enumerate().map(curve)}
                </svg>
                {for plot.marks.iter().enumerate().map(mark)}
            </svg>
            <figcaption>{for plot.curves.iter().enumerate().map(key)}</figcaption>
        </figure>
    }
}

/// Round numbers across a range, with their labels.
fn ticks(from: f64, to: f64) -> impl Iterator<Item = (f64, String)> {
    let rough = (to - from) / 8.0;
    let power = rough.log10().floor();
    let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10_f64.powf(power));
    let step = steps.into_iter().find(|&step| step >= rough).unwrap_or(rough);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let values = (0..10).map(move |count| ((from / step).ceil() + f64::from(count)) * step);
    values.take_while(move |&value| value <= to).map(move |value| {
        let plain = format!("{value:.decimals$}");
        let label = if plain.len() > 7 { format!("{value:.1e}") } else { plain };
        (value, label.replace('-', "−"))
    })
}

fn spoken(plot: &Plot) -> String {
    let curves: Vec<_> = plot.curves.iter().map(|curve| curve.label.speech.as_str()).collect();
    let marks: String = plot.marks.iter().map(|mark| format!(" Marked: {}.", mark.label)).collect();
    format!("Plot of {} against {}.{marks}", curves.join(" and "), plot.variable)
}
