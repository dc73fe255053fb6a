//! Runs the tests and the linters.

use crate::wasm::Build;
use crate::{install, node, server, site};
use anyhow::Result;
use xshell::{Shell, cmd};

pub fn test(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo test --locked --workspace --all-features").run()?;
    site::build(shell, Build::Release)?;
    browser(shell, &[])
}

/// Runs Playwright on `dist/`.
pub fn browser(shell: &Shell, arguments: &[String]) -> Result<()> {
    install::npm_packages(shell)?;
    // The tests of the exports compile LaTeX and read the PDF.
    install::program(shell, &["pdflatex"], "texlive-latex-base")?;
    install::program(shell, &["pdftotext"], "poppler-utils")?;
    node::tool(shell, "playwright")
        .arg("test")
        .args(arguments)
        .env("CHROMIUM", install::chromium(shell)?)
        .env("SITE", server::serve_in_background()?)
        .run()?;
    Ok(())
}

pub fn lint(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo clippy --workspace --all-targets --all-features -- -D warnings").run()?;
    install::npm_packages(shell)?;
    node::tool(shell, "tsc").run()?;
    node::tool(shell, "eslint").run()?;
    Ok(())
}
