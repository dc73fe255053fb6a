//! The `rippler` command.

use std::io::Read;

fn main() -> std::io::Result<()> {
    let last = std::env::args().next_back().unwrap_or_default();
    let mut bytes = Vec::new();
    if std::env::args().any(|argument| argument == "-e") {
        bytes = last.into_bytes();
    } else if last == "-" {
        std::io::stdin().read_to_end(&mut bytes)?;
    } else {
        bytes = std::fs::read(last)?;
    }
    let answer = match rippler_core::read(&bytes) {
        Ok(problem) => rippler_core::answer(&problem, &rippler_core::Options::default()),
        Err(error) => error.into(),
    };
    println!("{}", answer.json());
    Ok(())
}
