//! Compiles the page and the engine to WebAssembly, and binds them to JavaScript.

use anyhow::Result;
use std::path::{Path, PathBuf};
use wasm_bindgen_cli_support::Bindgen;
use xshell::{Cmd, Shell, cmd};

pub const TARGET: &str = "wasm32-unknown-unknown";

/// Where rustup cannot add the target, Debian's compiler builds its standard library from source.
pub const DEBIAN_PACKAGES: &[&str] = &["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

/// Debian's compiler has its own folder, or the two would rebuild each other's work.
const DEBIAN_FOLDER: &str = "target/debian";

/// Where the bound modules are written.
pub const BOUND: &str = "target/bound";

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Development,
    Release,
}

impl Build {
    pub fn new(development: bool) -> Build {
        if development { Build::Development } else { Build::Release }
    }
}

pub struct Module {
    /// The name of its files, and of its release profile.
    pub name: &'static str,
    pub package: &'static str,
    /// The stack in linear memory. Only the pages that are touched cost anything.
    stack_megabytes: usize,
}

pub const PAGE: Module = Module { name: "page", package: "rippler-page", stack_megabytes: 4 };
pub const ENGINE: Module =
    Module { name: "engine", package: "rippler-worker", stack_megabytes: 16 };

impl Module {
    /// Writes `NAME.js`, `NAME.d.ts` and `NAME_bg.wasm` in [`BOUND`].
    pub fn build(&self, shell: &Shell, build: Build) -> Result<()> {
        let profile = if build == Build::Release { self.name } else { "web-dev" };
        eprintln!("Building the {} as WebAssembly", self.name);
        let (cargo, folder) = compiler(shell);
        cargo
            .args(["--target", TARGET, "--target-dir", folder, "--profile", profile])
            .args(["--package", self.package, "--"])
            .args((folder == DEBIAN_FOLDER).then_some("-Clinker=wasm-ld-22"))
            .arg(format!("-Clink-arg=-zstack-size={}", self.stack_megabytes << 20))
            .run()?;
        let file = self.package.replace('-', "_") + ".wasm";
        self.bind(shell, &PathBuf::from_iter([folder, TARGET, profile, &file]), build)
    }

    fn bind(&self, shell: &Shell, compiled: &Path, build: Build) -> Result<()> {
        let stamp = format!("{BOUND}/{}.source", self.name);
        let source = format!("{} {:?}", compiled.display(), compiled.metadata()?.modified()?);
        if shell.read_file(&stamp).ok().as_ref() == Some(&source) {
            return Ok(());
        }
        Bindgen::new()
            .input_path(compiled)
            .out_name(self.name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(false)
            .remove_name_section(build == Build::Release)
            .remove_producers_section(true)
            .generate(BOUND)?;
        Ok(shell.write_file(stamp, source)?)
    }
}

pub fn has_target(shell: &Shell) -> bool {
    let library = cmd!(shell, "rustc --print target-libdir --target {TARGET}").read();
    library.is_ok_and(|library| Path::new(&library).exists())
}

/// A `cargo rustc` that can make WebAssembly, and the folder for what it makes.
fn compiler(shell: &Shell) -> (Cmd<'_>, &'static str) {
    if has_target(shell) {
        return (cmd!(shell, "cargo rustc").quiet(), "target");
    }
    let cargo = cmd!(shell, "/usr/bin/cargo rustc -Zbuild-std=std,panic_abort")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1");
    (cargo.quiet(), DEBIAN_FOLDER)
}
