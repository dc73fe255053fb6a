//! Reports on `wave-rules`: every way in which the problem's own rules can move a front.

use super::blocks::{arrow, counted, notice, paragraph, rule_formula, section, table};
use super::outline::listing;
use super::{Inquiry, Report};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Rule;
use rippler_rippling::ripple::{Kind, Limit, Listed, Listing};
use rippler_view::{Block, Tone};
use serde_json::{Value, json};

const MOST_LEFT_SIDES: usize = 5_000;
const WORK_FOR_A_RULE: u64 = 5_000_000;
/// The JSON has them all.
const MOST_SHOWN: usize = 40;
const MOST_OPEN: usize = 4;

pub fn report<'a>(inquiry: Inquiry<'a>) -> Box<dyn Report + 'a> {
    let theory = &inquiry.problem.theory;
    let listed = |rule| {
        let budget = inquiry.budget.share(WORK_FOR_A_RULE);
        (rule, listing(rule, &theory.signature, MOST_LEFT_SIDES, &budget))
    };
    Box::new(Parsed(theory.rules.iter().filter(|rule| rule.theory.is_none()).map(listed).collect()))
}

struct Parsed<'a>(Vec<(&'a Rule, Listing)>);

fn limit_met(rule: &Rule, Limit { most, things }: Limit) -> String {
    format!("Rippler stopped at {most} {things}, so {} may have more wave-rules.", rule.name)
}

impl Parsed<'_> {
    fn limits(&self) -> impl Iterator<Item = (&Rule, String)> {
        self.0.iter().filter_map(|(rule, listing)| Some((*rule, limit_met(rule, listing.limit?))))
    }
}

impl Report for Parsed<'_> {
    fn json(&self) -> Value {
        let entry = |rule: &Rule, Listed { wave_rule, is_weakening }: &Listed| {
            json!({
                "rule": rule.name.as_str(),
                "left": wave_rule.left.to_term().to_string(),
                "right": wave_rule.right.to_term().to_string(),
                "kind": wave_rule.kind().name(),
                "weakening": is_weakening,
            })
        };
        let wave_rules = self.0.iter().flat_map(|(rule, listing)| {
            listing.wave_rules.iter().map(move |listed| entry(rule, listed))
        });
        let limit = |(rule, why): (&Rule, _)| json!({ "rule": rule.name.as_str(), "reason": why });
        json!({
            "status": "solved",
            "wave_rules": wave_rules.collect::<Value>(),
            "limits": self.limits().map(limit).collect::<Value>(),
            "message": self.headline().1.to_string(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        let count: usize = self.0.iter().map(|(_, listing)| listing.wave_rules.len()).sum();
        let subject = match self.0.len() {
            0 => {
                let advice = "The problem has no rules of its own. Write one, such as rule \
                              s(X) + Y => s(X + Y), to see its wave-rules.";
                return (Tone::Neutral, advice.into());
            }
            1 => "The rule gives".into(),
            rules => format!("The {rules} rules give"),
        };
        let found = counted(count, "wave-rule");
        match (self.limits().next(), count) {
            (Some((_, why)), _) => (Tone::Warning, format!("{found} found. {why}").into()),
            (None, 0) => (Tone::Neutral, format!("{subject} no wave-rule.").into()),
            (None, _) => (Tone::Success, format!("{subject} {found}.").into()),
        }
    }

    fn blocks(&self) -> Vec<Block> {
        let of_rule = |(number, (rule, listing)): (usize, &(&Rule, Listing))| {
            let mut blocks = vec![Block::Display(rule_formula(rule))];
            blocks.extend(listing.limit.map(|limit| notice(Tone::Warning, limit_met(rule, limit))));
            if listing.wave_rules.is_empty() && listing.limit.is_none() {
                blocks.push(paragraph(
                    "No way of marking its sides keeps a skeleton and moves a front onward.",
                ));
            }
            blocks.extend(Kind::ALL.into_iter().flat_map(|kind| group(listing, kind)));
            let title = prose![&rule.name, ": ", counted(listing.wave_rules.len(), "wave-rule")];
            section(title, Tone::Neutral, number < MOST_OPEN, blocks)
        };
        self.0.iter().enumerate().map(of_rule).collect()
    }
}

fn group(listing: &Listing, kind: Kind) -> Vec<Block> {
    let all: Vec<_> = listing.wave_rules.iter().filter(|it| it.wave_rule.kind() == kind).collect();
    if all.is_empty() {
        return Vec::new();
    }
    let heading = match kind {
        Kind::Outward => "Outward: a front moves up, or goes",
        Kind::Sideways => "Sideways: a front moves across, toward a sink",
        Kind::Inward => "Inward: a front moves down, toward a sink",
    };
    let row = |Listed { wave_rule, is_weakening }: &&Listed| {
        let note = if *is_weakening { "A weakening: another has more holes" } else { "" };
        vec![arrow(&wave_rule.left.to_term(), &wave_rule.right.to_term()).into(), note.into()]
    };
    let columns = if all.iter().any(|listed| listed.is_weakening) { 2 } else { 1 };
    let rows = all.iter().take(MOST_SHOWN).map(|listed| row(listed)[..columns].to_vec());
    let more = (all.len() > MOST_SHOWN)
        .then(|| paragraph(format!("These are the first {MOST_SHOWN} of {}.", all.len())));
    std::iter::once(table(&[heading, "Note"][..columns], rows)).chain(more).collect()
}

#[cfg(test)]
mod tests {
    use crate::{Options, answer};
    use serde_json::{Value, json};

    fn listed(rules: &str) -> Value {
        answer(&format!("{rules}\nwave-rules"), &Options::default()).json().clone()
    }

    #[test]
    fn only_the_problems_own_rules_are_listed_and_by_kind() {
        let json = listed("use list\nrule move: qrev(H :: T, L) => qrev(T, H :: L)");
        let sideways = json!({
            "rule": "move",
            "left": "qrev(front(H :: hole(T)), L)",
            "right": "qrev(T, front_in(H :: hole(L)))",
            "kind": "sideways",
            "weakening": false,
        });
        let all = json["wave_rules"].as_array().unwrap();
        assert!(
            all.contains(&sideways) && all.iter().all(|found| found["rule"] == "move"),
            "{json}"
        );
        assert_eq!(json["limits"], json!([]));
    }

    #[test]
    fn having_none_is_told_from_giving_up() {
        assert_eq!(listed("rule X + Y => Y + X")["message"], "The rule gives no wave-rule.");
        let tower = format!("rule tall: f({}X{}) => f(X)", "s(".repeat(200), ")".repeat(200));
        assert_eq!(
            listed(&tower)["limits"][0]["reason"],
            "Rippler stopped at 200 symbols in a side, so tall may have more wave-rules."
        );
    }
}
