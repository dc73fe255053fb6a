//! Typesets a problem without answering it.

use super::blocks::{arrow, formula, rule_formula, style_of};
use super::prove::Spelling;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Problem;
use rippler_logic::syntax::sorts;
use rippler_logic::term::{Rule, Signature, Term, VariableSorts};
use rippler_rippling::ripple::{Listed, Listing};
use rippler_view::{Formula, Outline, RuleOutline, WaveRuleOutline};

/// The outline follows typing, so it is cut short where nobody would read on.
const MOST_TERMS: usize = 50;
const MOST_RULES: usize = 500;
const MOST_WAVE_RULES: usize = 16;
const MOST_LEFT_SIDES: usize = 400;
const WORK_FOR_A_RULE: u64 = 500_000;

pub fn outline(problem: &Problem) -> Outline {
    let _style = style_of(&problem.question);
    let rule = |rule: &Rule| RuleOutline {
        name: rule.name.to_string(),
        theory: rule.theory.as_ref().map(ToString::to_string),
        formula: rule_formula(rule),
        wave_rules: wave_rules(rule, &problem.theory.signature),
    };
    Outline {
        question: problem.question.keyword().into(),
        terms: terms(problem),
        rules: problem.theory.rules.iter().take(MOST_RULES).map(rule).collect(),
    }
}

/// The question's terms, with numerals where they were typed.
pub fn terms(problem: &Problem) -> Vec<Formula> {
    let (spelling, terms) = (Spelling::of(&problem.theory), problem.question.terms());
    terms.into_iter().take(MOST_TERMS).map(|term| formula(&spelling.term(term))).collect()
}

/// The wave-rules of `rule`, read each way that it may be used, in which sorts are kept.
pub fn listing(
    rule: &Rule,
    signature: &Signature,
    most_left_sides: usize,
    budget: &Budget,
) -> Listing {
    let both = Term::new("=", [rule.left.clone(), rule.right.clone()]);
    let (variables, _) =
        sorts::infer(signature, &VariableSorts::new(), &[&both]).unwrap_or_default();
    let same_sort = |hole: &Term, front: &Term| signature.admits(hole, front, &variables);
    Listing::of(rule, &same_sort, most_left_sides, budget)
}

fn wave_rules(rule: &Rule, signature: &Signature) -> Vec<WaveRuleOutline> {
    let listing = listing(rule, signature, MOST_LEFT_SIDES, &Budget::new(WORK_FOR_A_RULE));
    let outline = |Listed { wave_rule, is_weakening }: &Listed| {
        let kind = wave_rule.kind().name();
        WaveRuleOutline {
            kind: if *is_weakening { format!("{kind}, a weakening") } else { kind.into() },
            formula: formula(&arrow(&wave_rule.left.to_term(), &wave_rule.right.to_term())),
        }
    };
    let mut shown: Vec<_> = listing.wave_rules.iter().take(MOST_WAVE_RULES).map(outline).collect();
    let is_partial = listing.limit.is_some() || shown.len() < listing.wave_rules.len();
    if let Some(last) = shown.last_mut().filter(|_| is_partial) {
        last.kind += ". This list stops here; the question wave-rules goes further";
    }
    shown
}
