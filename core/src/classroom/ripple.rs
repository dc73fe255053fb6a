//! Ripple: the student picks a place and a rule, and the engine makes the move or says which
//! condition fails.

use super::places::{picker, pointing};
use super::replay::{Hint, Practice, Verdict, button};
use super::setting::{Setting, yield_of};
use super::{TOO_LONG, rules};
use crate::report::blocks::{arrow, display, fact, inlines, paragraph, section, stepper};
use crate::report::refusal::reason;
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax;
use rippler_logic::term::{Annotated, Position, Rule, Term};
use rippler_rippling::ripple::{self, Move, Refusal};
use rippler_view::{Block, Control, Table, Tone};
use std::cell::OnceCell;

/// How many of the goal's matches are offered as starts.
const MOST_OFFERED: usize = 12;
/// A rule that copies its variables can double the goal at each step.
const LARGEST_GOAL: usize = 600;
const BLOCKED: &str = "It is blocked";

pub struct Ripple<'a> {
    setting: Setting<'a>,
    starts: Vec<Annotated>,
    /// The engine's own ripple, which sets how far the student must get.
    best: OnceCell<Option<ripple::Ripple>>,
}

#[derive(Clone)]
pub struct State {
    /// `None` until one of several matches is chosen.
    start: Option<Annotated>,
    moves: Vec<Move>,
    solved: bool,
}

impl State {
    fn goal(&self) -> Option<&Annotated> {
        self.moves.last().map(|last| &last.after).or(self.start.as_ref())
    }

    fn finished(&self, deed: Prose, reason: Prose) -> Verdict<State> {
        Verdict::accepted(deed, Tone::Success, reason, State { solved: true, ..self.clone() })
    }
}

