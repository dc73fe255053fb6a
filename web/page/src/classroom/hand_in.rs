//! A worksheet as the student does it, and as the teacher gets it back.

use super::engine::use_engine;
use super::sheet::{Player, SheetBody, title};
use super::{Title, WORKSHEET, failure, link_to, progress, teach};
use crate::controls::CopyButton;
use crate::export::file_name;
use crate::services::browser::{self, value_of};
use crate::services::storage;
use rippler_teacher::hand_in::{HandIn, LONGEST_NAME};
use rippler_view::classroom::{Call, Reply, Sheet, Work};
use rippler_view::link::Link;
use std::collections::BTreeSet;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct WorksheetProps {
    pub text: AttrValue,
}

#[component]
pub fn Worksheet(WorksheetProps { text }: &WorksheetProps) -> Html {
    let asked = use_engine(Call::Read(text.to_string()));
    let Some(Reply::Sheet(sheet)) = asked.reply() else {
        return html! { <><Title text="Worksheet" />{asked.excuse()}</> };
    };
    html! {
        <>
            <Title text={title(sheet).to_owned()} />
            <SheetBody sheet={sheet.clone()} player={Player::Student} text={text.clone()} />
            <div class="row sheet-foot">
                <button type="button" onclick={|_| _ = browser::window().print()}>{"Print"}</button>
                <a href={teach::copy_of(text).fragment()}>{"Edit a copy"}</a>
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct HandingInProps {
    pub sheet: Sheet,
    pub text: AttrValue,
    pub work: Work,
    /// The keys of the exercises that are solved.
    pub solved: BTreeSet<String>,
}

/// What the student is about to send, and the link once it has a name.
#[component]
pub fn HandingIn(HandingInProps { sheet, text, work, solved }: &HandingInProps) -> Html {
    let name = use_state(|| storage::load(progress::NAME).unwrap_or_default());
    let setter = name.setter();
    let oninput = move |event: InputEvent| {
        storage::save(progress::NAME, &value_of(&event));
        setter.set(value_of(&event));
    };
    let keys = || sheet.exercises().map(|one| one.key.as_str());
    let to_send = || {
        let (name, worksheet) = (name.trim().to_owned(), text.to_string());
        let file = file_name(&format!("{} {name}", title(sheet)), "txt");
        let link = HandIn { name, worksheet, work: work.clone() }.link(keys());
        let line = browser::address(&link) + "\n";
        let save = move |_| browser::download(&file, "text/plain", line.as_bytes());
        let save = html! { <button type="button" onclick={save}>{"Save it as a file"}</button> };
        shared("Link to your work", &link, save)
    };
    let listed = |label: &str, is_begun: bool| {
        let is_listed = |key: &str| !solved.contains(key) && work.moves(key).is_empty() != is_begun;
        let numbers = keys().zip(1_usize..).filter(|(key, _)| is_listed(key));
        let numbers: Vec<String> = numbers.map(|(_, number)| number.to_string()).collect();
        let noun = if numbers.len() == 1 { "exercise" } else { "exercises" };
        (!numbers.is_empty()).then(|| format!(" {label}: {noun} {}.", numbers.join(", ")))
    };
    let done = keys().filter(|key| solved.contains(*key)).count();
    html! {
        <section class="hand-in" aria-labelledby="hand-in">
            <h2 id="hand-in">{"Hand in"}</h2>
            <p class="summary">
                {format!("You have solved {done} of {}.", keys().count())}
                {for listed("Begun but not solved", true)}
                {for listed("Not begun", false)}
            </p>
            <label class="labelled">
                <span>{"Your name"}</span>
                <input type="text" autocomplete="name" maxlength={LONGEST_NAME.to_string()} required=true
                    value={(*name).clone()} {oninput} />
            </label>
            if name.trim().is_empty() {
                <p class="note">{"If your teacher has asked for this work, type your name to get a link to send."}</p>
            } else {
                {to_send()}
                <p class="note">{"Send this link to your teacher. It holds every move that you have made \
                     here, hints and wrong moves too, so copy it when you have finished."}</p>
            }
        </section>
    }
}

/// A link to copy, with another way to pass it on.
pub fn shared(label: &'static str, link: &Link, other_way: Html) -> Html {
    if link.is_oversized() {
        return failure("This is too much for one link, which holds 1 MB.");
    }
    let address = AttrValue::from(browser::address(link));
    html! {
        <div class="row shared">
            <label class="labelled">
                <span>{label}</span>
                <input type="text" readonly=true value={address.clone()} />
            </label>
            {other_way}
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
    let (Some(Reply::Sheet(sheet)), Some(HandIn { name, work, .. })) =
        (asked.reply(), HandIn::of(link))
    else {
        return html! { <><Title text="Handed-in work" />{asked.excuse()}</> };
    };
    html! {
        <>
            <Title text={title(sheet).to_owned()} />
            <dl class="facts handed-in">
                <dt>{"Handed in by"}</dt><dd>{if name.is_empty() { "No name was given" } else { name.as_str() }}</dd>
                <dt>{"Worksheet code"}</dt><dd><code>{&sheet.code}</code></dd>
            </dl>
            <p>
                {"The link holds only moves. The engine has just judged them again. "}
                <a href={link_to(WORKSHEET, &link.problem).fragment()}>{"Open the worksheet itself"}</a>
            </p>
            <SheetBody sheet={sheet.clone()} player={Player::HandedIn(work)} />
        </>
    }
}
