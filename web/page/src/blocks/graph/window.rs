//! A window on a picture that may be far larger. It pans by scrolling, so that a finger, a wheel and
//! the scroll bars all work as they do elsewhere.

use crate::blocks::glyphs::place_of;
use crate::controls::icon;
use crate::services::browser::{self, around};
use gloo_events::{EventListener, EventListenerOptions};
use rippler_view::graph::{Point, Size};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// A picture shrinks by itself to fit its window, but no further than this.
const LEAST_READABLE: f64 = 0.75;
/// In a wider window, as on a projector, a picture may grow in proportion.
const USUAL_ROOM: f64 = 900.0;
const SCALES: (f64, f64) = (0.1, 2.5);
const STEP: f64 = 1.25;
/// The share of the screen's height to which the style sheet lets the window grow.
const TALLEST: f64 = 0.7;

#[derive(Properties, PartialEq)]
pub struct WindowProps {
    pub title: AttrValue,
    pub size: Size,
    /// The centre and size of the part that is kept in sight.
    pub active: (Point, Size),
    pub children: Html,
}

#[derive(Clone, Copy)]
enum Zoom {
    By(f64),
    ToFit,
}

#[derive(Default)]
struct Viewing {
    scale: f64,
    /// Whether the reader has set the scale.
    is_chosen: bool,
    /// The point of the picture that a zoom keeps in the middle.
    middle: Option<Point>,
    /// Where each pointer that is down was last seen.
    pointers: Vec<(i32, Point)>,
}

