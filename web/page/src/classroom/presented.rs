//! A lesson or a worksheet as slides.

use super::course::{LESSON, address, lesson};
use super::engine::ask;
use super::exercise::ExerciseCard;
use super::sheet::{Player, SheetBody};
use crate::services::{App, use_app};
use crate::slides::{Slides, Subject};
use rippler_view::Request;
use rippler_view::classroom::{Call, Exercise, Part, Reply, Sheet};
use rippler_view::link::{Display, Link};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PresentedProps {
    pub link: Link,
    /// The screen as it is outside a presentation, which also says why a sheet cannot be read.
    pub children: Html,
}

struct Prepared {
    subject: Subject,
    exercises: Vec<Exercise>,
    next_lesson: Option<String>,
}

/// Reads the sheet and answers all its examples, so that no press has to wait.
async fn prepare(app: &App, name: Option<String>, text: String) -> Option<Prepared> {
    let (text, next_lesson) = match name {
        Some(name) => {
            let (text, place, names) = lesson(&name).await.ok()?;
            (text, names.get(place + 1).cloned())
        }
        None => (text, None),
    };
    let Ok(Reply::Sheet(sheet)) = ask(app, Call::Read(text)).await else { return None };
    let mut examples = Vec::new();
    for part in &sheet.parts {
        let Part::Example(problem) = part else { continue };
        let request = Request { problem: problem.clone(), ..Request::default() };
        examples.push(match ask(app, Call::Example(request)).await {
            Ok(Reply::Example(view)) => Some(view),
            _ => None,
        });
    }
    let exercises = sheet.exercises().cloned().collect();
    Some(Prepared { subject: Subject::Sheet(Rc::new((sheet, examples))), exercises, next_lesson })
}

#[component]
pub fn Presented(PresentedProps { link, children }: &PresentedProps) -> Html {
    let (app, prepared) = (use_app(), use_state(|| None));
    let (source, setter) =
        ((link.choices.get(LESSON).cloned(), link.problem.clone()), prepared.setter());
    use_effect_with(source.clone(), move |source| {
        let source = source.clone();
        spawn_local(async move {
            let outcome = prepare(&app, source.0.clone(), source.1.clone()).await;
            setter.set(Some((source, outcome)));
        });
    });
    let Prepared { subject, exercises, next_lesson } = match &*prepared {
        Some((of, Some(prepared))) if *of == source => prepared,
        Some((of, None)) if *of == source => return children.clone(),
        _ => return html! { <p class="waiting" aria-busy="true">{"Working…"}</p> },
    };
    let exercises = exercises.clone();
    let part = Callback::from(move |part: Part| match part {
        Part::Exercise(exercise) => {
            let number = 1 + exercises.iter().take_while(|own| own.key != exercise.key).count();
            html! { <Fresh {exercise} {number} /> }
        }
        part => html! {
            <SheetBody sheet={Sheet { parts: vec![part], ..Sheet::default() }} player={Player::Author} />
        },
    });
    let links = next_lesson.iter().map(|name| {
        html! { <a href={address(Display::Presentation, Some(name))}>{"Next lesson"}</a> }
    });
    html! {
        <Slides subject={subject.clone()} steps={link.reading.steps.clone()} {part} links={links.collect::<Html>()}>
            {children.clone()}
        </Slides>
    }
}

#[derive(Properties, PartialEq)]
struct FreshProps {
    exercise: Exercise,
    number: usize,
}

/// An exercise to do with the class. It neither shows nor changes the lecturer's own work.
#[component]
fn Fresh(FreshProps { exercise, number }: &FreshProps) -> Html {
    let (made, redraw) = (use_mut_ref(Vec::new), use_force_update());
    let moves = made.borrow().clone();
    let on_move = Callback::from(move |next: String| {
        made.borrow_mut().push(next);
        redraw.force_update();
    });
    html! {
        <ExerciseCard exercise={exercise.clone()} number={*number} {moves} on_move={Some(on_move)} on_judged={Callback::noop()} />
    }
}
