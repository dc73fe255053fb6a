//! Random SMT-LIB problems over finite sorts. The test tries every model and every value itself,
//! and no verdict may differ from what it finds.

use crate::{Options, answer, read};
use fastrand::Rng;
use std::rc::Rc;

const PRELUDE: &str = "(declare-datatype Unit ((u)))
(declare-datatype Three ((a) (b) (|c d|)))
(declare-datatype Opt (par (T) ((none) (some (val T)))))
(declare-const k Three)
(declare-fun q (par (T) (((Opt T)) Bool)))
(define-fun pick (par (T) (((o (Opt T)) (k T)) T)) (match o ((none k) ((some k) k))))
";

/// Some hide a function or a constructor, and some are keywords when they have no bars.
const NAMES: [&str; 12] =
    ["x", "|x|", "X", "y", "k", "q", "a", "u", "|let|", "|!|", "|x y|", "|:x|"];

/// A value is a number below its sort's size. `none` is 0, and `some` adds 1.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Bool,
    Unit,
    Three,
    Optional(&'static Sort),
}

use Sort::{Bool, Optional, Three, Unit};

const SORTS: [Sort; 5] = [Bool, Unit, Three, Optional(&Bool), Optional(&Unit)];

impl Sort {
    fn size(self) -> u32 {
        match self {
            Unit => 1,
            Bool => 2,
            Three => 3,
            Optional(inside) => 1 + inside.size(),
        }
    }

    fn text(self) -> String {
        match self {
            Unit => "Unit".into(),
            Bool => "Bool".into(),
            Three => "Three".into(),
            Optional(inside) => format!("(Opt {})", inside.text()),
        }
    }
}

/// All that the prelude leaves free, as the digits of one number: `q` at each of five values,
/// `(val none)` among the truth values, and `k`.
#[derive(Clone, Copy)]
struct Model(u32);

const MODELS: u32 = 32 * 2 * 3;

