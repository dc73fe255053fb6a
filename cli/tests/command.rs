//! The `rippler` command, as a user runs it.

use serde_json::{Value, json};
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

const MATCH: &str = "match s(x) + y against x + y";

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rippler"));
    command.args(arguments).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn feed(mut child: Child, input: &[u8]) -> Output {
    // It may rightly stop reading.
    child.stdin.take().unwrap().write_all(input).ok();
    child.wait_with_output().unwrap()
}

fn run(arguments: &[&str], input: &[u8]) -> Output {
    feed(command(arguments).spawn().unwrap(), input)
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn json_of(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn an_argument_a_file_and_standard_input_give_one_answer() {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("problem.rip");
    std::fs::write(&file, MATCH).unwrap();
    let answer = json_of(&run(&["--json", "-e", MATCH], b""));
    assert_eq!(answer["format"], 1);
    assert_eq!(answer["matches"], json!([{ "term": "front(s(hole(x))) + y", "substitution": {} }]));
    assert_eq!(json_of(&run(&["--json", file.to_str().unwrap()], b"")), answer);
    assert_eq!(json_of(&run(&["-", "--json"], MATCH.as_bytes())), answer);
}

#[test]
fn files_from_windows_editors_give_the_clean_answer() {
    let problem = "title Café\r\nmatch s(x) × y against x × y\r\n";
    let marked = format!("\u{feff}{problem}");
    let clean = run(&["-"], "title Café\nmatch s(x) * y against x * y".as_bytes());
    let files: [Vec<u8>; 4] = [
        marked.bytes().collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        problem.chars().map(|character| character as u8).collect(),
    ];
    assert!(text(&clean.stdout).starts_with("Café\n"));
    for file in files {
        assert_eq!(run(&["-"], &file), clean);
    }
}

#[test]
fn a_negative_answer_is_still_an_answer() {
    let output = run(&["--json", "-e", "match a against b"], b"");
    assert_eq!(json_of(&output)["status"], "no-match");
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn the_limit_and_the_budget_are_obeyed() {
    let problem = "match s(s(s(s(0)))) against s(s(0))";
    let answer = json_of(&run(&["--json", "--limit", "2", "-e", problem], b""));
    assert_eq!((&answer["count"], answer["matches"].as_array().unwrap().len()), (&json!("6"), 2));
    let problem = "use list\nprove rev(rev(L)) = L";
    let answer = json_of(&run(&["--json", "--budget", "10", "-e", problem], b""));
    assert_eq!(answer["status"], "unknown");
    assert!(answer["message"].is_string());
}

#[test]
fn a_choice_that_is_listed_can_be_made() {
    let problem = "match s(s(0)) against s(0)";
    let chosen = |output: &Output| {
        let mut lines = text(&output.stdout).lines().skip_while(|line| !line.starts_with("* "));
        lines.find(|line| line.contains("front(")).map(|line| line.trim().to_owned())
    };
    let first = run(&["--verbose", "-e", problem], b"");
    let offer = text(&first.stdout).lines().find_map(|line| line.trim().strip_prefix("--choose "));
    let choice = offer.unwrap().split('\'').nth(1).unwrap();
    let second = run(&["--choose", choice, "-e", problem], b"");
    assert_eq!(chosen(&first).unwrap(), "s(front(s(hole(0))))");
    assert_eq!(chosen(&second).unwrap(), "front(s(hole(s(0))))");
}

#[test]
fn a_mistake_is_shown_under_its_line() {
    let problem = "title θ\r\nmatch θ + ) against a";
    let output = run(&["-e", problem], b"");
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(2), ""));
    let snippet = "2 | match θ + ) against a\n  |           ^";
    assert!(text(&output.stderr).contains(snippet), "{}", text(&output.stderr));

    let output = run(&["--json", "-e", problem], b"");
    let error = json_of(&output);
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(json!([error["status"], error["line"], error["column"]]), json!(["error", 2, 11]));
}

#[test]
fn a_mistake_in_a_huge_line_is_shown_briefly() {
    let output = run(&["-"], format!("match f({}) against a", "a, ".repeat(50_000)).as_bytes());
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.len() < 1000);
}

#[test]
fn what_cannot_be_read_is_bad_input() {
    let too_much = vec![b' '; 17 << 20];
    for (file, input, cause) in [("absent.rip", &[][..], "absent.rip"), ("-", &too_much, "16 MB")] {
        let output = run(&["--json", file], input);
        assert_eq!(output.status.code(), Some(2));
        assert!(json_of(&output)["message"].as_str().unwrap().contains(cause));
        assert!(text(&run(&[file], input).stderr).contains(cause));
    }
    assert_eq!(run(&[], b"").status.code(), Some(2));
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let with = |variables: &[&str]| {
        let mut command = command(&["-e", MATCH]);
        command.envs(variables.iter().map(|name| (name, "1")));
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    assert!(with(&[]).contains("front(s(hole(x))) + y"));
    assert!(with(&["CLICOLOR_FORCE"]).contains("\x1b[33mfront("));
    assert_eq!(with(&["CLICOLOR_FORCE", "NO_COLOR"]), with(&[]));
}

#[test]
fn a_problem_cannot_send_commands_to_the_terminal() {
    for problem in [format!("title a\x1b[2J\x07\n{MATCH}"), "match ) \x1b[2J\x07".into()] {
        let output = command(&["-e", &problem]).env("CLICOLOR_FORCE", "1").output().unwrap();
        let shown = [text(&output.stdout), text(&output.stderr)].concat();
        assert!(shown.contains("[2J") && !shown.contains("\x1b[2J") && !shown.contains('\x07'));
    }
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    for arguments in [&["-"][..], &["--json", "-"]] {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = feed(child, MATCH.as_bytes());
        assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
    }
}
