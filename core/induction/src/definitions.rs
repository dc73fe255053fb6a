//! The theory as the prover reads it: which rules define which function, and how each recurses.

use indexmap::{IndexMap, IndexSet};
use rippler_kernel::check::proof::{
    self as kernel, Arithmetic, axioms, only_defines, prenex, signature,
};
use rippler_kernel::derivation::proof::{implication, negation};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Operator, Rule, Signature, Sort, Substitution, Term};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// Each condition may double a rule's cases.
const MOST_CONDITIONS: usize = 6;

pub type Names = IndexSet<Name, FxBuildHasher>;

pub struct Definitions {
    pub signature: Signature,
    /// The laws of logic and of constructors, by their top symbols.
    pub laws: IndexMap<Name, Vec<Rule>, FxBuildHasher>,
    pub functions: IndexMap<Name, Function, FxBuildHasher>,
    /// The rules that are no case of a definition.
    pub others: Vec<Rule>,
    /// Whether any value will do for a call that no rule matches.
    pub leaves_calls_open: bool,
    /// The constants that stand for arbitrary values, as `l` does in `rev(rev(l)) = l`.
    pub parameters: Vec<Name>,
    pub arithmetic: Arithmetic,
    pub has_integers: bool,
    constructors: FxHashSet<Name>,
    ranks: FxHashMap<Name, usize>,
}

#[derive(Default)]
pub struct Function {
    pub rules: Vec<Rule>,
    /// The symbols that its rules lead to, directly or not.
    pub reaches: Names,
    pub is_recursive: bool,
}

impl Function {
    /// Each rule's left side, with each call of the function itself on its right.
    pub fn recursions(&self) -> impl Iterator<Item = (&Term, &Term)> {
        self.rules.iter().flat_map(|rule| {
            let calls = rule.right.subterms().filter(|part| part.same_head(&rule.left));
            calls.map(|call| (&rule.left, call))
        })
    }

    /// Whether its rules tell constructors apart in this argument.
    pub fn examines(&self, argument: usize) -> bool {
        let mut patterns = self.rules.iter().filter_map(|rule| rule.left.arguments().get(argument));
        patterns.any(|pattern| !pattern.is_variable())
    }

    pub fn has_accumulator(&self) -> bool {
        (0..self.rules[0].left.arguments().len()).any(|argument| self.accumulates(argument))
    }

    /// Whether its recursive calls build this argument up.
    pub fn accumulates(&self, argument: usize) -> bool {
        self.recursions().any(|(left, call)| {
            let pair = left.arguments().get(argument).zip(call.arguments().get(argument));
            pair.is_some_and(|(old, new)| !old.contains(new))
        })
    }
}

impl Definitions {
    pub fn new(theory: &Theory) -> Definitions {
        let datatypes = theory.signature.datatypes.iter();
        let mut all = Definitions {
            signature: signature(theory),
            laws: IndexMap::default(),
            functions: IndexMap::default(),
            others: Vec::new(),
            leaves_calls_open: only_defines(theory),
            parameters: Vec::new(),
            arithmetic: Arithmetic::new(theory),
            has_integers: theory.has_integers(),
            constructors: datatypes.flat_map(|d| &d.constructors).map(|c| c.name.clone()).collect(),
            ranks: FxHashMap::default(),
        };
        let is_gone = |o: &&Operator| all.signature.named(&o.name, o.arguments.len()).is_none();
        all.parameters =
            theory.signature.operators().filter(is_gone).map(|o| o.name.clone()).collect();
        for law in axioms(theory) {
            all.laws.entry(law.left.name().clone()).or_default().push(law);
        }
        let rules = conditional_rules(theory);
        let heads = rules.iter().map(|rule| rule.left.name().clone());
        let defined: FxHashSet<Name> = heads.filter(|head| !all.is_constructor(head)).collect();
        for rule in rules {
            if defines(&rule, &defined) {
                let function = all.functions.entry(rule.left.name().clone()).or_default();
                function.rules.push(Rule { both_ways: false, ..rule });
            } else {
                all.others.push(rule);
            }
        }
        for number in 0..all.functions.len() {
            let rules = all.functions[number].rules.iter();
            let reaches = all.reached(rules.flat_map(|r| r.conditions.iter().chain([&r.right])));
            let (name, function) = all.functions.get_index_mut(number).expect("it is in range");
            (function.is_recursive, function.reaches) = (reaches.contains(name), reaches);
        }
        all.ranks = all.ranked();
        all
    }

    pub fn is_constructor(&self, name: &str) -> bool {
        self.constructors.contains(name)
    }

    pub fn function(&self, call: &Term) -> Option<&Function> {
        self.functions.get(call.name())
    }

