//! Keeps an answer up to date with the link, and the last good one while it cannot be.

use crate::blocks::Gesture;
use crate::services::engine::Stopped;
use crate::services::{App, storage};
use gloo_timers::callback::Timeout;
use gloo_timers::future::TimeoutFuture;
use rippler_view::link::{Link, Reading};
use rippler_view::worker::{Call, Reply};
use rippler_view::{Action, Mistake, Outline, Request, View, form};
use std::cell::{Ref, RefCell};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

/// While the reader types, neither a search nor a complaint starts before a pause this long.
const PAUSE_MILLISECONDS: u32 = 250;

/// Work that takes longer than this is reported.
const PATIENCE_MILLISECONDS: u32 = 400;

#[derive(Clone)]
pub struct Session {
    app: App,
    state: Rc<RefCell<State>>,
    redraw: Callback<()>,
}

#[derive(Default)]
pub struct State {
    /// The last good outline, and the problem that it is of.
    pub outline: Option<(String, Rc<Outline>)>,
    pub shown: Option<Shown>,
    pub status: Status,
    asked: Option<Request>,
    /// Counts the requests, so that a reply to an old one is known.
    turn: u64,
    patience: Option<Timeout>,
}

/// The last good answer, and the reader's place in it.
pub struct Shown {
    pub request: Request,
    pub view: Rc<View>,
    pub reading: Reading,
}

#[derive(Clone, Default, PartialEq)]
pub enum Status {
    #[default]
    Working,
    /// Working, at this.
    Slow(String),
    Answered,
    Mistaken(Mistake),
    Stopped(Stopped),
}

impl Session {
    pub fn new(app: App, redraw: Callback<()>) -> Session {
        Session { app, state: Rc::default(), redraw }
    }

    pub fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    /// Asks the engine whatever the link now needs.
    pub fn follow(&self, link: &Link) {
        let (request, mut state) = (link.request(), self.state.borrow_mut());
        if let Some(shown) = state.shown.as_mut().filter(|shown| shown.request == request) {
            shown.reading.clone_from(&link.reading);
        }
        if state.asked.as_ref() != Some(&request) {
            drop(state);
            self.ask(request);
        }
    }

    pub fn retry(&self) {
        self.ask(self.app.link().request());
        self.redraw.emit(());
    }

    pub fn cancel(&self) {
        self.abandon();
        self.conclude(Status::Stopped(Stopped::Cancelled));
    }

    /// Takes no further notice of the work in hand.
    pub fn abandon(&self) {
        self.app.engine.withdraw();
        let mut state = self.state.borrow_mut();
        state.turn += 1;
        state.patience = None;
    }

    fn ask(&self, request: Request) {
        self.abandon();
        let (session, mut state) = (self.clone(), self.state.borrow_mut());
        let turn = state.turn;
        state.asked = Some(request.clone());
        state.status = Status::Working;
        spawn_local(async move {
            let status = session.answer(request, turn).await.unwrap_or_else(Status::Stopped);
            if session.is_current(turn) {
                session.conclude(status);
            }
        });
    }

    fn is_current(&self, turn: u64) -> bool {
        self.state().turn == turn
    }

    fn unless_superseded<T>(&self, turn: u64, value: T) -> Result<T, Stopped> {
        if self.is_current(turn) { Ok(value) } else { Err(Stopped::Cancelled) }
    }

