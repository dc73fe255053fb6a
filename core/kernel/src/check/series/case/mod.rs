//! A set of values of the parameters, and how a formula divides it.

mod equations;
mod inequalities;
mod points;

use super::parameters::parameters;
use inequalities::{Inequalities, Linear};
use rippler_algebra::form::coefficients;
use rippler_algebra::{Assumptions, NumberSet, all_of, call, collected, expand, relation};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::cell::OnceCell;
use std::rc::Rc;

/// Each relation, its negation, and whether it allows left − right to be negative, zero, positive.
const RELATIONS: [(&str, &str, [bool; 3]); 6] = [
    ("=", "!=", [false, true, false]),
    ("!=", "=", [true, false, true]),
    ("<", ">=", [true, false, false]),
    (">=", "<", [false, true, true]),
    (">", "<=", [false, false, true]),
    ("<=", ">", [true, true, false]),
];

/// The values of the parameters that meet some facts. Equations are solved as they come, so that
/// `a = 1` is no fact but a value, which [`Case::put`] puts into terms.
///
/// An operation may give cases that hold too many values, but never too few.
#[derive(Clone)]
pub struct Case {
    /// The names of whole numbers. All others are real.
    integers: Vec<Term>,
    /// The names that have been solved for. None of them occurs in a value or in a fact.
    values: Vec<(Term, Term)>,
    facts: Vec<Term>,
    /// Disjunctions that hold, but are looked into only if all else fails.
    clauses: Vec<Term>,
    /// The facts that are linear in whole numbers.
    inequalities: Inequalities,
    /// No facts, but the budget that the algebra spends.
    blank: Assumptions,
    assumptions: Rc<OnceCell<Assumptions>>,
}

impl Case {
    /// Cases that cover all values of the parameters of `term` that meet the `facts`.
    pub fn covering(term: &Term, facts: &[Term], blank: Assumptions) -> Vec<Case> {
        let parameters = parameters(&all_of([term].into_iter().chain(facts).cloned()));
        let whole = parameters.iter().filter(|(_, set)| *set != NumberSet::Reals);
        let naturals = parameters.iter().filter(|(_, set)| *set == NumberSet::Naturals);
        let signs = naturals.map(|(name, _)| relation(">=", name, &Term::integer(0)));
        let everything = Case {
            integers: whole.map(|(name, _)| name.clone()).collect(),
            values: Vec::new(),
            facts: Vec::new(),
            clauses: Vec::new(),
            inequalities: Inequalities::default(),
            blank,
            assumptions: Rc::default(),
        };
        everything.supposing(&all_of(signs.chain(facts.iter().cloned())))
    }

    /// Whether its facts speak only of whole numbers.
    pub fn is_discrete(&self) -> bool {
        parameters(&all_of(self.facts.clone())).iter().all(|(name, _)| self.names_integer(name))
    }

    /// All that is taken to hold.
    pub fn assumed(&self) -> Vec<Term> {
        self.facts
            .iter()
            .cloned()
            .chain(self.clauses.iter().map(|clause| self.put(clause)))
            .collect()
    }

    pub fn values(&self) -> &[(Term, Term)] {
        &self.values
    }

    pub fn put(&self, term: &Term) -> Term {
        self.values
            .iter()
            .fold(term.clone(), |term, (name, value)| term.substitute_free(name, value))
    }

    /// The facts, as the algebra takes them.
    pub fn assumptions(&self) -> &Assumptions {
        self.assumptions.get_or_init(|| {
            let mut assumptions = self.blank.clone();
            self.integers.iter().for_each(|name| assumptions.declare_integer(name));
            self.facts.iter().for_each(|fact| assumptions.assume(fact));
            assumptions
        })
    }

    pub fn spending(&self, budget: &Budget) -> Case {
        Case { blank: self.blank.spending(budget), assumptions: Rc::default(), ..self.clone() }
    }

    /// The case with a meaning for a name that is no parameter.
    pub fn naming(&self, name: &Term, meaning: &Term) -> Case {
        let mut case = self.clone();
        case.values.retain(|(known, _)| known != name);
        case.values.push((name.clone(), self.put(meaning)));
        case
    }

    pub fn names_integer(&self, name: &Term) -> bool {
        self.integers.contains(name)
    }

    /// A name for any whole number, which the notation cannot spell, and the case that knows it.
    pub fn with_new_integer(&self) -> (Term, Case) {
        let name = Term::leaf(format!("j#{}", self.integers.len()));
        let integers = [&self.integers[..], std::slice::from_ref(&name)].concat();
        (name, Case { integers, assumptions: Rc::default(), ..self.clone() })
    }

