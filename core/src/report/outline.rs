//! Typesets a problem without answering it.

use super::blocks::{arrow, formula, rule_formula};
use rippler_logic::problem::Problem;
use rippler_logic::syntax::sorts;
use rippler_logic::term::{Rule, Signature, Term, VariableSorts};
use rippler_rippling::ripple::{Kind, WaveRule};
use rippler_view::{Outline, RuleOutline, WaveRuleOutline};

/// The outline follows typing, so it is cut short where nobody would read on.
const MOST_TERMS: usize = 50;
const MOST_RULES: usize = 500;
const MOST_WAVE_RULES: usize = 16;

pub fn outline(problem: &Problem) -> Outline {
    let rule = |rule: &Rule| RuleOutline {
        name: rule.name.to_string(),
        theory: rule.theory.as_ref().map(ToString::to_string),
        formula: rule_formula(rule),
        wave_rules: wave_rules(rule, &problem.theory.signature),
    };
    Outline {
        question: problem.question.keyword().into(),
        terms: problem.question.terms().into_iter().take(MOST_TERMS).map(formula).collect(),
        rules: problem.theory.rules.iter().take(MOST_RULES).map(rule).collect(),
    }
}

fn wave_rules(rule: &Rule, signature: &Signature) -> Vec<WaveRuleOutline> {
    let both = Term::new("=", [rule.left.clone(), rule.right.clone()]);
    let (variables, _) =
        sorts::infer(signature, &VariableSorts::new(), &[&both]).unwrap_or_default();
    let same_sort = |hole: &Term, front: &Term| signature.admits(hole, front, &variables);
    let sides = rule.orientations().iter().map(|&reversed| rule.sides(reversed));
    let all: Vec<_> =
        sides.flat_map(|(left, right)| WaveRule::parse(left, right, &same_sort)).collect();
    let outline = |one: &WaveRule| {
        let kind = match one.kind() {
            Kind::Outward => "outward",
            Kind::Sideways => "sideways",
            Kind::Inward => "inward",
        };
        let is_weakening = all.iter().any(|other| one.is_weakening_of(other));
        WaveRuleOutline {
            kind: if is_weakening { format!("{kind}, a weakening") } else { kind.into() },
            formula: formula(&arrow(&one.left.to_term(), &one.right.to_term())),
        }
    };
    all.iter().take(MOST_WAVE_RULES).map(outline).collect()
}
