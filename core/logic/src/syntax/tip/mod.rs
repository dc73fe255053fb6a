//! Reads the TIP benchmarks' `.smt2` format.

mod declarations;
mod definitions;
mod expression;
mod names;
mod terms;

use crate::term::{Name, Operator, Signature, Sort, Term};
use declarations::{declaration, formula, parametric};
use expression::{Expression, skip_blanks};
use names::Names;
use rippler_view::Mistake;
use std::collections::BTreeMap;
use terms::{Interruption, Scope, Typed, expect};

/// The problem in Rippler's notation; `None` if `text` is not in the TIP format.
pub fn translate(text: &str) -> Option<Result<String, Mistake>> {
    let command = skip_blanks(skip_blanks(text).strip_prefix('(')?);
    let commands =
        ["declare-", "define-", "set-info", "set-logic", "set-option", "assert", "prove"];
    commands
        .iter()
        .any(|known| command.starts_with(known))
        .then(|| Translation::default().file(&expression::read(text)?))
}

#[derive(Clone)]
enum Meaning {
    Constructor,
    /// It selects the numbered argument of the constructor.
    UnusedSelector(Operator, usize),
    Function,
}

#[derive(Clone)]
struct Function {
    operator: Operator,
    /// Its sort parameters, in the order in which `(_ name …)` fills them.
    parameters: Vec<Name>,
    meaning: Meaning,
}

#[derive(Default)]
struct Translation<'a> {
    statements: Vec<String>,
    /// By their names in the file, with their arities.
    sorts: BTreeMap<&'a str, (Name, usize)>,
    functions: BTreeMap<&'a str, Function>,
    /// Only its datatypes are kept.
    signature: Signature,
    /// `@` for each number of arguments.
    appliers: BTreeMap<usize, Operator>,
    /// `(_ is C)` for each constructor.
    testers: BTreeMap<Name, Operator>,
    names: Names,
    sort_names: Names,
    rule_counts: BTreeMap<String, usize>,
    /// The expressions translated so far.
    work: usize,
}

/// A definition's name, and the parts that give its type.
type Heading<'e, 'a> = (&'e Expression<'a>, Vec<&'e Expression<'a>>);

/// The items without attributes, such as `:source Prelude.map`, which say nothing of the meaning.
fn without_attributes<'e, 'a>(items: &'e [Expression<'a>]) -> Vec<&'e Expression<'a>> {
    let is_key = |item: &Expression| item.atom.starts_with(':');
    let is_value = |at: usize| at > 0 && is_key(&items[at - 1]) && !items[at].is_list;
    let kept = items.iter().enumerate().filter(|(at, item)| !is_key(item) && !is_value(*at));
    kept.map(|(_, item)| item).collect()
}

