//! A conjecture as one about numbers.

use super::Facts;
use crate::derivation::proof::{implication, negation, sequent};
use rippler_algebra::{NumberSet, relation};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, PRODUCT, Role, Rule, SUM, Symbol, Term};

const LARGEST_CONJECTURE: usize = 2_000;
/// What `use nat` defines, and the algebra has under other names.
const RESPELLED: [&str; 8] = ["0", "s", "fac", "double", "even", "odd", "min", "max"];

pub struct Numbers {
    /// The conjecture under its assumptions, in the algebra's terms.
    pub meaning: Term,
    /// What is proved. It is the meaning, or implies it.
    pub claim: Term,
    /// The names that stand for any number.
    pub names: Vec<(Term, NumberSet)>,
    /// The rules of the problem's own functions, on the patterns `3`, `N` and `N + 3`.
    pub rules: Vec<Rule>,
    /// The functions that the problem defines or declares, whatever the algebra means by their names.
    pub(super) own: Vec<Name>,
    /// Whether every name and every function's value is a natural number.
    pub(super) is_natural: bool,
}

fn has_naturals(theory: &Theory) -> bool {
    theory.uses.iter().any(|name| name == "nat")
}

/// Whether `formula` speaks of something that only this reading gives a meaning.
pub fn needs_numbers(theory: &Theory, formula: &Term) -> bool {
    formula.any(&|part| {
        let is_known =
            matches!(part.parts(), (SUM | PRODUCT, [_, _, _, _]) | ("/" | "divides", [_, _]));
        is_known && !is_own(theory, part)
    })
}

/// Whether to read `conjecture` so: it has a sum, a product, a division or a divisor, or compares
/// powers or factorials, or has arithmetic that no theory defines.
pub fn is_about_numbers(theory: &Theory, conjecture: &Term) -> bool {
    let is_arithmetic = |part: &Term| part.role() == Some(Role::Arithmetic);
    let mut rules = theory.rules.iter().filter(|rule| rule.theory.is_none());
    if has_naturals(theory) {
        let grows = |part: &Term| matches!(part.parts(), ("^", [_, _]) | ("fac", [_]));
        let compares = |part: &Term| {
            matches!(part.name().as_str(), "<" | "<=" | ">" | ">=") && part.any(&grows)
        };
        return (needs_numbers(theory, conjecture) || conjecture.any(&compares))
            && !rules.any(|rule| is_arithmetic(&rule.left) && rule.left.name() != "/");
    }
    let is_algebra = |part: &Term| is_arithmetic(part) || part.role() == Some(Role::Function);
    theory.signature.datatypes.is_empty()
        && theory.signature.opaque_sorts.is_empty()
        && !conjecture.any(&|part| is_arithmetic(part) && is_own(theory, part))
        && !rules.any(|rule| is_arithmetic(&rule.left))
        && (needs_numbers(theory, conjecture)
            || conjecture.any(&is_algebra) && theory.assumptions.iter().all(Term::is_ground))
}

fn is_own(theory: &Theory, call: &Term) -> bool {
    let is_built_in =
        matches!(call.parts(), ("+" | "-" | "*" | "^" | "<" | "<=" | ">" | ">=", [_, _]))
            || RESPELLED.contains(&call.name().as_str());
    let is_declared =
        theory.signature.operator(call).is_some() && !theory.undeclared.contains(call.name());
    !(is_built_in && has_naturals(theory))
        && (theory.rules.iter().any(|rule| rule.left.same_head(call))
            || is_declared && !call.is_leaf())
}

pub(super) fn is_formula(term: &Term) -> bool {
    matches!(term.role(), Some(Role::Logic | Role::Relation)) && term.name() != "if"
}

