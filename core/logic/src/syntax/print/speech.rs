//! A term in words, for a screen reader.

use super::colour::colours;
use super::{Form, operand_precedences};
use crate::syntax::vocabulary::Precedence;
use crate::term::{Direction, Mark, Symbol, Term};

const NUMBERS: [&str; 12] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];

pub fn speech(term: &Term) -> String {
    let mut words = Vec::new();
    say(term, Precedence::Implication, &mut words);
    words.join(" ").replace(" ,", ",").trim_end_matches(',').to_owned()
}

fn say<'a>(term: &'a Term, loosest: Precedence, words: &mut Vec<&'a str>) {
    let form = Form::of(term);
    // Words that begin with an operand have none to show where they start.
    let is_open = template(term).is_some_and(|words| words.starts_with('@'));
    let precedence = if is_open { Precedence::Relation } else { form.precedence() };
    if precedence < loosest {
        return between(&["open bracket", "close bracket"], [term], words);
    }
    if let Some((inside, givens)) = colours(term) {
        words.push(if givens.len() > 1 { "hole of givens" } else { "hole of given" });
        for (count, &given) in givens.iter().enumerate() {
            words.extend((count > 0).then_some("and"));
            words.push(NUMBERS.get(given).unwrap_or(&"beyond twelve"));
        }
        return between(&[",", "end hole"], [inside], words);
    }
    let (first, last) = match term.mark() {
        Some((Mark::Front(Direction::Outward), _)) => ("outward wave-front,", ", end front,"),
        Some((Mark::Front(Direction::Inward), _)) => ("inward wave-front,", ", end front,"),
        Some((Mark::Hole, _)) => ("hole", "end hole"),
        Some((Mark::Sink, _)) => ("sink", "end sink"),
        None => return say_unmarked(term, form, words),
    };
    between(&[first, last], term.arguments(), words);
}

fn template(term: &Term) -> Option<&'static str> {
    Symbol::of(term)?.spoken
}

fn say_unmarked<'a>(term: &'a Term, form: Form<'a>, words: &mut Vec<&'a str>) {
    if let Some(template) = template(term) {
        return template.split(' ').for_each(|word| match word.as_bytes() {
            [sign @ (b'#' | b'@'), digit] => {
                let loosest =
                    if *sign == b'#' { Precedence::Implication } else { Precedence::List };
                say(&term.arguments()[usize::from(digit - b'0')], loosest, words);
            }
            _ => words.push(word),
        });
    }
    match (form, term.parts()) {
        (Form::Infix(infix, left, right), _) => {
            let (left_precedence, right_precedence) = operand_precedences(infix, right);
            say(left, left_precedence, words);
            words.push(infix.spoken);
            say(right, right_precedence, words);
        }
        (Form::Negation(inside) | Form::Not(inside), (name, _)) => {
            words.push(if name == "-" { "minus" } else { name });
            say(inside, Precedence::Power, words);
        }
        (Form::Factorial(inside), _) => {
            say(inside, Precedence::Atom, words);
            words.push("factorial");
        }
        (Form::List(items), _) if items.is_empty() => words.push("the empty list"),
        (Form::List(items), _) => between(&["the list", "end list"], items, words),
        (Form::Application(function, arguments), _) => {
            say(function, Precedence::Atom, words);
            say_arguments(arguments, words);
        }
        (_, (name, [])) => words.push(name.trim_end_matches("()")),
        (_, (name, arguments)) => {
            words.push(name);
            say_arguments(arguments, words);
        }
    }
}

fn say_arguments<'a>(arguments: &'a [Term], words: &mut Vec<&'a str>) {
    match arguments {
        [only] if only.is_leaf() => {
            words.push("of");
            say(only, Precedence::Atom, words);
        }
        _ => between(&["of, open bracket", "close bracket"], arguments, words),
    }
}

/// Says the terms with one phrase before each, or a comma once they run out, and the last after.
fn between<'a>(
    phrases: &[&'a str],
    terms: impl IntoIterator<Item = &'a Term>,
    words: &mut Vec<&'a str>,
) {
    let Some((last, leading)) = phrases.split_last() else { return };
    for (number, term) in terms.into_iter().enumerate() {
        words.push(leading.get(number).unwrap_or(&","));
        say(term, Precedence::Implication, words);
    }
    words.push(last);
}
