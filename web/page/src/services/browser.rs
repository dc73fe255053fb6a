//! The browser's interfaces, with their failures made plain.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use rippler_view::link::Link;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Document, Element, Event, File, FileList, HtmlAnchorElement,
    HtmlElement, Response, ScrollIntoViewOptions, ScrollLogicalPosition, Url, Window,
};

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// The whole address of a link.
pub fn address(link: &Link) -> String {
    let here = window().location().href().unwrap_or_default();
    here.split('#').next().unwrap_or_default().to_owned() + &link.fragment()
}

/// One of the site's files.
pub async fn fetch_text(path: &str) -> Option<String> {
    let response = JsFuture::from(window().fetch_with_str(path)).await.ok()?;
    let response = Some(response.unchecked_into::<Response>()).filter(Response::ok)?;
    JsFuture::from(response.text().ok()?).await.ok()?.as_string()
}

pub async fn fetch_bytes(path: &str) -> Option<Vec<u8>> {
    let response = JsFuture::from(window().fetch_with_str(path)).await.ok()?;
    let response = Some(response.unchecked_into::<Response>()).filter(Response::ok)?;
    Some(Uint8Array::new(&JsFuture::from(response.array_buffer().ok()?).await.ok()?).to_vec())
}

pub async fn fetch_json<T: DeserializeOwned>(path: &str) -> Option<T> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(&fetch_text(path).await?).ok()?).ok()
}

/// Offers a file to be saved.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let offer = || -> Result<(), JsValue> {
        let options = BlobPropertyBag::new();
        options.set_type(media_type);
        let parts = Array::of1(&Uint8Array::from(bytes));
        let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
        let url = Url::create_object_url_with_blob(&blob)?;
        let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
        Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
        Ok(())
    };
    if let Err(error) = offer() {
        web_sys::console::error_1(&error);
    }
}

/// Whether the text reached the clipboard, which pages served without HTTPS do not have.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub fn listed(files: Option<FileList>) -> Vec<File> {
    files
        .iter()
        .flat_map(|files| (0..files.length()).filter_map(|index| files.get(index)))
        .collect()
}

pub async fn file_bytes(file: File) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(file.array_buffer()).await.ok()?).to_vec())
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|media| media.matches())
}

/// The class of what is laid out before it is shown.
pub const AHEAD: &str = "ahead";

pub fn is_ahead(element: &Element) -> bool {
    matches!(element.closest(&format!(".{AHEAD}")), Ok(Some(_)))
}

/// Runs `work` just before the next frame is painted.
pub fn before_paint(work: impl FnOnce() + 'static) {
    _ = window().request_animation_frame(Closure::once_into_js(work).unchecked_ref());
}

/// Resolves once a frame has been painted, with the fonts that it needs.
pub async fn painted() {
    let (done, frame) = futures_channel::oneshot::channel();
    before_paint(move || _ = Timeout::new(0, move || _ = done.send(())).forget());
    _ = frame.await;
    if let Ok(fonts) = document().fonts().ready() {
        _ = JsFuture::from(fonts).await;
    }
}

pub fn find(scope: &Element, selector: &str) -> Option<HtmlElement> {
    scope.query_selector(selector).ok()?.map(JsCast::unchecked_into)
}

pub fn find_all(scope: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = scope.query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.get(index)).map(JsCast::unchecked_into).collect()
}

/// Scrolls no further than it takes to show an element.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// The `html` element.
pub fn root() -> Element {
    document().document_element().expect("a document has a root")
}

/// The nearest element that holds the event's target and matches the selector.
pub fn around(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// What is in the input, text area or menu at which an event happened.
pub fn value_of(event: &Event) -> String {
    let value = |target: web_sys::EventTarget| js_sys::Reflect::get(&target, &"value".into()).ok();
    event.target().and_then(value).and_then(|value| value.as_string()).unwrap_or_default()
}
