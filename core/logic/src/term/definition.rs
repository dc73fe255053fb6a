//! Tells the rules that define a predicate, which are equivalences, from mere backward steps.

use super::{Name, Role, Rule, Signature, Term};
use rustc_hash::FxHashMap;

/// Sets `backward_only` on each one-way rule between formulas, unless it gives `true` or is a case
/// of a definition: its left side tells constructors apart, and no earlier case covers any of it.
pub fn mark_backward_steps(rules: &mut [Rule], between_formulas: &[bool], signature: &Signature) {
    let mut cases: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    for (number, rule) in rules.iter().enumerate() {
        if between_formulas[number] && is_case(&rule.left, signature) {
            let earlier = cases.entry(rule.left.name().clone()).or_default();
            let covers = |&old: &usize| {
                rules[old].conditions.is_empty() && overlap(&rules[old].left, &rule.left)
            };
            if !earlier.iter().any(covers) {
                earlier.push(number);
            }
        }
    }
    for (number, rule) in rules.iter_mut().enumerate() {
        // One case alone, such as `X < s(Y) => X < Y`, defines nothing.
        let defines = cases.get(rule.left.name()).is_some_and(|cases| {
            cases.contains(&number) && (cases.len() > 1 || always_matches(&rule.left, signature))
        });
        let holds_outright = rule.right.name() == "true";
        rule.backward_only =
            between_formulas[number] && !(rule.both_ways || defines || holds_outright);
    }
}

fn constructors_below(left: &Term) -> impl Iterator<Item = &Term> {
    left.subterms().skip(1).filter(|part| !part.is_variable())
}

fn is_case(left: &Term, signature: &Signature) -> bool {
    let is_logical = left.role() == Some(Role::Logic) || matches!(left.name().as_str(), "=" | "!=");
    let is_linear =
        left.subterms().filter(|part| part.is_variable()).count() == left.variables().len();
    let mut constructors = constructors_below(left).peekable();
    !is_logical
        && is_linear
        && constructors.peek().is_some()
        && constructors.all(|part| signature.is_constructor(part.name()))
}

fn always_matches(left: &Term, signature: &Signature) -> bool {
    constructors_below(left).all(|part| {
        signature
            .datatypes
            .iter()
            .any(|data| matches!(&data.constructors[..], [only] if only.name == *part.name()))
    })
}

/// Whether two linear patterns have a common instance.
fn overlap(a: &Term, b: &Term) -> bool {
    let mut pairs = a.arguments().iter().zip(b.arguments());
    a.is_variable() || b.is_variable() || (a.same_head(b) && pairs.all(|(a, b)| overlap(a, b)))
}
