//! A picture as a PNG file that holds its permalink.

use super::trace::Picture;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

/// Pixels to a CSS pixel: enough for a slide or for print.
const DENSITY: f64 = 3.0;
/// The largest canvas that every browser can make.
const LONGEST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 16_000_000.0;
/// The signature and the header chunk, which must come first.
const HEADER_LENGTH: usize = 33;

pub async fn file(picture: &Picture, permalink: &str) -> Option<Vec<u8>> {
    let image = HtmlImageElement::new().ok()?;
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&picture.svg)));
    JsFuture::from(image.decode()).await.ok()?;
    let Picture { width, height, .. } = picture;
    let scale = DENSITY.min(LONGEST_SIDE / width.max(*height));
    let scale = scale.min((MOST_PIXELS / (width * height)).sqrt());
    let (width, height) = ((width * scale).floor(), (height * scale).floor());
    let canvas = web_sys::window()?.document()?.create_element("canvas").ok()?;
    let canvas: HtmlCanvasElement = canvas.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context
        .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
        .ok()?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if canvas.to_blob(&resolve).is_err() {
            let _ = reject.call0(&canvas);
        }
    });
    let blob: Blob = JsFuture::from(encoded).await.ok()?.dyn_into().ok()?;
    let bytes = Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec();
    let (header, rest) = bytes.split_at_checked(HEADER_LENGTH)?;
    Some([header, &text_chunk("Source", permalink), rest].concat())
}

fn text_chunk(keyword: &str, text: &str) -> Vec<u8> {
    let body = format!("tEXt{keyword}\0{text}").into_bytes();
    let length = (body.len() - "tEXt".len()) as u32;
    [&length.to_be_bytes(), body.as_slice(), &crc32(&body).to_be_bytes()].concat()
}

/// A bit at a time: a library's tables would add kilobytes to the page for one short chunk.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}