impl<'a> Translation<'a> {
    fn file(mut self, commands: &[Expression<'a>]) -> Result<String, Mistake> {
        let is_goal = |command: &Expression| matches!(command.parts().0, "prove" | "assert-not");
        // Plain SMT-LIB denies the goal in its last assertion.
        let last = commands.iter().rposition(|command| command.parts().0 == "assert");
        let denial = last.filter(|_| !commands.iter().any(is_goal));
        let mut goal = None;
        for (number, command) in commands.iter().enumerate() {
            let items = without_attributes(command.list()?.get(1..).unwrap_or_default());
            let conjecture = match items.as_slice() {
                [conjecture] if is_goal(command) => *conjecture,
                [denied] if denial == Some(number) && denied.parts().0 == "not" => {
                    denied.pair("(not formula)")?.1
                }
                _ => {
                    self.command(command, &items)?;
                    continue;
                }
            };
            if goal.replace((command, self.statement(conjecture)?)).is_some() {
                return Err(command.mistake("a second goal is not supported: keep one to a file"));
            }
        }
        let last = commands.last().expect("the file begins with a command");
        let (command, (conjecture, variables)) =
            goal.ok_or_else(|| last.mistake("the file has no goal: add (prove …)"))?;
        self.question(conjecture, &variables).map_err(|Mistake { message, .. }| {
            command.mistake(format!("this problem does not fit Rippler's notation: {message}"))
        })
    }

    fn command(
        &mut self,
        command: &Expression<'a>,
        items: &[&Expression<'a>],
    ) -> Result<(), Mistake> {
        match (command.parts().0, items) {
            ("set-info" | "set-logic" | "set-option" | "check-sat" | "exit", _) => {}
            ("declare-sort", [name, arity]) => {
                let count: u8 = arity
                    .atom
                    .parse()
                    .map_err(|_| arity.mistake("the number of parameters is expected here"))?;
                let parameters: Vec<Sort> =
                    (0..count).map(|n| Term::leaf(format!("A{n}"))).collect();
                let sort = Term::new(self.name_sort(name, parameters.len())?, parameters);
                self.statements.push(format!("sort {sort}"));
            }
            ("declare-datatype", [name, body]) => self.datatypes(&[(name, body)])?,
            ("declare-datatypes", [names, bodies])
                if names.list()?.len() == bodies.list()?.len() =>
            {
                let names = names.items.iter().map(|name| name.items.first().unwrap_or(name));
                self.datatypes(&names.zip(&bodies.items).collect::<Vec<_>>())?;
            }
            ("declare-const", [name, sort]) => {
                let (parameters, sort) = parametric(sort)?;
                let sort = self.sort(sort, &parameters)?;
                self.declare(name, &parameters, Vec::new(), sort, Meaning::Function)?;
            }
            ("declare-fun", [name, rest @ ..]) => {
                let (parameters, arguments, result) = typing(name, rest)?;
                let arguments = arguments.list()?.iter().map(|sort| self.sort(sort, &parameters));
                let arguments = arguments.collect::<Result<_, _>>()?;
                let result = self.sort(result, &parameters)?;
                self.declare(name, &parameters, arguments, result, Meaning::Function)?;
            }
            ("define-fun" | "define-fun-rec", [name, rest @ .., body]) => {
                self.definitions(vec![(name, rest.to_vec())], &[body])?;
            }
            ("define-funs-rec", [headings, bodies])
                if headings.list()?.len() == bodies.list()?.len() =>
            {
                let headings = headings.items.iter().map(heading).collect::<Result<_, _>>()?;
                self.definitions(headings, &bodies.items.iter().collect::<Vec<_>>())?;
            }
            (keyword @ ("assert" | "lemma"), [statement]) => {
                let (statement, _) = self.statement(statement)?;
                let keyword = if keyword == "assert" { "assume" } else { keyword };
                self.statements.push(format!("{keyword} {statement}"));
            }
            (known, _)
                if known.starts_with("declare-")
                    || known.starts_with("define-fun")
                    || known == "prove" =>
            {
                return Err(command.mistake(format!("this form of {known} is not supported")));
            }
            (other, _) => {
                return Err(command.mistake(format!("the command {other} is not supported")));
            }
        }
        Ok(())
    }

    /// Functions that may call each other.
    fn definitions(
        &mut self,
        headings: Vec<Heading<'_, 'a>>,
        bodies: &[&Expression<'a>],
    ) -> Result<(), Mistake> {
        let mut declared = Vec::new();
        for (name, rest) in headings {
            let (parameters, arguments, result) = typing(name, &rest)?;
            let mut scope = Scope { parameters, in_rule: true, ..Scope::default() };
            let arguments = self.bind_all(arguments, &mut scope)?.into_iter();
            let (variables, sorts): (Vec<Term>, _) = arguments.map(|a| (a.term, a.sort)).unzip();
            let result = self.sort(result, &scope.parameters)?;
            let operator =
                self.declare(name, &scope.parameters, sorts, result, Meaning::Function)?;
            declared.push((Term::new(operator.name, variables), scope, operator.result));
        }
        let mut pairs = declared.iter().zip(bodies);
        pairs.try_for_each(|((left, scope, result), body)| self.define(left, scope, body, result))
    }

    /// A closed formula without its quantifiers, and the variables that they bound.
    fn statement(&mut self, statement: &Expression<'a>) -> Result<(Term, Vec<Typed>), Mistake> {
        let (parameters, mut rest) = parametric(statement)?;
        let mut scope = Scope { parameters, ..Scope::default() };
        let (mut variables, mut parts) = (Vec::new(), Vec::new());
        loop {
            match rest.parts() {
                ("forall", [bindings, body]) => {
                    variables.extend(self.bind_all(bindings, &mut scope)?);
                    rest = body;
                }
                ("=>", [premises @ .., conclusion]) if (1..100).contains(&premises.len()) => {
                    for premise in premises {
                        parts.push(self.formula(premise, &scope)?);
                    }
                    rest = conclusion;
                }
                _ => break,
            }
        }
        let conclusion = self.formula(rest, &scope)?;
        Ok((
            parts.into_iter().rfold(conclusion, |rest, premise| Term::new("->", [premise, rest])),
            variables,
        ))
    }

    fn formula(&mut self, expression: &Expression<'a>, scope: &Scope<'a>) -> Result<Term, Mistake> {
        match self.term(expression, scope) {
            Ok(Typed { term, sort }) => expect(expression, &sort, &formula()).map(|()| term),
            Err(Interruption::Mistake(mistake)) => Err(mistake),
            Err(Interruption::Split(..)) => unreachable!("only a rule is split into cases"),
        }
    }

    /// The whole text. The notation gives a variable the most general sort that its use allows; where
    /// the file gave it a narrower one, a premise that always holds says so.
    fn question(mut self, mut conjecture: Term, variables: &[Typed]) -> Result<String, Mistake> {
        let text = |statements: &[String], conjecture: &Term| {
            format!("{}\nprove {conjecture}\n", statements.join("\n")).trim_start().to_owned()
        };
        let inferred = super::problem(&text(&self.statements, &conjecture))?.variable_sorts;
        for Typed { term, sort } in variables.iter().rev() {
            let known = |sort: &Sort| {
                let is_known = |part: &&Sort| {
                    **part == formula() || self.signature.constructors(part).is_some()
                };
                sort.subterms().filter(is_known).count()
            };
            if inferred.get(term.name()).is_some_and(|inferred| known(inferred) < known(sort)) {
                let name = self.names.constant(&format!("is_{}", sort.name()));
                let premise = Term::new(name.clone(), [term.clone()]);
                let operator = Operator { name, arguments: vec![sort.clone()], result: formula() };
                self.statements.push(declaration(&operator));
                self.rule(&premise, &Typed { term: Term::leaf("true"), sort: formula() });
                conjecture = Term::new("->", [premise, conjecture]);
            }
        }
        Ok(text(&self.statements, &conjecture))
    }
}

/// `(name (arguments) result)`, perhaps inside a `(par …)` of its own.
fn heading<'e, 'a>(heading: &'e Expression<'a>) -> Result<Heading<'e, 'a>, Mistake> {
    let is_parametric = heading.parts().0 == "par";
    let inside = if is_parametric { parametric(heading)?.1 } else { heading };
    match without_attributes(inside.list()?).split_first() {
        Some((name, _)) if is_parametric => Ok((name, vec![heading])),
        Some((name, rest)) => Ok((name, rest.to_vec())),
        None => Err(heading.mistake("this should have the form (name (arguments) sort)")),
    }
}

/// The sort parameters, the arguments and the result of `arguments result`, which may stand inside
/// a `(par …)`.
fn typing<'e, 'a>(
    name: &Expression,
    parts: &[&'e Expression<'a>],
) -> Result<(declarations::Parameters<'a>, &'e Expression<'a>, &'e Expression<'a>), Mistake> {
    let incomplete = || name.mistake("this name should be followed by its arguments and its sort");
    match parts {
        [arguments, result] => Ok((Vec::new(), arguments, result)),
        [typing] => match parametric(typing)? {
            (parameters, Expression { items, .. }) if items.len() >= 2 => {
                Ok((parameters, &items[items.len() - 2], &items[items.len() - 1]))
            }
            _ => Err(incomplete()),
        },
        _ => Err(incomplete()),
    }
}
