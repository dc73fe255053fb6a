//! A definition that tests its argument and takes it apart with selectors, as in
//! `if(X = 0, Y, s(add(pred(X), Y)))`, has one case for each constructor.

use super::axioms;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Datatype, Name, Rule, Substitution, Term};

const DEEPEST: usize = 3;

/// The theory's rules, with those cases in place of such definitions.
pub fn rules(theory: &Theory) -> Vec<Rule> {
    let is_observer = |rule: &&Rule| {
        let [pattern] = rule.left.arguments() else { return false };
        let is_flat = pattern.arguments().iter().all(Term::is_variable);
        let is_leaf =
            rule.right.is_variable() || matches!(rule.right.parts(), ("true" | "false", []));
        theory.signature.is_constructor(pattern.name())
            && is_flat
            && is_leaf
            && rule.conditions.is_empty()
            && !rule.backward_only
    };
    let observers: Vec<&Rule> = theory.rules.iter().filter(is_observer).collect();
    let selects = |part: &Term| {
        matches!(part.arguments(), [only] if only.is_variable())
            && observers.iter().any(|it| it.left.same_head(part) && it.right.is_variable())
    };
    let styled = theory.rules.iter().filter(|rule| rule.right.any(&selects));
    let styled: Vec<&Name> = styled.map(|rule| rule.left.name()).collect();
    if styled.is_empty() {
        return theory.rules.clone();
    }
    let splitter = Splitter { theory, observers, laws: axioms(theory) };
    let cases = |rule: &Rule| {
        let is_split =
            styled.contains(&rule.left.name()) && !rule.backward_only && !rule.right.has_binders();
        splitter.cases(rule.clone(), if is_split { DEEPEST } else { 0 })
    };
    theory.rules.iter().flat_map(cases).collect()
}

struct Splitter<'a> {
    theory: &'a Theory,
    /// The rules of selectors, and of tests for a constructor.
    observers: Vec<&'a Rule>,
    laws: Vec<Rule>,
}

impl Splitter<'_> {
    fn cases(&self, rule: Rule, depth: usize) -> Vec<Rule> {
        let parts = rule.conditions.iter().chain([&rule.right]).flat_map(Term::subterms);
        let tested = parts.take_while(|_| depth > 0).find_map(|part| self.tested(part));
        let Some((variable, data)) = tested else { return vec![rule] };
        let mut cases = Vec::new();
        for constructor in &data.constructors {
            let mut fields: Vec<Term> = Vec::new();
            for _ in &constructor.arguments {
                let taken: Vec<&Term> = fields.iter().chain([&rule.left]).collect();
                fields.push(Term::fresh(variable.name(), &taken));
            }
            let pattern = Term::new(constructor.name.clone(), fields);
            let at = |term: &Term| self.simplified(&term.replace_all(&variable, &pattern));
            let conditions = rule.conditions.iter().map(at).filter(|it| it.name() != "true");
            let case = Rule {
                left: rule.left.replace_all(&variable, &pattern),
                right: at(&rule.right),
                conditions: conditions.collect(),
                ..rule.clone()
            };
            if case.conditions.iter().all(|condition| condition.name() != "false") {
                cases.extend(self.cases(case, depth - 1));
            }
        }
        cases
    }

    /// The variable whose constructor `test` asks for, and its datatype.
    fn tested(&self, test: &Term) -> Option<(Term, &Datatype)> {
        let (variable, pattern) = match test.parts() {
            ("=" | "!=", [a, b]) if a.is_leaf() && b.is_leaf() => {
                if a.is_variable() {
                    (a, b)
                } else {
                    (b, a)
                }
            }
            (_, [only]) => {
                let mut rules = self.observers.iter().filter(|it| !it.right.is_variable());
                (only, &rules.find(|rule| rule.left.same_head(test))?.left.arguments()[0])
            }
            _ => return None,
        };
        let builds =
            |data: &&Datatype| data.constructors.iter().any(|it| it.name == *pattern.name());
        let data = self.theory.signature.datatypes.iter().find(builds)?;
        variable.is_variable().then(|| (variable.clone(), data))
    }

    fn simplified(&self, term: &Term) -> Term {
        let term = term.map_arguments(|argument| self.simplified(argument));
        let result =
            |rule: &Rule| Some(Substitution::matching(&rule.left, &term)?.apply(&rule.right));
        let result = self.laws.iter().chain(self.observers.iter().copied()).find_map(result);
        result.map_or(term, |result| self.simplified(&result))
    }
}
