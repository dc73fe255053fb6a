//! What the reader can choose in a sum. Links store these keys and their values.

use super::{SumReport, plan};
use crate::report::Inquiry;
use crate::report::blocks::{button, choose};
use rippler_logic::problem::SumMethod;
use rippler_series::{Method, Perturbation, Plan, Route, Series};
use rippler_view::{Action, Block, Choices};

const METHOD: &str = "method";
const PERTURBATION: &str = "perturbation";
const FORM: &str = "form";
const MATCH: &str = "match";
const COMPARE: &str = "compare";
/// The value of `METHOD` that overrides a problem's `by`.
const IN_ORDER: &str = "any";

fn method_named(name: &str) -> Option<SumMethod> {
    SumMethod::ALL.into_iter().find(|method| method.name() == name)
}

pub fn route(inquiry: &Inquiry, asked: Option<SumMethod>) -> Route {
    let way = inquiry.choice(PERTURBATION);
    Route {
        method: match inquiry.choice(METHOD) {
            Some(IN_ORDER) => None,
            chosen => chosen.and_then(method_named).or(asked),
        },
        perturbation: Perturbation::ALL.into_iter().find(|own| Some(own.name()) == way),
        form: inquiry.choice(FORM).map(String::from),
        annotation: inquiry.choice(MATCH).map(String::from),
    }
}

/// The route of the derivation that is to stand beside the main one.
pub fn rival(inquiry: &Inquiry) -> Option<Route> {
    Some(Route { method: Some(method_named(inquiry.choice(COMPARE)?)?), ..Route::default() })
}

/// The match that the plan began with, so that a better ranking cannot change what a link shows.
pub fn pinned(series: &Series, plan: &Plan) -> Choices {
    let first = plan.matchings.first().filter(|_| plan.obstacle().is_none());
    match first.map(|own| (own.goal == *series, &own.chosen)) {
        Some((true, (Some(form), term))) => {
            Choices::from([(FORM.into(), form.clone()), (MATCH.into(), term.to_string())])
        }
        _ => Choices::new(),
    }
}

/// Starts the plan with this method, and with this standard form and match if they are given.
pub fn begin_with(method: &str, way: &str, form: &str, annotation: &str) -> Action {
    choose(&[(METHOD, method), (PERTURBATION, way), (FORM, form), (MATCH, annotation)])
}

pub fn controls(report: &SumReport) -> Vec<Block> {
    let (route, used) = (&report.route, report.shown().plan.method);
    let is_product = report.summation.series().is_product();
    let usual = if is_product { "The usual order" } else { "The order of Walsh, Nunes and Bundy" };
    let in_order = button(usual, begin_with(IN_ORDER, "", "", ""), route.method.is_none());
    let methods = SumMethod::ALL.map(|method| {
        button(
            plan::title(method),
            begin_with(method.name(), "", "", ""),
            route.method == Some(method),
        )
    });
    let mut rows = vec![[in_order].into_iter().chain(methods).collect()];
    if route.method == Some(SumMethod::Perturbate) && !is_product {
        let way = |way: Perturbation| {
            let is_chosen =
                route.perturbation.map_or(used == Method::Perturbate(way), |own| own == way);
            let action = begin_with(SumMethod::Perturbate.name(), way.name(), "", "");
            let label = match way {
                Perturbation::OneStep => "One step",
                Perturbation::TwoStep => "Two steps",
                Perturbation::Mutual => "Mutual",
            };
            button(label, action, is_chosen)
        };
        rows.push(Perturbation::ALL.map(way).into());
    }
    rows.into_iter().map(Block::Controls).collect()
}

/// A button for each method that could stand beside the one that was used.
pub fn comparisons(report: &SumReport) -> Option<Block> {
    let used = report.result().map(|_| report.shown().plan.method)?;
    let compared = rival(&report.inquiry).and_then(|route| route.method);
    let others = SumMethod::ALL
        .into_iter()
        .filter(|own| Some(*own) != used.named() || Some(*own) == compared);
    let compare = |method: SumMethod| {
        let is_chosen = compared == Some(method);
        let action = choose(&[(COMPARE, if is_chosen { "" } else { method.name() })]);
        button(format!("Compare with {}", plan::title(method).to_lowercase()), action, is_chosen)
    };
    Some(Block::Controls(others.map(compare).collect()))
}
