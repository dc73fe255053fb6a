//! The datatypes that a problem's rules take apart, though it does not declare them.

use super::Supplement;
use crate::syntax::read::naturals::step;
use crate::syntax::read::statement::Written;
use crate::syntax::read::theories::with_theories;
use crate::syntax::read::well_formed::{declared, infer};
use crate::syntax::sorts::{Inference, Scope};
use crate::term::{Name, Operator, Signature, Sort, Term};
use rustc_hash::FxHashSet;

const MOST_CONSTRUCTORS: usize = 12;

pub(super) fn supplement(own: &[Written]) -> Option<Supplement> {
    let constructors = undeclared_patterns(own);
    if constructors.len() < 2 {
        return None;
    }
    let all = with_theories(own.to_vec(), &mut Vec::new()).ok()?;
    let signature = declared(&all).ok()?;
    let constructors: Vec<&Term> =
        constructors.into_iter().filter(|it| signature.operator(it).is_none()).collect();
    if !(2..=MOST_CONSTRUCTORS).contains(&constructors.len()) {
        return None;
    }
    let constructors = sorted(&constructors, &all, &signature)?;
    let mut lines: Vec<String> = Vec::new();
    for constructor in &constructors {
        let line = declaration(&constructor.result, &constructors)?;
        lines.extend((!lines.contains(&line)).then_some(line));
    }
    let message = format!(
        "The rules take apart values that nothing declares, so this is read with `{}`.",
        lines.join("` and `")
    );
    Some(Supplement { lines, message, label: "Add the declaration".into() })
}

/// One occurrence of each symbol that stands in a rule's pattern and has no rule itself.
fn undeclared_patterns(own: &[Written]) -> Vec<&Term> {
    let lefts = || own.iter().filter_map(Written::rule).map(|rule| &rule.left);
    let mut seen: FxHashSet<&Name> = lefts().map(Term::name).collect();
    // Without variables, the rules may only have been written with small letters.
    let lacks_variables = |left: &Term| left.is_ground() && left.depth() > 2;
    // A variable that is repeated, as in `X + neg(X)`, marks an axiom and no definition.
    let repeats = |left: &Term| {
        left.subterms().filter(|it| it.is_variable()).count() > left.variables().len()
    };
    if lefts().any(|left| lacks_variables(left) || repeats(left)) {
        return Vec::new();
    }
    let parts = lefts().flat_map(|left| left.subterms().skip(1));
    let symbols = parts.filter(|part| !part.is_variable() && step(part).is_none());
    symbols.filter(|part| part.role().is_none() && seen.insert(part.name())).collect()
}

/// The constructors' sorts, with a new sort wherever their use leaves the result open.
fn sorted(constructors: &[&Term], all: &[Written], declared: &Signature) -> Option<Vec<Operator>> {
    // A constant of each new sort, with a name that cannot be typed, makes a result take it.
    let mut signature = declared.clone();
    let witness = |number: usize| Name::from(format!("#{number}"));
    for number in 1..=constructors.len() {
        let result = Term::leaf(format!("type{number}"));
        signature.declare(Operator { name: witness(number), arguments: Vec::new(), result });
    }
    let mut inference = Inference::new(&signature);
    for written in all {
        infer(&written.statement, &mut inference, &mut Scope::default()).ok()?;
    }
    let mut new_sorts = 0;
    for constructor in constructors {
        let result = inference.infer(constructor, &mut Scope::default()).ok()?;
        if inference.sort(result).name() == "term" {
            new_sorts += 1;
            inference
                .require(&Term::leaf(witness(new_sorts)), result, &mut Scope::default())
                .ok()?;
        }
    }
    let is_constructor = |it: &Operator| constructors.iter().any(|term| *term.name() == it.name);
    let mut operators: Vec<Operator> = inference.operators().filter(is_constructor).collect();
    operators.sort_by_key(|operator| operator.arguments.len());
    let is_declared = |sort: &Sort| {
        declared.opaque_sorts.contains(sort.name()) || declared.constructors(sort).is_some()
    };
    operators.iter().all(|operator| !is_declared(&operator.result)).then_some(operators)
}

/// `None` unless the sort has both a base and a step, without which it is hardly meant as one.
fn declaration(sort: &Sort, constructors: &[Operator]) -> Option<String> {
    let own: Vec<&Operator> = constructors.iter().filter(|it| it.result == *sort).collect();
    own.iter().find(|constructor| constructor.arguments.contains(sort))?;
    own.iter().find(|constructor| !constructor.arguments.contains(sort))?;
    let written = |it: &&Operator| Term::new(it.name.clone(), it.arguments.clone()).to_string();
    Some(format!("data {sort} = {}", own.iter().map(written).collect::<Vec<_>>().join(" | ")))
}
