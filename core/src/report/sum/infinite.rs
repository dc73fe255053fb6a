//! Reports on a series to infinity: where it converges and why, its value, and its partial sums.

use super::{conventions, lines_json, plot, standard_forms, words};
use crate::report::blocks::{display, paragraph, section, table};
use crate::report::{Inquiry, Report, Unknown, assurance};
use rippler_algebra::{Assumptions, all_of, call, collected, power, relation, simplify};
use rippler_kernel::Assurance;
use rippler_kernel::check::series::infinite::{Convergence, Finding, Test};
use rippler_kernel::derivation::{Inference, Prose, prose, series};
use rippler_logic::term::Term;
use rippler_series::{InfiniteSeries, Series, Verdict};
use rippler_view::{Block, Tone};
use serde_json::{Value, json};

struct InfiniteReport<'a> {
    inquiry: Inquiry<'a>,
    infinite: InfiniteSeries<'a>,
    verdict: Verdict,
}

pub fn report<'a>(inquiry: Inquiry<'a>, series: Series) -> Box<dyn Report + 'a> {
    match InfiniteSeries::new(series, &inquiry.problem.theory, inquiry.budget) {
        Err(reason) => Box::new(Unknown(reason)),
        Ok(infinite) => Box::new(InfiniteReport { verdict: infinite.verdict(), inquiry, infinite }),
    }
}

impl Report for InfiniteReport<'_> {
    fn json(&self) -> Value {
        let mut fields = match &self.verdict {
            Verdict::Value(found) => json!({
                "status": "solved",
                "result": found.derivation.last().to_string(),
                "method": if self.takes_a_limit() { "limit" } else { "standard-form" },
                "steps": lines_json(&found.derivation),
            }),
            Verdict::Diverges(_) => {
                json!({ "status": "diverges", "message": self.summary().to_string() })
            }
            _ => json!({ "status": "unknown", "message": self.summary().to_string() }),
        };
        if let Some((convergence, assurance)) = self.convergence() {
            let test = |finding: &Finding| {
                let when = condition(finding).to_string();
                json!({ "when": when, "converges": finding.converges, "test": name(finding.test) })
            };
            fields["when"] = convergence.when.to_string().into();
            fields["tests"] = self.findings().into_iter().map(test).collect();
            fields["assurance"] = assurance.name().into();
        }
        fields
    }

    fn headline(&self) -> (Tone, Prose) {
        match (&self.verdict, self.convergence()) {
            (Verdict::Value(_) | Verdict::Diverges(_), Some((_, assurance))) => {
                (Tone::Success, prose![self.summary(), assurance::sentence(assurance)])
            }
            _ => (Tone::Warning, self.summary()),
        }
    }

    fn blocks(&self) -> Vec<Block> {
        let (series, partial) = (self.infinite.series(), self.infinite.partial());
        let term = series.term();
        let mut blocks =
            vec![display(&self.result().map_or(term.clone(), |it| relation("=", &term, it)))];
        blocks.extend(conventions(&term, self.inquiry.problem.theory.assumptions.iter(), partial));
        if series.is_product() && self.result() == Some(&Term::integer(0)) {
            blocks.push(paragraph(
                "Where no factor is 0, many books say that such a product diverges to 0.",
            ));
        }
        if let Verdict::Value(found) = &self.verdict {
            blocks.push(section(
                "Working",
                Tone::Neutral,
                true,
                vec![words::stepper(&found.derivation)],
            ));
        }
        blocks.extend(self.tests());
        let when = self.convergence().map(|(convergence, _)| &convergence.when);
        blocks.push(plot::partial_sums(
            &self.inquiry,
            series,
            &partial.series().to,
            when,
            self.result(),
        ));
        if !series.is_product() {
            let known = standard_forms(self.infinite.standard_series().iter());
            blocks.push(section("Standard series", Tone::Neutral, false, vec![known]));
        }
        blocks
    }
}