/// The condition that fails, by name, and then what that means here.
fn refusal(refusal: &Refusal, rule: &Rule, reversed: bool, redex: &Term) -> Prose {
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

impl<'a> Ripple<'a> {
    pub fn new(setting: Setting<'a>) -> Ripple<'a> {
        let starts = setting.starts(&Budget::new(Budget::USUAL / 5));
        let starts =
            starts.map(|all| all.iter().take(MOST_OFFERED + 1).collect()).unwrap_or_default();
        let mut practice = Ripple { setting, starts, best: OnceCell::new() };
        if practice.starts.len() > MOST_OFFERED {
            practice.starts.pop();
            let good = practice.best().map(|best| best.start.clone());
            let good = good.filter(|good| !practice.starts.contains(good));
            practice.starts.extend(good);
        }
        practice
    }

    fn best(&self) -> Option<&ripple::Ripple> {
        let search = || self.setting.best(&Budget::new(Budget::USUAL / 2)).ok().flatten();
        self.best.get_or_init(search).as_ref()
    }

    fn aim(&self) -> (usize, usize) {
        self.best().map_or((0, 0), |best| yield_of(&best.fertilization))
    }

    fn derivation(&self, start: &Annotated, moves: &[Move]) -> Derivation {
        Derivation {
            givens: self.setting.givens.clone(),
            steps: moves.iter().flat_map(Move::steps).collect(),
            ..Derivation::new(start.to_term())
        }
    }

    fn choose(&self, text: &str, budget: &Budget) -> Option<Verdict<State>> {
        let start = Annotated::read(&syntax::term(text).ok()?).ok()?;
        let start = self.setting.rippling(budget, |rippling| rippling.adopt(&start))?;
        (*start.erase() == self.setting.goal.erase()).then(|| {
            let deed = prose!["Start from ", start.to_term()];
            let next = State { start: Some(start), moves: Vec::new(), solved: false };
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
            Err(why) => return Some(Verdict::refused(deed, refusal(&why, &rule, reversed, redex))),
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
        let reason = match made.rewrite.as_deref() {
            Some(rewrite) => {
                let (left, right) = (&rewrite.wave_rule.left, &rewrite.wave_rule.right);
                prose!["A ripple, by the wave-rule ", arrow(&left.to_term(), &right.to_term()), "."]
            }
            None => prose!["The front has changed places with the like symbol above it."],
        };
        let mut next = state.clone();
        next.moves.push(made);
        Verdict::accepted(deed, Tone::Success, reason, next)
    }

    /// The moves that change only the annotation.
    fn lifts(&self, goal: &Annotated, budget: &Budget) -> Vec<Move> {
        let moves = self.setting.rippling(budget, |rippling| rippling.moves(goal));
        moves.unwrap_or_default().into_iter().filter(|found| found.rewrite.is_none()).collect()
    }

    fn fertilize(&self, state: &State, budget: &Budget) -> Option<Verdict<State>> {
        let deed = prose!["Fertilize"];
        let found = self
            .setting
            .rippling(budget, |rippling| Some(rippling.fertilization(state.goal()?)))?;
        if let Err(flaw) = self.setting.check(&self.derivation(state.start.as_ref()?, &state.moves))
        {
            return Some(Verdict::undecided(
                deed,
                prose!["The checker rejects this ripple: ", flaw.0, "."],
            ));
        }
        let not_yet = |reason: &str| Verdict::refused(deed.clone(), reason.into());
        Some(match yield_of(&found) {
            _ if found.is_strong => state
                .finished(deed, prose!["Strong fertilization: the goal holds the given whole."]),
            (0, 0) => {
                not_yet("Not yet: a front still stands inside the skeleton, or the sinks differ.")
            }
            used if used < self.aim() => {
                not_yet("Only part of the given can be used so far, and these rules can do better.")
            }
            (0, _) => state.finished(
                deed,
                prose!["Weak fertilization: the given rewrites a side that is fully rippled."],
            ),
            _ => state
                .finished(deed, prose!["Fertilization, with as many givens as can be reached."]),
        })
    }

    fn give_up(&self, state: &State, budget: &Budget) -> Result<Verdict<State>, Exhausted> {
        let deed = prose![BLOCKED];
        let Some(goal) = state.goal() else {
            return Ok(match self.setting.starts(budget)?.iter().next() {
                None => state.finished(deed, prose!["Right: the goal has no match to ripple."]),
                Some(_) => Verdict::refused(deed, prose!["Choose a match and try it first."]),
            });
        };
        let (moves, found) =
            self.setting.rippling(budget, |r| (r.moves(goal), r.fertilization(goal)));
        let reason = match self.aim() {
            aim if aim > (0, 0) && yield_of(&found) >= aim => {
                "It is not: the given can be used now."
            }
            _ if !moves?.is_empty() => "It is not: there is still a legal move.",
            (0, 0) if self.best().is_none_or(|best| best.was_cut_short) => return Err(Exhausted),
            (0, 0) => {
                let right =
                    "Right: no move is left, and no other order of moves reaches the given.";
                return Ok(state.finished(deed, right.into()));
            }
            _ => "This is a dead end, but there is a way through. Undo, and try another.",
        };
        Ok(Verdict::refused(deed, reason.into()))
    }

    /// The rest of a ripple from `goal` that is as good as the engine's, if there is one.
    fn way_on(&self, goal: &Annotated, budget: &Budget) -> Result<Option<Vec<Move>>, Exhausted> {
        let ripple = self.setting.rippling(budget, |rippling| rippling.search(goal));
        match yield_of(&ripple.fertilization) >= self.aim() {
            false if ripple.was_cut_short => Err(Exhausted),
            arrives => Ok(arrives.then_some(ripple.moves)),
        }
    }

    fn dead_end(&self, state: &State, budget: &Budget) -> Vec<Hint> {
        let earlier = state.moves.iter().rev().skip(1).map(|made| &made.after).chain(&state.start);
        let mut earlier = earlier.take(state.moves.len());
        let back = match earlier.position(|goal| matches!(self.way_on(goal, budget), Ok(Some(_)))) {
            Some(0) => "Undo your last move.".into(),
            Some(more) => format!("Undo your last {} moves.", more + 1),
            None => "The match itself is at fault. Start again, and choose another.".into(),
        };
        let dead = "This is a dead end: no moves from here lead to the given.";
        vec![Hint::words(dead), Hint::words(back)]
    }

    fn controls(&self, rules: &[&Rule], lifts: &[Move], place: &Position) -> Vec<Control> {
        let uses =
            rules.iter().flat_map(|rule| rule.orientations().iter().map(move |r| (rule, *r)));
        let uses = uses.map(|(rule, reversed)| {
            let (left, right) = rule.sides(reversed);
            let verb = if reversed { "reverse" } else { "ripple" };
            button(
                prose![&rule.name, ": ", arrow(left, right)],
                verb,
                format!("{place} {}", rule.name),
            )
        });
        let lift = lifts.iter().filter(|lift| lift.place == *place);
        uses.chain(lift.map(|_| button("Re-annotate", "lift", place))).collect()
    }

    fn terms(&self) -> Vec<&Term> {
        self.setting.problem.question.terms()
    }
}

impl Practice for Ripple<'_> {
    type State = State;

    fn start(&self) -> State {
        let start = if let [only] = &self.starts[..] { Some(only.clone()) } else { None };
        State { start, moves: Vec::new(), solved: false }
    }

    fn task(&self) -> Vec<Block> {
        let task = paragraph("Ripple the fronts out of the way, then fertilize with the given.");
        [vec![task], rules::listed(&self.setting.theory, &self.terms())].concat()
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
            "fertilize" => self.fertilize(state, budget),
            "blocked" => {
                Some((self.give_up(state, budget)).unwrap_or_else(|Exhausted| {
                    Verdict::undecided(BLOCKED.into(), TOO_LONG.into())
                }))
            }
            _ => None,
        }
    }

    fn is_solved(&self, state: &State) -> bool {
        state.solved
    }

    fn hints(&self, state: &State, budget: &Budget) -> Vec<Hint> {
        let Some(goal) = state.goal() else {
            let Some(best) = self.best() else {
                return vec![Hint::words("The goal has no match.")];
            };
            return vec![
                Hint::words("Look for fronts that the left side of some rule can cover."),
                Hint(prose!["Start from this one:"], Some(display(&best.start.to_term()))),
            ];
        };
        let next = match self.way_on(goal, budget) {
            Err(Exhausted) => return vec![Hint::words(TOO_LONG)],
            Ok(None) => return self.dead_end(state, budget),
            Ok(Some(moves)) if moves.is_empty() && self.aim() > (0, 0) => {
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
        let givens =
            Block::Facts(self.setting.givens.iter().map(|given| fact("Given", given)).collect());
        let blocked = button(BLOCKED, "blocked", "");
        let (Some(start), Some(goal)) = (&state.start, state.goal()) else {
            let option = |start: &Annotated| button(start.to_term(), "match", start.to_term());
            let choice = match self.starts.len() {
                _ if state.solved => Vec::new(),
                0 => vec![Block::Controls(vec![blocked])],
                _ => vec![
                    paragraph("The goal has several matches. Which will you ripple?"),
                    Block::Controls(self.starts.iter().map(option).collect()),
                ],
            };
            return [vec![givens, display(self.setting.goal)], choice].concat();
        };
        let derivation = self.derivation(start, &state.moves);
        let line = |(before, step): (&Term, &Step)| {
            vec![inlines(&before.into()), inlines(&prose!["then ", &step.by])]
        };
        let rows: Vec<_> = derivation.transitions().map(line).collect();
        let mut blocks = vec![givens];
        blocks.extend((!rows.is_empty()).then(|| Block::Table(Table { header: Vec::new(), rows })));
        if state.solved {
            let steps = vec![stepper(&derivation)];
            let review = section("Step through it", Tone::Neutral, false, steps);
            return [blocks, vec![display(&goal.to_term()), review]].concat();
        }
        let rules = rules::relevant(&self.setting.theory, &self.terms());
        let lifts = self.lifts(goal, &Budget::new(Budget::USUAL / 10));
        let controls = |place: &Position, part: &Term| {
            if part.is_leaf() { Vec::new() } else { self.controls(&rules, &lifts, place) }
        };
        blocks.push(picker("Click the place to rewrite, or pick it here", goal, controls));
        blocks.push(Block::Controls(vec![button("Fertilize", "fertilize", ""), blocked]));
        blocks
    }
}
