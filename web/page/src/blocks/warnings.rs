//! What must be read before an answer's headline, with a button for each other reading.

use rippler_view::Warning;
use yew::prelude::*;

/// `on_mended` gets the text that a pressed button makes of `problem`. Without it there are none.
pub fn warnings(all: &[Warning], problem: &str, on_mended: Option<Callback<String>>) -> Html {
    let problem: std::rc::Rc<str> = problem.into();
    let one = |Warning { message, mend }: &Warning| {
        let button = mend.clone().zip(on_mended.clone()).map(|(mend, on_mended)| {
            let (label, problem) = (with_code(&mend.label), problem.clone());
            let onclick =
                move |_| mend.apply(&problem).into_iter().for_each(|it| on_mended.emit(it));
            html! { <button type="button" {onclick}>{label}</button> }
        });
        html! { <li class="notice warning"><span>{with_code(message)}</span>{button}</li> }
    };
    html! {
        if !all.is_empty() {
            <ul class="warnings" aria-label="Warnings" aria-live="polite">{for all.iter().map(one)}</ul>
        }
    }
}

/// A message, which quotes notation between backticks.
pub fn with_code(message: &str) -> Html {
    let piece = |(index, text): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{text}</code> }
        } else {
            text.into()
        }
    };
    message.split('`').enumerate().map(piece).collect()
}
