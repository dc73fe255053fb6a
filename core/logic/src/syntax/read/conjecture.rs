//! A conjecture, with the words that an exercise puts around it.

use super::Parsed;
use super::lexer::Kind;
use super::parser::Parser;
use super::warning::{mendable, quoted};
use crate::term::Term;

/// Letters that stand for numbers, so that `n(n + 1)` is a product wherever `n` also stands alone.
const COUNTERS: [&str; 5] = ["n", "m", "k", "x", "N"];

impl Parser<'_> {
    pub fn conjecture(&mut self) -> Parsed<Term> {
        self.read_arrows_as_connectives();
        if self.peek(0).kind == Kind::Word && self.peek(1).is(":") {
            self.at += 2;
        }
        self.skip_method();
        self.eat_any(&["that", ","]);
        let pairs = self.tokens.windows(2);
        let bare = pairs.filter(|it| COUNTERS.contains(&it[0].text.as_str()) && !it[1].is("("));
        self.factors.extend(bare.map(|pair| pair[0].text.clone()));
        let conjecture = self.universal(Self::claim)?;
        self.at += usize::from(self.peek(0).is(",") && self.peek(1).is_word("by"));
        self.skip_method();
        Ok(conjecture)
    }

    /// A formula, and any `for all n >= 4` after it.
    fn claim(&mut self) -> Parsed<Term> {
        let (start, mut claim) = (self.here(), self.term_with_dots()?);
        loop {
            let before = self.at;
            self.eat(",");
            if self.quantifier_follows() {
                let prefix = self.prefix()?;
                claim = self.quantify(start, prefix, claim)?;
            } else if self.eat_any(&["if", "when", "whenever", "where", "for"]) {
                let condition = self.term()?;
                claim = self.build(start, "->", vec![condition, claim])?;
            } else {
                self.at = before;
                return Ok(claim);
            }
        }
    }

    /// Takes `by induction`, which is how every proof is sought.
    fn skip_method(&mut self) {
        let spellings = [
            &["by", "induction"][..],
            &["by", "mathematical", "induction"],
            &["by", "structural", "induction"],
        ];
        if !spellings.iter().any(|words| self.eat_phrase(words)) {
            return;
        }
        if self.peek(0).is_word("on") && self.peek(1).kind == Kind::Word {
            let place = self.advance().span.to(self.advance().span);
            let message = format!(
                "{} is ignored: Rippler chooses the induction itself.",
                quoted(self.written(place))
            );
            self.warn(mendable(message, "Remove it".into(), vec![(place, String::new())]));
        }
    }
}
