//! Ripple: the student picks a place and a rule, and the engine makes the move or says which
//! condition fails.

mod ending;
mod unfolding;

pub use unfolding::Unfoldable;

use super::aim::{Aim, NOWHERE};
use super::board::earlier_lines;
use super::places::{picker, pointing};
use super::replay::{Hint, Practice, Verdict, button};
use super::setting::Setting;
use super::{TOO_LONG, rules};
use crate::report::blocks::{arrow, display, paragraph, section, stepper};
use crate::report::refusal::reason;
use crate::report::ripple::conclusion::{Conclusion, what_remains};
use crate::report::ripple::fertilized_stepper;
use crate::report::{annotation, colours};
use rippler_kernel::check::Flaw;
use rippler_kernel::derivation::{Derivation, Inference, Prose, Step, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax;
use rippler_logic::term::{Annotated, Position, Rule, Substitution, Term};
use rippler_rippling::ripple::{Move, Purpose, Refusal};
use rippler_view::{Block, Board, Control, Tone};
use std::rc::Rc;

/// How many of the goal's matches are offered as starts.
const MOST_OFFERED: usize = 12;
/// A rule that copies its variables can double the goal at each step.
const LARGEST_GOAL: usize = 600;
const BLOCKED: &str = "It is blocked";
/// The argument of `fertilize` and `blocked` that asks to be judged by the full aim.
const IN_FULL: &str = "in-full";

pub struct Ripple<'a> {
    setting: Setting<'a>,
    starts: Vec<Annotated>,
    plain: Aim<'a>,
    full: Aim<'a>,
}

#[derive(Clone)]
pub struct State {
    /// `None` until one of several matches is chosen.
    start: Option<Annotated>,
    moves: Vec<Move>,
    solved: bool,
    /// What the kernel made of the ripple, once it is fertilized.
    conclusion: Option<Rc<Conclusion>>,
}

impl State {
    fn at(start: Option<Annotated>) -> State {
        State { start, moves: Vec::new(), solved: false, conclusion: None }
    }

    fn goal(&self) -> Option<&Annotated> {
        self.moves.last().map(|last| &last.after).or(self.start.as_ref())
    }

    fn finished(&self, deed: Prose, reason: Prose) -> Verdict<State> {
        Verdict::accepted(deed, Tone::Success, reason, State { solved: true, ..self.clone() })
    }
}

/// The condition that fails, by name, and then what that means here.
pub fn refusal(refusal: &Refusal, rule: &Rule, reversed: bool, redex: &Term) -> Prose {
    let (name, side) = (&rule.name, rule.sides(reversed).0);
    let why = prose![name, " cannot be used here: ", reason(refusal), "."];
    match refusal {
        Refusal::NoMatch => prose!["No match. ", redex, " is not an instance of ", side, "."],
        Refusal::FrontsDiffer => prose![
            "The fronts do not correspond. ",
            name,
            " matches, but a wave-rule needs a front of the \
             goal on one of its own symbols, and cannot work in a hidden part or a sink."
        ],
        Refusal::SkeletonChanges => prose![
            "The skeleton changes. However its result is annotated, ",
            name,
            " loses the given."
        ],
        Refusal::MeasureDoesNotFall => prose![
            "The measure does not fall. ",
            name,
            " keeps the skeleton, but moves no front onward."
        ],
        Refusal::NoSink => prose!["The measure does not fall. ", why],
        Refusal::Polarity => prose!["Polarity. ", why],
        Refusal::GaveUp(_) => why,
        Refusal::Condition(_) | Refusal::EscapingIndex(_) => {
            prose!["A side condition fails. ", why]
        }
    }
}

/// The nearest place, from `place` outward, at which `side` matches with one of its own symbols on
/// `place`. So a student may point at the front that a rule is to move.
fn covering(goal: &Term, place: &Position, side: &Term) -> Option<Position> {
    let covers = |&depth: &usize| {
        side.at(&place[depth..]).is_some_and(|own| !own.is_variable())
            && goal.at(&place[..depth]).is_some_and(|it| Substitution::matching(side, it).is_some())
    };
    (0..=place.len()).rev().find(covers).map(|depth| Position(place[..depth].to_vec()))
}

fn detour_argument(made: &Move) -> String {
    format!("{} {} {}", made.place, made.by(), made.after.to_term())
}

fn rejected(deed: Prose, Flaw(flaw): Flaw) -> Verdict<State> {
    Verdict::undecided(deed, prose!["The checker rejects this ripple: ", flaw, "."])
}

