//! What is known of the rules: which theorem makes matching decidable, and whether they converge.

use crate::report::blocks::{arrow, counted, notice, paragraph, section, table};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Name, Rule, Term};
use rippler_rippling::matching::semantic::{
    Breach, Condition, CriticalPair, Growth, Narrowing, PathOrdering, Property, Status,
    Termination, Theorem, Verdict,
};
use rippler_view::{Block, Tone};

/// The most rows in a table of rules, functions or critical pairs.
const MOST_ROWS: usize = 60;

const PAPER: &str = "Dershowitz, Mitra and Sivakumar’s “Decidable Matching for Convergent Systems”";
const CONVERGENT: &str =
    "These rules always rewrite a term to one final result: they are convergent.";

/// Whether the search had to end, in a sentence.
pub fn summary(narrowing: &Narrowing) -> Block {
    if narrowing.system().rules.is_empty() {
        return notice(
            Tone::Neutral,
            "No rule applies to these terms, so they must match just as they are written.",
        );
    }
    if let Some(doubt) = doubt(narrowing) {
        let lead = "The method needs rules that always rewrite a term to one final result, and this convergence could not be shown: ";
        return notice(Tone::Warning, prose![lead, doubt, "."]);
    }
    let Some(verdict) = narrowing.analysis.criterion() else {
        let outcome = if narrowing.is_exhausted() { " This one ended all the same." } else { "" };
        let text =
            format!("{CONVERGENT} But no theorem in {PAPER} promises that this search ends.");
        return notice(Tone::Neutral, prose![text, outcome]);
    };
    let theorem = verdict.theorem.number();
    let ends = format!(" Such a search is decidable by Theorem {theorem} of {PAPER}");
    notice(Tone::Neutral, prose![CONVERGENT, ends, reading(verdict), "."])
}

fn reading(verdict: &Verdict) -> String {
    let relaxed = if verdict.relaxed { ", as its Example 3.7 extends it" } else { "" };
    let property = verdict.property.map(|p| format!(", measuring terms by their {}", p.name()));
    format!("{relaxed}{}", property.unwrap_or_default())
}

/// Why the rules were not shown to be convergent.
fn doubt(narrowing: &Narrowing) -> Option<Prose> {
    let Some(pairs) = &narrowing.convergence.critical_pairs else {
        return Some("there are too many critical pairs to check".into());
    };
    let unjoined = pairs.iter().find(|pair| !pair.joins());
    let divergence =
        unjoined.map(|CriticalPair { overlap, normal_forms, .. }| match normal_forms {
            Some([first, second]) => {
                prose![overlap, " has two normal forms, ", first, " and ", second]
            }
            None => prose!["the two rewritings of ", overlap, " were not seen to end"],
        });
    divergence.or_else(|| termination(&narrowing.convergence.termination).err())
}

fn termination(termination: &Termination) -> Result<&PathOrdering, Prose> {
    match termination {
        Termination::Shown(ordering) => Ok(ordering),
        Termination::Loops(rewriting) => {
            Err(prose![&rewriting.start, " can be rewritten for ever"])
        }
        Termination::Unoriented(rule) => {
            Err(prose!["no path ordering that was tried makes ", &rule.name, " decrease"])
        }
        Termination::Unchecked => {
            Err("the rules are too many or too large to check for termination".into())
        }
    }
}

pub fn sections(narrowing: &Narrowing) -> Vec<Block> {
    if narrowing.system().rules.is_empty() {
        return Vec::new();
    }
    let (has_criterion, converges) =
        (narrowing.analysis.criterion().is_some(), narrowing.convergence.is_shown());
    let tone = |holds| if holds { Tone::Neutral } else { Tone::Warning };
    let is_in_doubt = !has_criterion && !narrowing.is_complete();
    let analysis = vec![rule_table(narrowing), function_table(narrowing)];
    vec![
        section("Which theorems apply", tone(has_criterion), is_in_doubt, theorems(narrowing)),
        section("The rules and their functions", Tone::Neutral, false, analysis),
        section("Convergence", tone(converges), !converges, convergence(narrowing)),
    ]
}

fn theorems(narrowing: &Narrowing) -> Vec<Block> {
    let row = |verdict: &Verdict| {
        let asks = match verdict.theorem {
            Theorem::VariablePreserving => "Rules that drop no variable",
            Theorem::LeftLinear => "Rules that repeat no variable on the left",
            Theorem::DroppedArguments => "Only whole, unrepeated arguments dropped",
            Theorem::ConstructorOrGround => "Constructor terms or ground terms on the right",
            Theorem::Subterm => "Subterms of the left on the right",
        };
        let outcome = match verdict.breaches.as_slice() {
            [] => prose!["Its conditions hold", reading(verdict), "."],
            breaches => prose!["No: ", Prose::joined(breaches.iter().map(breach), "; "), "."],
        };
        vec![verdict.theorem.number().into(), asks.into(), outcome]
    };
    vec![
        paragraph(format!(
            "Each of these theorems in {PAPER} gives rules for which matching is decidable."
        )),
        table(&["Theorem", "Asks for", "Here"], narrowing.analysis.verdicts.iter().map(row)),
        paragraph(
            "The first three also ask that each right side be a variable or have a constructor on \
             top, and that no defined function stand below a potentially decreasing one there. \
             Example 3.7 allows on top an increasing function that soon yields a constructor.",
        ),
    ]
}

