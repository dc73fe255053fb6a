//! Declarations of sorts, datatypes and functions.

use super::Parsed;
use super::lexer::Kind;
use super::parser::Parser;
use crate::syntax::vocabulary::Infix;
use crate::term::{Datatype, Name, Operator, Sort, Term};

impl Parser<'_> {
    pub fn sorts_in_brackets(&mut self) -> Parsed<Vec<Sort>> {
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        let sorts = self.separated(",", Self::sort)?;
        self.expect(")").map(|()| sorts)
    }

    /// A name with its parameters, or a function's sort in brackets: `(A, B -> C)`.
    pub fn sort(&mut self) -> Parsed<Sort> {
        self.nested(|parser| {
            if !parser.eat("(") {
                return Ok(Term::new(parser.word("a sort")?, parser.sorts_in_brackets()?));
            }
            let (arguments, result) = parser.arguments_and_result()?;
            parser.expect(")")?;
            Ok(if arguments.is_empty() { result } else { Sort::function(arguments, result) })
        })
    }

    /// `A, B -> C`, which may be written `A * B -> C` or `A -> B -> C`; or one sort alone.
    fn arguments_and_result(&mut self) -> Parsed<(Vec<Sort>, Sort)> {
        let (mut arguments, mut last) = (Vec::new(), self.sort()?);
        while self.eat_any(&[",", "*"]) {
            arguments.push(std::mem::replace(&mut last, self.sort()?));
        }
        if !arguments.is_empty() && !self.peek(0).is("->") {
            return self.expected("`->` and the sort of the result");
        }
        while self.eat("->") {
            arguments.push(std::mem::replace(&mut last, self.sort()?));
        }
        Ok((arguments, last))
    }

    pub fn datatype(&mut self) -> Parsed<Datatype> {
        let start = self.here();
        let sort = Term::new(self.word("the name of a sort")?, self.sorts_in_brackets()?);
        if !sort.arguments().iter().all(Term::is_variable) || self.peek(0).kind == Kind::Word {
            return start.fault("the parameters of a datatype are variables, as in list(A)");
        }
        self.expect("=")?;
        self.eat("|");
        let constructors = self.separated("|", |parser| {
            let (name, arguments) = (parser.operator_name()?, parser.sorts_in_brackets()?);
            if parser.peek(0).kind == Kind::Word {
                let message = format!("put the sorts of the arguments in brackets: {name}(…)");
                return parser.here().fault(message);
            }
            Ok(Operator { name, arguments, result: sort.clone() })
        })?;
        Ok(Datatype { sort, constructors })
    }

    fn operator_name(&mut self) -> Parsed<Name> {
        let token = self.peek(0);
        let infix = Infix::written(&token.text).map(|infix| infix.name);
        if infix.is_some() || token.kind == Kind::Numeral || token.is("!") {
            let text = self.advance().text;
            return Ok(infix.map_or(text, Name::new_static));
        }
        if self.eat("[") {
            return self.expect("]").map(|()| "nil".into());
        }
        self.word("a name")
    }

    pub fn operator_types(&mut self) -> Parsed<Vec<Operator>> {
        let names = self.separated(",", Self::operator_name)?;
        if !self.eat("::") {
            self.expect(":")?;
        }
        let (arguments, result) = self.arguments_and_result()?;
        let declare =
            |name| Operator { name, arguments: arguments.clone(), result: result.clone() };
        Ok(names.into_iter().map(declare).collect())
    }
}
