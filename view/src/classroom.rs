//! Exercises, lessons and worksheets, as the page sees them.
//!
//! A lesson, a worksheet and a lone exercise are all one thing: a [`Sheet`], read from plain text.
//! A student's work is the list of their moves. The page only keeps that list and adds to it; the
//! engine replays it to find where the student stands.

mod mark;
mod work;

pub use mark::{Mark, WrongMove};
pub use work::Work;

use crate::{Block, Formula, Mistake, Request, View};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Call {
    /// Reads the text of a sheet. Gives [`Reply::Sheet`].
    Read(String),
    /// Answers a live example. Gives [`Reply::Example`].
    Example(Request),
    /// Replays moves. Gives [`Reply::Judgement`].
    Judge(Exercise, Vec<String>),
    /// Replays moves, and keeps only what a teacher records. Gives [`Reply::Mark`].
    Mark(Exercise, Vec<String>),
    /// Runs plain rewriting beside rippling, with the rules that are switched on.
    /// Gives [`Reply::Blocks`].
    Searches(Request),
    /// Finds the exercises that a problem can be turned into, which withhold the rules that are
    /// switched off. Gives [`Reply::Offers`].
    Pose(Request),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    Sheet(Sheet),
    Example(View),
    Judgement(Judgement),
    Mark(Mark),
    Blocks(Vec<Block>),
    Offers(Vec<Offer>),
    Mistake(Mistake),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub title: String,
    /// A short fingerprint of the exercises, by which a teacher knows handed-in work for theirs.
    pub code: String,
    pub parts: Vec<Part>,
}

impl Sheet {
    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.parts.iter().filter_map(|part| match part {
            Part::Exercise(exercise) => Some(exercise),
            _ => None,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Part {
    Heading(String),
    Paragraph(Vec<Span>),
    List(Vec<Vec<Span>>),
    Display(Formula),
    /// A problem, to be shown with its answer.
    Example(String),
    /// A problem, to be shown with plain rewriting beside rippling.
    Searches(String),
    Exercise(Exercise),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Span {
    Text(String),
    Emphasis(String),
    Code(String),
    Math(Formula),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    /// Names the exercise in saved work. Rewording its title and notes does not change it.
    pub key: String,
    pub kind: Kind,
    pub problem: String,
    pub hints: bool,
    /// Rules that the student may not use, though the judge still knows them to be true.
    pub withheld: Vec<String>,
    pub aids: Aids,
}

/// The automation that a student may call on in a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Aids {
    pub critics: bool,
    /// One step, or the rest of a goal.
    pub planner: bool,
}

impl Aids {
    pub const ALL: Aids = Aids { critics: true, planner: true };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// Find one difference match.
    Annotate,
    /// Find every difference match.
    FindAll,
    /// Ripple to fertilization.
    Ripple,
    /// Supply the rule that a blocked ripple lacks.
    Unblock,
    /// Give the answer to the question: a closed form, the roots, a unifier…
    Answer,
    /// Make a whole proof.
    Prove,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Kind::Annotate => "Annotate",
            Kind::FindAll => "Find them all",
            Kind::Ripple => "Ripple",
            Kind::Unblock => "Unblock",
            Kind::Answer => "Answer",
            Kind::Prove => "Prove",
        }
    }
}

/// Where a student's moves have led.
///
/// A control that sets the choice `verb` to `argument` stands for the move `verb argument`. The
/// page itself offers the moves `undo`, `redo`, `hint` and `restart`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    pub title: String,
    /// The teacher's notes, what is to be done, and the givens and rules.
    pub task: Vec<Block>,
    /// The work so far, with the controls that continue it.
    pub board: Vec<Block>,
    /// What the last move brought: a verdict, a refusal or a hint.
    pub feedback: Vec<Block>,
    /// Every move with its outcome, for whoever marks the work.
    pub transcript: Vec<Block>,
    pub solved: bool,
    pub can_undo: bool,
    pub can_redo: bool,
    pub can_hint: bool,
    pub hints: usize,
    pub refusals: usize,
    pub wrong_moves: Vec<WrongMove>,
    /// Whether [`Call::Searches`] has something to show for this problem.
    pub has_searches: bool,
}

/// One way to put a problem in a sheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    /// Whether the student has work to do, as they have not in a worked example.
    pub is_exercise: bool,
    /// The block, as it is written in a sheet.
    pub text: String,
}
