//! The stepper of a solution: each line, its method, and why it follows.

use super::rows::{Kind, Row, inference, rows};
use super::{algebraic, answer, formulas, wording};
use crate::report::blocks::{arrow, fact, list, notice, section};
use rippler_algebra::{Assumptions, relation, simplify};
use rippler_equation::domain_of;
use rippler_kernel::derivation::equation::{Case, INTEGER, Inference, Instance, Solution, Solved};
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::term::{Name, Substitution, Term};
use rippler_view::{Block, Fact, Line, Stepper, Tone};

const MOST_LINES: usize = 400;
const LONGEST_SUMMARY: usize = 130;
const LONGEST_ASIDE: usize = 24;

pub fn stepper(derivation: &Derivation, unknown: &Term) -> Block {
    Block::Stepper(Stepper {
        givens: Vec::new(),
        lines: lines(&rows(derivation, unknown)),
        ending: Vec::new(),
    })
}

/// As [`stepper`], from the domain of the equation to its roots.
pub fn solution(solved: &Solved) -> Block {
    let rows = rows(&solved.derivation, &solved.unknown);
    let mut lines = lines(&rows);
    let mut givens = Vec::new();
    if !solved.derivation.steps.is_empty() {
        let domain = domain_of(solved.equation(), &solved.unknown);
        givens
            .extend((!domain.is_empty()).then(|| fact("Domain", wording::all_conditions(&domain))));
    }
    let restrictions = &solved.restrictions;
    givens.extend(
        (!restrictions.is_empty()).then(|| fact("Assumed", Prose::joined(restrictions, " and "))),
    );
    let roots: Vec<_> =
        solved.solutions.iter().map(|solution| case(solution, &solved.unknown)).collect();
    let is_new = rows.last().is_some_and(|last| {
        last.cases.len() != roots.len() || !roots.iter().all(|root| last.cases.contains(root))
    });
    // The table of roots shows a long answer better than a line could.
    let is_short = Case::line(&roots).size() <= LONGEST_SUMMARY || !solved.rejected.is_empty();
    if solved.obstacle.is_none() && is_new && is_short {
        lines.push(last_line(solved, &roots));
    }
    Block::Stepper(Stepper { givens, lines, ending: Vec::new() })
}

fn case(Solution { value, when, .. }: &Solution, unknown: &Term) -> Case {
    let equation =
        if value == unknown { Term::leaf("true") } else { relation("=", unknown, value) };
    Case { conditions: when.clone(), equation }
}

fn last_line(solved: &Solved, roots: &[Case]) -> Line {
    let (formula, provided) = formulas::line(roots, &solved.unknown, false, &excluded(solved));
    let (by, why) = match solved.rejected.is_empty() {
        true => (
            "Gathering the roots",
            "The candidates of all the cases are checked, gathered and written in their simplest form.",
        ),
        false => (
            "Checking",
            "Each candidate is checked against the domain and the conditions met on the way.",
        ),
    };
    let mut facts = vec![fact("Why", why)];
    facts.extend(provided_fact(&provided));
    facts.extend(
        solved
            .rejected
            .iter()
            .take(MOST_LINES)
            .map(|own| fact("Rejected", answer::rejection(own, &solved.unknown))),
    );
    Line { formula, by: by.into(), details: vec![Block::Facts(facts)], tree: None }
}

/// Names the rejected candidates, if they are few and short.
fn excluded(Solved { rejected, unknown, .. }: &Solved) -> Prose {
    let candidates: Vec<Term> =
        rejected.iter().map(|rejection| case(&rejection.candidate, unknown).equation).collect();
    let is_whole = rejected.iter().all(|rejection| rejection.candidate.when.is_empty());
    since(if is_whole { &candidates } else { &[] }, [" is excluded", " are excluded"])
}

fn since(equations: &[Term], [singular, plural]: [&str; 2]) -> Prose {
    let size: usize = equations.iter().map(Term::size).sum();
    match equations {
        _ if size > LONGEST_ASIDE || equations.iter().any(Term::is_leaf) => Prose::default(),
        [] => Prose::default(),
        [only] => prose!["since ", only, singular],
        _ => prose!["since ", Prose::joined(equations, " and "), plural],
    }
}

/// What a teacher would write beside the line.
fn aside(row: &Row) -> Prose {
    let definition = |step: &Step| inference(step).and_then(Inference::definition);
    match &row.kind {
        Kind::Inner(step) => definition(step).map(|it| prose!["where ", it]).unwrap_or_default(),
        _ if row.cases.is_empty() => Prose::default(),
        _ => since(&row.rootless, [" has no root", " have no root"]),
    }
}

fn provided_fact(conditions: &[Term]) -> Option<Fact> {
    (!conditions.is_empty()).then(|| fact("Provided", wording::all_conditions(conditions)))
}

fn lines(rows: &[Row]) -> Vec<Line> {
    rows.iter().take(MOST_LINES).map(line).collect()
}

