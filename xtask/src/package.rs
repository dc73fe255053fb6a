//! Packs the engine as an npm tarball.

use crate::wasm::{BOUND, Build, ENGINE};
use crate::{install, licences, node};
use anyhow::Result;
use xshell::{Shell, cmd};

/// Writes `target/npm/rippler-VERSION.tgz`.
pub fn build(shell: &Shell, build: Build) -> Result<()> {
    let folder = "target/npm/package";
    install::npm_packages(shell)?;
    ENGINE.build(shell, build)?;
    shell.remove_path("target/npm")?;
    node::tool(shell, "tsc").args(["--project", "web/package"]).run()?;
    for file in ["engine.js", "engine_bg.wasm"] {
        shell.copy_file(format!("{BOUND}/{file}"), folder)?;
    }
    for file in ["package.json", "README.md"] {
        shell.copy_file(format!("web/package/{file}"), folder)?;
    }
    shell.write_file(format!("{folder}/LICENSE"), licences::notice(shell, &[ENGINE])?)?;
    Ok(cmd!(shell, "npm pack ./{folder} --pack-destination target/npm --loglevel=error").run()?)
}
