//! Reads the problem.

use rippler_core::display;
use rippler_view::Mistake;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

/// Reading stops here, so that an endless stream is refused too.
const MOST_MEGABYTES: usize = 16;

pub enum Source {
    Argument(OsString),
    File(PathBuf),
    StandardInput,
}

pub struct Failure {
    pub mistake: Mistake,
    /// The text that the mistake is in, if it could be read.
    pub text: Option<String>,
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Source::Argument(_) => "problem".into(),
            Source::File(path) => path.display().to_string(),
            Source::StandardInput => "standard input".into(),
        }
    }

    /// The problem, in Rippler's notation.
    pub fn read(&self) -> Result<String, Failure> {
        let bytes = self.bytes().map_err(|error| {
            let message = format!("cannot read {}: {error}", self.name());
            Failure { mistake: Mistake { message, line: 1, column: 1, length: 0 }, text: None }
        })?;
        display::read(&bytes)
            .map_err(|mistake| Failure { mistake, text: String::from_utf8(bytes).ok() })
    }

    fn bytes(&self) -> io::Result<Vec<u8>> {
        match self {
            Source::Argument(problem) => Ok(problem.as_encoded_bytes().into()),
            Source::File(path) => read_bounded(File::open(path)?),
            Source::StandardInput => read_bounded(io::stdin()),
        }
    }
}

fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), MOST_MEGABYTES << 20);
    reader.take(most as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > most {
        return Err(io::Error::other(format!("it is over the limit of {MOST_MEGABYTES} MB")));
    }
    Ok(bytes)
}