/// The least number that a pattern takes, and the variable for the rest unless it takes no other.
pub(super) fn pattern(term: &Term) -> Option<(i64, Option<&Term>)> {
    let numeral = |term: &Term| term.name().parse::<u16>().ok().map(i64::from);
    match term.parts() {
        _ if term.is_variable() => Some((0, Some(term))),
        ("+", [variable, least]) if variable.is_variable() => {
            Some((numeral(least)?, Some(variable)))
        }
        _ => Some((numeral(term)?, None)),
    }
}

impl Numbers {
    /// The error says why the conjecture has no such reading.
    pub fn read(theory: &Theory, conjecture: &Term) -> Result<Numbers, String> {
        if let Some(general) = theory.assumptions.iter().find(|assumption| !assumption.is_ground())
        {
            return Err(format!(
                "About numbers, the prover takes no assumption with variables, such as {general}."
            ));
        }
        let written = implication(&theory.assumptions, conjecture.clone());
        let mut reader = Reader { theory, own: Vec::new(), rules: Vec::new() };
        let meaning = reader.formula(&written)?;
        if meaning.size() > LARGEST_CONJECTURE {
            return Err(format!(
                "About numbers, the prover takes at most {LARGEST_CONJECTURE} symbols."
            ));
        }
        let Reader { own, rules, .. } = reader;
        let meaning = flattened(&with_constants(meaning, &own, has_naturals(theory)));
        let is_fraction = |part: &Term| {
            matches!(part.parts(), ("/", [_, _]) | ("-", [_]))
                || part.role() == Some(Role::Function) && !own.contains(part.name())
        };
        let is_natural =
            has_naturals(theory) && !rules.iter().any(|rule| rule.right.any(&is_fraction));
        let names = names(&meaning, &own, has_naturals(theory));
        let mut numbers =
            Numbers { claim: meaning.clone(), meaning, names, rules, own, is_natural };
        numbers.claim = numbers.settled_claim();
        Ok(numbers)
    }

    /// Among the natural numbers, subtraction stops at zero. Where it never does, it is the
    /// algebra's. Nor does it matter in what is to be divided, since everything divides zero.
    fn settled_claim(&self) -> Term {
        let budget = &Budget::new(2_000_000);
        let (premises, conclusion) = sequent(&self.meaning);
        let mut facts = Facts::new(self, Vec::new(), budget);
        for premise in &premises {
            facts = facts.assuming([facts.settled(premise)]);
        }
        let conclusion = match conclusion.parts() {
            ("divides", [divisor, multiple]) => match multiple.parts() {
                ("if", [_, difference, zero]) if zero.name() == "0" => {
                    relation("divides", divisor, difference)
                }
                _ => conclusion.clone(),
            },
            _ => conclusion.clone(),
        };
        implication(&facts.premises, facts.settled(&conclusion))
    }
}

struct Reader<'a> {
    theory: &'a Theory,
    own: Vec<Name>,
    rules: Vec<Rule>,
}

