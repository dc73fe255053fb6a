//! The parts from which every answer is laid out.

use crate::{Action, Control, Formula, Graph, Map, Prose, Staging, Tone, Tree};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Paragraph(Prose),
    /// A formula on a line of its own.
    Display(Formula),
    Notice(Tone, Prose),
    /// Small print on how to read the picture above it.
    Legend(Prose),
    /// Labelled values, such as "Instantiation" and "Measure".
    Facts(Vec<Fact>),
    List(Vec<Prose>),
    Table(Table),
    Section(Section),
    Stepper(Stepper),
    /// Alternatives, side by side.
    Cards(Vec<Card>),
    Plot(Plot),
    Graph(Graph),
    Map(Map),
    /// Blocks that count as one in a link's paths. Graphs in a group stand side by side.
    Group(Vec<Block>),
    /// A row of controls.
    Controls(Vec<Control>),
    Picker(Picker),
    Board(Box<crate::Board>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub label: String,
    pub value: Prose,
}

/// The label of a line's first fact, if that is to stand beside the step itself.
pub const WAVE_RULE: &str = "Wave-rule";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub header: Vec<Prose>,
    pub rows: Vec<Vec<Prose>>,
}

/// A part that folds away. Proof plans are sections within sections.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub title: Prose,
    pub tone: Tone,
    /// Whether it starts unfolded.
    pub open: bool,
    pub blocks: Vec<Block>,
    #[serde(default)]
    pub staging: Staging,
}

/// A derivation, to be read one line at a time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stepper {
    /// What stands beside the lines: the givens or hypotheses.
    pub givens: Vec<Fact>,
    /// Never empty: the first line is the starting term.
    pub lines: Vec<Line>,
    /// What follows the last line.
    pub ending: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub formula: Formula,
    /// The rule or method that gave this line; it may be empty on the first.
    pub by: String,
    /// Shown while this is the current line: why it follows, sub-derivations, other moves.
    pub details: Vec<Block>,
    pub tree: Option<Tree>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub title: Prose,
    pub blocks: Vec<Block>,
    pub tone: Tone,
    pub selected: bool,
    /// What choosing the card does, if it can be chosen.
    pub action: Option<Action>,
}

/// Curves over a range of the unknown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub variable: String,
    pub x_range: (f64, f64),
    pub y_range: (f64, f64),
    pub curves: Vec<Curve>,
    pub marks: Vec<PlotMark>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    pub label: Formula,
    /// Unbroken runs of finite points.
    pub runs: Vec<Vec<(f64, f64)>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlotMark {
    pub at: (f64, f64),
    pub label: String,
}

/// A formula whose `\place`s can be picked; picking one offers its controls.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picker {
    pub prompt: String,
    pub formula: Formula,
    pub places: Vec<Place>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// As in `\place`.
    pub position: String,
    /// The subterm in the plain notation, perhaps shortened.
    pub label: String,
    pub controls: Vec<Control>,
}
