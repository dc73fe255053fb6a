//! Finds the functions that are arithmetic under other names.
//!
//! If a function's rules cover every call, recurse on smaller numbers, and are all true of some
//! expression, then by induction the function is that expression.

use super::{Arithmetic, Meaning, Translation, Values, shows};
use crate::check::proof::{covers_all, infer};
use crate::derivation::proof::equation;
use rippler_algebra::{product_of, sum_of};
use rippler_logic::budget::Budget;
use rippler_logic::syntax;
use rippler_logic::term::{Operator, Rule, Substitution, Term, VariableSorts};

const LETTERS: [&str; 4] = ["X", "Y", "Z", "W"];
const WORK: u64 = 3_000_000;
const WORK_FOR_A_RULE: u64 = 40_000;
const MOST_REWRITES: usize = 300;

/// By the number of arguments. Sums and products are found from their values.
const OPERATIONS: [&[&str]; 2] = [
    &["X!", "quotient(X, 2)", "if(X > 0, X - 1, 0)"],
    &["X^Y", "if(X > Y, X - Y, 0)", "if(X < Y, X, Y)", "if(X < Y, Y, X)"],
];
const RELATIONS: [&[&str]; 2] = [
    &["remainder(X, 2) = 0", "remainder(X, 2) = 1"],
    &["X < Y", "X <= Y", "X > Y", "X >= Y", "X = Y"],
];
const CHOICES: [&str; 2] = ["if(X = 0, Y, Z)", "if(X = 0, Z, Y)"];

impl Arithmetic {
    pub(super) fn recognize(&self, rules: &[Rule]) -> Vec<Meaning> {
        let (mut meanings, budget) = (Vec::<Meaning>::new(), &Budget::new(WORK));
        let mut waiting: Vec<(&Operator, Vec<&Rule>)> = Vec::new();
        for operator in self.signature.operators().filter(|it| self.is_about_numbers(it)) {
            let is_own = |rule: &&Rule| self.signature.operator(&rule.left) == Some(operator);
            let own: Vec<&Rule> =
                rules.iter().filter(is_own).filter(|it| it.conditions.is_empty()).collect();
            let rows: Vec<Vec<Term>> = own.iter().map(|it| it.left.arguments().to_vec()).collect();
            if budget.spend(rules.len()).is_ok()
                && covers_all(&self.signature, &operator.arguments, &rows)
            {
                waiting.push((operator, own));
            }
        }
        // A function is examined after those that it calls.
        while let Some(next) = waiting.iter().position(|(operator, own)| {
            let mut others = waiting.iter().filter(|(other, _)| other != operator);
            !others
                .any(|(other, _)| own.iter().any(|it| it.right.any(&|it| *it.name() == other.name)))
        }) {
            let (operator, own) = waiting.remove(next);
            let variables = LETTERS[..operator.arguments.len()].iter().copied().map(Term::leaf);
            let general = Term::new(operator.name.clone(), Vec::from_iter(variables));
            for value in self.candidates(operator, &general, rules) {
                meanings.push((general.clone(), value));
                if self.defines(&own, &meanings, budget) == Some(true) {
                    break;
                }
                meanings.pop();
            }
        }
        meanings
    }

    fn is_about_numbers(&self, operator: &Operator) -> bool {
        let is_counted = |sort| matches!(self.values(sort), Values::Naturals | Values::Bits);
        (1..=LETTERS.len()).contains(&operator.arguments.len())
            && !self.signature.is_constructor(&operator.name)
            && operator.arguments.iter().all(is_counted)
            && (is_counted(&operator.result) || operator.result.name() == "formula")
    }

    fn candidates(&self, operator: &Operator, general: &Term, rules: &[Rule]) -> Vec<Term> {
        let read = |text: &&str| syntax::term(text).expect("the candidates are well formed");
        let listed = |table: [&[&str]; 2]| -> Vec<Term> {
            table
                .get(operator.arguments.len() - 1)
                .copied()
                .unwrap_or_default()
                .iter()
                .map(read)
                .collect()
        };
        let arguments: Vec<Values> = operator.arguments.iter().map(|it| self.values(it)).collect();
        match (&arguments[..], self.values(&operator.result)) {
            ([Values::Bits, _, _], Values::Naturals | Values::Bits) => {
                CHOICES.iter().map(read).collect()
            }
            _ if arguments.contains(&Values::Bits) => Vec::new(),
            (_, Values::Naturals) => self
                .multilinear(operator, general, rules)
                .into_iter()
                .chain(listed(OPERATIONS))
                .collect(),
            (_, Values::Bits) => {
                let bits = |test: Term| {
                    [0, 1].map(|bit| {
                        Term::new("if", [test.clone(), Term::integer(bit), Term::integer(1 - bit)])
                    })
                };
                listed(RELATIONS).into_iter().flat_map(bits).collect()
            }
            _ => listed(RELATIONS),
        }
    }

