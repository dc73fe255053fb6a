//! Reads deeply bracketed terms from the inside out, so that the parser's stack stays shallow.
//!
//! A level of brackets costs the parser five calls, and a browser has too little stack for two
//! thousand such levels. But what stands within brackets reads the same wherever they are.

use super::Parsed;
use super::lexer::Kind;
use super::parser::Parser;
use crate::term::Term;
use rustc_hash::FxHashMap;

/// The levels of brackets between one term that is read ahead and the next.
const STRIDE: usize = 64;

#[derive(Default)]
pub struct Ahead {
    /// By its first token: a term, and the token after it.
    terms: FxHashMap<usize, (Parsed<Term>, usize)>,
    /// The first token that has not been scanned.
    scanned: usize,
}

impl Parser<'_> {
    /// The term that starts here, if it lies deep enough to have been read ahead.
    pub fn term_read_ahead(&mut self) -> Option<Parsed<Term>> {
        if self.nesting < STRIDE {
            return None;
        }
        if self.at >= self.ahead.scanned {
            self.read_ahead();
        }
        let (term, end) = self.ahead.terms.remove(&self.at)?;
        self.at = end;
        Some(term)
    }

    /// Scans to the end of the enclosing brackets, and reads each term at every `STRIDE`-th level
    /// once its end is in sight.
    #[inline(never)]
    fn read_ahead(&mut self) {
        let outside = (self.at, self.nesting, self.within_bars);
        self.ahead.scanned = usize::MAX;
        // Where the current term starts, in each open bracket.
        let (mut starts, mut next) = (Vec::new(), self.at);
        loop {
            let token = &self.tokens[next];
            let closes = token.kind == Kind::End || [")", "]", "}"].iter().any(|s| token.is(s));
            let separates = token.is(",") && !starts.is_empty();
            let opens = ["(", "[", "{"].iter().any(|s| token.is(s));
            next += usize::from(token.kind != Kind::End);
            if closes || separates {
                let level = starts.len();
                let Some(start) = starts.pop() else { break };
                if level % STRIDE == 0 {
                    (self.at, self.nesting, self.within_bars) = (start, outside.1 + level, false);
                    let term = self.term();
                    self.ahead.terms.insert(start, (term, self.at));
                }
            }
            starts.extend((opens || separates).then_some(next));
        }
        self.ahead.scanned = next;
        (self.at, self.nesting, self.within_bars) = outside;
    }
}