    /// Cases that cover the part of this one in which the formula holds.
    pub fn supposing(&self, formula: &Term) -> Vec<Case> {
        let within = |cases: Vec<Case>, formula: &Term| -> Vec<Case> {
            cases.iter().flat_map(|case| case.supposing(formula)).collect()
        };
        match formula.parts() {
            ("and", [left, right]) => within(self.supposing(left), right),
            ("or", [left, right]) => {
                [self.supposing(left), within(self.supposing(&negation(left)), right)].concat()
            }
            ("->", [left, right]) => self.supposing(&relation("or", &negation(left), right)),
            ("not", [inner]) if negation(inner) != *formula => self.supposing(&negation(inner)),
            ("=", [_, _]) => self.solving(&self.put(formula)),
            _ => self.with_fact(&self.put(formula)).into_iter().collect(),
        }
    }

    /// As [`Case::supposing`], but never splits. `None` if the formula cannot hold.
    pub fn given(&self, formula: &Term) -> Option<Case> {
        match formula.parts() {
            ("and", [left, right]) => self.given(left)?.given(right),
            ("or", _) => {
                let clauses = [&self.clauses[..], std::slice::from_ref(formula)].concat();
                Some(Case { clauses, ..self.clone() })
            }
            _ => self.with_fact(&self.put(formula)),
        }
    }

    fn with_fact(&self, fact: &Term) -> Option<Case> {
        if let Some(holds) = self.decide(fact) {
            return holds.then(|| self.clone());
        }
        let mut case = Case { assumptions: Rc::default(), ..self.clone() };
        let mut fact = fact.clone();
        if let Some((gap, allowed)) = self.linear_relation(&fact) {
            let possible = self.possible_signs(&gap);
            let [negative, zero, positive] = [0, 1, 2].map(|sign| allowed[sign] && possible[sign]);
            for (sign, is_possible) in [(1, negative), (-1, positive)] {
                if !is_possible {
                    case.inequalities.push(gap.beyond(sign, (!zero).into()));
                }
            }
            // The algebra makes more of n > 0 than of n ≥ 0 and n ≠ 0.
            let sharpest = RELATIONS.iter().find(|row| row.2 == [negative, zero, positive]);
            fact = Term::new(sharpest.map_or(fact.name().as_str(), |row| row.0), fact.arguments());
        }
        case.facts.push(fact);
        Some(case)
    }

    /// Whether the formula holds throughout the case or nowhere in it, if either can be shown.
    pub fn decide(&self, formula: &Term) -> Option<bool> {
        if let Some((gap, allowed)) = self.linear_relation(formula) {
            let possible = self.possible_signs(&gap);
            let may_be = |truth| (0..3).any(|sign| possible[sign] && allowed[sign] == truth);
            return if may_be(true) { (!may_be(false)).then_some(true) } else { Some(false) };
        }
        match formula.parts() {
            ("true" | "false", []) => Some(formula.name() == "true"),
            ("not", [inner]) => self.decide(inner).map(|holds| !holds),
            ("integer", [value]) => match self.linear(value) {
                Some((_, 1)) => Some(true),
                Some((form, below)) if form.constant().is_some() => {
                    form.constant().map(|above| above % below == 0)
                }
                _ => (self.assumptions().is_integer(value) || self.takes_whole_values(value))
                    .then_some(true),
            },
            _ => self.assumptions().decide(formula),
        }
    }

    pub fn is_integer(&self, term: &Term) -> bool {
        self.decide(&call("integer", term)) == Some(true)
    }

    /// Whether it is a polynomial such as n(n + 1)/2. One that is whole at more consecutive whole
    /// numbers than its degree is whole at all of them.
    fn takes_whole_values(&self, term: &Term) -> bool {
        let Some(name) = self.integers.iter().find(|name| term.has_free(name)) else {
            return false;
        };
        let is_whole_at = |at| self.is_integer(&term.substitute_free(name, &Term::integer(at)));
        term.any(&|part| part.name() == "/")
            && coefficients(term, name, &self.blank)
                .is_ok_and(|all| (3..=8).contains(&all.len()) && (0..all.len()).all(is_whole_at))
    }

    /// The term's value, if it is a fixed whole number.
    pub fn constant(&self, term: &Term) -> Option<i64> {
        let (form, below) = self.linear(term)?;
        i64::try_from(form.constant().filter(|above| above % below == 0)? / below).ok()
    }

