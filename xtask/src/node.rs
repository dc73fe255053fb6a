//! Compiles and runs TypeScript.

use crate::install::SCRIPT_SUFFIX;
use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

/// A program from the npm packages.
pub fn tool<'a>(shell: &'a Shell, name: &str) -> Cmd<'a> {
    let folder = shell.current_dir().join("node_modules").join(".bin");
    shell.cmd(folder.join(format!("{name}{SCRIPT_SUFFIX}"))).quiet()
}

/// One TypeScript file as JavaScript in one of esbuild's formats, with its imports left as they are.
pub fn compile(shell: &Shell, source: &str, format: &str) -> Result<String> {
    compile_to(shell, source, format, "es2022")
}

/// The same, in this edition of the language.
pub fn compile_to(shell: &Shell, source: &str, format: &str, edition: &str) -> Result<String> {
    let options = [format!("--target={edition}"), format!("--format={format}")];
    Ok(tool(shell, "esbuild").arg(source).arg("--log-level=warning").args(options).read()?)
}

/// The command that runs `xtask/scripts/NAME.ts`.
pub fn script<'a>(shell: &'a Shell, name: &str) -> Result<Cmd<'a>> {
    let compiled = format!("target/scripts/{name}.mjs");
    tool(shell, "esbuild")
        .args(["--bundle", "--platform=node", "--format=esm", "--packages=external"])
        .args(["--log-level=warning", &format!("--outfile={compiled}")])
        .arg(format!("xtask/scripts/{name}.ts"))
        .run()?;
    Ok(cmd!(shell, "node {compiled}").quiet())
}
