//! Every answer in the gallery, presented: each line once, and nothing before its time.

use super::gallery::examples;
use crate::Options;
use crate::display::explore;
use rippler_view::talk::{Reveal, Shown, Talk};
use rippler_view::{Block, Cue, Inline, Line, Request, Section, Tone, View};

fn view(problem: &str) -> View {
    explore(&Request { problem: problem.into(), ..Request::default() }, &Options::default(), None)
        .unwrap()
}

fn text(prose: &[Inline]) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(piece).collect()
}

/// These blocks, and all within them.
fn within(blocks: &[Block]) -> Vec<&Block> {
    fn inner(block: &Block) -> Vec<&Block> {
        match block {
            Block::Section(section) => within(&section.blocks),
            Block::Group(blocks) => within(blocks),
            Block::Cards(cards) => cards.iter().flat_map(|card| within(&card.blocks)).collect(),
            Block::Stepper(stepper) => {
                let details = stepper.lines.iter().flat_map(|line| within(&line.details));
                details.chain(within(&stepper.ending)).collect()
            }
            _ => Vec::new(),
        }
    }
    blocks.iter().flat_map(|block| [block].into_iter().chain(inner(block))).collect()
}

fn lines(blocks: &[Block]) -> Vec<&Line> {
    let steppers = within(blocks).into_iter().filter_map(|block| match block {
        Block::Stepper(stepper) => Some(&stepper.lines),
        _ => None,
    });
    steppers.flatten().collect()
}

fn sections(view: &View) -> impl Iterator<Item = &Section> {
    within(&view.blocks).into_iter().filter_map(|block| match block {
        Block::Section(section) => Some(section),
        _ => None,
    })
}

fn new_line<'a>(reveal: &Reveal<'a>) -> Option<&'a Line> {
    match reveal.shown.last()? {
        Shown::Lines { stepper, line, .. } => Some(&stepper.lines[*line]),
        _ => None,
    }
}

/// The press that brings `line`, which must be the only one.
fn press_of(talk: &Talk, line: &Line) -> usize {
    let brings = |reveal: &Reveal| new_line(reveal).is_some_and(|own| std::ptr::eq(own, line));
    let presses = Vec::from_iter((0..talk.reveals.len()).filter(|&n| brings(&talk.reveals[n])));
    assert_eq!(presses.len(), 1, "{} is reached {} times", line.formula.text, presses.len());
    presses[0]
}

fn on_screen(reveal: &Reveal) -> Vec<Block> {
    let last = reveal.shown.len() - 1;
    reveal.shown.iter().enumerate().filter_map(|(n, shown)| shown.block(n == last)).collect()
}

/// The headings, and then what this press brings.
fn said(reveal: &Reveal) -> String {
    let brought = match on_screen(reveal).pop().unwrap() {
        Block::Paragraph(words) | Block::Notice(_, words) => text(&words),
        Block::Facts(facts) => {
            facts.last().map(|it| format!("{}: {}", it.label, text(&it.value))).unwrap()
        }
        Block::Stepper(stepper) => {
            stepper.lines.last().map(|it| format!("{} [{}]", it.formula.text, it.by)).unwrap()
        }
        _ => "…".into(),
    };
    reveal.headings.iter().map(|heading| text(heading) + " > ").chain([brought]).collect()
}

fn no_line_or_answer_is_early(view: &View, talk: &Talk) {
    let mut reached: Vec<&str> = Vec::new();
    for (press, reveal) in talk.reveals.iter().enumerate() {
        reached.extend(new_line(reveal).map(|line| line.formula.text.as_str()));
        let screen = on_screen(reveal);
        for line in lines(&screen) {
            assert!(reached.contains(&line.formula.text.as_str()), "{}", line.formula.text);
            assert!(!line.by.contains('_'), "{}", line.by);
        }
        let has_answer = screen.contains(&Block::Notice(view.tone, view.headline.clone()))
            && matches!(reveal.shown.last(), Some(Shown::Answer(_)));
        assert_eq!(has_answer, press + 1 == talk.reveals.len());
        if reached.is_empty() && !lines(&view.blocks).is_empty() {
            let has_tone = |block: &&Block| match block {
                Block::Cards(cards) => cards.iter().any(|card| card.tone != Tone::Neutral),
                Block::Notice(tone, _) => *tone == Tone::Success,
                _ => matches!(block, Block::Section(_) | Block::Table(_) | Block::Plot(_)),
            };
            assert!(!within(&screen).iter().any(has_tone), "press {press} shows an outcome");
        }
        for heading in reveal.headings.iter().map(|heading| text(heading)) {
            let outcomes = ["Theorem", "Failed", "blocks", "blocked", "proved", " — ", ", by "];
            assert!(!outcomes.iter().any(|word| heading.contains(word)), "{heading}");
        }
    }
}

