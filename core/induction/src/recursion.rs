//! Induction on a function's own recursion: a case for each of its rules, and a hypothesis for each
//! call that the rule makes. Where a call is not on a part of its argument, a lemma must say that
//! it is on something smaller.

use super::definitions::Function;
use super::goal::{Attempt, Context, Effort, Hypothesis};
use super::names::constant;
use super::planner::Planner;
use super::split::Branch;
use rippler_kernel::check::proof::{covers_all, infer, smaller_in_size};
use rippler_kernel::derivation::proof::{
    Case, Critique, Inference, SMALLER, equation, implication,
};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::term::{Name, Sort, Substitution, Term, VariableSorts, combinations};

const MOST_CALLS: usize = 4;
const MOST_CASES: usize = 24;

/// An induction, as the cases of a function.
struct Recursion {
    by: &'static str,
    /// The call in the conjecture.
    call: Term,
    /// The arguments that are induction variables, the most significant first.
    places: Vec<usize>,
    clauses: Vec<Clause>,
}

struct Clause {
    left: Term,
    /// Each with the conditions under which it is made.
    calls: Vec<(Term, Vec<Term>)>,
}

/// Whether `step` is an induction that `lemma` shows to be well founded. No step names such a lemma.
pub fn is_measured_by(step: &Step, lemma: &Term) -> bool {
    let Some(Inference::Induction { variables, cases }) = Inference::of(step) else { return false };
    let mut hypotheses =
        cases.iter().flat_map(|case| case.hypotheses.iter().map(move |at| (at, case)));
    hypotheses.any(|(at, case)| smaller_in_size(variables, at, case, [lemma]).is_some())
}

fn clauses(function: &Function) -> Vec<Clause> {
    let mut clauses: Vec<Clause> = Vec::new();
    for rule in &function.rules {
        if clauses.last().is_none_or(|clause| clause.left != rule.left) {
            clauses.push(Clause { left: rule.left.clone(), calls: Vec::new() });
        }
        let known = &mut clauses.last_mut().expect("there is one now").calls;
        for call in rule.conditions.iter().chain([&rule.right]).flat_map(Term::subterms) {
            match known.iter_mut().find(|(old, _)| old == call) {
                Some((_, conditions)) => conditions.retain(|it| rule.conditions.contains(it)),
                None if call.same_head(&rule.left) => {
                    known.push((call.clone(), rule.conditions.clone()))
                }
                None => {}
            }
        }
    }
    clauses
}

impl Recursion {
    /// The first argument in which a call differs from its clause, and what that was.
    fn change<'a>(&self, left: &'a Term, call: &'a Term) -> Option<[&'a Term; 2]> {
        let mut pairs =
            self.places.iter().map(|&place| [&call.arguments()[place], &left.arguments()[place]]);
        pairs.find(|[new, old]| new != old)
    }

    /// What must be smaller without being a part, each with its conditions.
    fn obligations(&self) -> Option<Vec<(Term, &[Term])>> {
        let mut obligations = Vec::new();
        for Clause { left, calls } in &self.clauses {
            for (call, conditions) in calls {
                let [new, old] = self.change(left, call)?;
                let smaller = Term::new(SMALLER, [new.clone(), old.clone()]);
                obligations
                    .extend((!old.contains(new)).then_some((smaller, conditions.as_slice())));
            }
        }
        Some(obligations)
    }
}

