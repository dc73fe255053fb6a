//! Takes an answer, or one term of it, out of the page. Every export carries the permalink.

mod font;
mod latex;
mod paper;
mod png;
mod script;
mod trace;

use crate::controls::CopyButton;
use crate::services::browser::{self, value_of};
use crate::typeset::display;
use gloo_events::EventListener;
use paper::Paper;
use rippler_view::link::{Display, Link};
use rippler_view::{Formula, Request, View};
use script::Script;
use std::cell::RefCell;
use std::rc::Rc;
use trace::{Caption, escaped};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// The menu of terms shows this many characters of each.
const LONGEST_LABEL: usize = 70;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Latex,
    Svg,
    Png,
    Handout,
}

const FORMATS: [(Format, &str, &str); 4] = [
    (Format::Latex, "LaTeX", "A document for pdflatex, with the coloured boxes."),
    (Format::Svg, "SVG", "A drawing that needs no fonts."),
    (Format::Png, "PNG", "A picture for a slide."),
    (Format::Handout, "Print", "A handout, with a QR code of the link."),
];

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub link: Link,
    /// What `view` answers: an earlier problem, if that of `link` has a mistake in it.
    pub request: Request,
    pub view: Rc<View>,
}

#[component]
pub fn Export(ExportProps { link, request, view }: &ExportProps) -> Html {
    let (term, reasons) = (use_state(|| None::<usize>), use_state(|| false));
    let message = use_state(|| "");
    let whole = Script::of_view(view, *reasons);
    let terms = whole.terms();
    let chosen = term.and_then(|number| terms.get(number));
    let script = Rc::new(chosen.map_or(whole, Script::of_term));
    let title = view.title.clone().unwrap_or(view.question.clone());
    let (name, file) = (file_name(&title, "rip"), problem_file(link));
    let link = match request {
        _ if request.problem == link.problem => Link { display: Display::Page, ..link.clone() },
        Request { problem, choices } => Link { choices: choices.clone(), ..Link::to(problem) },
    };
    let format = |(format, label, purpose): (Format, &'static str, &'static str)| {
        let (script, title, link) = (script.clone(), title.clone(), link.clone());
        let say = message.setter();
        let onclick = move |_| {
            let (script, title, link, say) =
                (script.clone(), title.clone(), link.clone(), say.clone());
            say.set("Working…");
            spawn_local(async move {
                let done = export(format, &script, &title, &link).await;
                say.set(done.map_or("The browser could not make this export.", |()| "Done."));
            });
        };
        html! { <li><button type="button" {onclick}>{label}</button><span>{purpose}</span></li> }
    };
    let (choose, explain, explained) = (term.setter(), reasons.setter(), *reasons);
    let save = move |_| browser::download(&name, "text/plain", file.as_bytes());
    let embed = AttrValue::from(iframe(&link, &title));
    html! {
        <div class="export blocks">
            <label class="labelled">
                <span>{"What to export"}</span>
                <select onchange={move |event: Event| choose.set(value_of(&event).parse().ok())}>
                    <option value="" selected={chosen.is_none()}>{"The whole answer"}</option>
                    {for terms.iter().enumerate().map(|(number, one)| option(number, one, *term))}
                </select>
            </label>
            if let Some(formula) = chosen {
                {display(formula)}
            } else {
                <label>
                    <input type="checkbox" checked={explained} onchange={move |_| explain.set(!explained)} />
                    {" With the reasons for each step"}
                </label>
            }
            <ul class="formats">
                {for FORMATS.map(format)}
                <li><button type="button" onclick={save}>{"Save .rip"}</button><span>{"The problem, as text."}</span></li>
            </ul>
            <p role="status">{*message}</p>
            if link.is_oversized() {
                <p class="notice warning">{"This problem is too large for a link, so its exports carry none."}</p>
            } else {
                <label class="labelled">
                    <span>{"To embed the live answer in a web page"}</span>
                    <textarea readonly=true rows="3" value={embed.clone()} />
                </label>
                <CopyButton label="Copy the embed code" text={embed} />
            }
        </div>
    }
}

fn option(number: usize, formula: &Formula, chosen: Option<usize>) -> Html {
    let mut label: String = formula.text.chars().take(LONGEST_LABEL).collect();
    label.extend((label.len() < formula.text.len()).then_some('…'));
    html! { <option value={number.to_string()} selected={chosen == Some(number)}>{label}</option> }
}

/// The site's own address, if the problem is too large for a link.
fn permalink(link: &Link) -> String {
    if link.is_oversized() { browser::address(&Link::default()) } else { browser::address(link) }
}

async fn export(format: Format, script: &Script, title: &str, link: &Link) -> Option<()> {
    let permalink = &permalink(link);
    let picture = async || {
        let paper = Paper::new(script, "picture")?;
        paper.settle().await?;
        trace::picture(&paper.0, &Caption { title, description: &script.speech(), permalink }).await
    };
    let (extension, media_type, bytes) = match format {
        Format::Latex => {
            ("tex", "application/x-tex", latex::document(script, permalink).into_bytes())
        }
        Format::Svg => ("svg", "image/svg+xml", picture().await?.svg.into_bytes()),
        Format::Png => ("png", "image/png", png::file(&picture().await?, permalink).await?),
        Format::Handout => return print(script, permalink).await,
    };
    browser::download(&file_name(title, extension), media_type, &bytes);
    Some(())
}

/// While a handout is in the document, the style sheet prints nothing else.
async fn print(script: &Script, permalink: &str) -> Option<()> {
    thread_local!(static PRINTING: RefCell<Option<EventListener>> = const { RefCell::new(None) });
    let paper = Paper::new(script, "handout")?;
    paper.sign(permalink)?;
    paper.settle().await?;
    // Some browsers return from `print` before they have printed.
    PRINTING.set(Some(EventListener::once(&browser::window(), "afterprint", |_| drop(paper))));
    browser::window().print().ok()
}

/// The problem, under a comment that holds its permalink and replaces any earlier one.
fn problem_file(link: &Link) -> String {
    const COMMENT: &str = "# Permalink: ";
    let earlier = link.problem.strip_prefix(COMMENT).and_then(|rest| rest.split_once('\n'));
    let problem = earlier.map_or(link.problem.as_str(), |(_, problem)| problem);
    let permalink = permalink(&Link { problem: problem.into(), ..link.clone() });
    format!("{COMMENT}{permalink}\n{}\n", problem.trim_end())
}

fn iframe(link: &Link, title: &str) -> String {
    let address = escaped(&permalink(&Link { display: Display::Embedded, ..link.clone() }));
    format!(
        "<iframe src=\"{address}\" title=\"Rippler: {}\" width=\"100%\" height=\"560\" \
         style=\"border: 0\" loading=\"lazy\"></iframe>",
        escaped(title)
    )
}

/// A name that is safe on every file system.
pub fn file_name(title: &str, extension: &str) -> String {
    let words = title.split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    stem.truncate(60);
    format!("{}.{extension}", if stem.is_empty() { "rippler" } else { &stem }).to_ascii_lowercase()
}
