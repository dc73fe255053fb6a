//! Packs the engine as an npm tarball.

use crate::wasm::{BOUND, Build, ENGINE};
use crate::{install, licences, node};
use anyhow::Result;
use xshell::{Shell, cmd};

/// Writes `target/npm/rippler-VERSION.tgz`.
pub fn build(shell: &Shell, build: Build) -> Result<()> {
    let (sources, folder) = ("target/npm/sources", "target/npm/package");
    install::npm_packages(shell)?;
    ENGINE.build(shell, build)?;
    shell.remove_path("target/npm")?;
    node::tool(shell, "tsc").args(["--project", "web/package"]).run()?;

    shell.create_dir(sources)?;
    shell.copy_file("web/package/index.ts", sources)?;
    shell.copy_file(format!("{BOUND}/engine.js"), sources)?;
    shell.copy_file(format!("{BOUND}/engine_bg.wasm"), format!("{sources}/engine.bytes"))?;
    node::tool(shell, "esbuild")
        .args(["--bundle", "--format=esm", "--target=es2022", "--loader:.bytes=binary"])
        .args([
            "--log-level=warning",
            &format!("--outdir={folder}"),
            &format!("{sources}/index.ts"),
        ])
        .run()?;

    for file in ["package.json", "README.md"] {
        shell.copy_file(format!("web/package/{file}"), folder)?;
    }
    shell.write_file(format!("{folder}/LICENSE"), licences::notice(shell, &[ENGINE])?)?;
    let npm = install::npm()?;
    Ok(cmd!(shell, "{npm} pack ./{folder} --pack-destination target/npm --loglevel=error").run()?)
}
