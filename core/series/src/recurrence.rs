//! The *recurrence* method, for a summand that holds the last index too. Zeilberger's algorithm
//! relates the sums for n, n − 1 and perhaps n − 2, and that recurrence is solved.

use super::plan::{Plan, Series, identity, offset, whole_number};
use super::planner::{Attempt, Planner};
use super::term_by_term::first_terms;
use rippler_algebra::{
    NoForm, Quotient, call, collected, is_zero, power, relation, simplify, sum_of, tidy,
};
use rippler_kernel::derivation::series::{Operation, Recurrence};
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::term::Term;

/// A recurrence may start this many steps late, and the sums before get cases of their own.
const LATEST_START: i64 = 8;

/// c₀·S(n) + c₁·S(n − 1) + … = 0, where S is the series.
struct Equation<'a> {
    series: &'a Series,
    counter: &'a Term,
    coefficients: &'a [Term],
}

impl Equation<'_> {
    fn order(&self) -> i64 {
        self.coefficients.len() as i64 - 1
    }

    /// Its left side, with `at(0)` for S(n), `at(1)` for S(n − 1), and so on.
    fn side(&self, at: impl Fn(i64) -> Term) -> Term {
        let multiple = |(coefficient, back): (&Term, i64)| match whole_number(coefficient) {
            Some(0) => None,
            Some(1) => Some(at(back)),
            Some(-1) => Some(-at(back)),
            _ => Some(coefficient * at(back)),
        };
        sum_of(self.coefficients.iter().zip(0..).filter_map(multiple))
    }

    fn in_brief(&self) -> Term {
        let side = self.side(|back| call("S", &offset(self.counter, -back)));
        relation("=", &side, &Term::integer(0))
    }

    /// The term with an earlier counter.
    fn back(&self, term: &Term, steps: i64) -> Term {
        term.substitute_free(self.counter, &offset(self.counter, -steps))
    }
}

