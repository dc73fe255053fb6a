use super::*;

fn values(text: &str) -> Option<String> {
    Form::of(text).map(|form| form.values.join("|"))
}

#[test]
fn a_question_splits_at_its_keywords() {
    assert_eq!(values("ripple s(x)\n  TOWARD x, y\n").unwrap(), "s(x)|x, y");
    assert_eq!(values("sum total for i from 0 to n").unwrap(), "total|i|0|n|");
    assert_eq!(values("sum i for i from 0 to n by telescope").unwrap(), "i|i|0|n|telescope");
    assert_eq!(values("solve θ² = force").unwrap(), "θ² = force|");
    assert_eq!(values("match  against").unwrap(), "|");
}

#[test]
fn what_fields_would_lose_stays_text() {
    for text in ["", "x + 1 = 2", "match a", "match a # b\n against c", "generalize a, b as x"] {
        assert_eq!(values(text), None, "{text}");
    }
}

#[test]
fn every_starter_comes_back_as_it_was() {
    for kind in &QUESTIONS {
        let text = kind.starter.unwrap_or(kind.usage);
        let form = Form::of(text).unwrap();
        assert_eq!((form.kind, form.text().as_str()), (kind, text));
    }
}

#[test]
fn an_alias_opens_the_fields_of_its_question() {
    assert_eq!(Form::of("Show X = X").unwrap().text(), "prove X = X");
    assert_eq!(values("unify a with b by difference").unwrap(), "a|b|difference");
    assert_eq!(values("wave-rules of f"), None);
}

#[test]
fn no_statement_or_comment_is_lost() {
    let form = Form::of("use nat\ntitle A\nnote b\n  c\n# why\nprove X = X\n# end").unwrap();
    assert_eq!(form.text(), "title A\nnote b\n  c\nuse nat\n# why\n# end\nprove X = X");
}

#[test]
fn a_mistake_is_traced_to_its_field() {
    let text = "use nat\nmatch θ( against b)";
    let fields = [(1, 2), (2, 8), (2, 10), (2, 19), (2, 20)].map(|(y, x)| field_at(text, y, x));
    assert_eq!(fields, [None, Some(0), Some(0), Some(1), Some(1)]);
}

#[test]
fn a_statement_goes_above_the_question() {
    assert_eq!(with_statement("use nat\nprove A", "lemma B"), "use nat\nlemma B\nprove A");
    assert_eq!(with_statement("x = 1", "assume a > 0"), "assume a > 0\nx = 1");
}

#[test]
fn a_note_goes_with_the_lines_that_continue_it() {
    assert_eq!(without_notes("title A\nnote b\n  c\n\nprove noted"), "title A\nprove noted");
}

#[test]
fn each_term_of_an_outline_has_its_field() {
    let fields = |text| [0, 1, 2].map(|term| kind_of(text).unwrap().term_field(term));
    assert_eq!(fields("ripple a toward b, c"), [0, 1, 1]);
    assert_eq!(fields("generalize a, b, c as algebra"), [0, 0, 0]);
    assert_eq!(fields("solve x = 1 for x"), [0, 1, 1]);
}
