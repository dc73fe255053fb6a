use crate::display::{explore, outline};
use crate::{Options, answer};
use rippler_view::{Action, Block, Card, Choices, Control, Inline, Request, Stepper, Tone, View};

const INEQUALITY: &str = "rule W1: Z + X < Z + Y => X < Y\nrule W2: X < Y + Z => X < Y
rule W3: s(X) * Z => X * Z + Z\nrule W4: Z * s(X) => Z + Z * X
ripple s(y) + x < s(y) * s(y) toward x < y * y";
const TWO_MATCHES: &str = "rule right: p(f(X, Y)) => p(Y)\nrule drop: p(g(X)) => p(X)
ripple p(f(a, g(a))) toward p(a)";
const TOWER: &str = "match s(s(s(s(s(s(0)))))) against s(s(s(0)))";

fn view(problem: &str, choices: &[(&str, &str)]) -> View {
    let choices: Choices = choices.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    explore(&Request { problem: problem.into(), choices }, &Options::default(), None).unwrap()
}

fn after(problem: &str, action: &Action) -> View {
    let (Action::Choose(choices) | Action::ChooseAndStep(choices, _)) = action else { panic!() };
    let set = choices.iter().filter(|(_, value)| !value.is_empty());
    view(problem, &set.map(|(key, value)| (key.as_str(), value.as_str())).collect::<Vec<_>>())
}

fn stepper(view: &View) -> &Stepper {
    view.blocks.iter().find_map(|b| if let Block::Stepper(s) = b { Some(s) } else { None }).unwrap()
}

fn rules_used(view: &View) -> Vec<&str> {
    stepper(view).lines[1..].iter().map(|line| line.by.as_str()).collect()
}

fn cards(blocks: &[Block]) -> Vec<&Card> {
    let within = blocks.iter().flat_map(|block| match block {
        Block::Cards(cards) => cards.iter().collect(),
        Block::Section(section) => cards(&section.blocks),
        _ => Vec::new(),
    });
    within.collect()
}

fn words(prose: &[Inline]) -> String {
    let word = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(word).collect()
}

fn titles(view: &View) -> Vec<String> {
    cards(&view.blocks).iter().map(|card| words(&card.title)).collect()
}

#[test]
fn a_step_shows_its_wave_rule_instantiation_skeleton_and_measure() {
    let view = view(INEQUALITY, &[]);
    let Block::Facts(facts) = &stepper(&view).lines[1].details[0] else { panic!("no facts") };
    assert_eq!(
        facts
            .iter()
            .map(|fact| format!("{}: {}", fact.label, words(&fact.value)))
            .collect::<Vec<_>>(),
        [
            "Wave-rule: Z * front(s(hole(X))) => front(Z + hole(Z * X))",
            "Instantiation: Z := s(y), X := y",
            "Skeleton: x < y * y, unchanged",
            "Measure: [2, 1, 0] before, [1, 2, 0] after (widths of fronts by depth, deepest first)",
        ]
    );
}

#[test]
fn choosing_a_match_changes_the_derivation() {
    let best = view(TWO_MATCHES, &[]);
    let offered = cards(&best.blocks);
    let states: Vec<_> = offered.iter().map(|card| (card.tone, card.selected)).collect();
    assert_eq!(states, [(Tone::Warning, false), (Tone::Success, true)]);
    let other = after(TWO_MATCHES, offered[0].action.as_ref().unwrap());
    assert_eq!(stepper(&other).lines[0].formula.text, "p(front(f(hole(a), g(a))))");
    assert_eq!(other.tone, Tone::Warning);
}

#[test]
fn another_move_can_be_taken() {
    let best = view(INEQUALITY, &[]);
    let others = cards(&stepper(&best).lines[0].details);
    assert_eq!(others.len(), 1);
    let other = after(INEQUALITY, others[0].action.as_ref().unwrap());
    assert_eq!((rules_used(&other)[0], other.tone), ("W3", Tone::Warning));
}

#[test]
fn pinned_choices_give_the_same_view() {
    for problem in [INEQUALITY, TWO_MATCHES, TOWER] {
        let first = view(problem, &[]);
        let pinned: Vec<_> = first.pinned.iter().map(|(k, v)| (k.as_str(), v.as_str())).collect();
        assert_eq!(view(problem, &pinned), first);
    }
}

/// Links hold these very strings, so this sample never changes.
#[test]
fn a_link_fixes_the_moves_whatever_the_search_prefers() {
    let choices = [
        ("match", "front(s(y) + hole(x)) < front(s(hole(y))) * front(s(hole(y)))"),
        ("moves", "W4@5"),
        ("rest", "W3@8 W1@0 W2@0 end"),
    ];
    assert_eq!(rules_used(&view(INEQUALITY, &choices)), ["W4", "W3", "W1", "W2"]);
    let without_w4 = view(INEQUALITY, &[&choices[..], &[("off", "W4")]].concat());
    assert!(matches!(without_w4.blocks[0], Block::Notice(Tone::Warning, _)));
    assert_eq!(rules_used(&without_w4)[0], "W3");
}

#[test]
fn a_match_that_does_not_fit_is_said_to_be_dropped() {
    for (problem, wrong) in
        [(INEQUALITY, "x < y * y"), (INEQUALITY, "front("), (TOWER, "s(s(s(0)))")]
    {
        let shown = view(problem, &[("match", wrong)]);
        assert!(matches!(shown.blocks[0], Block::Notice(Tone::Warning, _)));
        assert_eq!(shown.blocks[1..], view(problem, &[]).blocks);
    }
}

#[test]
fn many_matches_are_paged_and_filtered() {
    assert_eq!(titles(&view(TOWER, &[])).len(), 6);
    assert_eq!(titles(&view(TOWER, &[("from", "19")])), ["Match 19", "Match 20"]);
    assert_eq!(titles(&view(TOWER, &[("from", "1,000")])), ["Match 20"]);
    assert_eq!(titles(&view(TOWER, &[("from", "0")]))[0], "Match 1");
    let all = view(TOWER, &[]);
    let Some(Block::Section(sieve)) = all.blocks.last() else { panic!("no filters") };
    let Block::Picker(picker) = &sieve.blocks[0] else { panic!("no picker") };
    let Control::Button { action, .. } = &picker.places[0].controls[0] else { panic!("no button") };
    assert_eq!(words(&after(TOWER, action).headline), "These filters leave 10 matches.");
}

#[test]
fn a_blocked_ripple_says_why_each_rule_fails() {
    let problem = "rule W2: X < Y + Z => X < Y\nripple not (x < y + z) toward not (x < y)";
    let blocked = &answer(problem, &Options::default()).json()["blocked"].clone();
    assert_eq!(blocked[0]["front"], "front(hole(y) + z)");
    assert_eq!(
        blocked[0]["rules"][0]["reason"],
        "it is a backward step, and this place is not positive"
    );
}

#[test]
fn the_outline_lists_each_rules_wave_rules() {
    let rules = outline(INEQUALITY).unwrap().rules;
    let first: Vec<_> = rules.iter().map(|rule| rule.wave_rules[0].formula.text.as_str()).collect();
    assert_eq!(
        first,
        [
            "front(Z + hole(X)) < front(Z + hole(Y)) => X < Y",
            "X < front(hole(Y) + Z) => X < Y",
            "front(s(hole(X))) * Z => front(hole(X * Z) + Z)",
            "Z * front(s(hole(X))) => front(Z + hole(Z * X))",
        ]
    );
}
