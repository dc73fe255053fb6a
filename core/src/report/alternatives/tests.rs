use crate::Options;
use crate::display::explore;
use rippler_view::{Action, Block, Card, Control, Inline, Map, MapPiece, Request, View};

const PAPER: &str = "match x + 1 < (A + 1) * (A + 1) against x < (y + 1) * (y + 1)";
const PAIRS: &str = "rule right: p(f(X, Y)) => p(Y)\nrule drop: p(g(X)) => p(X)
ripple p(f(f(a, f(a, a)), f(f(a, a), f(a, g(a))))) toward p(a)";

fn towers(pattern: usize, instance: usize) -> String {
    let tower = |height| format!("{}0{}", "s(".repeat(height), ")".repeat(height));
    format!("match {} against {}", tower(pattern), tower(instance))
}

fn words(prose: &[Inline]) -> String {
    let word = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(word).collect()
}

/// Reads an answer and presses its buttons, as the page does.
struct Reader {
    request: Request,
    view: View,
}

impl Reader {
    fn of(problem: &str) -> Reader {
        let request = Request { problem: problem.into(), ..Request::default() };
        Reader { view: explore(&request, &Options::default(), None).unwrap(), request }
    }

    fn set(&mut self, choices: &[(&str, &str)]) -> &mut Reader {
        self.request.choices.extend(choices.iter().map(|&(key, it)| (key.into(), it.into())));
        self.request.choices.retain(|_, value| !value.is_empty());
        self.view = explore(&self.request, &Options::default(), None).unwrap();
        self
    }

    fn blocks(&self) -> Vec<&Block> {
        fn within(block: &Block) -> Vec<&Block> {
            let inner = match block {
                Block::Group(blocks) | Block::Map(Map { offer: blocks, .. }) => &blocks[..],
                Block::Section(section) => &section.blocks,
                _ => &[],
            };
            std::iter::once(block).chain(inner.iter().flat_map(within)).collect()
        }
        self.view.blocks.iter().flat_map(within).collect()
    }

    fn buttons(&self) -> Vec<(String, Option<Action>)> {
        let controls = self.blocks().into_iter().flat_map(|block| match block {
            Block::Controls(controls) => &controls[..],
            _ => &[],
        });
        let button = |control: &Control| match control {
            Control::Button { label, action, .. } => Some((words(label), Some(action.clone()))),
            Control::Unavailable(label) => Some((words(label), None)),
            _ => None,
        };
        controls.filter_map(button).collect()
    }

    fn labels(&self, part: &str) -> Vec<String> {
        self.buttons().into_iter().map(|it| it.0).filter(|label| label.contains(part)).collect()
    }

    fn press(&mut self, start: &str) -> &mut Reader {
        let found = self.buttons().into_iter().find(|(label, _)| label.starts_with(start));
        let Some((_, Some(Action::Choose(choices)))) = found else {
            panic!("no {start} among {:?}", self.labels(""))
        };
        self.set(&choices.iter().map(|(key, value)| (&key[..], &value[..])).collect::<Vec<_>>())
    }

    fn pick(&mut self, depth: usize) -> &mut Reader {
        self.set(&[("symbol", &format!("r{}", ".0".repeat(depth)))])
    }

    fn cards(&self) -> &[Card] {
        let cards = self.blocks().into_iter().find_map(|block| match block {
            Block::Cards(cards) => Some(cards),
            _ => None,
        });
        cards.unwrap()
    }

    /// The chosen card's title, which must be that of the large formula.
    fn chosen(&self) -> String {
        let card = self.cards().iter().find(|card| card.selected).expect("no card is chosen");
        let large = self.view.blocks.iter().find_map(|block| match block {
            Block::Stepper(stepper) => Some(&stepper.lines[0].formula.text),
            _ => None,
        });
        assert!(matches!(&card.blocks[0], Block::Display(it) if Some(&it.text) == large));
        words(&card.title)
    }

    fn shading(&self) -> String {
        let pieces = self.blocks().into_iter().flat_map(|block| match block {
            Block::Map(map) => &map.pieces[..],
            _ => &[],
        });
        let piece = |piece: &MapPiece| match piece {
            MapPiece::Punctuation(text) => text.clone(),
            MapPiece::Symbol(symbol) => format!(" {}{} ", symbol.label, symbol.hidden),
        };
        pieces.map(piece).collect::<String>().replace("  ", " ").trim().into()
    }

    fn stepper_number(&self) -> Option<usize> {
        self.view.blocks.iter().position(|block| matches!(block, Block::Stepper(_)))
    }
}

