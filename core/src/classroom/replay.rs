//! What all exercises share: replaying moves, undo and redo, and staged hints.

use crate::report::blocks::{self, choose, inlines, notice};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_view::classroom::{Judgement, WrongMove};
use rippler_view::{Block, Control, Table, Tone};

/// Far more than a student makes; it bounds the work that a link can ask for.
const MOST_MOVES: usize = 2000;
const LONGEST_MOVE: usize = 20_000;

/// The rules of one kind of exercise.
pub trait Practice {
    type State: Clone;

    const BUDGET_OF_A_MOVE: u64 = Budget::USUAL / 5;

    fn start(&self) -> Self::State;

    /// A paragraph that says what is to be done, and then what it is to be done with.
    fn task(&self) -> Vec<Block>;

    /// Judges the move `verb argument`; `None` if it is no move of this exercise here.
    fn play(
        &self,
        state: &Self::State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<Self::State>>;

    /// The move in words, if it changes nothing and its answer is costly. It is then answered only
    /// while it is the last.
    fn question(&self, _verb: &str) -> Option<&'static str> {
        None
    }

    /// Whether the move has Rippler do some of the work, and so counts as a hint.
    fn is_help(&self, _verb: &str) -> bool {
        false
    }

    fn is_solved(&self, state: &Self::State) -> bool;

    /// Hints for this state, each giving away more than the one before.
    fn hints(&self, state: &Self::State, budget: &Budget) -> Vec<Hint>;

    fn board(&self, state: &Self::State) -> Vec<Block>;
}

/// Words, and perhaps a formula that shows a place.
pub struct Hint(pub Prose, pub Option<Block>);

impl Hint {
    pub fn words(words: impl Into<Prose>) -> Hint {
        Hint(words.into(), None)
    }
}

/// What a move was, and what came of it.
pub struct Verdict<State> {
    pub deed: Prose,
    pub tone: Tone,
    pub reason: Prose,
    /// Shown beneath the reason.
    pub evidence: Vec<Block>,
    /// `None` if nothing changes.
    pub next: Option<State>,
}

impl<State> Verdict<State> {
    pub fn accepted(deed: Prose, tone: Tone, reason: Prose, next: State) -> Self {
        Verdict { next: Some(next), ..Verdict::remark(deed, tone, reason) }
    }

    pub fn refused(deed: Prose, reason: Prose) -> Self {
        Verdict::remark(deed, Tone::Failure, reason)
    }

    /// Neither right nor wrong, as far as the engine can tell.
    pub fn undecided(deed: Prose, reason: Prose) -> Self {
        Verdict::remark(deed, Tone::Warning, reason)
    }

    pub fn remark(deed: Prose, tone: Tone, reason: Prose) -> Self {
        Verdict { deed, tone, reason, evidence: Vec::new(), next: None }
    }

    pub fn showing(self, evidence: Vec<Block>) -> Self {
        Verdict { evidence, ..self }
    }

    pub fn map<Other>(self, change: impl FnOnce(State) -> Other) -> Verdict<Other> {
        let Verdict { deed, tone, reason, evidence, next } = self;
        Verdict { deed, tone, reason, evidence, next: next.map(change) }
    }
}

/// A button that makes the move `verb argument`.
pub fn button(label: impl Into<Prose>, verb: &str, argument: impl ToString) -> Control {
    blocks::button(label, choose(&[(verb, &argument.to_string())]), false)
}

/// A field whose text is the argument of the move `verb`.
pub fn entry(label: &str, verb: &str) -> Control {
    Control::Entry { label: label.into(), key: verb.into(), value: String::new() }
}

/// The states so far, and those that were undone.
struct History<State> {
    earlier: Vec<State>,
    now: State,
    undone: Vec<State>,
}

impl<State> History<State> {
    fn advance(&mut self, next: State) {
        self.earlier.push(std::mem::replace(&mut self.now, next));
        self.undone.clear();
    }

    fn undo(&mut self) -> Option<()> {
        self.undone.push(std::mem::replace(&mut self.now, self.earlier.pop()?));
        Some(())
    }

    fn redo(&mut self) -> Option<()> {
        self.earlier.push(std::mem::replace(&mut self.now, self.undone.pop()?));
        Some(())
    }
}