type Bindings<T> = Vec<(&'static str, T)>;
type Meaning = Rc<dyn Fn(Model, &Bindings<u32>) -> u32>;

#[derive(Clone)]
struct Expression {
    text: String,
    value: Meaning,
}

fn call(
    head: &str,
    parts: Vec<Expression>,
    of: impl Fn(Model, &[u32]) -> u32 + 'static,
) -> Expression {
    let texts: Vec<&str> = parts.iter().map(|part| part.text.as_str()).collect();
    let text = if parts.is_empty() { head.into() } else { format!("({head} {})", texts.join(" ")) };
    let value = move |model, bound: &Bindings<u32>| {
        of(model, &Vec::from_iter(parts.iter().map(|part| (part.value)(model, bound))))
    };
    Expression { text, value: Rc::new(value) }
}

fn with<T: Clone>(outer: &Bindings<T>, name: &'static str, value: T) -> Bindings<T> {
    [outer.as_slice(), &[(name.trim_matches('|'), value)]].concat()
}

fn lookup<T: Copy>(bindings: &Bindings<T>, name: &str) -> Option<T> {
    bindings.iter().rfind(|(bound, _)| *bound == name.trim_matches('|')).map(|(_, value)| *value)
}

struct Generator {
    random: Rng,
    /// The problem's own predicate on `Three`: its name, its parameter and its body.
    predicate: Option<(&'static str, &'static str, Meaning)>,
}

impl Generator {
    fn any<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.u32(..options.len() as u32) as usize]
    }

    fn term(&mut self, sort: Sort, scope: &Bindings<Sort>, depth: u32) -> Expression {
        loop {
            let attempt = match depth.checked_sub(1).filter(|_| self.random.u32(..5) > 0) {
                None => self.leaf(sort, scope),
                Some(depth) if self.random.u32(..3) == 0 => self.binder(sort, scope, depth),
                Some(depth) => self.application(sort, scope, depth),
            };
            if let Some(term) = attempt {
                return term;
            }
        }
    }

    fn leaf(&mut self, sort: Sort, scope: &Bindings<Sort>) -> Option<Expression> {
        let name = self.any(&NAMES);
        if lookup(scope, name) == Some(sort) {
            let text = if self.random.bool() {
                name.into()
            } else {
                format!("(as {name} {})", sort.text())
            };
            let value = move |_, bound: &Bindings<u32>| lookup(bound, name).unwrap();
            return Some(Expression { text, value: Rc::new(value) });
        } else if self.random.u32(..8) > 0 {
            return None;
        }
        let (text, value) = match sort {
            Bool => self.any(&[("false", 0), ("true", 1)]),
            Unit => self.any(&[("u", 0), ("(val (as none (Opt Unit)))", 0)]),
            Three => self.any(&[("a", 0), ("|b|", 1), ("|c d|", 2), ("k", 3)]),
            Optional(Bool) => ("(as none (Opt Bool))", 0),
            Optional(_) => ("(as none (Opt Unit))", 0),
        };
        let value = move |Model(model), _: &[u32]| if text == "k" { model / 64 } else { value };
        lookup(scope, text).is_none().then(|| call(text, Vec::new(), value))
    }

    fn binder(&mut self, sort: Sort, scope: &Bindings<Sort>, depth: u32) -> Option<Expression> {
        let (name, other) = (self.any(&NAMES), self.any(&NAMES));
        if self.random.bool() {
            let inside = self.any(&[&Bool, &Unit]);
            let subject = self.term(Optional(inside), scope, depth);
            let [none, some] =
                [scope, &with(scope, name, *inside)].map(|scope| self.term(sort, scope, depth));
            let text = format!(
                "(match {} ((none {}) ((some {name}) {})))",
                subject.text, none.text, some.text
            );
            let value = move |model, bound: &Bindings<u32>| match (subject.value)(model, bound) {
                0 => (none.value)(model, bound),
                held => (some.value)(model, &with(bound, name, held - 1)),
            };
            return Some(Expression { text, value: Rc::new(value) });
        }
        (name.trim_matches('|') != other.trim_matches('|')).then_some(())?;
        let sorts = [self.any(&SORTS), self.any(&SORTS)];
        let [first, second] = sorts.map(|sort| self.term(sort, scope, depth));
        let body = self.term(sort, &with(&with(scope, name, sorts[0]), other, sorts[1]), depth);
        let text =
            format!("(let (({name} {}) ({other} {})) {})", first.text, second.text, body.text);
        let value = move |model, bound: &Bindings<u32>| {
            let inner = with(bound, name, (first.value)(model, bound));
            (body.value)(model, &with(&inner, other, (second.value)(model, bound)))
        };
        Some(Expression { text, value: Rc::new(value) })
    }

    fn application(
        &mut self,
        sort: Sort,
        scope: &Bindings<Sort>,
        depth: u32,
    ) -> Option<Expression> {
        let (any, inside) = (self.any(&SORTS), self.any(&[&Bool, &Unit]));
        let (choice, predicate) = (self.random.u32(..15), self.predicate.clone());
        let mut parts =
            |sorts: &[Sort]| Vec::from_iter(sorts.iter().map(|&s| self.term(s, scope, depth)));
        Some(match (choice, sort) {
            (0, _) => call("ite", parts(&[Bool, sort, sort]), |_, v| v[2 - v[0] as usize]),
            (1, _) if sort == *inside => call("pick", parts(&[Optional(inside), sort]), |_, v| {
                v[0].checked_sub(1).unwrap_or(v[1])
            }),
            (2, Bool) => call("val", parts(&[Optional(&Bool)]), |Model(model), v| {
                v[0].checked_sub(1).unwrap_or(model / 32 % 2)
            }),
            (2..6, Optional(inside)) => call("some", parts(&[*inside]), |_, v| v[0] + 1),
            (3..6, Bool) => call("=", parts(&[any, any]), |_, v| (v[0] == v[1]).into()),
            (6, Bool) => call("distinct", parts(&[any; 3]), |_, v| {
                (v[0] != v[1] && v[1] != v[2] && v[0] != v[2]).into()
            }),
            (7, Bool) => call("not", parts(&[Bool]), |_, v| 1 - v[0]),
            (8, Bool) => call("or", parts(&[Bool; 2]), |_, v| v[0] | v[1]),
            (9, Bool) => call("=>", parts(&[Bool; 3]), |_, v| (v[0] & v[1] <= v[2]).into()),
            (10, Bool) => call("(_ is some)", parts(&[Optional(inside)]), |_, v| v[0].min(1)),
            (11..13, Bool) if lookup(scope, "q").is_none() => {
                let first = if *inside == Bool { 2 } else { 0 };
                call("q", parts(&[Optional(inside)]), move |Model(model), v| {
                    model >> (first + v[0]) & 1
                })
            }
            (13.., Bool) => {
                let (name, parameter, body) = predicate.filter(|p| lookup(scope, p.0).is_none())?;
                call(name, parts(&[Three]), move |model, v| {
                    body(model, &with(&Vec::new(), parameter, v[0]))
                })
            }
            _ => return None,
        })
    }

    /// A formula under so many quantifiers.
    fn closed(&mut self, quantifiers: u32, scope: &Bindings<Sort>) -> Expression {
        let Some(fewer) = quantifiers.checked_sub(1) else {
            let depth = self.random.u32(1..4);
            return self.term(Bool, scope, depth);
        };
        let (name, sort) = (self.any(&NAMES), self.any(&SORTS));
        let body = self.closed(fewer, &with(scope, name, sort));
        let text = format!("(forall (({name} {})) {})", sort.text(), body.text);
        let value = move |model, bound: &Bindings<u32>| {
            (0..sort.size()).all(|value| (body.value)(model, &with(bound, name, value)) == 1).into()
        };
        Expression { text, value: Rc::new(value) }
    }
}

