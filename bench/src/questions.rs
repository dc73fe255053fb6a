//! Proofs, equations and sums, from the problem's text to its checked answer as JSON.

use crate::Length;
use crate::peers::{self, Timed};
use crate::table::{Table, duration, lead};
use crate::timing::{median, seconds};
use anyhow::{Result, ensure};
use cpu_time::ProcessTime;
use rippler_core::{Options, answer};

const HEADER: &[&str] = &["System", "Answered", "Median", "Slowest", "Rippler's lead", "Aim"];

pub fn proofs(length: Length) -> Result<Vec<Table>> {
    let conjectures = problems(include_str!("../problems/conjectures.txt"), length);
    let timed = ours(&conjectures, |conjecture| format!("use nat, list\nprove {conjecture}"))?;
    let proved = || timed.iter().filter(|timed| timed.outcome == "proved").map(|t| t.seconds);
    let rows = vec![vec![
        format!("{} of {}", proved().count(), timed.len()),
        duration(median(proved())),
        duration(proved().fold(0.0, f64::max)),
        "a median under 20 ms".into(),
    ]];
    Ok(vec![Table { title: "Proofs", header: &["Proved", "Median", "Slowest", "Aim"], rows }])
}

pub fn equations(length: Length) -> Result<Vec<Table>> {
    let equations = problems(include_str!("../problems/equations.txt"), length);
    let ours = ours(&equations, |equation| format!("solve {equation} for x"))?;
    let peers = [
        ("SymPy `solve`", peers::sympy("solve", &equations)?),
        ("SymPy `solveset`", peers::sympy("solveset", &equations)?),
    ];
    Ok(vec![beside_peers("Equations", &ours, &peers, "20×")])
}

pub fn sums(length: Length) -> Result<Vec<Table>> {
    let sums = problems(include_str!("../problems/sums.txt"), length);
    let ours = ours(&sums, |sum| format!("sum({sum})"))?;
    let peers = [
        ("SymPy `summation`", peers::sympy("summation", &sums)?),
        ("Maxima `simplify_sum`", peers::maxima(&sums)?),
    ];
    Ok(vec![beside_peers("Sums", &ours, &peers, "10×")])
}

fn problems(file: &str, length: Length) -> Vec<&str> {
    peers::listed(file).step_by(if length == Length::Full { 1 } else { 4 }).collect()
}

fn ours(problems: &[&str], pose: fn(&str) -> String) -> Result<Vec<Timed>> {
    let time = |problem: &&str| {
        let (problem, options, start) = (pose(problem), Options::default(), ProcessTime::now());
        let first = answer(&problem, &options);
        ensure!(first.status() != "error", "{problem}: {first}");
        // A search that fails may take seconds, so it is not repeated.
        let seconds = match first.status() {
            "unknown" => start.elapsed().as_secs_f64(),
            _ => seconds(|| answer(&problem, &options).to_string()),
        };
        Ok(Timed { seconds, outcome: first.status().into() })
    };
    problems.iter().map(time).collect()
}

fn beside_peers(
    title: &'static str,
    ours: &[Timed],
    peers: &[(&str, Vec<Timed>)],
    aim: &str,
) -> Table {
    let typical = |timed: &[Timed]| median(timed.iter().map(|timed| timed.seconds));
    let row = |name: &str, timed: &[Timed], lead: String, aim: &str| {
        let answered = timed.iter().filter(|timed| timed.outcome == "solved").count();
        let slowest = timed.iter().map(|timed| timed.seconds).fold(0.0, f64::max);
        let answered = format!("{answered} of {}", timed.len());
        vec![name.into(), answered, duration(typical(timed)), duration(slowest), lead, aim.into()]
    };
    let mut rows = vec![row("Rippler", ours, String::new(), "")];
    rows.extend(
        peers.iter().map(|(name, its)| row(name, its, lead(typical(ours), typical(its)), aim)),
    );
    Table { title, header: HEADER, rows }
}
