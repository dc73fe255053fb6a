//! Assertions, lemmas and the goal. The notation has no quantifier with sorts, so each becomes an
//! open formula that must still speak of the same values.

use super::Translation;
use super::declarations::{Parameters, formula, parametric};
use super::expression::Expression;
use super::terms::{Interruption, Scope, Translated, Typed, expect};
use crate::syntax::sorts::infer;
use crate::term::{Sort, Substitution, Term, VariableSorts, combinations};
use rippler_view::Mistake;
use std::collections::BTreeSet;

const MOST_INSTANCES: usize = 64;

/// What a formula is stated as.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Assumption,
    Lemma,
}

impl<'a> Translation<'a> {
    pub fn state(&mut self, role: Role, statement: &Expression<'a>) -> Result<(), Mistake> {
        let (parameters, body) = parametric(statement)?;
        if !parameters.is_empty() && self.mentions_a_family(body) {
            self.schemas.push((role, statement.clone()));
            return Ok(());
        }
        let (formula, _) = self.opened(body, parameters)?;
        self.record(role, formula);
        Ok(())
    }

    pub fn goal(&mut self, statement: &Expression<'a>) -> Result<Term, Mistake> {
        let (mut parameters, body) = parametric(statement)?;
        // A family has members only for sorts with names.
        if self.mentions_a_family(body) || !self.schemas.is_empty() {
            for (name, sort) in &mut parameters {
                *sort = Term::leaf(self.sort_names.constant(name));
                self.statements.push(format!("sort {sort}"));
            }
        }
        let (conjecture, variables) = self.opened(body, parameters)?;
        self.define_members()?;
        self.instantiate_schemas(&variables)?;
        self.define_members()?;
        Ok(conjecture)
    }

    /// States each polymorphic formula about a family at the sorts that the problem has.
    fn instantiate_schemas(&mut self, variables: &[Typed]) -> Result<(), Mistake> {
        let used = self.members.keys().flat_map(|(_, sorts)| sorts);
        let used = used.chain(variables.iter().map(|variable| &variable.sort));
        let sorts: BTreeSet<Sort> =
            used.flat_map(Term::subterms).cloned().chain([formula()]).collect();
        for (role, schema) in std::mem::take(&mut self.schemas) {
            let (parameters, body) = parametric(&schema)?;
            let choices = parameters.iter().map(|_| sorts.iter().cloned().collect());
            for choice in combinations(choices, MOST_INSTANCES) {
                let names = parameters.iter().map(|(name, _)| *name);
                let (instance, _) = self.opened(body, names.zip(choice).collect())?;
                // A counterexample could meet these instances, and not those left out.
                if role == Role::Assumption && instance.is_ground() {
                    let why = "an assertion with par and no variable is not supported";
                    return Err(schema.mistake(why));
                }
                self.record(role, instance);
            }
        }
        Ok(())
    }

    fn record(&mut self, role: Role, formula: Term) {
        let keyword = if role == Role::Lemma { "lemma" } else { "assume" };
        self.statements.push(format!("{keyword} {formula}"));
        match role {
            Role::Assumption => _ = self.meant.assumptions.insert(formula),
            Role::Lemma => self.meant.lemmas.push(formula),
        }
    }

    /// A quantifier within a formula. Where the body does not show a name's sort, a test that
    /// always holds does.
    pub fn quantified(
        &mut self,
        quantifier: &str,
        bindings: &Expression<'a>,
        body: &Expression<'a>,
        scope: &Scope<'a>,
    ) -> Translated<'a> {
        let (mut inner, mut names) = (scope.clone(), Vec::new());
        for binding in bindings.list()? {
            let (name, sort) = binding.pair("(name sort)")?;
            let sort = self.sort(sort, &scope.parameters)?;
            let bound = Typed { term: Term::leaf(self.names.constant(name.symbol()?)), sort };
            inner.values.push((name.atom, bound.clone()));
            names.push(bound);
        }
        let Typed { mut term, sort } = self.term(body, &inner)?;
        expect(body, &sort, &formula())?;
        let variable = Term::fresh("X", &[&term]);
        for Typed { term: name, sort } in names.into_iter().rev() {
            let open = term.substitute_free(&name, &variable);
            let inferred = infer(&self.signature, &VariableSorts::new(), &[&open]).ok();
            if inferred.is_none_or(|(sorts, _)| sorts.get(variable.name()) != Some(&sort)) {
                let connective = if quantifier == "forall" { "->" } else { "and" };
                term = Term::new(connective, [self.has_sort(&name, &sort), term]);
            }
            term = Term::new(quantifier, [name, term]);
        }
        Ok(Typed { term, sort })
    }

    /// A closed formula without its quantifiers, and the variables that they bound.
    fn opened(
        &mut self,
        statement: &Expression<'a>,
        parameters: Parameters<'a>,
    ) -> Result<(Term, Vec<Typed>), Mistake> {
        let mut scope = Scope { parameters, ..Scope::default() };
        let (mut variables, mut parts, mut rest) = (Vec::new(), Vec::new(), statement);
        loop {
            rest = rest.without_annotation();
            match rest.parts() {
                ("forall", [bindings, body]) => {
                    variables.extend(self.bind_all(bindings, &mut scope)?);
                    rest = body;
                }
                ("=>", [premises @ .., conclusion])
                    if (1..100).contains(&premises.len()) && scope.value("=>").is_none() =>
                {
                    for premise in premises {
                        parts.push(self.formula(premise, &scope)?);
                    }
                    rest = conclusion;
                }
                _ => break,
            }
        }
        let conclusion = self.formula(rest, &scope)?;
        let open = parts.into_iter().rfold(conclusion, |rest, part| Term::new("->", [part, rest]));
        let confined = self.confined(open, &variables).ok_or_else(|| {
            statement.mistake("the sorts of this formula do not fit Rippler's notation")
        })?;
        Ok((confined, variables))
    }

    fn formula(&mut self, expression: &Expression<'a>, scope: &Scope<'a>) -> Result<Term, Mistake> {
        match self.term(expression, scope) {
            Ok(Typed { term, sort }) => expect(expression, &sort, &formula()).map(|()| term),
            Err(Interruption::Mistake(mistake)) => Err(mistake),
            Err(Interruption::Split(..)) => unreachable!("only a rule is split into cases"),
        }
    }

    /// The notation gives a variable the most general sort that its use allows. Where the file gave
    /// it a narrower one, a premise that always holds says so.
    fn confined(&mut self, mut open: Term, variables: &[Typed]) -> Option<Term> {
        let (inferred, _) = infer(&self.signature, &VariableSorts::new(), &[&open]).ok()?;
        for Typed { term, sort } in variables.iter().rev() {
            let unconstrained = sort.variables().into_iter().map(|name| (name, Term::leaf("term")));
            let declared = unconstrained.collect::<Substitution>().apply(sort);
            if inferred.get(term.name()).is_some_and(|inferred| *inferred != declared) {
                open = Term::new("->", [self.has_sort(term, sort), open]);
            }
        }
        Some(open)
    }

    fn has_sort(&mut self, variable: &Term, sort: &Sort) -> Term {
        if !self.sort_tests.contains_key(sort) {
            let name = format!("is_{}", sort.name());
            let name = self.operator(&name, vec![sort.clone()], formula()).name;
            let holds = Typed { term: Term::leaf("true"), sort: formula() };
            self.rule(&Term::new(name.clone(), [Term::leaf("X")]), &holds);
            self.sort_tests.insert(sort.clone(), name);
        }
        Term::new(self.sort_tests[sort].clone(), [variable.clone()])
    }
}
