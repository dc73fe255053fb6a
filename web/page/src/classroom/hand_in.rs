//! A worksheet as the student does it, and as the teacher gets it back.

use super::engine::use_engine;
use super::sheet::{Player, SheetBody, title};
use super::{HANDED_IN, TEACH, Title, WORKSHEET, failure, link_to, progress};
use crate::controls::CopyButton;
use crate::services::browser::{self, value_of};
use crate::services::storage;
use rippler_view::classroom::{Call, Reply, Work};
use rippler_view::link::Link;
use yew::prelude::*;

/// The pinned choice in which a handed-in link holds the student's name.
const NAME: &str = "name";

#[derive(Properties, PartialEq)]
pub struct WorksheetProps {
    pub text: AttrValue,
}

#[component]
pub fn Worksheet(WorksheetProps { text }: &WorksheetProps) -> Html {
    let (asked, redraw) = (use_engine(Call::Read(text.to_string())), use_force_update());
    let name = use_state(|| storage::load(progress::NAME).unwrap_or_default());
    let Some(Reply::Sheet(sheet)) = asked.reply() else {
        return html! { <><Title text="Worksheet" />{asked.excuse()}</> };
    };
    let handed_in = Link {
        choices: progress::load().to_choices(sheet.exercises().map(|one| one.key.as_str())),
        pinned: [(NAME.into(), name.trim().into())].into(),
        ..link_to(HANDED_IN, text)
    };
    let setter = name.setter();
    let oninput = move |event: InputEvent| {
        storage::save(progress::NAME, &value_of(&event));
        setter.set(value_of(&event));
    };
    html! {
        <>
            <Title text={title(sheet).to_owned()} />
            <SheetBody sheet={sheet.clone()} player={Player::Student} on_move={move |()| redraw.force_update()} />
            if sheet.exercises().next().is_some() {
                <section class="hand-in" aria-labelledby="hand-in">
                    <h2 id="hand-in">{"Hand in"}</h2>
                    <p>{"Send this link to your teacher. It holds every move that you have made \
                         here, hints and refusals too, so copy it when you have finished."}</p>
                    <label class="labelled">
                        <span>{"Your name"}</span>
                        <input type="text" autocomplete="name" maxlength="100" value={(*name).clone()} {oninput} />
                    </label>
                    {shared("Link to your work", &handed_in)}
                </section>
            }
            <div class="row sheet-foot">
                <button type="button" onclick={|_| _ = browser::window().print()}>{"Print"}</button>
                <a href={link_to(TEACH, text).fragment()}>{"Edit a copy"}</a>
            </div>
        </>
    }
}

/// A link to copy.
pub fn shared(label: &'static str, link: &Link) -> Html {
    if link.is_oversized() {
        return failure("This is too much for one link, which holds 1 MB. Save it as a file.");
    }
    let address = AttrValue::from(browser::address(link));
    html! {
        <div class="row shared">
            <label class="labelled">
                <span>{label}</span>
                <input type="text" readonly=true value={address.clone()} />
            </label>
            <CopyButton label="Copy the link" text={address} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct HandedInProps {
    pub link: Link,
}

#[component]
pub fn HandedIn(HandedInProps { link }: &HandedInProps) -> Html {
    let asked = use_engine(Call::Read(link.problem.clone()));
    let Some(Reply::Sheet(sheet)) = asked.reply() else {
        return html! { <><Title text="Handed-in work" />{asked.excuse()}</> };
    };
    let name = link.pinned.get(NAME).filter(|name| !name.is_empty());
    html! {
        <>
            <Title text={title(sheet).to_owned()} />
            <dl class="facts handed-in">
                <dt>{"Handed in by"}</dt><dd>{name.map_or("No name was given", String::as_str)}</dd>
                <dt>{"Worksheet code"}</dt><dd><code>{&sheet.code}</code></dd>
            </dl>
            <p>
                {"The link holds only moves. The engine has just judged them again. "}
                <a href={link_to(WORKSHEET, &link.problem).fragment()}>{"Open the worksheet itself"}</a>
            </p>
            <SheetBody sheet={sheet.clone()} player={Player::HandedIn(Work::from_choices(&link.choices))} />
        </>
    }
}
