//! Every example of the gallery has the outcome that `gallery.txt` gives it.

use crate::display::explore;
use crate::{Options, answer};
use rippler_view::Request;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The fields that make an outcome, as paths into the JSON. `*` stands for every item of a list.
const FIELDS: [&str; 17] = [
    "status",
    "assurance",
    "count",
    "fertilization",
    "remaining",
    "induction",
    "lemmas/*/statement",
    "counterexample",
    "result",
    "when",
    "solutions/*/value",
    "solutions/*/when",
    "decidable",
    "solutions/0",
    "patterns/0/pattern",
    "methods/*/status",
    "wave_rules/*/right",
];

fn sorted_files(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

/// Each example's group and name, with its problem.
pub fn examples() -> Vec<(String, String)> {
    let gallery = Path::new(env!("CARGO_MANIFEST_DIR")).join("../static/examples");
    let files = sorted_files(&gallery).into_iter().flat_map(|group| sorted_files(&group));
    let example = |file: PathBuf| {
        let name = file.strip_prefix(&gallery).unwrap().with_extension("");
        (name.to_string_lossy().replace('\\', "/"), std::fs::read_to_string(file).unwrap())
    };
    files.map(example).collect()
}

fn select(json: &Value, path: &str) -> Vec<String> {
    let (step, rest) = path.split_once('/').unwrap_or((path, ""));
    match (json, step) {
        (Value::Null, _) => Vec::new(),
        (Value::String(text), "") => vec![text.clone()],
        (Value::Object(fields), "") if fields.contains_key("value") => Vec::new(),
        (_, "") => vec![json.to_string().replace('"', "")],
        (Value::Array(items), "*") => items.iter().flat_map(|item| select(item, rest)).collect(),
        _ => json.pointer(&format!("/{step}")).map_or(Vec::new(), |part| select(part, rest)),
    }
}

fn outcome(json: &Value) -> String {
    let fields = FIELDS.iter().map(|path| select(json, path).join("; "));
    fields.filter(|field| !field.is_empty()).collect::<Vec<_>>().join(" | ")
}

#[test]
fn every_example_has_its_outcome_and_is_shown_under_its_title() {
    let mut found = Vec::new();
    for (name, problem) in examples() {
        found.push(format!("{name}: {}", outcome(answer(&problem, &Options::default()).json())));
        let title = problem.lines().find_map(|line| line.strip_prefix("title ")).map(String::from);
        let view = explore(&Request { problem, ..Request::default() }, &Options::default(), None);
        let view = view.unwrap_or_else(|mistake| panic!("{name}: {mistake:?}"));
        assert!(title.is_some() && view.title == title, "{name}");
        assert!(!format!("{view:?}").contains("checker reject"), "{name}");
    }
    let expected: Vec<&str> = include_str!("gallery.txt").lines().collect();
    let differing = found.iter().filter(|line| !expected.contains(&line.as_str()));
    let differing: Vec<&str> = differing.map(String::as_str).collect();
    assert!(differing.is_empty(), "gallery.txt does not have these:\n{}", differing.join("\n"));
    assert_eq!(found.len(), expected.len(), "gallery.txt has a line for no example");
}
