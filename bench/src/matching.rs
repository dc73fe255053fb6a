//! Difference matching, beside the four clauses in Prolog and as terms grow.

use crate::table::{Table, duration, lead, rounded};
use crate::timing::{median, seconds};
use crate::{Length, peers};
use anyhow::{Context, Result, anyhow, ensure};
use rippler_core::workload::Workload;
use std::process::Command;

pub fn measure(length: Length) -> Result<Vec<Table>> {
    Ok(vec![beside_prolog(length)?, growth(length)?, unification()?])
}

pub fn workload(problem: &str) -> Result<Workload> {
    Workload::read(problem).map_err(|mistake| anyhow!(mistake.message))
}

fn tower(height: usize) -> String {
    format!("{}0{}", "s(".repeat(height), ")".repeat(height))
}

fn beside_prolog(length: Length) -> Result<Table> {
    let height = if length == Length::Full { 22 } else { 16 };
    let towers = format!("{} against {}", tower(height), tower(height / 2));
    let small: Vec<&str> = peers::listed(include_str!("../problems/matches.txt")).collect();
    let small_name = format!("{} small matches, all listed (medians)", small.len());
    let cases = [
        (
            format!("s^{height}(0) against s^{}(0), 100 listed", height / 2),
            vec![&*towers],
            100,
            "1,000×",
        ),
        (small_name, small, usize::MAX, "10×"),
    ];
    let mut rows = Vec::new();
    for (name, problems, listed, aim) in cases {
        let goal = |problem: &&str| format!("matches(({}))", problem.replace(" against ", "), ("));
        let theirs = peers::prolog(&problems.iter().map(goal).collect::<Vec<_>>())?;
        let mut times = Vec::new();
        for (problem, peer) in problems.iter().zip(theirs) {
            let workload = workload(&format!("match {problem}"))?;
            let count = workload.run(0).context("a match")?.to_string();
            ensure!(count == peer.outcome, "{problem}: {count} matches, or {}?", peer.outcome);
            times.push((seconds(|| workload.run(listed).is_some()), peer.seconds));
        }
        let [ours, theirs] = [median(times.iter().map(|t| t.0)), median(times.iter().map(|t| t.1))];
        rows.push(vec![name, duration(ours), duration(theirs), lead(ours, theirs), aim.into()]);
    }
    let header = &["Work", "Rippler", "SWI-Prolog", "Lead", "Aim"];
    Ok(Table { title: "Difference matching", header, rows })
}

/// A chain of this many symbols, or one more.
fn chain(size: usize) -> String {
    (0..=size / 2).map(|index| ["a", "b", "c"][index % 3]).collect::<Vec<_>>().join(" + ")
}

fn growth(length: Length) -> Result<Table> {
    let sizes: &[usize] = if length == Length::Full { &[200, 630, 2000] } else { &[200, 400] };
    let shapes = [("s(s(…))", tower as fn(usize) -> String), ("a + b + c + a + …", chain)];
    let mut rows = Vec::new();
    for (shape, term) in shapes {
        for &size in sizes {
            let problem = format!("match {} against {}", term(size), term(size / 2));
            let (workload, pairs) = (workload(&problem)?, (size * size / 2) as f64);
            let (time, bytes) = (seconds(|| workload.run(1).is_some()), memory(&problem)?);
            rows.push(vec![
                format!("`{shape}`"),
                format!("{size} × {}", size / 2),
                duration(time),
                duration(time / pairs),
                format!("{} MB", rounded(bytes / 1e6)),
                format!("{} B", rounded(bytes / pairs)),
            ]);
        }
    }
    let header =
        &["Terms", "Pattern × instance", "Time", "For each pair", "Memory", "For each pair"];
    Ok(Table { title: "Ground matching as terms grow", header, rows })
}

/// A balanced sum of so many leaves.
fn bush(leaves: usize) -> String {
    match leaves {
        1 => "a".into(),
        _ => format!("({} + {})", bush(leaves / 2), bush(leaves - leaves / 2)),
    }
}

fn unification() -> Result<Table> {
    let pairs = [
        ("`s(s(…))`", tower(199), tower(199)),
        ("`a + b + c + a + …`", chain(200), chain(200)),
        ("Balanced sums", bush(101), bush(100)),
        ("A balanced sum and a chain", bush(101), chain(200).replace(['b', 'c'], "a")),
    ];
    let row = |(shape, left, right): (&str, String, String)| {
        let problem = format!("unify {left} with {right} by difference");
        let ask = || rippler_core::answer(&problem, &Default::default());
        let answer = ask();
        ensure!(answer.status() == "matched", "{shape}: {answer}");
        let digits = answer.json()["count"].as_str().context("a count")?.len();
        Ok(vec![shape.into(), digits.to_string(), duration(seconds(ask)), "1 s".into()])
    };
    let header = &["Terms", "Digits of the count", "Time", "Aim"];
    let rows = pairs.into_iter().map(row).collect::<Result<_>>()?;
    Ok(Table { title: "Difference unification of 200 symbols with 200, 100 listed", header, rows })
}

/// Measured in a new process, whose allocator has nothing to reuse.
fn memory(problem: &str) -> Result<f64> {
    let output = Command::new(std::env::current_exe()?).args(["--memory", problem]).output()?;
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// Prints the bytes that matching adds to the peak of resident memory.
pub fn print_memory(problem: &str) -> Result<()> {
    let peak = || -> Result<u64> {
        let status = std::fs::read_to_string("/proc/self/status")?;
        let line =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")).context("no peak")?;
        Ok(line.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
    };
    let workload = workload(problem)?;
    let before = peak()?;
    workload.run(1).context("a match")?;
    println!("{}", peak()?.saturating_sub(before));
    Ok(())
}