    /// The symbols of `terms`, and those that their definitions lead to.
    pub fn reached<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> Names {
        let symbols = |term: &Term| -> Vec<Name> {
            term.subterms().filter(|part| !part.is_variable()).map(|p| p.name().clone()).collect()
        };
        let mut reached: Names = terms.into_iter().flat_map(symbols).collect();
        let mut next = 0;
        while let Some(name) = reached.get_index(next) {
            for rule in self.functions.get(name).into_iter().flat_map(|function| &function.rules) {
                reached.extend(rule.conditions.iter().chain([&rule.right]).flat_map(symbols));
            }
            next += 1;
        }
        reached
    }

    /// The sort of `function`, if it makes one of two of that sort.
    fn operation(&self, function: &Function) -> Option<&Sort> {
        let Operator { arguments, result, .. } =
            self.signature.operator(&function.rules[0].left)?;
        matches!(&arguments[..], [a, b] if a == result && b == result).then_some(result)
    }

    /// What `statement` leads to, and the first operation defined on each sort that those build:
    /// lemmas about `len` need `+`, whether or not the conjecture has it.
    pub fn at_hand(&self, statement: &Term) -> Names {
        let mut symbols = self.reached([statement]);
        for data in &self.signature.datatypes {
            let is_own =
                |function| self.operation(function).is_some_and(|s| s.same_head(&data.sort));
            let first = self.functions.iter().find(|(_, function)| is_own(function));
            let is_built = data.constructors.iter().any(|own| symbols.contains(&own.name));
            symbols.extend(first.filter(|_| is_built).map(|(name, _)| name.clone()));
        }
        symbols
    }

    /// Where a symbol stands in the path order; what has no definition is lowest.
    pub fn rank(&self, name: &Name) -> usize {
        self.ranks.get(name).copied().unwrap_or(usize::from(self.is_constructor(name)))
    }

    /// A function outranks those that define it. One with an accumulator outranks its plain
    /// counterpart, and a measure such as `len` outranks the operations that it distributes over.
    fn ranked(&self) -> FxHashMap<Name, usize> {
        let key = |name: &Name, function: &Function| {
            let reached = function.reaches.iter().filter(|other| *other != name);
            let below: Vec<&Function> = reached.filter_map(|n| self.functions.get(n)).collect();
            let is_operation = self.operation(function).is_some();
            let builds = function.has_accumulator() || below.iter().any(|f| f.has_accumulator());
            (builds, below.len(), !is_operation)
        };
        let mut functions: Vec<_> = self.functions.iter().collect();
        functions.sort_by_cached_key(|(name, function)| key(name, function));
        functions.into_iter().zip(2..).map(|((name, _), rank)| (name.clone(), rank)).collect()
    }
}

/// What is to be shown: the conjecture, under the assumptions that have no variables.
pub fn claim(theory: &Theory, conjecture: &Term) -> Term {
    let ground: Vec<Term> = theory.assumptions.iter().filter(|a| a.is_ground()).cloned().collect();
    let claim = implication(&ground, conjecture.clone());
    prenex(&theory.signature, &claim).unwrap_or(claim)
}

/// The theory's rules, each `if` in them made into two rules with complementary conditions.
fn conditional_rules(theory: &Theory) -> Vec<Rule> {
    let (mut rules, mut pending) =
        (Vec::new(), Vec::from_iter(kernel::rules(theory).into_iter().rev()));
    while let Some(rule) = pending.pop() {
        let choice = rule.right.subterms().find(|part| matches!(part.parts(), ("if", [_, _, _])));
        let Some(choice) = choice.filter(|_| rule.conditions.len() < MOST_CONDITIONS) else {
            rules.push(rule);
            continue;
        };
        let test = &choice.arguments()[0];
        for (condition, branch) in [(negation(test.clone()), 2), (test.clone(), 1)] {
            pending.push(Rule {
                right: rule.right.replace_all(choice, &choice.arguments()[branch]),
                conditions: [rule.conditions.as_slice(), &[condition]].concat(),
                ..rule.clone()
            });
        }
    }
    rules
}

pub fn is_connective(term: &Term) -> bool {
    matches!(term.parts(), ("not", [_]) | ("and" | "or" | "->", [_, _]) | ("if", [_, _, _]))
}

pub fn is_logical(term: &Term) -> bool {
    is_connective(term) || matches!(term.parts(), ("=" | "!=", [_, _]) | ("true" | "false", []))
}

fn defines(rule: &Rule, defined: &FxHashSet<Name>) -> bool {
    let is_passive =
        |part: &Term| !defined.contains(part.name()) && (part.is_leaf() || !is_logical(part));
    let repeats = |part: &Term| Substitution::matching(&rule.left, part).is_some();
    let only_shuffles = rule.conditions.is_empty() && rule.right.any(&repeats);
    defined.contains(rule.left.name())
        && !(rule.backward_only || rule.left.is_variable() || is_logical(&rule.left))
        && rule.left.subterms().skip(1).all(is_passive)
        && !only_shuffles
}
