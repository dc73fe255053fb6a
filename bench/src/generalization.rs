//! Generalization of two large terms, beside SWI-Prolog's `term_subsumer`, and the patterns in a
//! long list.

use crate::matching::workload;
use crate::table::{Table, duration, lead};
use crate::timing::seconds;
use crate::{Length, peers};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;

pub fn measure(length: Length) -> Result<Vec<Table>> {
    let sizes = [1_000, 10_000, 100_000, 1_000_000];
    let mut rows = Vec::new();
    for &size in &sizes[..if length == Length::Full { 4 } else { 2 }] {
        let [a, b] = [1, 2].map(|seed| tree(size / 2, &mut Rng::with_seed(seed)));
        let peer = peers::prolog(&[format!("subsumer({a}, {b})")])?.remove(0);
        let workload = workload(&format!("generalize {a}, {b}"))?;
        let nodes = workload.run(0).context("a generalization")?.to_string();
        ensure!(nodes == peer.outcome, "{nodes} nodes, or {}?", peer.outcome);
        let time = seconds(|| workload.run(0).is_some());
        let times = [time, time / size as f64, peer.seconds].map(duration);
        rows.push([&[size.to_string()], &times[..], &[lead(time, peer.seconds)]].concat());
    }
    let header = &["Nodes in each term", "Rippler", "For each node", "`term_subsumer`", "Lead"];
    Ok(vec![Table { title: "Generalization", header, rows }, patterns(length)?])
}

/// From the problem's text to its JSON.
fn patterns(length: Length) -> Result<Table> {
    let mut rows = Vec::new();
    for &count in &[1_000, 10_000, 100_000][..if length == Length::Full { 3 } else { 1 }] {
        let mut random = Rng::with_seed(3);
        let list = (0..count).map(|_| expression(4, &mut random)).collect::<Vec<_>>().join("\n");
        let mut row = vec![count.to_string(), format!("{} kB", list.len() / 1000)];
        for question in ["patterns", "patterns as algebra"] {
            let problem = format!("{question}\n{list}");
            let ask = || rippler_core::answer(&problem, &Default::default());
            ensure!(ask().status() == "solved", "no patterns in {count} expressions");
            row.push(duration(seconds(ask)));
        }
        rows.push(row);
    }
    let header = &["Expressions", "Text", "First-order", "As algebra"];
    Ok(Table { title: "Patterns, reading included", header, rows })
}

/// Random arithmetic, in which one pattern has been planted.
fn expression(depth: usize, random: &mut Rng) -> String {
    let (shape, choice) = (random.u8(..20), random.usize(..8));
    let mut part = || expression(depth - 1, random);
    match if depth == 0 { 0 } else { shape } {
        0..3 => ["x", "y", "a", "b", "n", "1", "2", "3"][choice].into(),
        3..5 => format!("sqrt({}^2 + {}^2)", part(), part()),
        5..8 => format!("{}({})", ["sin", "cos", "exp", "ln"][choice % 4], part()),
        _ => format!("({} {} {})", part(), ["+", "-", "*", "/"][choice % 4], part()),
    }
}

/// A balanced tree with random leaves, so that two of them differ all over, in up to 9,900 ways.
fn tree(leaves: usize, random: &mut Rng) -> String {
    if leaves == 1 {
        return format!("a{}", random.u8(..100));
    }
    format!("f({},{})", tree(leaves / 2, random), tree(leaves - leaves / 2, random))
}
