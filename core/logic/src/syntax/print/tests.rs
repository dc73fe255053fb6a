use super::{Decoration, EveryDot, latex};
use crate::term::{Annotated, Direction, Term};
use fastrand::Rng;

fn typeset(text: &str) -> String {
    latex(&Term::from(text), &|_, _| Vec::new())
}

fn annotated(random: &mut Rng, term: &Term) -> Annotated {
    if term.is_leaf() || random.u8(..3) > 0 {
        return Annotated::keeping(term, |_, argument| annotated(random, argument));
    }
    let hole = random.usize(..term.arguments().len());
    let direction = if random.bool() { Direction::Outward } else { Direction::Inward };
    Annotated::hiding(direction, term, hole, annotated(random, &term.arguments()[hole]))
}

/// What is read once the boxes are rubbed out, with or without what they hide.
fn rubbed_out(latex: &str, keeps_hidden: bool) -> Term {
    let marked = latex.replace(r"\wavefrontin{", "⟦").replace(r"\wavefront{", "⟦");
    let (mut left, mut open) = (String::new(), Vec::new());
    for letter in marked.replace(r"\wavehole{", "⟨").chars() {
        let closed = if letter == '}' { open.pop() } else { None };
        let is_mark = "⟦⟨".contains(closed.unwrap_or(letter));
        let is_hidden = open.iter().rfind(|&&it| it != '{') == Some(&'⟦');
        left.extend((!is_mark && (keeps_hidden || !is_hidden)).then_some(letter));
        open.extend("⟦⟨{".contains(letter).then_some(letter));
    }
    // The base of a power is in braces, which a reader does not see.
    let bare = left.replace("^{", "^⟨");
    let mut seen = String::new();
    for letter in bare.chars() {
        match letter {
            '{' | '⟨' => open.push(letter),
            '}' if open.pop() == Some('⟨') => seen.push(')'),
            '}' => {}
            _ => seen.push(letter),
        }
        seen.extend((letter == '⟨').then_some('('));
    }
    Term::from(seen.replace(r"\cdot", "*").as_str())
}

#[test]
fn rubbing_out_the_boxes_leaves_the_erasure_or_the_skeleton() {
    let symbols = [("+", 2), ("-", 2), ("*", 2), ("^", 2), ("s", 1), ("f", 2), ("x", 0), ("y", 0)];
    let (mut random, _dots) = (Rng::with_seed(1993), EveryDot::begin());
    for _ in 0..1_000 {
        let term = Term::random(&mut random, &symbols, 5);
        let marked = annotated(&mut random, &term);
        let set = latex(&marked.to_term(), &|_, _| Vec::new());
        assert_eq!(rubbed_out(&set, true), term, "{set}");
        assert_eq!([rubbed_out(&set, false)], marked.skeletons(1)[..], "{set}");
    }
}

#[test]
fn a_bracket_stands_in_the_box_that_needs_it() {
    assert_eq!(typeset("front(hole(x) + 1)^2"), r"{\wavefront{(\wavehole{x} + 1)}}^{2}");
    assert_eq!(typeset("x * front(s(hole(y + z)))"), r"x \cdot \wavefront{s\wavehole{(y + z)}}");
    assert_eq!(typeset("front(s(hole(y + z))) + x"), r"\wavefront{s(\wavehole{y + z})} + x");
}

#[test]
fn a_law_of_association_shows_both_groupings() {
    for arrow in ["=>", "<=>"] {
        let rule = Term::new(arrow, ["X + Y + Z".into(), "X + (Y + Z)".into()]);
        assert!(latex(&rule, &|_, _| Vec::new()).starts_with("(X + Y) + Z"));
    }
    let wave_rule = ["front(hole(X) + Y) + Z".into(), "front(hole(X) + (Y + Z))".into()];
    let set = latex(&Term::new("=>", wave_rule), &|_, _| Vec::new());
    assert!(set.starts_with(r"\wavefront{(\wavehole{X} + Y)} + Z"), "{set}");
}

#[test]
fn products_have_their_dots_only_while_that_is_asked() {
    let dots = EveryDot::begin();
    assert_eq!(typeset("y * z"), r"y \cdot z");
    drop(dots);
    assert_eq!(typeset("y * z"), "y z");
}

#[test]
fn the_mark_of_a_step_goes_round_a_front() {
    let step =
        |at: &[usize], _: &Term| Vec::from_iter((at == [0]).then_some(Decoration::Step("k")));
    let set = latex(&"p(front(s(hole(x))))".into(), &step);
    assert_eq!(set, r"p(\partner{k}{\wavefront{s(\wavehole{x})}})");
}
