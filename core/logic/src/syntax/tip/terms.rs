//! Expressions, translated with their sorts.

use super::declarations::{Parameters, formula};
use super::expression::Expression;
use super::families::open_sort;
use super::names::Names;
use super::{Function, Meaning, Translation};
use crate::term::{Name, Operator, Sort, Substitution, Term};
use rippler_view::Mistake;

/// Each use of a `let` copies its value, so a short file can stand for a vast term.
const LARGEST: usize = 100_000;

#[derive(Clone)]
pub struct Typed {
    pub term: Term,
    pub sort: Sort,
}

/// What the names in an expression stand for.
#[derive(Clone, Default)]
pub struct Scope<'a> {
    pub parameters: Parameters<'a>,
    /// The innermost last.
    pub values: Vec<(&'a str, Typed)>,
    pub variables: Names,
    /// Whether its variables are a rule's, so that the rule can be split into cases on them.
    pub in_rule: bool,
}

impl<'a> Scope<'a> {
    /// What `name` is bound to. It then hides any function of that name.
    pub fn value(&self, name: &str) -> Option<&Typed> {
        self.values.iter().rfind(|(bound, _)| *bound == name).map(|(_, value)| value)
    }

    pub fn bind(&mut self, name: &'a str, sort: Sort) -> Typed {
        let variable = Typed { term: Term::leaf(self.variables.variable(name)), sort };
        self.values.push((name, variable.clone()));
        variable
    }
}

/// Why an expression has no translation as it stands.
pub enum Interruption<'a> {
    Mistake(Mistake),
    /// It matches on this variable. The patterns suggest names for each constructor's arguments.
    Split(Typed, Vec<(Name, Vec<&'a str>)>),
}

impl From<Mistake> for Interruption<'_> {
    fn from(mistake: Mistake) -> Self {
        Interruption::Mistake(mistake)
    }
}

pub type Translated<'a> = Result<Typed, Interruption<'a>>;

pub fn expect(expression: &Expression, found: &Sort, wanted: &Sort) -> Result<(), Mistake> {
    if found == wanted {
        return Ok(());
    }
    Err(expression.mistake(format!("this has the sort {found}, where {wanted} is expected")))
}

pub fn joined(connective: &str, parts: impl DoubleEndedIterator<Item = Term>) -> Term {
    let whole = parts.rev().reduce(|rest, next| Term::new(connective, [next, rest]));
    whole.unwrap_or_else(|| Term::leaf(if connective == "or" { "false" } else { "true" }))
}

