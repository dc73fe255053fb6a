//! What a task needs from the system. All that is missing is installed or named at once, before
//! anything is built.

use crate::{install, wasm};
use anyhow::{Context, Result, bail};
use std::env::consts::OS;
use std::path::PathBuf;
use xshell::{Shell, cmd};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Node,
    WebAssembly,
    Chromium,
    Firefox,
    /// The tests of the exports compile LaTeX and read the PDF.
    Latex,
    Poppler,
    /// Only from 1.90 does Cargo package crates that depend on each other.
    NewerCargo,
}

impl Need {
    pub const SITE: &[Need] = &[Need::Node, Need::WebAssembly];

    fn is_met(self, shell: &Shell) -> bool {
        let output = |program: &str, argument: &str| {
            shell.cmd(program).arg(argument).ignore_stderr().read().unwrap_or_default()
        };
        match self {
            Need::Node => {
                version(&output("node", "--version")) >= [20, 0] && install::npm().is_ok()
            }
            Need::WebAssembly => {
                wasm::has_target(shell)
                    || install::lacking(shell, wasm::DEBIAN_PACKAGES).is_empty()
                    || cmd!(shell, "rustup target add")
                        .arg(wasm::TARGET)
                        .ignore_stderr()
                        .run()
                        .is_ok()
            }
            Need::Chromium => chromium().is_ok(),
            Need::Firefox => firefox().is_ok(),
            Need::Latex => ["beamer.cls", "tikz.sty", "lmodern.sty"]
                .iter()
                .all(|file| !output("kpsewhich", file).is_empty()),
            Need::Poppler => install::find(&["pdftotext"]).is_some(),
            Need::NewerCargo => version(&output("cargo", "--version")) >= [1, 90],
        }
    }

    fn debian_packages(self) -> &'static [&'static str] {
        match self {
            Need::Node | Need::NewerCargo => &[],
            Need::WebAssembly => wasm::DEBIAN_PACKAGES,
            Need::Chromium => &["chromium"],
            Need::Firefox => &["firefox-esr"],
            Need::Latex => &["texlive-latex-recommended", "texlive-pictures", "lmodern"],
            Need::Poppler => &["poppler-utils"],
        }
    }

    /// What it is, and how it is installed on `system`, as [`OS`] names that.
    fn advice(self, system: &str) -> String {
        let (name, brew, winget) = match self {
            Need::Node => ("Node 20 or later, with npm", "node", "OpenJS.NodeJS.LTS"),
            Need::Chromium => ("Chromium or Chrome", "--cask google-chrome", "Google.Chrome"),
            Need::Firefox => ("Firefox", "--cask firefox", "Mozilla.Firefox"),
            Need::Latex => ("LaTeX, with beamer and TikZ", "--cask basictex", "MiKTeX.MiKTeX"),
            Need::Poppler => ("pdftotext", "poppler", "oschwartz10612.Poppler"),
            Need::NewerCargo => return "Cargo 1.90 or later: rustup update".into(),
            Need::WebAssembly => {
                return format!("Rust for WebAssembly: rustup target add {}", wasm::TARGET);
            }
        };
        match (system, self.debian_packages()) {
            ("macos", _) => format!("{name}: brew install {brew}"),
            ("windows", _) => format!("{name}: winget install {winget}"),
            (_, []) => name.into(),
            (_, packages) => format!("{name}: sudo apt-get install {}", packages.join(" ")),
        }
    }
}

/// Installs what is missing if it may, and otherwise names all of it.
pub fn meet(shell: &Shell, needs: &[Need]) -> Result<()> {
    eprintln!("Looking for the tools that this needs");
    let mut missing = needs.to_vec();
    missing.retain(|need| !need.is_met(shell));
    if install::is_debian_root(shell) {
        let packages: Vec<_> =
            missing.iter().flat_map(|need| need.debian_packages()).copied().collect();
        install::debian(shell, &packages)?;
        missing.retain(|need| !need.is_met(shell));
    }
    if !missing.is_empty() {
        bail!(complaint(&missing, OS));
    }
    Ok(())
}

fn complaint(missing: &[Need], system: &str) -> String {
    let lines: Vec<_> = missing.iter().map(|need| format!("    {}", need.advice(system))).collect();
    format!("install these, and run the command again:\n\n{}", lines.join("\n"))
}

/// The first two numbers in a line such as `v20.1.0` or `cargo 1.90.0`.
fn version(line: &str) -> [u32; 2] {
    let mut numbers = line.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
    [(); 2].map(|()| numbers.next().unwrap_or(0))
}

pub fn chromium() -> Result<PathBuf> {
    let places = [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    ];
    browser("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"], &places)
}

pub fn firefox() -> Result<PathBuf> {
    let places = [
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ];
    browser("FIREFOX", &["firefox-esr", "firefox"], &places)
}

/// The one that the variable names; or one on the `PATH`; or one where macOS or Windows puts it.
fn browser(variable: &str, names: &[&str], places: &[&str]) -> Result<PathBuf> {
    let installed = || places.iter().map(PathBuf::from).find(|place| place.is_file());
    let found = std::env::var_os(variable).map(PathBuf::from).or_else(|| install::find(names));
    found.or_else(installed).with_context(|| format!("no {} was found; set ${variable}", names[0]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_that_is_missing_is_named_in_the_words_of_the_system() {
        let missing = [Need::Firefox, Need::Poppler];
        for (system, commands) in [
            ("linux", ["apt-get install firefox-esr", "apt-get install poppler-utils"]),
            ("macos", ["brew install --cask firefox", "brew install poppler"]),
            ("windows", ["winget install Mozilla.Firefox", "pdftotext: winget install"]),
        ] {
            let said = complaint(&missing, system);
            assert!(commands.iter().all(|command| said.contains(command)), "{said}");
        }
    }

    #[test]
    fn versions_are_compared_as_numbers() {
        assert!(version("cargo 1.100.0 (abc 2027-01-01)") >= [1, 90]);
        assert!(version("v18.20.4") < [20, 0]);
        assert!(version("") < [20, 0]);
    }
}
