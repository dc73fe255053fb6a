use crate::{Options, answer};
use rippler_logic::syntax::tip::translate;

const PRELUDE: &str = "; Numbers and lists.
(declare-datatype Nat ((Z) (S (pred Nat))))
(declare-datatype list (par (a) ((nil) (cons (head a) (tail (list a))))))
";

fn notation(commands: &str) -> String {
    translate(&format!("{PRELUDE}{commands}"))
        .expect("it is TIP")
        .unwrap_or_else(|m| panic!("{m:?}"))
}

fn status(commands: &str) -> String {
    answer(&notation(commands), &Options::default()).status().into()
}

#[test]
fn a_match_becomes_one_rule_for_each_case() {
    let text = notation(
        "(define-fun-rec |+2| ((x Nat) (y Nat)) Nat (match x ((Z y) ((S n) (S (|+2| n y))))))
         (prove (forall ((x Nat)) (= (+2 x Z) x)))",
    );
    let expected = "data nat = z | s(nat)
data list(A) = nil | cons(A, list(A))
op + : nat, nat -> nat
rule plus_1: z + Y => Y
rule plus_2: s(N) + Y => s(N + Y)
prove X + z = X
";
    assert_eq!(text, expected);
}

#[test]
fn each_construct_keeps_its_meaning() {
    let filter = "(define-fun-rec filter (par (a) (((p (=> a Bool)) (x (list a))) (list a)))
        (match x ((nil (_ nil a)) ((cons y ys) (let ((rest (filter p ys))) (ite (@ p y) (cons y rest) rest))))))";
    let parity = "(define-funs-rec ((even ((x Nat)) Bool) (odd ((x Nat)) Bool))
        ((match x ((Z true) ((S n) (odd n)))) (match x ((Z false) ((S n) (even n))))))";
    for (definitions, holds, fails) in [
        (
            filter,
            "(par (a) (forall ((x (list a))) (= (filter (lambda ((y a)) true) x) x)))",
            "(par (a) (forall ((p (=> a Bool)) (x (list a))) (= (filter p x) x)))",
        ),
        (parity, "(forall ((x Nat)) (distinct (even x) (odd x)))", "(forall ((x Nat)) (even x))"),
        (
            "(declare-sort Any 0) (declare-fun f (Any) Any)",
            "(forall ((x Any) (y Any)) (=> (= x y) (= (f x) (f y))))",
            "(forall ((x Any)) (= (f x) x))",
        ),
        (
            "(define-fun |is zero?| ((x Nat)) Bool (match (S x) ((Z false) ((S n) (match n ((Z true) (_ false)))))))",
            "(forall ((x Nat)) (= (|is zero?| x) ((_ is Z) x)))",
            "(forall ((x Nat)) (|is zero?| (pred (S x))))",
        ),
        (
            "(declare-datatype Unit ((one)))",
            "(forall ((x Unit) (y Unit)) (= x y))",
            "(forall ((x Nat) (y Nat)) (= x y))",
        ),
        (
            "(define-fun abs ((sum Nat) (E Nat) (e Nat) (pi Nat)) Nat (match sum ((Z E) (_ e))))",
            "(forall ((log Nat) (if Nat)) (= (abs Z log if if) log))",
            "(forall ((log Nat) (if Nat)) (= (abs Z log if if) if))",
        ),
    ] {
        assert_eq!(status(&format!("{definitions} (prove {holds})")), "proved", "{holds}");
        assert_eq!(status(&format!("{definitions} (assert (not {fails}))")), "refuted", "{fails}");
    }
}

#[test]
fn sorts_names_and_the_order_of_commands_keep_their_meaning() {
    let unit = "(declare-datatype Unit ((one)))";
    let q = "(declare-fun q (par (a) (((list a)) Bool)))";
    let always = "(assert (par (a) (forall ((x (list a))) (q x))))";
    let f_and_g = "(forall ((f (=> Bool Bool)) (g (=> Bool Bool)))";
    for (commands, expected) in [
        (
            format!("{unit} (assert (forall ((x Unit) (y Unit)) (= x y))) (prove (= Z (pred Z)))"),
            "unknown",
        ),
        (format!("{q} (prove (= (q (_ nil Nat)) (q (_ nil Bool))))"), "refuted"),
        (format!("{q} (assert (q (_ nil Nat))) (prove (q (_ nil Nat)))"), "proved"),
        (
            format!("{q} {always} (prove (par (b) (forall ((y b)) (q (cons y (_ nil b))))))"),
            "proved",
        ),
        (
            "(define-fun bare (par (a) (((x (list a))) Bool)) ((_ is nil) (tail x)))
          (prove (= (bare (_ nil Nat)) (bare (_ nil Bool))))"
                .into(),
            "refuted",
        ),
        ("(define-fun |!| ((b Bool)) Bool (not b)) (prove (|!| true))".into(), "refuted"),
        ("(define-fun x () Nat Z) (prove (forall ((x Nat)) (= (as x Nat) Z)))".into(), "refuted"),
        (
            "(declare-const a Nat) (assert (not (= a Z))) (check-sat) (assert (not true))".into(),
            "refuted",
        ),
        ("(declare-const a Nat) (assert (not (= a Z))) (assert (= Z a))".into(), "proved"),
        (format!("(prove {f_and_g} (=> (= (@ f true) (@ g true)) (= f g))))"), "refuted"),
        (
            format!(
                "(prove {f_and_g} (=> (= (@ f true) (@ g true)) (= (@ f false) (@ g false)) (= f g))))"
            ),
            "unknown",
        ),
    ] {
        let options = Options { budget: 3_000_000, ..Options::default() };
        assert_eq!(answer(&notation(&commands), &options).status(), expected, "{commands}");
    }
}

