use crate::display::explore;
use crate::{Options, answer};
use rippler_view::{Block, Inline, Prose, Request, View};

fn view(problem: &str, choices: &[(&str, &str)]) -> View {
    let choices = choices.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    let options = Options { budget: 3_000_000, ..Options::default() };
    explore(&Request { problem: problem.into(), choices }, &options, None).unwrap()
}

fn text(prose: &Prose) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(piece).collect()
}

/// The sections' titles, the facts and the notices, indented by depth.
fn outline(blocks: &[Block], depth: usize) -> Vec<String> {
    let line = |text: String| format!("{}{text}", "  ".repeat(depth));
    let lines = |block: &Block| match block {
        Block::Section(own) => {
            [vec![line(text(&own.title))], outline(&own.blocks, depth + 1)].concat()
        }
        Block::Facts(facts) => {
            facts.iter().map(|f| line(format!("{}: {}", f.label, text(&f.value)))).collect()
        }
        Block::Notice(_, notice) => vec![line(text(notice))],
        _ => Vec::new(),
    };
    blocks.iter().flat_map(lines).collect()
}

fn says(view: &View, phrase: &str) -> bool {
    outline(&view.blocks, 0).iter().any(|line| line.contains(phrase))
}

#[test]
fn a_proof_is_a_plan() {
    let view = view("use list\nprove rev(rev(l)) = l", &[]);
    assert_eq!(
        text(&view.headline),
        "Proved by induction on l, with 1 lemma. Checked rule by rule."
    );
    let mut outline = outline(&view.blocks, 0);
    outline.retain(|line| !line.contains("Why: "));
    let expected = [
        "Theorem: rev(rev(l)) = l",
        "  Base case l := [] — evaluation",
        "  Step case l := h :: l — ripple, weak fertilization, lemma calculation",
        "    Critic: Lemma calculation",
        "      Blocked at: rev(rev(l) ++ [h]) = h :: rev(rev(l))",
        "      Lemma calculation: Prove this by an induction of its own: rev(K ++ [H]) = H :: rev(K) (Lemma 1).",
        "Lemma 1: rev(K ++ [H]) = H :: rev(K)",
        "  Base case K = [] — evaluation",
        "  Step case K = h1 :: k — ripple, weak fertilization",
        "Try another induction",
        "Offer a lemma",
        "What the proof assumes: 4 rules",
    ];
    assert_eq!(outline, expected);
}

#[test]
fn a_step_case_that_rippling_did_not_close_says_so() {
    assert!(says(
        &view("use list\nprove sorted(isort(L))", &[]),
        "Rippling does not reach the hypothesis"
    ));
    assert!(!says(
        &view("use nat\nprove X + 0 = X", &[]),
        "Rippling does not reach the hypothesis"
    ));
}

#[test]
fn a_counterexample_has_both_sides_evaluated() {
    let view = view("use nat\nprove 0 < X -> half(X) + half(X) = X", &[]);
    assert!(says(&view, "Premise: 0 < s(0) holds"));
    assert!(says(&view, "Left side: half(s(0)) + half(s(0)) evaluates to 0"));
    assert!(says(&view, "Right side: s(0)"));
}

#[test]
fn a_counterexample_is_checked_and_says_so() {
    let problem = "use nat\nprove X + X = X";
    let headline = "The conjecture is false for X := s(0). Checked rule by rule.";
    assert_eq!(text(&view(problem, &[]).headline), headline);
    assert!(answer(problem, &Options::default()).to_string().contains(r#""assurance":"logic""#));
}

#[test]
fn the_assumptions_that_a_proof_uses_are_listed_as_trusted() {
    let problem = "use nat\nassume f(X) = X\nassume g(X) = X\nassume a = 0\nprove f(a) + Y = Y";
    let answer = answer(problem, &Options::default()).to_string();
    assert!(
        answer.contains(r#""trusted":["plus-0","assume f(X) = X","assume a = 0"]"#),
        "{answer}"
    );
}

#[test]
fn a_proof_keeps_the_names_and_numerals_that_were_typed() {
    let proof = view("use list\nprove len(xs ++ [a, b]) = 2 + len(xs)", &[]);
    assert!(text(&proof.headline).starts_with("Proved by induction on xs"));
    assert!(says(&proof, "Theorem: len(xs ++ [a, b]) = 2 + len(xs)"));
    assert!(says(&proof, "Step case xs := h :: xs"));
    let shown = format!("{proof:?}");
    // Only the key of a choice, which links hold, has the prover's name.
    let shown = shown.replace(r#"("induction", "Xs"#, "");
    assert!(!shown.contains("Xs") && !shown.contains("s(s(0))"));
    assert!(text(&view("use nat\nprove X < 2", &[]).headline).contains("X := 2"));
    assert!(text(&view("use nat\nprove X < s(s(0))", &[]).headline).contains("X := s(s(0))"));
}

#[test]
fn a_speculated_front_is_filled_in_by_ripples_or_else_said_to_be_tested() {
    let even = view("use nat\nprove even(X + X)", &[]);
    assert!(says(&even, "as if it were known: even(front(s(F(hole(x + x)))))"));
    assert!(says(
        &even,
        "moves it if F(X + Y) = s(F'(X + Y)). That gives even(front(F'(hole(x + x))))"
    ));
    assert!(says(&even, "Prove: X + s(Y) = s(X + Y) (Lemma 1)."));
    assert!(!says(&even, "by testing"));
    let tested = view("use list\nprove even(len(t ++ l)) = even(len(l ++ t))", &[]);
    assert!(says(&tested, "That front was found by testing"));
}

#[test]
fn ripple_analysis_speaks_of_each_front() {
    let shown = format!("{:?}", view("use nat\nprove half(X + X) = X", &[]).blocks);
    assert!(shown.contains("A rule can move one front out of "));
    assert!(!shown.contains("No rule can move"));
}

#[test]
fn a_chosen_induction_is_followed_and_a_stale_one_ignored() {
    let problem = "use list\nprove len(K ++ L) = len(K) + len(L)";
    let chosen = view(problem, &[("induction", "L")]);
    assert!(says(&chosen, "With no critic, this induction blocks"));
    assert!(says(&chosen, "no wave-rule applies to sink(k) ++ front(h :: hole(l))"));
    assert!(says(&view(problem, &[("induction", "Q:9")]), "Step case K = h :: k"));
}

#[test]
fn the_gallery_shows_every_critic() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples/3-induction");
    let mut answers = String::new();
    for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let answer = answer(&std::fs::read_to_string(&file).unwrap(), &Options::default());
        let is_false = file.to_string_lossy().contains("false");
        assert_eq!(answer.status(), if is_false { "refuted" } else { "proved" }, "{file:?}");
        answers += &answer.to_string();
    }
    for critic in [
        "case split",
        "lemma calculation",
        "lemma speculation",
        "generalization of a common subterm",
        "generalization of variables apart",
        "generalization by an accumulator",
        "generalization by an invariant",
        "induction revision",
        "conjecture by testing",
    ] {
        assert!(answers.contains(critic), "{critic}");
    }
}
