//! Declarations of sorts, datatypes and functions.

use super::Parsed;
use super::lexer::Kind;
use super::parser::Parser;
use crate::syntax::vocabulary::Infix;
use crate::term::{Datatype, Name, Operator, Sort, Term, is_variable_name};

impl Parser<'_> {
    pub fn constant(&mut self, what: &str) -> Parsed<Name> {
        let name = self.word(&format!("the name of {what}"))?;
        if is_variable_name(&name) {
            let message = format!("`{name}` would be a variable; begin {what} with a small letter");
            return self.previous().span.fault(message);
        }
        Ok(name)
    }

    pub fn sorts_in_brackets(&mut self) -> Parsed<Vec<Sort>> {
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        let sorts = self.separated(",", Self::sort)?;
        self.expect(")").map(|()| sorts)
    }

    pub fn sort(&mut self) -> Parsed<Sort> {
        self.nested(|parser| Ok(Term::new(parser.word("a sort")?, parser.sorts_in_brackets()?)))
    }

    pub fn datatype(&mut self) -> Parsed<Datatype> {
        let start = self.here();
        let sort = Term::new(self.constant("a sort")?, self.sorts_in_brackets()?);
        if !sort.arguments().iter().all(Term::is_variable) {
            return start.fault("the parameters of a datatype are variables, as in list(A)");
        }
        self.expect("=")?;
        let constructors = self.separated("|", |parser| {
            let start = parser.here();
            let (name, arguments) = (parser.operator_name()?, parser.sorts_in_brackets()?);
            let mut used = arguments.iter().flat_map(Term::variables);
            if let Some(loose) = used.find(|used| !sort.variables().contains(used)) {
                return start.fault(format!("`{loose}` is not a parameter of `{sort}`"));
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
        if self.peek(1).is("(") { self.word("a name") } else { self.any_name() }
    }

    /// In an `op` statement a capital name declares a function.
    fn any_name(&mut self) -> Parsed<Name> {
        if self.tokens[0].is_word("op") {
            self.word("a name")
        } else {
            self.constant("a constructor")
        }
    }

    pub fn operator_types(&mut self) -> Parsed<Vec<Operator>> {
        let names = self.separated(",", Self::operator_name)?;
        self.expect(":")?;
        let mut arguments = vec![self.sort()?];
        while self.eat(",") || self.eat("*") {
            arguments.push(self.sort()?);
        }
        let result = match arguments.len() {
            _ if self.eat("->") => self.sort()?,
            1 => arguments.remove(0),
            _ => return self.expected("`->` and the sort of the result"),
        };
        let declare =
            |name| Operator { name, arguments: arguments.clone(), result: result.clone() };
        Ok(names.into_iter().map(declare).collect())
    }
}
