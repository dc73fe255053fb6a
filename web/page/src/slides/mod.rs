//! A talk on the screen: one reveal at a time, and the lecturer's controls.

mod by_hand;
mod screen;

use crate::controls::{icon, toggle};
use crate::services::browser::{self, value_of};
use crate::services::{App, use_app};
use crate::typeset;
use rippler_view::View;
use rippler_view::classroom::{Part, Sheet};
use rippler_view::talk::{Move, PLACE, Talk};
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::prelude::*;

pub use by_hand::{AtTheBoard, is_by_hand};

#[derive(Clone, PartialEq)]
pub enum Subject {
    Answer(Rc<View>),
    /// With the answers to its live examples.
    Sheet(Rc<(Sheet, Vec<Option<View>>)>),
}

impl Subject {
    fn talk(&self) -> Talk<'_> {
        match self {
            Subject::Answer(view) => Talk::of(view),
            Subject::Sheet(both) => Talk::of_sheet(&both.0, &both.1),
        }
    }

    /// Two presses may come between one drawing and the next, so the place is read afresh.
    fn go(&self, app: &App, towards: Move) {
        let talk = self.talk();
        app.amend(|link| {
            let reading = &mut link.reading;
            let place = talk.moved(talk.place(&reading.steps), towards);
            if matches!(self, Subject::Answer(_)) {
                (reading.steps, reading.unfolded) = talk.on_the_page(place);
            }
            reading.steps.insert(PLACE.into(), place);
        });
    }
}

#[derive(Properties, PartialEq)]
pub struct SlidesProps {
    pub subject: Subject,
    /// As in [`rippler_view::link::Reading`].
    pub steps: BTreeMap<String, usize>,
    /// Draws the parts of a sheet.
    #[prop_or_else(|| Callback::from(|_| Html::default()))]
    pub part: Callback<Part, Html>,
    /// The way to other talks.
    #[prop_or_default]
    pub links: Html,
    /// The same subject with nothing held back.
    pub children: Html,
}

#[component]
pub fn Slides(SlidesProps { subject, steps, part, links, children }: &SlidesProps) -> Html {
    let (app, is_whole) = (use_app(), use_state(|| false));
    let talk = subject.talk();
    let (place, whole) = (talk.place(steps), *is_whole);
    use_effect_with(whole, |_| typeset::refit());
    use_effect_with(talk.reveals[place].slide, |_| {
        browser::window().scroll_to_with_x_and_y(0., 0.)
    });
    use_effect_with(place, |_| {
        browser::before_paint(|| {
            let newest = |selector| browser::find(&browser::root(), selector);
            (newest(".slide .newest .current").or_else(|| newest(".slide .newest")))
                .inspect(|it| browser::reveal(it));
        });
    });
    let going = subject.clone();
    let go = app.on(move |app, towards| going.go(app, towards));
    let title = match subject {
        Subject::Answer(view) => view.title.as_deref(),
        Subject::Sheet(both) => Some(both.0.title.as_str()).filter(|title| !title.is_empty()),
    };
    html! {
        <>
            if whole {
                {children.clone()}
            } else {
                {screen::draw(&talk.reveals[place], title, part)}
            }
            <nav class="clicker" aria-label="Presentation">
                if !whole {
                    {transport(&talk, place, &go)}
                }
                {links.clone()}
                if let Subject::Answer(view) = subject {
                    {by_hand::switch(&app, view, &talk, place)}
                }
                {toggle("Show everything", whole, Callback::from(move |_| is_whole.set(!whole)))}
            </nav>
        </>
    }
}

fn transport(talk: &Talk, place: usize, go: &Callback<Move>) -> Html {
    // A button that is really disabled would drop the keyboard's focus.
    let button = |name: &'static str, label: &'static str, drawing, towards| {
        html! {
            <button type="button" data-talk={name} aria-label={label} title={label}
                aria-disabled={(talk.moved(place, towards) == place).to_string()}
                onclick={go.reform(move |_| towards)}>
                {icon(drawing)}
            </button>
        }
    };
    let (count, seek) = (talk.reveals.len(), |event: InputEvent| value_of(&event).parse());
    let standing = format!("{} of {count}", place + 1);
    html! {
        <div class="transport">
            {button("skip-back", "Skip back a slide", "M8 3 3 8l5 5M13 3 8 8l5 5", Move::SkipBack)}
            {button("back", "Back", "M10.5 3l-5 5 5 5", Move::Back)}
            {button("next", "Next", "M5.5 3l5 5-5 5", Move::Next)}
            {button("skip-on", "Skip on a slide", "M3 3l5 5-5 5M8 3l5 5-5 5", Move::SkipOn)}
            <input type="range" aria-label="Place in the presentation" aria-valuetext={standing.clone()}
                min="0" max={(count - 1).to_string()} value={place.to_string()}
                oninput={go.reform(move |event| Move::To(seek(event).unwrap_or(0)))} />
            <span class="place">{standing}</span>
        </div>
    }
}
