//! Assembles `dist/`, the static site.

use crate::wasm::{BOUND, Build, ENGINE, PAGE};
use crate::{install, licences, node};
use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};
use std::path::Path;
use walkdir::WalkDir;
use xshell::Shell;

pub const DIST: &str = "dist";

/// The fonts from which SVG and PNG exports take their glyphs' outlines.
const OUTLINE_FONTS: [&str; 10] = [
    "AMS-Regular",
    "Main-Bold",
    "Main-Italic",
    "Main-Regular",
    "Math-Italic",
    "SansSerif-Regular",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
];

pub fn build(shell: &Shell, build: Build) -> Result<()> {
    PAGE.build(shell, build)?;
    build_around_page(shell, build)
}

/// Builds all but the page's module, which must be there already.
pub fn build_around_page(shell: &Shell, build: Build) -> Result<()> {
    install::npm_packages(shell)?;
    ENGINE.build(shell, build)?;

    shell.remove_path(DIST)?;
    copy_static_files(shell)?;
    copy_katex(shell)?;
    for name in [PAGE.name, ENGINE.name] {
        shell.copy_file(format!("{BOUND}/{name}.js"), DIST)?;
        shell.copy_file(format!("{BOUND}/{name}_bg.wasm"), DIST)?;
    }
    let preflight = node::compile_to(shell, "web/page/scripts/preflight.ts", "iife", "es2015")?;
    shell.write_file("dist/preflight.js", preflight)?;
    shell.write_file("dist/boot.js", node::compile(shell, "web/page/scripts/boot.ts", "esm")?)?;
    shell.write_file("dist/worker.js", node::compile(shell, "web/worker/worker.ts", "esm")?)?;
    shell.write_file("dist/lessons/index.json", json!(files("static/lessons")?).to_string())?;
    shell.write_file("dist/licences.txt", licences::notice(shell, &[PAGE, ENGINE])?)?;
    node::script(shell, "gallery")?.run()?;
    write_service_worker(shell)
}

/// The files under a folder, as sorted paths from it with `/` between their parts.
pub fn files(folder: &str) -> Result<Vec<String>> {
    let mut files = Vec::new();
    if !Path::new(folder).exists() {
        return Ok(files);
    }
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() {
            files.push(entry.path().strip_prefix(folder)?.to_string_lossy().replace('\\', "/"));
        }
    }
    Ok(files)
}

fn copy(shell: &Shell, from: &str, file: &str, to: &str) -> Result<()> {
    let contents = shell.read_binary_file(Path::new(from).join(file))?;
    Ok(shell.write_file(Path::new(to).join(file), contents)?)
}

fn copy_static_files(shell: &Shell) -> Result<()> {
    copy(shell, ".", "index.html", DIST)?;
    // The examples reach the page in `gallery.json`.
    for file in files("static")?.iter().filter(|file| !file.starts_with("examples/")) {
        copy(shell, "static", file, DIST)?;
    }
    Ok(())
}

fn copy_katex(shell: &Shell) -> Result<()> {
    let (from, to) = ("node_modules/katex/dist", "dist/katex");
    let outlines = OUTLINE_FONTS.map(|font| format!("fonts/KaTeX_{font}.ttf"));
    for file in files(from)? {
        if file == "katex.min.css" || file.ends_with(".woff2") || outlines.contains(&file) {
            copy(shell, from, &file, to)?;
        }
    }
    copy(shell, "node_modules/katex", "LICENSE", to)
}

/// Gives the service worker each file's hash, so that it can refuse a mixture of two versions.
fn write_service_worker(shell: &Shell) -> Result<()> {
    let mut hashes = Map::new();
    for file in files(DIST)? {
        let hash = Sha256::digest(shell.read_binary_file(Path::new(DIST).join(&file))?);
        hashes.insert(file, format!("sha256-{}", BASE64_STANDARD.encode(hash)).into());
    }
    let hashes = Value::Object(hashes).to_string();
    let script = node::compile(shell, "web/page/scripts/service-worker.ts", "iife")?;
    let version = format!("{:.16x}", Sha256::digest(format!("{hashes}{script}")));
    let script = format!("const VERSION = \"{version}\";\nconst FILES = {hashes};\n{script}\n");
    Ok(shell.write_file("dist/service-worker.js", script)?)
}