#[test]
fn the_map_shades_each_symbol_by_the_share_that_hide_it() {
    let mut reader = Reader::of(PAPER);
    assert_eq!(reader.shading(), "x0 +100 1100 <0 ( A25 +75 175 ) ×50 ( A25 +75 175 )");
    reader.set(&[("symbol", "r.1.0")]);
    assert_eq!(
        reader.labels(" it:"),
        ["Hide it: 3 left", "Keep it: 1 left", "Hide it and all inside it: 1 left"]
    );
    assert_eq!(
        words(&reader.press("Keep it:").view.headline),
        "The choices on the map leave 1 match."
    );
    assert_eq!(reader.press("Allow either: 4").cards().len(), 4);
}

#[test]
fn one_of_a_vast_number_is_reached_by_two_choices() {
    let mut reader = Reader::of(&towers(200, 100));
    assert!(words(&reader.view.headline).contains("10^58"));
    reader
        .pick(29)
        .press("Keep it and all around it")
        .pick(130)
        .press("Keep it and all inside it: 1 left");
    assert_eq!(reader.chosen(), "Match 1");
    assert!(reader.view.pinned["match"].starts_with(&format!("{}front(", "s(".repeat(30))));
}

#[test]
fn the_chosen_match_is_the_one_on_show_and_no_button_moves() {
    let mut reader = Reader::of(&towers(20, 10));
    let buttons = reader.labels("");
    assert_eq!(reader.press("Later").chosen(), "Match 7");
    assert_eq!(reader.labels(""), buttons);
    assert_eq!(reader.set(&[("from", "100,000")]).chosen(), "Match 100,000");
    assert_eq!(reader.press("Last").chosen(), "Match 184,751");
    assert_eq!(reader.labels(""), buttons);
    assert_eq!(reader.set(&[("from", "999999")]).chosen(), "Match 184,756");
    assert_eq!(Reader::of(PAIRS).set(&[("from", "2")]).chosen(), "Match 2");
}

#[test]
fn a_wide_card_shows_only_where_the_matches_differ() {
    let mut reader = Reader::of(&towers(20, 10));
    for card in reader.set(&[("from", "100000")]).cards() {
        let Block::Display(formula) = &card.blocks[0] else { panic!("no formula") };
        assert!(formula.estimated_width() < 30.0, "{}", formula.latex);
        assert_eq!(formula.latex.contains(r"\focus"), !card.selected);
    }
}

#[test]
fn matches_are_grouped_by_outcome_and_by_substitution() {
    let mut reader = Reader::of(PAIRS);
    assert_eq!(
        reader.press("Group by how they ripple").labels(" match"),
        [
            "Fertilizes after 4 ripples: 1 match",
            "Blocked from the start: 3 matches",
            "Blocked after 1 ripple: 2 matches",
            "Blocked after 2 ripples: 1 match",
        ]
    );
    assert_eq!(reader.chosen(), "Match 7");
    assert_eq!(reader.press("Blocked after 1").chosen(), "Match 4");
    assert_eq!(reader.cards().len(), 2);
    let mut reader = Reader::of("match s(s(s(X))) against s(s(0))");
    let groups = reader.press("Group by substitution").labels(":=");
    assert_eq!(groups, ["X := 0: 3 matches", "X := s(0): 3 matches", "X := s(s(0)): 1 match"]);
}

#[test]
fn with_several_givens_the_counts_are_those_that_a_choice_leaves() {
    let mut reader = Reader::of("ripple f(g(a, a), g(b, b)) toward a, b");
    reader.set(&[("symbol", "r.0.0")]);
    assert_eq!(reader.labels("p it:"), ["Keep it: 2 left"]);
    assert_eq!(reader.press("Keep it:").cards().len(), 2);
}

/// Links hold the numbers of their steppers, so these never change.
#[test]
fn the_stepper_has_the_number_that_released_links_give_it() {
    assert_eq!(Reader::of(PAPER).stepper_number(), Some(1));
    assert_eq!(Reader::of("match s(0) against 0").stepper_number(), Some(1));
    assert_eq!(Reader::of(&towers(6, 3)).stepper_number(), Some(2));
    assert_eq!(Reader::of(&towers(70, 35)).stepper_number(), Some(3));
    assert_eq!(Reader::of(PAIRS).stepper_number(), Some(2));
    assert_eq!(Reader::of(PAIRS).set(&[("hide", "r.0.0.0 r.0.1.0.0")]).stepper_number(), Some(1));
    assert_eq!(Reader::of(PAIRS).set(&[("keep", "r.0.0.0")]).stepper_number(), Some(0));
    // Paging once left the chosen match behind, and a link pinned it.
    let first = Reader::of(&towers(20, 10)).view.pinned["match"].clone();
    let paged = [("from", "100000"), ("match", &first)];
    assert_eq!(Reader::of(&towers(20, 10)).set(&paged).chosen(), "Match 1");
}

#[test]
fn a_goal_that_comes_annotated_has_no_map() {
    let problem = "use nat\nripple front(s(hole(x))) + y = z toward x + y = z";
    let damaged = [("hide", "r.0.0"), ("symbol", "r.0.0")];
    assert_eq!(Reader::of(problem).set(&damaged).view, Reader::of(problem).view);
}
