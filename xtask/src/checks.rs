//! Runs the tests and the linters.

use crate::needs::{self, Need};
use crate::wasm::{BOUND, Build};
use crate::{install, node, package, server, site};
use anyhow::Result;
use clap::ValueEnum;
use xshell::{Shell, cmd};

/// From `Browser` on, these are folders of `tests/`.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Suite {
    /// Unit, property and documentation tests, and those of the command line
    Rust,
    /// The page's main paths in Chromium: the browser tests that are tagged `@main`
    Main,
    /// The whole page in Chromium
    Browser,
    /// The page's main path in Firefox
    Firefox,
    /// The gallery's answers, natively and as WebAssembly
    Gallery,
    /// Problems at and past the limits
    Limits,
    /// The command and the npm package, installed outside the checkout
    Installed,
}

impl Suite {
    const QUICK: &[Suite] = &[Suite::Rust, Suite::Main];
    /// `Browser` holds `Main`.
    const ALL: &[Suite] = &[
        Suite::Rust,
        Suite::Browser,
        Suite::Firefox,
        Suite::Gallery,
        Suite::Limits,
        Suite::Installed,
    ];

    pub fn chosen(named: &[Suite], all: bool) -> &[Suite] {
        match named {
            _ if all => Suite::ALL,
            [] => Suite::QUICK,
            _ => named,
        }
    }

    pub fn needs(suites: &[Suite]) -> Vec<Need> {
        let uses_the_site = suites.iter().any(|&suite| suite != Suite::Rust);
        let mut needs = Vec::new();
        if uses_the_site {
            needs.extend([Need::SITE, &[Need::Chromium]].concat());
        }
        needs.extend(suites.iter().flat_map(|suite| match suite {
            Suite::Browser => &[Need::Latex, Need::Poppler][..],
            Suite::Firefox => &[Need::Firefox],
            Suite::Installed => &[Need::NewerCargo],
            _ => &[],
        }));
        needs
    }
}

/// `quick` is the build on which the main paths run when no other suite needs the optimised one.
pub fn test(shell: &Shell, chosen: &[Suite], quick: Build, skip_quick: bool) -> Result<()> {
    let mut suites = chosen.to_vec();
    if suites.contains(&Suite::Rust) && !skip_quick {
        eprintln!("Running the Rust tests");
        // The browser tests the web crates, which are slow to compile natively.
        let web = ["--exclude=rippler-page", "--exclude=rippler-worker"];
        cmd!(shell, "cargo test --locked --workspace {web...}").run()?;
    }
    suites.retain(|&suite| suite != Suite::Rust);
    if suites.is_empty() {
        return Ok(());
    }
    if suites == [Suite::Main] {
        site::build(shell, quick)?;
        return playwright(shell, &suites, &[]);
    }
    site::build(shell, Build::Release)?;
    if suites.contains(&Suite::Gallery) || suites.contains(&Suite::Limits) {
        cmd!(shell, "cargo build --locked --release --package rippler").run()?;
    }
    if suites.contains(&Suite::Installed) {
        package::build(shell, Build::Release)?;
    }
    playwright(shell, &suites, &Vec::from_iter(skip_quick.then(|| "--grep-invert=@main".into())))
}

/// Runs suites on `dist/` as it stands.
pub fn playwright(shell: &Shell, suites: &[Suite], arguments: &[String]) -> Result<()> {
    install::npm_packages(shell)?;
    eprintln!("Running the browser tests");
    let mut playwright = node::tool(shell, "playwright").arg("test").args(arguments);
    if suites.contains(&Suite::Firefox) {
        playwright = playwright.env("FIREFOX", needs::firefox()?);
    }
    playwright
        .args(suites.iter().map(|suite| format!("--project={suite:?}").to_lowercase()))
        .env("CHROMIUM", needs::chromium()?)
        .env("SITE", server::serve_in_background()?)
        .run()?;
    Ok(())
}

pub fn lint(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo clippy --workspace --all-targets --all-features -- -D warnings").run()?;
    // The scripts take their types from the bound modules.
    if !shell.path_exists(BOUND) {
        site::build(shell, Build::Development)?;
    }
    install::npm_packages(shell)?;
    node::tool(shell, "tsc").run()?;
    node::tool(shell, "eslint").run()?;
    node::tool(shell, "stylelint").arg("static/styles/*.css").run()?;
    Ok(())
}
