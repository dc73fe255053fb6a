//! What a reader is told of the roots.

use crate::display::explore;
use crate::{Options, answer};
use rippler_view::{Block, Inline, Line, Prose, Request, View};
use serde_json::json;

fn view(problem: &str) -> View {
    let request = Request { problem: problem.into(), choices: Default::default() };
    explore(&request, &Options::default(), None).unwrap()
}

fn text(prose: &Prose) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(piece).collect()
}

/// The blocks of the section "Roots".
fn roots(equation: &str) -> Vec<Block> {
    let section =
        view(&format!("solve {equation}")).blocks.into_iter().find_map(|block| match block {
            Block::Section(section) if text(&section.title) == "Roots" => Some(section.blocks),
            _ => None,
        });
    section.expect(equation)
}

#[test]
fn every_digit_of_a_root_is_right() {
    for (equation, expected) in [
        ("x^2 - 10^8*x + 1 = 0", &["1.00000 × 10^−8", "1.00000 × 10^8"][..]),
        ("x^2 + 10^7*x + 1 = 0", &["−1.00000 × 10^7", "−1.00000 × 10^−7"]),
        ("e^x - e^(-x) = 10^9", &["20.7233"]),
        ("x = 12345678", &["12345678"]),
        ("4*x = 1", &["0.25"]),
        ("ln(x) = -1000", &["5.07596 × 10^−435"]),
        ("x = sin(10^22)", &["−0.852201"]),
        ("(x - 1)^2 = 2*10^(-20)", &["0.999999999859", "1.00000000014"]),
        (
            "cos(x) = 0.99999999999999999",
            &["−4.47214 × 10^−9 + 6.28319n", "4.47214 × 10^−9 + 6.28319n"],
        ),
    ] {
        let Block::Table(table) = &roots(equation)[0] else { panic!("{equation}") };
        let decimals: Vec<_> = table.rows.iter().map(|row| text(&row[1])).collect();
        assert_eq!(decimals, expected, "{equation}");
    }
}

#[test]
fn the_roots_in_the_first_turn_are_found_exactly() {
    for (equation, expected) in [
        ("cos(x) = 0.99999999999999999", "the roots are 4.47213595500 × 10^−9, 6.28318530271."),
        (
            "sin(x) = -10^(-12)",
            "the roots are 3.14159265359079323846264, 6.28318530717858647692529.",
        ),
        ("sin(x) = 0", "the roots are 0, pi."),
        ("cos(x) = 1", "the only root is 0."),
    ] {
        let Some(Block::Paragraph(said)) = roots(equation).pop() else { panic!("{equation}") };
        assert!(text(&said).ends_with(expected), "{equation}: {}", text(&said));
    }
}

#[test]
fn the_headline_counts_in_good_english_and_gives_the_assurance() {
    for (problem, expected) in [
        (
            "solve x^(1/3) + (x + 1)^(1/4) - 2 = 0",
            "There is one real root. Checked by exact algebra.",
        ),
        (
            "assume x > 0, x < 30\nsolve sin(x) = 0",
            "There are 9 real roots. Checked by exact algebra.",
        ),
        ("solve x^2 = -1", "There is no real root. Checked by exact algebra."),
        (
            "rule f(U) = V <=> U = 2*V\nsolve f(x) = 3",
            "x = 6. This holds if your rule does. Checked by exact algebra.",
        ),
    ] {
        assert_eq!(text(&view(problem).headline), expected);
    }
}

#[test]
fn json_gives_the_assurance_and_names_the_rules_that_were_believed() {
    let json = |problem: &str| answer(problem, &Options::default()).json().clone();
    let believed = json("rule double: f(U) = V <=> U = 2*V\nsolve f(x) = 3");
    assert_eq!(
        (&believed["assurance"], &believed["trusted"]),
        (&json!("algebra"), &json!(["double"]))
    );
    let refuted = json("rule U^2 = V <=> U = sqrt(V)\nsolve x^2 = 4");
    assert_eq!(
        (refuted["solutions"].as_array().map(Vec::len), &refuted["trusted"]),
        (Some(2), &json!([]))
    );
    assert!(
        refuted["warnings"][0].as_str().is_some_and(|said| said.ends_with("so it was not used."))
    );
    assert_eq!(json("solve x = cos(x)").get("assurance"), None);
}

/// Each line of the working with its reason.
fn working(equation: &str) -> Vec<String> {
    let Some(Block::Stepper(stepper)) =
        view(&format!("solve {equation}")).blocks.into_iter().next()
    else {
        panic!("{equation}")
    };
    let written = |line: &Line| format!("{} | {}", line.formula.text.replace(" * ", "*"), line.by);
    stepper.lines.iter().skip(1).map(written).collect()
}

#[test]
fn fractions_are_cleared_brackets_expanded_and_terms_collected_in_turn() {
    assert_eq!(
        working("3(x - 2) = 2(x + 4)"),
        ["3*x - 6 = 2*x + 8 | Expanding brackets", "x = 14 | Collecting terms"]
    );
    assert_eq!(
        working("(x + 1)/2 - (x - 2)/5 = 3"),
        [
            "5*(x + 1) - 2*(x - 2) = 30 | Clearing fractions",
            "5*x + 5 - 2*x + 4 = 30 | Expanding brackets",
            "3*x = 21 | Collecting terms",
            "x = 7 | Isolation: divide by 3",
        ]
    );
}

#[test]
fn a_substitution_is_named_and_no_candidate_goes_unexplained() {
    for (equation, line) in [
        ("4^x - 3*2^x - 4 = 0", "y^2 - 3*y - 4 = 0, where y = 2^x | Change of unknown"),
        ("4^x - 3*2^x - 4 = 0", "x = 2, since 2^x = -1 has no root | Isolation: take logarithms"),
        ("x/(x - 2) = 2/(x - 2) + 3", "no root, since x = 2 is excluded | Checking"),
        ("sqrt(x + 2) = x", "x = 2, since x = -1 is excluded | Checking"),
    ] {
        let lines = working(equation);
        assert!(lines.iter().any(|found| found == line), "{lines:#?}");
    }
}

#[test]
fn conditions_are_in_words_where_words_are_plainer() {
    let view = view("solve x^b = -8 for x");
    assert_eq!(text(&view.headline), "x = -2^(3 / b) if b is odd. Checked by exact algebra.");
    let Block::Stepper(stepper) = &view.blocks[0] else { panic!("no working") };
    assert!(text(&stepper.givens[0].value).ends_with("x < 0 and b is whole"));
}
