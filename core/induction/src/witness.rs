//! Proving that something exists. In each case a hypothesis gives a witness for the smaller value,
//! and testing finds a small term, over that one, that will do for the larger.

use super::goal::{Attempt, Context, Effort};
use super::names::constant;
use super::planner::Planner;
use super::scheme::{Scheme, suggestions};
use super::split::{Branch, Split, logical_split};
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{
    HYPOTHESIS, Inference, WITNESS, equation, implication, negation, sequent,
};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::term::{Name, Operator, Term, combinations};

const MOST_INDUCTIONS: usize = 3;
const MOST_CANDIDATES: usize = 400;
const MOST_TRIED: usize = 6;
/// The splits that are left for the goal once it has its witness.
const CONDITIONS_KEPT: usize = 7;

/// A formula without its `exists`, and with variables for what those bind.
fn matrix(formula: &Term) -> Term {
    let (premises, mut body) = (sequent(formula).0, sequent(formula).1.clone());
    while let Some(binding) = body.binding() {
        body = binding.at(&Term::fresh("W", &[formula, &body]));
    }
    implication(&premises, body)
}

impl Planner<'_> {
    /// Witnesses made of constructors come first, since the induction then shows how they are built.
    pub fn existence(
        &mut self,
        statement: &Term,
        chosen: Option<&Scheme>,
        effort: Effort,
    ) -> Option<Attempt> {
        let (open, variables) = (matrix(statement), statement.variables());
        let suggested = suggestions(self.definitions, &open, &self.sorts(&open)?, effort.budget);
        let mut schemes = vec![Scheme::on(Vec::new())];
        for mut scheme in suggested.into_iter().map(|suggestion| suggestion.scheme) {
            scheme.variables.retain(|name| variables.contains(name));
            schemes.extend((!schemes.contains(&scheme)).then_some(scheme));
        }
        schemes.truncate(1 + MOST_INDUCTIONS);
        let schemes = chosen.map_or(schemes, |chosen| vec![chosen.clone()]);
        let (plain, usual) = (effort.without_lemmas(), self.witnesses_call_functions);
        let proof = [(false, plain), (true, plain), (true, effort), (false, effort)]
            .into_iter()
            .find_map(|(calls, effort)| {
                self.witnesses_call_functions = calls;
                schemes.iter().find_map(|scheme| self.induction(statement, scheme, effort).proof())
            });
        self.witnesses_call_functions = usual;
        proof
    }

    /// A case whose conclusion asks for a witness.
    pub fn existential_case(&mut self, goal: &Term, context: &Context, effort: Effort) -> Attempt {
        let (mut steps, mut goal, mut fixed) =
            (Vec::<Step>::new(), goal.clone(), context.fixed.clone());
        let signature = &self.definitions.signature;
        for hypothesis in &context.hypotheses {
            let mut premise = hypothesis.values.apply(&hypothesis.formula);
            let supposed =
                |premise: &Term| implication(std::slice::from_ref(premise), goal.clone());
            steps.push(Inference::Instance(premise.clone()).step(
                HYPOTHESIS,
                supposed(&premise),
                Vec::new(),
            ));
            while let (conditions, existence) = sequent(&premise)
                && let Some(binding) = existence.binding()
                && let Some((_, sorts)) = infer(signature, &fixed, &binding.at(&Term::leaf("W")))
                && let Some(sort) = sorts.get("W")
            {
                let name =
                    constant(signature, &mut fixed, &format!("{}0", binding.name.name()), sort);
                premise = implication(&conditions, binding.at(&name));
                let why = prose!["The hypothesis has a witness. Call it ", &name, "."];
                steps.push(
                    Inference::Obtain(name)
                        .step("name the witness", supposed(&premise), Vec::new())
                        .remark("Why", why),
                );
            }
            goal = supposed(&premise);
        }
        self.seek_witness(&goal, &Context { fixed, hypotheses: Vec::new() }, effort).after(steps)
    }

    fn seek_witness(&mut self, goal: &Term, context: &Context, effort: Effort) -> Attempt {
        let mut hopeful = Vec::new();
        self.witnesses(goal, context, effort, Vec::new(), &mut hopeful);
        for steps in hopeful {
            let instance = steps.last().map_or(goal, |last| &last.after);
            if let Some(proof) = self.finish(instance, context, effort).proof() {
                return proof.after(steps);
            }
        }
        // Each way for the premises to hold may need a witness of its own.
        let (premises, _) = sequent(goal);
        let is_settled =
            |atom: &Term| premises.contains(atom) || premises.contains(&negation(atom.clone()));
        let mut atoms = premises.iter().flat_map(Term::subterms).filter_map(|part| {
            match logical_split(part)? {
                Split::Condition(atom, _) => Some(atom),
                _ => None,
            }
        });
        let fewer = effort.conditions.checked_sub(1).filter(|fewer| *fewer >= CONDITIONS_KEPT);
        let Some((atom, conditions)) = atoms.find(|atom| !is_settled(atom)).zip(fewer) else {
            return Attempt::stopped("No small term was found to serve as the witness.");
        };
        let branch = |case: Term| Branch {
            title: prose!["Case ", &case],
            goal: implication(&[case], goal.clone()),
            context: context.clone(),
        };
        let branches = [atom.clone(), negation(atom.clone())].map(branch).into();
        let why = prose!["The witness depends on whether ", &atom, "."];
        let effort = Effort { conditions, ..effort };
        let mut attempt = self.branches(
            goal,
            Inference::Condition(atom),
            "case split",
            branches,
            effort,
            Planner::seek_witness,
        );
        attempt.steps[0].remarks.push(("Why", why));
        attempt
    }

    /// Adds to `hopeful` the ways to go on from `steps`, with a witness for each `exists`, that pass the tests.
    fn witnesses(
        &mut self,
        goal: &Term,
        context: &Context,
        effort: Effort,
        steps: Vec<Step>,
        hopeful: &mut Vec<Vec<Step>>,
    ) {
        let (premises, conclusion) = sequent(goal);
        let Some(binding) = conclusion.binding() else {
            hopeful.extend(
                self.tester.may_hold(&context.opened(goal), effort.budget).then_some(steps),
            );
            return;
        };
        let unknown = Term::leaf("W");
        let fits = |value: &Term| {
            let both =
                Term::new("and", [binding.at(&unknown), equation(unknown.clone(), value.clone())]);
            effort.budget.spend(4 * both.size()).is_ok()
                && infer(&self.definitions.signature, &context.fixed, &both).is_some()
        };
        let values: Vec<Term> =
            self.small_terms(context, effort).into_iter().filter(fits).collect();
        for value in values {
            if hopeful.len() >= MOST_TRIED || effort.is_spent() {
                break;
            }
            let after = implication(&premises, binding.at(&value));
            let choice: Prose = prose![&value, " for ", binding.name];
            let step = Inference::Witness(value)
                .step(WITNESS, after.clone(), Vec::new())
                .remark("Take", choice);
            self.witnesses(&after, context, effort, [steps.as_slice(), &[step]].concat(), hopeful);
        }
    }

    /// The well-sorted terms of two levels over the case's constants, the smallest first.
    fn small_terms(&self, context: &Context, effort: Effort) -> Vec<Term> {
        let definitions = self.definitions;
        let is_usable = |operator: &&Operator| {
            let is_defined =
                self.witnesses_call_functions && definitions.functions.contains_key(&operator.name);
            (definitions.is_constructor(&operator.name) || is_defined)
                && operator.result.name() != "formula"
        };
        let operators: Vec<&Operator> =
            definitions.signature.operators().filter(is_usable).collect();
        let constants = operators.iter().filter(|it| it.arguments.is_empty()).map(|it| &it.name);
        let leaves =
            context.fixed.keys().chain(constants).map(|name: &Name| Term::leaf(name.clone()));
        let mut terms: Vec<Term> = leaves.collect();
        for _ in 0..2 {
            let known = terms.clone();
            for Operator { name, arguments, .. } in
                operators.iter().filter(|it| !it.arguments.is_empty())
            {
                let rows = combinations(arguments.iter().map(|_| known.clone()), MOST_CANDIDATES);
                let is_sorted = |term: &Term| {
                    effort.budget.spend(30).is_ok()
                        && infer(&definitions.signature, &context.fixed, term).is_some()
                };
                terms.extend(
                    rows.into_iter().map(|row| Term::new(name.clone(), row)).filter(is_sorted),
                );
            }
            terms.sort();
            terms.dedup();
            terms.truncate(MOST_CANDIDATES);
        }
        terms
    }
}
