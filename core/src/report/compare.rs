//! Reports on `compare`: one pair of terms, put through every kind of matching.

use super::blocks::{self, choose, counted, display, inlines, notice, paragraph, section};
use super::generalize::Palette;
use super::solve::algebraic;
use super::{
    Inquiry, Report, difference, first_order, generalize, narrow, substitution_json, unify,
};
use indexmap::IndexMap;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Substitution, Term};
use rippler_rippling::matching::difference::{Query, Variables};
use rippler_rippling::matching::generalization::{self, Reading};
use rippler_view::{Block, Card, Tone};
use rustc_hash::FxBuildHasher;
use serde_json::{Value, json};

/// The choice that holds the key of the method whose work is shown.
const METHOD: &str = "method";

#[derive(Clone, Copy)]
struct Pair<'a> {
    inquiry: Inquiry<'a>,
    left: &'a Term,
    right: &'a Term,
}

struct Method {
    key: &'static str,
    name: &'static str,
    /// What it may do to the terms.
    freedom: &'static str,
    attempt: fn(Pair) -> Glance,
    /// Its own report, if it has steps or alternatives to show.
    in_full: Option<for<'a> fn(Pair<'a>) -> Box<dyn Report + 'a>>,
}

const METHODS: [Method; 6] = [
    Method {
        key: "syntactic",
        name: "Syntactic matching",
        freedom: "Instantiates the first term.",
        attempt: syntactic,
        in_full: None,
    },
    Method {
        key: "unification",
        name: "Unification",
        freedom: "Instantiates both terms.",
        attempt: |Pair { inquiry, left, right }| Glance::of(&*unify::report(inquiry, left, right)),
        in_full: Some(|Pair { inquiry, left, right }| unify::report(inquiry, left, right)),
    },
    Method {
        key: "difference",
        name: "Difference matching",
        freedom: "Instantiates the first term, and hides parts of it in wave-fronts.",
        attempt: by_difference,
        in_full: Some(|Pair { inquiry, left, right }| difference::report(inquiry, left, right)),
    },
    Method {
        key: "semantic",
        name: "Semantic matching",
        freedom: "Instantiates the first term, and rewrites both with the rules.",
        attempt: |Pair { inquiry, left, right }| narrow::glance(inquiry, left, right),
        in_full: Some(|Pair { inquiry, left, right }| narrow::report(inquiry, left, right)),
    },
    Method {
        key: "algebraic",
        name: "Algebraic matching",
        freedom: "Instantiates the first term, and may reorder, multiply and add to it.",
        attempt: |pair| Glance::of(&*by_algebra(pair)),
        in_full: Some(by_algebra),
    },
    Method {
        key: "generalization",
        name: "Generalization",
        freedom: "Puts variables where the terms differ, so it never fails.",
        attempt: by_generalization,
        in_full: Some(|Pair { inquiry, left, right }| {
            generalize::report(inquiry, &[left.clone(), right.clone()], false)
        }),
    },
];

/// A method's outcome, small enough for a card.
pub struct Glance {
    pub tone: Tone,
    pub verdict: Prose,
    pub evidence: Vec<Block>,
    /// With `status`, as the method's own question would give it.
    pub json: Value,
}

impl Glance {
    pub fn of(report: &dyn Report) -> Glance {
        let (tone, verdict) = report.headline();
        Glance { tone, verdict, evidence: Vec::new(), json: report.json() }
    }

    fn matched(substitution: &Substitution) -> Glance {
        let verdict = match substitution.is_empty() {
            true => prose!["The terms are the same already."],
            false => prose!["They match, with ", blocks::bindings(substitution), "."],
        };
        let json = json!({ "status": "matched", "substitution": substitution_json(substitution) });
        Glance { tone: Tone::Success, verdict, evidence: Vec::new(), json }
    }

    fn no_match(verdict: Prose) -> Glance {
        let json = json!({ "status": "no-match", "message": verdict.to_string() });
        Glance { tone: Tone::Failure, verdict, evidence: Vec::new(), json }
    }
}

fn syntactic(Pair { left, right, .. }: Pair) -> Glance {
    if left.is_higher_order() || right.is_higher_order() {
        return match Substitution::matching(left, right) {
            Some(substitution) => Glance::matched(&substitution),
            None if left.has_applications() => Glance::of(&super::Unknown(
                "I found no match, but a function variable has more values than I try.".into(),
            )),
            None => Glance::no_match(
                "No match: no instance of the first term is the second, whatever the bound names are called.".into(),
            ),
        };
    }
    let mut values = IndexMap::<_, _, FxBuildHasher>::default();
    let mut pending = vec![(left, right)];
    while let Some((pattern, instance)) = pending.pop() {
        let [ours, theirs] = [pattern, instance].map(|term| move || blocks::brief(term));
        if pattern.is_variable() {
            let value = *values.entry(pattern.name()).or_insert(instance);
            if value != instance {
                let both = prose![blocks::brief(value), " and ", theirs()];
                return Glance::no_match(prose![
                    "No match: ",
                    pattern,
                    " cannot be both ",
                    both,
                    "."
                ]);
            }
        } else if pattern.same_head(instance) {
            pending.extend(pattern.arguments().iter().zip(instance.arguments()).rev());
        } else {
            return Glance::no_match(prose![
                "No match: no instance of ",
                ours(),
                " is ",
                theirs(),
                "."
            ]);
        }
    }
    Glance::matched(
        &values.into_iter().map(|(name, value)| (name.clone(), value.clone())).collect(),
    )
}

