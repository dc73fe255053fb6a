//! Partial sums beside the closed form, with a slider for each parameter.

use crate::report::Inquiry;
use crate::report::blocks::{inlines, section};
use rippler_algebra::{Assumptions, NoValue, Value, collected, evaluate};
use rippler_kernel::check::series::{Kind, parameters};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_series::Series;
use rippler_view::{Block, Control, Table, Tone};

const ROWS: i64 = 8;
/// A longer fraction is shown as a decimal.
const LONGEST_EXACT: usize = 28;

const NATURALS: [&str; 13] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "20", "50"];
const INTEGERS: [&str; 13] = ["-5", "-2", "-1", "0", "1", "2", "3", "4", "5", "6", "7", "10", "20"];
const REALS: [&str; 11] = ["-3", "-2", "-3/2", "-1", "-1/2", "0", "1/2", "1", "3/2", "2", "3"];
const ANGLES: [&str; 10] = ["-1", "0", "1/2", "pi/4", "1", "pi/3", "pi/2", "2", "pi", "2*pi"];

pub fn values(inquiry: &Inquiry, series: &Series, result: Option<&Term>) -> Block {
    let parameters = parameters(&series.term());
    let counter =
        parameters.iter().find(|(name, _)| series.to.contains(name)).map(|(name, _)| name);
    let (mut sliders, mut settings) = (Vec::new(), Vec::new());
    for (name, kind) in parameters.iter().take(12) {
        let is_angle = series
            .body
            .any(&|part| matches!(part.name().as_str(), "sin" | "cos") && part.contains(name));
        let (values, usual): (&[&str], _) = match kind {
            Kind::Real if is_angle => (&ANGLES, "1"),
            Kind::Real => (&REALS, "2"),
            _ => {
                let first =
                    if series.from.is_numeral() { series.from.name().as_str() } else { "2" };
                (
                    if *kind == Kind::Natural { &NATURALS } else { &INTEGERS },
                    if Some(name) == counter { first } else { "2" },
                )
            }
        };
        let key = format!("at.{name}");
        let place = |wanted: &str| values.iter().position(|own| *own == wanted);
        let current = inquiry
            .choice(&key)
            .and_then(place)
            .or_else(|| place(usual))
            .unwrap_or(values.len() - 1);
        settings.extend(syntax::term(values[current]).map(|value| (name.clone(), value)));
        let label =
            inlines(&if Some(name) == counter { prose!["First ", name] } else { name.into() });
        sliders.push(Control::Slider {
            label,
            key,
            values: values.iter().map(|&own| own.into()).collect(),
            current,
        });
    }
    let row = |step: i64| {
        let moved = |(name, value): &(Term, Term)| {
            (
                name.clone(),
                if Some(name) == counter {
                    rippler_series::offset(value, step)
                } else {
                    value.clone()
                },
            )
        };
        row(series, result, counter, &settings.iter().map(moved).collect::<Vec<_>>(), inquiry)
    };
    let titles = [
        Some("Last term"),
        Some("Direct sum"),
        result.map(|_| "Closed form"),
        result.map(|_| "Agree"),
    ];
    let header =
        counter.map(Prose::from).into_iter().chain(titles.into_iter().flatten().map(Prose::from));
    let rows = (0..if counter.is_some() { ROWS } else { 1 })
        .map(|step| row(step).iter().map(inlines).collect());
    let table = Block::Table(Table {
        header: header.map(|title| inlines(&title)).collect(),
        rows: rows.collect(),
    });
    let sliders = (!sliders.is_empty()).then_some(Block::Controls(sliders));
    section("Partial sums", Tone::Neutral, true, sliders.into_iter().chain([table]).collect())
}

fn row(
    series: &Series,
    result: Option<&Term>,
    counter: Option<&Term>,
    settings: &[(Term, Term)],
    inquiry: &Inquiry,
) -> Vec<Prose> {
    let put = |term: &Term| {
        settings.iter().fold(term.clone(), |term, (name, value)| term.substitute_free(name, value))
    };
    // Exact values at multiples of π keep a test such as cos θ = 1 exact.
    let value = |term: &Term| evaluate(&exactly(&put(term)), &[]);
    let holds = |formula: &Term| rippler_algebra::holds(&exactly(&put(formula)), &[]) != Ok(false);
    let mut cells: Vec<Prose> = counter.map(|name| put(name).into()).into_iter().collect();
    let at_least =
        |gap| Term::new(">=", [series.to.clone(), rippler_series::offset(&series.from, gap)]);
    let width = if result.is_some() { 4 } else { 2 };
    if !holds(&at_least(-1)) || !inquiry.problem.theory.assumptions.iter().all(holds) {
        cells.extend(["assumed away", "", "", ""].map(Prose::from).into_iter().take(width));
        return cells;
    }
    let total = value(&series.term());
    cells.push(if holds(&at_least(0)) {
        cell(&value(&series.at(&series.to)))
    } else {
        "none".into()
    });
    cells.push(cell(&total));
    if let Some(closed) = result.map(value) {
        let verdict = match (&total, &closed) {
            (Ok(total), Ok(closed)) if total.is_close(closed) => "✓",
            (Ok(_), Ok(_) | Err(NoValue::Undefined)) => "✗",
            _ => "",
        };
        cells.extend([cell(&closed), verdict.into()]);
    }
    cells
}

fn exactly(term: &Term) -> Term {
    match term.name().as_str() {
        "sin" | "cos" => collected(term, &Assumptions::default()),
        _ => term.map_arguments(exactly),
    }
}

fn cell(value: &Result<Value, NoValue>) -> Prose {
    let value = match value {
        Ok(value) => value,
        Err(NoValue::Undefined) => return "undefined".into(),
        Err(NoValue::TooLarge) => return "too large".into(),
        Err(NoValue::Unknown) => return "not known".into(),
    };
    match value
        .to_term()
        .filter(|exact| value.is_exact() && exact.to_string().len() <= LONGEST_EXACT)
    {
        Some(exact) => exact.into(),
        None => match value.to_f64() {
            float if !float.is_finite() => "too large".into(),
            float if float.abs() < 5e-7 => "0".into(),
            float if float.abs() < 1e9 => format!("{float:.6}").replace('-', "−").into(),
            float => format!("{float:.6e}").replace('-', "−").into(),
        },
    }
}
