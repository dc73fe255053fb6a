use super::*;

/// Links of version 1 must open for good: never change this.
const FROZEN: &str = "#1.eJwVxrENwyAQRuGeKa6xBI0FWC7_IlJ2cE3IRbZEDIFz4tEyRWaK3bzvNaDUEGWJrF7A1pjWIJ291KWUxNT072sINHZ-JMmfUO-0q4jQDdcbJkeTVwXPIHHGo-ZVdNNzTqx3Y4xK8H1yvcWgNjjYox5OvSGVGae8y2mp3Hg99g8B4iy6";

/// The same, in version 2.
const FROZEN_2: &str = "#2.eJwVxrENwyAQRuGeKa6xBI0FWC7Z2IlJ2cE3IRbZ0EDIFz4tEyRWaK3bzvNaDUEGWJrF7A1pjWIJ291KWUxNT072sINHZ0Z1JMmfUOZ10q4jQDdcbJkeTVwXPIHHGoZ1Z0VdNNzTqx3Y4xK8H1yvcWgNjjYox5OvSGVGae8y2mp3Hg99g8B4iy6";

fn sample() -> Link {
    Link {
        screen: "practice".into(),
        problem: "use nat\nripple s(θ) = 5% toward x".into(),
        choices: [("a=b".into(), "W1 W2".into())].into(),
        pinned: [("match".into(), "front(s(hole(x)))".into())].into(),
        reading: Reading {
            steps: [("2.l1.0".into(), 3)].into(),
            unfolded: [("1".into(), false), ("2".into(), true)].into(),
            as_tree: true,
        },
        display: Display::Presentation,
        as_text: true,
    }
}

#[test]
fn a_link_of_version_1_opens() {
    assert_eq!(Link::parse(FROZEN), Ok(sample()));
}

#[test]
fn a_link_of_version_2_opens() {
    assert_eq!(Link::parse(FROZEN_2), Ok(sample()));
}

#[test]
fn a_new_link_holds_nothing_that_markdown_would_change() {
    for number in 0..500 {
        let link = Link::to(format!("solve x = {number}"));
        let fragment = link.fragment();
        assert!(fragment["#2.".len()..].bytes().all(|byte| byte.is_ascii_alphanumeric()));
        assert_eq!(Link::parse(&fragment), Ok(link));
    }
}

#[test]
fn a_link_survives_punctuation_and_mail() {
    for fragment in [FROZEN, FROZEN_2] {
        for after in [".", ").", ",", "!", "%22", "%3E", "**", "_", "”", ".Thanks", "%20Z"] {
            assert_eq!(Link::parse(&format!("{fragment}{after}")), Ok(sample()), "{after}");
        }
        for between in [" ", "%20", "\r\n> ", "=\n", "%0D%0A", "\u{200b}"] {
            let (start, rest) = fragment.split_at(72);
            assert_eq!(Link::parse(&format!("{start}{between}{rest}")), Ok(sample()));
        }
    }
    assert_eq!(Link::parse(&FROZEN.replace('_', "\\_")), Ok(sample()));
    assert_eq!(Link::parse("#lessons)."), Link::parse("#lessons"));
}

#[test]
fn a_link_of_version_1_opens_without_the_end_that_markdown_drops() {
    let mut mended = 0;
    for number in 0..3000 {
        let link = Link::to(format!("solve x^{} = {number}", "7".repeat(number % 40)));
        let packed = packing::in_base64(&link.records());
        let kept = packed.trim_end_matches(['_', '-']);
        mended += usize::from(kept != packed);
        assert_eq!(Link::parse(&format!("#1.{kept}.")), Ok(link));
    }
    assert!(mended > 5, "{mended}");
}

#[test]
fn a_link_may_be_written_by_hand() {
    assert_eq!(Link::parse("#q=solve%20x+1%3D%CE%B8"), Ok(Link::to("solve x+1=θ")));
    assert_eq!(Link::parse("#q=%FF"), Err(BadLink::Damaged));
    assert_eq!(Link::parse("#lessons").map(|link| link.screen), Ok("lessons".into()));
}

#[test]
fn any_text_survives() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = || -> String {
        let pieces = ["%", "%0A", "\n", "\r", "=", "%3D", "θ", " ", "#", "a", "\0"];
        (0..random.usize(..8)).map(|_| pieces[random.usize(..pieces.len())]).collect()
    };
    for _ in 0..100 {
        let link = Link { problem: text(), choices: [(text(), text())].into(), ..sample() };
        assert_eq!(Link::parse(&link.fragment()), Ok(link));
    }
}

#[test]
fn a_link_cut_short_is_damaged() {
    for length in 0..FROZEN.len() {
        assert_eq!(Link::parse(&FROZEN[..length]), Err(BadLink::Damaged), "{length}");
    }
}

#[test]
fn a_changed_character_never_opens_something_else() {
    for place in 0..FROZEN.len() {
        for other in ["A", "z", "_", "%", "θ"] {
            let changed = [&FROZEN[..place], other, &FROZEN[place + 1..]].concat();
            assert!(Link::parse(&changed).ok().is_none_or(|link| link == sample()), "{changed}");
        }
    }
}

#[test]
fn a_newer_link_is_told_from_a_damaged_one() {
    assert_eq!(Link::parse("#3.anything"), Err(BadLink::Newer));
    assert_eq!(Link::parse("#0.anything"), Err(BadLink::Damaged));
}

#[test]
fn what_is_not_oversized_opens() {
    let largest = Link::to("x".repeat(LIMIT - "q==\n".len()));
    assert!(!largest.is_oversized());
    assert!(Link::parse(&largest.fragment()) == Ok(largest));
    let larger = Link::to("x".repeat(LIMIT));
    assert!(larger.is_oversized());
    assert_eq!(Link::parse(&larger.fragment()).err(), Some(BadLink::Oversized));
}

#[test]
fn the_readers_choice_prevails_over_a_pinned_one() {
    let link = Link { choices: [("match".into(), "x".into())].into(), ..sample() };
    assert_eq!(link.request().choices["match"], "x");
}

#[test]
fn an_edit_keeps_only_the_switches_and_the_view() {
    let mut link = Link { as_text: true, ..Link::to("old") };
    link.choose(RULES_OFF.into(), "W1".into());
    link.choose("match".into(), "a".into());
    link.pinned.insert("moves".into(), "b".into());
    link.reading.steps.insert("0".into(), 2);
    let choices = [(RULES_OFF.into(), "W1".into())].into();
    assert_eq!(link.edited("new".into()), Link { choices, as_text: true, ..Link::to("new") });
}
