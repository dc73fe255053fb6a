//! Generalization of two large terms, beside SWI-Prolog's `term_subsumer`.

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
    Ok(vec![Table { title: "Generalization", header, rows }])
}

/// A balanced tree with random leaves, so that two of them differ all over, in up to 9,900 ways.
fn tree(leaves: usize, random: &mut Rng) -> String {
    if leaves == 1 {
        return format!("a{}", random.u8(..100));
    }
    format!("f({},{})", tree(leaves / 2, random), tree(leaves - leaves / 2, random))
}