impl Planner<'_> {
    pub(super) fn may_have_a_recurrence(&self, series: &Series) -> bool {
        !series.is_product()
            && series.body.any(&|part| matches!(part.name().as_str(), "binom" | "!"))
            && self.counters(series).iter().any(|(name, _)| series.body.has_free(name))
    }

    pub(super) fn by_recurrence(&self, plan: &mut Plan, series: &Series) -> Attempt {
        let recurrence = self.zeilberger(series).map_err(|refusal| match refusal {
            NoForm::DoesNotApply => "Zeilberger's algorithm finds no recurrence of order 1 or 2.",
            NoForm::GaveUp => "Zeilberger's algorithm gave up at a limit on size.",
        })?;
        let Recurrence { counter, coefficients, antidifference, .. } = &recurrence;
        let (counter, _) =
            (counter.as_ref().filter(|(name, earlier)| *earlier == offset(name, -1)))
                .ok_or("The range shrinks as the letter of the recurrence grows.")?;
        let equation = Equation { series, counter, coefficients };
        let start = self.start(&equation).ok_or(
            "Zeilberger's algorithm finds a recurrence, but terms at the ends of the range remain in it.",
        )?;
        let values: Option<Vec<Term>> = (0..equation.order())
            .map(|step| self.sum_at(&equation, &offset(&start, step)))
            .collect();
        let values = values.ok_or("The first sums could not be written out.")?;
        let assumptions = &self.assumptions.with(&relation(">=", counter, &start));
        let planner = Planner { assumptions, ..*self };
        let (solution, how) = match &values[..] {
            [first] => Some(planner.of_first_order(&equation, &start, first)),
            [first, second] => planner.of_second_order(&equation, &start, [first, second]),
            _ => None,
        }
        .ok_or_else(|| {
            prose![
                "With S for the sum, Zeilberger's algorithm finds ",
                equation.in_brief(),
                ". One of order 2 is solved only if it has constant coefficients and real roots."
            ]
        })?;
        let starts = values
            .iter()
            .zip(0..)
            .map(|(value, step)| relation("=", &call("S", &self.moved(&start, step)), value));
        let mut step = identity("solve the recurrence", solution)
            .remark("Recurrence", prose![equation.in_brief(), ", where S is the sum"])
            .remark("Start", Prose::joined(starts, ", "))
            .remark("Why", how);
        step.subderivations.push(self.certificate(&equation, antidifference, &start));
        plan.push(step);
        planner.sum_the_rest(&mut plan.derivation, &mut plan.subplans)
    }

    /// The least value of the counter from which the recurrence gives each later sum.
    fn start(&self, equation: &Equation) -> Option<Term> {
        let Equation { series, counter, coefficients } = *equation;
        let length = Quotient::read(&series.length(), self.assumptions)?;
        let with_length =
            |count: i64| (&length - &count.into()).root(counter).map(|it| it.to_term());
        let shortest =
            (1..=4).filter_map(with_length).find(|it| self.assumptions.is_integer(it))?;
        let is_natural = self.assumptions.is_nonnegative(counter);
        let shortest = match whole_number(&shortest) {
            Some(..0) if is_natural => Term::integer(0),
            _ => shortest,
        };
        let stalls_at = |step: &i64| {
            let leading = coefficients[0].substitute_free(counter, &offset(&shortest, *step));
            is_zero(&leading, self.assumptions)
        };
        let stalled = (equation.order()..=LATEST_START).rfind(stalls_at);
        let earliest = stalled.map_or(0, |step| step + 1 - equation.order());
        // The terms at the ends cancel if the recurrence holds, which is tried on the first sums.
        let holds_at = |last: Term| {
            let sums =
                (0..=equation.order()).map(|back| self.sum_at(equation, &offset(&last, -back)));
            sums.collect::<Option<Vec<Term>>>().is_some_and(|sums| {
                let side = equation.side(|back| sums[back as usize].clone());
                is_zero(&side.substitute_free(counter, &last), self.assumptions)
            })
        };
        let mut starts = (earliest..earliest + 3).map(|step| self.moved(&shortest, step));
        starts.find(|start| (0..3).all(|step| holds_at(offset(start, equation.order() + step))))
    }

    /// The sum at one value of the counter, if it is short.
    fn sum_at(&self, equation: &Equation, value: &Term) -> Option<Term> {
        let series = Series::of(&equation.series.term().substitute_free(equation.counter, value))?;
        let count = self.count(&series).filter(|count| (0..=5 * LATEST_START).contains(count))?;
        Some(tidy(&first_terms(&series, count), self.assumptions))
    }

    fn of_first_order(&self, equation: &Equation, start: &Term, first: &Term) -> (Term, Prose) {
        let Equation { series, counter, coefficients } = *equation;
        let index = Term::fresh("k", &[&series.term()]);
        let ratio = tidy(&(-&coefficients[1] / &coefficients[0]), self.assumptions);
        let product = Series {
            operation: Operation::Product,
            body: ratio.substitute_free(counter, &index),
            index,
            from: self.moved(start, 1),
            to: counter.clone(),
        };
        let solution = match whole_number(first) {
            Some(0) => first.clone(),
            Some(1) => product.term(),
            _ => first * product.term(),
        };
        (solution, prose!["Each sum is ", ratio, " times the one before."])
    }

    fn of_second_order(
        &self,
        equation: &Equation,
        start: &Term,
        [first, second]: [&Term; 2],
    ) -> Option<(Term, Prose)> {
        let simple = |term: Term| simplify(&term, self.assumptions);
        let [leading, middle, last] = equation.coefficients else { return None };
        let [b, c] = [middle, last].map(|coefficient| simple(coefficient / leading));
        let [two, four] = [2, 4].map(Term::integer);
        let discriminant = simple(&b * &b - four * &c);
        let is_constant = [&b, &c].iter().all(|it| !it.has_free(equation.counter));
        (is_constant && self.assumptions.is_nonnegative(&discriminant)).then_some(())?;
        let gap = simple(call("sqrt", &discriminant));
        let [larger, smaller] = [&gap - &b, -&gap - &b].map(|above| simple(above / &two));
        let steps = collected(&(equation.counter - start), self.assumptions);
        let times = |by: Term, root: &Term| simple(by * power(root, &steps));
        Some(match is_zero(&gap, self.assumptions) {
            true => (
                times(first + (second / &larger - first) * &steps, &larger),
                prose!["Its characteristic equation has the double root ", &larger, "."],
            ),
            false => {
                let share = simple((second - &smaller * first) / &gap);
                let rest = simple(first - &share);
                let why = prose![
                    "Its characteristic equation has the roots ",
                    &larger,
                    " and ",
                    &smaller,
                    "."
                ];
                (sum_of([times(share, &larger), times(rest, &smaller)]), why)
            }
        })
    }

    /// The identity between terms, and the recurrence that summing it gives.
    fn certificate(&self, equation: &Equation, antidifference: &Term, start: &Term) -> Derivation {
        let Equation { series, counter, .. } = *equation;
        let difference = Term::new("delta", [antidifference.clone(), series.index.clone()]);
        let terms = equation.side(|back| equation.back(&series.body, back));
        let sums = equation.side(|back| equation.back(&series.term(), back));
        let is_late = relation(">=", counter, &self.moved(start, equation.order()));
        let summed = identity("sum over the range", relation("=", &sums, &Term::integer(0)));
        let why = prose![
            "The right side telescopes, and for ",
            &is_late,
            " nothing is left at the ends."
        ];
        let conditions = Vec::from_iter(whole_number(start).map(|_| is_late));
        Derivation {
            title: "Zeilberger’s certificate".into(),
            steps: vec![Step { conditions, ..summed }.remark("Why", why)],
            ..Derivation::new(relation("=", &terms, &difference))
        }
    }
}
