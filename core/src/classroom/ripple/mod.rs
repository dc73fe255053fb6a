//! Ripple: the student picks a place and a rule, and the engine makes the move or says which
//! condition fails.

mod ending;

use super::aim::{Aim, NOWHERE};
use super::places::{picker, pointing};
use super::replay::{Hint, Practice, Verdict, button};
use super::setting::Setting;
use super::{TOO_LONG, rules};
use crate::report::blocks::{arrow, display, inlines, paragraph, section, stepper};
use crate::report::refusal::reason;
use crate::report::ripple::conclusion::{Conclusion, what_remains};
use crate::report::ripple::fertilized_stepper;
use crate::report::{annotation, colours};
use rippler_kernel::check::Flaw;
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax;
use rippler_logic::term::{Annotated, Position, Rule, Term};
use rippler_rippling::ripple::{Move, Purpose, Refusal};
use rippler_view::{Block, Control, Table, Tone};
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
        (*start.erase() == self.setting.goal.erase()).then(|| {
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
        State::at(start)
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
        let givens = Block::Facts(annotation::givens(&self.setting.givens));
        let aim = if self.full.reach() == self.plain.reach() { "" } else { IN_FULL };
        let blocked = button(BLOCKED, "blocked", aim);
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
        let derivation = self.setting.ripple(start, &state.moves).derivation(&self.setting.givens);
        let line = |(before, step): (&Term, &Step)| {
            vec![inlines(&before.into()), inlines(&prose!["then ", &step.by])]
        };
        let rows: Vec<_> = derivation.transitions().map(line).collect();
        let mut blocks = vec![givens];
        blocks.extend((!rows.is_empty()).then(|| Block::Table(Table { header: Vec::new(), rows })));
        if state.solved {
            let conclusion = state.conclusion.as_deref();
            let steps = conclusion.map_or_else(|| stepper(&derivation), fertilized_stepper);
            blocks.push(colours::display(goal, &self.setting.givens));
            blocks.extend(
                conclusion.and_then(Conclusion::fertilized).into_iter().flat_map(what_remains),
            );
            blocks.push(section("Step through it", Tone::Neutral, false, vec![steps]));
            return blocks;
        }
        let rules = rules::relevant(&self.setting.theory, &self.terms());
        let lifts = self.lifts(goal, &Budget::new(Budget::USUAL / 10));
        let controls = |place: &Position, part: &Term| {
            if part.is_leaf() { Vec::new() } else { self.controls(&rules, &lifts, place) }
        };
        blocks.push(picker("Click the place to rewrite, or pick it here", goal, controls));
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
        blocks.push(Block::Controls(vec![button("Fertilize", "fertilize", aim), blocked]));
        blocks
    }
}
