//! Names that nothing defines or declares. Logic lets them mean anything, and so refutes almost
//! any conjecture that has one; but most are slips, and their author is owed the name instead.

use crate::definitions::{Definitions, is_logical};
use rippler_kernel::derivation::proof::Refutation;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::problem::Theory;
use rippler_logic::syntax::{self, nearest};
use rippler_logic::term::{Name, Term};

const MOST_NAMED: usize = 4;

/// Where to look for a name that the problem's own statements have nothing like.
const THEORIES: [&str; 3] = ["list", "tree", "functions"];

/// Other people's names for what the theories define.
const SYNONYMS: [(&str, &str); 14] = [
    ("+", "add plus"),
    ("*", "mul mult times"),
    ("-", "sub minus"),
    ("^", "pow power"),
    ("++", "app append concat"),
    ("<=", "le leq"),
    ("<", "lt less"),
    ("s", "suc succ"),
    ("len", "size"),
    ("member", "elem contains"),
    ("0", "zero"),
    ("nil", "empty null nil"),
    ("true", "true"),
    ("false", "false"),
];

pub struct Slips<'a> {
    pub theory: &'a Theory,
    pub definitions: &'a Definitions,
}

impl Slips<'_> {
    /// What to say of the undefined functions that `conjecture` leads to, if there are any.
    pub fn undefined(&self, conjecture: &Term) -> Option<Prose> {
        let reached = self.definitions.reached([conjecture]);
        let operators = self.theory.signature.operators().filter(|f| reached.contains(&f.name));
        let calls = operators.map(|f| Term::new(f.name.clone(), f.arguments.clone()));
        // What stands in a pattern is meant as a constructor.
        let patterns = || self.theory.rules.iter().flat_map(|rule| rule.left.subterms().skip(1));
        let calls = calls.filter(|call| !call.is_leaf() && self.is_undefined(call));
        self.account(calls.filter(|call| !patterns().any(|part| part.same_head(call))).collect())
    }

    /// Why `refutation` may only show a slip, if it does.
    pub fn behind(&self, conjecture: &Term, refutation: &Refutation) -> Option<Prose> {
        let supposed = || refutation.interpretation.iter().map(|(call, _)| call);
        if supposed().any(|call| self.is_undefined(call)) {
            let constants = supposed().filter(|call| self.is_undefined(call)).cloned();
            return self.undefined(conjecture).or_else(|| self.account(constants.collect()));
        }
        let misspelt = refutation.values.iter().find_map(|(name, _)| {
            let leaf = Term::leaf(name.clone());
            // Short names are meant as variables, and so is a capital that spells no constant.
            let is_doubtful = name.len() > 2 && (leaf.is_variable() || self.is_undefined(&leaf));
            Some((name, meant(&leaf, self.definitions).filter(|_| is_doubtful)?))
        });
        if let Some((name, meant)) = misspelt {
            let reading = prose!["Nothing defines ", name, ", so it stands for any value."];
            return Some(prose![reading, " Did you mean ", Term::leaf(meant), "?"]);
        }
        let functions = supposed().filter_map(|call| self.definitions.function(call));
        functions.flat_map(|function| &function.rules).find_map(|rule| {
            let stray = rule.left.subterms().skip(1).find(|part| self.is_undefined(part))?;
            Some(prose![
                prose!["Nothing declares ", stray.name(), " in the rule ", &rule.name, ". "],
                "A variable needs a capital, and a constructor needs a `data` line."
            ])
        })
    }

    fn is_undefined(&self, call: &Term) -> bool {
        let speaks_of = |formula: &Term| formula.any(&|part| part.same_head(call));
        self.theory.undeclared.contains(call.name())
            && !is_logical(call)
            && !self.theory.assumptions.iter().any(speaks_of)
            && self.definitions.function(call).is_none()
            && !self.definitions.others.iter().any(|rule| speaks_of(&rule.left))
    }

    fn account(&self, mut calls: Vec<Term>) -> Option<Prose> {
        calls.dedup_by(|a, b| a.name() == b.name());
        calls.truncate(MOST_NAMED);
        calls.first()?;
        let names = Prose::joined(calls.iter().map(Term::name), " or ");
        let advice = did_you_mean(&calls, self.definitions).or_else(|| {
            let mut unused =
                THEORIES.iter().filter(|name| !self.theory.uses.contains(&(**name).into()));
            unused.find_map(|name| {
                let theory = syntax::theory(&format!("use {name}")).ok()?;
                let question = did_you_mean(&calls, &Definitions::new(&theory))?;
                Some(prose![question, format!(" Add `use {name}`.")])
            })
        });
        let otherwise = "Give rules; or, if any meaning will do, declare it with `op`.";
        Some(prose!["No rule defines ", names, ". ", advice.unwrap_or(otherwise.into())])
    }
}

fn did_you_mean(calls: &[Term], definitions: &Definitions) -> Option<Prose> {
    let names: Vec<Name> = calls.iter().filter_map(|call| meant(call, definitions)).collect();
    (!names.is_empty()).then(|| prose!["Did you mean ", Prose::joined(&names, " and "), "?"])
}

/// The known name, with as many arguments, that the top of `call` is probably a slip for.
fn meant(call: &Term, definitions: &Definitions) -> Option<Name> {
    let word = call.name().to_lowercase();
    let operators = definitions.signature.operators();
    let operators = operators.filter(|known| known.arguments.len() == call.arguments().len());
    let known = operators.map(|known| known.name.as_str()).filter(|name| {
        definitions.is_constructor(name) || definitions.functions.contains_key(*name)
    });
    let truths = ["true", "false"].into_iter().filter(|_| call.is_leaf());
    let known: Vec<&str> = known.chain(truths).collect();
    if call.is_variable() {
        return known.into_iter().find(|name| *name == word).map(Name::new);
    }
    let is_synonym = |name: &&str| {
        let mut entries = SYNONYMS.iter().filter(|(known, _)| known == name);
        entries.any(|(_, words)| words.split(' ').any(|synonym| synonym == word))
    };
    let abbreviates = |name: &&str| {
        name.len().min(word.len()) > 2 && (word.starts_with(name) || name.starts_with(&word))
    };
    (known.iter().copied().find(is_synonym))
        .or_else(|| nearest(&word, &known))
        .or_else(|| known.iter().copied().find(abbreviates).filter(|_| !call.is_leaf()))
        .map(Name::new)
}
