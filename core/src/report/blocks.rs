//! Lays out terms, prose and derivations as blocks.

use rippler_kernel::derivation::{
    Derivation, Ending, Inference, Piece, Prose, Rewrite, Step, prose,
};
use rippler_logic::problem::Question;
use rippler_logic::syntax::print::{self, Decoration, EveryDot};
use rippler_logic::term::{Rule, Substitution, Term};
use rippler_view::{Action, Block, Control, Fact, Formula, Inline, Line, Section, Stepper, Tone};

/// Nobody reads more symbols than this in one formula; the JSON has them all.
const LONGEST_FORMULA: usize = 1_500;

/// While this lives, the question's products are all written alike, whether annotated or not.
pub fn style_of(question: &Question) -> Option<EveryDot> {
    use Question::{Match, Prove, Ripple, UnifyByDifference, WaveRules};
    matches!(
        question,
        Match { .. } | Ripple { .. } | Prove { .. } | UnifyByDifference { .. } | WaveRules
    )
    .then(EveryDot::begin)
}

pub fn formula(term: &Term) -> Formula {
    decorated(term, &|_, _| Vec::new())
}

/// `decorate` is given each subterm with its position, in which marks do not count.
pub fn decorated(term: &Term, decorate: &dyn Fn(&[usize], &Term) -> Vec<Decoration>) -> Formula {
    let term = &print::abridged(term, LONGEST_FORMULA);
    Formula {
        latex: print::latex(term, decorate),
        text: term.to_string(),
        speech: print::speech(term),
        coloured_text: None,
    }
}

pub fn inlines(text: &Prose) -> rippler_view::Prose {
    let inline = |piece: &Piece| match piece {
        Piece::Text(text) => Inline::Text(text.clone()),
        Piece::Term(term) => Inline::Math(formula(term)),
    };
    text.0.iter().map(inline).collect()
}

pub fn paragraph(text: impl Into<Prose>) -> Block {
    Block::Paragraph(inlines(&text.into()))
}

pub fn display(term: &Term) -> Block {
    Block::Display(formula(term))
}

pub fn notice(tone: Tone, text: impl Into<Prose>) -> Block {
    Block::Notice(tone, inlines(&text.into()))
}

pub fn list(items: impl IntoIterator<Item = Prose>) -> Block {
    Block::List(items.into_iter().map(|item| inlines(&item)).collect())
}

pub fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<Prose>>) -> Block {
    Block::Table(rippler_view::Table {
        header: header.iter().map(|&heading| inlines(&heading.into())).collect(),
        rows: rows.into_iter().map(|row| row.iter().map(inlines).collect()).collect(),
    })
}

/// "1 solution" or "2 solutions".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn fact(label: &str, value: impl Into<Prose>) -> Fact {
    Fact { label: label.into(), value: inlines(&value.into()) }
}

pub fn section(title: impl Into<Prose>, tone: Tone, open: bool, blocks: Vec<Block>) -> Block {
    let (title, staging) = (inlines(&title.into()), Default::default());
    Block::Section(Section { title, tone, open, blocks, staging })
}

/// Sets these choices; an empty value removes one.
pub fn choose(choices: &[(&str, &str)]) -> Action {
    Action::Choose(choices.iter().map(|&(key, value)| (key.into(), value.into())).collect())
}

pub fn button(label: impl Into<Prose>, action: Action, selected: bool) -> Control {
    Control::Button { label: inlines(&label.into()), action, selected }
}

/// A button that turns a page. With nowhere to go it stays, so that no other takes its place under
/// the pointer.
pub fn turn(label: &str, action: Option<Action>) -> Control {
    match action {
        Some(action) => button(label, action, false),
        None => Control::Unavailable(inlines(&label.into())),
    }
}

/// Where the page that begins at `first` stands among `all` the items, with buttons to its
/// neighbours; nothing if one page holds them all. `go_to` shows the page that begins at an item.
pub fn pages(
    first: usize,
    length: usize,
    all: usize,
    items: &str,
    go_to: &dyn Fn(usize) -> Action,
) -> Vec<Block> {
    if all <= length {
        return Vec::new();
    }
    let earlier = (first > 0).then(|| go_to(first.saturating_sub(length)));
    let later = (first + length < all).then(|| go_to(first + length));
    let buttons = [("Earlier", earlier), ("Later", later)];
    let buttons = buttons.map(|(way, action)| turn(&format!("{way} {items}"), action));
    let place = format!("These are {items} {} to {} of {all}.", first + 1, all.min(first + length));
    vec![paragraph(place), Block::Controls(buttons.into())]
}

