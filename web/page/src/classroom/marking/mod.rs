//! Marks a class: hand-in links go in, and a table comes out.

mod judging;
mod report;
mod table;

use super::{MARK, Title, failure, teachers_tabs};
use crate::controls::FileButton;
use crate::services::browser::{self, value_of};
use crate::services::use_app;
use gloo_events::EventListener;
use judging::{Pile, Stage};
use rippler_teacher::collect::{Found, collect};
use rippler_teacher::files::{self, Text};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DragEvent, File};
use yew::prelude::*;

// It outlasts a look at another screen, but not the visit: students' work is never stored.
thread_local!(static PILE: RefCell<Pile> = RefCell::default());

#[component]
pub fn Marking() -> Html {
    let (app, update) = (use_app(), use_force_update());
    let (pasted, stage) = (use_state(String::new), use_state(|| None::<(Pile, Stage)>));
    let change = move |edit: &dyn Fn(&mut Pile)| {
        PILE.with_borrow_mut(edit);
        update.force_update();
    };
    let change = Rc::new(change);
    let adding = change.clone();
    let add = Callback::from(move |found: Vec<Found>| adding(&|pile| pile.add(&found)));
    let on_found = add.clone();
    let on_files = Callback::from(move |files| {
        let on_found = on_found.clone();
        spawn_local(async move { on_found.emit(read(files).await) });
    });
    let on_drop = on_files.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&browser::window(), "drop", move |event| {
            let files =
                event.dyn_ref().and_then(DragEvent::data_transfer).and_then(|it| it.files());
            Some(browser::listed(files))
                .filter(|it| !it.is_empty())
                .into_iter()
                .for_each(|it| on_drop.emit(it));
        });
        move || drop(listener)
    });
    let (pile, setter) = (PILE.with_borrow(Pile::clone), stage.setter());
    use_effect_with(pile.clone(), move |pile| {
        let of = pile.clone();
        let job = judging::start(
            app,
            pile.clone(),
            (move |it| setter.set(Some((of.clone(), it)))).into(),
        );
        move || drop(job)
    });
    let (text, typed) = (pasted.clone(), pasted.setter());
    let mark = add.reform(move |_| {
        let contents = Some((*text).clone());
        text.set(String::new());
        collect(&Text { file: "Pasted text".into(), contents })
    });
    let (choosing, retrying) = (change.clone(), change.clone());
    let on_version = move |code: String| choosing(&|pile| pile.choose(&code));
    let stage = stage.as_ref().filter(|(of, _)| *of == pile).map(|(_, stage)| stage);
    html! {
        <div class="marking">
            {teachers_tabs(MARK)}
            <Title text="Mark a class" />
            <section class="in-tray" aria-label="Hand-ins">
                <p>{"Paste any text that holds your students’ links, or drop files on this page: mail, a \
                     spreadsheet, or your course system’s ZIP. Nothing leaves this browser."}</p>
                <label class="labelled">
                    <span>{"Text with hand-in links"}</span>
                    <textarea rows="3" spellcheck="false" wrap="off" value={(*pasted).clone()}
                        oninput={move |event: InputEvent| typed.set(value_of(&event))} />
                </label>
                <div class="row">
                    <button type="button" class="primary" disabled={pasted.trim().is_empty()} onclick={mark}>{"Mark"}</button>
                    <FileButton label="Choose files" multiple=true {on_files} />
                    if !pile.is_empty() {
                        <button type="button" onclick={move |_| change(&|pile| *pile = Pile::default())}>{"Clear the table"}</button>
                    }
                </div>
            </section>
            {match stage {
                _ if pile.is_empty() => Html::default(),
                None => progress(0, 0),
                Some(&Stage::Judging { done, all }) => progress(done, all),
                Some(Stage::Marked(marked)) => html! { <report::Report marked={marked.clone()} {on_version} /> },
                Some(Stage::Stopped(why)) => html! {
                    <div class="row">
                        {failure(why)}
                        <button type="button" onclick={move |_| retrying(&|pile| pile.add(&[]))}>{"Try again"}</button>
                    </div>
                },
            }}
        </div>
    }
}

async fn read(chosen: Vec<File>) -> Vec<Found> {
    let mut found = Vec::new();
    for file in chosen {
        let (name, fits) = (file.name(), file.size() <= files::LARGEST as f64);
        let texts = match if fits { browser::file_bytes(file).await } else { None } {
            Some(bytes) => files::texts(&name, &bytes),
            None => vec![Text { file: name, contents: None }],
        };
        found.extend(texts.iter().flat_map(collect));
    }
    found
}

fn progress(done: usize, all: usize) -> Html {
    let words =
        if all == 0 { "Reading the links…".into() } else { format!("Marked {done} of {all}") };
    html! {
        <p class="row marking-progress" aria-busy="true">
            <progress aria-label="Marking" max={all.max(1).to_string()} value={done.to_string()} />
            <span>{words}</span>
        </p>
    }
}
