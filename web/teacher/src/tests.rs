use crate::collect::{Fault, Found, collect};
use crate::files::{Text, texts};
use crate::hand_in::HandIn;
use crate::register::{Flag, Register, Standing};
use crate::versions::{Sheets, versions};
use crate::{arrange, csv};
use rippler_view::Inline;
use rippler_view::classroom::{Aids, Exercise, Kind, Mark, Part, Sheet, Work, WrongMove};
use rippler_view::link::{BadLink, Link};
use std::io::Write;

const SITE: &str = "https://example.org/rippler/";

/// Stands in for the engine: a worksheet is a title, and then one word for each exercise.
fn sheet(text: &str) -> Sheet {
    let (title, problems) = text.split_once(' ').unwrap();
    let exercise = |problem: &str| {
        let (key, problem) = (format!("{title}{problem}"), problem.into());
        Part::Exercise(Exercise {
            key,
            kind: Kind::Answer,
            problem,
            hints: true,
            withheld: vec![],
            aids: Aids::ALL,
        })
    };
    let parts = problems.split(' ').map(exercise).collect();
    Sheet { title: title.into(), code: text.into(), parts }
}

/// Each letter of `moves` is a move, and spaces part the exercises.
fn link(name: &str, worksheet: &str, moves: &str) -> String {
    let (sheet, mut work) = (sheet(worksheet), Work::default());
    for (exercise, moves) in sheet.exercises().zip(moves.split(' ')) {
        moves.chars().for_each(|made| work.add(&exercise.key, &made.to_string()));
    }
    let hand_in = HandIn { name: name.into(), worksheet: worksheet.into(), work };
    format!("{SITE}{}", hand_in.link(sheet.exercises().map(|one| one.key.as_str())).fragment())
}

fn found(text: &str) -> Vec<Found> {
    collect(&Text { file: "class.txt".into(), contents: Some(text.into()) })
}

fn names(found: &[Found]) -> Vec<Result<&str, Fault>> {
    found.iter().map(|one| one.hand_in.as_ref().map(|it| &*it.name).map_err(|it| *it)).collect()
}

/// The move `r` is right, and every other is wrong.
fn marked(links: &[String], own: &[String]) -> Register {
    let found = found(&links.join("\n"));
    let texts = found.iter().flat_map(|one| &one.hand_in).map(|it| &it.worksheet).chain(own);
    let sheets: Sheets = texts.map(|text| (text.clone(), sheet(text))).collect();
    let set = versions(&found, own, &sheets).remove(0).sheet;
    let mut register = Register::new(set, &found, &sheets);
    for cell in register.rows.iter_mut().flat_map(|row| &mut row.cells) {
        let wrong =
            |made: &String| WrongMove { deed: vec![Inline::Text(made.clone())], reason: vec![] };
        let wrong_moves = cell.moves.iter().filter(|made| *made != "r").map(wrong).collect();
        let solved = cell.moves.contains(&"r".into());
        cell.mark = (!cell.is_altered).then_some(Mark { solved, hints: 0, wrong_moves });
    }
    register
}

fn summary(register: &Register) -> Vec<(&str, usize, Vec<Flag>)> {
    let rows = register.rows.iter();
    rows.map(|row| (&*row.name, row.count(Standing::Solved), register.flags(row))).collect()
}

#[test]
fn a_link_is_found_once_however_it_was_sent() {
    let link = link("Student 1", "T a b", "xr r");
    let (start, rest) = link.split_at(SITE.len() + 30);
    for text in [
        format!("Here it is: {link}."),
        format!("\"1\",\"{link}\",\"late\""),
        format!("[{link}]({link})"),
        format!("<a href=\"{link}\">{start}…</a>"),
        format!("<{link}>"),
        format!("> {start}\r\n> {rest}\r\n> Thanks"),
        format!("{start}=\n{rest}"),
        format!("<p>{start}<wbr>{rest}</p>"),
        format!("&gt; {start}<br>&gt; {rest}"),
        format!(
            "https://filter.example/?url={}&data=1",
            link.replace('#', "%23").replace('/', "%2F")
        ),
    ] {
        assert_eq!(names(&found(&text)), [Ok("Student 1")], "{text}");
    }
}