    fn linear(&self, term: &Term) -> Option<(Linear, i128)> {
        let read = |term: &Term| Linear::read(term, &self.integers);
        let has_sign =
            |part: &Term| part.name() == "^" && part.at(&[0]) == Some(&Term::integer(-1));
        read(term).or_else(|| match term.any(&has_sign) {
            true => read(&expand(term, self.assumptions())),
            false => read(&collected(term, &self.blank)),
        })
    }

    fn linear_relation(&self, formula: &Term) -> Option<(Linear, [bool; 3])> {
        let (name, [left, right]) = formula.parts() else { return None };
        let allowed = RELATIONS.iter().find(|row| row.0 == name)?.2;
        Some((self.linear(&(left - right))?.0, allowed))
    }

    fn possible_signs(&self, gap: &Linear) -> [bool; 3] {
        [
            self.inequalities.may_allow([gap.beyond(-1, 1)]),
            self.inequalities.may_allow([gap.beyond(1, 0), gap.beyond(-1, 0)]),
            self.inequalities.may_allow([gap.beyond(1, 1)]),
        ]
    }

    /// The part of this case in which `name` has the value, which must be one that it can take.
    fn with_value(&self, name: &Term, value: &Term) -> Option<Case> {
        let put = |term: &Term| term.substitute_free(name, value);
        let tidied = |value: &Term| collected(&put(value), &self.blank);
        let values = self.values.iter().map(|(known, value)| match value.has_free(name) {
            true => (known.clone(), tidied(value)),
            false => (known.clone(), value.clone()),
        });
        let bare = Case {
            values: values.chain([(name.clone(), value.clone())]).collect(),
            facts: Vec::new(),
            inequalities: Inequalities::default(),
            assumptions: Rc::default(),
            ..self.clone()
        };
        self.facts.iter().try_fold(bare, |case, fact| case.with_fact(&put(fact)))
    }

    /// The values that a narrower case gives to this one's parameters, apart from those that hold
    /// `index`.
    pub fn values_fixed_in(&self, narrower: &Case, index: &Term) -> Vec<(Term, Term)> {
        let is_ours = |name: &Term| self.names_integer(name) || !narrower.names_integer(name);
        let new = narrower.values[self.values.len()..].iter();
        new.filter(|(name, value)| is_ours(name) && !value.contains(index)).cloned().collect()
    }

    /// This case with some of the values of a narrower one.
    pub fn with_values(&self, values: &[(Term, Term)], narrower: &Case) -> Option<Case> {
        let integers = narrower.integers.clone();
        let wider = Case { integers, assumptions: Rc::default(), ..self.clone() };
        values.iter().try_fold(wider, |case, (name, value)| case.with_value(name, value))
    }

    /// Narrower cases that cover this one: by a clause with only one part left that can hold, or
    /// else by each of the few values of a whole number.
    pub fn refined(&self) -> Option<Vec<Case>> {
        const MOST_VALUES: i128 = 64;
        for (place, clause) in self.clauses.iter().enumerate() {
            let mut parts = disjuncts(&self.put(clause));
            parts.retain(|part| self.decide(part) != Some(false));
            if parts.len() < 2 {
                let mut rest = self.clone();
                rest.clauses.remove(place);
                return Some(parts.iter().flat_map(|part| rest.supposing(part)).collect());
            }
        }
        let (form, count) = self.inequalities.narrowest(&self.integers, MOST_VALUES)?;
        let at = |value| self.solving_for_integer(&(&form - Term::integer(value)));
        Some((0..count).map(at).collect::<Option<Vec<_>>>()?.concat())
    }

    /// The parts of this case in which a whole name is even and odd.
    pub fn by_parity(&self, name: &Term) -> Vec<Case> {
        let (half, case) = self.with_new_integer();
        let value = |rest| Term::integer(2) * &half + Term::integer(rest);
        (0..2).filter_map(|rest| case.with_value(name, &value(rest))).collect()
    }
}

pub fn negation(formula: &Term) -> Term {
    match formula.parts() {
        ("not", [inner]) => inner.clone(),
        ("and", [left, right]) => relation("or", &negation(left), &negation(right)),
        ("or", [left, right]) => relation("and", &negation(left), &negation(right)),
        ("->", [left, right]) => relation("and", left, &negation(right)),
        (name, sides) => match RELATIONS.iter().find(|row| row.0 == name) {
            Some((_, opposite, _)) => Term::new(*opposite, sides),
            None => call("not", formula),
        },
    }
}

fn disjuncts(formula: &Term) -> Vec<Term> {
    match formula.parts() {
        ("or", parts) => parts.iter().flat_map(disjuncts).collect(),
        _ => vec![formula.clone()],
    }
}
