use crate::display::{explore, outline};
use crate::{Options, answer};
use rippler_view::{
    Action, Block, Card, Choices, Control, Graph, Inline, Request, Stepper, Tone, View,
};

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
        Block::Group(blocks) => cards(blocks),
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
            "Measure: [2, 1, 0] before, [1, 2, 0] after (the layers of front at each depth, deepest first)",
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
    let newer = [choices[0], choices[1], ("rest", "W3@8 W1@0 W2@0 end fertilize")];
    assert_eq!(rules_used(&view(INEQUALITY, &newer))[3..], ["W2", "strong fertilization"]);
    assert_eq!(view(INEQUALITY, &choices).pinned["rest"], choices[2].1);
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
        assert_eq!(stepper(&shown), stepper(&view(problem, &[])));
    }
}

#[test]
fn many_matches_are_paged_and_filtered() {
    assert_eq!(titles(&view(TOWER, &[])).len(), 6);
    assert_eq!(titles(&view(TOWER, &[("from", "19")])), ["Match 19", "Match 20"]);
    assert_eq!(titles(&view(TOWER, &[("from", "1,000")])), ["Match 20"]);
    assert_eq!(titles(&view(TOWER, &[("from", "0")]))[0], "Match 1");
    let filtered = view(TOWER, &[("hide", "r")]);
    assert_eq!(words(&filtered.headline), "The choices on the map leave 10 matches.");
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

const MIRROR: &str =
    "rule m: m(n(L, R)) => n(m(R), m(L))\nrule eq: n(A, B) = n(C, D) => A = C and B = D
ripple m(m(n(l, r))) = n(l, r) toward m(m(l)) = l, m(m(r)) = r";
const INSERT: &str =
    "use list\nripple len(insert(x, h :: t)) = s(len(h :: t)) toward len(insert(x, t)) = s(len(t))";
const COMMUTE: &str = "ripple s(x) + y = y + s(x) toward x + y = y + x";
const DESTRUCTOR: &str = "rule unfold: X + Y => s(p(X) + Y) when X != 0
rule plus: s(X) + Y => s(X + Y)\nrule cancel: s(X) = s(Y) => X = Y
ripple x + (y + z) = (x + y) + z toward p(x) + (y + z) = (p(x) + y) + z";

fn json(problem: &str) -> serde_json::Value {
    answer(problem, &Options::default()).json().clone()
}

fn pinned(view: &View) -> Vec<(&str, &str)> {
    view.pinned.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect()
}

#[test]
fn fertilization_is_a_line_and_says_what_remains() {
    let problem = format!("use nat\n{COMMUTE}");
    let (shown, json) = (view(&problem, &[]), json(&problem));
    assert_eq!(rules_used(&shown), ["plus-s", "weak fertilization"]);
    assert_eq!(
        words(&shown.headline),
        "Weak fertilization after 1 ripple. It remains to prove s(y + x) = y + s(x). \
         The goal has 1 match. Checked rule by rule."
    );
    assert_eq!(json["steps"].as_array().map(Vec::len), Some(2));
    assert_eq!(json["fertilization_steps"][0]["term"], json["remaining"]);
    assert_eq!(
        (&json["remaining"], &json["assurance"]),
        (&"s(y + x) = y + s(x)".into(), &"logic".into())
    );
}

#[test]
fn a_goal_that_contradicts_its_given_is_blocked() {
    let json = json("ripple not (x < y) toward x < y");
    assert_eq!((&json["status"], json["remaining"].is_null()), (&"blocked".into(), true));
}

#[test]
fn overlapping_clauses_are_backward_steps() {
    let rules = "use list\nop mem : nat, list(nat) -> formula\nrule mem(X, []) => false
rule mem(X, H :: T) => mem(X, T)\nrule mem(X, X :: T) => true";
    let status = |not| {
        json(&format!("{rules}\nripple {not} mem(x, h :: t) toward {not} mem(x, t)"))["status"]
            .clone()
    };
    assert_eq!([status(""), status("not")], ["fertilized", "blocked"]);
}

#[test]
fn a_lemma_is_tried_before_it_is_used() {
    let tried = |statements: &str| {
        let json = json(&format!("{statements}\n{COMMUTE}"));
        let lemma = &json["lemmas"][0];
        format!(
            "{} {} {} {}",
            json["fertilization"], lemma["status"], lemma["used"], json["message"]
        )
    };
    assert!(tried("use nat\nlemma X + s(Y) = s(X + Y)").starts_with(r#""strong" "proved" true"#));
    let refuted = tried("use nat\nlemma drop: X + s(Y) = X + Y");
    assert!(refuted.starts_with(r#""weak" "refuted" false"#), "{refuted}");
    assert!(refuted.contains("It does not use drop, which is false."));
    let assumed = tried(
        "rule s(X) + Y => s(X + Y)\nrule s(X) = s(Y) => X = Y\nlemma right: X + s(Y) = s(X + Y)",
    );
    assert!(assumed.starts_with(r#""strong" "unproved" true"#), "{assumed}");
    assert!(assumed.contains("It assumes right, which was not proved."));
}

#[test]
fn an_open_condition_offers_a_split_that_shows_both_cases() {
    assert_eq!(json(INSERT)["open_conditions"], serde_json::json!(["x <= h"]));
    let whole = view(INSERT, &[]);
    let Some(Block::Controls(offered)) = whole.blocks.last() else { panic!("no offer") };
    let [Control::Button { action, .. }] = &offered[..] else { panic!("not one button") };
    let split = after(INSERT, action);
    assert!(
        words(&split.headline).starts_with("Split into 2 cases: 1 fertilizes, 1 needs no given.")
    );
    let title = |block: &Block| {
        if let Block::Section(case) = block { Some(words(&case.title)) } else { None }
    };
    let titles: Vec<String> = split.blocks.iter().filter_map(title).collect();
    assert_eq!(titles, ["Case 1: x <= h", "Case 2: not (x <= h)"]);
    assert!(split.pinned["rest.n"].contains("insert-later"));
    assert_eq!(view(INSERT, &[pinned(&split), vec![("cases", "x <= h")]].concat()), split);
    assert_eq!(view(INSERT, &[("cases", "x < (; y = y")]), whole);
}

#[test]
fn each_hole_shows_its_given_and_no_other_skeleton_is_named() {
    let shown = view(MIRROR, &[]);
    let Stepper { givens, lines, .. } = stepper(&shown);
    assert_eq!([&givens[0].label, &givens[1].label], ["Given 1", "Given 2"]);
    let formula = &lines[1].formula;
    assert_eq!(formula.text, "m(front(n(hole(m(r)), hole(m(l))))) = front(n(hole(l), hole(r)))");
    assert_eq!(
        formula.coloured_text.as_deref(),
        Some("m(front(n(hole₂(m(r)), hole₁(m(l))))) = front(n(hole₁(l), hole₂(r)))")
    );
    assert!(formula.speech.contains("hole of given 2, m of r end hole"), "{}", formula.speech);
    assert_eq!(formula.latex.matches(r"_{\tint{2}{\mathbf{2}}}").count(), 2);
    let Block::Facts(facts) = &lines[1].details[0] else { panic!("no facts") };
    let skeleton = facts.iter().find(|fact| fact.label == "Skeleton").unwrap();
    assert_eq!(words(&skeleton.value), "m(m(l)) = l and m(m(r)) = r, unchanged");
    assert_eq!(stepper(&view(INEQUALITY, &[])).lines[0].formula.coloured_text, None);
}

#[test]
fn the_goal_is_unfolded_to_meet_the_fronts_in_the_given() {
    let assumed = format!("assume x != 0\n{DESTRUCTOR}");
    let shown = view(&assumed, &[]);
    assert_eq!(
        rules_used(&shown),
        ["unfold", "unfold", "difference match", "plus", "cancel", "strong fertilization"]
    );
    let marked = "front(p(hole(x))) + (y + z) = front(p(hole(x))) + y + z";
    assert_eq!(words(&stepper(&shown).givens[0].value), marked);
    assert_eq!(view(&assumed, &pinned(&shown)), shown);
    let typed = assumed.replace("p(x) + (y + z) = (p(x) + y) + z", marked);
    assert_eq!(view(&typed, &[]).blocks, shown.blocks);
    let open = json(DESTRUCTOR);
    assert_eq!(
        (&open["status"], &open["open_conditions"][0]),
        (&"no-match".into(), &"x != 0".into())
    );
}

fn graphs(view: &View) -> Vec<&Graph> {
    let sections = view.blocks.iter().flat_map(|block| match block {
        Block::Section(section) => &section.blocks[..],
        _ => &[],
    });
    let grouped =
        sections.flat_map(|block| if let Block::Group(all) = block { &all[..] } else { &[] });
    grouped.filter_map(|block| if let Block::Graph(it) = block { Some(it) } else { None }).collect()
}

#[test]
fn every_state_of_the_search_leads_to_its_own_line() {
    let destructor = format!("assume x != 0\n{DESTRUCTOR}");
    let sinks =
        "use list\nripple qrev(h :: t, l) = rev(h :: t) ++ l toward qrev(t, L) = rev(t) ++ L";
    for problem in [INEQUALITY, TWO_MATCHES, MIRROR, &destructor, sinks] {
        let shown = view(problem, &[]);
        let graph = graphs(&shown)[0];
        assert!(graph.nodes.len() > 2, "{problem}");
        assert!(matches!(shown.blocks[graph.steers.unwrap().block], Block::Stepper(_)));
        for node in &graph.nodes {
            let (there, line) = match (node.line, &node.action) {
                (Some(line), _) => (shown.clone(), line),
                (_, Some(action @ Action::ChooseAndStep(_, line))) => {
                    (after(problem, action), *line)
                }
                _ => panic!("a state leads nowhere"),
            };
            assert_eq!(stepper(&there).lines[line].formula.text, words(&node.label));
        }
    }
}

#[test]
fn paths_that_meet_are_joined_and_their_ends_are_marked() {
    let rules = "rule f: f(s(X)) => s(f(X))\nrule g: g(s(X)) => s(g(X))";
    let both = format!("{rules}\nripple p(f(s(a)), g(s(b))) toward p(f(a), g(b))");
    let shown = view(&both, &[]);
    let diamond = graphs(&shown)[0];
    let ends: Vec<_> = diamond.edges.iter().map(|edge| (edge.from, edge.to)).collect();
    assert_eq!(ends, [(0, 1), (0, 2), (1, 3), (2, 3)]);
    assert_eq!(diamond.nodes[3].note, "Dead end");
    let shown = view(&format!("rule p: p(s(X), s(Y)) => p(X, Y)\n{both}"), &[]);
    let notes: Vec<_> = graphs(&shown)[0].nodes.iter().map(|node| node.note.as_str()).collect();
    assert_eq!(notes, ["", "", "", "", "Fertilizes"]);
}

#[test]
fn plain_rewriting_is_drawn_on_request_with_its_way_to_the_given() {
    let problem = format!("rule swap: A + B => B + A\nrule both: A * B => B * A\n{INEQUALITY}");
    assert_eq!(graphs(&view(&problem, &[])).len(), 1);
    let shown = view(&problem, &[("plain", "on")]);
    let [rippling, plain] = graphs(&shown)[..] else { panic!("not two graphs") };
    assert!(plain.nodes.len() > 2 * rippling.nodes.len());
    assert_eq!(plain.outline(&vec![false; plain.nodes.len()]).len(), plain.nodes.len());
    let last = plain.edges.iter().rfind(|edge| edge.is_taken).unwrap();
    assert_eq!(words(&plain.nodes[last.to].label), "x < y * y");
}

#[test]
fn a_step_marks_what_it_rewrites_and_what_that_becomes() {
    let shown = view(INEQUALITY, &[]);
    let [first, second, ..] = &stepper(&shown).lines[..] else { panic!("no step") };
    assert!(
        first.formula.latex.contains(r"< \partner{redex}{\partner{g"),
        "{}",
        first.formula.latex
    );
    assert!(second.formula.latex.contains(r"< \partner{result}{\wavefront{"));
    let tree = second.tree.as_ref().unwrap();
    assert_eq!(
        [tree.is_result, tree.children[0].is_result, tree.children[1].is_result],
        [false, false, true]
    );
}

#[test]
fn the_tree_has_the_colours_of_several_givens() {
    let shown = view(MIRROR, &[]);
    let front = &stepper(&shown).lines[1].tree.as_ref().unwrap().children[0].children[0];
    let numbers: Vec<_> = front.children.iter().map(|hole| hole.givens[0].number).collect();
    assert_eq!(numbers, [2, 1]);
}

#[test]
fn a_product_is_written_alike_throughout_an_answer() {
    let problem = "ripple (x + 1) * z >= 2 * (x + 1) toward x * z >= 2 * x";
    let shown = view(problem, &[]);
    let Block::Facts(facts) = &stepper(&shown).lines[0].details[0] else { panic!("no facts") };
    let Inline::Math(skeleton) = &facts[0].value[0] else { panic!("no skeleton") };
    let previews = outline(problem).unwrap().terms;
    for formula in previews.iter().chain([skeleton, &stepper(&shown).lines[0].formula]) {
        assert_eq!(formula.latex.matches(r"\cdot").count(), 2, "{}", formula.latex);
    }
}

#[test]
fn a_state_that_can_be_unblocked_is_no_dead_end() {
    let count = |problem: &str, tone| {
        graphs(&view(problem, &[]))[0].nodes.iter().filter(|node| node.tone == tone).count()
    };
    let swapping = format!("rule swap: A + B => B + A\nrule both: A * B => B * A\n{INEQUALITY}");
    assert_eq!([count(INEQUALITY, Tone::Failure), count(INEQUALITY, Tone::Warning)], [1, 0]);
    assert_eq!([count(&swapping, Tone::Failure), count(&swapping, Tone::Warning)], [0, 1]);
}

#[test]
fn a_graph_that_is_cut_short_says_so() {
    let tower = |foot| format!("{}{foot}{}", "s(".repeat(15), ")".repeat(15));
    let problem = format!(
        "rule f: f(s(X)) => s(f(X))\nripple p(f({}), f({})) toward p(f(a), f(b))",
        tower("a"),
        tower("b")
    );
    assert!(graphs(&view(&problem, &[]))[0].title.ends_with("states or more"));
    assert_eq!(graphs(&view(INEQUALITY, &[]))[0].title, "Rippling: 10 states");
}