fn by_algebra<'a>(Pair { inquiry, left, right }: Pair<'a>) -> Box<dyn Report + 'a> {
    match first_order::refusal("match these terms by algebra", &[left, right]) {
        Some(refusal) => Box::new(refusal),
        None => algebraic::report(inquiry, left, right),
    }
}

fn by_difference(Pair { inquiry, left, right }: Pair) -> Glance {
    if let Some(refusal) = first_order::refusal_of_pattern(left) {
        return Glance::of(&refusal);
    }
    let problem = inquiry.problem;
    let admits = |variable: &Term, value: &Term| {
        problem.theory.signature.admits(variable, value, &problem.variable_sorts)
    };
    let query = Query { admits: &admits, ..Query::new(left, right, Variables::OfPattern) };
    let Ok(matches) = query.matches(inquiry.budget) else {
        return Glance::of(&super::Unknown(
            "The budget ran out before the matches were counted.".into(),
        ));
    };
    let Some(best) = matches.iter().next() else {
        return Glance::no_match("No match: whatever is hidden, what remains does not fit.".into());
    };
    let count = matches.count().to_string();
    let verdict = match count.as_str() {
        "1" => prose!["There is one match:"],
        _ => prose!["There are ", count.as_str(), " matches. This one hides the least:"],
    };
    let term = best.term.to_term();
    let mut evidence = vec![display(&term)];
    if !best.substitution.is_empty() {
        evidence.push(paragraph(prose!["with ", blocks::bindings(&best.substitution), "."]));
    }
    let first =
        json!({ "term": term.to_string(), "substitution": substitution_json(&best.substitution) });
    let json = json!({ "status": "matched", "count": count, "matches": [first] });
    Glance { tone: Tone::Success, verdict, evidence, json }
}

fn by_generalization(Pair { inquiry, left, right }: Pair) -> Glance {
    let terms = Reading::FirstOrder.read_all(&[left.clone(), right.clone()]);
    let palette = Palette::of(&generalization::generalize(&terms, Reading::FirstOrder));
    let evidence = terms.iter().map(|term| Block::Display(palette.instance(term)));
    Glance {
        verdict: "The last two are instances of the first:".into(),
        evidence: std::iter::once(Block::Display(palette.pattern())).chain(evidence).collect(),
        ..Glance::of(&*generalize::report(inquiry, &terms, false))
    }
}

pub fn report<'a>(inquiry: Inquiry<'a>, left: &'a Term, right: &'a Term) -> Box<dyn Report + 'a> {
    // Each method has the same share, whatever the others spend.
    let share = inquiry.budget.remaining() / 4;
    let glances = METHODS.each_ref().map(|method| {
        let budget = &Budget::new(share);
        (method.attempt)(Pair { inquiry: Inquiry { budget, ..inquiry }, left, right })
    });
    Box::new(Compared { pair: Pair { inquiry, left, right }, share, glances })
}

struct Compared<'a> {
    pair: Pair<'a>,
    share: u64,
    glances: [Glance; METHODS.len()],
}

impl Compared<'_> {
    fn outcomes(&self) -> impl Iterator<Item = (&'static Method, &Glance)> {
        METHODS.iter().zip(&self.glances)
    }

    fn in_full(&self, method: &Method) -> Option<Block> {
        let budget = &Budget::new(self.share);
        let report =
            method.in_full?(Pair { inquiry: Inquiry { budget, ..self.pair.inquiry }, ..self.pair });
        let (tone, headline) = report.headline();
        let blocks = std::iter::once(notice(tone, headline)).chain(report.blocks()).collect();
        Some(section(prose![method.name, " in full"], Tone::Neutral, true, blocks))
    }
}

impl Report for Compared<'_> {
    fn json(&self) -> Value {
        let methods = self.outcomes().map(|(method, glance)| (method.key, glance.json.clone()));
        json!({ "status": "solved", "methods": methods.collect::<Value>() })
    }

    fn headline(&self) -> (Tone, Prose) {
        let succeeded = self.outcomes().filter(|(_, glance)| glance.tone == Tone::Success);
        let names: Vec<String> = succeeded.map(|(method, _)| method.name.to_lowercase()).collect();
        let count = format!("{} of {}", names.len(), counted(METHODS.len(), "method"));
        (
            Tone::Success,
            prose!["These terms are made alike by ", count, ": ", names.join(", "), "."],
        )
    }

    fn blocks(&self) -> Vec<Block> {
        let chosen = self.pair.inquiry.choice(METHOD);
        let card = |(method, glance): (&Method, &Glance)| {
            let selected = chosen == Some(method.key) && method.in_full.is_some();
            let lead = [paragraph(method.freedom), notice(glance.tone, glance.verdict.clone())];
            Card {
                title: inlines(&method.name.into()),
                blocks: lead.into_iter().chain(glance.evidence.iter().cloned()).collect(),
                tone: glance.tone,
                selected,
                action: method
                    .in_full
                    .map(|_| choose(&[(METHOD, if selected { "" } else { method.key })])),
            }
        };
        let terms =
            [blocks::fact("First", self.pair.left), blocks::fact("Second", self.pair.right)];
        let mut blocks =
            vec![Block::Facts(terms.into()), Block::Cards(self.outcomes().map(card).collect())];
        let method = METHODS.iter().find(|method| chosen == Some(method.key));
        blocks.extend(method.and_then(|method| self.in_full(method)));
        blocks
    }
}
