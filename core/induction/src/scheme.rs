//! The inductions that a conjecture suggests, ranked by ripple analysis: an induction is good if
//! each front that it makes has a rule to move it.

use super::definitions::{Definitions, Function};
use super::evaluation::{Evaluator, SHORT};
use super::goal::{Context, Hypothesis};
use super::names::constant;
use rippler_kernel::derivation::proof::Case;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Name, Sort, Substitution, Term, VariableSorts, combinations};
use std::cmp::Reverse;

const MOST_TOGETHER: usize = 4;
const MOST_VARIABLES: usize = 12;
const MOST_HYPOTHESES: usize = 4;
const MOST_CASES: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Scheme {
    /// With none, the variables are only fixed.
    pub variables: Vec<Name>,
    /// How many constructors lie between the conclusion and each hypothesis, in rising order.
    pub descents: Vec<usize>,
}

/// A scheme, and what ripple analysis makes of it.
#[derive(Clone, Debug)]
pub struct Suggestion {
    pub scheme: Scheme,
    /// The calls that would hold a front: those that a rule could move it from, and the rest.
    pub unflawed: Vec<Term>,
    pub flawed: Vec<Term>,
    /// The flawed calls, such as `X + X`, that hold another front which a rule could move.
    pub half_flawed: Vec<Term>,
}

/// One form of a value, with the smaller values at which a hypothesis holds.
struct Form {
    pattern: Term,
    smaller: Vec<(usize, Term)>,
    fixed: VariableSorts,
}

impl Scheme {
    pub fn on(variables: Vec<Name>) -> Scheme {
        Scheme { variables, descents: vec![1] }
    }

    /// What a link calls it: `L`, `X,Y`, `X:2`.
    pub fn key(&self) -> String {
        let descents: Vec<String> = self.descents.iter().map(usize::to_string).collect();
        let variables = self.variables.join(",");
        if self.descents == [1] { variables } else { format!("{variables}:{}", descents.join("+")) }
    }

    pub fn depth(&self) -> usize {
        self.descents.last().copied().unwrap_or(1)
    }

    pub fn kind(&self) -> &'static str {
        match (self.variables.len(), self.depth()) {
            (0, _) => "no induction",
            (1, 1) => "induction",
            (_, 1) => "simultaneous induction",
            (_, 2) => "two-step induction",
            _ => "many-step induction",
        }
    }

    pub fn description(&self) -> Prose {
        let variables = self.variables.iter().cloned().map(Term::leaf);
        prose![self.kind(), " on ", Prose::joined(variables, ", ")]
    }

    /// `None` if there are too many.
    pub fn cases(
        &self,
        definitions: &Definitions,
        statement: &Term,
        sorts: &VariableSorts,
    ) -> Option<Vec<(Case, Context)>> {
        let (signature, mut fixed) = (&definitions.signature, VariableSorts::new());
        let others = sorts.iter().filter(|(name, _)| !self.variables.contains(name));
        let others: Substitution = others
            .map(|(name, sort)| (name.clone(), constant(signature, &mut fixed, name, sort)))
            .collect();
        // Each row has its patterns so far, and for each the smaller values.
        let mut rows: Vec<(Vec<Form>, VariableSorts)> = vec![(Vec::new(), fixed)];
        for name in &self.variables {
            let mut longer = Vec::new();
            for (row, mut fixed) in rows {
                // Once one variable is at its base, the others need not be split.
                let forms = if row.iter().any(|form| form.smaller.is_empty()) {
                    let pattern = constant(signature, &mut fixed, name, &sorts[name]);
                    vec![Form { pattern, smaller: Vec::new(), fixed }]
                } else {
                    forms(definitions, &fixed, name, &sorts[name], self.depth())
                };
                for Form { pattern, mut smaller, fixed } in forms {
                    let is_whole =
                        smaller.len() != 1 || smaller.iter().any(|(d, _)| *d == self.depth());
                    smaller.retain(|(descent, _)| is_whole && self.descents.contains(descent));
                    let earlier =
                        row.iter().map(|form| (form.pattern.clone(), form.smaller.clone()));
                    let all = earlier.chain([(pattern, smaller)]);
                    let row = all.map(|(pattern, smaller)| Form {
                        pattern,
                        smaller,
                        fixed: VariableSorts::new(),
                    });
                    longer.push((row.collect(), fixed));
                }
            }
            rows = Some(longer).filter(|rows| rows.len() <= MOST_CASES)?;
        }
        let mut cases: Vec<_> = rows
            .into_iter()
            .map(|(row, fixed)| self.case(statement, &others, &row, fixed))
            .collect();
        cases.sort_by_key(|(case, _)| !case.hypotheses.is_empty());
        Some(cases)
    }

    fn case(
        &self,
        statement: &Term,
        others: &Substitution,
        row: &[Form],
        fixed: VariableSorts,
    ) -> (Case, Context) {
        let named = |values: Vec<Term>| -> Substitution {
            self.variables.iter().cloned().zip(values).collect()
        };
        let mut values = named(row.iter().map(|form| form.pattern.clone()).collect());
        for (name, value) in others.iter() {
            values.bind(name, value);
        }
        let smaller =
            row.iter().map(|form| form.smaller.iter().map(|(_, value)| value.clone()).collect());
        let choices = combinations(smaller, MOST_HYPOTHESES).into_iter();
        // A function that the statement applies is no sink: the skeleton has its name there.
        let applied = || others.iter().filter(|(name, _)| statement.applies(name));
        let with_functions = |mut at: Substitution| {
            applied().for_each(|(name, function)| _ = at.bind(name, function));
            at
        };
        let at: Vec<Substitution> =
            choices.filter(|choice| !choice.is_empty()).map(named).map(with_functions).collect();
        let hypothesis =
            |at: &Substitution| Hypothesis { formula: at.apply(statement), values: others.clone() };
        let hypotheses = at.iter().map(hypothesis).collect();
        (Case { values, hypotheses: at }, Context { fixed, hypotheses })
    }
}

