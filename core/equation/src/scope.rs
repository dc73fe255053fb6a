//! What the search knows at one line of a solution.

use rippler_algebra::{
    Assumptions, NoValue, Point, domain, expand, is_zero, multiplicands, power, product_of,
    relation, simplify, sum_of, summands,
};
use rippler_kernel::check::equation::Line;
use rippler_kernel::derivation::equation::{Guard, Origin, conjuncts, negation, parameters, truth};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

#[derive(Clone)]
pub struct Scope {
    pub unknown: Term,
    /// The assumptions and all the guards.
    pub known: Assumptions,
    /// The assumptions and those guards that are free of the unknown.
    pub constant: Assumptions,
    pub guards: Vec<Guard>,
    pub integers: Vec<Term>,
    /// No new unknown or integer may have one of these names.
    taken: Vec<Term>,
}

/// A summand: a coefficient that is free of the unknown, times the rest.
#[derive(Clone, Debug)]
pub struct Summand {
    pub coefficient: Term,
    pub varying: Term,
}

impl Scope {
    /// Where nothing is known but the assumptions, which say nothing of the unknown.
    pub fn new(unknown: &Term, assumptions: &Assumptions) -> Scope {
        let assumed = assumptions.facts().iter().flat_map(parameters);
        Scope {
            unknown: unknown.clone(),
            known: assumptions.clone(),
            constant: assumptions.clone(),
            guards: Vec::new(),
            integers: Vec::new(),
            taken: assumed.chain([unknown.clone()]).collect(),
        }
    }

    /// For an equation in another unknown, which is solved on the way.
    pub fn for_unknown(&self, unknown: &Term) -> Scope {
        let mut inner = Scope::new(unknown, &self.constant);
        inner.taken.extend(self.taken.iter().cloned());
        inner
    }

    /// The same, with the algebra's work charged to this budget.
    pub fn spending(&self, budget: &Budget) -> Scope {
        let (known, constant) = (self.known.spending(budget), self.constant.spending(budget));
        Scope { known, constant, ..self.clone() }
    }

    /// For asking about terms without names, by exact or ball arithmetic.
    pub fn constants(&self) -> Point {
        Point::charged_as(&self.constant)
    }

    /// An equation in this scope, as the kernel wants it.
    pub fn line<'a>(&'a self, equation: &'a Term) -> Line<'a> {
        let guards = self.guards.iter().map(|guard| guard.formula.clone()).collect();
        Line { equation, unknown: &self.unknown, assumptions: &self.constant, guards }
    }

    /// The scope of the first line.
    pub fn entering(mut self, equation: &Term, restrictions: &[Term]) -> Scope {
        self.taken.extend(restrictions.iter().chain([equation]).flat_map(parameters));
        let defined = |formula: &Term| {
            domain_of_sides(formula).into_iter().map(|needed| (needed, Origin::Domain))
        };
        let assumed = restrictions.iter().flat_map(conjuncts);
        let assumed = assumed.flat_map(|fact| defined(&fact).chain([(fact, Origin::Assumption)]));
        for (formula, origin) in defined(equation).chain(assumed) {
            if self.decide(&formula) != Some(true) {
                self.guard(formula, origin);
            }
        }
        self
    }

    pub fn guard(&mut self, formula: Term, origin: Origin) {
        self.known.assume(&formula);
        if !self.varies(&formula) {
            self.constant.assume(&formula);
        }
        self.guards.push(Guard { formula, origin });
    }

    pub fn with_integers(&self, integers: &[Term]) -> Scope {
        let mut scope = self.clone();
        for integer in integers {
            scope.known.declare_integer(integer);
            scope.constant.declare_integer(integer);
            scope.integers.push(integer.clone());
            scope.taken.push(integer.clone());
        }
        scope
    }

    pub fn is_fresh(&self, name: &Term) -> bool {
        parameters(name) == [name.clone()] && !self.taken.contains(name)
    }

    /// The first of these names that is not in use, numbered if all are.
    pub fn fresh(&self, preferred: &[&str]) -> Term {
        let numbered = (1..).map(|number| Term::leaf(format!("{}{number}", preferred[0])));
        let mut names = preferred.iter().map(|&name| Term::leaf(name)).chain(numbered);
        names.find(|name| self.is_fresh(name)).expect("the names have no end")
    }

    pub fn varies(&self, term: &Term) -> bool {
        term.contains(&self.unknown)
    }

    pub fn decide(&self, formula: &Term) -> Option<bool> {
        let parity =
            |number: &Term| number.as_rational().map(|n| (n.is_integer(), n.numer().bit(0)));
        match formula.parts() {
            ("even", [number]) => Some(parity(number)? == (true, false)),
            ("odd", [number]) => Some(parity(number)? == (true, true)),
            ("fractional", [number]) => Some(self.constants().integer(number).ok()?.is_none()),
            _ => truth(&condition(formula, &self.known)),
        }
    }

