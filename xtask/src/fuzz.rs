//! Fuzzes a parser with `cargo fuzz`.

use crate::install;
use anyhow::Result;
use clap::ValueEnum;
use xshell::{Shell, cmd};

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Target {
    Notation,
    Tip,
    Link,
    Lesson,
}

pub fn run(shell: &Shell, target: Target, seconds: u32) -> Result<()> {
    if install::find(&["cargo-fuzz"]).is_none() {
        cmd!(shell, "cargo install --locked cargo-fuzz").run()?;
    }
    let samples = match target {
        Target::Notation => "static/examples",
        Target::Tip => "fuzz/samples/tip",
        Target::Link => "fuzz/samples/link",
        Target::Lesson => "static/lessons",
    };
    let name = format!("{target:?}").to_lowercase();
    let corpus = shell.create_dir(format!("target/corpus/{name}"))?;
    // The parsers have no unsafe code, and without a sanitizer no nightly compiler is needed.
    cmd!(shell, "cargo fuzz run --sanitizer none --features libfuzzer --codegen-units 16")
        .args(["--no-trace-compares", &name])
        .arg(corpus)
        .args([samples, "--", "-dict=fuzz/words.dict", "-timeout=20"])
        .arg(format!("-max_total_time={seconds}"))
        .run()?;
    Ok(())
}
