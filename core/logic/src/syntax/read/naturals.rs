//! What the usual notation means where numbers are `0` and `s`: numerals, `N + 1` and `n!`.

use super::constructors::change_terms;
use super::statement::{Statement, Written, rewritten};
use super::{Parsed, Span};
use crate::problem::{Question, Theory};
use crate::syntax::MAX_DEPTH;
use crate::term::{Name, Signature, Term};
use rustc_hash::FxHashSet;

/// The largest `k` of a pattern `N + k`.
const LARGEST_STEP: usize = 64;

/// The successor of a datatype such as `0 | s(nat)`.
fn successor(signature: &Signature) -> Option<&Name> {
    signature.datatypes.iter().find_map(|data| match &data.constructors[..] {
        [zero, next] | [next, zero]
            if zero.name == "0" && next.arguments == std::slice::from_ref(&data.sort) =>
        {
            Some(&next.name)
        }
        _ => None,
    })
}

/// The variable or pattern `N` and the number `k` in `N + k`.
pub fn step(term: &Term) -> Option<(&Term, usize)> {
    let ("+", [left, right]) = term.parts() else { return None };
    let (number, count) = if right.is_numeral() { (left, right) } else { (right, left) };
    Some((number, count.name().parse().ok().filter(|count| (1..=LARGEST_STEP).contains(count))?))
}

/// Reads `N + 1` in a pattern as `s(N)`, and `n!` as `fac(n)`. Matching and rippling take terms
/// as they are written, so there it is done only where the question itself speaks of `s`.
pub fn respell(statements: &mut [Written], declared: &Signature) {
    let Some(successor) = successor(declared) else { return };
    let Some(asked) = statements.iter().find(|written| written.question().is_some()) else {
        return;
    };
    let is_successor = |part: &Term| part.name() == successor && !part.is_leaf();
    let (has_steps, has_factorials) = match asked.question() {
        Some(Question::Prove { .. } | Question::Narrow { .. } | Question::WaveRules) => {
            (true, true)
        }
        Some(Question::Ripple { .. }) => (
            asked.subterms().any(is_successor) && asked.subterms().all(|part| step(part).is_none()),
            asked.subterms().any(|part| part.name() == "!" && part.any(&is_successor)),
        ),
        _ => return,
    };
    let rules = statements.iter().filter_map(|it| Some((it.theory.is_some(), &it.rule()?.left)));
    let (built_in, own): (Vec<_>, Vec<_>) = rules.partition(|(is_built_in, _)| *is_built_in);
    let heads = |rules: &[(bool, &Term)]| -> FxHashSet<Name> {
        rules.iter().map(|(_, left)| left.name().clone()).collect()
    };
    let (built_in, own) = (heads(&built_in), heads(&own));
    if has_factorials && (built_in.contains("fac") || own.contains("fac")) {
        let is_free = |name: &Name| !own.contains(name) && declared.named(name, 1).is_none();
        change_terms(statements, &|term| match term.parts() {
            ("!" | "factorial", [number]) if is_free(term.name()) => {
                Some(Term::new("fac", [number.clone()]))
            }
            _ => None,
        });
    }
    if !has_steps {
        return;
    }
    let as_successors = |term: &Term| {
        let (number, count) = step(term).filter(|(number, _)| number.is_variable())?;
        Some((0..count).fold(number.clone(), |below, _| Term::new(successor.clone(), [below])))
    };
    for written in statements {
        if let Statement::Rule(rule) = &mut written.statement
            && !built_in.contains(rule.left.name())
            && rule.left.name() != "+"
            && rule.left.subterms().any(|part| step(part).is_some())
            && rule.left.depth() + LARGEST_STEP <= MAX_DEPTH
        {
            rule.left = rule.left.map_arguments(|pattern| rewritten(pattern, &as_successors));
        }
    }
}

/// The questions that compute read `2` as `s(s(0))`.
pub fn count_in_successors(theory: &mut Theory, question: &mut Question, span: Span) -> Parsed<()> {
    let Some(successor) = successor(&theory.signature) else { return Ok(()) };
    let uses_nat = theory.uses.iter().any(|name| name == "nat");
    let is_declared = |operator: &crate::term::Operator| {
        operator.name != "0" && Term::leaf(operator.name.clone()).is_numeral()
    };
    let mut terms = match question {
        Question::Narrow { .. } | Question::Compare { .. } if uses_nat => question.terms_mut(),
        Question::Prove { .. } if uses_nat || !theory.signature.operators().any(is_declared) => {
            question.terms_mut()
        }
        _ => return Ok(()),
    };
    terms.extend(theory.lemmas.iter_mut().map(|lemma| &mut lemma.formula));
    terms.extend(&mut theory.assumptions);
    let is_counted = |part: &Term| part.is_numeral() && part.name() != "0";
    theory.numerals = terms.iter().any(|term| term.any(&is_counted)).then(|| successor.clone());
    for rule in &mut theory.rules {
        terms.extend([&mut rule.left, &mut rule.right].into_iter().chain(&mut rule.conditions));
    }
    let mut towers = vec![Term::leaf("0")];
    for term in terms {
        match successors(term, successor, &mut towers).filter(|term| term.depth() <= MAX_DEPTH) {
            Some(counted) => *term = counted,
            None => return span.fault(format!(
                "under `use nat` a number is s(…s(0)), so it must be whole and below {MAX_DEPTH}"
            )),
        }
    }
    Ok(())
}

fn successors(term: &Term, successor: &Name, towers: &mut Vec<Term>) -> Option<Term> {
    if !term.is_numeral() {
        let arguments = term.arguments().iter().map(|it| successors(it, successor, towers));
        return Some(term.with_arguments(arguments.collect::<Option<Vec<_>>>()?));
    }
    let count = term.name().parse().ok().filter(|&count: &usize| count < MAX_DEPTH)?;
    while towers.len() <= count {
        towers.push(Term::new(successor.clone(), [towers[towers.len() - 1].clone()]));
    }
    Some(towers[count].clone())
}
