//! The built-in definitions of the names that a problem uses and does not define.

use super::Supplement;
use crate::syntax::read::naturals::step;
use crate::syntax::read::statement::{Statement, Written};
use crate::syntax::read::theories::{THEORIES, statements, with_theories};
use crate::term::{Name, Operator, Role, Term};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// A name, and how many arguments it takes.
type Head = (Name, usize);
type Heads = IndexSet<Head, FxBuildHasher>;

const MOST_NAMED: usize = 4;

struct BuiltIn {
    name: &'static str,
    text: &'static str,
    statements: Vec<Written>,
}

pub(super) fn supplement(own: &[Written]) -> Option<Supplement> {
    if own.iter().any(|written| matches!(written.statement, Statement::Use(_))) {
        return None;
    }
    let declared: FxHashSet<&Name> = own.iter().flat_map(operators).map(|it| &it.name).collect();
    let parts = || own.iter().flat_map(Written::subterms).filter(|part| !part.is_variable());
    let is_logic = |part: &Term| {
        part.role() == Some(Role::Logic) || ["=", "!="].contains(&part.name().as_str())
    };
    if parts().all(|part| is_logic(part) || declared.contains(part.name())) {
        return None;
    }
    let read = |&(name, text)| Some(BuiltIn { name, text, statements: statements(text).ok()? });
    // Where no theory is named, whole numbers are the natural ones.
    let offered = THEORIES.iter().filter(|(name, _)| *name != "int");
    let theories: Vec<BuiltIn> = offered.map(read).collect::<Option<_>>()?;
    let defined = &declared | &defined_by_rules(own, &theories);
    let lacking = || parts().filter(|part| !defined.contains(part.name()));
    if lacking().any(is_beyond_naturals) {
        return None;
    }
    let needed: Heads = lacking().map(head).collect();
    let wanted: Vec<&BuiltIn> = theories
        .iter()
        .filter(|it| it.operators().any(|it| needed.contains(&head_of(it))))
        .collect();
    let (names, uses) = outermost(&wanted)?;
    let used: Vec<&BuiltIn> = theories.iter().filter(|it| uses.contains(&it.name.into())).collect();
    if !used.iter().flat_map(|it| it.operators()).any(|it| defined.contains(&it.name)) {
        let line = format!("use {names}");
        let message = format!(
            "No theory is named, so this is read with `{line}`, where numbers are natural numbers."
        );
        return Some(Supplement { label: format!("Add `{line}`"), message, lines: vec![line] });
    }
    // With its own `+` and no `s`, a problem may be about a group or the reals.
    let mut recursive =
        used.iter().flat_map(|it| it.constructors()).filter(|it| !it.arguments.is_empty());
    let heads: Heads = parts().map(head).collect();
    let mut patterns = own.iter().filter_map(Written::rule).flat_map(|rule| rule.left.arguments());
    let is_inductive = recursive.any(|constructor| heads.contains(&head_of(constructor)))
        || (needed.contains(&("+".into(), 2)) && patterns.any(|pattern| step(pattern).is_some()));
    is_inductive.then(|| borrowed(&used, needed, &defined))
}

/// The names of those theories that no other of them uses, and of all that they use.
fn outermost(wanted: &[&BuiltIn]) -> Option<(String, Vec<Name>)> {
    let (mut names, mut uses) = (Vec::new(), Vec::new());
    for theory in wanted.iter().rev() {
        if !uses.contains(&theory.name.into()) {
            names.insert(0, theory.name);
            with_theories(statements(&format!("use {}", theory.name)).ok()?, &mut uses).ok()?;
        }
    }
    (!names.is_empty()).then(|| (names.join(", "), uses))
}

