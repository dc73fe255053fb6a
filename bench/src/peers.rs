//! Runs the peers. Each reads its problems from a file and times itself, so its start-up is left out.

use anyhow::{Context, Result, ensure};
use std::process::{Command, Stdio};

pub const FOLDER: &str = "target/bench";

pub struct Timed {
    pub seconds: f64,
    /// A count that ours must agree with, or else `solved` or `unknown`.
    pub outcome: String,
}

/// Each goal is `matches(Pattern, Instance)` or `subsumer(A, B)`.
pub fn prolog(goals: &[String]) -> Result<Vec<Timed>> {
    let file = problem_file(goals.iter().map(|goal| format!("{goal}.")))?;
    run(Command::new("swipl").args(["-O", "bench/peers/peer.pl", "--", &file]), goals.len())
}

/// `function` is `solve`, `solveset` or `summation`.
pub fn sympy(function: &str, problems: &[&str]) -> Result<Vec<Timed>> {
    let file = problem_file(problems.iter().map(ToString::to_string))?;
    run(Command::new("python3").args(["bench/peers/peer.py", function, &file]), problems.len())
}

pub fn maxima(sums: &[&str]) -> Result<Vec<Timed>> {
    let spellings = [("binom(", "binomial("), ("ln(", "log("), ("harmonic(", "harmonic_number(")];
    let call = |sum: &&str| {
        let sum = spellings.iter().fold(sum.to_string(), |sum, (ours, its)| sum.replace(ours, its));
        format!("time_sum({sum})$")
    };
    let file = problem_file(sums.iter().map(call))?;
    let script =
        format!(r#"--batch-string=batchload("bench/peers/peer.mac")$ batchload("{file}")$"#);
    run(Command::new("maxima").args(["--very-quiet", &script]), sums.len())
}

fn problem_file(lines: impl Iterator<Item = String>) -> Result<String> {
    let file = format!("{FOLDER}/problems.txt");
    std::fs::write(&file, lines.map(|line| line + "\n").collect::<String>())?;
    Ok(file)
}

/// A peer prints `timed SECONDS OUTCOME` for each problem.
fn run(command: &mut Command, problems: usize) -> Result<Vec<Timed>> {
    let output = command.stdin(Stdio::null()).stderr(Stdio::inherit()).output();
    let output = String::from_utf8(output.with_context(|| format!("{command:?}"))?.stdout)?;
    let read = |line: &str| {
        let (seconds, outcome) = line.strip_prefix("timed ")?.split_once(' ')?;
        Some(Timed { seconds: seconds.parse().ok()?, outcome: outcome.trim().into() })
    };
    let timed: Vec<Timed> = output.lines().filter_map(read).collect();
    ensure!(timed.len() == problems, "{command:?} did not time every problem:\n{output}");
    Ok(timed)
}

/// The problems in one of `bench/problems`.
pub fn listed(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}