impl Reader<'_> {
    fn formula(&mut self, term: &Term) -> Result<Term, String> {
        let two = Term::integer(2);
        let parts: Result<Vec<Term>, String> = match term.parts() {
            ("true" | "false", []) | ("not", [_]) | ("and" | "or" | "->", [_, _]) => {
                term.arguments().iter().map(|part| self.formula(part)).collect()
            }
            ("even", [n]) if has_naturals(self.theory) => {
                return Ok(relation("divides", &two, &self.number(n)?));
            }
            ("odd", [n]) if has_naturals(self.theory) => {
                return Ok(relation("divides", &two, &(self.number(n)? + Term::integer(1))));
            }
            (_, sides) if term.role() == Some(Role::Relation) && !is_own(self.theory, term) => {
                sides.iter().map(|side| self.number(side)).collect()
            }
            _ => Err(beyond(term)),
        };
        Ok(term.with_arguments(parts?))
    }

    fn number(&mut self, term: &Term) -> Result<Term, String> {
        let is_nat = has_naturals(self.theory);
        if let ("if", [test, then, otherwise]) = term.parts() {
            return Ok(term.with_arguments([
                self.formula(test)?,
                self.number(then)?,
                self.number(otherwise)?,
            ]));
        }
        let parts: Vec<Term> =
            term.arguments().iter().map(|it| self.number(it)).collect::<Result<_, _>>()?;
        let choice = |test, a: &Term, b: &Term| Term::new("if", [test, a.clone(), b.clone()]);
        Ok(match (term.name().as_str(), &parts[..]) {
            _ if is_own(self.theory, term) => {
                self.adopt(term)?;
                term.with_arguments(parts)
            }
            ("s", [below]) if is_nat => successor(below, term.arguments()[0].name() == "s"),
            ("fac", [_]) if is_nat => Term::new("!", parts),
            ("double", [half]) if is_nat => Term::integer(2) * half,
            ("-", [a, b]) if is_nat => choice(relation(">=", a, b), &(a - b), &Term::integer(0)),
            ("min", [a, b]) => choice(relation("<=", a, b), a, b),
            ("max", [a, b]) => choice(relation("<=", a, b), b, a),
            (SUM | PRODUCT, _) if term.binding().is_some() => term.with_arguments(parts),
            _ if matches!(term.role(), Some(Role::Arithmetic | Role::Function)) => {
                term.with_arguments(parts)
            }
            (name, [])
                if !is_formula(term)
                    && (name == "0" || !self.theory.signature.is_constructor(name)) =>
            {
                term.clone()
            }
            (name, _)
                if Symbol::of(term).is_none()
                    && self.theory.undeclared.iter().any(|it| it == name) =>
            {
                return Err(format!(
                    "No rule defines {name}. Give rules; or, if any meaning will do, declare it with `op`."
                ));
            }
            _ => return Err(beyond(term)),
        })
    }

    /// Takes in the rules of the function that `call` is of.
    fn adopt(&mut self, call: &Term) -> Result<(), String> {
        if self.own.contains(call.name()) {
            return Ok(());
        }
        self.own.push(call.name().clone());
        let theory = self.theory;
        let operator = theory.signature.operator(call).ok_or_else(|| beyond(call))?;
        let mut sorts = operator.arguments.iter().chain([&operator.result]);
        let is_numeric = sorts.all(|sort| matches!(sort.name().as_str(), "nat" | "term"));
        if !is_numeric || theory.signature.is_constructor(call.name()) {
            return Err(beyond(call));
        }
        for rule in theory.rules.iter().filter(|rule| rule.left.name() == call.name()) {
            let patterns = rule.left.arguments().iter().map(|pattern| self.number(pattern));
            let left = rule.left.with_arguments(patterns.collect::<Result<Vec<_>, _>>()?);
            let conditions = rule.conditions.iter().map(|condition| self.formula(condition));
            let conditions = conditions.collect::<Result<_, _>>()?;
            let rule = Rule { left, conditions, right: self.number(&rule.right)?, ..rule.clone() };
            self.admit(rule)?;
        }
        Ok(())
    }

    fn admit(&mut self, rule: Rule) -> Result<(), String> {
        let (name, left) = (&rule.name, &rule.left);
        let is_linear =
            left.subterms().filter(|it| it.is_variable()).count() == left.variables().len();
        let is_loose = |part: &Term| {
            part.is_name()
                && part.is_ground()
                && !is_constant(part)
                && !self.own.contains(part.name())
                && rule.right.has_free(part)
        };
        if !is_linear
            || left.arguments().iter().any(|it| pattern(it).is_none())
            || rule.right.any(&is_loose)
        {
            return Err(format!(
                "The rule {name} is no case of a function of numbers, such as f(0) or f(N + 1)."
            ));
        }
        let may_meet = |(a, b): (&Term, &Term)| match (pattern(a), pattern(b)) {
            (Some((a, rest)), Some((b, more))) => {
                a == b || (a < b && rest.is_some()) || (b < a && more.is_some())
            }
            _ => true,
        };
        let denies = |a: &Rule, b: &Rule| {
            a.conditions.iter().any(|it| b.conditions.contains(&negation(it.clone())))
        };
        let overlaps = |other: &&Rule| {
            other.left.same_head(left)
                && other.left.arguments().iter().zip(left.arguments()).all(may_meet)
                && !(other.left == *left && (denies(other, &rule) || denies(&rule, other)))
        };
        if let Some(other) = self.rules.iter().find(overlaps) {
            return Err(format!("The rules {} and {name} overlap, and may disagree.", other.name));
        }
        self.rules.push(rule);
        Ok(())
    }
}

