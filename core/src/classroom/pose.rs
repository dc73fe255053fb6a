//! The ways in which a problem can be set. Only those that the engine can judge are offered.

use super::answer::Answer;
use super::setting::{Setting, yield_of};
use super::sheet::{FENCE, keyword};
use super::unblock::gets_through;
use super::{fits, with_query};
use crate::budget::Budget;
use crate::problem::Problem;
use crate::syntax;
use rippler_view::Mistake;
use rippler_view::classroom::{Kind, Offer};

/// Nobody would find more matches than this by hand.
const MOST_TO_FIND: u32 = 12;
const MOST_WITHHELD: usize = 4;

pub fn offers(text: &str) -> Result<Vec<Offer>, Mistake> {
    let problem = &syntax::problem(text)?;
    // Only a note can hold a fence, and there it would end the block.
    let text = text.trim().replace(FENCE, "'''");
    let offer = |label: String, opening: &str, is_exercise| Offer {
        label,
        is_exercise,
        text: format!("{FENCE}{opening}\n{text}\n{FENCE}\n"),
    };
    let exercise = |(kind, withheld): (Kind, Option<String>)| match withheld {
        None => offer(kind.label().into(), keyword(kind), true),
        Some(name) => offer(
            format!("{}, without {name}", kind.label()),
            &format!("{} without {name}", keyword(kind)),
            true,
        ),
    };
    let mut offers: Vec<Offer> = exercises(problem).into_iter().map(exercise).collect();
    offers.push(offer("Worked example".into(), "example", false));
    Ok(offers)
}

/// Each with the rule that it withholds.
fn exercises(problem: &Problem) -> Vec<(Kind, Option<String>)> {
    let can_be = |kind| fits(kind, &problem.question).is_ok();
    let (budget, mut found) = (&Budget::new(Budget::USUAL), Vec::new());
    if can_be(Kind::Annotate)
        && let Ok(count) = with_query(problem, |query| query.matches(budget).map(|all| all.count()))
    {
        found.push((Kind::Annotate, None));
        let are_few = (2u32.into()..=MOST_TO_FIND.into()).contains(&count);
        found.extend(are_few.then_some((Kind::FindAll, None)));
    }
    if can_be(Kind::Ripple) {
        found.extend(ripples(problem, budget));
    }
    if can_be(Kind::Answer) && Answer::new(problem).can_be_judged() {
        found.push((Kind::Answer, None));
    }
    found
}

fn ripples(problem: &Problem, budget: &Budget) -> Vec<(Kind, Option<String>)> {
    let best = |withheld: &[String]| {
        Setting::new(problem, withheld).best(&budget.share(Budget::USUAL / 5)).ok().flatten()
    };
    let Some(ripple) = best(&[]) else { return Vec::new() };
    let is_settled = !ripple.was_cut_short || yield_of(&ripple.fertilization) > (0, 0);
    let mut found: Vec<_> = is_settled.then_some((Kind::Ripple, None)).into_iter().collect();
    if !gets_through(&ripple) {
        return [found, vec![(Kind::Unblock, None)]].concat();
    }
    let mut used: Vec<String> = Vec::new();
    for made in ripple.moves.iter().filter(|made| made.rewrite.is_some()) {
        used.extend((!used.iter().any(|name| name == made.by())).then(|| made.by().into()));
    }
    let is_needed =
        |name: &String| best(std::slice::from_ref(name)).is_some_and(|rest| !gets_through(&rest));
    let needed = used.into_iter().filter(is_needed).take(MOST_WITHHELD);
    found.extend(needed.map(|name| (Kind::Unblock, Some(name))));
    found
}
