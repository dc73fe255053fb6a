//! Fits formulas to their room: one that is too wide shrinks, or else breaks, or else scrolls.

use crate::services::browser;
use gloo_events::EventListener;
use web_sys::HtmlElement;

/// A formula shrinks no further than either of these.
const SMALLEST_SCALE: f64 = 0.62;
const SMALLEST_PIXELS: f64 = 13.0;

/// The size of a formula that has had to break, if it may be so small.
const BROKEN_SCALE: f64 = 0.8;

/// Fits every formula again, after the room for them has changed.
pub fn refit() {
    fit(&browser::find_all(&browser::root(), ".math"));
}

/// Refits when the window's width changes, and when a font arrives.
pub fn keep_fitted() -> [EventListener; 2] {
    let mut width = browser::window().inner_width();
    let on_resize = move |_: &_| {
        let before = std::mem::replace(&mut width, browser::window().inner_width());
        if before != width {
            refit();
        }
    };
    [
        EventListener::new(&browser::window(), "resize", on_resize),
        EventListener::new(&browser::document().fonts(), "loadingdone", |_| refit()),
    ]
}

/// Each round measures them all before it changes any, so that it lays the page out only once.
pub fn fit(elements: &[HtmlElement]) {
    for element in elements.iter().filter(|element| element.has_attribute("data-fit")) {
        for attribute in ["data-fit", "style", "tabindex"] {
            _ = element.remove_attribute(attribute);
        }
    }
    let mut broken = Vec::new();
    let wide: Vec<_> = elements.iter().filter_map(Overflow::of).collect();
    for Overflow { element, ratio, least } in wide {
        if ratio >= least {
            set(element, "shrunk", ratio);
        } else {
            set(element, "broken", least.max(BROKEN_SCALE));
            broken.push(element);
        }
    }
    let wide: Vec<_> = broken.into_iter().filter_map(Overflow::of).collect();
    for Overflow { element, ratio, least } in wide {
        let scale = ratio * least.max(BROKEN_SCALE);
        set(element, if scale >= least { "broken" } else { "scrolls" }, scale.max(least));
        if scale < least && matches!(element.closest("button, summary, a"), Ok(None)) {
            element.set_tab_index(0);
        }
    }
}

struct Overflow<'a> {
    element: &'a HtmlElement,
    /// By how much it must shrink to fit.
    ratio: f64,
    /// The least scale at which it can still be read.
    least: f64,
}

impl Overflow<'_> {
    fn of(element: &HtmlElement) -> Option<Overflow<'_>> {
        let (room, width) = (element.client_width(), element.scroll_width());
        // KaTeX's spacers stand out by a pixel or two. A formula within a sentence has no room of
        // its own, though Firefox gives it a width.
        if room == 0 || width <= room + 3 {
            return None;
        }
        let style = browser::window().get_computed_style(element).ok()??;
        let size = style.get_property_value("font-size").ok()?;
        let size: u32 = size.split(['.', 'p']).next()?.parse().ok()?;
        let least = (SMALLEST_PIXELS / f64::from(size)).clamp(SMALLEST_SCALE, 1.0);
        Some(Overflow { element, ratio: 0.97 * f64::from(room) / f64::from(width), least })
    }
}

fn set(element: &HtmlElement, fit: &str, scale: f64) {
    _ = element.style().set_property("--scale", &format!("{scale:.3}"));
    _ = element.set_attribute("data-fit", fit);
}
