//! Lessons, worksheets and exercises. The engine judges; these screens keep the moves and draw.

mod course;
mod engine;
mod example;
mod exercise;
mod hand_in;
mod open_file;
mod practise;
mod progress;
mod sheet;
mod teach;

use crate::services::browser;
use rippler_view::link::Link;
use yew::prelude::*;

pub use practise::Practise;

/// The screens, as links name them. `docs/lessons.md` says what else each link holds.
const LESSONS: &str = "lessons";
const WORKSHEET: &str = "sheet";
const HANDED_IN: &str = "handed-in";
const TEACH: &str = "teach";

#[derive(Properties, PartialEq)]
pub struct ClassroomProps {
    pub link: Link,
}

#[component]
pub fn Classroom(ClassroomProps { link }: &ClassroomProps) -> Html {
    let (text, display) = (AttrValue::from(link.problem.clone()), link.display);
    let page = (link.screen.clone(), link.choices.get(course::LESSON).cloned());
    use_effect_with(page, |_| browser::window().scroll_to_with_x_and_y(0.0, 0.0));
    let screen = match (link.screen.as_str(), link.choices.get(course::LESSON)) {
        (LESSONS, None) => html! { <course::Course {display} /> },
        (LESSONS, Some(name)) => {
            html! { <course::Lesson key={name.as_str()} name={name.clone()} {display} /> }
        }
        (WORKSHEET, _) => html! { <hand_in::Worksheet key={link.problem.as_str()} {text} /> },
        (HANDED_IN, _) => html! { <hand_in::HandedIn key={link.fragment()} link={link.clone()} /> },
        (TEACH, _) => html! { <teach::Teach {text} /> },
        _ => html! {
            <>
                <Title text="Unknown page" />
                {failure("This link was made by a newer version of Rippler than this one.")}
            </>
        },
    };
    html! { <div class="classroom">{screen}</div> }
}

#[derive(Properties, PartialEq)]
struct TitleProps {
    text: String,
}

/// A screen's heading, which names the browser's tab too.
#[component]
fn Title(TitleProps { text }: &TitleProps) -> Html {
    use_effect_with(text.clone(), |text| {
        browser::document().set_title(&format!("{text} · Rippler"));
        || browser::document().set_title("Rippler")
    });
    html! { <h1>{text}</h1> }
}

/// A worksheet, as its file holds it.
pub fn worksheet(text: &str) -> Link {
    link_to(WORKSHEET, text)
}

fn link_to(screen: &str, text: &str) -> Link {
    Link { screen: screen.into(), ..Link::to(text) }
}

fn failure(message: &str) -> Html {
    html! { <p class="notice failure" role="alert">{message}</p> }
}

/// `1 hint`, `2 hints`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
