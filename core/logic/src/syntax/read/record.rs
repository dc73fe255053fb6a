//! Enters statements in a theory, under names that differ.

use super::statement::{Statement, Written};
use super::{Parsed, Span};
use crate::problem::{Fact, Method, Theory};
use crate::term::{Name, Rule};
use rustc_hash::FxHashSet;

/// The names of rules and facts, which must differ.
#[derive(Default)]
pub struct Names {
    taken: FxHashSet<Name>,
    unnamed: usize,
}

impl Names {
    fn claim(&mut self, name: &Name, stem: &str, span: Span) -> Parsed<Name> {
        if !name.is_empty() {
            let is_new = self.taken.insert(name.clone());
            return if is_new {
                Ok(name.clone())
            } else {
                span.fault(format!("the name `{name}` is taken already"))
            };
        }
        loop {
            self.unnamed += 1;
            let name = Name::from(format!("{stem}{}", self.unnamed));
            if !self.taken.contains(&name) {
                return Ok(name);
            }
        }
    }
}

pub fn record(written: &Written, names: &mut Names, theory: &mut Theory) -> Parsed<()> {
    let mut claim = |name, stem| names.claim(name, stem, written.span);
    theory.assumptions.extend(written.assumptions.iter().cloned());
    match &written.statement {
        Statement::Title(_) | Statement::Note(_) if written.theory.is_some() => {}
        Statement::Title(title) => theory.title = Some(title.clone()),
        Statement::Note(note) => theory.notes.push(note.clone()),
        Statement::Assume(assumptions) => theory.assumptions.extend(assumptions.iter().cloned()),
        Statement::Difference(term) => theory.differences.push(term.clone()),
        Statement::Rule(rule) => {
            let (left, right) = (rule.left.erase(), rule.right.erase());
            let name = claim(&rule.name, "rule-")?;
            theory.rules.push(Rule {
                name,
                left,
                right,
                theory: written.theory.clone(),
                ..rule.clone()
            });
        }
        Statement::Lemma(name, formula) => {
            let (name, formula) = (claim(name, "lemma-")?, formula.clone());
            theory.lemmas.push(Fact { name, formula, conditions: Vec::new() });
        }
        Statement::Standard(name, formula, conditions) => {
            let (name, formula) = (claim(name, "standard-")?, formula.clone());
            theory.standard_forms.push(Fact { name, formula, conditions: conditions.clone() });
        }
        Statement::Method(name, equation, unknown) => {
            let (name, equation) = (claim(name, "method-")?, equation.clone());
            theory.methods.push(Method { name, equation, unknown: unknown.clone() });
        }
        _ => {}
    }
    Ok(())
}
