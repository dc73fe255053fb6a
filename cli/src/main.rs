//! The `rippler` command.

mod input;
mod mistake;
mod plot;
mod style;
mod terminal;

use clap::{ArgGroup, Parser};
use input::{Failure, Source};
use rippler_core::{Options, display};
use rippler_view::{Choices, Request};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  rippler -e 'match s(y) + x < s(y) * s(y) against x < y * y'
  rippler -e 'sum i * 2^i for i from 0 to n'
  rippler --json problem.rip

The exit status is 0 for any answer, a negative one too, and 2 for bad input.";

/// Answers a problem of difference matching, rippling, induction, summation or equation solving
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(group(ArgGroup::new("source").required(true)))]
struct Arguments {
    /// A .rip or TIP .smt2 file; - is standard input
    #[arg(group = "source")]
    file: Option<PathBuf>,
    /// The problem itself
    #[arg(short = 'e', long, group = "source", allow_hyphen_values = true)]
    problem: Option<std::ffi::OsString>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Unfold every section, give the reason for every step, and list the choices
    #[arg(short, long, conflicts_with = "json")]
    verbose: bool,
    /// Choose another match, move or method, as --verbose lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = choice, conflicts_with = "json")]
    choose: Vec<(String, String)>,
    /// The most matches or patterns to list in JSON
    #[arg(long, value_name = "COUNT", default_value_t = Options::default().limit)]
    limit: usize,
    /// The work that a search may do before it gives up
    #[arg(long, value_name = "UNITS", default_value_t = Options::default().budget)]
    budget: u64,
}

fn choice(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
    Ok((key.into(), value.into()))
}

/// Whether the input was a problem, whatever its answer.
enum Outcome {
    Answered,
    BadInput,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let source = match (arguments.problem, arguments.file) {
        (Some(problem), _) => Source::Argument(problem),
        (None, Some(file)) if file.as_os_str() != "-" => Source::File(file),
        (None, _) => Source::StandardInput,
    };
    let mut options = Options::default();
    (options.limit, options.budget) = (arguments.limit, arguments.budget);

    let (outcome, output) = if arguments.json {
        as_json(&source, &options)
    } else {
        // As on the page, an empty value withdraws a choice.
        let mut choices = Choices::from_iter(arguments.choose);
        choices.retain(|_, value| !value.is_empty());
        as_text(&source, &options, choices, arguments.verbose)
    };
    match (outcome, output) {
        // A reader such as `head` may stop early.
        (_, Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
            writeln!(io::stderr(), "error: cannot write the answer: {error}").ok();
            ExitCode::FAILURE
        }
        (Outcome::Answered, _) => ExitCode::SUCCESS,
        (Outcome::BadInput, _) => ExitCode::from(2),
    }
}

fn as_json(source: &Source, options: &Options) -> (Outcome, io::Result<()>) {
    let print = |json| {
        let mut out = BufWriter::new(io::stdout().lock());
        writeln!(out, "{json}").and_then(|()| out.flush())
    };
    match source.read() {
        Ok(problem) => {
            let answer = rippler_core::answer(&problem, options);
            let is_error = answer.status() == "error";
            (if is_error { Outcome::BadInput } else { Outcome::Answered }, print(answer.json()))
        }
        Err(failure) => (Outcome::BadInput, print(&mistake::json(&failure.mistake))),
    }
}

fn as_text(
    source: &Source,
    options: &Options,
    choices: Choices,
    verbose: bool,
) -> (Outcome, io::Result<()>) {
    let view = source.read().and_then(|problem| {
        let request = Request { problem, choices };
        display::explore(&request, options, None)
            .map_err(|mistake| Failure { mistake, text: Some(request.problem) })
    });
    // `anstream` drops the colours in a pipe and under `NO_COLOR`.
    match view {
        Ok(view) => {
            let text = terminal::draw(&view, verbose);
            (Outcome::Answered, anstream::stdout().write_all(text.as_bytes()))
        }
        Err(failure) => {
            let text = mistake::draw(&failure, &source.name());
            (Outcome::BadInput, writeln!(anstream::stderr(), "{text}"))
        }
    }
}
