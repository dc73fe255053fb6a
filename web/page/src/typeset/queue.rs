//! Spreads typesetting over frames, so that an answer with hundreds of formulas never holds up
//! the page.

use super::fit::{Fitting, UNFITTED, fit};
use super::markup;
use crate::services::browser::{self, before_paint};
use rippler_view::Formula;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use web_sys::HtmlElement;

/// What one frame may take on. The markup's size stands for the browser's work in laying it out.
const FRAME_MILLISECONDS: f64 = 4.0;
const FRAME_BYTES: usize = 12_000;

/// Roughly, the markup that a character of the plain notation makes.
const BYTES_PER_CHARACTER: usize = 120;

pub struct Job {
    element: HtmlElement,
    formula: Formula,
    display: bool,
    urgent: bool,
}

#[derive(Default)]
struct Queue {
    waiting: VecDeque<Weak<Job>>,
    /// Those not yet shown, which wait for an idle frame.
    ahead: VecDeque<Weak<Job>>,
    /// Formulas that are fitted one round to a frame: those ahead, and the very large.
    fittings: VecDeque<Fitting>,
    frame: Option<Frame>,
}

/// What has been done since the last paint.
#[derive(Default)]
struct Frame {
    elements: Vec<HtmlElement>,
    milliseconds: f64,
    bytes: usize,
    is_redrawn: bool,
}

thread_local!(static QUEUE: RefCell<Queue> = RefCell::default());

/// Puts a formula in an element, now or soon. Dropping the job withdraws it.
pub fn set(element: HtmlElement, formula: &Formula, display: bool, urgent: bool) -> Rc<Job> {
    let job = Rc::new(Job { element, formula: formula.clone(), display, urgent });
    QUEUE.with_borrow_mut(|queue| {
        let (frame, is_ahead) = (queue.frame(), browser::is_ahead(&job.element));
        frame.is_redrawn = true;
        if !is_ahead && (urgent || frame.has_room_for(&job)) {
            frame.run(&job);
        } else {
            _ = job.element.set_attribute("aria-busy", "true");
            let line = if is_ahead { &mut queue.ahead } else { &mut queue.waiting };
            line.push_back(Rc::downgrade(&job));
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
        self.catch_up(&mut frame);
        let is_idle = frame.elements.is_empty() && !frame.is_redrawn;
        if is_idle && let Some(fitting) = self.fittings.pop_front() {
            self.fittings.extend(fitting.round());
        } else if is_idle && self.waiting.is_empty() {
            frame.fill_from(&mut self.ahead);
            let fitting = Fitting::new(frame.elements);
            self.fittings.extend(if frame.bytes > FRAME_BYTES {
                Some(fitting)
            } else {
                fitting.round()
            });
        } else {
            frame.fill_from(&mut self.waiting);
            if frame.bytes > 2 * FRAME_BYTES {
                self.fittings.push_back(Fitting::new(frame.elements));
            } else {
                fit(frame.elements);
            }
        }
        if !(self.waiting.is_empty() && self.ahead.is_empty() && self.fittings.is_empty()) {
            self.frame();
        }
    }

    /// The reader may have stepped on to formulas that are not yet ready.
    fn catch_up(&mut self, frame: &mut Frame) {
        for job in std::mem::take(&mut self.ahead).iter().filter_map(Weak::upgrade) {
            match (browser::is_ahead(&job.element), job.urgent) {
                (true, _) => self.ahead.push_back(Rc::downgrade(&job)),
                (false, true) => frame.run(&job),
                (false, false) => self.waiting.push_back(Rc::downgrade(&job)),
            }
        }
    }
}

impl Frame {
    fn has_room_for(&self, job: &Job) -> bool {
        self.elements.is_empty()
            || self.milliseconds < FRAME_MILLISECONDS
                && self.bytes + job.formula.text.len() * BYTES_PER_CHARACTER <= FRAME_BYTES
    }

    fn fill_from(&mut self, jobs: &mut VecDeque<Weak<Job>>) {
        while let Some(next) = jobs.front() {
            match next.upgrade() {
                Some(job) if self.has_room_for(&job) => self.run(&job),
                Some(_) => break,
                None => {}
            }
            jobs.pop_front();
        }
    }

    fn run(&mut self, Job { element, formula, display, .. }: &Job) {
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
        _ = element.set_attribute(UNFITTED, "");
        self.elements.push(element.clone());
        self.milliseconds += js_sys::Date::now() - start;
    }
}
