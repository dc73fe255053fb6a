//! Gathers the licences of Rippler and of the crates that are compiled into it.

use crate::wasm::{Module, TARGET};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    /// `None` for Rippler's own crates.
    source: Option<String>,
    manifest_path: PathBuf,
}

/// Each licence's text once, under the names of all that it covers.
pub fn notice(shell: &Shell, modules: &[Module]) -> Result<String> {
    let linked = linked_crates(shell, modules)?;
    let metadata = cmd!(shell, "cargo metadata --format-version 1 --filter-platform {TARGET}");
    let metadata: Metadata = serde_json::from_str(&metadata.read()?)?;

    let mut covered: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for Package { name, version, license, source, manifest_path } in metadata.packages {
        let name = format!("{name} v{version}");
        if source.is_some() && linked.contains(&name) {
            let mut texts = texts(shell, manifest_path.parent().context("a crate has a folder")?)?;
            if texts.is_empty() {
                let license = license.with_context(|| format!("{name} has no licence"))?;
                texts.push(format!("Licensed under {license}; the crate holds no licence file."));
            }
            texts.into_iter().for_each(|text| covered.entry(text).or_default().push(name.clone()));
        }
    }

    let section = |names: &str, text: &str| format!("{}\n{names}\n\n{text}\n\n", "=".repeat(80));
    let own = texts(shell, Path::new("."))?.join("\n\n");
    let mut notice = section("Rippler, under either of these two licences", &own);
    notice.extend(covered.iter().map(|(text, names)| section(&names.join(", "), text)));
    Ok(notice)
}

/// Each as `NAME vVERSION`.
fn linked_crates(shell: &Shell, modules: &[Module]) -> Result<BTreeSet<String>> {
    let tree = cmd!(shell, "cargo tree --edges normal,no-proc-macro --prefix none")
        .args(["--target", TARGET])
        .args(modules.iter().flat_map(|module| ["--package", module.package]))
        .read()?;
    Ok(tree.lines().map(|line| line.split(" (").next().unwrap_or(line).into()).collect())
}

fn texts(shell: &Shell, folder: &Path) -> Result<Vec<String>> {
    let is_licence = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        path.is_file() && ["LICEN", "COPYRIGHT", "NOTICE"].iter().any(|s| name.starts_with(s))
    };
    let files = shell.read_dir(folder)?.into_iter().filter(is_licence);
    files.map(|file| Ok(shell.read_file(file)?.trim_matches(['\n', '\r']).into())).collect()
}