/// The patterns for the constructors of `sort`, with new constants named after `hint`.
pub fn patterns(
    definitions: &Definitions,
    fixed: &VariableSorts,
    hint: &str,
    sort: &Sort,
) -> Vec<(Term, VariableSorts)> {
    forms(definitions, fixed, hint, sort, 1)
        .into_iter()
        .map(|form| (form.pattern, form.fixed))
        .collect()
}

fn forms(
    definitions: &Definitions,
    fixed: &VariableSorts,
    hint: &str,
    sort: &Sort,
    depth: usize,
) -> Vec<Form> {
    let (signature, mut all) = (&definitions.signature, Vec::new());
    for constructor in signature.constructors(sort).unwrap_or_default() {
        let sorts = &constructor.arguments;
        let recursive: Vec<usize> = (0..sorts.len()).filter(|&n| sorts[n] == *sort).collect();
        let deeper = recursive.first().copied().filter(|_| depth > 1 && recursive.len() == 1);
        let mut fixed = fixed.clone();
        let mut arguments: Vec<Term> = Vec::new();
        for (number, own) in sorts.iter().enumerate() {
            let hint = match (recursive.iter().position(|&n| n == number), recursive.len()) {
                (Some(_), 1) => hint,
                (Some(side), 2) => ["l", "r"][side],
                (Some(_), _) => "t1",
                (None, 1) => "h",
                (None, _) => "e",
            };
            // The part that is split again gets its name then.
            let is_split = deeper == Some(number);
            arguments.push(if is_split {
                own.clone()
            } else {
                constant(signature, &mut fixed, hint, own)
            });
        }
        let Some(place) = deeper else {
            let smaller = recursive.iter().map(|&n| (1, arguments[n].clone())).collect();
            all.push(Form { pattern: Term::new(constructor.name, arguments), smaller, fixed });
            continue;
        };
        for inner in forms(definitions, &fixed, hint, sort, depth - 1) {
            arguments[place] = inner.pattern.clone();
            let below = inner.smaller.into_iter().map(|(descent, value)| (descent + 1, value));
            let smaller = [(1, inner.pattern)].into_iter().chain(below).collect();
            let pattern = Term::new(constructor.name.clone(), arguments.clone());
            all.push(Form { pattern, smaller, fixed: inner.fixed });
        }
    }
    all
}

/// How many constructors the function's recursive calls take off this argument.
pub fn descents(function: &Function, argument: usize) -> Vec<usize> {
    let descent = |(left, call): (&Term, &Term)| {
        let (old, new) = (left.arguments().get(argument)?, call.arguments().get(argument)?);
        old.places().find(|(_, part)| *part == new).map(|(place, _)| place.len())
    };
    let mut all: Vec<usize> =
        function.recursions().filter_map(descent).filter(|d| (1..=4).contains(d)).collect();
    all.sort_unstable();
    all.dedup();
    all
}

/// The variable whose form decides that of `term`.
fn driver<'a>(definitions: &Definitions, term: &'a Term) -> Option<&'a Name> {
    if term.is_variable() {
        return Some(term.name());
    }
    let arguments = term.arguments().iter().enumerate();
    match definitions.function(term) {
        Some(function) => arguments
            .filter(|(n, _)| function.examines(*n))
            .find_map(|(_, a)| driver(definitions, a)),
        None => arguments.rev().find_map(|(_, argument)| driver(definitions, argument)),
    }
}

