//! Annotate, and find them all: the student marks fronts and holes, and the difference matcher
//! judges the skeleton.

use super::fronts::Fronts;
use super::places::{focused, picker, pointing};
use super::replay::{Hint, Practice, Verdict, button, entry};
use crate::report::blocks::{display, fact, list, paragraph};
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax;
use rippler_logic::term::{Annotated, Position, Substitution, Term};
use rippler_rippling::matching::difference::{DifferenceMatch, Fate, Matches, Query, Variables};
use rippler_view::{Block, Control, Fact, Inline, Tone};

/// A front may be given any of this many of the nearest holes. Adjacent fronts join, so a thicker
/// one is made in stages.
const MOST_HOLES: usize = 8;

pub struct Annotate<'a> {
    /// With no filters.
    pub query: Query<'a>,
    pub find_all: bool,
}

#[derive(Clone, Default)]
pub struct State {
    fronts: Fronts,
    found: Vec<(Fronts, DifferenceMatch)>,
    solved: bool,
}

impl Annotate<'_> {
    fn annotated(&self, fronts: &Fronts) -> Annotated {
        fronts.on(self.query.pattern, &Position::root())
    }

    fn skeleton(&self, fronts: &Fronts) -> Term {
        self.annotated(fronts).skeletons(1).remove(0)
    }

    /// The matches that hide at least what `fronts` hide.
    fn completions(&self, fronts: &Fronts, budget: &Budget) -> Result<Matches, Exhausted> {
        let places = self.query.pattern.places().map(|(place, _)| place);
        let hidden = places.filter(|place| fronts.0.contains_key(place) || fronts.bury(place));
        let filters: Vec<_> = hidden.map(|place| (place, Fate::Hidden)).collect();
        Query { filters: &filters, ..self.query }.matches(budget)
    }

    fn mark(&self, state: &State, deed: Prose, fronts: Fronts) -> Verdict<State> {
        let reason = prose!["The skeleton is now ", self.skeleton(&fronts), "."];
        Verdict::accepted(deed, Tone::Neutral, reason, State { fronts, ..state.clone() })
    }

    fn typed(&self, state: &State, text: &str) -> Verdict<State> {
        let read = || -> Result<Fronts, Prose> {
            let term = syntax::term(text).map_err(|mistake| super::unreadable(&mistake))?;
            let term = Annotated::read(&term).map_err(|malformed| super::sentence(malformed.1))?;
            if term.erase() != self.query.pattern {
                let erasure = prose!["Without its marks this is ", term.erase()];
                return Err(prose![erasure, ", but it must be ", self.query.pattern, "."]);
            }
            let simple = "Each front of a difference match points outward and has one hole.";
            Fronts::of(&term).ok_or(simple.into())
        };
        match read() {
            Ok(fronts) => {
                self.mark(state, prose!["Type ", self.annotated(&fronts).to_term()], fronts)
            }
            Err(reason) => Verdict::refused(prose!["Type ", text], reason),
        }
    }

    fn check(&self, state: &State, budget: &Budget) -> Result<Verdict<State>, Exhausted> {
        let deed = prose!["Check ", self.annotated(&state.fronts).to_term()];
        if state.found.iter().any(|(fronts, _)| *fronts == state.fronts) {
            return Ok(Verdict::undecided(deed, prose!["You have found that one already."]));
        }
        // The best completion hides the least, so it is the student's own if that is a match.
        let best = self.completions(&state.fronts, budget)?.iter().next();
        let Some(found) =
            best.filter(|best| Fronts::of(&best.term).as_ref() == Some(&state.fronts))
        else {
            return Ok(self.wrong(deed, &self.skeleton(&state.fronts)));
        };
        let Query { pattern, instance, .. } = self.query;
        let checked = match self.query.variables {
            Variables::OfPattern => check::matching::difference_match(pattern, instance, found),
            _ => check::ripple::start(pattern, instance, found),
        };
        let found = match checked {
            Ok(checked) => checked.into_unchecked(),
            Err(Flaw(flaw)) => {
                return Ok(Verdict::undecided(
                    deed,
                    prose!["The checker rejects this match: ", flaw, "."],
                ));
            }
        };
        let reason = prose!["That is a match: its skeleton is the given", under(&found), "."];
        let mut next = state.clone();
        next.found.push((std::mem::take(&mut next.fronts), found));
        next.solved = !self.find_all;
        Ok(Verdict::accepted(deed, Tone::Success, reason, next))
    }

    fn wrong(&self, deed: Prose, skeleton: &Term) -> Verdict<State> {
        let given = &self.query.instance.with_indices_of(skeleton);
        let (open, fixed) = match self.query.variables {
            Variables::OfPattern => (skeleton, given),
            _ => (given, skeleton),
        };
        let (mut values, mut parting) = (Substitution::new(), None);
        for (place, part) in open.places() {
            let Some(other) = fixed.at(&place) else { continue };
            let ends = [skeleton, given].map(|term| term.at(&place).unwrap_or(part));
            let reason = match values.get(part.name()).filter(|_| part.is_variable()) {
                Some(value) if value != other => {
                    prose![part, " cannot stand for both ", value, " and ", other, "."]
                }
                _ if part.is_variable() && !(self.query.admits)(part, other) => {
                    prose![part, " cannot stand for ", other, ", which is of another sort."]
                }
                _ if part.is_variable() => {
                    values.bind(part.name(), other);
                    continue;
                }
                _ if part.same_head(other) => continue,
                _ => prose!["it has ", ends[0], " where the given has ", ends[1], "."],
            };
            parting = Some((place, reason));
            break;
        }
        let captured = "a variable would have to hold an index outside its sum.";
        let (place, reason) = parting.unwrap_or((Position::root(), captured.into()));
        let shown = |label: &str, term| Fact {
            label: label.into(),
            value: vec![Inline::Math(focused(term, &place))],
        };
        Verdict::refused(deed, prose!["The skeleton is not the given: ", reason])
            .showing(vec![Block::Facts(vec![shown("Skeleton", skeleton), shown("Given", given)])])
    }

    fn no_more(&self, state: &State, budget: &Budget) -> Result<Verdict<State>, Exhausted> {
        let deed = prose![self.claim(state)];
        let count = self.query.matches(budget)?.count();
        if count != state.found.len().into() {
            let more =
                if state.found.is_empty() { "There is a match." } else { "There is another." };
            return Ok(Verdict::refused(deed, prose![more]));
        }
        let reason = match state.found.len() {
            0 => "Right: whatever is hidden, the rest is not the given.".into(),
            1 => "Right: that is the only match.".into(),
            count => format!("Right: those are all {count} matches."),
        };
        Ok(Verdict::accepted(
            deed,
            Tone::Success,
            reason.into(),
            State { solved: true, ..state.clone() },
        ))
    }

    fn claim(&self, state: &State) -> &'static str {
        if state.found.is_empty() { "There is no match" } else { "That is all of them" }
    }

    fn controls(&self, fronts: &Fronts, place: &Position, part: &Term) -> Vec<Control> {
        if fronts.bury(place) {
            return Vec::new();
        }
        if fronts.0.contains_key(place) {
            return vec![button("Remove this front", "remove", place)];
        }
        let mut holes: Vec<Position> = part.places().skip(1).map(|(below, _)| below).collect();
        holes.sort_by_key(|below| below.len());
        holes.truncate(MOST_HOLES.max(part.arguments().len()));
        holes.sort();
        let offer = |below: &Position| {
            let preview = Fronts::default().with(&[], below).on(part, &Position::root());
            button(preview.to_term(), "front", format!("{place} {}", place.join(below)))
        };
        holes.iter().map(offer).collect()
    }

    fn next_hints(&self, state: &State, budget: &Budget) -> Result<Vec<Hint>, Exhausted> {
        let is_new = |fronts: &Fronts| state.found.iter().all(|(known, _)| known != fronts);
        let aim = |fronts| -> Result<Option<Fronts>, Exhausted> {
            let matches = self.completions(fronts, budget)?;
            Ok(matches.iter().filter_map(|found| Fronts::of(&found.term)).find(is_new))
        };
        let Some(target) = aim(&state.fronts)? else {
            return Ok(vec![Hint::words(match aim(&Fronts::default())? {
                Some(_) if state.found.is_empty() => {
                    "This is a dead end: no match hides all that \
                    you have hidden. Remove a front, or undo."
                }
                Some(_) => {
                    "This is a dead end: no new match hides all that you have hidden. \
                    Remove a front, or undo."
                }
                None => "There is no match left to find.",
            })]);
        };
        let Some(top) = target.0.keys().find(|place| !state.fronts.0.contains_key(place)) else {
            return Ok(vec![Hint::words("The skeleton fits as it stands. Check it.")]);
        };
        let now = self.annotated(&state.fronts).to_term();
        let part = self.query.pattern.at(top).unwrap_or(self.query.pattern);
        let hole = target.hole(top);
        let inside = self.query.pattern.at(&hole).unwrap_or(part);
        let marked = self.annotated(&state.fronts.with(top, &hole)).to_term();
        Ok(vec![
            Hint(prose!["A front begins at ", part, "."], pointing(&now, top)),
            Hint::words(prose!["Its hole is ", inside, "."]),
            Hint(prose!["Mark it so:"], Some(display(&marked))),
        ])
    }
}