impl<'a> Translation<'a> {
    /// Binds each `(name sort)` of a list to a new variable.
    pub fn bind_all(
        &mut self,
        list: &Expression<'a>,
        scope: &mut Scope<'a>,
    ) -> Result<Vec<Typed>, Mistake> {
        let bind = |binding: &Expression<'a>| {
            let (name, sort) = binding.pair("(name sort)")?;
            let sort = self.sort(sort, &scope.parameters)?;
            Ok(scope.bind(name.symbol()?, sort))
        };
        list.list()?.iter().map(bind).collect()
    }

    pub fn term(&mut self, expression: &Expression<'a>, scope: &Scope<'a>) -> Translated<'a> {
        self.work += 1;
        let typed = match expression.parts() {
            _ if !expression.is_list => self.call(expression, &[], scope)?,
            ("_" | "as", _) => self.call(expression, &[], scope)?,
            ("!", [inside, ..]) => self.term(inside, scope)?,
            ("let", [bindings, body]) => {
                let mut inner = scope.clone();
                for binding in bindings.list()? {
                    let (name, value) = binding.pair("(name value)")?;
                    inner.values.push((name.symbol()?, self.term(value, scope)?));
                }
                self.term(body, &inner)?
            }
            ("match", [subject, arms]) => self.matching(expression, subject, arms, scope)?,
            ("lambda", [parameters, body]) => self.lambda(expression, parameters, body, scope)?,
            (quantifier @ ("forall" | "exists"), [bindings, body]) => {
                self.quantified(quantifier, bindings, body, scope)?
            }
            (form @ ("let" | "match" | "lambda" | "forall" | "exists"), _) => {
                Err(expression.mistake(format!("{form} takes two parts")))?
            }

            _ => match expression.items.split_first() {
                Some((head, arguments)) => self.call(head, arguments, scope)?,
                None => Err(expression.mistake("an expression is expected here"))?,
            },
        };
        if typed.term.size() > LARGEST || self.work > 10 * LARGEST {
            Err(expression.mistake("this is too large once its lets and matches are expanded"))?;
        }
        Ok(typed)
    }

    fn call(
        &mut self,
        head: &Expression<'a>,
        written: &[Expression<'a>],
        scope: &Scope<'a>,
    ) -> Translated<'a> {
        let (name, given, result) = match head.parts() {
            ("as", [name, sort]) => (name, None, Some(self.sort(sort, &scope.parameters)?)),
            ("_", [name, given @ ..]) => (name, Some(given), None),
            _ => (head, None, None),
        };
        let arguments = written.iter().map(|argument| self.term(argument, scope));
        let arguments: Vec<Typed> = arguments.collect::<Result<_, _>>()?;
        let typed = match (scope.value(name.atom), given) {
            _ if name.is_literal() && written.is_empty() => self.numeral(name)?,
            _ if name.is_literal() => Err(name.mistake("a function's name is expected here"))?,
            (_, Some([constructor])) if name.atom == "is" => {
                let tester = self.tester(constructor, constructor.atom)?;
                applied(name, &tester, &mut Substitution::new(), written, &arguments)?
            }
            (Some(value), None) if written.is_empty() => value.clone(),
            (Some(_), _) => Err(name.mistake(format!(
                "{} is a variable here; a function variable is applied with @",
                name.atom
            )))?,
            (None, _) if given.is_some() || self.functions.contains_key(name.atom) => {
                let function = self.function(name)?;
                let mut sorts = self.given_sorts(name, &function, given, scope)?;
                if let Some(result) = &result
                    && !sorts.extend_to_match(&function.operator.result, result)
                {
                    expect(name, &function.operator.result, result)?;
                }
                let call = applied(name, &function.operator, &mut sorts, written, &arguments)?;
                let member = self.member(name, &function, &sorts)?;
                Typed { term: Term::new(member, call.term.arguments()), ..call }
            }
            (None, _) => self.built_in(name, written, &arguments)?,
        };
        result.map_or(Ok(()), |result| expect(name, &typed.sort, &result))?;
        Ok(typed)
    }

    /// The values that `(_ name …)` gives a function's sort parameters.
    fn given_sorts(
        &mut self,
        name: &Expression,
        function: &Function,
        given: Option<&[Expression]>,
        scope: &Scope<'a>,
    ) -> Result<Substitution, Mistake> {
        let count = function.parameters.len();
        if given.is_some_and(|given| given.len() > count) {
            return Err(name.mistake(format!("{} has {count} sort parameters", name.atom)));
        }
        let pairs = function.parameters.iter().zip(given.unwrap_or_default());
        pairs
            .map(|((_, parameter), sort)| {
                Ok((parameter.name().clone(), self.sort(sort, &scope.parameters)?))
            })
            .collect()
    }

    fn built_in(
        &mut self,
        name: &Expression,
        written: &[Expression],
        arguments: &[Typed],
    ) -> Result<Typed, Mistake> {
        let operator = if name.atom == "@" {
            let applier = self.appliers.get(&written.len().saturating_sub(1)).cloned();
            applier.ok_or_else(|| {
                name.mistake("@ needs a function, and as many arguments as it takes")
            })?
        } else if let Some(constructor) = name.atom.strip_prefix("is-") {
            self.tester(name, constructor)?
        } else {
            let number = self.arithmetic(name, written, arguments)?;
            return number.map_or_else(|| logical(name, written, arguments), Ok);
        };
        applied(name, &operator, &mut Substitution::new(), written, arguments)
    }

    /// A declared function. A selector gets its rule when it is first used.
    fn function(&mut self, name: &Expression) -> Result<Function<'a>, Mistake> {
        let entry = self.functions.get_mut(name.symbol()?).ok_or_else(|| undeclared(name))?;
        let function = entry.clone();
        if let Meaning::UnusedSelector(constructor, number) = &function.meaning {
            entry.meaning = Meaning::Function;
            self.introduce(&function.operator);
            self.define_selector(&function.operator, constructor, *number);
        }
        Ok(function)
    }

    pub fn define_selector(&mut self, selector: &Operator, constructor: &Operator, number: usize) {
        let pattern = general(constructor);
        let selected =
            Typed { term: pattern.arguments()[number].clone(), sort: selector.result.clone() };
        self.rule(&Term::new(selector.name.clone(), [pattern]), &selected);
    }

    fn tester(&mut self, place: &Expression, constructor: &str) -> Result<Operator, Mistake> {
        let function = self.functions.get(constructor);
        let function = function.filter(|function| matches!(function.meaning, Meaning::Constructor));
        let tested = function.ok_or_else(|| undeclared(place))?.operator.clone();
        if let Some(tester) = self.testers.get(&tested.name) {
            return Ok(tester.clone());
        }
        let name = self.names.constant(&format!("is_{}", tested.name));
        let tester = Operator { name, arguments: vec![tested.result.clone()], result: formula() };
        self.introduce(&tester);
        for constructor in self.signature.constructors(&tested.result).unwrap_or_default() {
            let call = Term::new(tester.name.clone(), [general(&constructor)]);
            let term = Term::leaf((constructor.name == tested.name).to_string());
            self.rule(&call, &Typed { term, sort: formula() });
        }
        self.testers.insert(tested.name, tester.clone());
        Ok(tester)
    }
}

