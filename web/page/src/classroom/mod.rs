//! Lessons, worksheets and exercises. The engine judges; these screens keep the moves and draw.

mod course;
mod engine;
mod example;
mod exercise;
mod hand_in;
mod library;
mod marking;
mod open_file;
mod practise;
mod presented;
mod progress;
mod sheet;
mod teach;

use crate::services::browser;
use rippler_teacher::hand_in::SCREEN as HANDED_IN;
use rippler_view::link::{Display, Link};
use yew::prelude::*;

pub use practise::Practise;

/// The screens, as links name them. `docs/lessons.md` says what else each link holds.
const LESSONS: &str = "lessons";
const WORKSHEET: &str = "sheet";
pub const TEACH: &str = "teach";
pub const MARK: &str = "mark";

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
        (TEACH, _) => html! { <teach::Teach link={link.clone()} /> },
        (MARK, _) => html! { <marking::Marking /> },
        _ => html! {
            <>
                <Title text="Unknown page" />
                {failure("This link was made by a newer version of Rippler than this one.")}
            </>
        },
    };
    let is_sheet = link.screen == WORKSHEET || link.choices.contains_key(course::LESSON);
    let screen = match display {
        Display::Presentation if is_sheet => {
            html! { <presented::Presented link={link.clone()}>{screen}</presented::Presented> }
        }
        _ => screen,
    };
    let is_wide = matches!(link.screen.as_str(), TEACH | MARK);
    html! { <div class={classes!("classroom", is_wide.then_some("wide"))}>{screen}</div> }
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

/// What others should be sent. For a worksheet that is being written, that is the students' side.
pub fn to_share(link: &Link) -> Link {
    if link.screen == TEACH { worksheet(&teach::text_of(link)) } else { link.clone() }
}

fn teachers_tabs(current: &str) -> Html {
    let tab = |(screen, label): (&str, &'static str)| {
        let here = (screen == current).then_some("page");
        html! { <a href={link_to(screen, "").fragment()} aria-current={here}>{label}</a> }
    };
    let tabs = [(TEACH, "Worksheets"), (MARK, "Marking")];
    html! { <nav class="tabs" aria-label="For teachers">{for tabs.map(tab)}</nav> }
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