fn under(found: &DifferenceMatch) -> Prose {
    if found.substitution.is_empty() {
        Prose::default()
    } else {
        prose![", with ", &found.substitution]
    }
}

impl Practice for Annotate<'_> {
    type State = State;

    fn start(&self) -> State {
        State::default()
    }

    fn task(&self) -> Vec<Block> {
        vec![paragraph(if self.find_all {
            "Find every way to mark wave-fronts so that the skeleton is the given. Check each, and \
             say when you have them all."
        } else {
            "Mark wave-fronts so that the skeleton is the given, then check."
        })]
    }

    fn play(
        &self,
        state: &State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<State>> {
        let pattern = self.query.pattern;
        let judged = match verb {
            "front" => {
                let (top, hole) = argument.split_once(' ')?;
                let (top, hole) = (Position::parse(top)?, Position::parse(hole)?);
                let deed = prose!["Box ", pattern.at(&top)?, " with the hole ", pattern.at(&hole)?];
                let is_sound = hole.starts_with(&top) && hole != top && !state.fronts.bury(&top);
                return is_sound.then(|| self.mark(state, deed, state.fronts.with(&top, &hole)));
            }
            "remove" => {
                let top =
                    Position::parse(argument).filter(|top| state.fronts.0.contains_key(top))?;
                let deed = prose!["Remove the front at ", pattern.at(&top)?];
                return Some(self.mark(state, deed, state.fronts.without(&top)));
            }
            "type" => return Some(self.typed(state, argument)),
            "check" => self.check(state, budget),
            "no-more" => self.no_more(state, budget),
            _ => return None,
        };
        Some(
            judged.unwrap_or_else(|Exhausted| {
                Verdict::undecided("Check".into(), super::TOO_LONG.into())
            }),
        )
    }

    fn is_solved(&self, state: &State) -> bool {
        state.solved
    }

    fn hints(&self, state: &State, budget: &Budget) -> Vec<Hint> {
        self.next_hints(state, budget)
            .unwrap_or_else(|Exhausted| vec![Hint::words(super::TOO_LONG)])
    }

    fn board(&self, state: &State) -> Vec<Block> {
        let mut facts = vec![fact("Given", self.query.instance)];
        let found = state.found.iter().map(|(_, found)| prose![found.term.to_term(), under(found)]);
        let found = match &state.found[..] {
            [] if state.solved => vec![display(self.query.pattern)],
            [] => Vec::new(),
            [(_, only)] if !self.find_all => vec![display(&only.term.to_term())],
            all => vec![paragraph(format!("Found: {}", all.len())), list(found)],
        };
        if state.solved {
            return [vec![Block::Facts(facts)], found].concat();
        }
        facts.push(fact("Skeleton", self.skeleton(&state.fronts)));
        let marks = |place: &Position, part: &Term| self.controls(&state.fronts, place, part);
        let board = vec![
            Block::Facts(facts),
            picker("Click the part to box, or pick it here", &self.annotated(&state.fronts), marks),
            Block::Controls(vec![
                button("Check", "check", ""),
                button(self.claim(state), "no-more", ""),
                entry("Or type it with front(…) and hole(…)", "type"),
            ]),
        ];
        [board, found].concat()
    }
}
