use super::{judge, read, request};
use crate::classroom::respond;
use rippler_view::classroom::{Call, Exercise, Part, Reply, Span, Work};
use rippler_view::{Request, Tone};

pub fn file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn text_is_read_as_a_small_markdown() {
    let sheet =
        read("# T\r\n\r\nA *b* `c` $x + 1$,\r\n2 * 3 and \\$4.\r\n- one\r\n- two\r\n## H\r\n$$x$$")
            .unwrap();
    let [Part::Paragraph(spans), Part::List(items), Part::Heading(_), Part::Display(_)] =
        &sheet.parts[..]
    else {
        panic!("{sheet:?}")
    };
    assert_eq!((sheet.title.as_str(), items.len()), ("T", 2));
    assert_eq!(spans[1], Span::Emphasis("b".into()));
    assert_eq!(spans[3], Span::Code("c".into()));
    assert!(matches!(&spans[5], Span::Math(formula) if formula.text == "x + 1"));
    assert_eq!(spans[6], Span::Text(", 2 * 3 and $4.".into()));
}

#[test]
fn a_mistake_is_placed_in_the_sheet() {
    for (text, line, message) in [
        ("a\n\n```ripple\nmatch a against a", 3, "close this block"),
        ("```riple\n```", 1, "after ```"),
        ("```ripple\nmatch a against a\n```", 1, "needs a ripple question"),
        ("```theory\nuse nat\n```\n\n```example\ntitle t\nmatch f(a against a\n```", 7, ""),
        ("```theory\nuse gnat\n```", 2, "no theory"),
        ("```unblock without r\nripple s(a) toward a\n```", 1, "no rule named r"),
        ("one\ntwo $f(a$ three\nfour", 2, "in $f(a$"),
        ("format 2\n# T", 1, "newer version"),
    ] {
        let mistake = read(text).unwrap_err();
        assert!(mistake.line == line && mistake.message.contains(message), "{text}: {mistake:?}");
    }
}

#[test]
fn rewording_keeps_the_work_and_changing_the_problem_does_not() {
    let key = |text: &str| read(text).unwrap().exercises().next().unwrap().key.clone();
    let original = key("```annotate\nmatch s(a) against a\n```");
    assert_eq!(key("Note.\n```annotate\ntitle T\nmatch s( a ) against a\n```"), original);
    assert_ne!(key("```annotate\nmatch s(b) against b\n```"), original);
    let twice = read(&"```annotate\nmatch s(a) against a\n```\n".repeat(2)).unwrap();
    assert_ne!(twice.exercises().next(), twice.exercises().last());
}

#[test]
fn every_offer_is_a_sheet() {
    for (problem, labels) in [
        ("match s(s(a)) against s(a)", "Annotate; Find them all; Worked example"),
        (
            "note a\n  ```\nuse nat\nripple s(x) + y toward x + y",
            "Annotate; Ripple; Unblock, without plus-s; Worked example",
        ),
        ("ripple f(s(a)) toward f(a)", "Annotate; Ripple; Unblock; Worked example"),
        (
            "rule off: f(s(X)) => f(X)\nripple f(s(a)) toward f(a)",
            "Annotate; Ripple, without off; Unblock, without off; Worked example",
        ),
        (
            "use list\nprove rev(rev(L)) = L",
            "Prove; The step case: Ripple; The step case: Unblock; Worked example",
        ),
        ("unify f(X) with f(a)", "Answer; Worked example"),
        ("patterns f(a), f(b)", "Worked example"),
    ] {
        let Reply::Offers(offers) = respond(Call::Pose(request(problem, "off"))) else { panic!() };
        assert_eq!(
            offers.iter().map(|offer| offer.label.as_str()).collect::<Vec<_>>().join("; "),
            labels
        );
        for offer in offers {
            assert_eq!(
                read(&offer.text).unwrap().exercises().count(),
                usize::from(offer.is_exercise)
            );
        }
    }
}

#[test]
fn only_a_worked_example_keeps_its_notes() {
    let problem = "title Two\nnote The answer\n  is a.\nunify f(X) with f(a)";
    let Reply::Offers(offers) = respond(Call::Pose(request(problem, ""))) else { panic!() };
    assert_eq!(offers[0].text, "```answer\ntitle Two\nunify f(X) with f(a)\n```\n");
    assert!(offers[1].text.contains(problem));
}

#[test]
fn a_mark_holds_the_wrong_moves_even_of_work_that_ends_well() {
    let sheet = read("```answer\nunify f(X, b) with f(a, Y)\n```").unwrap();
    let moves = ["answer f(a, Y)", "hint", "answer f(a, b)"].map(String::from).into();
    let call = Call::Mark(sheet.exercises().next().unwrap().clone(), moves);
    let Reply::Mark(mark) = respond(call) else { panic!() };
    let wrong: Vec<_> = mark.wrong_moves.iter().map(|made| super::words(&made.deed)).collect();
    assert_eq!((mark.solved, mark.hints, wrong), (true, 1, vec!["Answer: f(a, Y)".into()]));
}

#[test]
fn the_first_worksheet_keeps_its_meaning() {
    let sheet = read(&file("tests/samples/worksheet-1.md")).unwrap();
    let terms = sheet.exercises().map(|one| (one.kind.label(), one.hints, one.withheld.join(" ")));
    let terms: Vec<String> =
        terms.map(|(kind, hints, without)| format!("{kind} {hints} {without}")).collect();
    let expected = [
        "Annotate true ",
        "Find them all false ",
        "Ripple true ",
        "Unblock false plus-s",
        "Answer true ",
    ];
    assert_eq!(terms, expected);
    assert_eq!((sheet.code.as_str(), sheet.parts.len()), ("e1c3538d", 11));
}

/// The samples hold moves as they were released, and must be read for good.
#[test]
fn saved_progress_still_solves_its_exercises() {
    let course = file("static/lessons/course.txt");
    let lessons =
        course.lines().map(|name| read(&file(&format!("static/lessons/{name}.md"))).unwrap());
    let exercises: Vec<Exercise> =
        lessons.flat_map(|it| it.exercises().cloned().collect::<Vec<_>>()).collect();
    for sample in ["progress-1", "progress-proofs"] {
        let saved = file(&format!("tests/samples/{sample}.txt"));
        let mut keys: Vec<_> =
            saved.lines().skip(1).filter_map(|line| line.split(' ').next()).collect();
        keys.dedup();
        assert!(keys.len() > 10, "{sample}");
        for key in keys {
            let exercise = exercises.iter().find(|exercise| exercise.key == key).expect(key);
            assert!(!judge(exercise, &[]).solved, "{}", exercise.problem);
            let judgement = judge(exercise, Work::parse(&saved).unwrap().moves(key));
            assert!(judgement.solved, "{}", exercise.problem);
        }
    }
}

#[test]
fn every_lesson_has_a_live_example_that_succeeds() {
    for name in file("static/lessons/course.txt").lines() {
        let parts = read(&file(&format!("static/lessons/{name}.md"))).unwrap().parts;
        let tone = |part| match part {
            Part::Example(problem) => {
                match respond(Call::Example(Request { problem, ..Request::default() })) {
                    Reply::Example(view) => Some(view.tone),
                    other => panic!("{other:?}"),
                }
            }
            _ => None,
        };
        let tones: Vec<Tone> = parts.into_iter().filter_map(tone).collect();
        assert!(
            !tones.is_empty() && tones.iter().all(|tone| *tone == Tone::Success),
            "{name}: {tones:?}"
        );
    }
}
