//! Serves `dist/` on loopback.

use crate::site::DIST;
use anyhow::{Result, anyhow};
use std::fs::File;
use std::net::Ipv4Addr;
use std::path::{Component, Path, PathBuf};
use tiny_http::{Header, Request, Response, Server};

pub fn serve_for_ever(port: Option<u16>) -> Result<()> {
    let server = match port {
        Some(port) => listen(port)?,
        None => listen(8080).or_else(|_| listen(0))?,
    };
    println!("Rippler is at http://{}/ (Ctrl-C stops it)", server.server_addr());
    serve(&server, "/");
    Ok(())
}

/// Serves until the task ends, and returns the site's URL. It has a sub-path, so that any file
/// that the page asks for by an absolute path is missed.
pub fn serve_in_background() -> Result<String> {
    let (server, base) = (listen(0)?, "/courses/rippler/");
    let url = format!("http://{}{base}", server.server_addr());
    std::thread::spawn(move || serve(&server, base));
    Ok(url)
}

fn listen(port: u16) -> Result<Server> {
    Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}"))
}

fn serve(server: &Server, base: &'static str) {
    for request in server.incoming_requests() {
        // A browser may hang up at any time, which is no fault of the server's.
        std::thread::spawn(move || respond(request, base).ok());
    }
}

fn respond(request: Request, base: &str) -> std::io::Result<()> {
    let path = locate(request.url(), base).filter(|path| path.is_file());
    let Some(path) = path else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let mut response = Response::from_file(File::open(&path)?);
    for header in [("Content-Type", media_type(&path)), ("Cache-Control", "no-cache")] {
        response.add_header(Header::from_bytes(header.0, header.1).expect("an ASCII header"));
    }
    request.respond(response)
}

/// The file that a URL names, if it lies within the site.
fn locate(url: &str, base: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix(base)?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    let is_within = path.components().all(|part| matches!(part, Component::Normal(_)));
    is_within.then(|| Path::new(DIST).join(path))
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json" | "webmanifest") => "application/json",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("woff2") => "font/woff2",
        Some("ttf") => "font/ttf",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::locate;

    #[test]
    fn serves_only_what_is_within_the_site() {
        assert_eq!(locate("/a/?embed", "/a/"), Some("dist/index.html".into()));
        assert_eq!(locate("/a/katex/x.css", "/a/"), Some("dist/katex/x.css".into()));
        for outside in ["/page.js", "/a/../Cargo.toml", "/a//Cargo.toml"] {
            assert_eq!(locate(outside, "/a/"), None);
        }
    }
}
