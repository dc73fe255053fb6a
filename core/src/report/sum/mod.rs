//! Reports on `sum` and `product`: the result, the plan that found it, the other ways, and a table of values.

mod choices;
mod induct;
mod infinite;
mod matches;
mod plan;
mod plot;
mod table;
mod words;

use super::blocks::{display, notice, paragraph, rule_formula, section};
use super::{Inquiry, Report, Unknown, assurance};
use rippler_algebra::{NumberSet, all_of, relation};
use rippler_kernel::Assurance;
use rippler_kernel::check::series::parameters;
use rippler_kernel::derivation::{Derivation, Inference, Prose, prose};
use rippler_logic::problem::SumMethod;
use rippler_logic::term::{Rule, Term};
use rippler_series::{Form, General, Outcome, Plan, Route, Series, Summation};
use rippler_view::{Block, Choices, Control, Inline, Table, Tone};
use serde_json::{Value, json};

struct SumReport<'a> {
    inquiry: Inquiry<'a>,
    summation: Summation<'a>,
    route: Route,
    outcome: Outcome,
    /// The result without the special cases that have no closed form, if those made the plan fail.
    general: Option<General>,
}

pub fn report<'a>(
    inquiry: Inquiry<'a>,
    series: &'a Term,
    method: Option<SumMethod>,
) -> Box<dyn Report + 'a> {
    if let Some(series) = Series::of(series).filter(Series::is_infinite) {
        return infinite::report(inquiry, series);
    }
    match Summation::new(series, &inquiry.problem.theory, inquiry.budget) {
        Err(reason) => Box::new(Unknown(reason)),
        Ok(summation) => {
            let route = choices::route(&inquiry, method);
            let outcome = summation.by(&route);
            let general = outcome
                .checked
                .is_none()
                .then(|| summation.in_general(&outcome.plan, &route))
                .flatten();
            Box::new(SumReport { inquiry, summation, route, outcome, general })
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
            json!({ "status": if self.outcome.checked.is_some() { "solved" } else { "unknown" } });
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
        if let Some(General { assuming, outcome: Outcome { checked: Some(checked), .. } }) =
            &self.general
        {
            fields["general"] = json!({
                "result": checked.closed_form().to_string(),
                "when": all_of(assuming.clone()).to_string(),
                "assurance": checked.assurance().name(),
            });
        }
        fields["attempts"] = attempts.collect();
        fields
    }

    fn headline(&self) -> (Tone, Prose) {
        match &self.shown().checked {
            Some(checked) => {
                let verb =
                    if self.summation.series().is_product() { "Multiplied out" } else { "Summed" };
                let found = format!("{verb} {}", plan::manner(self.shown().plan.method));
                let assurance = assurance::sentence(checked.assurance());
                match self.set_aside() {
                    [] => (Tone::Success, prose![found, ".", assurance]),
                    facts => {
                        let facts = Prose::joined(facts, " and ");
                        let rest = ". No closed form was found for the other values.";
                        (Tone::Warning, prose![found, ", but only where ", facts, rest, assurance])
                    }
                }
            }
            None => (
                Tone::Warning,
                "No closed form was found. The plan says what each method tried.".into(),
            ),
        }
    }

    fn warnings(&self) -> Vec<String> {
        let tested = self.shown().checked.iter().filter(|sum| sum.assurance() == Assurance::Tested);
        let warning = |name| {
            format!(
                "The result rests on your statement `{name}`, which was tested at a few points \
                 and not proved. If that is false, the result may be too."
            )
        };
        tested.flat_map(|sum| &sum.supplied).map(warning).collect()
    }

    fn blocks(&self) -> Vec<Block> {
        let (plan, series) = (&self.shown().plan, self.summation.series().term());
        let mut blocks =
            vec![display(&self.result().map_or(series.clone(), |own| relation("=", &series, own)))];
        let facts = self.inquiry.problem.theory.assumptions.iter().chain(self.set_aside());
        let facts: Vec<Term> = facts.cloned().collect();
        let stated = facts.iter().chain(self.summation.range_assumption());
        blocks.extend(conventions(&series, stated, &self.summation));
        let range = self.set_aside().iter().chain(self.summation.range_assumption());
        let range: Vec<Term> = range.cloned().collect();
        blocks
            .extend(self.result().and_then(|it| induct::offer(&self.inquiry, &series, it, &range)));
        blocks.extend(self.detour());
        blocks.extend(choices::controls(self));
        let overview = [plan::outline(plan)].into_iter().chain(choices::comparisons(self));
        let overview = section("Proof plan", Tone::Neutral, true, overview.collect());
        // The working comes first, unless there is none.
        let (before, after) = match self.result() {
            Some(_) => (None, Some(overview)),
            None => (Some(overview), None),
        };
        blocks.extend(before);
        blocks.extend(match choices::rival(&self.inquiry) {
            Some(route) => vec![plan::side_by_side(plan, &self.summation.by(&route).plan, &route)],
            None => plan::details(&self.summation, plan),
        });
        blocks.extend(after);
        blocks.push(table::values(&self.inquiry, self.summation.series(), &facts, self.result()));
        blocks.push(self.library());
        blocks
    }

    fn pinned(&self) -> Choices {
        choices::pinned(self.summation.series(), &self.outcome.plan)
    }
}

