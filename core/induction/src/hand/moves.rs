//! The moves, as links and saved work spell them, and what each does.

use super::rewriting::Desk;
use super::{Address, Board, HANDWORK, Work};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Position, Rule, Term};
use rippler_rippling::ripple::Refusal;
use std::fmt;

/// A rule that copies its variables can double a goal at each step.
const LARGEST_GOAL: usize = 600;

/// The verbs of the moves that go on from a line by steps that are found in it.
const REWRITINGS: [&str; 11] = [
    "ripple",
    "unblock",
    "witness",
    "rewrite",
    "evaluate",
    "fertilize",
    "simplify",
    "suppose",
    "restate",
    "match",
    "conjuncts",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// Turns to another goal.
    Visit(Address),
    /// Takes back all that was done on the current goal.
    Clear,
    /// By a scheme's key; with an empty one, no induction.
    Induct(String),
    /// Starts the current theorem again, by this induction.
    Revise(String),
    /// Splits on the constructors of a term.
    Cases(Term),
    /// Splits on the truth of a formula.
    Whether(Term),
    /// One of the line's own rewritings, by its name.
    Rewrite(String),
    /// States the goal as a lemma, with a variable for every occurrence of a subterm.
    Generalize(Position),
    /// The same, with a new name for one occurrence of a variable and those that must go with it.
    Apart(Position),
    Lemma(Term),
    /// Gives up the current theorem's induction for a more general lemma.
    Instead(Term),
    /// The planner takes one step.
    Step,
    /// The planner closes the current goal.
    Finish,
    /// The planner's proof, as far as the line with this text.
    From(String),
}

/// Why a move is not made.
pub enum Objection {
    Refused(Prose),
    /// This rule makes no ripple of this redex.
    NoRipple(Box<(Rule, Refusal, Term)>),
    /// The move is no mistake, but Rippler cannot make it.
    Unable(Prose),
}

impl From<Prose> for Objection {
    fn from(reason: Prose) -> Objection {
        Objection::Refused(reason)
    }
}

/// What to say of a move that is made.
pub(super) type Played = Result<Prose, Objection>;

impl Move {
    /// `None` if there is no such move, and an error if `read` cannot read its term.
    pub fn parse(
        verb: &str,
        argument: &str,
        read: impl Fn(&str) -> Result<Term, Prose>,
    ) -> Option<Result<Move, Prose>> {
        Some(Ok(match verb {
            "goal" => Move::Visit(Address::parse(argument)?),
            "clear" => Move::Clear,
            "induct" => Move::Induct(argument.into()),
            "revise" => Move::Revise(argument.into()),
            "generalize" => Move::Generalize(Position::parse(argument)?),
            "apart" => Move::Apart(Position::parse(argument)?),
            "step" => Move::Step,
            "finish" => Move::Finish,
            "from" => Move::From(argument.into()),
            "cases" => return Some(read(argument).map(Move::Cases)),
            "whether" => return Some(read(argument).map(Move::Whether)),
            "lemma" => return Some(read(argument).map(Move::Lemma)),
            "instead" => return Some(read(argument).map(Move::Instead)),
            _ if REWRITINGS.contains(&verb) => {
                Move::Rewrite(format!("{verb} {argument}").trim_end().into())
            }
            _ => return None,
        }))
    }

    pub fn asks_the_planner(&self) -> bool {
        matches!(self, Move::Step | Move::Finish | Move::From(_))
    }
}

impl fmt::Display for Move {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Move::Visit(address) => write!(out, "goal {address}"),
            Move::Clear => write!(out, "clear"),
            Move::Induct(key) if key.is_empty() => write!(out, "induct"),
            Move::Induct(key) => write!(out, "induct {key}"),
            Move::Revise(key) => write!(out, "revise {key}"),
            Move::Cases(term) => write!(out, "cases {term}"),
            Move::Whether(formula) => write!(out, "whether {formula}"),
            Move::Rewrite(name) => write!(out, "{name}"),
            Move::Generalize(place) => write!(out, "generalize {place}"),
            Move::Apart(place) => write!(out, "apart {place}"),
            Move::Lemma(statement) => write!(out, "lemma {statement}"),
            Move::Instead(statement) => write!(out, "instead {statement}"),
            Move::Step => write!(out, "step"),
            Move::Finish => write!(out, "finish"),
            Move::From(line) => write!(out, "from {line}"),
        }
    }
}

