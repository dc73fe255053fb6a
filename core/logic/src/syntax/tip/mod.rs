//! Reads the TIP benchmarks' `.smt2` format.

mod declarations;
mod definitions;
mod dialects;
mod expression;
mod families;
mod integers;
mod names;
mod script;
mod statements;
mod terms;

use crate::problem::{Problem, Question};
use crate::term::{Name, Operator, Signature, Sort, Term};
use declarations::{Parameters, parametric};
use expression::{Expression, skip_blanks};
use families::{Family, Member};
use names::Names;
use rippler_view::Mistake;
use script::{Script, without_attributes};
use statements::Role;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use terms::Scope;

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
enum Meaning<'a> {
    Constructor,
    /// It selects the numbered argument of the constructor.
    UnusedSelector(Operator, usize),
    Function,
    Family(Rc<Family<'a>>),
}

#[derive(Clone)]
struct Function<'a> {
    operator: Operator,
    /// In the order in which `(_ name …)` fills them.
    parameters: Parameters<'a>,
    meaning: Meaning<'a>,
}

/// What the text is meant to say, against which its reading is compared.
#[derive(Default, PartialEq)]
struct Content {
    rules: Vec<(Term, Term)>,
    assumptions: BTreeSet<Term>,
    lemmas: Vec<Term>,
    conjecture: Option<Term>,
}

impl From<Problem> for Content {
    fn from(Problem { theory, question, .. }: Problem) -> Content {
        // The rules that are made of assumptions come last.
        let rules = theory.rules[..theory.rules.len() - theory.defining.len()].iter();
        let defining = theory.defining.into_iter().map(|(_, assumption)| assumption);
        Content {
            rules: rules.map(|rule| (rule.left.clone(), rule.right.clone())).collect(),
            assumptions: defining.chain(theory.assumptions).collect(),
            lemmas: theory.lemmas.into_iter().map(|lemma| lemma.formula).collect(),
            conjecture: match question {
                Question::Prove { conjecture } => Some(conjecture),
                _ => None,
            },
        }
    }
}

