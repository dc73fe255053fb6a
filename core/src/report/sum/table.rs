//! Partial sums beside the closed form, with a slider for each parameter.

use crate::report::Inquiry;
use crate::report::blocks::{inlines, section};
use rippler_algebra::{NoValue, NumberSet, Point};
use rippler_kernel::check::series::parameters;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_series::Series;
use rippler_view::{Block, Control, Table, Tone};

const ROWS: i64 = 8;
const MOST_WORK_IN_A_ROW: u64 = 2_000_000;
/// The places after the point in a decimal.
const PLACES: i64 = 6;
/// A longer fraction is shown as a decimal.
const LONGEST_EXACT: usize = 28;

const NATURALS: [&str; 13] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "20", "50"];
const INTEGERS: [&str; 13] = ["-5", "-2", "-1", "0", "1", "2", "3", "4", "5", "6", "7", "10", "20"];
const REALS: [&str; 11] = ["-3", "-2", "-3/2", "-1", "-1/2", "0", "1/2", "1", "3/2", "2", "3"];
const ANGLES: [&str; 10] = ["-1", "0", "1/2", "pi/4", "1", "pi/3", "pi/2", "2", "pi", "2*pi"];

/// A slider for each parameter, and the value at which each stands. A real one starts at `real`.
pub fn sliders(
    inquiry: &Inquiry,
    series: &Series,
    real: &str,
) -> (Option<Block>, Vec<(Term, Term)>) {
    let parameters = parameters(&series.term());
    let counter =
        parameters.iter().find(|(name, _)| series.to.contains(name)).map(|(name, _)| name);
    let (mut sliders, mut settings) = (Vec::new(), Vec::new());
    for (name, kind) in parameters.iter().take(12) {
        let is_angle = series
            .body
            .any(&|part| matches!(part.name().as_str(), "sin" | "cos") && part.contains(name));
        let (values, usual): (&[&str], _) = match kind {
            NumberSet::Reals if is_angle => (&ANGLES, "1"),
            NumberSet::Reals => (&REALS, real),
            _ => {
                let first =
                    if series.from.is_numeral() { series.from.name().as_str() } else { "2" };
                (
                    if *kind == NumberSet::Naturals { &NATURALS } else { &INTEGERS },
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
    ((!sliders.is_empty()).then_some(Block::Controls(sliders)), settings)
}

pub fn values(inquiry: &Inquiry, series: &Series, facts: &[Term], result: Option<&Term>) -> Block {
    let (sliders, settings) = sliders(inquiry, series, "2");
    let counter = settings.iter().map(|(name, _)| name).find(|name| series.to.contains(name));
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
        row(
            series,
            result,
            counter,
            &settings.iter().map(moved).collect::<Vec<_>>(),
            facts,
            inquiry,
        )
    };
    let titles = [
        Some(if series.is_product() { "Last factor" } else { "Last term" }),
        Some(if series.is_product() { "Direct product" } else { "Direct sum" }),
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
    section(
        format!("Partial {}s", series.noun()),
        Tone::Neutral,
        true,
        sliders.into_iter().chain([table]).collect(),
    )
}

fn row(
    series: &Series,
    result: Option<&Term>,
    counter: Option<&Term>,
    settings: &[(Term, Term)],
    facts: &[Term],
    inquiry: &Inquiry,
) -> Vec<Prose> {
    let budget = inquiry.budget.share(MOST_WORK_IN_A_ROW);
    let set = |point: Point, (name, value): &(Term, Term)| point.with(name, value);
    let point = settings.iter().fold(Point::default().spending(&budget), set);
    let holds = |formula: &Term| point.holds(formula) != Ok(false);
    let mut cells: Vec<Prose> = counter.map(|name| point.put(name).into()).into_iter().collect();
    let at_least =
        |gap| Term::new(">=", [series.to.clone(), rippler_series::offset(&series.from, gap)]);
    let width = if result.is_some() { 4 } else { 2 };
    if !holds(&at_least(-1)) || !facts.iter().all(holds) {
        cells.extend(["assumed away", "", "", ""].map(Prose::from).into_iter().take(width));
        return cells;
    }
    let total = series.term();
    let last = holds(&at_least(0)).then(|| cell(&series.at(&series.to), &point));
    cells.extend([last.unwrap_or_else(|| "none".into()), cell(&total, &point)]);
    if let Some(closed) = result {
        let verdict = match point.agree(&total, closed) {
            Ok(true) => "✓",
            Ok(false) | Err(NoValue::Undefined) if point.bounds(&total).is_ok() => "✗",
            _ => "",
        };
        cells.extend([cell(closed, &point), verdict.into()]);
    }
    cells
}

pub fn cell(term: &Term, point: &Point) -> Prose {
    shown(term, point).unwrap_or_else(|lack| match lack {
        NoValue::Undefined => "undefined".into(),
        NoValue::GaveUp => "not worked out".into(),
        NoValue::Unknown => "not known".into(),
    })
}

/// A short fraction as it is, and any other value as a decimal whose every digit is right.
fn shown(term: &Term, point: &Point) -> Result<Prose, NoValue> {
    let exact = point.rational(term)?.map(|value| Term::rational(&value));
    if let Some(exact) = exact.filter(|exact| exact.to_string().len() <= LONGEST_EXACT) {
        return Ok(exact.into());
    }
    if point.agree(term, &Term::integer(0))? && point.sign(term)?.is_eq() {
        return Ok("0".into());
    }
    let digits = match point.decimal(term, PLACES as usize + 1)?.exponent {
        exponent @ -3..9 => exponent + 1 + PLACES,
        _ => 1 + PLACES,
    };
    Ok(point.decimal(term, digits as usize)?.to_string().replace('-', "−").into())
}