impl Board {
    /// The move in words, and the work after it with what to say of it; `None` if it is no move
    /// here. Only the planner spends `budget`, and `induction` is the one that it must use.
    #[allow(clippy::type_complexity)]
    pub fn play(
        &self,
        work: &Work,
        made: &Move,
        induction: Option<&str>,
        budget: &Budget,
    ) -> Option<(Prose, Result<(Work, Prose), Objection>)> {
        let (mut next, line) = (work.clone(), work.current().line().erase());
        let is_open = !work.current().is_closed();
        let (deed, played) = match made {
            Move::Visit(at) => {
                work.find(at)?;
                next.focus = at.clone();
                return Some((prose!["Turn to another goal"], Ok((next, Prose::default()))));
            }
            Move::From(text) => {
                let played = self.take_over(&mut next, text, induction, budget);
                (prose!["Take over the planner’s proof"], played)
            }
            Move::Clear if is_open => {
                next.current_mut().clear();
                (prose!["Start this goal again"], Ok(Prose::default()))
            }
            Move::Finish if is_open => {
                (prose!["Ask for the rest of this goal"], self.finish(&mut next, budget))
            }
            _ if !work.is_workable() => return None,
            Move::Step => (prose!["Ask for one step"], self.step(&mut next, budget)),
            Move::Induct(key) if work.current().is_statement() => self.induct(&mut next, key)?,
            Move::Revise(key) => {
                next.focus = work.focus.root();
                next.current_mut().clear();
                self.induct(&mut next, key)?
            }
            Move::Cases(term) => {
                (prose!["Split on the form of ", term], self.cases(&mut next, term)?)
            }
            Move::Whether(formula) => {
                (prose!["Split on whether ", formula], self.whether(&mut next, formula)?)
            }
            Move::Rewrite(name) => self.rewrite(&mut next, name)?,
            Move::Generalize(at) => {
                (prose!["Generalize ", line.at(at)?], self.generalize(&mut next, at)?)
            }
            Move::Apart(at) => {
                (prose!["Rename ", line.at(at)?, " apart"], self.rename_apart(&mut next, at)?)
            }
            Move::Lemma(formula) => (prose!["State ", formula], self.state(&mut next, formula)),
            Move::Instead(formula) => {
                (prose!["Prove ", formula, " instead"], self.instead(&mut next, formula))
            }
            Move::Clear | Move::Finish | Move::Induct(_) => return None,
        };
        let outcome = played.and_then(|said| {
            self.settle(&mut next).map_err(Objection::Unable)?;
            let said = [said, progress(work, &next)].into_iter().filter(|it| !it.is_empty());
            Ok((next, Prose::joined(said, " ")))
        });
        Some((deed, outcome))
    }

    fn rewrite(&self, work: &mut Work, name: &str) -> Option<(Prose, Played)> {
        let budget = &Budget::new(HANDWORK);
        let rewriting = Desk::new(self, work, budget)?.named(name)?;
        let played = rewriting.outcome.and_then(|(steps, said)| {
            if steps.last().is_some_and(|last| last.after.erase().size() > LARGEST_GOAL) {
                return Err(Objection::Unable("The result is too large to work on.".into()));
            }
            self.take_by_hand(work, steps);
            Ok(said)
        });
        Some((rewriting.label, played))
    }

    pub(super) fn take_by_hand(&self, work: &mut Work, steps: Vec<Step>) {
        let goal = work.current_mut();
        goal.planned.clear();
        steps.into_iter().for_each(|step| goal.take(step, &self.definitions));
    }
}

/// What a move has closed.
fn progress(before: &Work, after: &Work) -> Prose {
    let theorem = before.focus.theorem();
    if after.proof.is_some() {
        prose!["That was the last goal, and the checker accepts the proof."]
    } else if after.is_proved(theorem) && !before.is_proved(theorem) {
        prose![&after.theorems[theorem].name, " is proved, and can now be used as a rule."]
    } else if after.find(&before.focus).is_some_and(|goal| goal.is_closed()) {
        prose!["That goal is closed."]
    } else {
        Prose::default()
    }
}
