//! Warns of definitions that are incomplete, overlap, or are not seen to terminate. A proof takes
//! the rules on trust, and such rules may contradict each other.

use super::definitions::{Definitions, Function, is_logical};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Name, Rule, Substitution, Term};
use rippler_rippling::matching::unification::unify;

const MOST_WARNINGS: usize = 20;

/// The warnings for the functions that `statement` leads to.
pub fn warnings(definitions: &Definitions, statement: &Term, budget: &Budget) -> Vec<Prose> {
    let mut warnings = Vec::new();
    let reached = definitions.reached([statement]);
    for name in &reached {
        let Some(function) = definitions.functions.get(name) else { continue };
        if audit(definitions, name, function, budget, &mut warnings).is_err() {
            warnings.push(prose!["The rules for ", name, " were too many to examine."]);
            break;
        }
    }
    let is_about = |rule: &&Rule| !is_logical(&rule.left) && reached.contains(rule.left.name());
    for rule in definitions.others.iter().filter(is_about) {
        let why = match rule.backward_only {
            true => " is only a backward step; write <=> if it is an equivalence.",
            false => " is no case of a terminating definition, so it is taken as an axiom.",
        };
        warnings.push(prose!["The rule ", &rule.name, why]);
    }
    warnings.dedup();
    if warnings.len() > MOST_WARNINGS {
        let more = format!("There are {} more warnings.", warnings.len() - MOST_WARNINGS);
        warnings.splice(MOST_WARNINGS.., [more.into()]);
    }
    warnings
}

fn audit(
    definitions: &Definitions,
    name: &Name,
    function: &Function,
    budget: &Budget,
    warnings: &mut Vec<Prose>,
) -> Result<(), Exhausted> {
    let (rules, left) = (&function.rules, &function.rules[0].left);
    let rows = rules.iter().filter(|rule| rule.left.same_head(left) && is_decided(rule, rules));
    let rows: Vec<Vec<Term>> = rows.map(|rule| rule.left.arguments().to_vec()).collect();
    if let Some(missing) = missing(definitions, &rows, left.arguments().len(), budget)? {
        let call = left.with_arguments(missing);
        warnings.push(prose![
            "The definition of ",
            name,
            " is incomplete: no rule is sure to apply to ",
            call,
            "."
        ]);
    }
    'overlaps: for (number, rule) in rules.iter().enumerate() {
        for earlier in &rules[..number] {
            budget.spend(10 * rule.left.size())?;
            if let Some(Overlap { call, .. }) = overlap(earlier, rule) {
                warnings.push(prose![
                    "The rules ",
                    &earlier.name,
                    " and ",
                    &rule.name,
                    " overlap at ",
                    call,
                    ", and may disagree there."
                ]);
                break 'overlaps;
            }
        }
    }
    if let Some((left, call)) = undiminished(definitions, name, function) {
        warnings.push(prose![
            "The definition of ",
            name,
            " is not seen to terminate: ",
            left,
            " leads to ",
            call,
            "."
        ]);
    }
    Ok(())
}

/// A formula without the negations around it, and whether it is asserted.
fn literal(formula: &Term) -> (Term, bool) {
    match formula.parts() {
        ("not", [denied]) => {
            let (atom, holds) = literal(denied);
            (atom, !holds)
        }
        ("!=", sides) => (Term::new("=", sides), false),
        _ => (formula.clone(), true),
    }
}

/// Whether, where the left side of `rule` matches, the conditions of some rule must hold.
fn is_decided(rule: &Rule, rules: &[Rule]) -> bool {
    fn cover(cases: &[Vec<(Term, bool)>]) -> bool {
        let Some((atom, _)) =
            cases.iter().flatten().next().filter(|_| cases.iter().all(|c| !c.is_empty()))
        else {
            return !cases.is_empty();
        };
        [true, false].into_iter().all(|value| {
            let possible = cases.iter().filter(|case| !case.contains(&(atom.clone(), !value)));
            let rest =
                possible.map(|case| case.iter().filter(|(own, _)| own != atom).cloned().collect());
            cover(&rest.collect::<Vec<_>>())
        })
    }
    let conditions = |other: &Rule| {
        let substitution = Substitution::matching(&other.left, &rule.left)?;
        Some(other.conditions.iter().map(|c| literal(&substitution.apply(c))).collect())
    };
    rule.conditions.is_empty()
        || cover(&rules.iter().filter_map(conditions).take(64).collect::<Vec<_>>())
}

