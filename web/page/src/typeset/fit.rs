//! Fits formulas to their room: one that is too wide shrinks, or else breaks, or else scrolls.

use crate::services::browser;
use gloo_events::EventListener;
use web_sys::HtmlElement;

/// A formula shrinks no further than either of these.
const SMALLEST_SCALE: f64 = 0.62;
const SMALLEST_PIXELS: f64 = 13.0;

/// The size of a formula that has had to break, if it may be so small.
const BROKEN_SCALE: f64 = 0.8;

/// Marks a new formula until it fits. Its MathML, which is slow to lay out, waits till then.
pub const UNFITTED: &str = "data-unfitted";

/// Fits every formula again, after the room for them has changed.
pub fn refit() {
    fit(browser::find_all(&browser::root(), ".math"));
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

pub fn fit(elements: Vec<HtmlElement>) {
    let mut fitting = Some(Fitting::new(elements));
    while let Some(unfinished) = fitting {
        fitting = unfinished.round();
    }
}

/// Formulas part of the way to fitting. Each round measures them all before it changes any, so that
/// it lays the page out only once.
pub struct Fitting {
    elements: Vec<HtmlElement>,
    rounds: usize,
}

impl Fitting {
    pub fn new(elements: Vec<HtmlElement>) -> Fitting {
        for element in elements.iter().filter(|element| element.has_attribute("data-fit")) {
            for attribute in ["data-fit", "style", "tabindex"] {
                _ = element.remove_attribute(attribute);
            }
        }
        Fitting { elements, rounds: 0 }
    }

    /// Gives those that it changed, if any, for the next round to lay out.
    pub fn round(self) -> Option<Fitting> {
        let overflows: Vec<_> = self.elements.iter().map(Overflow::of).collect();
        let mut elements = Vec::new();
        for (element, overflow) in self.elements.iter().zip(overflows) {
            match (overflow, self.rounds) {
                (Some(overflow), 0) => overflow.shrink_or_break(),
                (Some(overflow), 1) => overflow.shrink_or_scroll(),
                _ if element.has_attribute(UNFITTED) => _ = element.remove_attribute(UNFITTED),
                _ => continue,
            }
            elements.push(element.clone());
        }
        (!elements.is_empty()).then_some(Fitting { elements, rounds: self.rounds + 1 })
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

    fn shrink_or_break(&self) {
        if self.ratio >= self.least {
            set(self.element, "shrunk", self.ratio);
        } else {
            set(self.element, "broken", self.least.max(BROKEN_SCALE));
        }
    }

    fn shrink_or_scroll(&self) {
        let &Overflow { element, ratio, least } = self;
        if element.get_attribute("data-fit").as_deref() != Some("broken") {
            return;
        }
        let scale = ratio * least.max(BROKEN_SCALE);
        set(element, if scale >= least { "broken" } else { "scrolls" }, scale.max(least));
        if scale < least && matches!(element.closest("button, summary, a"), Ok(None)) {
            element.set_tab_index(0);
        }
    }
}

fn set(element: &HtmlElement, fit: &str, scale: f64) {
    _ = element.style().set_property("--scale", &format!("{scale:.3}"));
    _ = element.set_attribute("data-fit", fit);
}