/// As much of a term as fits in a sentence.
pub fn brief(term: &Term) -> Term {
    print::abridged(term, 100)
}

/// As much of a substitution as fits in a paragraph.
pub fn bindings(substitution: &Substitution) -> Prose {
    const MOST: usize = 40;
    let first = substitution.iter().take(MOST).map(|(name, value)| (name.clone(), brief(value)));
    let first = Prose::from(&first.collect::<Substitution>());
    match substitution.iter().count().saturating_sub(MOST) {
        0 => first,
        others => prose![first, format!(" and {others} more")],
    }
}

/// `left => right`, for display.
pub fn arrow(left: &Term, right: &Term) -> Term {
    Term::new("=>", [left.clone(), right.clone()])
}

/// A rule as it was written, conditions and all.
pub fn rule_formula(rule: &Rule) -> Formula {
    let sides = [rule.left.clone(), rule.right.clone()];
    let mut whole = formula(&Term::new(if rule.both_ways { "<=>" } else { "=>" }, sides));
    for (number, condition) in rule.conditions.iter().map(formula).enumerate() {
        let word = if number == 0 { "when" } else { "and" };
        whole.latex += &format!(r"\quad\text{{{word} }} {}", condition.latex);
        whole.text += &format!(" {word} {}", condition.text);
        whole.speech += &format!(", {word} {}", condition.speech);
    }
    whole
}

pub fn stepper(derivation: &Derivation) -> Block {
    Block::Stepper(stepper_with(derivation, &formula))
}

/// As [`stepper`], with each line set by `typeset`. The caller may add to the lines' details.
pub fn stepper_with(derivation: &Derivation, typeset: &dyn Fn(&Term) -> Formula) -> Stepper {
    let line = |term, by: &str, details| Line {
        formula: typeset(term),
        by: by.into(),
        details,
        tree: None,
    };
    let first = line(&derivation.start, "", Vec::new());
    let rest =
        derivation.steps.iter().map(|step| line(&step.after, &step.by, details(step, typeset)));
    let mut stepper = Stepper {
        givens: derivation.givens.iter().map(|given| fact("Given", given)).collect(),
        lines: std::iter::once(first).chain(rest).collect(),
        ending: match &derivation.ending {
            Ending::Plain => Vec::new(),
            Ending::Reached(text) => vec![notice(Tone::Success, text.clone())],
            Ending::Stopped(text) => vec![notice(Tone::Warning, text.clone())],
        },
    };
    super::annotation::explain(derivation, &mut stepper);
    stepper
}

fn details(step: &Step, typeset: &dyn Fn(&Term) -> Formula) -> Vec<Block> {
    let mut facts = match &step.inference {
        Inference::Rewrite(rewrite) => rewrite_facts(rewrite),
        _ => Vec::new(),
    };
    if !step.conditions.is_empty() {
        facts.push(fact("Provided", Prose::joined(&step.conditions, " and ")));
    }
    facts.extend(step.remarks.iter().map(|(label, text)| fact(label, text.clone())));
    let below = step.subderivations.iter().map(|derivation| {
        let tone = if matches!(derivation.ending, Ending::Stopped(_)) {
            Tone::Warning
        } else {
            Tone::Neutral
        };
        let title = if derivation.title.is_empty() {
            prose![&derivation.start]
        } else {
            derivation.title.clone()
        };
        section(title, tone, false, vec![Block::Stepper(stepper_with(derivation, typeset))])
    });
    (!facts.is_empty()).then_some(Block::Facts(facts)).into_iter().chain(below).collect()
}

fn rewrite_facts(Rewrite { rule, reversed, substitution, wave_rule }: &Rewrite) -> Vec<Fact> {
    let (label, (left, right)) = match wave_rule {
        Some((left, right)) => (rippler_view::WAVE_RULE, (left, right)),
        None => ("Rule", rule.sides(*reversed)),
    };
    let mut facts = vec![fact(label, arrow(left, right))];
    if !substitution.is_empty() {
        facts.push(fact("Instantiation", substitution));
    }
    facts
}
