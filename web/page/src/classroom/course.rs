//! The list of lessons, and one lesson.

use super::engine::{ask, use_engine};
use super::open_file::OpenFile;
use super::sheet::{Player, SheetBody, spans, title};
use super::{LESSONS, Title, failure, link_to, progress, teach};
use crate::services::{App, browser, storage, use_app};
use rippler_view::classroom::{Call, Part, Reply, Sheet, Work};
use rippler_view::link::{Display, Link};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// The choice that names a lesson.
pub const LESSON: &str = "lesson";

const NOT_LOADED: &str = "The lessons could not be loaded. Check the connection.";

async fn names() -> Option<Vec<String>> {
    let course = browser::fetch_text("lessons/course.txt").await?;
    Some(course.split_whitespace().map(String::from).collect())
}

async fn text_of(name: &str) -> Option<String> {
    browser::fetch_text(&format!("lessons/{name}.md")).await
}

/// The text of each lesson that can be fetched.
pub async fn texts() -> Vec<String> {
    let mut texts = Vec::new();
    for name in names().await.unwrap_or_default() {
        texts.extend(text_of(&name).await);
    }
    texts
}

/// The address of a lesson, or of the list. It stays in a presentation or a frame.
pub fn address(display: Display, name: Option<&String>) -> String {
    let choices = name.map(|name| (LESSON.into(), name.clone())).into_iter().collect();
    Link { choices, display, ..link_to(LESSONS, "") }.fragment()
}

struct Entry {
    name: String,
    sheet: Sheet,
    solved: usize,
}

/// Progress is only moves, so the engine judges those of every exercise that was begun.
async fn entries(app: &App) -> Option<Vec<Entry>> {
    let (work, mut entries) = (progress::load(), Vec::new());
    for name in names().await? {
        let Ok(Reply::Sheet(sheet)) = ask(app, Call::Read(text_of(&name).await?)).await else {
            return None;
        };
        let mut solved = 0;
        for exercise in sheet.exercises().filter(|one| !work.moves(&one.key).is_empty()) {
            let call = Call::Judge(exercise.clone(), work.moves(&exercise.key).to_vec());
            let reply = ask(app, call).await;
            solved += usize::from(matches!(reply, Ok(Reply::Judgement(one)) if one.solved));
        }
        entries.push(Entry { name, sheet, solved });
    }
    Some(entries)
}

#[derive(Properties, PartialEq)]
pub struct CourseProps {
    pub display: Display,
}

#[component]
pub fn Course(CourseProps { display }: &CourseProps) -> Html {
    let (app, course, changes) = (use_app(), use_state(|| None), use_state(|| 0));
    let message = use_state(|| "");
    let (engine, setter) = (app.clone(), course.setter());
    use_effect_with(*changes, move |_| {
        spawn_local(async move { setter.set(Some(entries(&engine).await)) });
    });
    let (say, changed, count) = (message.setter(), changes.setter(), *changes);
    let clear = move |_| {
        let question = "Clear your work on every lesson and worksheet in this browser?";
        if browser::window().confirm_with_message(question) == Ok(true) {
            progress::clear();
            say.set("Your progress has been cleared.");
            changed.set(count + 1);
        }
    };
    let say = message.setter();
    let on_progress = move |file: String| match Work::parse(&file) {
        Ok(theirs) => {
            progress::update(|work| work.merge(theirs));
            say.set("The progress in the file has been added to yours.");
            changes.set(*changes + 1);
        }
        Err(reason) => say.set(reason),
    };
    let save = |_| {
        let file = progress::load().to_string();
        browser::download("rippler-progress.txt", "text/plain", file.as_bytes());
    };
    html! {
        <>
            <Title text="Lessons" />
            <p>{"A short course on rippling. You can step through every example. \
                 Rippler checks each exercise as you go, and any right answer counts."}</p>
            {match &*course {
                None => html! { <p class="waiting" aria-busy="true">{"Loading…"}</p> },
                Some(None) => failure(NOT_LOADED),
                Some(Some(entries)) => html! { <ol class="course">{for entries.iter().map(|one| entry(*display, one))}</ol> },
            }}
            <h2>{"Your progress"}</h2>
            <p>{"It stays in this browser. Save it to a file to take it to another."}</p>
            {storage::expiry_warning("your progress")}
            <div class="row">
                <button type="button" onclick={save}>{"Save progress"}</button>
                <OpenFile label="Load progress" on_file={on_progress} />
                <button type="button" onclick={clear}>{"Clear progress"}</button>
            </div>
            <p role="status">{*message}</p>
        </>
    }
}

fn entry(display: Display, Entry { name, sheet, solved }: &Entry) -> Html {
    let all = sheet.exercises().count();
    let standing =
        if *solved == all { "Finished".into() } else { format!("{solved} of {all} solved") };
    html! {
        <li class={classes!((*solved == all).then_some("solved"))}>
            <div>
                <a href={address(display, Some(name))}>{title(sheet)}</a>
                if let Some(Part::Paragraph(summary)) = sheet.parts.first() {
                    <p>{spans(summary)}</p>
                }
            </div>
            <span class="standing">{standing}</span>
        </li>
    }
}

#[derive(Properties, PartialEq)]
pub struct LessonProps {
    pub name: String,
    pub display: Display,
}

/// A lesson's text, its place in the course from 0, and the names of all the lessons.
pub async fn lesson(name: &str) -> Result<(String, usize, Vec<String>), &'static str> {
    let names = names().await.ok_or(NOT_LOADED)?;
    let place = names.iter().position(|known| known == name).ok_or("There is no such lesson.")?;
    Ok((text_of(name).await.ok_or(NOT_LOADED)?, place, names))
}

#[component]
pub fn Lesson(LessonProps { name, display }: &LessonProps) -> Html {
    let loaded = use_state(|| None);
    let setter = loaded.setter();
    use_effect_with(name.clone(), move |name| {
        let name = name.clone();
        spawn_local(async move { setter.set(Some(lesson(&name).await)) });
    });
    let found = loaded.as_ref().and_then(|lesson| lesson.as_ref().ok());
    let asked = use_engine(Call::Read(found.map(|(text, ..)| text.clone()).unwrap_or_default()));
    let all_lessons = html! { <a href={address(*display, None)}>{"All lessons"}</a> };
    let (Some((text, place, names)), Some(Reply::Sheet(sheet)), true) =
        (found, asked.reply(), asked.is_current)
    else {
        let excuse =
            if let Some(Err(reason)) = &*loaded { failure(reason) } else { asked.excuse() };
        return html! { <><p class="crumbs">{all_lessons}</p><Title text="Lesson" />{excuse}</> };
    };
    html! {
        <>
            <p class="crumbs">{all_lessons}{format!(" · Lesson {} of {}", place + 1, names.len())}</p>
            <Title text={title(sheet).to_owned()} />
            <SheetBody sheet={sheet.clone()} player={Player::Student} text={AttrValue::from(text.clone())} />
            <nav class="row sheet-foot" aria-label="Lessons">
                if let Some(name) = place.checked_sub(1).and_then(|before| names.get(before)) {
                    <a href={address(*display, Some(name))}>{"Previous lesson"}</a>
                }
                if let Some(name) = names.get(place + 1) {
                    <a href={address(*display, Some(name))}>{"Next lesson"}</a>
                }
                <a href={teach::copy_of(text).fragment()}>{"Edit a copy"}</a>
            </nav>
        </>
    }
}