/// A lemma is stated by its critic, then proved, and only then used; and so is a subproblem.
fn nothing_is_used_before_it_is_worked_out(view: &View, talk: &Talk) {
    let presses = |blocks| lines(blocks).into_iter().map(|line| press_of(talk, line));
    let mut first_mentions = Vec::new();
    for section in sections(view) {
        let is_use = |line: &&Line| match &section.staging.cue {
            Cue::Lemma(name) => line.by == *name,
            Cue::Before(text) => line.formula.text == *text && !line.by.is_empty(),
            _ => false,
        };
        let own = lines(&section.blocks);
        let others = lines(&view.blocks)
            .into_iter()
            .filter(|it| !own.iter().any(|own| std::ptr::eq(*own, *it)));
        let uses = others.filter(is_use).map(|line| press_of(talk, line));
        let worked_out = presses(&section.blocks).max();
        match &section.staging.cue {
            Cue::Before(line) => assert!(uses.max() > worked_out, "{line}"),
            Cue::Lemma(name) => {
                assert!(uses.into_iter().all(|press| Some(press) > worked_out), "{name}");
                let names = |reveal: &Reveal| {
                    let said = said(reveal);
                    [":", ")", "]", " "].iter().any(|end| said.contains(&format!("{name}{end}")))
                };
                let number = name.strip_prefix("Lemma ").and_then(|it| it.parse::<usize>().ok());
                first_mentions.extend(number.map(|it| (talk.reveals.iter().position(names), it)));
            }
            _ => {}
        }
    }
    first_mentions.sort();
    assert!(first_mentions.iter().map(|(_, number)| *number).eq(1..=first_mentions.len()));
}

#[test]
fn a_talk_on_any_example_reaches_every_line_once_and_shows_nothing_early() {
    let mut reached = 0;
    for (name, problem) in examples() {
        println!("{name}");
        let view = view(&problem);
        let talk = Talk::of(&view);
        assert_eq!(talk.reveals[0].shown, [Shown::Question(&view)]);
        for block in within(&view.blocks) {
            let Block::Stepper(stepper) = block else { continue };
            let presses = Vec::from_iter(stepper.lines.iter().map(|line| press_of(&talk, line)));
            assert!(presses.is_sorted());
            reached += presses.len();
        }
        no_line_or_answer_is_early(&view, &talk);
        nothing_is_used_before_it_is_worked_out(&view, &talk);
    }
    println!("{reached} lines");
    assert!(reached > 1_000);
}

/// Fails unless each phrase is in a later press than the one before it.
fn tells_in_order(problem: &str, phrases: &[&str]) {
    let view = view(problem);
    let all = Vec::from_iter(Talk::of(&view).reveals.iter().map(said));
    println!("{}", all.join("\n"));
    let first = |phrase: &&str| all.iter().position(|said| said.contains(phrase)).expect(phrase);
    assert!(phrases.iter().map(first).is_sorted_by(|a, b| a < b));
}

#[test]
fn a_talk_goes_from_the_block_through_the_lemma_and_back() {
    let phrases = [
        "Prove rev(rev(L)) = L",
        "By induction on L",
        "Base case L = []",
        "Step case L = h :: l",
        "[weak fertilization]",
        "Blocked at: rev(rev(l) ++ [h]) = h :: rev(rev(l))",
        "Why: ",
        "Lemma 1",
        "Base case K = []",
        "Step case K = h1 :: k",
        "is proved. Back to",
        "[Lemma 1]",
        "Proved by induction on L",
    ];
    tells_in_order("use list\nprove rev(rev(L)) = L", &phrases);
}

#[test]
fn a_talk_steps_through_the_failed_attempt_before_what_mends_it() {
    let generalized =
        ["First attempt > Base case", "First attempt > Step case", "no sink", "Lemma 1"];
    tells_in_order("use list\nprove qrev(L, []) = rev(L)", &generalized);
    let revised = ["First attempt > Step case", "thicker", "two-step"];
    tells_in_order("use list\nprove even(len(t ++ l)) = even(len(l ++ t))", &revised);
    tells_in_order("sum i * a^i for i from 0 to n", &["Sum ", "Attempt: ", "Summed"]);
}
