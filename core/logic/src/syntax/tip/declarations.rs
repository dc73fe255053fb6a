//! Sorts, datatypes and the types of functions.

use super::expression::Expression;
use super::families::Family;
use super::names::Names;
use super::{Function, Meaning, Translation};
use crate::term::{Name, Operator, Sort, Substitution, Term};
use rippler_view::Mistake;

/// The sort parameters in scope, with their names in the notation.
pub type Parameters<'a> = Vec<(&'a str, Sort)>;

/// SMT-LIB's own functions, which no file may declare again.
const CORE: [&str; 10] = ["true", "false", "not", "=>", "and", "or", "xor", "=", "distinct", "ite"];

const LARGEST_SORT: usize = 200;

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

/// Spelled out, since a term would print a function's sort as an implication.
fn spelled(sort: &Sort) -> String {
    match (sort.as_function(), sort.arguments()) {
        (Some((arguments, result)), _) => format!("({} -> {})", listed(arguments), spelled(result)),
        (None, []) => sort.name().to_string(),
        (None, arguments) => format!("{}({})", sort.name(), listed(arguments)),
    }
}

fn listed(sorts: &[Sort]) -> String {
    sorts.iter().map(spelled).collect::<Vec<_>>().join(", ")
}

impl<'a> Translation<'a> {
    pub fn sort(&mut self, sort: &Expression, parameters: &Parameters) -> Result<Sort, Mistake> {
        let (Expression { atom: name, .. }, arguments) =
            sort.items.split_first().unwrap_or((sort, &[]));
        let name = *name;
        if let Some((_, parameter)) = parameters.iter().rfind(|(name, _)| *name == sort.atom) {
            return Ok(parameter.clone());
        }
        let declared = self.sorts.get(name).cloned();
        match (name, &declared) {
            ("Int", None) if arguments.is_empty() => Ok(self.integers()),
            ("Real" | "Array" | "String" | "Seq" | "Set", None) => {
                Err(sort.mistake(format!("the built-in sort {name} is not supported")))
            }
            ("_", None) => Err(sort.mistake("indexed sorts, such as BitVec, are not supported")),
            _ => {
                let arguments = arguments.iter().map(|argument| self.sort(argument, parameters));
                let arguments: Vec<Sort> = arguments.collect::<Result<_, _>>()?;
                if let Some((meant, own)) =
                    self.aliases.get(name).filter(|it| it.1.len() == arguments.len())
                {
                    let values: Substitution = own.iter().cloned().zip(arguments).collect();
                    let meant = Some(values.apply(meant)).filter(|it| it.size() <= LARGEST_SORT);
                    return meant.ok_or_else(|| sort.mistake("this sort is too large"));
                }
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

    /// Functions as values have an operator that applies them, for each number of arguments.
    pub fn function_sort(&mut self, arguments_and_result: Vec<Sort>) -> Sort {
        let arity = arguments_and_result.len() - 1;
        if !self.appliers.contains_key(&arity) {
            let parameter = |number| Term::leaf(format!("A{number}"));
            let (parts, result) = (Vec::from_iter((0..arity).map(parameter)), parameter(arity));
            let function = Sort::function(parts.clone(), result.clone());
            let applier = self.operator("apply", [vec![function], parts].concat(), result);
            self.appliers.insert(arity, applier);
        }
        self.appliers[&arity].arguments[0].with_arguments(arguments_and_result)
    }

    /// `define-sort`.
    pub fn alias(
        &mut self,
        name: &Expression<'a>,
        parameters: &Expression<'a>,
        sort: &Expression<'a>,
    ) -> Result<(), Mistake> {
        let whole = name.listing(vec![name.spelling("par"), parameters.clone(), sort.clone()]);
        let (parameters, sort) = parametric(&whole)?;
        let own = parameters.iter().map(|(_, parameter)| parameter.name().clone()).collect();
        let meant = (self.sort(sort, &parameters)?, own);
        if self.sorts.contains_key(name.symbol()?)
            || self.aliases.insert(name.atom, meant).is_some()
        {
            return Err(name.mistake(format!("the sort {} is declared twice", name.atom)));
        }
        Ok(())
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
            let is_sole = body.list()?.len() == 1;
            let constructors =
                body.items.iter().map(|c| self.constructor(c, &sort, &parameters, is_sole));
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
        is_sole: bool,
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
            let meaning = match is_sole || parameters.is_empty() {
                true => Meaning::UnusedSelector(constructor.clone(), number),
                false => Meaning::Family(Family::Selector(constructor.clone(), number).into()),
            };
            self.declare(selector, parameters, vec![sort.clone()], field, meaning)?;
        }
        Ok(constructor)
    }

    pub fn declare(
        &mut self,
        name: &Expression<'a>,
        parameters: &Parameters<'a>,
        arguments: Vec<Sort>,
        result: Sort,
        meaning: Meaning<'a>,
    ) -> Result<Operator, Mistake> {
        if CORE.contains(&name.symbol()?) {
            return Err(name.mistake(format!("{} is built in, and cannot be declared", name.atom)));
        }
        let operator = match meaning {
            Meaning::Function => self.operator(name.atom, arguments, result),
            // Only its members have names in the notation.
            Meaning::Family(_) => Operator { name: name.atom.into(), arguments, result },
            Meaning::Constructor | Meaning::UnusedSelector(..) => {
                let operator = Operator { name: self.names.constant(name.atom), arguments, result };
                self.signature.declare(operator.clone());
                operator
            }
        };
        let function =
            Function { operator: operator.clone(), parameters: parameters.clone(), meaning };
        match self.functions.insert(name.atom, function) {
            Some(_) => Err(name.mistake(format!("{} is declared twice", name.atom))),
            None => Ok(operator),
        }
    }

    /// Introduces a function with a new name like `hint`.
    pub fn operator(&mut self, hint: &str, arguments: Vec<Sort>, result: Sort) -> Operator {
        let infix = (arguments.len() == 2).then(|| self.names.infix(hint, result == formula()));
        let name = infix.flatten().unwrap_or_else(|| self.names.constant(hint));
        let operator = Operator { name, arguments, result };
        self.introduce(&operator);
        operator
    }

    pub fn introduce(&mut self, operator: &Operator) {
        let Operator { name, arguments, result } = operator;
        let result = spelled(result);
        self.statements.push(match arguments.as_slice() {
            [] => format!("op {name} : {result}"),
            _ => format!("op {name} : {} -> {result}", listed(arguments)),
        });
        self.signature.declare(operator.clone());
    }
}
