//! Sorts, datatypes and the types of functions.

use super::expression::Expression;
use super::names::Names;
use super::{Function, Meaning, Translation};
use crate::term::{Name, Operator, Sort, Term};
use rippler_view::Mistake;

/// The sort parameters in scope, with their names in the notation.
pub type Parameters<'a> = Vec<(&'a str, Sort)>;

pub fn formula() -> Sort {
    Term::leaf("formula")
}

/// Takes `(par (a b) inside)` apart; anything else has no parameters.
pub fn parametric<'e, 'a>(
    expression: &'e Expression<'a>,
) -> Result<(Parameters<'a>, &'e Expression<'a>), Mistake> {
    let ("par", [parameters, inside]) = expression.parts() else {
        return Ok((Vec::new(), expression));
    };
    let mut names = Names::default();
    let named = parameters
        .list()?
        .iter()
        .map(|parameter| parameter.symbol().map(|name| (name, Term::leaf(names.variable(name)))));
    Ok((named.collect::<Result<_, _>>()?, inside))
}

pub fn listed(terms: &[Term]) -> String {
    terms.iter().map(Term::to_string).collect::<Vec<_>>().join(", ")
}

impl<'a> Translation<'a> {
    pub fn sort(&mut self, sort: &Expression, parameters: &Parameters) -> Result<Sort, Mistake> {
        let (name, arguments) = if sort.is_list { sort.parts() } else { (sort.atom, &[][..]) };
        if let Some((_, parameter)) = parameters.iter().find(|(own, _)| *own == sort.atom) {
            return Ok(parameter.clone());
        }
        let declared = self.sorts.get(name).cloned();
        match (name, &declared) {
            ("Int", None) => Err(sort.mistake("built-in integers (Int) are not supported")),
            ("Real" | "Array" | "String" | "Seq" | "Set", None) => {
                Err(sort.mistake(format!("the built-in sort {name} is not supported")))
            }
            ("_", None) => Err(sort.mistake("indexed sorts, such as BitVec, are not supported")),
            _ => {
                let arguments = arguments.iter().map(|argument| self.sort(argument, parameters));
                let arguments: Vec<Sort> = arguments.collect::<Result<_, _>>()?;
                match (name, declared) {
                    ("Bool", None) if arguments.is_empty() => Ok(formula()),
                    ("=>", None) if arguments.len() > 1 => Ok(self.function_sort(arguments)),
                    (_, Some((own, arity))) if arity == arguments.len() => {
                        Ok(Term::new(own, arguments))
                    }
                    (_, Some((_, arity))) => {
                        Err(sort.mistake(format!("the sort {name} takes {arity} parameters")))
                    }
                    _ => Err(sort.mistake(format!("the sort {name} is not declared"))),
                }
            }
        }
    }

    /// Functions as values have a sort for each arity, and an operator that applies them.
    pub fn function_sort(&mut self, arguments_and_result: Vec<Sort>) -> Sort {
        let arity = arguments_and_result.len() - 1;
        if !self.appliers.contains_key(&arity) {
            let parts: Vec<Sort> = (0..=arity).map(|n| Term::leaf(format!("A{n}"))).collect();
            let sort = Term::new(self.sort_names.constant("fun"), parts.clone());
            self.statements.push(format!("sort {sort}"));
            let (name, result) = (self.names.constant("apply"), parts[arity].clone());
            let applier = Operator { name, arguments: [&[sort], &parts[..arity]].concat(), result };
            self.statements.push(declaration(&applier));
            self.appliers.insert(arity, applier);
        }
        self.appliers[&arity].arguments[0].with_arguments(arguments_and_result)
    }

    pub fn name_sort(&mut self, name: &Expression<'a>, arity: usize) -> Result<Name, Mistake> {
        let own = self.sort_names.constant(name.symbol()?);
        match self.sorts.insert(name.atom, (own.clone(), arity)) {
            Some(_) => Err(name.mistake(format!("the sort {} is declared twice", name.atom))),
            None => Ok(own),
        }
    }

    /// Datatypes that may refer to each other, each with its name.
    pub fn datatypes(&mut self, all: &[(&Expression<'a>, &Expression<'a>)]) -> Result<(), Mistake> {
        let mut named = Vec::new();
        for (name, body) in all {
            let (parameters, constructors) = parametric(body)?;
            let variables: Vec<Sort> = parameters.iter().map(|(_, sort)| sort.clone()).collect();
            let sort = Term::new(self.name_sort(name, parameters.len())?, variables);
            named.push((sort, parameters, constructors));
        }
        for (sort, parameters, body) in named {
            let constructors = body.list()?.iter().map(|c| self.constructor(c, &sort, &parameters));
            let constructors: Vec<Operator> = constructors.collect::<Result<_, _>>()?;
            if constructors.is_empty() {
                return Err(body.mistake("a datatype needs a constructor"));
            }
            // Spelled out, since a term would print `nil` and `cons` as list notation.
            let written = constructors.iter().map(|c| match c.arguments.as_slice() {
                [] => c.name.to_string(),
                arguments => format!("{}({})", c.name, listed(arguments)),
            });
            self.statements
                .push(format!("data {sort} = {}", written.collect::<Vec<_>>().join(" | ")));
            self.signature.datatypes.push(crate::term::Datatype { sort, constructors });
        }
        Ok(())
    }

    fn constructor(
        &mut self,
        expression: &Expression<'a>,
        sort: &Sort,
        parameters: &Parameters<'a>,
    ) -> Result<Operator, Mistake> {
        let (name, fields) = expression.items.split_first().unwrap_or((expression, &[]));
        let fields = fields.iter().map(|field| {
            let (selector, sort) = field.pair("(selector sort)")?;
            Ok((selector, self.sort(sort, parameters)?))
        });
        let fields: Vec<(&Expression, Sort)> = fields.collect::<Result<_, Mistake>>()?;
        let arguments = fields.iter().map(|(_, sort)| sort.clone()).collect();
        let constructor =
            self.declare(name, parameters, arguments, sort.clone(), Meaning::Constructor)?;
        for (number, (selector, field)) in fields.into_iter().enumerate() {
            let meaning = Meaning::UnusedSelector(constructor.clone(), number);
            self.declare(selector, parameters, vec![sort.clone()], field, meaning)?;
        }
        Ok(constructor)
    }

    pub fn declare(
        &mut self,
        name: &Expression<'a>,
        parameters: &Parameters,
        arguments: Vec<Sort>,
        result: Sort,
        meaning: Meaning,
    ) -> Result<Operator, Mistake> {
        let is_function = matches!(meaning, Meaning::Function);
        let infix = is_function && arguments.len() == 2;
        let infix = infix.then(|| self.names.infix(name.atom, result == formula())).flatten();
        let own = infix.unwrap_or_else(|| self.names.constant(name.atom));
        let operator = Operator { name: own, arguments, result };
        if is_function {
            self.statements.push(declaration(&operator));
        }
        let parameters = parameters.iter().map(|(_, sort)| sort.name().clone()).collect();
        let function = Function { operator: operator.clone(), parameters, meaning };
        match self.functions.insert(name.symbol()?, function) {
            Some(_) => Err(name.mistake(format!("{} is declared twice", name.atom))),
            None => Ok(operator),
        }
    }
}

pub fn declaration(Operator { name, arguments, result }: &Operator) -> String {
    match arguments.as_slice() {
        [] => format!("op {name} : {result}"),
        _ => format!("op {name} : {} -> {result}", listed(arguments)),
    }
}
