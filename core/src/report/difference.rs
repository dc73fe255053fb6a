//! Reports on `match`.

use super::alternatives::{Alternatives, Filter, MATCH, Match, Overview, Window, matches_counted};
use super::assurance::rejected;
use super::blocks::{fact, stepper_with};
use super::mismatch::{self, Explanation};
use super::ripple::{self, Course, Workshop};
use super::{Inquiry, Report, annotation, blocks, first_order, substitution_json};
use num_bigint::BigUint;
use rippler_kernel::Checked;
use rippler_kernel::check::{Flaw, matching};
use rippler_kernel::derivation::{Derivation, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::syntax::{self, MAX_DEPTH};
use rippler_logic::term::{Annotated, Substitution, Term};
use rippler_rippling::matching::difference::{DifferenceMatch, Matches, Query, Variables};
use rippler_rippling::ripple::Measure;
use rippler_view::{Block, Choices, Inline, Tone};
use serde_json::{Value, json};

/// The JSON lists no more symbols than this in all, whatever its limit.
const MOST_SYMBOLS_LISTED: usize = 20_000_000;

pub fn report<'a>(
    inquiry: Inquiry<'a>,
    pattern: &'a Term,
    instance: &'a Term,
) -> Box<dyn Report + 'a> {
    if let Some(refusal) = first_order::refusal_of_pattern(pattern) {
        return Box::new(refusal);
    }
    let problem = inquiry.problem;
    let admits = &|variable: &Term, term: &Term| {
        problem.theory.signature.admits(variable, term, &problem.variable_sorts)
    };
    let window = Window::read(inquiry, pattern);
    let query = Query {
        admits,
        filters: &window.filters,
        ..Query::new(pattern, instance, Variables::OfPattern)
    };
    let matches = match query.matches(inquiry.budget) {
        Ok(matches) => matches,
        Err(exhausted) => return ripple::too_many_matches(exhausted),
    };
    let chosen = inquiry.choice(MATCH).map(|text| read_match(text, query));
    let is_stale = chosen == Some(None);
    let count = matches.count();
    let chosen =
        chosen.flatten().or_else(|| matches.nth(&window.first(&count).unwrap_or_default()));
    let check = |found| matching::difference_match(pattern, instance, found);
    let chosen = match chosen.map(check).transpose() {
        Ok(chosen) => chosen,
        Err(flaw) => return rejected("match", flaw),
    };
    let why_not = (matches.is_empty() && window.filters.is_empty()).then(|| {
        let names = ["pattern", "instance"];
        let mut why_not = mismatch::explain(query, names, inquiry.budget);
        why_not.blocks.extend(mismatch::swap_offer(query, names, inquiry.budget));
        why_not
    });
    let can_ripple = !problem.theory.rules.is_empty() && instance.is_ground();
    let workshop = can_ripple.then(|| Workshop::new(inquiry, std::slice::from_ref(instance)));
    Box::new(Matched {
        inquiry,
        pattern,
        instance,
        window,
        matches,
        count,
        chosen,
        why_not,
        is_stale,
        workshop,
    })
}

/// The match that a link holds, if it is one.
fn read_match(text: &str, query: Query) -> Option<DifferenceMatch> {
    let term = Annotated::read(&syntax::term(text).ok()?).ok()?;
    let [skeleton] = &term.skeletons(2)[..] else { return None };
    let substitution =
        Substitution::matching(skeleton, &query.instance.with_indices_of(query.pattern))?;
    let is_match = term.erase() == query.pattern
        && Measure::of(&term).inward.is_empty()
        && !term.any(&|part| {
            part.is_sink() || (part.direction().is_some() && part.visible().count() > 1)
        })
        && substitution
            .iter()
            .all(|(name, value)| (query.admits)(&Term::leaf(name.clone()), value));
    is_match.then_some(DifferenceMatch { term, substitution })
}

struct Matched<'a> {
    inquiry: Inquiry<'a>,
    pattern: &'a Term,
    instance: &'a Term,
    window: Window<'a>,
    matches: Matches,
    count: BigUint,
    chosen: Option<Checked<DifferenceMatch>>,
    /// If there is no match, and no filter to blame.
    why_not: Option<Explanation>,
    is_stale: bool,
    /// If there are rules with which to ripple the matches toward the instance.
    workshop: Option<Workshop<'a>>,
}

/// The annotated pattern under its substitution, whose skeleton is the instance.
fn instantiated(found: &DifferenceMatch) -> Annotated {
    let term = found.substitution.apply(&found.term.to_term());
    Annotated::read(&term).unwrap_or_else(|_| found.term.clone())
}

fn substitution_prose(found: &DifferenceMatch) -> Prose {
    if found.substitution.is_empty() {
        "No substitution".into()
    } else {
        (&found.substitution).into()
    }
}