/// A file, and whether its assertions can all hold.
fn problem(seed: u64) -> (String, bool) {
    let (mut generator, nothing) =
        (Generator { random: Rng::with_seed(seed), predicate: None }, &Vec::new());
    let (name, parameter) = (generator.any(&["y", "|!|", "|let|", "|:x|"]), generator.any(&NAMES));
    let body = generator.term(Bool, &with(nothing, parameter, Three), 2);
    let mut text =
        format!("{PRELUDE}(define-fun {name} (({parameter} Three)) Bool {})\n", body.text);
    generator.predicate = Some((name, parameter, body.value));
    let quantifiers = generator.random.u32(..4);
    let mut assertions =
        vec![call("not", vec![generator.closed(quantifiers, nothing)], |_, v| 1 - v[0])];
    for _ in 0..generator.any(&[0, 0, 1, 1, 2]) {
        let quantifiers = generator.random.u32(..3);
        let place = generator.any(&[0, 0, 1]);
        assertions.insert(place, generator.closed(quantifiers, nothing));
    }
    assertions.iter().for_each(|assertion| text += &format!("(assert {})\n", assertion.text));
    text += generator.any(&[
        "",
        "(check-sat)",
        "(check-sat) (assert false)",
        "(exit) (assert (not true))",
    ]);
    let holds = |model| assertions.iter().all(|it| (it.value)(Model(model), &Vec::new()) == 1);
    (text, (0..MODELS).any(holds))
}

#[test]
fn no_verdict_differs_from_that_of_trying_every_model() {
    let (options, mut agreed) = (Options { budget: 1_000_000, ..Options::default() }, [0, 0]);
    for seed in 0..400 {
        let (text, is_satisfiable) = problem(seed);
        let notation = read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}\n{error}"));
        let answer = answer(&notation, &options);
        assert!(!answer.to_string().contains("checker rejected"), "{text}\n{answer}");
        if answer.status() != "unknown" {
            let expected = if is_satisfiable { "refuted" } else { "proved" };
            assert_eq!(answer.status(), expected, "seed {seed}:\n{text}\n{notation}\n{answer}");
            agreed[usize::from(is_satisfiable)] += 1;
        }
    }
    assert!(agreed.iter().all(|&count| count >= 100), "too few verdicts: {agreed:?}");
}
