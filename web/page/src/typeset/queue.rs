//! Spreads typesetting over frames, so that an answer with hundreds of formulas never holds up
//! the page.

use super::fit::fit;
use super::markup;
use crate::services::browser::before_paint;
use rippler_view::Formula;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use web_sys::HtmlElement;

/// What one frame may take on. The markup's size stands for the browser's work in laying it out.
const FRAME_MILLISECONDS: f64 = 4.0;
const FRAME_BYTES: usize = 12_000;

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
            None => {
                element.set_inner_html("<code></code>");
                element.first_child().inspect(|code| code.set_text_content(Some(&formula.text)));
            }
        }
        _ = element.remove_attribute("aria-busy");
        self.elements.push(element.clone());
        self.milliseconds += js_sys::Date::now() - start;
    }
}
