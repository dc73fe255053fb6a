//! Reports on `unify … by difference`.

use super::alternatives::{Window, grouped, large_count};
use super::assurance::rejected;
use super::blocks::{self, choose, counted, display, fact, inlines, paragraph};
use super::{Inquiry, Report, Unknown, annotation, first_order, substitution_json};
use num_bigint::BigUint;
use rippler_kernel::Checked;
use rippler_kernel::check::{Flaw, matching};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Annotated, Term};
use rippler_rippling::matching::difference::{DifferenceUnifier, MOST_RANKED, Unifiers, unifiers};
use rippler_view::{Block, Card, Fact, Inline, Tone};
use serde_json::{Value, json};

/// The choice that holds the rank, from 1, of the chosen unifier.
const UNIFIER: &str = "unifier";
/// No more symbols than this are listed in all, whatever the limit.
const MOST_SYMBOLS_LISTED: usize = 2_000_000;

pub fn report<'a>(inquiry: Inquiry<'a>, left: &'a Term, right: &'a Term) -> Box<dyn Report + 'a> {
    if let Some(refusal) = first_order::refusal("unify these terms by difference", &[left, right]) {
        return Box::new(refusal);
    }
    let problem = inquiry.problem;
    let admits = &|variable: &Term, term: &Term| {
        problem.theory.signature.admits(variable, term, &problem.variable_sorts)
    };
    let Ok(unifiers) = unifiers(left, right, admits, inquiry.budget) else {
        return Box::new(Unknown(prose![
            "The budget ran out before the difference unifiers were counted: the terms are too \
             large, or a repeated variable has too many possible values."
        ]));
    };
    let mut report = Unified { inquiry, left, right, unifiers, listed: Vec::new() };
    let most = inquiry.limit.min(MOST_SYMBOLS_LISTED.div_ceil(left.size() + right.size()));
    match report.unifiers.iter().take(most).map(|found| report.check(found)).collect() {
        Ok(listed) => report.listed = listed,
        Err(flaw) => return rejected("unifier", flaw),
    }
    Box::new(report)
}

struct Unified<'a> {
    inquiry: Inquiry<'a>,
    left: &'a Term,
    right: &'a Term,
    unifiers: Unifiers,
    listed: Vec<Checked<DifferenceUnifier>>,
}

fn hidden_symbols(term: &Annotated) -> usize {
    term.erase().size() - term.skeletons(1)[0].size()
}

impl Unified<'_> {
    fn check(&self, found: DifferenceUnifier) -> Result<Checked<DifferenceUnifier>, Flaw> {
        matching::difference_unifier(self.left, self.right, found)
    }

    fn nth(&self, rank: &BigUint) -> Option<Checked<DifferenceUnifier>> {
        self.check(self.unifiers.nth(rank)?).ok()
    }

    /// How many can be shown.
    fn ranked(&self) -> BigUint {
        self.unifiers.count().clone().min(MOST_RANKED.into())
    }

    fn chosen_rank(&self) -> usize {
        let number = self.inquiry.choice(UNIFIER).and_then(|text| text.parse::<usize>().ok());
        let rank = number.and_then(|number| number.checked_sub(1));
        let paged_to = Window::read(self.inquiry, self.left).first(&self.ranked());
        let paged_to = paged_to.and_then(|rank| usize::try_from(rank).ok());
        rank.filter(|&rank| self.ranked() > rank.into()).or(paged_to).unwrap_or(0)
    }

    fn card(&self, rank: &BigUint) -> Option<Card> {
        let found = self.nth(rank)?;
        let DifferenceUnifier { left, right, substitution } = &*found;
        let mut blocks = vec![display(&left.to_term()), display(&right.to_term())];
        blocks
            .extend((!substitution.is_empty()).then(|| paragraph(blocks::bindings(substitution))));
        let hidden = counted(hidden_symbols(left) + hidden_symbols(right), "symbol");
        Some(Card {
            title: inlines(&prose!["Unifier ", grouped(&(rank + 1u8)), ": hides ", hidden]),
            blocks,
            tone: Tone::Neutral,
            selected: *rank == self.chosen_rank().into(),
            action: Some(choose(&[(UNIFIER, &(rank + 1u8).to_string())])),
        })
    }
}

/// One unifier, with what makes it one.
fn close_up(chosen: &Checked<DifferenceUnifier>) -> Block {
    let DifferenceUnifier { left, right, substitution } = &**chosen;
    let side = |label: &str, term: &Annotated| Fact {
        label: label.into(),
        value: vec![Inline::Math(annotation::partnered(term, &term.skeletons(1)))],
    };
    let [of_left, of_right] = [left, right].map(|side| side.skeletons(1).swap_remove(0));
    let mut facts = vec![side("Left", left), side("Right", right)];
    if substitution.is_empty() {
        facts.push(fact("Skeleton of both", &of_left));
    } else {
        facts.extend([
            fact("Skeletons", prose![&of_left, " and ", &of_right]),
            fact("Substitution", blocks::bindings(substitution)),
            fact("Both become", blocks::brief(&substitution.apply(&of_left))),
        ]);
    }
    Block::Facts(facts)
}

impl Report for Unified<'_> {
    fn json(&self) -> Value {
        let listed = self.listed.iter().map(|found| {
            json!({
                "left": found.left.to_term().to_string(),
                "right": found.right.to_term().to_string(),
                "substitution": substitution_json(&found.substitution),
            })
        });
        let count = self.unifiers.count();
        json!({
            "status": if *count == BigUint::ZERO { "no-match" } else { "matched" },
            "count": count.to_string(),
            "unifiers": listed.collect::<Value>(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        let count = self.unifiers.count();
        if *count == BigUint::ZERO {
            let text = "No difference unifier: whatever is hidden, the two skeletons differ.";
            return (Tone::Failure, text.into());
        }
        let noun = if *count == 1u8.into() { "unifier" } else { "unifiers" };
        (Tone::Success, prose!["The terms have ", large_count(count), " difference ", noun, "."])
    }

    fn blocks(&self) -> Vec<Block> {
        let Some(chosen) = self.nth(&self.chosen_rank().into()) else { return Vec::new() };
        let (window, ranked) = (Window::read(self.inquiry, self.left), self.ranked());
        let ranks = window.ranks(&ranked, Some(&self.chosen_rank().into()));
        let lead = "Each hides parts of both terms, so that what is left of them is the same, or \
                    can be made so. Those that hide least come first.";
        let cards = Block::Cards(ranks.iter().filter_map(|rank| self.card(rank)).collect());
        let mut blocks = vec![paragraph(lead), cards];
        blocks.extend(window.pager("unifier", &ranked, &ranks, &[UNIFIER]));
        if *self.unifiers.count() > ranked {
            let (shown, all) = (grouped(&ranked), self.unifiers.count().to_string());
            blocks.push(paragraph(format!("The best {shown} can be shown, of exactly {all}.")));
        }
        blocks.push(close_up(&chosen));
        blocks
    }
}
