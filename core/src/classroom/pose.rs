//! The ways in which a problem can be set. Only those that the engine can judge are offered.

use super::answer::Answer;
use super::setting::{Setting, yield_of};
use super::sheet::{FENCE, keyword};
use super::unblock::gets_through;
use super::{fits, with_query};
use rippler_induction::{self as induction, Verdict};
use rippler_kernel::derivation::Derivation;
use rippler_kernel::derivation::proof::Inference;
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_view::Mistake;
use rippler_view::classroom::{Kind, Offer};
use rippler_view::form::{self, Form};
use std::collections::BTreeSet;

/// Nobody would find more matches than this by hand.
const MOST_TO_FIND: u32 = 12;
const MOST_WITHHELD: usize = 4;

/// A kind of exercise, and the rules that it withholds.
type Setup = (Kind, Vec<String>);

pub fn offers(text: &str, off: &[String]) -> Result<Vec<Offer>, Mistake> {
    // Only a note can hold a fence, and there it would end the block.
    let worked = text.trim().replace(FENCE, "'''");
    // An example's notes may give the answer away.
    let text = &form::without_notes(&worked);
    let (problem, budget) = (&syntax::problem(text)?, &Budget::new(Budget::USUAL));
    let is_a_rule = |name: &&String| problem.theory.rules.iter().any(|rule| rule.name == **name);
    let off: Vec<String> = off.iter().filter(is_a_rule).cloned().collect();
    let setups = exercises(problem, &off, budget).into_iter();
    let mut offers: Vec<Offer> = setups.map(|setup| offer("", setup, text)).collect();
    if let Some(text) = step_case(text, problem, budget)
        && let Ok(step) = syntax::problem(&text)
        && fits(Kind::Ripple, &step.question).is_ok()
    {
        let setups = ripples(&step, &off, budget).into_iter();
        offers.extend(setups.map(|setup| offer("The step case: ", setup, &text)));
    }
    let text = format!("{FENCE}example\n{worked}\n{FENCE}\n");
    offers.push(Offer { label: "Worked example".into(), is_exercise: false, text });
    Ok(offers)
}

fn offer(prefix: &str, (kind, withheld): Setup, problem: &str) -> Offer {
    let (mut label, mut opening) = (format!("{prefix}{}", kind.label()), keyword(kind).to_owned());
    if kind == Kind::Prove {
        opening += " no-planner";
    }
    if !withheld.is_empty() {
        label += &format!(", without {}", withheld.join(", "));
        opening += &format!(" without {}", withheld.join(" "));
    }
    Offer { label, is_exercise: true, text: format!("{FENCE}{opening}\n{problem}\n{FENCE}\n") }
}

fn exercises(problem: &Problem, off: &[String], budget: &Budget) -> Vec<Setup> {
    let can_be = |kind| fits(kind, &problem.question).is_ok();
    let mut found = Vec::new();
    if can_be(Kind::Annotate)
        && let Ok(count) = with_query(problem, |query| query.matches(budget).map(|all| all.count()))
    {
        found.push((Kind::Annotate, Vec::new()));
        let are_few = (2u32.into()..=MOST_TO_FIND.into()).contains(&count);
        found.extend(are_few.then_some((Kind::FindAll, Vec::new())));
    }
    if can_be(Kind::Ripple) {
        found.extend(ripples(problem, off, budget));
    }
    let answer = Answer::new(problem);
    if can_be(Kind::Answer) && answer.can_be_judged() {
        // A theorem is practised by proving it, and not by saying that it is true.
        let kind = if answer.status() == "proved" { Kind::Prove } else { Kind::Answer };
        found.push((kind, Vec::new()));
    }
    found
}

/// The first step case of a conjecture's proof, as a ripple problem.
fn step_case(text: &str, problem: &Problem, budget: &Budget) -> Option<String> {
    let Question::Prove { conjecture } = &problem.question else { return None };
    let budget = &budget.share(Budget::USUAL / 2);
    let Verdict::Proved(proof) =
        induction::prove(&problem.theory, conjecture, None, budget).verdict
    else {
        return None;
    };
    let ((goal, givens), form) = (first_match(&proof.theorem)?, Form::of(text)?);
    let givens = givens.iter().map(Term::to_string).collect::<Vec<_>>().join(", ");
    let question = format!("ripple {goal} toward {givens}");
    Some([form.heading, form.statements, question].join("\n").trim().into())
}

/// The first conclusion to be annotated, and the hypotheses that it is matched with.
fn first_match(derivation: &Derivation) -> Option<(&Term, &[Term])> {
    derivation.steps.iter().find_map(|step| match Inference::of(step) {
        Some(Inference::Match(givens)) => {
            let implied = |goal: &&Term| goal.name() == "->" && !goal.arguments()[0].has_marks();
            let mut goal = &step.after;
            while implied(&goal) {
                goal = &goal.arguments()[1];
            }
            Some((goal, givens.as_slice()))
        }
        _ => step.subderivations.iter().find_map(first_match),
    })
}

fn ripples(problem: &Problem, off: &[String], budget: &Budget) -> Vec<Setup> {
    let best = |withheld: &[String]| {
        let setting = Setting::new(problem, withheld);
        let ripple = setting.best(&budget.share(Budget::USUAL / 5)).ok()??;
        Some((gets_through(&ripple, &setting.conclude(&ripple).ok()?), ripple))
    };
    let Some((is_through, ripple)) = best(off) else { return Vec::new() };
    let is_settled = !ripple.was_cut_short || yield_of(&ripple.fertilization) > (0, 0);
    let mut found: Vec<_> = is_settled.then(|| (Kind::Ripple, off.to_vec())).into_iter().collect();
    if !is_through {
        return [found, vec![(Kind::Unblock, off.to_vec())]].concat();
    }
    let used = ripple.moves.iter().filter(|made| made.rewrite.is_some()).map(|made| made.by());
    let used = used.collect::<BTreeSet<_>>().into_iter().map(|name| [off, &[name.into()]].concat());
    let needed = used.filter(|withheld| best(withheld).is_some_and(|(is_through, _)| !is_through));
    found.extend(needed.take(MOST_WITHHELD).map(|withheld| (Kind::Unblock, withheld)));
    found
}
