use super::*;
use crate::classroom::{Part, Sheet, Span};
use crate::{Block, Cue, Fact, Formula, Line, Prose, Section, Staging, Stepper, Tone};

fn words(text: &str) -> Prose {
    vec![Inline::Text(text.into())]
}

fn text(prose: &[Inline]) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(piece).collect()
}

fn line(text: &str, by: &str) -> Line {
    let formula = Formula { text: text.into(), ..Formula::default() };
    Line { formula, by: by.into(), details: Vec::new(), tree: None }
}

fn stepper(lines: Vec<Line>) -> Block {
    Block::Stepper(Stepper { givens: Vec::new(), lines, ending: Vec::new() })
}

fn section(title: &str, cue: Cue, blocks: Vec<Block>) -> Block {
    let staging = Staging { heading: None, cue };
    Block::Section(Section {
        title: words(title),
        tone: Tone::Success,
        open: false,
        blocks,
        staging,
    })
}

fn view(blocks: Vec<Block>) -> View {
    View {
        question: "prove".into(),
        terms: Vec::new(),
        title: None,
        notes: Vec::new(),
        warnings: Vec::new(),
        tone: Tone::Success,
        headline: words("Proved."),
        blocks,
        pinned: Default::default(),
    }
}

/// What each press brings.
fn presses(talk: &Talk) -> Vec<String> {
    let brought = |reveal: &Reveal| match reveal.shown.last().unwrap() {
        Shown::Lines { stepper, line, .. } => stepper.lines[*line].formula.text.clone(),
        Shown::Facts(facts) => facts.last().unwrap().label.clone(),
        Shown::Proved(section) => format!("back from {}", text(&section.title)),
        Shown::Block(Block::Paragraph(prose)) => text(prose),
        Shown::Question(_) => "question".into(),
        Shown::Answer(_) => "answer".into(),
        Shown::Title(title) => (*title).into(),
        Shown::Items(items) => format!("{} items", items.len()),
        _ => "part".into(),
    };
    talk.reveals.iter().map(brought).collect()
}

fn proof() -> View {
    let fact = |label: &str| Fact { label: label.into(), value: Vec::new() };
    let facts = Block::Facts(vec![fact("Blocked"), fact("Why")]);
    let theorem = vec![
        stepper(vec![line("a", ""), line("b", "rule")]),
        section("Critic", Cue::Asks("One".into()), vec![facts]),
        stepper(vec![line("c", ""), line("d", "One"), line("e", "Two")]),
        section("Attempt", Cue::First, vec![stepper(vec![line("x", "")])]),
    ];
    view(vec![
        Block::Paragraph(words("summary")),
        section("Theorem", Cue::InTurn, theorem),
        section("Two", Cue::Lemma("Two".into()), vec![stepper(vec![line("q", "")])]),
        section("One", Cue::Lemma("One".into()), vec![stepper(vec![line("p", "")])]),
        section("Offer", Cue::Aside, vec![Block::Paragraph(words("aside"))]),
    ])
}

#[test]
fn a_failed_attempt_comes_first_and_a_lemma_when_it_is_called_for() {
    let expected =
        "question, x, a, b, Blocked, Why, p, back from One, c, d, q, back from Two, e, answer";
    assert_eq!(presses(&Talk::of(&proof())).join(", "), expected);
}

#[test]
fn the_working_for_a_step_comes_before_it_and_is_not_among_its_reasons() {
    let working = section("Condition", Cue::InTurn, vec![stepper(vec![line("w", "")])]);
    let step = Line { details: vec![working], ..line("b", "sum_plus") };
    let part = section("Part", Cue::Before("c".into()), vec![stepper(vec![line("p", "")])]);
    let view = view(vec![stepper(vec![line("a", ""), step, line("c", "")]), part]);
    let talk = Talk::of(&view);
    assert_eq!(presses(&talk), ["question", "a", "w", "b", "p", "c", "answer"]);
    let shown = stepper(vec![line("a", ""), line("b", "sum plus")]);
    assert_eq!(talk.reveals[3].shown[0].block(true), Some(shown));
    let (steps, unfolded) = talk.on_the_page(2);
    assert_eq!(steps, [("0".into(), 1), ("0.l1.0.0".into(), 0)].into());
    assert_eq!(unfolded.get("0.l1.0"), Some(&true));
}

#[test]
fn a_skip_goes_by_slides_and_no_move_leaves_the_talk() {
    let view = proof();
    let talk = Talk::of(&view);
    let (all, last) = (presses(&talk), talk.reveals.len() - 1);
    let moved = |from: &str, towards| {
        all[talk.moved(all.iter().position(|own| own == from).unwrap(), towards)].as_str()
    };
    assert_eq!([moved("x", Move::SkipOn), moved("a", Move::SkipOn)], ["b", "b"]);
    assert_eq!([moved("b", Move::SkipBack), moved("a", Move::SkipBack)], ["a", "x"]);
    assert_eq!([Move::Back, Move::SkipBack].map(|towards| talk.moved(0, towards)), [0, 0]);
    assert_eq!([Move::Next, Move::SkipOn].map(|towards| talk.moved(last, towards)), [last, last]);
}

#[test]
fn a_link_names_a_reveal_or_else_a_line() {
    let view = proof();
    let talk = Talk::of(&view);
    let at = |key: &str, number| presses(&talk)[talk.place(&[(key.into(), number)].into())].clone();
    assert_eq!(
        [at(PLACE, 2), at(PLACE, 999), at("1.2", 1), at("9", 1)],
        ["a", "answer", "d", "question"]
    );
}

#[test]
fn a_sheet_is_told_a_paragraph_at_a_time_with_its_examples_worked_out() {
    let paragraph = || Part::Paragraph(vec![Span::Text("word ".repeat(50))]);
    let parts = vec![
        paragraph(),
        paragraph(),
        paragraph(),
        Part::Heading("Next".into()),
        Part::List(vec![Vec::new(); 2]),
        Part::Example("good".into()),
        Part::Example("mistaken".into()),
    ];
    let sheet = Sheet { title: "Lesson".into(), parts, ..Sheet::default() };
    let examples = [Some(view(vec![stepper(vec![line("a", "")])])), None];
    let talk = Talk::of_sheet(&sheet, &examples);
    let expected = "Lesson, part, part, part, 1 items, 2 items, question, a, answer, part";
    assert_eq!(presses(&talk).join(", "), expected);
    let slides: Vec<usize> = talk.reveals.iter().map(|reveal| reveal.slide).collect();
    assert_eq!(slides, [0, 1, 1, 2, 3, 3, 4, 5, 6, 7]);
    assert_eq!(text(&talk.reveals[9].headings[0]), "Next");
}
