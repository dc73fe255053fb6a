//! The `lemma` lines of a ripple. Each is put to the prover, and one that is false is not used.

use super::conclusion::Conclusion;
use crate::report::blocks::{brief, table};
use rippler_induction::{self as induction, Verdict};
use rippler_kernel::check;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Fact, Theory};
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Substitution, Term};
use rippler_view::Block;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

/// The work allowed to the proof of one lemma, or of one case.
const PROOF: u64 = Budget::USUAL / 10;

/// Later lemmas are not put to the prover, whose analysis of a theory is not budgeted.
const MOST_TRIED: usize = 32;

pub enum Standing {
    Proved,
    Refuted(Substitution),
    Unproved,
}

pub struct Lemma {
    fact: Fact,
    standing: Standing,
    is_used: bool,
}

/// What the prover makes of `formula`.
pub fn standing(theory: &Theory, formula: &Term, budget: &Budget) -> Standing {
    let mut theory = theory.clone();
    // As the reader does for `prove`: definitions alone, and numerals as successors.
    theory.rules.retain(|rule| rule.theory.is_none() || rule.left.name() != "=");
    let mut formula = formula.clone();
    if theory.uses.iter().any(|name| name == "nat") {
        let rules = theory.rules.iter_mut();
        let sides = rules.flat_map(|rule| {
            [&mut rule.left, &mut rule.right].into_iter().chain(&mut rule.conditions)
        });
        let lemmas = theory.lemmas.iter_mut().map(|lemma| &mut lemma.formula);
        for term in sides.chain(lemmas).chain(&mut theory.assumptions).chain([&mut formula]) {
            let Some(counted) = in_successors(term) else { return Standing::Unproved };
            *term = counted;
        }
    }
    let budget = &budget.share(PROOF.min(budget.remaining() / 8));
    match induction::prove(&theory, &formula, None, budget).verdict {
        Verdict::Proved(_) => Standing::Proved,
        // Where the rules leave a function open, a lemma is news about it rather than false.
        Verdict::Refuted(refutation) if refutation.interpretation.is_empty() => {
            Standing::Refuted(refutation.values.clone())
        }
        Verdict::Refuted(_) | Verdict::Unknown(..) => Standing::Unproved,
    }
}

/// `None` if a numeral is not whole, or too large.
fn in_successors(term: &Term) -> Option<Term> {
    if !term.is_numeral() {
        let arguments: Option<Vec<Term>> = term.arguments().iter().map(in_successors).collect();
        return Some(term.with_arguments(arguments?));
    }
    let count = term.name().parse().ok().filter(|&count: &usize| count < MAX_DEPTH / 2)?;
    Some((0..count).fold(Term::integer(0), |below, _| Term::new("s", [below])))
}

/// Tries each lemma with the proved ones before it. Gives the theory without the false ones.
pub fn tried(theory: &Theory, budget: &Budget) -> (Theory, Vec<Lemma>) {
    let mut proved = Theory { lemmas: Vec::new(), ..theory.clone() };
    let (mut usable, mut lemmas) = (proved.clone(), Vec::new());
    // However many there are, the ripple itself keeps half the budget.
    let budget = &budget.share(budget.remaining() / 2);
    for (number, fact) in theory.lemmas.iter().enumerate() {
        let standing = match number {
            ..MOST_TRIED => standing(&proved, &fact.formula, budget),
            _ => Standing::Unproved,
        };
        proved.lemmas.extend(matches!(standing, Standing::Proved).then(|| fact.clone()));
        usable.lemmas.extend((!matches!(standing, Standing::Refuted(_))).then(|| fact.clone()));
        lemmas.push(Lemma { fact: fact.clone(), standing, is_used: false });
    }
    (usable, lemmas)
}

/// Marks the lemmas without which a ripple of `goal` fails its check.
pub fn mark_used(lemmas: &mut [Lemma], stated: &Theory, goal: &Term, conclusion: &Conclusion) {
    let record = &*conclusion.record;
    let passes = |theory: &Theory| {
        check::ripple::whole(theory, goal, &record.rippling.givens, record.clone()).is_ok()
    };
    // By halves, since most of a long list are not needed.
    let (mut needed, mut pending) = (stated.clone(), vec![lemmas]);
    while let Some(group) = pending.pop().filter(|group| !group.is_empty()) {
        let names: FxHashSet<_> = group.iter().map(|lemma| lemma.fact.name.clone()).collect();
        let mut without = needed.clone();
        without.lemmas.retain(|lemma| !names.contains(&lemma.name));
        if passes(&without) {
            needed = without;
        } else if let [only] = group {
            only.is_used = true;
        } else {
            let (earlier, later) = group.split_at_mut(group.len() / 2);
            pending.extend([earlier, later]);
        }
    }
}

/// For the headline, with the space before it.
pub fn caveat(lemmas: &[Lemma]) -> Prose {
    let named = |wanted: fn(&Lemma) -> bool, lead: &str, [one, several]: [&str; 2]| {
        let names: Vec<_> =
            lemmas.iter().filter(|lemma| wanted(lemma)).map(|lemma| &lemma.fact.name).collect();
        let rest = if names.len() == 1 { one } else { several };
        (!names.is_empty()).then(|| prose![lead, Prose::joined(names, " and "), rest])
    };
    let assumed = named(
        |lemma| lemma.is_used && matches!(lemma.standing, Standing::Unproved),
        " It assumes ",
        [", which was not proved.", ", which were not proved."],
    );
    let refuted = named(
        |lemma| matches!(lemma.standing, Standing::Refuted(_)),
        " It does not use ",
        [", which is false.", ", which are false."],
    );
    prose![assumed.unwrap_or_default(), refuted.unwrap_or_default()]
}

pub fn block(lemmas: &[Lemma]) -> Option<Block> {
    let row = |Lemma { fact, standing, is_used }: &Lemma| {
        let standing = match standing {
            Standing::Proved => prose!["Proved"],
            Standing::Unproved => prose!["Not proved, and not refuted"],
            Standing::Refuted(values) if values.is_empty() => prose!["False"],
            Standing::Refuted(values) => prose!["False, with ", values],
        };
        let used = if *is_used { "Used" } else { "Not used" };
        vec![prose![&fact.name, ": ", brief(&fact.formula)], standing, used.into()]
    };
    (!lemmas.is_empty())
        .then(|| table(&["Lemma", "Is it true?", "In this ripple"], lemmas.iter().map(row)))
}

pub fn json(lemmas: &[Lemma]) -> Value {
    let one = |Lemma { fact, standing, is_used }: &Lemma| {
        let status = match standing {
            Standing::Proved => "proved",
            Standing::Refuted(_) => "refuted",
            Standing::Unproved => "unproved",
        };
        json!({ "name": fact.name.as_str(), "formula": fact.formula.to_string(), "status": status, "used": is_used })
    };
    lemmas.iter().map(one).collect()
}
