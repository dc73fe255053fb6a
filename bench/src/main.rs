//! Times the native engine beside its peers, and prints Markdown. Run it as `cargo xtask bench`,
//! which installs the peers and goes on to measure the page.

mod gallery;
mod generalization;
mod matching;
mod peers;
mod questions;
mod table;
mod timing;

use anyhow::{Result, bail};
use table::Table;

/// A trial run takes smaller sizes and fewer problems.
#[derive(Clone, Copy, PartialEq)]
enum Length {
    Full,
    Trial,
}

type Part = fn(Length) -> Result<Vec<Table>>;

const PARTS: [(&str, Part); 6] = [
    ("match", matching::measure),
    ("generalize", generalization::measure),
    ("prove", questions::proofs),
    ("solve", questions::equations),
    ("sum", questions::sums),
    ("wasm", gallery::record),
];

/// On a smaller stack, `answer` maps one of its own for each call, which is start-up.
const STACK: usize = 512 << 20;

fn main() -> Result<()> {
    let thread = std::thread::Builder::new().stack_size(STACK).spawn(run)?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn run() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let (length, name) = match arguments[..] {
        ["--memory", problem] => return matching::print_memory(problem),
        ["--trial", name] => (Length::Trial, name),
        [name] => (Length::Full, name),
        _ => bail!("run me as `cargo xtask bench`"),
    };
    let Some((_, measure)) = PARTS.iter().find(|(known, _)| *known == name) else {
        bail!("the benchmark has no part `{name}`");
    };
    measure(length)?.iter().for_each(|table| println!("{table}"));
    Ok(())
}
