//! Function bodies become rules: a `match` on an argument splits the rule into cases, and any other
//! `match`, or a `lambda`, is lifted out as a function of its own.

use super::declarations::formula;
use super::expression::Expression;
use super::names::word;
use super::terms::{Interruption, Scope, Translated, Typed, expect};
use super::{Meaning, Translation};
use crate::term::{Name, Operator, Sort, Term};
use rippler_view::Mistake;

/// Translates a rule's right side in one of its cases.
type Body<'b, 'a> = &'b dyn Fn(&mut Translation<'a>, &Scope<'a>) -> Translated<'a>;

/// The name under which a lifted `match` finds what it matches; no symbol holds a bar.
const SUBJECT: &str = "|x";

/// One arm of a `match`. A pattern that is no constructor binds its name to the whole subject.
struct Arm<'e, 'a> {
    constructor: Option<Name>,
    binders: Vec<&'a str>,
    body: &'e Expression<'a>,
}

fn terms(values: &[Typed]) -> Vec<Term> {
    values.iter().map(|value| value.term.clone()).collect()
}

fn sorts(values: &[Typed]) -> Vec<Sort> {
    values.iter().map(|value| value.sort.clone()).collect()
}

impl<'a> Translation<'a> {
    pub fn rule(&mut self, left: &Term, right: &Typed) {
        let count = self.rule_counts.entry(word(left.name())).or_default();
        *count += 1;
        // Between formulas, `=>` would be only a backward step.
        let arrow = if right.sort == formula() { "<=>" } else { "=>" };
        let name = word(left.name());
        self.statements.push(format!("rule {name}_{count}: {left} {arrow} {}", right.term));
        self.meant.rules.push((left.clone(), right.term.clone()));
    }

    /// Writes the rules that give `left` the value of `body`.
    pub fn define(
        &mut self,
        left: &Term,
        scope: &Scope<'a>,
        body: &Expression<'a>,
        result: &Sort,
    ) -> Result<(), Mistake> {
        let cases = self.cases(left, scope, &|this, scope| this.term(body, scope))?;
        self.write(&cases, body, result)
    }

    fn write(
        &mut self,
        cases: &[(Term, Typed)],
        body: &Expression,
        result: &Sort,
    ) -> Result<(), Mistake> {
        cases.iter().try_for_each(|(left, right)| {
            self.rule(left, right);
            expect(body, &right.sort, result)
        })
    }

    fn cases(
        &mut self,
        left: &Term,
        scope: &Scope<'a>,
        body: Body<'_, 'a>,
    ) -> Result<Vec<(Term, Typed)>, Mistake> {
        let (variable, suggestions) = match body(self, scope) {
            Ok(right) => return Ok(vec![(left.clone(), right)]),
            Err(Interruption::Mistake(mistake)) => return Err(mistake),
            Err(Interruption::Split(variable, suggestions)) => (variable, suggestions),
        };
        let mut cases = Vec::new();
        for constructor in self.signature.constructors(&variable.sort).unwrap_or_default() {
            let mut scope = scope.clone();
            let suggested = suggestions.iter().find(|(name, _)| *name == constructor.name);
            let arguments = (0..constructor.arguments.len()).map(|number| {
                let name = suggested.map(|(_, names)| names[number]).filter(|name| *name != "_");
                Term::leaf(scope.variables.variable(name.unwrap_or("x")))
            });
            let pattern = Term::new(constructor.name, arguments.collect::<Vec<_>>());
            for (_, value) in &mut scope.values {
                value.term = value.term.replace_all(&variable.term, &pattern);
            }
            cases.extend(self.cases(&left.replace_all(&variable.term, &pattern), &scope, body)?);
        }
        Ok(cases)
    }