impl InfiniteReport<'_> {
    fn result(&self) -> Option<&Term> {
        let Verdict::Value(found) = &self.verdict else { return None };
        Some(found.derivation.last())
    }

    fn convergence(&self) -> Option<(&Convergence, Assurance)> {
        match &self.verdict {
            Verdict::Value(found) => Some((&found.convergence, found.assurance())),
            Verdict::Diverges(found) | Verdict::Converges(found, _) => {
                Some((found, found.assurance()))
            }
            Verdict::Unknown(_) => None,
        }
    }

    /// Those that differ in their conditions or in their tests.
    fn findings(&self) -> Vec<&Finding> {
        let mut distinct: Vec<&Finding> = Vec::new();
        for finding in self.convergence().iter().flat_map(|(found, _)| &found.findings) {
            if !distinct
                .iter()
                .any(|it| it.test == finding.test && it.conditions == finding.conditions)
            {
                distinct.push(finding);
            }
        }
        distinct
    }

    fn takes_a_limit(&self) -> bool {
        let Verdict::Value(found) = &self.verdict else { return false };
        let mut steps = found.derivation.steps.iter();
        steps.any(|step| matches!(step.inference, Inference::Series(series::Inference::Limit)))
    }

    fn summary(&self) -> Prose {
        let region = match self.convergence().map(|(found, _)| &found.when) {
            Some(when) if !when.is_leaf() => prose![" exactly where ", when],
            _ => Prose::default(),
        };
        let by = match self.findings()[..] {
            [only] => format!(", by {}", title(only.test)),
            _ => String::new(),
        };
        match &self.verdict {
            Verdict::Value(_) if self.infinite.series().is_product() => {
                prose!["The partial products have a limit."]
            }
            Verdict::Value(_) if self.takes_a_limit() => {
                prose!["It converges", region, ". Summed as the limit of its partial sums."]
            }
            Verdict::Value(_) => prose!["It converges", region, ". Summed by a standard series."],
            Verdict::Diverges(_) => prose!["It diverges", by, "."],
            Verdict::Converges(_, reason) => {
                prose!["It converges", region, by, ", but its sum was not found. ", reason.clone()]
            }
            Verdict::Unknown(reason) => {
                prose!["Rippler could not tell where it converges. ", reason.clone()]
            }
        }
    }

    fn tests(&self) -> Option<Block> {
        let index = &self.infinite.series().index;
        let outcome = |finding: &Finding| if finding.converges { "Converges" } else { "Diverges" };
        let block = match self.findings()[..] {
            [] => return None,
            [only] if only.conditions.is_empty() => paragraph(explanation(only, index)),
            ref all => {
                let row = |finding: &&Finding| {
                    vec![
                        condition(finding).into(),
                        outcome(finding).into(),
                        explanation(finding, index),
                    ]
                };
                table(&["Where", "The series", "Why"], all.iter().map(row))
            }
        };
        let heading = if self.result().is_some() { "Where it diverges" } else { "Convergence" };
        Some(section(heading, Tone::Neutral, true, vec![block]))
    }
}

fn condition(finding: &Finding) -> Term {
    all_of(finding.conditions.iter().map(|fact| simplify(fact, &Assumptions::default())))
}

/// As the JSON gives it.
fn name(test: Test) -> &'static str {
    match test {
        Test::Zeros => "zeros",
        Test::Terms => "term",
        Test::Ratio => "ratio",
        Test::Geometric | Test::Power => "comparison",
        Test::Integral => "integral",
        Test::Alternating => "alternating",
    }
}

fn title(test: Test) -> String {
    match test {
        Test::Zeros => "having only so many terms that are not 0".into(),
        Test::Alternating => "the alternating series test".into(),
        Test::Power => "comparison with a p-series".into(),
        _ => format!("the {} test", name(test)),
    }
}

fn explanation(Finding { converges, test, growth, .. }: &Finding, index: &Term) -> Prose {
    let tidy = |term: Term| simplify(&term, &Assumptions::default());
    let side = if *converges { "below" } else { "above" };
    match test {
        Test::Zeros => "From some index on, every term is 0.".into(),
        Test::Terms => "The term test: the terms do not tend to 0.".into(),
        Test::Ratio if growth.tower == Term::integer(0) => prose![
            "The ratio test: the size of each term over the one before tends to ",
            tidy(call("abs", &growth.ratio)),
            format!(", which is {side} 1.")
        ],
        Test::Ratio => prose![
            "The ratio test: the size of each term over the one before ",
            if *converges { "tends to 0." } else { "grows without bound." }
        ],
        Test::Geometric => {
            "The comparison test: in the end the terms are smaller than those of a convergent geometric series.".into()
        }
        Test::Power | Test::Integral => {
            let logarithms = power(&call("ln", index), &growth.logarithms);
            let scale = collected(&(power(index, &growth.power) * logarithms), &Assumptions::default());
            let (size, fate) = if *converges { ("at most", "converges") } else { ("at least", "diverges") };
            let reason = match test {
                Test::Integral => format!("The integral of that {fate}."),
                _ if *converges => "The series of that converges, as the power is below −1.".into(),
                _ => "The series of that diverges, as the power is not below −1.".into(),
            };
            let signs = if *converges { "" } else { "have one sign, and " };
            let opening = format!("The {} test: in the end the terms {signs}are {size} a multiple of ", name(*test));
            prose![opening, scale, " in size. ", reason]
        }
        Test::Alternating => {
            "The alternating series test: the terms alternate in sign, and fall in size to 0.".into()
        }
    }
}