#[derive(Default)]
struct Translation<'a> {
    statements: Vec<String>,
    meant: Content,
    /// By their names in the file, with their arities.
    sorts: BTreeMap<&'a str, (Name, usize)>,
    /// What `define-sort` has named, and its parameters.
    aliases: BTreeMap<&'a str, (Sort, Vec<Name>)>,
    functions: BTreeMap<&'a str, Function<'a>>,
    /// By the family's name in the file, and the values of its sort parameters.
    members: BTreeMap<(&'a str, Vec<Sort>), Name>,
    undefined_members: Vec<Member<'a>>,
    /// The polymorphic formulas about families, which wait until the goal's sorts are known.
    schemas: Vec<(Role, Expression<'a>)>,
    signature: Signature,
    /// `@` for each number of arguments.
    appliers: BTreeMap<usize, Operator>,
    /// `(_ is C)` for each constructor.
    testers: BTreeMap<Name, Operator>,
    /// The predicates that hold of all of one sort.
    sort_tests: BTreeMap<Sort, Name>,
    names: Names,
    sort_names: Names,
    rule_counts: BTreeMap<String, usize>,
    /// The expressions translated so far.
    work: usize,
}

/// A definition's name, and the parts that give its type.
type Heading<'e, 'a> = (&'e Expression<'a>, Vec<&'e Expression<'a>>);

impl<'a> Translation<'a> {
    fn file(mut self, all: &[Expression<'a>]) -> Result<String, Mistake> {
        let Script { commands, goal } = script::script(all)?;
        // The integers' names are set aside before the file can take them.
        let declares = |it: &&Expression| it.items.get(1).is_some_and(|name| name.mentions("Int"));
        let first =
            commands.iter().copied().chain(goal.map(|it| it.0)).find(|it| it.mentions("Int"));
        if first.is_some_and(|it| !it.parts().0.starts_with("declare-") || !declares(&it)) {
            self.integers();
        }
        for command in commands {
            self.command(command, &script::arguments(command)?)?;
        }
        let last = all.last().expect("the file begins with a command");
        let (command, goal) =
            goal.ok_or_else(|| last.mistake("the file has no goal: add (prove …)"))?;
        let conjecture = self.goal(goal)?;
        self.statements.push(format!("prove {conjecture}\n"));
        self.meant.conjecture = Some(conjecture);
        let text = self.statements.join("\n");
        let why = match super::problem(&text).map(Content::from) {
            Ok(read) if read == self.meant => return Ok(text),
            Ok(_) => "one of its names means something else there".into(),
            Err(mistake) => mistake.message,
        };
        Err(command.mistake(format!("this problem does not fit Rippler's notation: {why}")))
    }

    fn command(
        &mut self,
        command: &Expression<'a>,
        items: &[&Expression<'a>],
    ) -> Result<(), Mistake> {
        if let ("declare-datatypes", [parameters, all]) = (command.parts().0, items)
            && let Some(older) = dialects::older_datatypes(parameters, all)
        {
            return self.datatypes(&Vec::from_iter(older.iter().map(|(name, body)| (name, body))));
        }
        match (command.parts().0, items) {
            ("set-info" | "set-logic" | "set-option", _) => {}
            ("define-sort", [name, parameters, sort]) => self.alias(name, parameters, sort)?,
            ("declare-sort", [name, arity @ ..]) if arity.len() < 2 => {
                let count: u8 = arity.first().map_or(Ok(0), |arity| {
                    let why = "the number of parameters is expected here";
                    arity.atom.parse().map_err(|_| arity.mistake(why))
                })?;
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
                self.uninterpreted(name, &parameters, &[], sort)?;
            }
            ("declare-fun", [name, rest @ ..]) => {
                let (parameters, arguments, result) = typing(name, rest)?;
                self.uninterpreted(name, &parameters, arguments.list()?, result)?;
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
            ("assert", [statement]) => self.state(Role::Assumption, statement)?,
            ("lemma", [statement]) => self.state(Role::Lemma, statement)?,
            (known, _)
                if known.starts_with("declare-")
                    || known.starts_with("define-fun")
                    || known == "assert" =>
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
        let varies_with_sort = bodies.iter().any(|body| self.mentions_a_family(body));
        let mut declared = Vec::new();
        for ((name, rest), &body) in headings.into_iter().zip(bodies) {
            let (parameters, arguments, result) = typing(name, &rest)?;
            let is_family = varies_with_sort && !parameters.is_empty();
            let mut scope = Scope { parameters, in_rule: true, ..Scope::default() };
            let bound = self.bind_all(arguments, &mut scope)?.into_iter();
            let (variables, sorts): (Vec<Term>, _) = bound.map(|a| (a.term, a.sort)).unzip();
            let result = self.sort(result, &scope.parameters)?;
            if is_family {
                let family = Family::Defined { arguments: arguments.clone(), body: body.clone() };
                let meaning = Meaning::Family(family.into());
                self.declare(name, &scope.parameters, sorts, result, meaning)?;
            } else {
                let operator =
                    self.declare(name, &scope.parameters, sorts, result, Meaning::Function)?;
                declared.push((Term::new(operator.name, variables), scope, body, operator.result));
            }
        }
        (declared.iter())
            .try_for_each(|(left, scope, body, result)| self.define(left, scope, body, result))
    }

    /// A function of which only the assertions say anything.
    fn uninterpreted(
        &mut self,
        name: &Expression<'a>,
        parameters: &Parameters<'a>,
        arguments: &[Expression],
        result: &Expression,
    ) -> Result<(), Mistake> {
        let arguments = arguments.iter().map(|sort| self.sort(sort, parameters));
        let arguments = arguments.collect::<Result<_, _>>()?;
        let result = self.sort(result, parameters)?;
        let meaning = match parameters.is_empty() {
            true => Meaning::Function,
            false => Meaning::Family(Family::Declared.into()),
        };
        self.declare(name, parameters, arguments, result, meaning).map(drop)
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
) -> Result<(Parameters<'a>, &'e Expression<'a>, &'e Expression<'a>), Mistake> {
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
