//! A link's records as letters and digits, which Markdown, mail and chat all leave alone.
//!
//! Both versions are Base64 of a zlib stream. The stream says where it ends and has a checksum, so
//! reading can forgive much: whatever opens is what was packed.

use super::{BadLink, LIMIT};
use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

pub const VERSION: u32 = 2;

const BASE64: GeneralPurpose =
    GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

/// How version 2 spells Base64's two signs, and the letter that it takes for the purpose.
const SPELLINGS: [(&str, &str); 3] = [("Z", "Z0"), ("-", "Z1"), ("_", "Z2")];

/// What may have been taken for punctuation at the end of a link of version 1.
const DROPPED_ENDS: [&str; 7] = ["", "_", "-", "__", "_-", "-_", "--"];

pub fn packed(records: &str) -> String {
    SPELLINGS.iter().fold(in_base64(records), |text, (sign, spelt)| text.replace(sign, spelt))
}

pub fn in_base64(records: &str) -> String {
    BASE64.encode(compress_to_vec_zlib(records.as_bytes(), 6))
}

pub fn unpacked(version: u32, packed: &str) -> Result<String, BadLink> {
    let mut text = percent_decode_str(packed).decode_utf8_lossy().into_owned();
    text.retain(|it| it.is_ascii_alphanumeric() || version == 1 && "-_".contains(it));
    match version {
        0 => Err(BadLink::Damaged),
        1 => (DROPPED_ENDS.iter().map(|end| from_base64(&format!("{text}{end}"))))
            .find(|outcome| *outcome != Err(BadLink::Damaged))
            .unwrap_or(Err(BadLink::Damaged)),
        VERSION => {
            let spellings = SPELLINGS.iter().rev();
            from_base64(&spellings.fold(text, |text, (sign, spelt)| text.replace(spelt, sign)))
        }
        _ => Err(BadLink::Newer),
    }
}

fn from_base64(text: &str) -> Result<String, BadLink> {
    // A last character on its own holds no whole byte.
    let whole = text.len() - usize::from(text.len() % 4 == 1);
    let stream = BASE64.decode(&text[..whole]).map_err(|_| BadLink::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&stream, LIMIT) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| BadLink::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(BadLink::Oversized),
        Err(_) => Err(BadLink::Damaged),
    }
}