fn beyond(term: &Term) -> String {
    let name = term.name();
    format!(
        "Beside sums, products and division the prover takes only numbers and their functions, and not `{name}`."
    )
}

/// `s(s(n))` is `n + 2`.
fn successor(below: &Term, is_counting: bool) -> Term {
    let next =
        |numeral: &Term| numeral.name().parse::<u32>().ok().map(|value| Term::integer(value + 1));
    let further = match below.parts() {
        ("+", [rest, count]) if is_counting => next(count).map(|count| rest + count),
        _ => next(below),
    };
    further.unwrap_or_else(|| below + Term::integer(1))
}

fn is_constant(leaf: &Term) -> bool {
    matches!(leaf.name().as_str(), "pi" | "e" | "imaginary" | "true" | "false")
}

/// With small letters for the variables, and with each index named apart from all else.
fn with_constants(mut formula: Term, own: &[Name], is_nat: bool) -> Term {
    let is_renamed = |it: &&Term| {
        it.is_variable() || is_nat && it.is_name() && is_constant(it) && !is_formula(it)
    };
    let leaves: Vec<Term> = formula.subterms().filter(is_renamed).cloned().collect();
    let reserved = own.iter().map(Name::as_str).chain(["e", "pi", "imaginary", "true", "false"]);
    let reserved = Term::new("", Vec::from_iter(reserved.map(Term::leaf)));
    for old in leaves {
        let stem = Term::leaf(old.name().trim_start_matches('?').to_lowercase());
        let stem = if stem.is_name() && stem.is_ground() { stem.name() } else { "x" };
        formula = formula.replace_all(&old, &Term::fresh(stem, &[&formula, &reserved]));
    }
    formula.with_indices_apart_from(&formula)
}

/// With one premise for each conjunct.
fn flattened(formula: &Term) -> Term {
    let (mut premises, conclusion) = sequent(formula);
    while let Some(place) = premises.iter().position(|premise| premise.name() == "and") {
        let halves = premises[place].arguments().to_vec();
        premises.splice(place..=place, halves);
    }
    implication(&premises, conclusion.clone())
}

/// The letters `i` to `n` are natural, and so is a name that counts terms or factors. What is
/// divided is whole, and anything else is real.
fn names(formula: &Term, own: &[Name], is_nat: bool) -> Vec<(Term, NumberSet)> {
    let mut names: Vec<(Term, NumberSet)> = Vec::new();
    for name in formula.subterms().filter(|part| part.is_name() && formula.has_free(part)) {
        if is_constant(name) || own.contains(name.name()) || names.iter().any(|(it, _)| it == name)
        {
            continue;
        }
        let counts = |part: &Term| match part.parts() {
            (SUM | PRODUCT, [_, _, counts @ ..])
            | ("binom", [_, counts @ ..])
            | ("!" | "fib" | "harmonic", counts) => counts.iter().any(|count| count.has_free(name)),
            _ => false,
        };
        let divides = |part: &Term| part.name() == "divides" && part.has_free(name);
        let set = match name.name().as_str() {
            "i" | "j" | "k" | "l" | "m" | "n" => NumberSet::Naturals,
            _ if is_nat || formula.any(&counts) => NumberSet::Naturals,
            _ if formula.any(&divides) => NumberSet::Integers,
            _ => NumberSet::Reals,
        };
        names.push((name.clone(), set));
    }
    names
}
