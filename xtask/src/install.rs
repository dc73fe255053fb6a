//! Installs the tools that a task needs and the machine lacks.

use anyhow::{Result, bail};
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

/// The first of these programs that is on the `PATH`.
pub fn find(programs: &[&str]) -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    programs.iter().find_map(|program| {
        let file = format!("{program}{}", std::env::consts::EXE_SUFFIX);
        std::env::split_paths(&path).map(|folder| folder.join(&file)).find(|file| file.is_file())
    })
}

/// Installs Debian packages when run as root on Debian. Elsewhere it says what to run.
pub fn debian(shell: &Shell, packages: &[&str]) -> Result<()> {
    let is_installed = |package: &&str| {
        let query = cmd!(shell, "dpkg-query --show").arg("--showformat=${db:Status-Status}");
        query.arg(package).ignore_stderr().read().is_ok_and(|status| status == "installed")
    };
    let missing: Vec<&str> = packages.iter().copied().filter(|p| !is_installed(p)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let is_root = cmd!(shell, "id -u").read().is_ok_and(|user| user == "0");
    if !is_root || !Path::new("/etc/debian_version").exists() {
        bail!(
            "some system packages are missing. Run this, or its like on your system:\n\n    \
             sudo apt-get install --no-install-recommends {}",
            missing.join(" ")
        );
    }
    // Standard output is kept for a task's own results, such as the benchmark's tables.
    cmd!(shell, "apt-get update").ignore_stdout().run()?;
    cmd!(shell, "apt-get -o DPkg::Lock::Timeout=300 install -y --no-install-recommends")
        .args(missing)
        .env("DEBIAN_FRONTEND", "noninteractive")
        .ignore_stdout()
        .run()?;
    Ok(())
}

/// Finds a program under any of its names, or installs the Debian package that has it.
pub fn program(shell: &Shell, names: &[&str], package: &str) -> Result<PathBuf> {
    if find(names).is_none() {
        debian(shell, &[package])?;
    }
    find(names).ok_or_else(|| anyhow::anyhow!("{} is not on the PATH", names[0]))
}

/// The browser that `$CHROMIUM` names, or else one from the `PATH`.
pub fn chromium(shell: &Shell) -> Result<PathBuf> {
    match std::env::var_os("CHROMIUM") {
        Some(path) => Ok(path.into()),
        None => program(shell, &["chromium", "chromium-browser", "google-chrome"], "chromium"),
    }
}

/// The browser that `$FIREFOX` names, or else one from the `PATH`.
pub fn firefox(shell: &Shell) -> Result<PathBuf> {
    match std::env::var_os("FIREFOX") {
        Some(path) => Ok(path.into()),
        None => program(shell, &["firefox-esr", "firefox"], "firefox-esr"),
    }
}

/// Installs the npm packages, unless they were installed from this very lock file.
pub fn npm_packages(shell: &Shell) -> Result<()> {
    let stamp = "node_modules/.installed-lock";
    let lock = shell.read_file("package-lock.json")?;
    if shell.read_file(stamp).ok().as_ref() != Some(&lock) {
        cmd!(shell, "npm ci --ignore-scripts --no-audit --no-fund --loglevel=error").run()?;
        shell.write_file(stamp, lock)?;
    }
    Ok(())
}