impl Matched<'_> {
    fn check(&self, found: DifferenceMatch) -> Result<Checked<DifferenceMatch>, Flaw> {
        matching::difference_match(self.pattern, self.instance, found)
    }

    fn course(&self, workshop: &Workshop, chosen: &DifferenceMatch) -> Course {
        Course::follow(
            self.inquiry,
            workshop.rippling(),
            chosen.term.to_term(),
            &instantiated(chosen),
            None,
        )
    }

    /// One match, large, with the properties P1 and P2 that make it one.
    fn close_up(&self, chosen: &DifferenceMatch) -> Block {
        let mut stepper = stepper_with(&Derivation::new(chosen.term.to_term()), &blocks::formula);
        let skeletons = chosen.term.skeletons(1);
        let instance = self.instance.with_indices_of(chosen.term.erase());
        let mut given = fact("Instance", &instance);
        given.value =
            vec![Inline::Math(annotation::partnered(&Annotated::plain(&instance), &skeletons))];
        stepper.givens = vec![given];
        let line = &mut stepper.lines[0];
        line.formula = annotation::partnered(&chosen.term, &skeletons);
        line.tree = annotation::tree(&chosen.term, &[], None);
        let makes = if chosen.substitution.is_empty() {
            ""
        } else {
            ", which makes the skeleton into the instance"
        };
        line.details = vec![Block::Facts(vec![
            fact(
                "Erasure",
                prose![chosen.term.erase(), ": rub out the boxes, and this is the pattern"],
            ),
            fact("Skeleton", &skeletons[0]),
            fact("Substitution", prose![substitution_prose(chosen), makes]),
        ])];
        Block::Stepper(stepper)
    }
}

impl Alternatives for Matched<'_> {
    fn count(&self) -> BigUint {
        self.count.clone()
    }

    fn nth(&self, rank: &BigUint) -> Option<Match> {
        let found = self.check(self.matches.nth(rank)?).ok()?;
        let substitution = Some(&found.substitution).filter(|it| !it.is_empty());
        let substitution = substitution.map(blocks::bindings).unwrap_or_default();
        Some(Match { term: found.term.clone(), substitution })
    }

    fn hiding_counts(&self, budget: &Budget) -> Option<Vec<BigUint>> {
        self.matches.hiding_counts(budget).ok()
    }

    fn count_under(&self, filters: &[Filter], budget: &Budget) -> Option<BigUint> {
        let problem = self.inquiry.problem;
        let admits = &|variable: &Term, term: &Term| {
            problem.theory.signature.admits(variable, term, &problem.variable_sorts)
        };
        let query = Query::new(self.pattern, self.instance, Variables::OfPattern);
        Query { admits, filters, ..query }.matches(budget).ok().map(|matches| matches.count())
    }

    fn prospect(&self, rank: &BigUint, budget: &Budget) -> Option<(Tone, String)> {
        let workshop = self.workshop.as_ref()?;
        Some(workshop.prospect(&instantiated(&self.matches.nth(rank)?), budget))
    }

    fn has_variables(&self) -> bool {
        !self.pattern.is_ground()
    }

    fn givens(&self) -> &[Term] {
        &[]
    }
}

impl Report for Matched<'_> {
    fn json(&self) -> Value {
        let size = self.pattern.size() + self.instance.size();
        let listed =
            self.matches.iter().take(self.inquiry.limit.min(MOST_SYMBOLS_LISTED.div_ceil(size)));
        let written = |found: Checked<DifferenceMatch>| {
            let substitution = substitution_json(&found.substitution);
            json!({ "term": found.term.to_term().to_string(), "substitution": substitution })
        };
        let listed: Value = match listed.map(|found| self.check(found).map(written)).collect() {
            Ok(listed) => listed,
            Err(flaw) => return rejected("match", flaw).json(),
        };
        let status = if self.matches.is_empty() { "no-match" } else { "matched" };
        let mut answer =
            json!({ "status": status, "count": self.count.to_string(), "matches": listed });
        if self.matches.is_empty() {
            answer["message"] = self.headline().1.to_string().into();
        }
        answer
    }

    fn headline(&self) -> (Tone, Prose) {
        let count = matches_counted(&self.count);
        if let Some(Explanation { reason, .. }) = &self.why_not {
            (Tone::Failure, prose!["No difference match: ", reason.clone()])
        } else if self.matches.is_empty() {
            (
                Tone::Failure,
                "No difference match keeps and hides the symbols that were chosen.".into(),
            )
        } else if self.window.filters.is_empty() {
            (Tone::Success, prose!["The pattern has ", count, " against the instance."])
        } else {
            (Tone::Success, prose!["The choices on the map leave ", count, "."])
        }
    }

    fn warnings(&self) -> Vec<String> {
        first_order::pairing_warning(self.pattern, self.instance).into_iter().collect()
    }

    fn blocks(&self) -> Vec<Block> {
        let mut blocks = Vec::from_iter(self.is_stale.then(ripple::stale_match));
        if let Some(chosen) = &self.chosen {
            blocks.extend(Overview::of(&self.window, self, &chosen.term).blocks());
            if self.count.bits() > 59 {
                blocks.push(Block::Facts(vec![fact("Exact count", self.count.to_string())]));
            }
            let rippled = self.workshop.as_ref().and_then(|workshop| {
                let course = self.course(workshop, chosen);
                Some((workshop, workshop.conclude(&course.ripple).ok()?, course))
            });
            match rippled {
                Some((workshop, end, course)) => {
                    ripple::stepper(workshop, &course, &end, &mut blocks)
                }
                None => blocks.push(self.close_up(chosen)),
            }
        } else {
            blocks.extend(self.why_not.iter().flat_map(|why| why.blocks.clone()));
            blocks.extend(self.window.reset());
        }
        blocks
    }

    fn pinned(&self) -> Choices {
        match (&self.chosen, &self.workshop) {
            (Some(chosen), Some(workshop)) => self.course(workshop, chosen).pinned(),
            (Some(chosen), None) if chosen.term.to_term().depth() < MAX_DEPTH => {
                [(MATCH.into(), chosen.term.to_term().to_string())].into()
            }
            _ => Choices::new(),
        }
    }
}
