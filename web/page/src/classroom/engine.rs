//! Asks the engine the classroom's questions.

use super::failure;
use crate::services::{App, use_app};
use rippler_view::classroom::{Call, Reply};
use rippler_view::{Mistake, worker};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// A reply, or why there is none.
pub type Outcome = Result<Reply, String>;

pub async fn ask(app: &App, call: Call) -> Outcome {
    match app.engine.call(worker::Call::Classroom(call)).await {
        Ok(worker::Reply::Classroom(reply)) => Ok(reply),
        Ok(_) => Err("The engine answered another question.".into()),
        Err(stopped) => Err(stopped.to_string()),
    }
}

/// The latest outcome, which stays while the next is awaited.
pub struct Asked {
    outcome: Option<Rc<(Call, Outcome)>>,
    pub is_current: bool,
}

impl Asked {
    pub fn reply(&self) -> Option<&Reply> {
        self.outcome.as_ref()?.1.as_ref().ok()
    }

    /// What to show in place of the reply that was hoped for.
    pub fn excuse(&self) -> Html {
        match self.outcome.as_deref() {
            Some((_, Err(reason))) => failure(reason),
            Some((_, Ok(Reply::Mistake(mistake)))) => failure(&located(mistake)),
            _ => html! { <p class="waiting" aria-busy="true">{"Working…"}</p> },
        }
    }
}

pub fn located(mistake: &Mistake) -> String {
    format!("Line {}: {}", mistake.line, mistake.message)
}

#[hook]
pub fn use_engine(call: Call) -> Asked {
    let (app, outcome) = (use_app(), use_state(|| None::<Rc<(Call, Outcome)>>));
    let is_current = outcome.as_ref().is_some_and(|answered| answered.0 == call);
    let setter = outcome.setter();
    use_effect_with(call, move |call| {
        let (call, wanted) = (call.clone(), Rc::new(Cell::new(true)));
        let still_wanted = wanted.clone();
        spawn_local(async move {
            let _turn = turn::take().await;
            if still_wanted.get() {
                let outcome = ask(&app, call.clone()).await;
                setter.set(Some(Rc::new((call, outcome))));
            }
        });
        move || wanted.set(false)
    });
    Asked { outcome: (*outcome).clone(), is_current }
}

/// Calls go to the engine one at a time, so that those of a sheet that has been left never do.
mod turn {
    use futures_channel::oneshot::{Receiver, Sender, channel};
    use std::cell::Cell;

    thread_local!(static LAST: Cell<Option<Receiver<()>>> = const { Cell::new(None) });

    /// The turn lasts until what is returned is dropped.
    pub async fn take() -> Sender<()> {
        let (turn, ended) = channel();
        if let Some(before) = LAST.replace(Some(ended)) {
            _ = before.await;
        }
        turn
    }
}
