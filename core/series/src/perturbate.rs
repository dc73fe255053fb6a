//! The *perturbate* method: strip terms from each end of a longer sum, ripple the successor out of
//! what is left, and solve the resulting equation for the sum.

use super::plan::{Perturbation, Plan, Route, Series, identity, join, successor};
use super::planner::{Attempt, Goal, Planner, sums_in};
use rippler_algebra::summand::Field;
use rippler_algebra::{Quotient, collected, multiplicands, relation, simplify};
use rippler_equation as equation;
use rippler_kernel::check;
use rippler_kernel::derivation::series::{Abbreviations, Inference};
use rippler_kernel::derivation::{self, Derivation, Ending, Step, prose};
use rippler_logic::term::{Position, Term};

/// The ways to perturb a series, the wanted one first. Two steps bring an alternating sign back.
pub fn order(series: &Series, wanted: Option<Perturbation>) -> Vec<Perturbation> {
    let factors = multiplicands(&series.body);
    let is_sign =
        |factor: &Term| factor.name() == "^" && factor.arguments()[0] == Term::integer(-1);
    let mut order = match factors.len() > 1 && factors.iter().any(is_sign) {
        true => vec![Perturbation::TwoStep, Perturbation::OneStep],
        false => vec![Perturbation::OneStep, Perturbation::TwoStep],
    };
    if partner(series).is_some() {
        order.insert(0, Perturbation::Mutual);
    }
    order.retain(|way| Some(*way) != wanted);
    wanted.into_iter().chain(order).collect()
}

/// The series that perturbing this one leads to, and that leads back.
fn partner(series: &Series) -> Option<Series> {
    let mut cyclic = series.body.subterms().filter(|part| {
        matches!(part.name().as_str(), "sin" | "cos" | "fib") && part.has_free(&series.index)
    });
    let own = cyclic.next().filter(|_| cyclic.next().is_none())?;
    let argument = own.arguments()[0].clone();
    let other = match own.name().as_str() {
        "sin" => Term::new("cos", [argument]),
        "cos" => Term::new("sin", [argument]),
        _ => Term::new("fib", [successor(&argument)]),
    };
    Some(series.with_body(series.body.replace_all(own, &other)))
}

