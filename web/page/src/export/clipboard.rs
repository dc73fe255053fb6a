//! Copies a picture, for which `web_sys` has no stable binding.

use crate::services::browser::window;
use js_sys::{Array, Function, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{Blob, BlobPropertyBag};

const PNG: &str = "image/png";

fn blob(bytes: &[u8]) -> Result<JsValue, JsValue> {
    let (options, parts) = (BlobPropertyBag::new(), Array::of1(&Uint8Array::from(bytes)));
    options.set_type(PNG);
    Blob::new_with_u8_array_sequence_and_options(&parts, &options).map(Into::into)
}

/// Safari allows the write only during the click, so it is promised a `file` that is not yet made.
pub async fn copy_png(file: impl Future<Output = Option<Vec<u8>>> + 'static) -> Option<()> {
    let function = |owner: &JsValue, name: &str| {
        Reflect::get(owner, &name.into()).ok()?.dyn_into::<Function>().ok()
    };
    let clipboard = window().navigator().clipboard();
    let (write, item) = (function(&clipboard, "write")?, function(&window(), "ClipboardItem")?);
    let contents = Object::new();
    let promised = future_to_promise(async { blob(&file.await.ok_or(JsValue::NULL)?) });
    Reflect::set(&contents, &PNG.into(), &promised).ok()?;
    let item = Reflect::construct(&item, &Array::of1(&contents)).ok()?;
    let written: Promise = write.call1(&clipboard, &Array::of1(&item)).ok()?.dyn_into().ok()?;
    JsFuture::from(written).await.ok().map(drop)
}
