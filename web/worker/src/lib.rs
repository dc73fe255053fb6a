//! Rippler's engine as WebAssembly: for the page's worker, the site's build and the npm package.

use js_sys::Function;
use rippler_core::{Answer, Options, classroom, display};
use rippler_view::Request;
use rippler_view::worker::{Call, Example, Opening, Reply};
use serde_wasm_bindgen::{from_value, to_value};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// The worker's first message.
#[wasm_bindgen]
pub fn ready() -> Result<JsValue, JsError> {
    Ok(to_value(&Reply::Ready)?)
}

/// Answers the page's call. The reply, and any reports of progress before it, go to `post`.
///
/// `worker.ts` calls this export without its binding, so it takes only JavaScript's own values and
/// returns nothing.
#[wasm_bindgen]
pub fn respond(call: JsValue, post: Function) {
    let post = Rc::new(move |reply: Reply| {
        let reply = to_value(&reply).expect_throw("a reply can be written");
        post.call1(&JsValue::NULL, &reply).expect_throw("a reply can be posted");
    });
    let report = post.clone();
    let progress = Rc::new(move |activity: &str| report(Reply::Progress(activity.into())));
    post(match from_value(call).expect_throw("the page's call can be read") {
        Call::Outline(problem) => Reply::Outline(display::outline(&problem)),
        Call::Explore(request) => {
            Reply::Explore(display::explore(&request, &Options::default(), Some(progress)))
        }
        Call::Read(file) => Reply::Read(display::read(&file)),
        Call::Classroom(call) => Reply::Classroom(classroom::respond(call)),
    });
}

/// What `rippler --json` prints.
#[wasm_bindgen]
pub fn answer(problem: &str, budget: Option<f64>, limit: Option<f64>) -> String {
    let mut options = Options::default();
    options.budget = budget.map_or(options.budget, |budget| budget as u64);
    options.limit = limit.map_or(options.limit, |limit| limit as usize);
    rippler_core::answer(problem, &options).to_string()
}

/// As JSON, the problem in a file, or else the answer that tells its mistake.
#[wasm_bindgen]
pub fn read(file: &[u8]) -> String {
    match rippler_core::read(file) {
        Ok(problem) => serde_json::Value::from(problem).to_string(),
        Err(mistake) => Answer::from(mistake).to_string(),
    }
}

/// The text of `opening.json`.
#[wasm_bindgen]
pub fn opening(problem: String) -> Result<String, JsError> {
    let (outline, view) = outline_and_view(&problem, &Options::default())?;
    Ok(serde_json::to_string(&Opening { problem, outline, view })?)
}

/// One entry of `gallery.json`.
#[wasm_bindgen]
pub fn example(group: String, problem: String) -> Result<String, JsError> {
    // Only the title and notes are wanted, not the answer.
    let mut options = Options::default();
    options.budget = 0;
    let (outline, view) = outline_and_view(&problem, &options)?;
    let title = view.title.ok_or_else(|| JsError::new("an example needs a title"))?;
    let formula = outline.terms.into_iter().next().unwrap_or_default();
    Ok(serde_json::to_string(&Example { group, title, notes: view.notes, formula, problem })?)
}

fn outline_and_view(
    problem: &str,
    options: &Options,
) -> Result<(rippler_view::Outline, rippler_view::View), JsError> {
    let request = Request { problem: problem.into(), ..Request::default() };
    display::outline(problem)
        .and_then(|outline| Ok((outline, display::explore(&request, options, None)?)))
        .map_err(|mistake| JsError::new(&format!("line {}: {}", mistake.line, mistake.message)))
}