/// Only what is needed of theories that define some of the problem's own names too.
fn borrowed(theories: &[&BuiltIn], needed: Heads, defined: &FxHashSet<&Name>) -> Supplement {
    let all =
        || theories.iter().flat_map(|theory| theory.statements.iter().map(|it| (theory.text, it)));
    let is_known = |head: &&Head| {
        theories.iter().flat_map(|it| it.operators()).any(|it| head_of(it) == **head)
    };
    let mut taken: Heads = needed.iter().filter(is_known).cloned().collect();
    let named: Vec<String> = taken.iter().take(MOST_NAMED).map(|(name, _)| shown(name)).collect();
    let more = if taken.len() > MOST_NAMED { " and more" } else { "" };
    let mut next = 0;
    while let Some(function) = taken.get_index(next).cloned() {
        let rules = all().filter(|(_, it)| it.rule().is_some_and(|it| head(&it.left) == function));
        let mentioned = rules.flat_map(|(_, rule)| rule.subterms()).map(head);
        taken.extend(mentioned.filter(|head| is_known(&head) && !defined.contains(&head.0)));
        next += 1;
    }
    let mut lines = Vec::new();
    for (text, written) in all() {
        let mut declared = operators(written).iter().filter(|it| taken.contains(&head_of(it)));
        let is_taken = match &written.statement {
            Statement::Rule(rule) => taken.contains(&head(&rule.left)),
            Statement::Data(_) => declared.next().is_some(),
            _ => {
                lines.extend(declared.map(declaration));
                false
            }
        };
        lines.extend(is_taken.then(|| written.span.of(text).to_owned()));
    }
    let message = format!(
        "The problem does not declare {}{more}, so the built-in definitions are used.",
        named.join(", ")
    );
    Supplement { lines, message, label: "Add those definitions".into() }
}

/// The heads of rules that may be definitions: `rev(K ++ L) => …` is none.
fn defined_by_rules<'a>(own: &'a [Written], theories: &[BuiltIn]) -> FxHashSet<&'a Name> {
    let rules = theories.iter().flat_map(|theory| &theory.statements).filter_map(Written::rule);
    let functions: Heads = rules.map(|rule| head(&rule.left)).collect();
    let is_pattern = |part: &Term| !functions.contains(&head(part)) || step(part).is_some();
    let lefts = own.iter().filter_map(Written::rule).map(|rule| &rule.left);
    lefts.filter(|left| left.subterms().skip(1).all(is_pattern)).map(Term::name).collect()
}

fn is_beyond_naturals(part: &Term) -> bool {
    matches!(part.parts(), ("/", [_, _]) | ("-", [_]))
        || matches!(part.role(), Some(Role::Function | Role::Operator))
        || (part.is_numeral() && part.name().contains('.'))
}

fn head(term: &Term) -> Head {
    let name = match term.name().as_str() {
        _ if term.is_numeral() => "0",
        "!" | "factorial" => "fac",
        name => name,
    };
    (name.into(), term.arguments().len())
}

fn head_of(operator: &Operator) -> Head {
    (operator.name.clone(), operator.arguments.len())
}

fn operators(written: &Written) -> &[Operator] {
    match &written.statement {
        Statement::Data(data) => &data.constructors,
        Statement::Operators(operators) => operators,
        _ => &[],
    }
}

fn shown(name: &str) -> String {
    match name {
        "nil" => "`[]`".into(),
        "cons" => "`::`".into(),
        _ => format!("`{name}`"),
    }
}

fn declaration(Operator { name, arguments, result }: &Operator) -> String {
    let arguments: Vec<String> = arguments.iter().map(ToString::to_string).collect();
    let arrow = if arguments.is_empty() { "" } else { " -> " };
    format!("op {name} : {}{arrow}{result}", arguments.join(", "))
}

impl BuiltIn {
    fn operators(&self) -> impl Iterator<Item = &Operator> {
        self.statements.iter().flat_map(operators)
    }

    fn constructors(&self) -> impl Iterator<Item = &Operator> {
        let data = self.statements.iter().filter(|it| matches!(it.statement, Statement::Data(_)));
        data.flat_map(operators)
    }
}