impl<'a> Ripple<'a> {
    pub fn new(setting: Setting<'a>) -> Ripple<'a> {
        let starts = setting.starts(&Budget::new(Budget::USUAL / 5));
        let starts =
            starts.map(|all| all.iter().take(MOST_OFFERED + 1).collect()).unwrap_or_default();
        let mut practice =
            Ripple { plain: Aim::plain(&setting), full: Aim::full(&setting), setting, starts };
        if practice.starts.len() > MOST_OFFERED {
            practice.starts.pop();
            let good = practice.full.best().map(|best| best.start.clone());
            let good = good.filter(|good| !practice.starts.contains(good));
            practice.starts.extend(good);
        }
        practice
    }

    fn aim(&self, argument: &str) -> &Aim<'a> {
        if argument == IN_FULL { &self.full } else { &self.plain }
    }

    fn choose(&self, text: &str, budget: &Budget) -> Option<Verdict<State>> {
        let start = Annotated::read(&syntax::term(text).ok()?).ok()?;
        let start = self.setting.rippling(budget, |rippling| rippling.adopt(&start))?;
        (*start.erase() == self.setting.unfolded_goal().erase()).then(|| {
            let deed = prose!["Start from ", start.to_term()];
            let next = State::at(Some(start));
            Verdict::accepted(deed, Tone::Neutral, Prose::default(), next)
        })
    }