/// Patterns for `width` values that fit none of the `rows`.
fn missing(
    definitions: &Definitions,
    rows: &[Vec<Term>],
    width: usize,
    budget: &Budget,
) -> Result<Option<Vec<Term>>, Exhausted> {
    budget.spend(10 + rows.len() * width)?;
    let anything = |count| vec![Term::leaf("…"); count];
    if rows.is_empty() || width == 0 {
        return Ok(rows.is_empty().then(|| anything(width)));
    }
    let mut datatypes = definitions.signature.datatypes.iter();
    let examined = datatypes.find(|data| {
        rows.iter().any(|row| data.constructors.iter().any(|c| c.name == *row[0].name()))
    });
    let Some(data) = examined else {
        let rest: Vec<Vec<Term>> = rows.iter().map(|row| row[1..].to_vec()).collect();
        return Ok(missing(definitions, &rest, width - 1, budget)?
            .map(|rest| [anything(1), rest].concat()));
    };
    for constructor in &data.constructors {
        let arity = constructor.arguments.len();
        let opened = rows.iter().filter_map(|row| match row[0].is_variable() {
            true => Some([&vec![row[0].clone(); arity], &row[1..]].concat()),
            false => (*row[0].name() == constructor.name)
                .then(|| [row[0].arguments(), &row[1..]].concat()),
        });
        if let Some(mut parts) =
            missing(definitions, &opened.collect::<Vec<_>>(), width - 1 + arity, budget)?
        {
            let first =
                Term::new(constructor.name.clone(), parts.drain(..arity).collect::<Vec<_>>());
            return Ok(Some([vec![first], parts].concat()));
        }
    }
    Ok(None)
}

/// A call that two rules may both rewrite, to different terms.
pub struct Overlap {
    pub call: Term,
    pub conditions: Vec<Term>,
    pub results: [Term; 2],
}

pub fn overlap(first: &Rule, second: &Rule) -> Option<Overlap> {
    let primed = |name: Name| (name.clone(), Term::leaf(format!("{name}'")));
    let apart: Substitution = second.left.variables().into_iter().map(primed).collect();
    let unifier = unify(&first.left, &apart.apply(&second.left))?;
    let theirs = |term: &Term| unifier.apply(&apart.apply(term));
    let conditions = first.conditions.iter().map(|condition| unifier.apply(condition));
    let conditions: Vec<Term> = conditions.chain(second.conditions.iter().map(theirs)).collect();
    let literals: Vec<(Term, bool)> = conditions.iter().map(literal).collect();
    let excludes = literals.iter().any(|(atom, holds)| literals.contains(&(atom.clone(), !holds)));
    let results = [unifier.apply(&first.right), theirs(&second.right)];
    (!excludes && results[0] != results[1]).then(|| Overlap {
        call: unifier.apply(&first.left),
        conditions,
        results,
    })
}

/// A recursive call that no order of the arguments shows to be structurally smaller.
fn undiminished<'a>(
    definitions: &'a Definitions,
    name: &Name,
    function: &'a Function,
) -> Option<(&'a Term, &'a Term)> {
    let leads_back = |other: &Name| {
        function.reaches.contains(other)
            && definitions.functions.get(other).is_some_and(|f| f.reaches.contains(name))
    };
    let group = function.reaches.iter().filter(|other| leads_back(other));
    let rules = group.flat_map(|other| &definitions.functions[other].rules);
    let mut calls: Vec<(&Term, &Term)> = rules
        .flat_map(|rule| {
            let parts = rule.conditions.iter().chain([&rule.right]).flat_map(Term::subterms);
            parts.filter(|part| leads_back(part.name())).map(move |call| (&rule.left, call))
        })
        .collect();
    loop {
        let pair = |(left, call): &(&'a Term, &'a Term), n: usize| {
            left.arguments().get(n).zip(call.arguments().get(n))
        };
        let shrinks = |n: usize| {
            calls.iter().all(|own| pair(own, n).is_some_and(|(old, new)| old.contains(new)))
                && calls.iter().any(|own| pair(own, n).is_some_and(|(old, new)| old != new))
        };
        let Some(argument) = (0..calls.first()?.0.arguments().len()).find(|&n| shrinks(n)) else {
            return calls.into_iter().find(|(left, _)| left.name() == name);
        };
        calls.retain(|own| pair(own, argument).is_some_and(|(old, new)| old == new));
    }
}
