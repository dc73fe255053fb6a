//! Local storage, which may be blocked or full. The page works without it.

use super::browser::window;
use js_sys::{Function, Promise, Reflect};
use rippler_view::question::Shape;
use std::sync::Once;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;
use yew::{Html, html};

/// The last problem typed. These keys, and what they hold, keep their meaning for good.
pub const DRAFT: &str = "rippler.1.draft";
/// `light` or `dark`; `boot.ts` reads it too.
pub const THEME: &str = "rippler.1.theme";
/// Present once the introduction has been dismissed.
pub const INTRODUCED: &str = "rippler.1.introduced";

/// The last problem typed with this kind of question.
pub fn draft_of(kind: &Shape) -> String {
    format!("{DRAFT}.{}", kind.keyword)
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn load(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Says whether the value was stored.
pub fn save(key: &str, value: &str) -> bool {
    storage().is_some_and(|it| it.set_item(key, value).is_ok())
}

pub fn remove(key: &str) {
    _ = storage().map(|it| it.remove_item(key));
}

pub fn keys() -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
}

fn property(of: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(of, &name.into()).ok()
}

/// Apple's engine, which browsers on an iPhone or iPad share, empties the storage of a site that
/// has not been visited for seven days.
fn expires() -> bool {
    property(&window().navigator(), "vendor").is_some_and(|name| name == "Apple Computer, Inc.")
}

/// Asks to be spared that. Others are not asked: Firefox would put the question to the reader.
pub fn ask_to_keep() {
    static ASKED: Once = Once::new();
    let ask = || -> Option<Promise> {
        let manager = property(&window().navigator(), "storage").filter(|_| expires())?;
        let persist: Function = property(&manager, "persist")?.dyn_into().ok()?;
        persist.call0(&manager).ok()?.dyn_into().ok()
    };
    ASKED.call_once(|| {
        if let Some(answer) = ask() {
            spawn_local(async { _ = JsFuture::from(answer).await });
        }
    });
}

/// Shown whatever the answer was, since no answer is a promise.
pub fn expiry_warning(what: &str) -> Html {
    html! {
        if expires() {
            <p class="notice warning expiry">
                {format!("This browser may delete {what} after seven days without a visit. Save a copy as a file.")}
            </p>
        }
    }
}
