//! The stable interface: text in, JSON out.

use crate::report::{Inquiry, report, warnings};
use rippler_logic::budget::Budget;
use rippler_logic::stack::with_deep_stack;
use rippler_logic::syntax;
use rippler_view::{Choices, Mistake, Warning};
use serde_json::{Value, json};
use std::fmt;

/// How much work to do, and how much to list.
///
/// ```
/// let mut options = rippler_core::Options::default();
/// options.limit = 1;
/// let answer = rippler_core::answer("match s(s(s(0))) against s(0)", &options);
/// assert_eq!(answer.json()["count"], "3");
/// assert_eq!(answer.json()["matches"].as_array().map(Vec::len), Some(1));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The work that a search may do before it answers `unknown`. The default is a few seconds'
    /// worth. It is not a time, so the answer is the same on every machine.
    pub budget: u64,
    /// The most matches or patterns to list; 100 by default.
    pub limit: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options { budget: Budget::USUAL, limit: 100 }
    }
}

/// The answer to a problem, or the error in it. It displays as its JSON.
///
/// ```
/// let answer = rippler_core::answer("match f(a against a", &Default::default());
/// assert_eq!(answer.status(), "error");
/// assert_eq!(answer.json()["line"], 1);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Answer(Value);

impl Answer {
    fn new(question: Option<&str>, fields: Value, warnings: Vec<Warning>) -> Answer {
        let mut answer = json!({ "format": 1, "question": question });
        if let (Value::Object(answer), Value::Object(fields)) = (&mut answer, fields) {
            answer.extend(fields);
        }
        answer["warnings"] = warnings.into_iter().map(|warning| warning.message).collect();
        Answer(answer)
    }

    /// How it turned out, such as `matched`, `proved`, `unknown` or `error`.
    pub fn status(&self) -> &str {
        self.0["status"].as_str().unwrap_or_default()
    }

    /// The object that `rippler --json` prints.
    pub fn json(&self) -> &Value {
        &self.0
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// Why a file could not be [`read`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) Mistake);

impl Error {
    /// The cause and, where one is known, the mend.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "line {}, column {}: {}", self.line(), self.column(), self.message())
    }
}

impl std::error::Error for Error {}

impl From<Error> for Answer {
    fn from(Error(Mistake { message, line, column, .. }): Error) -> Answer {
        let fields =
            json!({ "status": "error", "message": message, "line": line, "column": column });
        Answer::new(None, fields, Vec::new())
    }
}

/// The problem in a file, in Rippler's notation. The file may be a `.rip` file, a TIP `.smt2`
/// file or a list of expressions, in UTF-8, UTF-16 or Windows-1252.
///
/// ```
/// assert_eq!(rippler_core::read(b"solve 2 \xd7 x = 6")?, "solve 2 × x = 6");
/// assert_eq!(rippler_core::read(b"x^2\ny^2\nz^3")?, "patterns x^2\ny^2\nz^3");
/// # Ok::<(), rippler_core::Error>(())
/// ```
pub fn read(file: &[u8]) -> Result<String, Error> {
    let text = syntax::decode(file).map_err(Error)?;
    let asked =
        |text: String| if syntax::is_bare_list(&text) { format!("patterns {text}") } else { text };
    with_deep_stack(|| syntax::tip::translate(&text))
        .unwrap_or_else(|| Ok(asked(text)))
        .map_err(Error)
}

/// Answers a problem written in Rippler's notation. See the [crate]'s example.
pub fn answer(problem: &str, options: &Options) -> Answer {
    with_deep_stack(|| match syntax::problem(problem) {
        Err(mistake) => Error(mistake).into(),
        Ok(problem) => {
            let (choices, budget) = (&Choices::new(), &Budget::new(options.budget));
            let inquiry = Inquiry { problem: &problem, choices, budget, limit: options.limit };
            let report = report(inquiry);
            let warnings = warnings(&problem, &*report);
            Answer::new(Some(problem.question.keyword()), report.json(), warnings)
        }
    })
}