impl SumReport<'_> {
    fn shown(&self) -> &Outcome {
        self.general.as_ref().map_or(&self.outcome, |general| &general.outcome)
    }

    /// What must be assumed for the result that is shown, beyond what the problem does.
    fn set_aside(&self) -> &[Term] {
        self.general.as_ref().map_or(&[], |general| &general.assuming)
    }

    fn result(&self) -> Option<&Term> {
        self.shown().checked.as_ref().map(|checked| checked.closed_form())
    }

    /// Says so if the method that was asked for is not the one that worked.
    fn detour(&self) -> Option<Block> {
        let plan = &self.shown().plan;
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
        let add = |label: &str, keyword: &str, example: &str| {
            let (label, keyword, example) = (label.into(), keyword.into(), example.into());
            Block::Controls(vec![Control::Statement { label, keyword, example }])
        };
        let mut blocks = match self.summation.series().is_product() {
            true => {
                vec![add("Add a standard form", "standard", "product(2 * I, I, 1, N) = 2^N * N!")]
            }
            false => vec![
                add("Add a standard form", "standard", "sum(fib(I), I, 0, N) = fib(N + 2) - 1"),
                add("Supply an upper difference", "difference", "binom(i, m + 1)"),
            ],
        };
        let forms = self.summation.forms().into_iter().rev();
        let forms = forms.flat_map(|form| [form].into_iter().chain(&form.variants));
        blocks.extend([add("Assume", "assume", "a != 1"), standard_forms(forms)]);
        section("Standard forms, and your own additions", Tone::Neutral, false, blocks)
    }
}

/// What is taken for granted about the parameters.
fn conventions<'a>(
    asked: &Term,
    facts: impl Iterator<Item = &'a Term>,
    summation: &Summation,
) -> Vec<Block> {
    let (series, parameters) = (summation.series(), parameters(asked));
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
    let clauses: Vec<Prose> =
        kinds.into_iter().filter_map(of_kind).chain(facts.map(Prose::from)).collect();
    let said = (!clauses.is_empty())
        .then(|| paragraph(prose!["Here ", Prose::joined(clauses, "; "), "."]));
    let poles = summation.possible_poles();
    let places =
        Prose::joined(poles.iter().map(|index| relation("=", &series.index, index)), " and at ");
    let warning = prose![
        if series.is_product() { "The factor" } else { "The summand" },
        " has a pole at ",
        places,
        ". The ",
        series.noun(),
        " has no value if a pole lies in the range."
    ];
    said.into_iter().chain((!poles.is_empty()).then(|| notice(Tone::Warning, warning))).collect()
}

fn standard_forms<'a>(forms: impl Iterator<Item = &'a Form>) -> Block {
    let row = |form: &Form| {
        let [sum, value] = [0, 1].map(|side| form.equation.arguments()[side].clone());
        let rule = Rule { conditions: form.conditions.clone(), ..Rule::equation("", sum, value) };
        vec![
            vec![Inline::Text(form.name.replace('_', " "))],
            vec![Inline::Math(rule_formula(&rule))],
        ]
    };
    let header = ["Name", "Standard form"].map(|title| vec![Inline::Text(title.into())]).into();
    let rows = forms.take(200).map(row).collect();
    Block::Table(Table { header, rows })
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
