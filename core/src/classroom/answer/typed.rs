//! Reads what a student types.

use super::roots::stated;
use crate::classroom::unreadable;
use rippler_algebra::all_of;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::problem::{Problem, Question};
use rippler_logic::syntax;
use rippler_logic::term::Term;

const LARGEST_ANSWER: usize = 200;
/// Formulas with cases can be far longer than any term.
const LARGEST_FORMULA: usize = 2_000;
const MOST_SIGNS: usize = 4;

/// Terms with commas between.
pub fn terms(text: &str, problem: &Problem) -> Result<Vec<Term>, Prose> {
    let (terms, largest) = match problem.question {
        Question::Solve { ref unknown, .. } => (roots(text, unknown, problem)?, LARGEST_FORMULA),
        Question::Sum { .. } => (read(text, problem)?, LARGEST_FORMULA),
        _ => (read(text, problem)?, LARGEST_ANSWER),
    };
    if terms.iter().map(Term::size).sum::<usize>() > largest {
        return Err(prose![format!("An answer may have {largest} symbols at most.")]);
    }
    if terms.iter().any(Term::has_marks) {
        return Err(prose!["An answer holds no wave-fronts."]);
    }
    Ok(terms)
}

fn read(text: &str, problem: &Problem) -> Result<Vec<Term>, Prose> {
    syntax::answer(text, problem).map_err(|mistake| unreadable(&mistake))
}

/// Roots may also have `±`, and a condition after `if`.
fn roots(text: &str, unknown: &Term, problem: &Problem) -> Result<Vec<Term>, Prose> {
    let text = text.trim();
    let text = text.strip_prefix('{').and_then(|set| set.strip_suffix('}')).unwrap_or(text);
    let text = text.trim_end_matches([',', '.']);
    // The commas of "a if c, b otherwise" do not part roots.
    let items = if text.contains("otherwise") { vec![text] } else { outside_brackets(text, ",") };
    let mut roots = Vec::new();
    for item in items {
        for signed in with_each_sign(item)? {
            roots.extend(conditional(&signed, unknown, problem)?);
        }
    }
    Ok(roots)
}

/// `v if c`, with no other case, is read as `x = v and c`.
fn conditional(text: &str, unknown: &Term, problem: &Problem) -> Result<Vec<Term>, Prose> {
    let has_other_case = text.contains("otherwise") || outside_brackets(text, " else ").len() > 1;
    match outside_brackets(text.trim(), " if ")[..] {
        [value, condition] if !has_other_case => {
            let condition = all_of(read(condition, problem)?);
            let guarded = |value: Term| all_of([stated(&value, unknown), condition.clone()]);
            Ok(read(value, problem)?.into_iter().map(guarded).collect())
        }
        _ => read(text, problem),
    }
}

/// The pieces of the text between the separators that no bracket encloses.
fn outside_brackets<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (place, letter) in text.char_indices() {
        depth += i32::from("([{".contains(letter)) - i32::from(")]}".contains(letter));
        if depth == 0 && place >= start && text[place..].starts_with(separator) {
            pieces.push(&text[start..place]);
            start = place + separator.len();
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// Each `±` is chosen freely, unless there is a `∓`, which ties them all together.
fn with_each_sign(text: &str) -> Result<Vec<String>, Prose> {
    let text = text.replace("+/-", "±").replace(r"\pm", "±").replace(r"\mp", "∓");
    let (are_tied, count) = (text.contains('∓'), text.matches('±').count());
    if !are_tied && count > MOST_SIGNS {
        return Err(prose![format!("A root may hold ± {MOST_SIGNS} times at most.")]);
    }
    let spelled = |choice: usize| {
        let (mut spelled, mut choice) = (String::new(), choice);
        for letter in text.chars() {
            if !"±∓".contains(letter) {
                spelled.push(letter);
                continue;
            }
            let is_minus = (choice % 2 == 1) == (letter == '±');
            let follows_a_term =
                spelled.trim_end().ends_with(|last: char| !"=({*/^".contains(last));
            spelled += if is_minus {
                "-"
            } else if follows_a_term {
                "+"
            } else {
                ""
            };
            choice >>= usize::from(!are_tied);
        }
        spelled
    };
    Ok((0..if are_tied { 2 } else { 1 << count }).map(spelled).collect())
}
