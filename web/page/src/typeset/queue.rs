//! Spreads typesetting over frames, so that an answer with hundreds of formulas never holds up
//! the page, and fits each formula to its room.

use super::markup;
use crate::services::browser::{self, before_paint};
use rippler_view::Formula;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use web_sys::HtmlElement;

/// What one frame may take on. The markup's size stands for the browser's work in laying it out.
const FRAME_MILLISECONDS: f64 = 8.0;
const FRAME_BYTES: usize = 40_000;

/// A formula too wide for its room shrinks this far, and then scrolls.
const SMALLEST_SCALE: f64 = 0.7;

pub struct Job {
    element: HtmlElement,
    formula: Formula,
    display: bool,
}

#[derive(Default)]
struct Queue {
    waiting: VecDeque<Weak<Job>>,
    frame: Option<Frame>,
}

/// What has been set since the last paint.
#[derive(Default)]
struct Frame {
    elements: Vec<HtmlElement>,
    milliseconds: f64,
    bytes: usize,
}

thread_local!(static QUEUE: RefCell<Queue> = RefCell::default());

/// Puts a formula in an element, now or soon. Dropping the job withdraws it.
pub fn set(element: HtmlElement, formula: &Formula, display: bool, urgent: bool) -> Rc<Job> {
    let job = Rc::new(Job { element, formula: formula.clone(), display });
    QUEUE.with_borrow_mut(|queue| {
        if urgent || queue.frame().has_room() {
            queue.frame().run(&job);
        } else {
            _ = job.element.set_attribute("aria-busy", "true");
            queue.waiting.push_back(Rc::downgrade(&job));
        }
    });
    job
}

/// Fits every formula again, after the room for them has changed.
pub fn refit() {
    fit(&browser::find_all(&browser::root(), ".math"));
}

impl Queue {
    fn frame(&mut self) -> &mut Frame {
        self.frame.get_or_insert_with(|| {
            before_paint(|| QUEUE.with_borrow_mut(Queue::end_frame));
            Frame::default()
        })
    }

    fn end_frame(&mut self) {
        let mut frame = self.frame.take().unwrap_or_default();
        while frame.has_room() {
            let Some(job) = self.waiting.pop_front() else { break };
            job.upgrade().inspect(|job| frame.run(job));
        }
        fit(&frame.elements);
        if !self.waiting.is_empty() {
            self.frame();
        }
    }
}

impl Frame {
    fn has_room(&self) -> bool {
        self.milliseconds < FRAME_MILLISECONDS && self.bytes < FRAME_BYTES
    }

    fn run(&mut self, Job { element, formula, display }: &Job) {
        let start = js_sys::Date::now();
        match markup(&formula.latex, *display) {
            Some(markup) => {
                element.set_inner_html(&markup);
                self.bytes += markup.len();
            }
            None => element.set_text_content(Some(&formula.text)),
        }
        _ = element.remove_attribute("aria-busy");
        self.elements.push(element.clone());
        self.milliseconds += js_sys::Date::now() - start;
    }
}

/// All are measured before any is changed, so that the page is laid out only once.
fn fit(elements: &[HtmlElement]) {
    for element in elements.iter().filter(|element| element.has_attribute("data-fit")) {
        for attribute in ["data-fit", "style", "tabindex"] {
            _ = element.remove_attribute(attribute);
        }
    }
    let overflowing = |element: &&HtmlElement| element.scroll_width() > element.client_width() + 3;
    let scale = |element: &HtmlElement| {
        0.98 * f64::from(element.client_width()) / f64::from(element.scroll_width())
    };
    let wide: Vec<_> =
        elements.iter().filter(overflowing).map(|wide| (wide, scale(wide))).collect();
    for (element, scale) in wide {
        let scrolls = scale < SMALLEST_SCALE;
        _ = element.style().set_property("--scale", &format!("{:.3}", scale.max(SMALLEST_SCALE)));
        _ = element.set_attribute("data-fit", if scrolls { "scrolls" } else { "shrunk" });
        if scrolls && matches!(element.closest("button, summary, a"), Ok(None)) {
            element.set_tab_index(0);
        }
    }
}