#[test]
fn what_is_not_supported_is_refused_by_name_and_place() {
    for (commands, message, column) in [
        ("(prove (= 1.5 1))", "a number must be whole, decimal and below 2^64", 11),
        ("(prove (= (+ 1 Z) 1))", "this has the sort nat, where int is expected", 16),
        ("(declare-const r Real)", "the built-in sort Real is not supported", 18),
        ("(prove (exists ((x Nat))))", "exists takes two parts", 8),
        ("(push 1)", "the command push is not supported", 1),
        ("(prove (= (f Z) Z))", "f is not declared", 12),
        ("(prove (= Z true))", "this has the sort formula, where nat is expected", 13),
        ("(prove (= Z Z)", "this bracket is never closed", 1),
        ("(prove true) (prove false)", "a second goal is not supported: keep one to a file", 14),
        ("(check-sat) (check-sat)", "a second goal is not supported: keep one to a file", 13),
        (
            "(declare-const |1| Nat) (prove (= 1 Z))",
            "this has the sort nat, where int is expected",
            37,
        ),
        ("(declare-const or Nat)", "or is built in, and cannot be declared", 16),
        (
            "(prove (forall ((S Nat)) (= (S Z) Z)))",
            "S is a variable here; a function variable is applied with @",
            30,
        ),
        ("(check-sat)", "the file has no goal: add (prove …)", 1),
    ] {
        let mistake = translate(&format!("{PRELUDE}{commands}")).unwrap().unwrap_err();
        assert_eq!((mistake.message.as_str(), mistake.line, mistake.column), (message, 4, column));
    }
}

#[test]
fn smt_lib_is_read_as_it_is_found() {
    let plus = "(declare-fun plus (Nat Nat) Nat)";
    let axioms = "(assert (! (forall ((y Nat)) (= y (plus Z y))) :named base))
        (assert (forall ((x Nat) (y Nat)) (= (plus (S x) y) (S (plus x y)))))";
    let denial = |formula: &str| format!("(assert (not (forall ((x Nat) (y Nat)) {formula})))");
    let older = "(declare-datatypes (T) ((Seq stop (more (first T) (rest Seq)))))
        (define-sort Row () (Seq Int))
        (define-fun-rec size ((r Row)) Int (ite (is-stop r) 0 (+ 1 (size (rest r)))))";
    for (commands, expected) in [
        (format!("{plus} {} {axioms}", denial("(= (plus x y) (plus y x))")), "proved"),
        (format!("{plus} {axioms} {}", denial("(= (plus x y) x)")), "refuted"),
        (
            format!("{plus} {axioms} {}", denial("(exists ((d Nat)) (= (plus x d) (plus y x)))")),
            "proved",
        ),
        // These assertions have no model, so there is no counterexample.
        (
            format!(
                "(declare-fun f (Nat) Nat) (assert (forall ((n Nat)) (= (f (S n)) (S (f (S (S n))))))) {}",
                denial("(= x y)")
            ),
            "unknown",
        ),
        (format!("{older} (prove (forall ((r Row)) (>= (size r) 0)))"), "proved"),
        (format!("{older} (prove (forall ((r Row)) (< (size r) 3)))"), "refuted"),
        ("(prove (forall ((x Int) (y Int)) (=> (< x y) (<= (+ x 1) y))))".into(), "proved"),
        ("(prove (forall ((x Int)) (>= (* 2 x) x)))".into(), "refuted"),
        ("(prove (and (= (div (- 7) 2) (- 4)) (= (mod (- 7) 2) 1)))".into(), "proved"),
        ("(prove (= (div 1 0) 0))".into(), "unknown"),
        (
            "(declare-datatype Unit ((one))) (prove (exists ((x Unit) (y Unit)) (distinct x y)))"
                .into(),
            "unknown",
        ),
    ] {
        let options = Options { budget: 10_000_000, ..Options::default() };
        let answer = answer(&notation(&commands), &options);
        assert_eq!(answer.status(), expected, "{commands}\n{answer}");
    }
}

#[test]
fn the_notation_is_not_taken_for_tip() {
    assert!(translate("(a + b) * c = 2").is_none());
    assert!(translate("prove X = X").is_none());
}

#[test]
fn a_file_cut_short_or_with_a_word_lost_is_answered_without_a_panic() {
    let whole = format!(
        "{PRELUDE}(define-fun-rec f (par (a) (((g (=> a a)) (x (list a))) (list a)))
           (match x ((nil x) ((cons y z) (let ((w (@ g y))) (cons w (f (lambda ((v a)) w) z)))))))
         (prove (forall ((x (list Nat))) (= (f (lambda ((n Nat)) (ite true n Z)) x) x)))"
    );
    let words: Vec<&str> = whole.split_inclusive([' ', '(', ')']).collect();
    for lost in 0..words.len() {
        let without = [&words[..lost], &words[lost + 1..]].concat().concat();
        for text in [words[..lost].concat(), without] {
            if let Some(Ok(notation)) = translate(&text) {
                assert!(rippler_logic::syntax::problem(&notation).is_ok(), "{notation}");
            }
        }
    }
}
