//! Reports on `sum`: the result, the plan that found it, the other ways, and a table of values.

mod choices;
mod induct;
mod matches;
mod plan;
mod table;

use super::blocks::{display, notice, paragraph, rule_formula, section};
use super::{Inquiry, Report, Unknown, assurance};
use rippler_algebra::{NumberSet, relation};
use rippler_kernel::Assurance;
use rippler_kernel::check::series::parameters;
use rippler_kernel::derivation::{Derivation, Inference, Prose, prose};
use rippler_logic::problem::SumMethod;
use rippler_logic::term::{Rule, Term};
use rippler_series::{Outcome, Plan, Route, Summation};
use rippler_view::{Block, Choices, Control, Inline, Table, Tone};
use serde_json::{Value, json};

struct SumReport<'a> {
    inquiry: Inquiry<'a>,
    summation: Summation<'a>,
    route: Route,
    outcome: Outcome,
}

pub fn report<'a>(
    inquiry: Inquiry<'a>,
    series: &'a Term,
    method: Option<SumMethod>,
) -> Box<dyn Report + 'a> {
    match Summation::new(series, &inquiry.problem.theory, inquiry.budget) {
        Err(reason) => Box::new(Unknown(reason)),
        Ok(summation) => {
            let route = choices::route(&inquiry, method);
            Box::new(SumReport { outcome: summation.by(&route), inquiry, summation, route })
        }
    }
}

impl Report for SumReport<'_> {
    fn json(&self) -> Value {
        let plan = &self.outcome.plan;
        let failures =
            || plan.attempts().filter_map(|own| Some((own, own.obstacle()?.to_string())));
        let attempts = failures()
            .map(|(own, reason)| json!({ "method": own.method.name(), "reason": reason }));
        let mut fields =
            json!({ "status": if self.result().is_some() { "solved" } else { "unknown" } });
        match &self.outcome.checked {
            Some(checked) => {
                fields["result"] = checked.closed_form().to_string().into();
                fields["assurance"] = checked.assurance().name().into();
                fields["method"] = plan.method.name().into();
                fields["steps"] = lines_json(&plan.derivation).into();
                fields["assumed"] =
                    self.summation.range_assumption().iter().map(ToString::to_string).collect();
            }
            None => {
                let said = failures()
                    .map(|(own, reason)| format!(" {}: {reason}", plan::name(own.method)));
                fields["message"] =
                    format!("No closed form was found.{}", said.collect::<String>()).into();
            }
        }
        fields["attempts"] = attempts.collect();
        fields
    }

    fn headline(&self) -> (Tone, Prose) {
        match &self.outcome.checked {
            Some(checked) => {
                let manner = plan::manner(self.outcome.plan.method);
                let assurance = assurance::sentence(checked.assurance());
                (Tone::Success, format!("Summed {manner}.{assurance}").into())
            }
            None => (
                Tone::Warning,
                "No closed form was found. The plan says what each method tried.".into(),
            ),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let tested = self.outcome.checked.iter().filter(|sum| sum.assurance() == Assurance::Tested);
        let warning = |name| {
            format!(
                "The result rests on your statement `{name}`, which was tested at a few points \
                 and not proved. If that is false, the result may be too."
            )
        };
        tested.flat_map(|sum| &sum.supplied).map(warning).collect()
    }

    fn blocks(&self) -> Vec<Block> {
        let (plan, series) = (&self.outcome.plan, self.summation.series().term());
        let mut blocks =
            vec![display(&self.result().map_or(series.clone(), |own| relation("=", &series, own)))];
        blocks.extend(self.conventions());
        let range = Vec::from_iter(self.summation.range_assumption().cloned());
        blocks
            .extend(self.result().and_then(|it| induct::offer(&self.inquiry, &series, it, &range)));
        blocks.extend(self.detour());
        blocks.extend(choices::controls(self));
        let overview = [plan::outline(plan)].into_iter().chain(choices::comparisons(self));
        blocks.push(section("Proof plan", Tone::Neutral, true, overview.collect()));
        blocks.extend(match choices::rival(&self.inquiry) {
            Some(route) => vec![plan::side_by_side(plan, &self.summation.by(&route).plan, &route)],
            None => plan::details(&self.summation, plan),
        });
        blocks.push(table::values(&self.inquiry, self.summation.series(), self.result()));
        blocks.push(self.library());
        blocks
    }

    fn pinned(&self) -> Choices {
        choices::pinned(self.summation.series(), &self.outcome.plan)
    }
}

