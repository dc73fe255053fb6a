//! The reader, judged by the answers that typed problems get.

use rippler_core::classroom::respond;
use rippler_core::{Options, answer};
use rippler_logic::syntax;
use rippler_view::classroom::{Call, Part, Reply};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

fn answered(problem: &str) -> Value {
    answer(problem, &Options::default()).json().clone()
}

fn is_as_intended(found: &Value, intended: &str) -> bool {
    if let Some(words) = intended.strip_prefix("! ") {
        let warnings = found["warnings"].as_array().into_iter().flatten();
        let mut said = warnings.chain([&found["message"]]).filter_map(Value::as_str);
        return said.any(|sentence| sentence.contains(words));
    }
    let clean = answered(&intended.strip_prefix("= ").expect(intended).replace('⏎', "\n"));
    assert!(
        ["solved", "proved", "fertilized"].map(Value::from).contains(&clean["status"]),
        "{intended}"
    );
    ["status", "result", "solutions", "fertilization"].iter().all(|&key| found[key] == clean[key])
}

#[test]
fn typed_problems_get_the_intended_answer_or_a_message_that_leads_to_it() {
    let entries: Vec<&str> = include_str!("typed.txt").trim_end().split("\n\n").skip(1).collect();
    assert!(entries.len() >= 50);
    let miss = |entry: &&str| {
        let (typed, intended) = entry.rsplit_once('\n').unwrap();
        let found = answered(typed);
        let [status, message, warnings] = ["status", "message", "warnings"].map(|key| &found[key]);
        (!is_as_intended(&found, intended))
            .then(|| format!("{entry}\n  {status} {message} {warnings}"))
    };
    let misses: Vec<String> = entries.iter().filter_map(miss).collect();
    assert!(misses.is_empty(), "{} misses:\n{}", misses.len(), misses.join("\n"));
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| if path.is_dir() { files(&path, extension) } else { vec![path] };
    entries
        .flat_map(within)
        .filter(|path| path.extension().is_some_and(|it| it == extension))
        .collect()
}

#[test]
fn no_example_lesson_or_released_problem_gets_a_warning_from_the_reader() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let text = |path: PathBuf| fs::read_to_string(path).unwrap();
    let mut problems: Vec<String> =
        files(&root.join("static/examples"), "rip").into_iter().map(text).collect();
    let examples = problems.len();
    for lesson in files(&root.join("static/lessons"), "md").into_iter().map(text) {
        let Reply::Sheet(sheet) = respond(Call::Read(lesson.clone())) else { panic!("{lesson}") };
        problems.extend(sheet.parts.into_iter().filter_map(|part| match part {
            Part::Example(problem) | Part::Searches(problem) => Some(problem),
            Part::Exercise(exercise) => Some(exercise.problem),
            _ => None,
        }));
    }
    assert!(examples > 100 && problems.len() > examples + 20);
    let released = files(&root.join("cli/tests/frozen"), "rip").into_iter();
    problems.extend(released.filter(|path| !path.ends_with("error.rip")).map(text));
    let warned = |problem: &String| {
        let first = syntax::problem(problem).expect(problem).warnings.into_iter().next()?;
        Some(format!("{problem}\n  {}", first.message))
    };
    let warned: Vec<String> = problems.iter().filter_map(warned).collect();
    assert!(warned.is_empty(), "{}", warned.join("\n"));
}
