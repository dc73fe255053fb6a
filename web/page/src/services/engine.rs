//! The engine, in its worker. Calls wait their turn, and a worker that dies is replaced.

use futures_channel::oneshot;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use rippler_view::Request;
use rippler_view::worker::{Call, Reply};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Event, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

/// A search that is no longer wanted has this long to end, which is cheaper than a new worker.
const GRACE_MILLISECONDS: u32 = 400;

/// Why a call has no reply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stopped {
    Cancelled,
    Died,
    NotLoaded,
}

impl fmt::Display for Stopped {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Stopped::Cancelled => "The search was cancelled.",
            Stopped::Died => {
                "The engine stopped unexpectedly and has been restarted. Your text is kept."
            }
            Stopped::NotLoaded => "The engine could not be loaded. Check the connection.",
        })
    }
}

#[derive(Clone, Default)]
pub struct Engine(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    thread: Option<Thread>,
    running: Option<Job>,
    waiting: VecDeque<Job>,
}

struct Thread {
    worker: Worker,
    ready: bool,
    _listeners: [EventListener; 3],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

struct Job {
    call: Call,
    reply: oneshot::Sender<Result<Reply, Stopped>>,
    /// Only a search has this, and only a search is ended by force.
    progress: Option<Callback<String>>,
    deadline: Option<Timeout>,
}

impl Engine {
    pub async fn call(&self, call: Call) -> Result<Reply, Stopped> {
        self.submit(call, None).await
    }

    /// Answers a request, unless it is withdrawn first.
    pub async fn search(
        &self,
        request: Request,
        progress: Callback<String>,
    ) -> Result<Reply, Stopped> {
        self.submit(Call::Explore(request), Some(progress)).await
    }

    /// Gives up the outlines and searches asked for so far. Other calls go on.
    pub fn withdraw(&self) {
        let mut state = self.0.borrow_mut();
        state.waiting.retain(|job| !matches!(job.call, Call::Outline(_) | Call::Explore(_)));
        if let Some(job) = state.running.as_mut().filter(|job| job.progress.is_some()) {
            let engine = self.clone();
            job.deadline.get_or_insert_with(|| {
                Timeout::new(GRACE_MILLISECONDS, move || engine.end_search())
            });
        }
    }

    fn end_search(&self) {
        let mut state = self.0.borrow_mut();
        (state.running, state.thread) = (None, None);
        drop(state);
        self.advance();
    }

    /// Loads the engine if need be, and gives it the next call if it is free.
    pub fn advance(&self) {
        let state = &mut *self.0.borrow_mut();
        state.thread = state.thread.take().or_else(|| self.spawn());
        let Some(thread) = &state.thread else {
            state.waiting.drain(..).for_each(|job| _ = job.reply.send(Err(Stopped::NotLoaded)));
            return;
        };
        while thread.ready && state.running.is_none() {
            let Some(job) = state.waiting.pop_front() else { break };
            let message = serde_wasm_bindgen::to_value(&job.call);
            if message.is_ok_and(|message| thread.worker.post_message(&message).is_ok()) {
                state.running = Some(job);
            } else {
                _ = job.reply.send(Err(Stopped::Died));
            }
        }
    }

    async fn submit(
        &self,
        call: Call,
        progress: Option<Callback<String>>,
    ) -> Result<Reply, Stopped> {
        let (reply, outcome) = oneshot::channel();
        self.0.borrow_mut().waiting.push_back(Job { call, reply, progress, deadline: None });
        self.advance();
        outcome.await.unwrap_or(Err(Stopped::Cancelled))
    }

    fn spawn(&self) -> Option<Thread> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options("worker.js", &options).ok()?;
        let listen = |name, handle: fn(&Engine, &Event)| {
            let engine = self.clone();
            // The handler may drop this listener, and the engine that it holds with it.
            EventListener::new(&worker, name, move |event| handle(&engine.clone(), event))
        };
        let listeners = [
            listen("message", Engine::receive),
            listen("messageerror", Engine::bury),
            listen("error", Engine::bury),
        ];
        Some(Thread { worker, ready: false, _listeners: listeners })
    }

    fn receive(&self, event: &Event) {
        let message = event.unchecked_ref::<MessageEvent>().data();
        let Ok(reply) = serde_wasm_bindgen::from_value(message) else { return self.bury(event) };
        let mut state = self.0.borrow_mut();
        let mut report = None;
        match reply {
            Reply::Ready => state.thread.iter_mut().for_each(|thread| thread.ready = true),
            Reply::Progress(activity) => {
                report =
                    state.running.as_ref().and_then(|job| job.progress.clone()).zip(Some(activity));
            }
            reply => {
                if let Some(job) = state.running.take() {
                    _ = job.reply.send(Ok(reply));
                }
            }
        }
        drop(state);
        match report {
            Some((progress, activity)) => progress.emit(activity),
            None => self.advance(),
        }
    }

    /// A worker that never loaded is not tried again until the next call, lest it fail for ever.
    fn bury(&self, _: &Event) {
        let mut state = self.0.borrow_mut();
        if state.thread.take().is_some_and(|thread| thread.ready) {
            if let Some(job) = state.running.take() {
                _ = job.reply.send(Err(Stopped::Died));
            }
            drop(state);
            self.advance();
        } else {
            state.waiting.drain(..).for_each(|job| _ = job.reply.send(Err(Stopped::NotLoaded)));
        }
    }
}