impl SumReport<'_> {
    fn result(&self) -> Option<&Term> {
        self.outcome.checked.as_ref().map(|checked| checked.closed_form())
    }

    /// What is taken for granted about the parameters.
    fn conventions(&self) -> Vec<Block> {
        let series = self.summation.series();
        let parameters = parameters(&series.term());
        let kinds = [
            (NumberSet::Naturals, ["is a natural number", "are natural numbers"]),
            (NumberSet::Integers, ["is an integer", "are integers"]),
            (NumberSet::Reals, ["is real", "are real"]),
        ];
        let of_kind = |(kind, words): (NumberSet, [&str; 2])| {
            let names: Vec<&Term> =
                parameters.iter().filter(|own| own.1 == kind).map(|own| &own.0).collect();
            let words = words[usize::from(names.len() > 1)];
            (!names.is_empty()).then(|| prose![Prose::joined(names, ", "), " ", words])
        };
        let facts =
            self.inquiry.problem.theory.assumptions.iter().chain(self.summation.range_assumption());
        let clauses: Vec<Prose> =
            kinds.into_iter().filter_map(of_kind).chain(facts.map(Prose::from)).collect();
        let said = (!clauses.is_empty())
            .then(|| paragraph(prose!["Here ", Prose::joined(clauses, "; "), "."]));
        let poles = self.summation.possible_poles();
        let places = Prose::joined(
            poles.iter().map(|index| relation("=", &series.index, index)),
            " and at ",
        );
        let warning = prose![
            "The summand has a pole at ",
            places,
            ". The sum has no value if a pole lies in the range."
        ];
        said.into_iter()
            .chain((!poles.is_empty()).then(|| notice(Tone::Warning, warning)))
            .collect()
    }

    /// Says so if the method that was asked for is not the one that worked.
    fn detour(&self) -> Option<Block> {
        let plan = &self.outcome.plan;
        let first: &Plan = plan.earlier.first().filter(|_| self.result().is_some())?;
        let is_asked =
            self.route.perturbation.is_some() || self.route.method != plan.method.named();
        self.route.method.filter(|_| is_asked)?;
        let text = prose![
            plan::name(first.method),
            " fails. ",
            first.obstacle()?.clone(),
            " So the plan moves on."
        ];
        Some(notice(Tone::Warning, text))
    }

    fn library(&self) -> Block {
        let row = |form: &rippler_series::Form| {
            let [sum, value] = [0, 1].map(|side| form.equation.arguments()[side].clone());
            let rule =
                Rule { conditions: form.conditions.clone(), ..Rule::equation("", sum, value) };
            vec![
                vec![Inline::Text(form.name.replace('_', " "))],
                vec![Inline::Math(rule_formula(&rule))],
            ]
        };
        let header = ["Name", "Standard form"].map(|title| vec![Inline::Text(title.into())]).into();
        let rows = self.summation.forms().iter().rev().take(200).map(row).collect();
        let add = |label: &str, keyword: &str, example: &str| {
            let (label, keyword, example) = (label.into(), keyword.into(), example.into());
            Block::Controls(vec![Control::Statement { label, keyword, example }])
        };
        let blocks = vec![
            add("Add a standard form", "standard", "sum(fib(I), I, 0, N) = fib(N + 2) - 1"),
            add("Supply an upper difference", "difference", "binom(i, m + 1)"),
            add("Assume", "assume", "a != 1"),
            Block::Table(Table { header, rows }),
        ];
        section("Standard forms, and your own additions", Tone::Neutral, false, blocks)
    }
}

/// Each line in reading order: the working for a step comes before the step.
fn lines_json(derivation: &Derivation) -> Vec<Value> {
    let line = |rule: Option<&str>, term: &Term| json!({ "rule": rule, "term": term.to_string() });
    let mut lines = vec![line(None, &derivation.start)];
    for step in &derivation.steps {
        lines.extend(step.subderivations.iter().flat_map(lines_json));
        let is_inference = !matches!(step.inference, Inference::Annotate);
        lines.push(line(is_inference.then_some(step.by.as_str()), &step.after));
    }
    lines
}
