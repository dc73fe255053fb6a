//! Formulas, and sentences that hold them.

use serde::{Deserialize, Serialize};

/// One term, printed for each kind of reader.
///
/// Beyond amsmath, `latex` uses only these macros, which each target defines in its own way:
///
/// | Macro | Marks |
/// |---|---|
/// | `\wavefront{…}`, `\wavefrontin{…}` | An outward or an inward wave-front |
/// | `\wavehole{…}`, `\wavesink{…}` | A wave-hole or a sink |
/// | `\focus{…}` | What the reader should look at, such as the unknown |
/// | `\tint{3}{…}` | A part in the numbered colour, from 0; the palette repeats |
/// | `\partner{key}{…}` | Parts with one key, in any formula, light up together |
/// | `\place{r.0.1}{…}` | A subterm that can be picked, with its position |
///
/// Keys and positions hold only ASCII letters, digits, `.` and `-`. Names are already escaped.
/// The keys [`REDEX`] and [`RESULT`] mark a step, and light nothing up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Formula {
    pub latex: String,
    /// The plain notation.
    pub text: String,
    /// Words for a screen reader, with fronts and holes.
    pub speech: String,
    /// If there are several givens: `text`, with `hole₁(…)` for a hole that belongs to the first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coloured_text: Option<String>,
}

/// A sentence or a few.
pub type Prose = Vec<Inline>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Inline {
    Text(String),
    Math(Formula),
}

/// The key of the `\partner` around the part of a line that the next step rewrites.
pub const REDEX: &str = "redex";
/// The key of the `\partner` around what the last step put in.
pub const RESULT: &str = "result";