    /// The polynomial, linear in each argument, that has the function's values at zeros and ones.
    fn multilinear(&self, operator: &Operator, general: &Term, rules: &[Rule]) -> Option<Term> {
        let has = |subset: usize, argument: usize| subset >> argument & 1 == 1;
        let mut coefficients: Vec<i64> = Vec::new();
        for subset in 0..1 << operator.arguments.len() {
            let number = |(argument, sort)| {
                let mut both = self.signature.constructors(sort)?;
                both.sort_by_key(|constructor| constructor.arguments.len());
                let zero = Term::leaf(both[0].name.clone());
                Some(if has(subset, argument) {
                    Term::new(both[1].name.clone(), [zero])
                } else {
                    zero
                })
            };
            let arguments: Option<Vec<Term>> =
                operator.arguments.iter().enumerate().map(number).collect();
            let value =
                evaluated(&general.with_arguments(arguments?), rules, &mut { MOST_REWRITES })?;
            let within = coefficients.iter().enumerate().filter(|(part, _)| part & !subset == 0);
            coefficients.push(value.size() as i64 - 1 - within.map(|(_, own)| own).sum::<i64>());
        }
        let terms = coefficients.into_iter().enumerate().filter(|(_, times)| *times != 0);
        Some(sum_of(terms.map(|(subset, times)| {
            let factors = general.arguments().iter().enumerate().filter(|(n, _)| has(subset, *n));
            let times = (times != 1).then(|| Term::integer(times));
            product_of(times.into_iter().chain(factors.map(|(_, factor)| factor.clone())))
        })))
    }

    /// Whether `rules` define the last of the `meanings`.
    fn defines(&self, rules: &[&Rule], meanings: &[Meaning], budget: &Budget) -> Option<bool> {
        let holds = |formula: &Term| shows(formula, &budget.share(WORK_FOR_A_RULE));
        // For each recursive call, its measures beside those of the rule's left side.
        let mut calls: Vec<Vec<[Term; 2]>> = Vec::new();
        for rule in rules {
            let says = equation(rule.left.clone(), rule.right.clone());
            budget.spend(20 * says.size()).ok()?;
            let (_, fixed) = &infer(&self.signature, &VariableSorts::new(), &says)?;
            let translation = Translation { arithmetic: self, meanings, fixed };
            holds(&translation.term(&says)?).then_some(())?;
            let measures = |call: &Term| {
                let each: Vec<Term> = call
                    .arguments()
                    .iter()
                    .map(|it| translation.term(it))
                    .collect::<Option<_>>()?;
                Some([each.as_slice(), &[sum_of(each.clone())]].concat())
            };
            for call in rule.right.subterms().filter(|part| part.same_head(&rule.left)) {
                calls.push(
                    measures(call)?
                        .into_iter()
                        .zip(measures(&rule.left)?)
                        .map(Into::into)
                        .collect(),
                );
            }
        }
        // Some measures, one after another, must fall.
        while let Some(first) = calls.first() {
            let is = |relation, call: &[[Term; 2]], n: usize| {
                holds(&Term::new(relation, call[n].clone()))
            };
            let falls = |&n: &usize| {
                calls.iter().all(|it| is("<=", it, n)) && calls.iter().any(|it| is("<", it, n))
            };
            let (measure, count) = ((0..first.len()).find(falls)?, calls.len());
            calls.retain(|call| !is("<", call, measure));
            (calls.len() < count).then_some(())?;
        }
        Some(true)
    }
}

/// Only a guess rests on this.
fn evaluated(term: &Term, rules: &[Rule], rewrites: &mut usize) -> Option<Term> {
    *rewrites = rewrites.checked_sub(1)?;
    let arguments = term.arguments().iter().map(|argument| evaluated(argument, rules, rewrites));
    let call = term.with_arguments(arguments.collect::<Option<Vec<_>>>()?);
    let result = |rule: &Rule| Some(Substitution::matching(&rule.left, &call)?.apply(&rule.right));
    match rules.iter().find_map(result) {
        Some(result) => evaluated(&result, rules, rewrites),
        None => Some(call),
    }
}