fn breach(Breach { condition, rule, culprit }: &Breach) -> Prose {
    let function = culprit.name();
    let fault = match condition {
        Condition::VariablePreserving => prose![" drops ", culprit],
        Condition::LeftLinear => prose![" repeats ", culprit, " on the left"],
        Condition::DropsWholeArguments => {
            prose![" drops ", culprit, ", which is nested or repeated"]
        }
        Condition::ConstructorOnTop | Condition::IncreasingOnTop(_) => {
            prose![" gives ", culprit, ", which has a defined function on top"]
        }
        Condition::NothingBelowDecreasing(property) => {
            let decreases = format!("”, which may decrease {}", property.name());
            prose![" has ", culprit, ", with a defined function below “", function, decreases]
        }
        Condition::ConstructorOrGround => prose![" gives ", culprit, ", which is neither"],
        Condition::Subterm => prose![" gives ", culprit, ", which is not one"],
    };
    prose![rule, fault]
}

fn rule_table(narrowing: &Narrowing) -> Block {
    let (system, analysis) = (narrowing.system(), &narrowing.analysis);
    let row = |rule: &Rule| {
        let test = |condition, fault: &str| {
            analysis.culprit(condition, rule, system).map_or("yes".into(), |at| prose![fault, at])
        };
        let top = match &rule.right {
            right if right.is_variable() => "a variable",
            right if system.defines(right) => "a defined function",
            _ => "a constructor",
        };
        vec![
            prose![&rule.name],
            arrow(&rule.left, &rule.right).into(),
            test(Condition::VariablePreserving, "no: drops "),
            test(Condition::LeftLinear, "no: repeats "),
            top.into(),
        ]
    };
    let header = ["Name", "Rule", "Variable-preserving", "Left-linear", "Top of the right side"];
    table(&header, capped(system.rules.iter().map(row)))
}

fn function_table(narrowing: &Narrowing) -> Block {
    let row = |function: &(Name, usize)| {
        let growths =
            Property::ALL.map(|property| match narrowing.analysis.growth(function, property) {
                Growth::PotentiallyDecreasing => "potentially decreasing",
                Growth::NonDecreasing => "non-decreasing",
                Growth::Increasing => "increasing",
            });
        std::iter::once(prose![&function.0]).chain(growths.map(Prose::from)).collect()
    };
    table(
        &["Defined function", "In depth", "In size"],
        capped(narrowing.system().functions().map(row)),
    )
}

fn convergence(narrowing: &Narrowing) -> Vec<Block> {
    let mut blocks = vec![paragraph(match termination(&narrowing.convergence.termination) {
        Ok(ordering) => prose![
            "The rules terminate: each decreases in the recursive path ordering with the precedence ",
            precedence(ordering),
            " > other symbols."
        ],
        Err(doubt) => prose!["Termination was not shown: ", doubt, "."],
    })];
    let Some(pairs) = &narrowing.convergence.critical_pairs else {
        blocks.push(paragraph("There are too many critical pairs to check."));
        return blocks;
    };
    let (joined, unjoined): (Vec<_>, Vec<_>) = pairs.iter().partition(|pair| pair.joins());
    blocks.push(paragraph(match (pairs.len(), unjoined.len()) {
        (0, _) => "No two left sides overlap, so there are no critical pairs.".into(),
        (1, 0) => "The rules have one critical pair, and it joins.".into(),
        (all, 0) => format!("The rules have {all} critical pairs, and all join."),
        (all, open) => {
            format!("The rules have {}, with {open} not joined.", counted(all, "critical pair"))
        }
    }));
    let both = |[first, second]: &[Term; 2]| prose![first, " and ", second];
    let row = |pair: &CriticalPair| {
        let outcome = match &pair.normal_forms {
            Some([common, _]) if pair.joins() => prose!["join at ", common],
            Some(forms) => prose!["end apart, at ", both(forms)],
            None => "were not seen to end".into(),
        };
        vec![Prose::joined(&pair.rules, ", "), prose![&pair.overlap], both(&pair.results), outcome]
    };
    if !pairs.is_empty() {
        let rows = capped(unjoined.into_iter().chain(joined).map(row));
        blocks.push(table(&["Rules", "Overlap", "Rewrites to", "Which"], rows));
    }
    blocks
}

fn precedence(ordering: &PathOrdering) -> Prose {
    let rank = |(symbols, status): &(Vec<(Name, usize)>, Status)| {
        let arguments = match status {
            &Status::LEFT_TO_RIGHT => String::new(),
            Status::Leading(first) => format!(" (argument {} compared first)", first + 1),
            Status::RightToLeft => " (arguments compared from the right)".into(),
            Status::Multiset => " (arguments compared as a multiset)".into(),
        };
        prose![Prose::joined(symbols.iter().map(|(name, _)| format!("“{name}”")), " ≈ "), arguments]
    };
    Prose::joined(ordering.ranks.iter().rev().map(rank), " > ")
}

/// The first rows, and a last that counts the others.
fn capped(mut rows: impl Iterator<Item = Vec<Prose>>) -> Vec<Vec<Prose>> {
    let mut shown: Vec<_> = rows.by_ref().take(MOST_ROWS).collect();
    let others = rows.count();
    shown.extend((others > 0).then(|| vec![format!("and {others} more").into()]));
    shown
}