#[test]
fn what_is_no_hand_in_is_reported_with_its_place() {
    let link = link("Student 1", "T a", "r");
    let other = Link::to("prove X = X").fragment();
    let text = format!(
        "#1. Marks, see https://example.org/#1.2\n\"Student 2\",\"{}\"\n{link}\n{SITE}{other}\n{SITE}#2.\n#9.eJ",
        &link[..link.len() - 5]
    );
    let (all, damaged) = (found(&text), Err(Fault::BadLink(BadLink::Damaged)));
    let newer = Err(Fault::BadLink(BadLink::Newer));
    assert_eq!(names(&all), [damaged, Ok("Student 1"), Err(Fault::NoWork), damaged, newer]);
    assert_eq!(all[0].place.to_string(), "class.txt, line 2, after “Student 2”");
    assert_eq!(names(&found("θ #é <& %23")), [Err(Fault::NoLink)]);
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (path, contents) in files {
        let (mut entry, config) = archive.new_file(path).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(contents).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

#[test]
fn archives_documents_and_utf_16_are_read() {
    let [first, second] = ["Student 1", "Student 2"].map(|name| link(name, "T a", "r"));
    let wide: Vec<u8> =
        format!("\u{feff}{first}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (text, target) = (format!("<w:t>{second}</w:t>"), format!("<r Target=\"{second}\"/>\n"));
    let document = zip(&[
        ("[Content_Types].xml", b""),
        ("rels", target.as_bytes()),
        ("text", text.as_bytes()),
    ]);
    let export = zip(&[("1/a.txt", &wide), ("2/b.docx", &document), ("3/c.html", b"Sorry")]);
    let all: Vec<Found> = texts("all.zip", &export).iter().flat_map(collect).collect();
    assert_eq!(names(&all), [Ok("Student 1"), Ok("Student 2"), Err(Fault::NoLink)]);
    assert_eq!(all[2].place.to_string(), "3/c.html");
    for length in 4..export.len() {
        assert!(!texts("cut.zip", &export[..length]).is_empty());
    }
}

#[test]
fn a_repeat_counts_once_and_a_namesake_keeps_a_row() {
    let links = [
        ("Student 10", "x "),
        ("student  10", "xr r"),
        ("Student 10", "xr "),
        ("Student 9", "r "),
        ("Student 9", "xr r"),
        ("", "r r"),
        ("", "r r"),
    ];
    let register = marked(&links.map(|(name, moves)| link(name, "T a b", moves)), &[]);
    let nameless = ("", 2, vec![Flag::Nameless]);
    let expected = [
        nameless.clone(),
        nameless,
        ("Student 9", 1, vec![Flag::Namesake]),
        ("Student 9", 2, vec![Flag::Namesake]),
        ("student  10", 2, vec![Flag::Repeated(3)]),
    ];
    assert_eq!(summary(&register), expected);
}

#[test]
fn an_altered_exercise_earns_nothing_even_if_most_of_the_class_altered_it() {
    let links = [
        link("1", "T a easy", "r r"),
        link("2", "T a easy", "r r"),
        link("3", "T a b", "r r"),
        link("4", "Retitled a b", "r r"),
        link("5", "T b", "r"),
        link("6", "Other c", "r"),
    ];
    let register = marked(&links, &["T a b".into()]);
    let altered = |name, solved| (name, solved, vec![Flag::Altered]);
    let expected =
        [altered("1", 1), altered("2", 1), ("3", 2, vec![]), altered("4", 2), altered("5", 1)];
    assert_eq!(summary(&register), expected);
    assert_eq!(
        (&*register.unmarked[0].name, register.unmarked[0].fault),
        ("6", Fault::OtherWorksheet)
    );
    assert_eq!(marked(&links, &["T a revised".into()]).sheet.code, "T a easy");
}

#[test]
fn a_wrong_move_is_common_by_students_and_not_by_tries() {
    let links =
        [("1", "xxxxr"), ("2", "yr"), ("3", "zy"), ("4", "uvwr"), ("5", "uvwr"), ("6", "yr")];
    let register = marked(&links.map(|(name, moves)| link(name, "T a b", moves)), &[]);
    let (made, students) = register.commonest_wrong_move(0).unwrap();
    assert_eq!((&made.deed, students), (&vec![Inline::Text("y".into())], 3));
    assert_eq!(register.commonest_wrong_move(1), None);
    let flags: Vec<Flag> = register.rows.iter().flat_map(|row| register.flags(row)).collect();
    assert_eq!(flags, ["5", "4"].map(|name| Flag::SameMovesAs(name.into())));
}

#[test]
fn the_csv_has_a_line_for_every_hand_in() {
    let register = marked(&[link("=1+1", "T a b", "xr x"), format!("{SITE}#2.eJx")], &[]);
    let file = csv::csv(&register);
    let lines: Vec<&str> = file.lines().collect();
    assert_eq!(lines[1], "\"'=1+1\",1,2,1,0,0,2,\"\",\"class.txt, line 1\"");
    assert!(lines[2].starts_with("\"\",,,,,,,\"Not marked. This link is damaged."), "{file}");
}

#[test]
fn no_text_becomes_a_formula() {
    for (text, field) in [
        ("@SUM(A1)", "\"'@SUM(A1)\""),
        ("\t-2", "\" '-2\""),
        ("a;=1", "\"a;'=1\""),
        ("a\",\"+1", "\"a\"\",\"\"'+1\""),
        ("a\r\n＝1", "\"a  ＝1\""),
        ("Student 1-b", "\"Student 1-b\""),
    ] {
        assert_eq!(csv::field(text), field);
    }
}

const WORKSHEET: &str = "# T\n\n```answer\ntitle A\nprove a\n```\n\nProse.\n\n```theory\nuse nat\n```\n\n\
                         ```ripple no-hints\nripple b\n  toward c\n```\n\n```example\nprove d\n```";

fn labels(text: &str) -> Vec<String> {
    arrange::entries(text).into_iter().map(|it| format!("{}: {}", it.kind, it.label)).collect()
}

#[test]
fn a_problem_that_moves_keeps_its_theory() {
    assert_eq!(labels(WORKSHEET), ["answer: A", "ripple: ripple b", "example: prove d"]);
    let moved = arrange::swapped(WORKSHEET, 0);
    let expected = "# T\n\n```theory\nuse nat\n```\n\n```ripple no-hints\nripple b\n  toward c\n```\n\n\
                    Prose.\n\n```theory\n```\n\n```answer\ntitle A\nprove a\n```\n\n\
                    ```theory\nuse nat\n```\n\n```example\nprove d\n```";
    assert_eq!(moved, expected);
    for number in 0..3 {
        assert_eq!(arrange::swapped(&arrange::swapped(WORKSHEET, number), number), WORKSHEET);
    }
}

#[test]
fn problems_are_added_and_removed() {
    assert_eq!(arrange::title(WORKSHEET), Some("T"));
    assert!(arrange::removed(WORKSHEET, 0).starts_with("# T\n\nProse.\n\n```theory"));
    let longer = arrange::appended(WORKSHEET, "```answer\nprove e\n```\n");
    assert_eq!(longer, format!("{WORKSHEET}\n\n```theory\n```\n\n```answer\nprove e\n```\n"));
    for (length, _) in WORKSHEET.char_indices() {
        assert_eq!(arrange::removed(&WORKSHEET[..length], 9), WORKSHEET[..length]);
    }
}
