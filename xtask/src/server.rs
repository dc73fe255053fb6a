//! Serves `dist/` on loopback.
//!
//! Each connection has a thread and one request. `tiny_http` would do, but its pool now and then
//! leaves a connection waiting for ever when a browser opens several at once.

use crate::site::DIST;
use anyhow::{Context, Result};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};

/// The most bytes of a request that are read.
const LONGEST_REQUEST: u64 = 1 << 16;

pub fn serve_for_ever(port: Option<u16>) -> Result<()> {
    let listener = match port {
        Some(port) => listen(port)?,
        None => listen(8080).or_else(|_| listen(0))?,
    };
    println!("Rippler is at http://{}/ (Ctrl-C stops it)", listener.local_addr()?);
    serve(&listener, "/");
    Ok(())
}

/// Serves until the task ends, and returns the site's URL. It has a sub-path, so that any file
/// that the page asks for by an absolute path is missed.
pub fn serve_in_background() -> Result<String> {
    let (listener, base) = (listen(0)?, "/courses/rippler/");
    let url = format!("http://{}{base}", listener.local_addr()?);
    std::thread::spawn(move || serve(&listener, base));
    Ok(url)
}

fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen on port {port}"))
}

fn serve(listener: &TcpListener, base: &'static str) {
    for connection in listener.incoming().flatten() {
        // A browser may hang up at any time, which is no fault of the server's.
        std::thread::spawn(move || respond(&connection, base).ok());
    }
}

fn respond(mut connection: &TcpStream, base: &str) -> io::Result<()> {
    // The headers are not needed, but closing with any unread would reset the connection.
    let lines = BufReader::new(connection.take(LONGEST_REQUEST)).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let mut words = head.iter().take(1).flat_map(|line| line.split(' '));
    let (method, url) = (words.next(), words.next());
    let path = url.and_then(|url| locate(url, base));
    let (status, media_type, body) = match path.map(|path| (media_type(&path), std::fs::read(path)))
    {
        Some((media_type, Ok(body))) => ("200 OK", media_type, body),
        _ => ("404 Not Found", "text/plain", b"Not found".into()),
    };
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\n\
         Cache-Control: no-cache\r\nConnection: close\r\n\r\n",
        body.len()
    );
    connection.write_all(head.as_bytes())?;
    if method == Some("HEAD") { Ok(()) } else { connection.write_all(&body) }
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
