//! The lines above the current one. Of a long derivation, only those near sight are drawn.

use crate::services::browser::{AHEAD, around};
use crate::typeset::Math;
use rippler_view::{Formula, Line};
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, IntersectionObserverInit};
use yew::prelude::*;

/// Lines are drawn, and dropped, in runs of this many.
const RUN: usize = 6;
/// So many of the latest lines are always drawn…
const ALWAYS_DRAWN: usize = 12;
/// …and so many are typeset at once, for they show without scrolling.
const IN_SIGHT: usize = 3;

/// The room kept for a line that has not yet been drawn.
const LINE_PIXELS: f64 = 42.0;

/// Only the first `shown` of the `lines` are seen.
pub fn draw(lines: &[Line], shown: usize, on_step: &Callback<usize>) -> Html {
    let go_back = on_step.filter_reform(|event: MouseEvent| {
        around(&event, "[data-line]")?.get_attribute("data-line")?.parse().ok()
    });
    let run = |(number, run): (usize, &[Line])| {
        let first = number * RUN;
        let behind = shown.saturating_sub(first).min(RUN + ALWAYS_DRAWN);
        let lines: Vec<_> =
            run.iter().map(|line| (line.formula.clone(), line.by.clone())).collect();
        html! { <Run key={number} {first} {lines} {behind} /> }
    };
    html! {
        <div class={classes!("earlier", (shown == 0).then_some(AHEAD))} role="group"
            aria-label="Earlier lines" aria-hidden={(shown == 0).then_some("true")}
            tabindex={(shown > 0).then_some("0")} onclick={move |event| _ = go_back.emit(event)}>
            <div>{for lines.chunks(RUN).enumerate().map(run)}</div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct RunProps {
    first: usize,
    /// Each with the rule that gave it.
    lines: Vec<(Formula, String)>,
    /// How far the first is behind the current line, as far as that matters.
    behind: usize,
}

#[component]
fn Run(RunProps { first, lines, behind }: &RunProps) -> Html {
    let (node, is_near) = (use_node_ref(), use_state_eq(|| false));
    let height = use_mut_ref(|| RUN as f64 * LINE_PIXELS);
    let is_far_back = *behind == RUN + ALWAYS_DRAWN;
    let (setter, measured) = (is_near.setter(), height.clone());
    use_effect_with((node.clone(), is_far_back), move |(node, is_far_back)| {
        let watch = node.cast().filter(|_| *is_far_back).and_then(|run| {
            Watch::new(&run, move |entry| {
                measured.replace(entry.bounding_client_rect().height());
                setter.set(entry.is_intersecting());
            })
        });
        move || drop(watch)
    });
    let line = |(index, (formula, by)): (usize, &(Formula, String))| {
        html! {
            <li key={index} style={format!("--line:{}", first + index)}
                class={classes!("line", (index >= *behind).then_some(AHEAD), (index + 1 == *behind).then_some("previous"))}
                aria-hidden={(index >= *behind).then_some("true")} data-line={(first + index).to_string()}>
                <span class="number">{first + index + 1}</span>
                <Math formula={formula.clone()} display=true urgent={*behind <= index + IN_SIGHT} />
                <span class="by">{by}</span>
            </li>
        }
    };
    let is_drawn = !is_far_back || *is_near;
    html! {
        <ol ref={node} style={(!is_drawn).then(|| format!("height:{}px", height.borrow().round() as u32))}>
            if is_drawn {
                {for lines.iter().enumerate().map(line)}
            }
        </ol>
    }
}

/// Tells when a run comes near the visible part of the earlier lines, and when it leaves.
struct Watch {
    observer: IntersectionObserver,
    _handler: Closure<dyn Fn(js_sys::Array)>,
}

impl Watch {
    fn new(run: &Element, tell: impl Fn(IntersectionObserverEntry) + 'static) -> Option<Watch> {
        let _handler = Closure::<dyn Fn(js_sys::Array)>::new(move |entries: js_sys::Array| {
            entries.iter().for_each(|entry| tell(entry.unchecked_into()));
        });
        let options = IntersectionObserverInit::new();
        options.set_root(run.closest(".earlier").ok()?.as_ref());
        options.set_root_margin("150% 0px");
        let handler = _handler.as_ref().unchecked_ref();
        let observer = IntersectionObserver::new_with_options(handler, &options).ok()?;
        observer.observe(run);
        Some(Watch { observer, _handler })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