    pub fn matching(
        &mut self,
        whole: &Expression<'a>,
        subject: &Expression<'a>,
        arms: &Expression<'a>,
        scope: &Scope<'a>,
    ) -> Translated<'a> {
        let value = self.term(subject, scope)?;
        let Some(constructors) = self.signature.constructors(&value.sort) else {
            Err(subject.mistake(format!("match needs a datatype, not {}", value.sort)))?
        };
        let arms = arms.list()?.iter().map(|arm| self.arm(arm, &constructors));
        let arms: Vec<Arm> = arms.collect::<Result<_, _>>()?;
        if self.signature.is_constructor(value.term.name())
            || scope.in_rule && value.term.is_variable()
        {
            return self.choose(whole, &value, &arms, scope);
        }
        let (mut inner, mut arguments, mut parameters) = closure(&whole.items[2], scope);
        parameters.insert(0, inner.bind(SUBJECT, value.sort.clone()));
        arguments.insert(0, value);
        let name = self.names.constant("case");
        let place = inner.values.len() - 1;
        let left = Term::new(name.clone(), terms(&parameters));
        let cases = self.cases(&left, &inner, &|this, scope| {
            this.choose(whole, &scope.values[place].1, &arms, scope)
        })?;
        let result = cases[0].1.sort.clone();
        let operator = Operator { name, arguments: sorts(&parameters), result };
        self.introduce(&operator);
        self.write(&cases, whole, &operator.result)?;
        Ok(Typed { term: Term::new(operator.name, terms(&arguments)), sort: operator.result })
    }

    fn arm<'e>(
        &self,
        arm: &'e Expression<'a>,
        constructors: &[Operator],
    ) -> Result<Arm<'e, 'a>, Mistake> {
        let (pattern, body) = arm.pair("(pattern expression)")?;
        let (name, binders) = pattern.items.split_first().unwrap_or((pattern, &[]));
        let function = self.functions.get(name.symbol()?);
        let function = function.filter(|function| matches!(function.meaning, Meaning::Constructor));
        if function.is_none() && !pattern.is_list {
            return Ok(Arm { constructor: None, binders: vec![name.atom], body });
        }
        let fits = |own: &Operator| {
            let named = function.is_some_and(|function| function.operator.name == own.name);
            named && own.arguments.len() == binders.len()
        };
        let constructor = constructors.iter().find(|own| fits(own));
        let constructor = constructor
            .ok_or_else(|| pattern.mistake("this pattern does not fit what is matched"))?;
        let binders = binders.iter().map(Expression::symbol).collect::<Result<_, _>>()?;
        Ok(Arm { constructor: Some(constructor.name.clone()), binders, body })
    }

    /// The arm that `value` takes, if it is more than a variable.
    fn choose(
        &mut self,
        whole: &Expression,
        value: &Typed,
        arms: &[Arm<'_, 'a>],
        scope: &Scope<'a>,
    ) -> Translated<'a> {
        let constructors = self.signature.constructors(&value.sort).unwrap_or_default();
        let Some(constructor) = constructors.into_iter().find(|c| c.name == *value.term.name())
        else {
            let names =
                arms.iter().filter_map(|arm| Some((arm.constructor.clone()?, arm.binders.clone())));
            return Err(Interruption::Split(value.clone(), names.collect()));
        };
        let arm =
            arms.iter().find(|arm| arm.constructor.iter().all(|own| *own == constructor.name));
        let arm = arm.ok_or_else(|| {
            whole.mistake(format!("this match has no case for {}", constructor.name))
        })?;
        let fields = value.term.arguments().iter().cloned().zip(constructor.arguments);
        let values = match arm.constructor {
            Some(_) => fields.map(|(term, sort)| Typed { term, sort }).collect(),
            None => vec![value.clone()],
        };
        let mut scope = scope.clone();
        scope.values.extend(arm.binders.iter().copied().zip(values));
        self.term(arm.body, &scope)
    }

    /// A `lambda` becomes a value that holds what it captures, with rules for applying it.
    pub fn lambda(
        &mut self,
        whole: &Expression<'a>,
        parameters: &Expression<'a>,
        body: &Expression<'a>,
        scope: &Scope<'a>,
    ) -> Translated<'a> {
        let (mut inner, captured, holders) = closure(body, scope);
        let parameters = self.bind_all(parameters, &mut inner)?;
        if parameters.is_empty() {
            Err(whole.mistake("a lambda needs a parameter"))?;
        }
        let name = self.names.constant("lambda_1");
        // The result's sort is not known yet, but the operator that applies it is.
        self.function_sort(vec![formula(); parameters.len() + 1]);
        let applied = [vec![Term::new(name.clone(), terms(&holders))], terms(&parameters)].concat();
        let left = Term::new(self.appliers[&parameters.len()].name.clone(), applied);
        let cases = self.cases(&left, &inner, &|this, scope| this.term(body, scope))?;
        let result = cases[0].1.sort.clone();
        let sort = self.function_sort([sorts(&parameters), vec![result.clone()]].concat());
        let operator = Operator { name, arguments: sorts(&holders), result: sort };
        self.introduce(&operator);
        self.write(&cases, body, &result)?;
        Ok(Typed { term: Term::new(operator.name, terms(&captured)), sort: operator.result })
    }
}

/// A scope for `body` once it is lifted out of `scope`; the values that it needs from there; and
/// the variables that hold them.
fn closure<'a>(body: &Expression, scope: &Scope<'a>) -> (Scope<'a>, Vec<Typed>, Vec<Typed>) {
    let mut inner =
        Scope { parameters: scope.parameters.clone(), in_rule: true, ..Scope::default() };
    let (mut captured, mut holders) = (Vec::new(), Vec::new());
    for (number, (name, value)) in scope.values.iter().enumerate() {
        let is_shadowed = scope.values[number + 1..].iter().any(|(later, _)| later == name);
        if !is_shadowed && body.mentions(name) {
            captured.push(value.clone());
            holders.push(inner.bind(name, value.sort.clone()));
        }
    }
    (inner, captured, holders)
}