impl Planner<'_> {
    pub(super) fn perturbate(
        &self,
        plan: &mut Plan,
        goal: &Goal,
        way: Perturbation,
        route: &Route,
    ) -> Attempt {
        let mut series = vec![goal.series.clone()];
        if way == Perturbation::Mutual {
            let lonely = "Mutual perturbation needs one sine, cosine or Fibonacci number.";
            series.push(partner(goal.series).ok_or(lonely)?);
        }
        let names = ["S", "T"].map(|name| Term::fresh(name, &[&goal.series.term()]));
        let unknowns: Abbreviations =
            names.into_iter().zip(series.iter().map(Series::term)).collect();
        let mut workings = Vec::new();
        let steps = if way == Perturbation::TwoStep { 2 } else { 1 };
        let field = goal.summand()?.0;
        let outcome = series.iter().zip(&unknowns).try_for_each(|(own, (name, _))| {
            let mut working = self.perturbation_equation(own, name, steps);
            let wanted = route.annotation.as_deref();
            let outcome = self
                .ripple_successors(plan, &mut working, own, &series, wanted)
                .and_then(|()| self.in_unknowns(plan, &mut working, field, &unknowns));
            workings.push(working);
            outcome
        });
        let outcome = outcome.and_then(|()| self.solved(&mut workings, &unknowns));
        let after = outcome.clone().unwrap_or_else(|_| plan.last().clone());
        let inference = derivation::Inference::Series(Inference::Perturbate(unknowns));
        plan.push(Step { subderivations: workings, ..Step::new("perturbate", inference, after) });
        outcome.map(drop)
    }

    /// The paper's equation (9), or its like for two steps.
    pub(super) fn perturbation_equation(
        &self,
        series: &Series,
        name: &Term,
        steps: usize,
    ) -> Derivation {
        let from =
            |start: &Term| std::iter::successors(Some(start.clone()), |own| Some(successor(own)));
        let beyond = |end: &Term, step| series.at(&self.moved(end, step as i64));
        let last = (1..=steps).map(|step| beyond(&series.to, step));
        let first = (0..steps).map(|step| beyond(&series.from, step));
        let shifted =
            from(&series.index).nth(steps).map(|index| series.with_body(series.at(&index)).term());
        let left = last.fold(series.term(), |sum, term| join(series, sum, term));
        let right = first
            .chain(shifted)
            .reduce(|sum, term| join(series, sum, term))
            .unwrap_or_else(|| series.term());
        let title = prose!["The perturbation equation for ", relation("=", name, &series.term())];
        Derivation { title, ..Derivation::new(relation("=", &left, &right)) }
    }

    pub(super) fn ripple_successors(
        &self,
        plan: &mut Plan,
        working: &mut Derivation,
        own: &Series,
        all: &[Series],
        wanted: Option<&str>,
    ) -> Attempt {
        let place = Position(vec![1, 1]);
        let shifted =
            working.start.at(&place).and_then(Series::of).ok_or("The sum cannot be perturbed.")?;
        if all.contains(&shifted) && shifted != *own {
            return Ok(());
        }
        let (alternative, matching) = self.ripple_toward(&shifted, own, wanted)?;
        alternative.record(working, &place);
        plan.matchings.push(matching);
        match alternative.place() {
            Some(_) => Ok(()),
            None => Err(prose!["No wave-rule moves the wave-fronts out of ", own.term(), "."]),
        }
    }

    /// Puts the unknowns for their sums and for multiples of them, and sums the others.
    fn in_unknowns(
        &self,
        plan: &mut Plan,
        working: &mut Derivation,
        field: &Field,
        unknowns: &Abbreviations,
    ) -> Attempt {
        let as_unknown = |series: &Series| {
            unknowns.iter().find_map(|(name, sum)| {
                let multiple = field
                    .read(&series.body)
                    .ok()?
                    .multiple_of(&field.read(&sum.arguments()[0]).ok()?)?;
                let term =
                    if multiple.is_one() { name.clone() } else { multiple.factored() * name };
                (!multiple.has(&series.index)).then_some(term)
            })
        };
        let line = working.last().erase();
        let named = sums_in(&line).iter().fold(line.clone(), |line, (place, series)| {
            as_unknown(series).map_or_else(|| line.clone(), |term| line.replace_at(place, term))
        });
        let meanings = unknowns.iter().map(|(name, sum)| relation("=", name, sum));
        let meanings = derivation::Prose::joined(meanings, ", ");
        working.steps.push(identity("fertilize", named).remark("Where", meanings));
        self.sum_the_rest(working, &mut plan.subplans)?;
        let simpler = working.last().map_arguments(|side| collected(side, self.assumptions));
        if simpler != *working.last() {
            working.steps.push(identity("simplify", simpler));
        }
        Ok(())
    }

    /// Solves the last equation for the last unknown, and so back to the first.
    fn solved(&self, workings: &mut Vec<Derivation>, unknowns: &Abbreviations) -> Attempt<Term> {
        let mut equations: Vec<Term> =
            workings.iter().map(|working| working.last().clone()).collect();
        // With Fibonacci numbers T cancels from its own equation, which then gives S at once.
        if unknowns.len() == 2 && self.coefficient(&equations[1], &unknowns[1].0).is_none() {
            equations.remove(0);
        }
        let mut value = None;
        for (equation, (unknown, sum)) in equations.iter().zip(unknowns).rev() {
            let equation = match value.take() {
                Some((other, known)) => equation.substitute_free(other, &known),
                None => equation.clone(),
            };
            let cancels = || {
                prose![
                    "The unknown ",
                    sum,
                    " cancels from the equation, so it cannot be solved for."
                ]
            };
            let coefficient = self.coefficient(&equation, unknown).ok_or_else(cancels)?;
            let (root, working) = self.root(&equation, unknown, &coefficient)?;
            workings.push(working);
            value = Some((unknown, root));
        }
        value.map(|(_, root)| root).ok_or_else(|| "There is no equation to solve.".into())
    }

    fn coefficient(&self, equation: &Term, unknown: &Term) -> Option<Quotient> {
        let [left, right] = equation.arguments() else { return None };
        Quotient::read(&(left - right), self.assumptions)?.coefficients(unknown)?.get(1).cloned()
    }

    /// Asks the equation solver, for the parameters at which the unknown does not cancel.
    fn root(
        &self,
        equation: &Term,
        unknown: &Term,
        coefficient: &Quotient,
    ) -> Attempt<(Term, Derivation)> {
        let nonzero =
            |term: Term| simplify(&relation("!=", &term, &Term::integer(0)), self.assumptions);
        let sides = [coefficient.numerator(), coefficient.denominator()]
            .map(|side| nonzero(side.to_term()));
        let provisos: Vec<Term> = sides.into_iter().filter(|own| own.name() != "true").collect();
        let assumptions = &provisos.iter().fold(self.assumptions.clone(), |all, own| all.with(own));
        let solved = equation::solve(equation, unknown, assumptions, self.budget);
        check::equation::check(&solved, assumptions)
            .map_err(|flaw| prose!["The solver's steps do not check: ", flaw.0])?;
        let mut roots = solved.solutions.iter().filter(|root| !root.value.contains(unknown));
        let root = roots
            .next()
            .ok_or_else(|| prose!["The equation solver could not solve ", equation, "."])?;
        let mut working =
            Derivation { title: prose!["Solve for ", unknown], ..solved.derivation.clone() };
        if let Some(last) = working.steps.last_mut() {
            last.conditions.extend(provisos);
        }
        working.ending = Ending::Reached(relation("=", unknown, &root.value).into());
        Ok((root.value.clone(), working))
    }
}
