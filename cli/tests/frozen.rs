//! Problems and their JSON as they were released. Add to `frozen/`, and never change what is there.

use serde_json::Value;
use std::path::Path;
use std::process::Command;

/// A better search may take another way to an answer, or word it better.
const FREE: [&str; 3] = ["steps", "message", "method"];

/// Fields may have been added. Those that are free keep only their type.
fn keeps(now: &Value, then: &Value, is_free: bool) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(field, then)| {
            let is_free = is_free || FREE.contains(&field.as_str());
            now.get(field).is_some_and(|now| keeps(now, then, is_free))
        }),
        (Value::Array(now), Value::Array(then)) if is_free => {
            now.iter().all(|now| then.iter().any(|then| keeps(now, then, true)))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(a, b)| keeps(a, b, false))
        }
        (Value::String(_), Value::String(_)) if is_free => true,
        _ => now == then,
    }
}

#[test]
fn released_problems_keep_their_answers() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let problems: Vec<_> = files.filter(|file| file.extension().unwrap() == "rip").collect();
    assert!(!problems.is_empty());
    for problem in problems {
        let output =
            Command::new(env!("CARGO_BIN_EXE_rippler")).arg("--json").arg(&problem).output();
        let frozen = std::fs::read(problem.with_extension("json")).unwrap();
        let [now, then]: [Value; 2] =
            [output.unwrap().stdout, frozen].map(|json| serde_json::from_slice(&json).unwrap());
        assert!(keeps(&now, &then, false), "{}\n now: {now}\nthen: {then}", problem.display());
    }
}