/// `operator` on `arguments`, whose sorts fill in what `sorts` lacks of its parameters.
fn applied(
    name: &Expression,
    operator: &Operator,
    sorts: &mut Substitution,
    written: &[Expression],
    arguments: &[Typed],
) -> Result<Typed, Mistake> {
    if operator.arguments.len() != arguments.len() {
        return Err(name.mistake(format!("this takes {} arguments", operator.arguments.len())));
    }
    for ((wanted, argument), written) in operator.arguments.iter().zip(arguments).zip(written) {
        if !sorts.extend_to_match(wanted, &argument.sort) {
            let (found, wanted) = (&argument.sort, sorts.apply(wanted));
            let message = format!("this has the sort {found}, which does not fit {wanted}");
            return Err(written.mistake(message));
        }
    }
    if operator.result.variables().iter().any(|parameter| sorts.get(parameter).is_none()) {
        return Err(open_sort(name));
    }
    let terms: Vec<Term> = arguments.iter().map(|argument| argument.term.clone()).collect();
    Ok(Typed { term: Term::new(operator.name.clone(), terms), sort: sorts.apply(&operator.result) })
}

fn general(constructor: &Operator) -> Term {
    let variables = (1..=constructor.arguments.len()).map(|n| Term::leaf(format!("X{n}")));
    Term::new(constructor.name.clone(), variables.collect::<Vec<_>>())
}

fn undeclared(name: &Expression) -> Mistake {
    name.mistake(match name.atom {
        "/" => "real numbers and their / are not supported".into(),
        "" => "a function's name is expected here".into(),
        other => format!("{other} is not declared"),
    })
}

/// A call of one of SMT-LIB's core symbols.
fn logical(
    head: &Expression,
    written: &[Expression],
    arguments: &[Typed],
) -> Result<Typed, Mistake> {
    let all_are = |sort: &Sort, from: usize| {
        let mut pairs = written.iter().zip(arguments).skip(from);
        pairs.try_for_each(|(written, argument)| expect(written, &argument.sort, sort))
    };
    let terms: Vec<Term> = arguments.iter().map(|argument| argument.term.clone()).collect();
    if matches!(head.atom, "and" | "or" | "=>" | "not" | "xor") {
        all_are(&formula(), 0)?;
    } else if let ("=" | "distinct", [first, ..]) = (head.atom, arguments) {
        all_are(&first.sort, 0)?;
    }
    let term = match (head.atom, terms.as_slice()) {
        _ if terms.len() > 100 => return Err(head.mistake("this has more than 100 arguments")),
        ("true" | "false", []) | ("not", [_]) => Term::new(head.atom, terms),
        ("and" | "or", _) => joined(head.atom, terms.into_iter()),
        ("=>", [_, _, ..]) => joined("->", terms.into_iter()),
        ("xor", [_, _]) => Term::new("!=", terms),
        ("=", [_, _, ..]) => joined("and", terms.windows(2).map(|pair| Term::new("=", pair))),
        ("distinct", [_, _, ..]) => {
            let pairs =
                (1..terms.len()).flat_map(|later| (0..later).map(move |first| [first, later]));
            joined("and", pairs.map(|pair| Term::new("!=", pair.map(|n| terms[n].clone()))))
        }
        ("ite", [test, then, otherwise]) => {
            expect(&written[0], &arguments[0].sort, &formula())?;
            all_are(&arguments[1].sort, 2)?;
            let term = match (then.parts(), otherwise.parts()) {
                (("true", []), _) => Term::new("or", [test.clone(), otherwise.clone()]),
                (_, ("false", [])) => Term::new("and", [test.clone(), then.clone()]),
                _ => Term::new("if", terms),
            };
            return Ok(Typed { term, sort: arguments[1].sort.clone() });
        }
        ("true" | "false" | "not" | "=>" | "xor" | "=" | "distinct" | "ite", _) => {
            return Err(head.mistake(format!("{} has the wrong number of arguments", head.atom)));
        }
        _ => return Err(undeclared(head)),
    };
    Ok(Typed { term, sort: formula() })
}
