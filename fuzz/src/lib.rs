//! What must hold of each parser on any input. `cargo xtask fuzz` searches for an input that
//! breaks it, and the tests try a few thousand seeded ones.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use rippler_core::{Options, classroom, display};
use rippler_view::classroom::{Call, Reply};
use rippler_view::link::Link;
use rippler_view::{Mistake, Request};

/// A problem is refused at a place in it, or else is answered in both forms.
pub fn notation(input: &[u8]) {
    let Ok(problem) = display::read(input) else { return };
    if let Err(mistake) = display::outline(&problem) {
        return points_into(&problem, &mistake);
    }
    let answer = rippler_core::answer(&problem, &brief());
    assert_ne!(answer.status(), "error", "{answer}");
    assert!(answer.status() != "unknown" || answer.json()["message"].is_string(), "{answer}");
    display::explore(&Request { problem, ..Request::default() }, &brief(), None).unwrap();
}

/// A TIP file is refused at a place in it, or else becomes a problem that can be read.
pub fn tip(input: &[u8]) {
    let Some(text) = str::from_utf8(input).ok().filter(|text| !text.contains(['\0', '\u{feff}']))
    else {
        return;
    };
    match display::read(input) {
        Err(mistake) => points_into(text, &mistake),
        // It was not taken for TIP.
        Ok(problem) if problem.ends_with(text) => {}
        Ok(problem) => drop(display::outline(&problem).expect(&problem)),
    }
}

/// A link is refused, or else survives being made again, and the engine bears its choices.
pub fn link(input: &[u8]) {
    // Random damage would never get past the checksum, so the input is also tried as the records.
    let packed =
        BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(input, 0));
    for fragment in [String::from_utf8_lossy(input).into_owned(), format!("#1.{packed}")] {
        let Ok(link) = Link::parse(&fragment) else { continue };
        assert_eq!(Link::parse(&link.fragment()).as_ref(), Ok(&link));
        if let Err(mistake) = display::explore(&link.request(), &brief(), None) {
            points_into(&link.problem, &mistake);
        }
    }
}

/// A lesson is refused at a place in it, or else is read.
pub fn lesson(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    match classroom::respond(Call::Read(text.to_string())) {
        Reply::Mistake(mistake) => points_into(&text, &mistake),
        reply => assert!(matches!(reply, Reply::Sheet(_)), "{reply:?}"),
    }
}

fn brief() -> Options {
    let mut options = Options::default();
    (options.budget, options.limit) = (20_000, 5);
    options
}

fn points_into(text: &str, mistake: &Mistake) {
    let lines = 1 + text.matches(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).count();
    assert!(!mistake.message.is_empty());
    assert!((1..=lines).contains(&mistake.line), "{mistake:?}");
    assert!((1..=text.chars().count() + 1).contains(&mistake.column), "{mistake:?}");
}