    async fn answer(&self, request: Request, turn: u64) -> Result<Status, Stopped> {
        self.unless_superseded(turn, ())?;
        if let Some(opening) = self.app.opening.get()
            && (request.choices.is_empty() || request.choices == opening.view.pinned)
            && request.problem == opening.problem
        {
            self.set_outline(&request, opening.outline.clone());
            return Ok(self.show(opening.view.clone()));
        }
        let is_outlined =
            self.state().outline.as_ref().is_some_and(|(of, _)| *of == request.problem);
        let pause =
            (self.app.is_typing() && !is_outlined).then(|| TimeoutFuture::new(PAUSE_MILLISECONDS));
        let delay = PATIENCE_MILLISECONDS + if pause.is_some() { PAUSE_MILLISECONDS } else { 0 };
        let session = self.clone();
        self.state.borrow_mut().patience = Some(Timeout::new(delay, move || session.report("")));
        let mut mistake = None;
        if !is_outlined {
            let reply = self.app.engine.call(Call::Outline(request.problem.clone())).await?;
            match self.unless_superseded(turn, reply)? {
                Reply::Outline(Ok(outline)) => self.set_outline(&request, outline),
                Reply::Outline(Err(found)) => mistake = Some(found),
                _ => return Err(Stopped::Died),
            }
        }
        if let Some(pause) = pause {
            pause.await;
            self.unless_superseded(turn, ())?;
        }
        if let Some(mistake) = mistake {
            return Ok(Status::Mistaken(mistake));
        }
        let session = self.clone();
        let progress = Callback::from(move |activity: String| {
            if session.is_current(turn) && matches!(session.state().status, Status::Slow(_)) {
                session.report(&activity);
            }
        });
        let reply = self.app.engine.search(request, progress).await?;
        // Reading a large answer and drawing it would be too much for one task.
        TimeoutFuture::new(0).await;
        match self.unless_superseded(turn, reply)? {
            Reply::Explore(Ok(view)) => Ok(self.show(view)),
            Reply::Explore(Err(mistake)) => Ok(Status::Mistaken(mistake)),
            _ => Err(Stopped::Died),
        }
    }

    fn set_outline(&self, request: &Request, outline: Outline) {
        self.state.borrow_mut().outline = Some((request.problem.clone(), Rc::new(outline)));
        self.redraw.emit(());
    }

    fn report(&self, activity: &str) {
        let mut state = self.state.borrow_mut();
        state.status = Status::Slow(activity.into());
        // Another problem's answer is worth keeping only while it is being edited into this one.
        if !self.app.is_typing() {
            let problem = self.app.link().problem;
            state.shown.take_if(|shown| shown.request.problem != problem);
        }
        drop(state);
        self.redraw.emit(());
    }

    /// Pins the engine's own choices in the link, which then asks for just what is shown.
    fn show(&self, view: View) -> Status {
        let mut link = self.app.link();
        link.pinned.extend(view.pinned.clone());
        let (request, reading) = (link.request(), link.reading.clone());
        let mut state = self.state.borrow_mut();
        state.asked = Some(request.clone());
        state.shown = Some(Shown { request, view: Rc::new(view), reading });
        state.status = Status::Answered;
        drop(state);
        self.app.settle(link);
        Status::Answered
    }

    fn conclude(&self, status: Status) {
        let mut state = self.state.borrow_mut();
        (state.status, state.patience) = (status, None);
        drop(state);
        self.redraw.emit(());
    }

    /// Moves on to the problem's other reading, so that Back returns to this one.
    pub fn mend(&self, problem: String) {
        storage::save(storage::DRAFT, &problem);
        self.app.go(self.app.link().edited(problem));
    }

    pub fn perform(&self, gesture: Gesture) {
        let mut link = self.app.link();
        let mut state = self.state.borrow_mut();
        let Some(shown) = state.shown.as_mut() else { return };
        let (is_fresh, is_same_problem) =
            (shown.request == link.request(), shown.request.problem == link.problem);
        let is_reading =
            matches!(gesture, Gesture::Step { .. } | Gesture::Unfold { .. } | Gesture::ShowTree(_));
        // An old answer can still be read, but the link no longer speaks of it.
        if is_reading && !is_fresh {
            gesture.move_in(&mut shown.reading);
            drop(state);
            return self.redraw.emit(());
        }
        drop(state);
        gesture.move_in(&mut link.reading);
        match gesture {
            Gesture::Act { action: Action::Open(problem), .. } => self.app.open(problem),
            _ if !is_same_problem => {}
            Gesture::Act {
                action: Action::Choose(choices) | Action::ChooseAndStep(choices, _),
                ..
            } => {
                link.pinned.clear();
                choices.into_iter().for_each(|(key, value)| link.choose(key, value));
                self.app.go(link);
            }
            Gesture::Act { action: Action::Swap, .. } => {
                if let Some(swapped) = form::with_terms_swapped(&link.problem) {
                    self.app.typed(link.edited(swapped));
                }
            }
            Gesture::Set { key, value } => {
                link.choose(key, value);
                self.app.replace(link);
            }
            Gesture::State(statement) => {
                self.app.typed(link.edited(form::with_statement(&link.problem, &statement)));
            }
            Gesture::Step { .. } | Gesture::Unfold { .. } | Gesture::ShowTree(_) => {
                self.app.replace(link);
            }
        }
    }
}
