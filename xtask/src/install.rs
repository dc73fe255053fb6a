//! Finds programs, and installs Debian's and npm's packages.

use anyhow::{Context, Result, bail};
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

/// On Windows, npm's programs are batch files.
pub const SCRIPT_SUFFIX: &str = if cfg!(windows) { ".cmd" } else { "" };

/// The first of these programs that is on the `PATH`.
pub fn find(programs: &[&str]) -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    let suffixes = [std::env::consts::EXE_SUFFIX, SCRIPT_SUFFIX];
    let mut files =
        programs.iter().flat_map(|program| suffixes.map(|end| format!("{program}{end}")));
    files.find_map(|file| {
        std::env::split_paths(&path).map(|folder| folder.join(&file)).find(|file| file.is_file())
    })
}

pub fn is_debian_root(shell: &Shell) -> bool {
    Path::new("/etc/debian_version").exists()
        && cmd!(shell, "id -u").read().is_ok_and(|user| user == "0")
}

/// Those of Debian's packages that are not installed; on another system, all of them.
pub fn lacking<'a>(shell: &Shell, packages: &[&'a str]) -> Vec<&'a str> {
    let is_installed = |package: &&str| {
        let query = cmd!(shell, "dpkg-query --show").arg("--showformat=${db:Status-Status}");
        query.arg(package).ignore_stderr().read().is_ok_and(|status| status == "installed")
    };
    packages.iter().copied().filter(|package| !is_installed(package)).collect()
}

/// Installs Debian packages when run as root on Debian. Elsewhere it says what to run.
pub fn debian(shell: &Shell, packages: &[&str]) -> Result<()> {
    let missing = lacking(shell, packages);
    if missing.is_empty() {
        return Ok(());
    }
    if !is_debian_root(shell) {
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

/// Installs the Debian package that has a program, unless the program is on the `PATH`.
pub fn program(shell: &Shell, name: &str, package: &str) -> Result<()> {
    if find(&[name]).is_some() { Ok(()) } else { debian(shell, &[package]) }
}

pub fn npm() -> Result<PathBuf> {
    find(&["npm"]).context("npm is not on the PATH")
}

/// Installs the npm packages, unless they were installed from this very lock file.
pub fn npm_packages(shell: &Shell) -> Result<()> {
    let stamp = "node_modules/.installed-lock";
    let lock = shell.read_file("package-lock.json")?;
    if shell.read_file(stamp).ok().as_ref() != Some(&lock) {
        let npm = npm()?;
        cmd!(shell, "{npm} ci --ignore-scripts --no-audit --no-fund --loglevel=error").run()?;
        shell.write_file(stamp, lock)?;
    }
    Ok(())
}