/// The inductions worth trying, the best first.
pub fn suggestions(
    definitions: &Definitions,
    statement: &Term,
    sorts: &VariableSorts,
    budget: &Budget,
) -> Vec<Suggestion> {
    let is_data = |name: &Name| definitions.signature.constructors(&sorts[name]).is_some();
    let variables: Vec<Name> =
        statement.variables().into_iter().filter(is_data).take(MOST_VARIABLES).collect();
    let mut schemes: Vec<Scheme> =
        variables.iter().map(|name| Scheme::on(vec![name.clone()])).collect();
    let mut add = |scheme: Scheme| {
        if (1..=MOST_TOGETHER).contains(&scheme.variables.len()) && !schemes.contains(&scheme) {
            schemes.push(scheme);
        }
    };
    let among =
        |names: &[&Name]| Vec::from_iter(variables.iter().filter(|v| names.contains(v)).cloned());
    let mut linked: Vec<&Name> = Vec::new();
    for call in statement.subterms().take_while(|call| budget.spend(call.depth()).is_ok()) {
        let Some(function) = definitions.function(call) else { continue };
        let examined =
            || call.arguments().iter().enumerate().filter(|(n, _)| function.examines(*n));
        let together: Vec<&Name> = examined().filter_map(|(_, a)| driver(definitions, a)).collect();
        if together.len() > 1 {
            add(Scheme::on(among(&together)));
            linked.extend(together);
        }
        for (number, argument) in examined().filter(|(_, argument)| argument.is_variable()) {
            let descents = descents(function, number);
            if descents.iter().any(|&descent| descent > 1) {
                add(Scheme { variables: among(&[argument.name()]), descents });
            }
        }
    }
    add(Scheme::on(among(&linked)));
    let analysed =
        schemes.into_iter().filter_map(|s| analysis(definitions, statement, sorts, s, budget));
    let mut all: Vec<Suggestion> = analysed.collect();
    all.sort_by_key(|Suggestion { scheme, unflawed, flawed, .. }| {
        (
            unflawed.is_empty(),
            flawed.len(),
            scheme.variables.len(),
            Reverse(unflawed.len()),
            scheme.depth(),
        )
    });
    all
}

/// What a reader may choose from: the suggestions, and the best on one variable with two steps.
pub fn choices(
    definitions: &Definitions,
    statement: &Term,
    sorts: &VariableSorts,
    budget: &Budget,
) -> Vec<Suggestion> {
    let mut all = suggestions(definitions, statement, sorts, budget);
    let mut schemes = all.iter().map(|suggestion| &suggestion.scheme);
    let single = schemes.clone().find(|scheme| scheme.variables.len() == 1);
    let deeper = single.map(|scheme| Scheme { descents: vec![2], ..scheme.clone() });
    let deeper = deeper.filter(|deeper| schemes.all(|scheme| scheme != deeper));
    all.extend(deeper.and_then(|scheme| analysis(definitions, statement, sorts, scheme, budget)));
    all
}

fn analysis(
    definitions: &Definitions,
    statement: &Term,
    sorts: &VariableSorts,
    scheme: Scheme,
    budget: &Budget,
) -> Option<Suggestion> {
    let (step, _) = scheme.cases(definitions, statement, sorts)?.pop()?;
    let evaluator = Evaluator::new(definitions, None, budget, SHORT);
    let mut scope = evaluator.assuming(Vec::new());
    let (mut unflawed, mut flawed, mut half_flawed) = (Vec::new(), Vec::new(), Vec::new());
    let has_front = |part: &Term| part.is_variable() && scheme.variables.contains(part.name());
    for call in statement.subterms().filter(|call| call.arguments().iter().any(has_front)) {
        let Some(function) = definitions.function(call) else { continue };
        budget.spend(8 * call.size()).ok()?;
        let instance = step.values.apply(call).map_arguments(|argument| {
            scope
                .evaluation(argument)
                .map_or_else(|_| argument.clone(), |record| record.last().clone())
        });
        let moves = function
            .rules
            .iter()
            .any(|rule| Substitution::matching(&rule.left, &instance).is_some());
        let fronts = call.arguments().iter().enumerate().filter(|(_, a)| has_front(a));
        let can_move: Vec<bool> = fronts.map(|(n, _)| moves && function.examines(n)).collect();
        if can_move.contains(&false) {
            flawed.push(call.clone());
            half_flawed.extend(can_move.contains(&true).then(|| call.clone()));
        } else {
            unflawed.push(call.clone());
        }
    }
    Some(Suggestion { scheme, unflawed, flawed, half_flawed })
}
