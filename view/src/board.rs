//! The board, on which a proof or a ripple is made by hand.
//!
//! A control on it that sets the choice `verb` to `argument` stands for the move `verb argument`.

use crate::{Action, Block, Control, Fact, Formula, Prose};
use serde::{Deserialize, Serialize};

/// The choice that opens the board. It holds the moves, one to a line, after [`START`] or a `from`.
pub const BY_HAND: &str = "hand";
pub const START: &str = "start";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Board {
    /// `None` for a ripple, which has one goal.
    pub tree: Option<GoalNode>,
    /// Which goal this is.
    pub heading: Prose,
    /// The moves on the goal as a whole.
    pub moves: Vec<Control>,
    /// The hypotheses or givens, and the lemmas proved.
    pub known: Vec<Fact>,
    /// The last few lines before the present one, each with the rule that leads on from it.
    pub lines: Vec<(Formula, String)>,
    /// The goal itself, and what else can be done with it.
    pub work: Vec<Block>,
    /// The ways to have the critics or the planner help.
    pub aids: Vec<Control>,
    /// `None` in an exercise, which keeps the moves itself.
    pub log: Option<Log>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GoalNode {
    pub title: Prose,
    /// The statement of the theorem or of a lemma.
    pub statement: Option<Formula>,
    pub is_closed: bool,
    pub is_current: bool,
    /// Turns to this goal.
    pub action: Option<Action>,
    /// Its cases, and then the lemmas that it needs.
    pub below: Vec<GoalNode>,
}

/// The moves that a link holds, and what the last one brought.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Log {
    /// Without those that changed nothing.
    pub moves: Vec<String>,
    pub feedback: Vec<Block>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub can_hint: bool,
}

impl Log {
    /// The value of [`BY_HAND`] after one more move.
    pub fn with(&self, made: &str) -> String {
        let made = made.replace(['\n', '\r'], " ");
        let all = self.moves.iter().map(String::as_str).chain([made.as_str()]);
        std::iter::once(START).chain(all).collect::<Vec<_>>().join("\n")
    }
}

impl Action {
    /// The move that this stands for, on a board or in an exercise.
    pub fn as_move(&self) -> Option<String> {
        let Action::Choose(choices) = self else { return None };
        choices.first().map(|(verb, argument)| format!("{verb} {argument}").trim_end().into())
    }
}

impl Board {
    /// All but the tree, for a reader that has no board.
    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks =
            vec![Block::Paragraph(self.heading.clone()), Block::Facts(self.known.clone())];
        blocks.extend(self.lines.iter().map(|(line, _)| Block::Display(line.clone())));
        blocks.extend(self.work.iter().cloned());
        blocks.extend([&self.moves, &self.aids].map(|row| Block::Controls(row.clone())));
        blocks.extend(self.log.iter().flat_map(|log| log.feedback.clone()));
        blocks
    }
}