    /// `argument` is a place and a rule, and then the result if the rule can give several.
    fn rewrite(
        &self,
        state: &State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<State>> {
        let (goal, reversed) = (state.goal()?, verb == "reverse");
        let mut words = argument.splitn(3, ' ');
        let (place, name, result) = (Position::parse(words.next()?)?, words.next()?, words.next());
        let redex = goal.erase().at(&place)?;
        let (rule, outcome) = self.setting.rippling(budget, |rippling| {
            let rule =
                rippling.rules.named(name).filter(|r| r.orientations().contains(&reversed))?;
            Some((rule.clone(), rippling.attempt(goal, &place, rule, reversed)))
        })?;
        let deed = prose![name, if reversed { ", right to left, at " } else { " at " }, redex];
        let mut moves = match outcome {
            Ok(moves) => moves,
            Err(why) => {
                let wider = covering(goal.erase(), &place, rule.sides(reversed).0);
                let wider =
                    wider.filter(|wider| *wider != place).and_then(|it| goal.erase().at(&it));
                let advice = wider.map(|wider| prose![" It matches further out, at ", wider, "."]);
                let why = prose![refusal(&why, &rule, reversed, redex), advice.unwrap_or_default()];
                return Some(Verdict::refused(deed, why));
            }
        };
        moves.retain(|found| result.is_none_or(|text| found.after.to_term().to_string() == text));
        moves.dedup_by(|one, other| one.after == other.after);
        if moves.len() > 1 {
            let option = |found: &Move| {
                button(found.after.to_term(), verb, format!("{argument} {}", found.after.to_term()))
            };
            let question =
                prose!["The result can be annotated in several ways. Which do you mean?"];
            let options = Block::Controls(moves.iter().map(option).collect());
            return Some(Verdict::remark(deed, Tone::Neutral, question).showing(vec![options]));
        }
        Some(self.step(state, deed, moves.pop()?))
    }

    fn step(&self, state: &State, deed: Prose, made: Move) -> Verdict<State> {
        if made.after.erase().size() > LARGEST_GOAL {
            return Verdict::undecided(
                deed,
                prose!["That is a ripple, but its result is too large to work on."],
            );
        }
        let reason = match (made.purpose, made.rewrite.as_deref()) {
            (Purpose::Unblock, _) => {
                prose!["That rewrites within a front or a sink, so the skeleton is kept."]
            }
            (Purpose::Witness, _) => {
                prose!["That fixes part of the witness, and puts a front on the rest."]
            }
            (_, Some(rewrite)) => {
                let (left, right) = (&rewrite.wave_rule.left, &rewrite.wave_rule.right);
                prose!["A ripple, by the wave-rule ", arrow(&left.to_term(), &right.to_term()), "."]
            }
            (_, None) => prose!["The front has changed places with the like symbol above it."],
        };
        let mut next = state.clone();
        next.moves.push(made);
        match next.start.as_ref().map(|start| self.setting.check(start, &next.moves)) {
            Some(Err(flaw)) => rejected(deed, flaw),
            _ => Verdict::accepted(deed, Tone::Success, reason, next),
        }
    }

    /// The moves that change only the annotation.
    fn lifts(&self, goal: &Annotated, budget: &Budget) -> Vec<Move> {
        let moves = self.setting.rippling(budget, |rippling| rippling.moves(goal));
        moves
            .unwrap_or_default()
            .into_iter()
            .filter(|found| found.purpose == Purpose::Reannotate)
            .collect()
    }

    /// The moves that unblock a front or build a witness, if this exercise calls for any.
    fn detours(&self, goal: &Annotated, budget: &Budget) -> Vec<Move> {
        let is_detour = |made: &Move| matches!(made.purpose, Purpose::Unblock | Purpose::Witness);
        if !self.full.best().is_some_and(|best| best.moves.iter().any(is_detour)) {
            return Vec::new();
        }
        let moves = self.full.setting.rippling(budget, |rippling| rippling.every_move(goal));
        moves.unwrap_or_default().into_iter().filter(is_detour).collect()
    }

    /// `argument` is a place, a rule and the result.
    fn detour(&self, state: &State, argument: &str, budget: &Budget) -> Option<Verdict<State>> {
        let goal = state.goal()?;
        let moves =
            self.full.setting.rippling(budget, |rippling| rippling.every_move(goal)).ok()?;
        let made = moves.into_iter().find(|made| detour_argument(made) == argument)?;
        Some(self.step(state, prose![made.by(), " at ", goal.erase().at(&made.place)?], made))
    }

    fn dead_end(&self, start: &Annotated, moves: &[Move], budget: &Budget) -> Vec<Hint> {
        let leads_on =
            |made| matches!(self.full.way_on(start, &moves[..made], budget), Ok(Some(_)));
        let back = match (0..moves.len()).rev().position(leads_on) {
            Some(0) => "Undo your last move.".into(),
            Some(more) => format!("Undo your last {} moves.", more + 1),
            None => "The match itself is at fault. Start again, and choose another.".into(),
        };
        let dead = "This is a dead end: no moves from here lead to the given.";
        vec![Hint::words(dead), Hint::words(back)]
    }

    /// Every rule in each direction, and its label with the fronts drawn.
    fn uses(&self) -> Vec<(&Rule, bool, Prose)> {
        let theory = &self.setting.theory;
        let rules = rules::relevant(theory, &self.terms()).into_iter();
        let uses = rules.flat_map(|rule| rule.orientations().iter().map(move |r| (rule, *r)));
        let labelled = uses.map(|(rule, reversed)| {
            let (left, right) = rules::with_fronts(theory, rule, reversed);
            (rule, reversed, prose![&rule.name, ": ", arrow(&left, &right)])
        });
        labelled.collect()
    }

    /// The goal with every rule at each place, and the steps that are no ripples.
    fn choices(&self, goal: &Annotated) -> Vec<Block> {
        let (uses, lifts) = (self.uses(), self.lifts(goal, &Budget::new(Budget::USUAL / 10)));
        let controls = |place: &Position, part: &Term| -> Vec<Control> {
            let by_rule = uses.iter().map(|(rule, reversed, label)| {
                let at = covering(goal.erase(), place, rule.sides(*reversed).0);
                let argument = format!("{} {}", at.as_ref().unwrap_or(place), rule.name);
                button(label.clone(), if *reversed { "reverse" } else { "ripple" }, argument)
            });
            let lift = lifts.iter().filter(|lift| lift.place == *place);
            let all = by_rule.chain(lift.map(|_| button("Re-annotate", "lift", place)));
            if part.is_leaf() { Vec::new() } else { all.collect() }
        };
        let mut blocks =
            vec![picker("Click a box or the place to rewrite, or pick it here", goal, controls)];
        let detours = self.detours(goal, &Budget::new(Budget::USUAL / 10));
        if !detours.is_empty() {
            let offer = |made: &Move| {
                let part = made.after.erase().at(&made.place).unwrap_or(made.after.erase());
                let redex = goal.erase().at(&made.place).unwrap_or(goal.erase());
                button(prose![made.by(), ": ", arrow(redex, part)], "detour", detour_argument(made))
            };
            blocks.push(paragraph("These steps are no ripples, but they keep the skeleton:"));
            blocks.push(Block::Controls(detours.iter().take(MOST_OFFERED).map(offer).collect()));
        }
        blocks
    }

    /// The goal before any match is chosen.
    fn unmatched(&self, state: &State) -> Board {
        let option = |start: &Annotated| button(start.to_term(), "match", start.to_term());
        let mut board =
            Board { work: vec![display(self.setting.unfolded_goal())], ..Board::default() };
        match self.starts.len() {
            _ if state.solved => {}
            0 => board.moves.push(button(BLOCKED, "blocked", IN_FULL)),
            _ => board.work.extend([
                paragraph("The goal has several matches. Which will you ripple?"),
                Block::Controls(self.starts.iter().map(option).collect()),
            ]),
        }
        board
    }

    fn under_way(&self, state: &State, start: &Annotated, goal: &Annotated) -> Board {
        let derivation = self.setting.ripple(start, &state.moves).derivation(&self.setting.givens);
        let marking = Step::new("difference match", Inference::Annotate, start.to_term());
        let steps = [&self.setting.unfolding[..], &[marking], &derivation.steps].concat();
        let lines =
            earlier_lines(&Derivation { steps, ..Derivation::new(self.setting.goal.clone()) });
        if !state.solved {
            let moves = vec![
                button("Fertilize", "fertilize", IN_FULL),
                button(BLOCKED, "blocked", IN_FULL),
            ];
            return Board { lines, moves, work: self.choices(goal), ..Board::default() };
        }
        let conclusion = state.conclusion.as_deref();
        let mut work = vec![colours::display(goal, &self.setting.givens)];
        work.extend(conclusion.and_then(Conclusion::fertilized).into_iter().flat_map(what_remains));
        Board { lines, work, ..Board::default() }
    }

    fn terms(&self) -> Vec<&Term> {
        self.setting.problem.question.terms()
    }
}

impl Practice for Ripple<'_> {
    type State = State;

