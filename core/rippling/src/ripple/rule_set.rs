//! Rules made ready for rippling.

use super::parser::{LimitMet, Parser};
use super::{Limit, Refusal, WaveRule};
use rippler_logic::term::{Annotated, Name, Rule, Term};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// Each rule is parsed for an annotation when a goal first shows it, and the wave-rules are
/// remembered.
#[derive(Clone, Default)]
pub struct WaveRules {
    rules: Vec<Rc<Rule>>,
    /// For the top symbol of a side that can be matched: its rule, and whether it is reversed.
    by_head: FxHashMap<Name, Vec<(usize, bool)>>,
    parsed: RefCell<FxHashMap<Correspondence, (Parse, Option<Limit>)>>,
    /// Tells a search that a parse on which it relied met a limit.
    pub(super) limit: LimitMet,
    pub(super) allows_detours: bool,
}

type Parse = Result<Rc<[Parsed]>, Refusal>;

#[derive(Clone)]
pub(super) struct Parsed {
    pub wave_rule: WaveRule,
    /// Whether it leaves facing outward a front that the next one takes into a sink.
    pub passes_a_sink: bool,
}

/// A rule's side with the goal's fronts upon it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Correspondence {
    pub left: Annotated,
    pub right: Term,
    pub over_sinks: Vec<Name>,
}

impl WaveRules {
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> WaveRules {
        let mut all = WaveRules::default();
        rules.into_iter().for_each(|rule| all.push(rule));
        all
    }

    /// Lets a blocked ripple unblock its fronts and sinks, and build witnesses.
    pub fn with_detours(self) -> WaveRules {
        WaveRules { allows_detours: true, ..self }
    }

    pub fn push(&mut self, rule: Rule) {
        for &reversed in rule.orientations() {
            let head = rule.sides(reversed).0.name().clone();
            self.by_head.entry(head).or_default().push((self.rules.len(), reversed));
        }
        self.rules.push(Rc::new(rule));
    }

    pub fn named(&self, name: &str) -> Option<&Rc<Rule>> {
        self.rules.iter().find(|rule| rule.name == name)
    }

    /// The rules that begin as `term` does, each with whether it is reversed.
    pub fn beginning_like(&self, term: &Term) -> impl Iterator<Item = (&Rc<Rule>, bool)> + use<'_> {
        let sides = self.by_head.get(term.name()).into_iter().flatten();
        sides.map(|&(number, reversed)| (&self.rules[number], reversed))
    }

    pub(super) fn parse(&self, key: Correspondence) -> Parse {
        let mut parsed = self.parsed.borrow_mut();
        let (parse, limit) = parsed.entry(key).or_insert_with_key(Correspondence::parse);
        self.limit.note(*limit);
        parse.clone()
    }
}

impl Correspondence {
    fn parse(&self) -> (Parse, Option<Limit>) {
        let parser = Parser::new(&self.left, &self.right, &self.over_sinks);
        let parsed = |right, passes_a_sink| Parsed {
            wave_rule: WaveRule { left: self.left.clone(), right },
            passes_a_sink,
        };
        let both_ways = |right: Annotated| match parser.sinking(&right) {
            sinking if sinking == right => vec![parsed(right, false)],
            sinking => vec![parsed(right, true), parsed(sinking, false)],
        };
        let parse = parser.fullest().map(|sides| sides.into_iter().flat_map(both_ways).collect());
        (parse, parser.limit.0.get())
    }
}