    /// The term multiplied out, with like summands joined and without those known to vanish.
    pub fn summands(&self, term: &Term) -> Vec<Summand> {
        let mut like: Vec<(Term, Vec<Term>)> = Vec::new();
        for summand in summands(&expand(term, &self.known)) {
            let (varying, constant): (Vec<_>, Vec<_>) =
                multiplicands(&summand).into_iter().partition(|factor| self.varies(factor));
            let (varying, coefficient) = (product_of(varying), product_of(constant));
            match like.iter_mut().find(|(own, _)| *own == varying) {
                Some((_, coefficients)) => coefficients.push(coefficient),
                None => like.push((varying, vec![coefficient])),
            }
        }
        let joined = like.into_iter().map(|(varying, coefficients)| Summand {
            coefficient: simplify(&sum_of(coefficients), &self.known),
            varying,
        });
        joined.filter(|summand| !self.vanishes(&summand.coefficient)).collect()
    }

    /// Whether a guard says that something free of the unknown is zero.
    pub fn is_degenerate(&self) -> bool {
        self.constant.facts().iter().any(|fact| fact.name() == "=")
    }

    fn vanishes(&self, constant: &Term) -> bool {
        constant.name() == "0"
            || (self.is_degenerate()
                && self.decide(&relation("=", constant, &Term::integer(0))) == Some(true))
    }

    /// Whether it is zero wherever the guards hold.
    pub fn is_zero(&self, term: &Term) -> bool {
        is_zero(term, &self.known) || (self.is_degenerate() && self.summands(term).is_empty())
    }
}

/// Where both sides of a relation are defined.
pub fn domain_of_sides(formula: &Term) -> Vec<Term> {
    let is_compound = matches!(formula.name().as_str(), "and" | "or" | "not" | "->");
    if is_compound { Vec::new() } else { formula.arguments().iter().flat_map(domain).collect() }
}

/// `true` or `false` for a formula without names, unless it is too near an edge to tell.
fn decided(formula: &Term, known: &Assumptions) -> Option<Term> {
    if truth(formula).is_some() {
        return Some(formula.clone());
    }
    let holds =
        match parameters(formula).is_empty().then(|| Point::charged_as(known).holds(formula))? {
            Err(NoValue::Undefined) => false,
            outcome => outcome.ok()?,
        };
    Some(Term::leaf(holds.to_string()))
}

/// A condition in its simplest form: `true` or `false` if it can be decided.
pub fn condition(formula: &Term, known: &Assumptions) -> Term {
    if known.facts().contains(formula) {
        return Term::leaf("true");
    }
    if let Some(truth) = decided(formula, known) {
        return truth;
    }
    let mut simplest = simplify(formula, known);
    if truth(&simplest).is_none()
        && let Some(squared) = squared(formula, known).map(|squared| simplify(&squared, known))
        && !has_radical(&squared)
    {
        simplest = squared;
    }
    let is_plain = || formula.arguments().iter().all(|side| simplify(side, known) == *side);
    if formula.same_head(&simplest)
        && formula.size() == simplest.size()
        && formula.contains(&Term::leaf("pi"))
        && is_plain()
    {
        // |a| ≤ π/2 reads better than 2|a| ≤ π.
        simplest = formula.clone();
    }
    if let Some(truth) = decided(&simplest, known) {
        truth
    } else if known.facts().contains(&simplest) {
        Term::leaf("true")
    } else if known.facts().contains(&negation(&simplest)) {
        Term::leaf("false")
    } else {
        strictest(simplest, known)
    }
}

/// `h < 0` for `h <= 0`, where `h` is known not to be zero.
fn strictest(formula: Term, known: &Assumptions) -> Term {
    let ("<=" | ">=", sides) = formula.parts() else { return formula };
    let is_strict = known.facts().contains(&Term::new("!=", sides));
    if is_strict { Term::new(&formula.name()[..1], sides) } else { formula }
}

/// An inequality with a square root in it, between the squares of its sides, if neither is negative.
fn squared(formula: &Term, known: &Assumptions) -> Option<Term> {
    let ("<" | "<=" | ">" | ">=", sides) = formula.parts() else { return None };
    let applies = has_radical(formula) && sides.iter().all(|side| known.is_nonnegative(side));
    applies.then(|| formula.map_arguments(|side| power(side, &Term::integer(2))))
}

fn has_radical(term: &Term) -> bool {
    term.subterms().any(|part| match part.parts() {
        ("sqrt", [radicand]) => !radicand.is_numeral(),
        ("^", [_, exponent]) => exponent.name() == "/",
        _ => false,
    })
}