fn line(row: &Row) -> Line {
    let (formula, provided) =
        formulas::line(&row.cases, row.unknown, matches!(row.kind, Kind::Case), &aside(row));
    let by = match &row.kind {
        Kind::Steps(steps) => wording::label(&row.by, steps),
        _ => row.by.clone(),
    };
    let (mut facts, mut folded) = (Vec::new(), Vec::new());
    match &row.kind {
        Kind::Start | Kind::Case => {}
        Kind::Steps(steps) => {
            for step in steps {
                let own = step_facts(step, steps.len() == 1);
                let own: Vec<_> = own.into_iter().filter(|fact| !facts.contains(fact)).collect();
                facts.extend(own);
                folded.extend(sections(step));
            }
        }
        Kind::Inner(step) => {
            facts = step_facts(step, true);
            folded = sections(step);
        }
        Kind::Back(step, inner) => {
            facts.extend(
                inference(step).and_then(Inference::definition).map(|term| fact("Since", term)),
            );
            let rejected = inner.rejected.iter().map(|own| answer::rejection(own, &inner.unknown));
            facts.extend(rejected.map(|text| fact("Rejected", text)));
            facts.extend(
                step.remarks
                    .iter()
                    .filter(|(label, _)| *label != "Why")
                    .map(|(l, text)| fact(l, text.clone())),
            );
        }
    }
    facts.extend(provided_fact(&provided));
    let mut details = Vec::from_iter((!facts.is_empty()).then_some(Block::Facts(facts)));
    details.extend(folded);
    details.extend(row.stopped.map(|why| notice(Tone::Warning, why.clone())));
    Line { formula, by, details, tree: None }
}

fn step_facts(step: &Step, with_values: bool) -> Vec<Fact> {
    let Some(inference) = inference(step) else { return Vec::new() };
    let mut facts = Vec::from_iter(inference.definition().map(|term| fact("Put", term)));
    match inference {
        Inference::Equivalence(instance) => facts.extend(instance_facts(instance, with_values)),
        Inference::Identities { identities, .. } => match &identities[..] {
            [only] => facts.extend(instance_facts(only, with_values)),
            _ => {
                let mut rules: Vec<_> = identities.iter().map(|identity| &identity.rule).collect();
                rules.sort_by_key(|rule| &rule.name);
                rules.dedup();
                facts.extend(
                    rules.into_iter().map(|rule| fact("Rule", arrow(&rule.left, &rule.right))),
                );
            }
        },
        Inference::Substitution { form, .. } => {
            let why = prose![
                "Every root has this form, since ",
                Prose::joined(form.conditions(), " and "),
                "."
            ];
            facts.push(fact("Why", why));
        }
        Inference::Compiled { general, instance } => {
            let is_shown = |(name, value): &(&Name, &Term)| {
                general.equation().contains(&Term::leaf(name.as_str())) && value.name() != *name
            };
            let values: Substitution =
                instance.iter().filter(is_shown).map(|(n, v)| (n.clone(), v.clone())).collect();
            facts.extend([
                fact("General equation", general.equation()),
                fact("Instantiation", &values),
            ]);
        }
        Inference::Rearrangement { factor } if step.remarks.is_empty() && factor.name() != "1" => {
            let factor = simplify(factor, &Assumptions::default());
            facts.extend((factor.name() != "1").then(|| fact("Multiplied by", factor)));
        }
        _ => {}
    }
    let remarks =
        step.remarks.iter().filter(|(label, _)| inference.inner().is_none() || *label == "Why");
    facts.extend(remarks.map(|(label, text)| fact(label, text.clone())));
    if let (Some(integer), None) = (inference.integers().first(), inference.inner()) {
        facts.push(fact("Where", prose![integer, " is any integer"]));
    }
    facts
}

fn instance_facts(Instance { rule, substitution }: &Instance, with_values: bool) -> Vec<Fact> {
    let name = if rule.left.name() == "=" { "<=>" } else { "=>" };
    let mut facts = vec![fact("Rule", relation(name, &rule.left, &rule.right))];
    let values = substitution.iter().filter(|(name, _)| *name != INTEGER);
    let values: Substitution = values.map(|(name, value)| (name.clone(), value.clone())).collect();
    facts.extend((with_values && !values.is_empty()).then(|| fact("Instantiation", &values)));
    facts
}

/// What a step rests on, folded away.
fn sections(step: &Step) -> Vec<Block> {
    let Some(inference) = inference(step) else { return Vec::new() };
    let opened = inference
        .found()
        .map(|found| section("The match", Tone::Neutral, false, algebraic::blocks(found)));
    let below = match inference {
        Inference::Compiled { general, .. } => {
            let roots =
                general.solutions.iter().map(|solution| answer::root(solution, &general.unknown));
            let blocks = vec![list(roots), solution(general)];
            Some(section("How the method was compiled", Tone::Neutral, false, blocks))
        }
        Inference::Resolvent { resolvent, .. } => {
            Some(section("Solving the resolvent", Tone::Neutral, false, vec![solution(resolvent)]))
        }
        _ => None,
    };
    opened.into_iter().chain(below).collect()
}
