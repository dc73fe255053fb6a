//! Records the gallery's native answers and times, for the browser to be compared with.

use crate::table::Table;
use crate::timing::seconds;
use crate::{Length, peers};
use anyhow::{Context, Result};
use rippler_core::{Options, answer};
use serde_json::{Value, json};

pub fn record(length: Length) -> Result<Vec<Table>> {
    let gallery: Vec<Value> = serde_json::from_slice(&std::fs::read("dist/gallery.json")?)?;
    let mut records = Vec::new();
    for example in gallery.iter().step_by(if length == Length::Full { 1 } else { 8 }) {
        let problem = example["problem"].as_str().context("an example has a problem")?;
        let run = || answer(problem, &Options::default()).to_string();
        records.push(json!({ "problem": problem, "answer": run(), "seconds": seconds(run) }));
    }
    std::fs::write(format!("{}/native.json", peers::FOLDER), json!(records).to_string())?;
    Ok(Vec::new())
}