pub fn replay<P: Practice>(practice: &P, moves: &[String], allow_hints: bool) -> Judgement {
    replayed(practice, moves, allow_hints).judgement
}

pub struct Replayed<State> {
    pub judgement: Judgement,
    pub state: State,
    /// The moves that lead to the same place: those that changed something, and the last hints.
    pub kept: Vec<String>,
}

pub fn replayed<P: Practice>(
    practice: &P,
    moves: &[String],
    allow_hints: bool,
) -> Replayed<P::State> {
    let budget = Budget::new(4 * Budget::USUAL);
    let mut history = History { earlier: Vec::new(), now: practice.start(), undone: Vec::new() };
    let mut judgement = Judgement { task: practice.task(), ..Judgement::default() };
    let (mut rows, mut kept) = (Vec::new(), Vec::new());
    let mut stage = 0;
    for (number, text) in moves.iter().take(MOST_MOVES).enumerate() {
        let (verb, argument) = text.split_once(' ').unwrap_or((text, ""));
        let plain = |deed: &str| Verdict::remark(deed.into(), Tone::Neutral, Prose::default());
        let verdict = match verb {
            "undo" => history.undo().map(|()| plain("Undo")),
            "redo" => history.redo().map(|()| plain("Redo")),
            "restart" => Some(Verdict { next: Some(practice.start()), ..plain("Start again") }),
            "hint" => allow_hints.then(|| plain("Ask for a hint")),
            _ if practice.is_solved(&history.now) || text.len() > LONGEST_MOVE => None,
            _ if number + 1 < moves.len() && practice.question(verb).is_some() => {
                practice.question(verb).map(plain)
            }
            _ => practice.play(&history.now, verb, argument, &budget.share(P::BUDGET_OF_A_MOVE)),
        };
        let asked = verb == "hint" && allow_hints;
        judgement.hints += usize::from(verdict.is_some() && practice.is_help(verb));
        let verdict = verdict.unwrap_or_else(|| {
            Verdict::undecided(text.as_str().into(), prose!["That is no move here."])
        });
        if asked {
            stage += 1;
            judgement.hints += 1;
        } else if verdict.next.is_some() || ["undo", "redo"].contains(&verb) {
            stage = 0;
            kept.push(text.clone());
        }
        judgement.refusals += usize::from(verdict.tone == Tone::Failure);
        let reason = inlines(&verdict.reason);
        if verdict.tone == Tone::Failure {
            let deed = inlines(&verdict.deed);
            judgement.wrong_moves.push(WrongMove { deed, reason: reason.clone() });
        }
        let number = prose![(number + 1).to_string()];
        rows.push(vec![inlines(&number), inlines(&verdict.deed), reason.clone()]);
        let outcome = (!reason.is_empty()).then_some(Block::Notice(verdict.tone, reason));
        judgement.feedback = outcome.into_iter().chain(verdict.evidence).collect();
        if let Some(next) = verdict.next {
            history.advance(next);
        }
    }
    judgement.solved = practice.is_solved(&history.now);
    judgement.can_hint = allow_hints && !judgement.solved;
    if stage > 0 && !judgement.solved {
        let hints = practice.hints(&history.now, &Budget::new(Budget::USUAL / 2));
        judgement.can_hint = stage < hints.len();
        for (stage, Hint(words, picture)) in (1..=stage).zip(hints) {
            let words = notice(Tone::Neutral, prose![format!("Hint {stage}. "), words]);
            judgement.feedback.extend([words].into_iter().chain(picture));
        }
    }
    if moves.len() > MOST_MOVES {
        let excess = format!("Only the first {MOST_MOVES} moves are judged.");
        judgement.feedback.push(notice(Tone::Warning, excess));
    }
    if !rows.is_empty() {
        let header = ["No.", "Move", "Outcome"].map(|label| inlines(&label.into())).into();
        judgement.transcript.push(Block::Table(Table { header, rows }));
    }
    let judgement = Judgement {
        board: practice.board(&history.now),
        can_undo: !history.earlier.is_empty(),
        can_redo: !history.undone.is_empty(),
        ..judgement
    };
    kept.extend(std::iter::repeat_n("hint".into(), stage));
    Replayed { judgement, state: history.now, kept }
}