impl Planner<'_> {
    /// Tries the inductions of the functions that recurse on a measure, and of nested datatypes.
    pub fn by_recursion(&mut self, statement: &Term, effort: Effort) -> Option<Attempt> {
        let sorts = self.sorts(statement)?;
        let mut recursions = self.recursions(statement, &sorts);
        recursions.retain(|recursion| recursion.obligations().is_some_and(|all| !all.is_empty()));
        recursions.extend(sorts.iter().filter_map(|(name, sort)| self.nested(name, sort)));
        self.by_any(statement, &recursions, effort)
    }

    /// Tries those of the functions, such as Ackermann's, that take turns in descending on several arguments.
    pub fn lexicographically(&mut self, statement: &Term, effort: Effort) -> Option<Attempt> {
        let mut recursions = self.recursions(statement, &self.sorts(statement)?);
        recursions.retain(|recursion| {
            let keeps_first = |Clause { left, calls }: &Clause| {
                calls.iter().any(|(call, _)| {
                    call.arguments()[recursion.places[0]] == left.arguments()[recursion.places[0]]
                })
            };
            recursion.clauses.iter().any(keeps_first)
                && recursion.obligations().is_some_and(|all| all.is_empty())
        });
        self.by_any(statement, &recursions, effort)
    }

    fn by_any(
        &mut self,
        statement: &Term,
        recursions: &[Recursion],
        effort: Effort,
    ) -> Option<Attempt> {
        recursions.iter().take(MOST_CALLS).find_map(|recursion| {
            let effort = Effort {
                budget: &effort.budget.share(effort.budget.remaining() / 3 * 2),
                ..effort
            };
            // Sizes are compared by the algebra, so the rest of such a proof may as well use it.
            let is_measured = !recursion.obligations()?.is_empty();
            let usual = self.uses_algebra;
            self.uses_algebra |= is_measured;
            let proof = self.measures(statement, recursion, effort).and_then(|critics| {
                Some(self.recurse(statement, recursion, effort)?.proof()?.after(critics))
            });
            self.uses_algebra = usual;
            proof
        })
    }

    fn recursions(&self, statement: &Term, sorts: &VariableSorts) -> Vec<Recursion> {
        let mut found: Vec<Recursion> = Vec::new();
        for call in statement.subterms() {
            let Some(function) = self.definitions.function(call).filter(|it| it.is_recursive)
            else {
                continue;
            };
            let arguments = call.arguments();
            let is_unchanged = |n: &usize| {
                function.recursions().all(|(a, b)| a.arguments()[*n] == b.arguments()[*n])
            };
            if function.rules.iter().any(|rule| !rule.left.same_head(call))
                || found.iter().any(|it| it.call == *call)
            {
                continue;
            }
            let mut places: Vec<usize> =
                (0..arguments.len()).filter(|&n| function.examines(n)).collect();
            if places.is_empty() {
                places.extend((0..arguments.len()).find(|n| !is_unchanged(n)));
            }
            let chosen =
                |term: &Term| Vec::from_iter(places.iter().map(|&n| term.arguments()[n].clone()));
            let variables = Term::new("", chosen(call));
            let own: Option<Vec<Sort>> =
                chosen(call).iter().map(|it| sorts.get(it.name()).cloned()).collect();
            let rows: Vec<Vec<Term>> =
                function.rules.iter().map(|rule| chosen(&rule.left)).collect();
            let is_general = !places.is_empty() && variables.variables().len() == places.len();
            let is_data = |own: &Vec<Sort>| {
                own.iter().all(|it| self.definitions.signature.constructors(it).is_some())
            };
            if is_general
                && own
                    .filter(is_data)
                    .is_some_and(|own| covers_all(&self.definitions.signature, &own, &rows))
            {
                let orders =
                    (0..places.len()).map(|first| [&places[first..], &places[..first]].concat());
                let recursion = |places| Recursion {
                    by: "recursion induction",
                    call: call.clone(),
                    places,
                    clauses: clauses(function),
                };
                found.extend(
                    orders
                        .map(recursion)
                        .min_by_key(|it| it.obligations().map_or(usize::MAX, |all| all.len())),
                );
            }
        }
        found
    }

    /// For a datatype that holds itself within another, the cases that open that other too.
    fn nested(&self, name: &Name, sort: &Sort) -> Option<Recursion> {
        let (signature, mut count) = (&self.definitions.signature, 0);
        let leads_back = |other: &Sort| {
            let constructors = signature.constructors(other).unwrap_or_default();
            other != sort && constructors.iter().any(|it| it.arguments.contains(sort))
        };
        let constructors = signature.constructors(sort)?;
        constructors.iter().flat_map(|it| &it.arguments).any(leads_back).then_some(())?;
        let mut own = Vec::new();
        let mut variable = |field: &Sort| {
            count += 1;
            let initial =
                field.name().chars().next().filter(char::is_ascii_alphabetic).unwrap_or('x');
            let variable = Term::leaf(format!("{}{count}", initial.to_ascii_uppercase()));
            own.extend((field == sort).then(|| variable.clone()));
            variable
        };
        let mut patterns = Vec::new();
        for constructor in &constructors {
            let forms = constructor.arguments.iter().map(|field| match leads_back(field) {
                true => (signature.constructors(field).unwrap_or_default().into_iter())
                    .map(|inner| {
                        Term::new(
                            inner.name,
                            Vec::from_iter(inner.arguments.iter().map(&mut variable)),
                        )
                    })
                    .collect(),
                false => vec![variable(field)],
            });
            let rows = combinations(Vec::from_iter(forms).into_iter(), MOST_CASES + 1);
            patterns
                .extend(rows.into_iter().map(|fields| Term::new(constructor.name.clone(), fields)));
        }
        let call = |argument: &Term| Term::new("", [argument.clone()]);
        let clause = |pattern: &Term| Clause {
            left: call(pattern),
            calls: own
                .iter()
                .filter(|it| pattern.contains(it))
                .map(|it| (call(it), Vec::new()))
                .collect(),
        };
        let (clauses, call) =
            (patterns.iter().map(clause).collect(), call(&Term::leaf(name.clone())));
        (patterns.len() <= MOST_CASES).then(|| Recursion {
            by: "nested induction",
            call,
            places: vec![0],
            clauses,
        })
    }

    /// Proves that the recursion is on smaller values.
    fn measures(
        &mut self,
        statement: &Term,
        recursion: &Recursion,
        effort: Effort,
    ) -> Option<Vec<Step>> {
        let mut critics = Vec::new();
        for (smaller, conditions) in recursion.obligations()? {
            let mut forms = [smaller.clone(), implication(conditions, smaller.clone())].into_iter();
            let lemma = forms.find(|lemma| self.tester.survives(lemma, effort.budget))?;
            let [new, old] = [0, 1].map(|side| &smaller.arguments()[side]);
            let mut critique = Critique {
                critic: "measure",
                blocked: recursion.call.clone(),
                reading: prose![
                    recursion.call.name(),
                    " takes ",
                    old,
                    " to ",
                    new,
                    ", which is no part of it."
                ],
                patch: prose!["A hypothesis may be taken there if it has fewer constructors:"],
                lemma: None,
            };
            self.lemma(&lemma, &mut critique, effort)?;
            critics.push(critique.step(statement));
        }
        Some(critics)
    }

    fn recurse(
        &mut self,
        statement: &Term,
        recursion: &Recursion,
        effort: Effort,
    ) -> Option<Attempt> {
        let Recursion { by, call, places, clauses } = recursion;
        let variables: Vec<Name> =
            places.iter().map(|&n| call.arguments()[n].name().clone()).collect();
        let cases =
            clauses.iter().map(|clause| self.clause_case(statement, recursion, &variables, clause));
        let mut cases: Vec<(Case, Context)> = cases.collect::<Option<_>>()?;
        cases.sort_by_key(|(case, _)| !case.hypotheses.is_empty());
        let branch = |(case, context): &(Case, Context)| {
            let kind = if case.hypotheses.is_empty() { "Base case " } else { "Step case " };
            let values = variables
                .iter()
                .cloned()
                .map(Term::leaf)
                .map(|it| equation(it.clone(), case.values.apply(&it)));
            let title = prose![kind, Prose::joined(values, ", ")];
            Branch { title, goal: case.values.apply(statement), context: context.clone() }
        };
        let branches = cases.iter().map(branch).collect();
        let inference = Inference::Induction {
            variables,
            cases: cases.into_iter().map(|(case, _)| case).collect(),
        };
        Some(self.branches(statement, inference, by, branches, effort, Planner::case))
    }

    fn clause_case(
        &self,
        statement: &Term,
        recursion: &Recursion,
        variables: &[Name],
        clause: &Clause,
    ) -> Option<(Case, Context)> {
        let (signature, sorts) = (&self.definitions.signature, self.sorts(statement)?);
        let (mut fixed, mut renaming) = (VariableSorts::new(), Substitution::new());
        let others = sorts.iter().filter(|(name, _)| !variables.contains(name));
        let others: Substitution = others
            .map(|(name, sort)| (name.clone(), constant(signature, &mut fixed, name, sort)))
            .collect();
        let mut patterns: Vec<(Term, Sort)> = (recursion.places.iter().zip(variables).rev())
            .map(|(&place, name)| (clause.left.arguments()[place].clone(), sorts[name].clone()))
            .collect();
        while let Some((pattern, sort)) = patterns.pop() {
            if pattern.is_variable() {
                renaming
                    .bind(pattern.name(), &constant(signature, &mut fixed, pattern.name(), &sort));
            } else {
                let constructor = signature
                    .constructors(&sort)?
                    .into_iter()
                    .find(|it| it.name == *pattern.name())?;
                patterns
                    .extend(pattern.arguments().iter().cloned().zip(constructor.arguments).rev());
            }
        }
        let at = |call: &Term, renaming: &Substitution| -> Substitution {
            let arguments =
                recursion.places.iter().map(|&place| renaming.apply(&call.arguments()[place]));
            variables.iter().cloned().zip(arguments).collect()
        };
        let mut case = Case { values: at(&clause.left, &renaming), hypotheses: Vec::new() };
        others.iter().for_each(|(name, value)| _ = case.values.bind(name, value));
        // The rule's other variables stand for what the conjecture has in their places.
        for (pattern, argument) in clause.left.arguments().iter().zip(recursion.call.arguments()) {
            renaming.extend_to_match(pattern, &case.values.apply(argument));
        }
        let mut hypotheses = Vec::new();
        for (call, _) in &clause.calls {
            let mut values = at(call, &renaming);
            let [new, old] = recursion.change(&clause.left, call)?;
            let lemmas = self.library.lemmas.iter().map(|lemma| &lemma.derivation.start);
            let conditions = match old.contains(new) {
                true => Vec::new(),
                false => smaller_in_size(variables, &values, &case, lemmas)?.0,
            };
            let functions = others.iter().filter(|(name, _)| statement.applies(name));
            functions.for_each(|(name, function)| _ = values.bind(name, function));
            let formula = implication(&conditions, values.apply(statement));
            infer(signature, &fixed, &formula)?;
            if !case.hypotheses.contains(&values) {
                hypotheses.push(Hypothesis { formula, values: others.clone() });
                case.hypotheses.push(values);
            }
        }
        Some((case, Context { fixed, hypotheses }))
    }
}
