//! The texts in a file: the file itself, or those in a course system's ZIP or an office document.

use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive};

/// The most bytes of a file, and of all that is unpacked from it.
pub const LARGEST: usize = 64 << 20;

/// An archive may hold documents, which are archives too.
const DEEPEST: usize = 3;

/// An archive with one of these in it is a single document, such as a `.docx`, `.xlsx` or `.odt`.
const DOCUMENT_PARTS: [&str; 2] = ["[Content_Types].xml", "mimetype"];

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub file: String,
    /// `None` if it could not be unpacked.
    pub contents: Option<String>,
}

pub fn texts(file: &str, bytes: &[u8]) -> Vec<Text> {
    texts_within(file, bytes, DEEPEST, &mut { LARGEST })
}

fn texts_within(file: &str, bytes: &[u8], depth: usize, room: &mut usize) -> Vec<Text> {
    let whole = |contents| vec![Text { file: file.into(), contents }];
    if !bytes.starts_with(b"PK\x03\x04") {
        return whole(Some(decoded(bytes)));
    }
    let Some(members) = (depth > 0).then(|| members(bytes, room)).flatten() else {
        return whole(None);
    };
    if members.iter().any(|(path, _)| DOCUMENT_PARTS.contains(&path.as_str())) {
        // A document's parts have no lines that a reader would know.
        let parts = members.iter().filter_map(|(_, bytes)| bytes.as_deref()).map(decoded);
        return whole(Some(parts.collect::<Vec<_>>().join(" ").replace('\n', " ")));
    }
    let texts = |(path, bytes): (String, Option<Vec<u8>>)| match bytes {
        Some(bytes) => texts_within(&path, &bytes, depth - 1, room),
        None => vec![Text { file: path, contents: None }],
    };
    members.into_iter().flat_map(texts).collect()
}

/// The path of each file in an archive, with its bytes if they can be unpacked in the room left.
fn members(bytes: &[u8], room: &mut usize) -> Option<Vec<(String, Option<Vec<u8>>)>> {
    let archive = ZipArchive::from_slice(bytes).ok()?;
    let (mut entries, mut members) = (archive.entries(), Vec::new());
    while let Some(entry) = entries.next_entry().ok()? {
        let path = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
        if entry.is_dir() || path.starts_with("__MACOSX/") {
            continue;
        }
        let unpacked = archive.get_entry(entry.wayfinder()).ok().and_then(|stored| {
            let packed = stored.data();
            match entry.compression_method() {
                CompressionMethod::Store => (packed.len() <= *room).then(|| packed.to_vec()),
                CompressionMethod::Deflate => decompress_to_vec_with_limit(packed, *room).ok(),
                _ => None,
            }
        });
        *room -= unpacked.as_ref().map_or(0, Vec::len);
        members.push((path, unpacked));
    }
    Some(members)
}

/// Spreadsheets and Notepad save "Unicode text" as UTF-16.
fn decoded(bytes: &[u8]) -> String {
    let utf_16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf_16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf_16(rest, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}
