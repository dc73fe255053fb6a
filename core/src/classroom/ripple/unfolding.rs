//! A ripple whose goal may first have to be unfolded, because it lacks something that the given has.

use super::{BLOCKED, IN_FULL, LARGEST_GOAL, Ripple, State};
use crate::classroom::aim::{Aim, NOWHERE};
use crate::classroom::board::earlier_lines;
use crate::classroom::places::{picker, pointing};
use crate::classroom::replay::{Hint, Practice, Verdict, button};
use crate::classroom::setting::Setting;
use crate::report::annotation;
use crate::report::blocks::{arrow, display, paragraph};
use rippler_kernel::derivation::{Derivation, Inference, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Position, Term};
use rippler_view::{Block, Board, Tone};
use std::rc::Rc;

const UNFOLD: &str = "unfold";
const WORK: u64 = Budget::USUAL / 10;

pub struct Unfoldable<'a> {
    asked: Rc<Ripple<'a>>,
    /// An unfolding after which the engine's ripple reaches the given.
    way: Option<Vec<Step>>,
}

/// The exercise on the goal as it has been unfolded, and the work on that.
pub type Unfolded<'a> = (Rc<Ripple<'a>>, State);

fn name(step: &Step) -> String {
    let is_reversed = matches!(&step.inference, Inference::Rewrite(rewrite) if rewrite.reversed);
    format!("{} {}{}", step.place, step.by, if is_reversed { " reversed" } else { "" })
}

fn rewrites(setting: &Setting) -> Vec<Step> {
    let all = setting.rippling(&Budget::new(WORK), |it| it.plain_rewrites(setting.unfolded_goal()));
    all.unwrap_or_default()
}

impl<'a> Unfoldable<'a> {
    pub fn new(setting: Setting<'a>) -> Unfoldable<'a> {
        let asked = Ripple::new(setting);
        let setting = &asked.setting;
        let is_due = asked.starts.is_empty() && !setting.goal.has_marks();
        let ways = if is_due { setting.unfoldings(&Budget::new(WORK)) } else { Vec::new() };
        let way = ways.into_iter().find(|way| Aim::full(&setting.unfolded(way)).reach() > NOWHERE);
        Unfoldable { asked: Rc::new(asked), way }
    }

    fn is_unfolding(&self, (ripple, state): &Unfolded) -> bool {
        self.way.is_some() && ripple.starts.is_empty() && !state.solved
    }

    fn unfold(&self, setting: &Setting<'a>, argument: &str) -> Option<Verdict<Unfolded<'a>>> {
        let goal = setting.unfolded_goal();
        let step = rewrites(setting).into_iter().find(|step| name(step) == argument)?;
        let deed = prose![&step.by, " at ", goal.at(&step.place)?];
        let unmet =
            setting.rippling(&Budget::new(WORK), |it| it.unmet_condition(goal, &step).cloned());
        if let Some(condition) = unmet {
            return Some(Verdict::refused(
                deed,
                prose!["A side condition fails: ", condition, " is not known to hold."],
            ));
        } else if step.after.size() > LARGEST_GOAL {
            return Some(Verdict::undecided(deed, "The result is too large to work on.".into()));
        }
        let ripple = Ripple::new(setting.unfolded(&[step]));
        let (tone, said) = match ripple.starts.is_empty() {
            true => (Tone::Neutral, "The goal still lacks part of the given."),
            false => {
                (Tone::Success, "Now the goal has all that the given has, and can be rippled.")
            }
        };
        let state = ripple.start();
        Some(Verdict::accepted(deed, tone, said.into(), (Rc::new(ripple), state)))
    }
}

impl<'a> Practice for Unfoldable<'a> {
    type State = Unfolded<'a>;

    fn start(&self) -> Unfolded<'a> {
        (self.asked.clone(), self.asked.start())
    }

    fn task(&self) -> Vec<Block> {
        self.asked.task()
    }

    fn play(
        &self,
        unfolded: &Unfolded<'a>,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<Unfolded<'a>>> {
        let (ripple, state) = unfolded;
        if verb == UNFOLD {
            return self.is_unfolding(unfolded).then(|| self.unfold(&ripple.setting, argument))?;
        }
        let verdict = ripple.play(state, verb, argument, budget)?;
        if verb == "blocked" && argument == IN_FULL && self.way.is_some() && verdict.next.is_some()
        {
            let why = "It need not be: the rules can unfold the goal so that it reaches the given.";
            return Some(Verdict::refused(BLOCKED.into(), why.into()));
        }
        Some(verdict.map(|state| (ripple.clone(), state)))
    }

    fn is_solved(&self, (_, state): &Unfolded) -> bool {
        state.solved
    }

    fn hints(&self, unfolded: &Unfolded<'a>, budget: &Budget) -> Vec<Hint> {
        let ((ripple, state), Some(way)) = (unfolded, &self.way) else {
            return unfolded.0.hints(&unfolded.1, budget);
        };
        let (goal, made) = (ripple.setting.unfolded_goal(), &ripple.setting.unfolding);
        let is_on_the_way = made.iter().map(name).eq(way.iter().take(made.len()).map(name));
        match way.get(made.len()).filter(|_| is_on_the_way && ripple.starts.is_empty()) {
            Some(next) => vec![
                Hint(prose!["Unfold this part of the goal:"], pointing(goal, &next.place)),
                Hint(prose!["Use ", &next.by, ", which gives this:"], Some(display(&next.after))),
            ],
            None if ripple.full.reach() > NOWHERE => ripple.hints(state, budget),
            None => vec![Hint::words("Start again, and unfold the goal in another way.")],
        }
    }

    fn board(&self, unfolded: &Unfolded<'a>) -> Vec<Block> {
        let (ripple, state) = unfolded;
        if !self.is_unfolding(unfolded) {
            return ripple.board(state);
        }
        let (setting, steps) = (&ripple.setting, rewrites(&ripple.setting));
        let controls = |place: &Position, part: &Term| {
            let control = |step: &Step| {
                let result = step.after.at(place).unwrap_or(&step.after);
                button(prose![&step.by, ": ", arrow(part, result)], UNFOLD, name(step))
            };
            steps.iter().filter(|step| step.place == *place).map(control).collect()
        };
        let record = Derivation {
            steps: setting.unfolding.clone(),
            ..Derivation::new(setting.goal.clone())
        };
        let work = vec![
            picker(
                "Click a part to unfold, or pick it here",
                &Annotated::plain(record.last()),
                controls,
            ),
            paragraph("The given has something that the goal lacks, so there is no match yet."),
        ];
        let board = Board {
            moves: vec![button(BLOCKED, "blocked", IN_FULL)],
            known: annotation::givens(&setting.givens),
            lines: earlier_lines(&record),
            work,
            ..Board::default()
        };
        vec![Block::Board(board.into())]
    }
}