#[component]
pub fn Window(&WindowProps { ref title, size, active, ref children }: &WindowProps) -> Html {
    let (outer, window, redraw) = (use_node_ref(), use_node_ref(), use_force_update());
    let (viewing, room) = (use_mut_ref(Viewing::default), use_state_eq(|| 0));
    let (measured, setter) = (outer.clone(), room.setter());
    // The caption is as wide as the window, and its size does not depend on the scale.
    super::use_resizing(&outer, "figcaption", move || {
        measured.cast::<Element>().inspect(|it| setter.set(it.client_width()));
    });
    let across = f64::from(*room - 20) / size.width;
    if !viewing.borrow().is_chosen {
        viewing.borrow_mut().scale =
            across.clamp(LEAST_READABLE, (f64::from(*room) / USUAL_ROOM).max(1.0));
    }
    let scale = viewing.borrow().scale;

    let zoom = {
        let (viewing, window) = (viewing.clone(), window.clone());
        Callback::from(move |zoom| {
            let Some(window) = window.cast::<Element>() else { return };
            let mut now = viewing.borrow_mut();
            let middle = now.middle.unwrap_or_else(|| middle_of(&window, now.scale, size));
            let screen = browser::window().inner_height().ok().and_then(|it| it.as_f64());
            let scale = match zoom {
                Zoom::By(factor) => now.scale * factor,
                Zoom::ToFit => {
                    across.min((screen.unwrap_or(0.0) * TALLEST - 4.0) / size.height).min(1.0)
                }
            };
            (now.scale, now.is_chosen) = (scale.clamp(SCALES.0, SCALES.1), true);
            now.middle = Some(middle);
            drop(now);
            redraw.force_update();
        })
    };
    let (shown, seen) = (use_mut_ref(|| None), (window.clone(), viewing.clone()));
    use_effect(move || {
        let Some(window) = seen.0.cast::<Element>() else { return };
        let has_moved = shown.replace(Some((active, scale))) != Some((active, scale));
        match seen.1.borrow_mut().middle.take() {
            Some(middle) => centre_on(&window, middle, scale),
            None if has_moved => reveal(&window, active, scale),
            None => {}
        }
    });
    let (wheeled, on_wheel) = (window.clone(), zoom.clone());
    use_effect(move || {
        let listener = wheeled.cast::<Element>().map(|window| zoom_by_wheel(&window, on_wheel));
        move || drop(listener)
    });

    let (pressed, lifted) = (viewing.clone(), viewing.clone());
    let onpointerdown = move |event: PointerEvent| {
        if event.pointer_type() == "touch" || around(&event, ".graph-node").is_none() {
            pressed.borrow_mut().pointers.push((event.pointer_id(), place_of(&event)));
        }
    };
    let lift = Callback::from(move |event: PointerEvent| {
        lifted.borrow_mut().pointers.retain(|(id, _)| *id != event.pointer_id());
    });
    let (dragged, on_pinch) = (window.clone(), zoom.clone());
    let onpointermove = move |event: PointerEvent| {
        let factor = follow(&mut viewing.borrow_mut().pointers, &event, &dragged);
        factor.inspect(|&factor| on_pinch.emit(Zoom::By(factor)));
    };
    let on_key = zoom.filter_reform(|event: KeyboardEvent| match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() => None,
        "+" | "=" => Some(Zoom::By(STEP)),
        "-" => Some(Zoom::By(1.0 / STEP)),
        "0" => Some(Zoom::ToFit),
        _ => None,
    });
    let button = |label: &'static str, drawing, wanted: Zoom| {
        html! {
            <button type="button" aria-label={label} title={label} onclick={zoom.reform(move |_| wanted)}>
                {icon(drawing)}
            </button>
        }
    };
    let Size { width, height } = size;
    html! {
        <figure class="graph" ref={outer}>
            <figcaption>
                <span>{title}</span>
                {button("Zoom out", "M3 8h10", Zoom::By(1.0 / STEP))}
                {button("Zoom in", "M3 8h10M8 3v10", Zoom::By(STEP))}
                {button("Fit the whole graph", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4", Zoom::ToFit)}
            </figcaption>
            <div class="graph-window" ref={window} {onpointerdown} {onpointermove} onpointerup={lift.clone()}
                onpointercancel={lift} onkeydown={move |event| _ = on_key.emit(event)}>
                <div style={format!("width:{}px;height:{}px", width * scale, height * scale)}>
                    <div class="graph-picture" style={format!("width:{width}px;transform:scale({scale})")}>
                        {children.clone()}
                    </div>
                </div>
            </div>
        </figure>
    }
}

/// A mouse drags the picture. Two fingers pinch it, by the factor that this gives.
fn follow(pointers: &mut Vec<(i32, Point)>, event: &PointerEvent, window: &NodeRef) -> Option<f64> {
    let moved = pointers.iter().position(|(id, _)| *id == event.pointer_id())?;
    if event.buttons() == 0 {
        // It was released outside the window.
        pointers.remove(moved);
        return None;
    }
    let now = place_of(event);
    let before = std::mem::replace(&mut pointers[moved].1, now);
    if let [_, _] = pointers[..] {
        let other = pointers[1 - moved].1;
        let apart = |own: Point| ((own.x - other.x).powi(2) + (own.y - other.y).powi(2)).sqrt();
        return Some(apart(now).max(1.0) / apart(before).max(1.0));
    }
    if event.pointer_type() == "mouse" {
        window.cast::<Element>()?.scroll_by_with_x_and_y(before.x - now.x, before.y - now.y);
    }
    None
}

/// A pinch on a trackpad comes as the wheel with Control.
fn zoom_by_wheel(window: &Element, zoom: Callback<Zoom>) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(window, "wheel", options, move |event| {
        if let Some(wheel) = event.dyn_ref::<WheelEvent>().filter(|wheel| wheel.ctrl_key()) {
            wheel.prevent_default();
            zoom.emit(Zoom::By(1.0 - wheel.delta_y().clamp(-20.0, 20.0) / 100.0));
        }
    })
}

/// Half the width and the height that are in sight.
fn reach(window: &Element) -> (f64, f64) {
    (f64::from(window.client_width()) / 2.0, f64::from(window.client_height()) / 2.0)
}

/// The point of the picture that is in the middle of the window.
fn middle_of(window: &Element, scale: f64, size: Size) -> Point {
    let (across, down) = reach(window);
    let x = (f64::from(window.scroll_left()) + across) / scale;
    // A picture that is narrower than its window is centred in it.
    let x = if size.width * scale < 2.0 * across { size.width / 2.0 } else { x };
    Point { x, y: (f64::from(window.scroll_top()) + down) / scale }
}

fn centre_on(window: &Element, middle: Point, scale: f64) {
    let (across, down) = reach(window);
    window.scroll_to_with_x_and_y(middle.x * scale - across, middle.y * scale - down);
}

/// Scrolls the window, and not the page, if the part is not wholly in sight.
fn reveal(window: &Element, (centre, size): (Point, Size), scale: f64) {
    let (across, down) = reach(window);
    let shift = |middle: f64, length: f64, scrolled: i32, reach: f64| {
        let off = middle * scale - f64::from(scrolled) - reach;
        if off.abs() + length * scale / 2.0 > reach { off } else { 0.0 }
    };
    window.scroll_by_with_x_and_y(
        shift(centre.x, size.width, window.scroll_left(), across),
        shift(centre.y, size.height, window.scroll_top(), down),
    );
}
