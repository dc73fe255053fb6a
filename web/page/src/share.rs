//! The permalink, to be copied or scanned.

use crate::controls::{CopyButton, Dialog};
use crate::services::browser;
use qrcodegen::{QrCode, QrCodeEcc};
use rippler_view::link::{Display, Link};
use std::fmt::Write;
use yew::prelude::*;

/// The blank border that a scanner needs, in modules.
const QUIET_ZONE: i32 = 4;

/// The most characters that any QR code holds, and that one of 117 modules a side does. A finer
/// one is hard to scan across a room.
const LONGEST_IN_A_CODE: usize = 2953;
const LONGEST_EASY_TO_SCAN: usize = 1273;

/// The address to hand to others, who should not find themselves in a presentation.
pub fn address(link: &Link) -> String {
    browser::address(&Link { display: Display::Page, ..link.clone() })
}

#[derive(Properties, PartialEq)]
pub struct ShareProps {
    pub link: Link,
}

#[component]
pub fn Share(ShareProps { link }: &ShareProps) -> Html {
    if link.is_oversized() {
        return html! {
            <Dialog title="Share">
                <p class="notice warning">{"This is too large for a link. Save it as a file instead."}</p>
            </Dialog>
        };
    }
    let address = address(link);
    let purpose = match link.screen.as_str() {
        "" => "This link opens the same problem, choices and step.",
        "sheet" => "This link opens the worksheet for a student to do.",
        _ => "This link opens the same page.",
    };
    html! {
        <Dialog title="Share">
            <div class="share blocks">
                <p>{purpose}{" It holds everything itself: nothing is sent to a server."}</p>
                <div class="row">
                    <input type="text" readonly=true aria-label="Link" value={address.clone()} />
                    <CopyButton label="Copy link" text={address.clone()} />
                </div>
                {qr_warning(&address)}
                {qr_code(&address)}
            </div>
        </Dialog>
    }
}

/// The side of an address's QR code, and the SVG path of its dark modules.
pub fn qr_path(address: &str) -> Option<(i32, String)> {
    let code = QrCode::encode_text(address, QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            _ = write!(path, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    Some((code.size() + 2 * QUIET_ZONE, path))
}

/// Says if an address makes a poor QR code, or none.
pub fn qr_warning(address: &str) -> Html {
    let length = address.len();
    let warning = if length > LONGEST_IN_A_CODE {
        format!(
            "This link is too long for a QR code: it has {length} characters, and a code holds \
             {LONGEST_IN_A_CODE}. Send the link or a file instead."
        )
    } else if length > LONGEST_EASY_TO_SCAN {
        "This link is long, so its QR code is dense and may not scan from the back of a room."
            .into()
    } else {
        return Html::default();
    };
    html! { <p class="notice warning">{warning}</p> }
}

fn qr_code(address: &str) -> Html {
    let Some((side, path)) = qr_path(address) else { return Html::default() };
    html! {
        <svg class="qr" role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")}>
            <path d={path} />
        </svg>
    }
}
