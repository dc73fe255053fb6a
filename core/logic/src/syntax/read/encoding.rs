//! Turns a file's bytes into text.

use super::{Parsed, Span};
use crate::syntax::MAX_BYTES;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rippler_view::Mistake;

/// Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String, Mistake> {
    check_length(bytes.len()).map_err(|fault| fault.locate(""))?;
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    match text.find('\u{fffd}').filter(|_| damaged) {
        None => Ok(text.into_owned()),
        Some(at) => {
            let message = format!("the file is not valid {}; save it as UTF-8", encoding.name());
            let span = Span { start: at as u32, end: at as u32 };
            span.fault(message).map_err(|fault| fault.locate(&text))
        }
    }
}

/// Most of a problem is ASCII, so UTF-16 shows as a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(256)];
    let mostly_zero = |first: usize| {
        sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > sample.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

pub(super) fn check_length(bytes: usize) -> Parsed<()> {
    if bytes > MAX_BYTES {
        let message = format!("the problem is longer than the limit of {} MB", MAX_BYTES >> 20);
        return Span::default().fault(message);
    }
    Ok(())
}
