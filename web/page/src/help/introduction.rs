//! What a first visit is told, above the opening example, until it is dismissed.

use super::term;
use crate::services::{browser, storage};
use crate::typeset::sample;
use rippler_view::link::Link;
use yew::prelude::*;

const FIRST_LESSON: &str = "wave-fronts";

#[derive(Properties, PartialEq)]
pub struct IntroductionProps {
    /// Whether the example uses `s`, as a publisher's own need not.
    pub has_successor: bool,
}

#[component]
pub fn Introduction(&IntroductionProps { has_successor }: &IntroductionProps) -> Html {
    let dismissed = use_state(|| storage::load(storage::INTRODUCED).is_some());
    let watched = use_state(|| 0);
    use_effect_with(*watched, |&times| {
        if times > 0 {
            play();
        }
    });
    if *dismissed {
        return Html::default();
    }
    let dismiss = move |_| {
        storage::save(storage::INTRODUCED, "");
        dismissed.set(true);
    };
    let class = classes!("introduction", (*watched > 0).then_some("watched"));
    let choices = [("lesson".into(), FIRST_LESSON.into())].into();
    let lesson = Link { screen: "lessons".into(), choices, ..Link::default() };
    html! {
        <div {class} role="note">
            <p>
                {"The "}{term("goal")}{" is what you want to show. The "}{term("given")}
                {" is what you may assume."}
                if has_successor {
                    {" Below, "}{sample("s(y)", "s of y")}{" means the next number, "}
                    {sample("y + 1", "y plus 1")}{"."}
                }
            </p>
            <p>
                {"The shaded boxes, or "}{term("wave-fronts")}{", hold what the goal has and the given lacks. "}
                <em>{"Rippling"}</em>{" moves them out of the way, step by step, until the given can be used. \
                  Using it is called "}{term("fertilization")}{", and using all of it is “strong”."}
            </p>
            <div class="row">
                <button type="button" class="primary" onclick={move |_| watched.set(*watched + 1)}>{"Watch it"}</button>
                <a href={lesson.fragment()}>{"Start with lesson 1"}</a>
                <button type="button" class="quiet" onclick={dismiss}>{"Dismiss"}</button>
            </div>
        </div>
    }
}

/// The derivation grows downward as it plays, so it starts from the top of the window.
fn play() -> Option<()> {
    let stepper = browser::find(&browser::root(), ".answer .stepper")?;
    let play = browser::find(&stepper, "[data-move=play]")?;
    stepper.scroll_into_view();
    play.click();
    play.focus().ok()
}
