//! Takes an answer, or a part of it, out of the page. Every export carries the permalink.

mod beamer;
mod chooser;
mod clipboard;
mod excerpt;
mod figure;
mod font;
mod latex;
mod paper;
mod png;
mod script;
mod trace;

use crate::controls::CopyButton;
use crate::services::browser;
use chooser::Preview;
use excerpt::Selection;
use gloo_events::EventListener;
use paper::Paper;
use rippler_view::link::{Display, Link};
use rippler_view::{Request, View};
use script::Script;
use std::cell::RefCell;
use std::rc::Rc;
use trace::{Caption, Picture, escaped};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Latex,
    Beamer,
    Svg,
    Png,
    Handout,
}

const FORMATS: [(Format, &str, &str); 5] = [
    (Format::Latex, "LaTeX", "A document for pdflatex, with the coloured boxes."),
    (Format::Beamer, "Beamer", "Slides that build up, one reveal to an overlay."),
    (Format::Svg, "SVG", "A drawing that needs no fonts."),
    (Format::Png, "PNG", "A picture for a slide."),
    (Format::Handout, "Print", "A handout, with a QR code of the link."),
];

const NOT_MADE: &str = "The browser could not make this export.";
const NOT_COPIED: &str = "The browser did not allow the copy. Save the file instead.";

/// What is to be exported, in whichever format.
#[derive(Clone)]
struct Job {
    view: Rc<View>,
    selection: Selection,
    script: Rc<Script>,
    title: String,
    permalink: String,
}

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub link: Link,
    /// What `view` answers: an earlier problem, if that of `link` has a mistake in it.
    pub request: Request,
    pub view: Rc<View>,
}

#[component]
pub fn Export(ExportProps { link, request, view }: &ExportProps) -> Html {
    let (selection, message) = (use_state(|| Selection::WHOLE), use_state(|| ""));
    let script = Rc::new(selection.script(view));
    let title = view.title.clone().unwrap_or(view.question.clone());
    let (name, file) = (file_name(&title, "rip"), problem_file(link));
    let link = match request {
        _ if request.problem == link.problem => Link { display: Display::Page, ..link.clone() },
        Request { problem, choices } => Link { choices: choices.clone(), ..Link::to(problem) },
    };
    let job = Job {
        view: view.clone(),
        selection: *selection,
        script: script.clone(),
        title: title.clone(),
        permalink: permalink(&link),
    };
    let start = |format, is_copy| {
        let (job, say) = (job.clone(), message.setter());
        move |_| {
            let (job, say) = (job.clone(), say.clone());
            say.set("Working…");
            spawn_local(async move {
                say.set(match is_copy {
                    true => job.copy(format).await.map_or(NOT_COPIED, |()| "Copied."),
                    false => job.save(format).await.map_or(NOT_MADE, |()| "Done."),
                });
            });
        }
    };
    let format = |(format, label, purpose): (Format, &'static str, &'static str)| {
        html! {
            <li>
                <button type="button" onclick={start(format, false)}>{label}</button>
                <span>{purpose}</span>
                if format != Format::Handout {
                    <button type="button" aria-label={format!("Copy {label}")} onclick={start(format, true)}>{"Copy"}</button>
                }
            </li>
        }
    };
    let (chosen, choose) = (*selection, Callback::from(move |it| selection.set(it)));
    let save = move |_| browser::download(&name, "text/plain", file.as_bytes());
    let embed = AttrValue::from(iframe(&link, &title));
    html! {
        <div class="export blocks">
            {chooser::draw(view, chosen, &choose)}
            <Preview {script} />
            <ul class="formats">
                {for FORMATS.map(format)}
                <li><button type="button" onclick={save}>{"Save .rip"}</button><span>{"The problem, as text."}</span></li>
            </ul>
            <p role="status">{*message}</p>
            <div class="row">
                <span>{"Copied LaTeX and frames need these in your preamble, once:"}</span>
                <CopyButton label="Copy the packages and definitions" text={latex::DEFINITIONS} />
            </div>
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

/// The site's own address, if the problem is too large for a link.
fn permalink(link: &Link) -> String {
    if link.is_oversized() { browser::address(&Link::default()) } else { browser::address(link) }
}

impl Job {
    async fn picture(&self) -> Option<Picture> {
        let Job { script, title, permalink, .. } = self;
        let paper = Paper::new(script, "picture")?;
        paper.settle().await?;
        trace::picture(&paper.0, &Caption { title, description: &script.speech(), permalink }).await
    }

    async fn png(self) -> Option<Vec<u8>> {
        png::file(&self.picture().await?, &self.permalink).await
    }

    async fn save(&self, format: Format) -> Option<()> {
        const TEX: &str = "application/x-tex";
        let Job { view, selection, script, title, permalink } = self;
        let (extension, media_type, bytes) = match format {
            Format::Latex => ("tex", TEX, latex::document(script, permalink).into()),
            Format::Beamer => {
                ("slides.tex", TEX, beamer::document(&selection.frames(view), permalink).into())
            }
            Format::Svg => ("svg", "image/svg+xml", self.picture().await?.svg.into()),
            Format::Png => ("png", "image/png", self.clone().png().await?),
            Format::Handout => return print(script, permalink).await,
        };
        browser::download(&file_name(title, extension), media_type, &bytes);
        Some(())
    }

    /// LaTeX is copied to go into another document, so without one around it.
    async fn copy(&self, format: Format) -> Option<()> {
        let text = match format {
            Format::Latex => latex::body(&self.script, &self.permalink),
            Format::Beamer => beamer::body(&self.selection.frames(&self.view), &self.permalink),
            Format::Svg => self.picture().await?.svg,
            Format::Png | Format::Handout => return clipboard::copy_png(self.clone().png()).await,
        };
        browser::copy(&text).await.then_some(())
    }
}

/// While a handout is in the document, the style sheet prints nothing else.
async fn print(script: &Script, permalink: &str) -> Option<()> {
    thread_local!(static PRINTING: RefCell<Option<EventListener>> = const { RefCell::new(None) });
    let paper = Paper::new(script, "handout")?;
    paper.sign(permalink)?;
    paper.settle().await?;
    // Some browsers return from `print` before they have printed.
    let finish = |_: &Event| {
        drop(paper);
        _ = browser::root().class_list().remove_1("printing");
    };
    PRINTING.set(Some(EventListener::once(&browser::window(), "afterprint", finish)));
    browser::root().class_list().add_1("printing").ok()?;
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
