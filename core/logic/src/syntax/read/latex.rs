//! LaTeX's commands, as the plain tokens that they spell.

use super::lexer::{Kind, Lexer, continues_name};
use super::{INFINITY, Parsed, Span};
use crate::syntax::vocabulary::{is_greek_name, known_function};
use crate::term::Name;

/// Whether the text has a dollar sign or a command.
pub fn is_latex(text: &str) -> bool {
    let begins_command = |rest: &str| rest.starts_with(|first: char| first.is_ascii_alphabetic());
    text.contains('$') || text.split('\\').skip(1).any(begins_command)
}

impl Lexer<'_> {
    /// The token that the command here spells, if it spells one.
    pub fn command(&mut self, span: Span) -> Parsed<Option<(Kind, Name)>> {
        self.at += 1;
        let mut name = self.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() {
            name = Name::from_iter([self.peek(0)]);
            self.at = self.characters.len().min(self.at + 1);
        }
        let symbol = match name.as_str() {
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg"
            | "biggl" | "biggr" | "displaystyle" | "textstyle" | "limits" | "nolimits" | "quad"
            | "qquad" | "," | ";" | ":" | "!" | " " | "\n" | "\\" | "(" | ")" | "[" | "]" => {
                return Ok(None);
            }
            "mathrm" | "mathbb" | "mathtt" | "texttt" | "mathit" | "mathsf" | "operatorname"
            | "text" | "textrm" | "begin" | "end" => {
                let braced = self.eat("{");
                let inside = self.take_while(|c| braced && c != '}');
                let word = inside.trim();
                let is_name =
                    word.starts_with(char::is_alphabetic) && word.chars().all(continues_name);
                return match (self.eat("}"), name.as_str()) {
                    (true, "begin" | "end") => Ok(None),
                    (true, _) if is_name => Ok(Some((Kind::Word, word.into()))),
                    _ => span.fault(format!("expected one name in braces after `\\{name}`")),
                };
            }
            "cdot" | "times" | "ast" => "*",
            "div" => "/",
            "le" | "leq" | "leqslant" => "<=",
            "ge" | "geq" | "geqslant" => ">=",
            "ne" | "neq" => "!=",
            "lt" => "<",
            "gt" => ">",
            "to" | "rightarrow" | "longrightarrow" | "implies" => "->",
            "Rightarrow" | "Longrightarrow" => "=>",
            "Leftrightarrow" | "Longleftrightarrow" | "iff" => "<=>",
            "leftrightarrow" | "longleftrightarrow" => "<->",
            "equiv" => "=",
            "in" => r"\in",
            "notin" => r"\notin",
            "vdash" => r"\vdash",
            "dots" | "ldots" | "cdots" => "...",
            "{" => "(",
            "}" => ")",
            "mid" | "vert" | "lvert" | "rvert" => "|",
            "frac" | "dfrac" | "tfrac" => r"\frac",
            "binom" | "dbinom" | "tbinom" => r"\binom",
            "sqrt" => r"\sqrt",
            "int" => r"\int",
            "lim" => r"\lim",
            _ => return self.named_command(&name, span).map(|word| Some((Kind::Word, word))),
        };
        Ok(Some((Kind::Symbol, Name::new_static(symbol))))
    }

    fn named_command(&mut self, name: &str, span: Span) -> Parsed<Name> {
        let letter = name.strip_prefix("var").unwrap_or(name);
        match name {
            "land" | "wedge" => Ok("and".into()),
            "lor" | "vee" => Ok("or".into()),
            "lnot" | "neg" => Ok("not".into()),
            "sum" | "choose" | "forall" | "exists" => Ok(name.into()),
            "prod" => Ok("product".into()),
            "infty" => Ok(INFINITY.into()),
            _ if known_function(name).is_some() => Ok(name.into()),
            _ if is_greek_name(letter) => Ok(self.with_subscripts(letter.into())),
            _ => span.fault(format!("the LaTeX command `\\{name}` is not one that Rippler reads")),
        }
    }
}