    fn start(&self) -> State {
        let start = if let [only] = &self.starts[..] { Some(only.clone()) } else { None };
        State::at(start)
    }

    fn task(&self) -> Vec<Block> {
        let task = paragraph("Ripple the fronts out of the way, then fertilize with the given.");
        [vec![task], rules::as_wave_rules(&self.setting.theory, &self.terms())].concat()
    }

    fn play(
        &self,
        state: &State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<State>> {
        match verb {
            // A link keeps its meaning if a later engine finds more matches, or fewer.
            "match" if state.moves.is_empty() => self.choose(argument, budget),
            "ripple" | "reverse" => self.rewrite(state, verb, argument, budget),
            "lift" => {
                let (goal, place) = (state.goal()?, Position::parse(argument)?);
                let lift = self.lifts(goal, budget).into_iter().find(|lift| lift.place == place)?;
                Some(self.step(state, prose!["Re-annotate ", goal.erase().at(&place)?], lift))
            }
            "detour" => self.detour(state, argument, budget),
            "fertilize" => self.fertilize(state, self.aim(argument)),
            "blocked" => {
                Some((self.give_up(state, self.aim(argument), budget)).unwrap_or_else(
                    |Exhausted| Verdict::undecided(BLOCKED.into(), TOO_LONG.into()),
                ))
            }
            _ => None,
        }
    }

    fn is_solved(&self, state: &State) -> bool {
        state.solved
    }

    fn hints(&self, state: &State, budget: &Budget) -> Vec<Hint> {
        let (Some(start), Some(goal)) = (&state.start, state.goal()) else {
            let Some(best) = self.full.best() else {
                return vec![Hint::words("The goal has no match.")];
            };
            return vec![
                Hint::words("Look for fronts that the left side of some rule can cover."),
                Hint(prose!["Start from this one:"], Some(display(&best.start.to_term()))),
            ];
        };
        let next = match self.full.way_on(start, &state.moves, budget) {
            Err(Exhausted) => return vec![Hint::words(TOO_LONG)],
            Ok(None) => return self.dead_end(start, &state.moves, budget),
            Ok(Some(moves)) if moves.is_empty() && self.full.reach() > NOWHERE => {
                return vec![Hint::words("The given can be used now: fertilize.")];
            }
            Ok(Some(moves)) => moves.into_iter().next().or_else(|| {
                self.setting
                    .rippling(budget, |rippling| rippling.moves(goal).ok()?.into_iter().next())
            }),
        };
        let Some(next) = next else { return vec![Hint::words("No move is left: it is blocked.")] };
        let redex = goal.erase().at(&next.place).unwrap_or(goal.erase());
        let is_reversed = next.rewrite.as_ref().is_some_and(|rewrite| rewrite.reversed);
        vec![
            Hint(prose!["Work on ", redex, "."], pointing(&goal.to_term(), &next.place)),
            Hint::words(prose![
                "Use ",
                next.by(),
                if is_reversed { ", right to left." } else { "." }
            ]),
            Hint(prose!["It gives this:"], Some(display(&next.after.to_term()))),
        ]
    }

    fn board(&self, state: &State) -> Vec<Block> {
        let board = match (&state.start, state.goal()) {
            (Some(start), Some(goal)) => self.under_way(state, start, goal),
            _ => self.unmatched(state),
        };
        let board = Board { known: annotation::givens(&self.setting.givens), ..board };
        let ripple = state.start.iter().map(|start| self.setting.ripple(start, &state.moves));
        let written = ripple.filter(|it| state.solved || !it.moves.is_empty()).map(|ripple| {
            let so_far = || stepper(&ripple.derivation(&self.setting.givens));
            let steps = state.conclusion.as_deref().map_or_else(so_far, fertilized_stepper);
            section("Step through it", Tone::Neutral, false, vec![steps])
        });
        std::iter::once(Block::Board(board.into())).chain(written).collect()
    }
}
