//! Reports on `patterns`: what recurs among the subexpressions of a collection.

use super::assurance::rejected;
use super::blocks::{self, choose, counted, notice, paragraph, section};
use super::generalize::{ALGEBRA, Palette, math, text};
use super::{Inquiry, Report, first_order};
use rippler_kernel::Checked;
use rippler_kernel::check::matching;
use rippler_kernel::derivation::matching::Recurrence;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_rippling::matching::generalization::{Pattern, Reading, Survey, survey};
use rippler_view::{Block, Card, Choices, Table, Tone};
use serde_json::{Value, json};

/// The choices that hold the chosen pattern, written out, and the number of its first instance shown.
const PATTERN: &str = "pattern";
const FIRST_INSTANCE: &str = "instances";
const CARDS_PER_PAGE: usize = 9;
const INSTANCES_PER_PAGE: usize = 25;
/// JSON lists no more of a pattern's instances once they hold this many symbols.
const LISTED_SYMBOLS: usize = 20_000;

pub fn report<'a>(
    inquiry: Inquiry<'a>,
    terms: &'a [Term],
    as_algebra: bool,
) -> Box<dyn Report + 'a> {
    let reading = Reading::new(as_algebra);
    let read: Vec<Term> = terms.iter().map(|term| reading.read(term)).collect();
    let survey = survey(&read, reading, inquiry.limit);
    let claim = |pattern: &Pattern| Recurrence {
        pattern: pattern.term.clone(),
        variables: pattern.variables.clone(),
        instances: pattern.instances.iter().map(|(term, _)| term.clone()).collect(),
    };
    match matching::recurrences(&read, survey.patterns.iter().map(claim).collect()) {
        Ok(checked) => Box::new(Surveyed { inquiry, reading, expressions: terms, survey, checked }),
        Err(flaw) => rejected("pattern", flaw),
    }
}

struct Surveyed<'a> {
    inquiry: Inquiry<'a>,
    reading: Reading,
    expressions: &'a [Term],
    survey: Survey,
    /// One for each pattern of the survey.
    checked: Checked<Vec<Recurrence>>,
}

impl Report for Surveyed<'_> {
    fn json(&self) -> Value {
        let pattern = |(pattern, checked): (&Pattern, &Recurrence)| {
            let mut listed = 0;
            let instances =
                pattern.instances.iter().take(self.inquiry.limit).take_while(|(term, _)| {
                    let had_room = listed < LISTED_SYMBOLS;
                    listed += term.size();
                    had_room
                });
            let instances = instances.map(|(term, count)| {
                json!({ "term": self.reading.write(term).to_string(), "occurrences": count })
            });
            json!({
                "pattern": self.reading.write(&checked.pattern).to_string(),
                "covers": pattern.covers,
                "says": pattern.says,
                "score": pattern.score(),
                "distinct": pattern.instances.len(),
                "instances": instances.collect::<Vec<_>>(),
            })
        };
        json!({
            "status": "solved",
            "expressions": self.expressions.len(),
            "subexpressions": self.survey.subexpressions,
            "exhaustive": self.survey.exhaustive,
            "patterns": self.survey.patterns.iter().zip(&*self.checked).map(pattern).collect::<Vec<_>>(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        let among = counted(self.expressions.len(), "expression");
        match self.survey.patterns.first() {
            None => (Tone::Failure, prose!["No pattern recurs in ", among, "."]),
            Some(best) => {
                let occurs = format!(", which occurs {} times.", best.covers);
                (
                    Tone::Success,
                    prose!["The best pattern in ", among, " is ", self.brief(best), occurs],
                )
            }
        }
    }

    fn warnings(&self) -> Vec<String> {
        first_order::binding_warning(self.expressions).into_iter().collect()
    }

    fn blocks(&self) -> Vec<Block> {
        let Some((chosen, pattern)) = self.chosen() else { return Vec::new() };
        let mut blocks = self.cards(chosen);
        let title = format!("The instances of pattern {}", chosen + 1);
        blocks.push(section(title, Tone::Neutral, true, self.instances(pattern)));
        blocks.push(paragraph(
            "The best pattern is the one that would save the most symbols if it were given a name \
             and written out only once. That is (occurrences − 1) × (size − 1), where its size is \
             the number of its symbols, less one for each different variable.",
        ));
        blocks.extend((self.reading == Reading::Algebra).then(|| paragraph(ALGEBRA)));
        if !self.survey.exhaustive {
            let text =
                "There are too many patterns to try them all, so the most promising went first.";
            blocks.push(notice(Tone::Neutral, text));
        }
        blocks
    }

    fn pinned(&self) -> Choices {
        self.chosen().map(|(_, pattern)| (PATTERN.into(), self.key(pattern))).into_iter().collect()
    }
}

impl Surveyed<'_> {
    fn brief(&self, pattern: &Pattern) -> Term {
        blocks::brief(&self.reading.write(&pattern.term))
    }

    /// Names a pattern in a link. The counts tell apart long patterns that begin alike.
    fn key(&self, pattern: &Pattern) -> String {
        format!("{} {} {}", pattern.covers, pattern.says, self.brief(pattern))
    }

    fn chosen(&self) -> Option<(usize, &Pattern)> {
        let numbered = || self.survey.patterns.iter().enumerate();
        let named = |wanted| numbered().find(|(_, pattern)| self.key(pattern) == wanted);
        self.inquiry.choice(PATTERN).and_then(named).or_else(|| numbered().next())
    }

    /// The page of patterns that holds the chosen one.
    fn cards(&self, chosen: usize) -> Vec<Block> {
        let (patterns, first) = (&self.survey.patterns, chosen - chosen % CARDS_PER_PAGE);
        let pick = |pattern| choose(&[(PATTERN, &self.key(pattern)), (FIRST_INSTANCE, "")]);
        let card = |(number, pattern): (usize, &Pattern)| {
            let saving = counted(pattern.score() as usize, "symbol");
            let figures =
                format!("Occurs {} times. Naming it saves about {saving}.", pattern.covers);
            Card {
                title: text(format!("Pattern {}", number + 1)),
                blocks: vec![blocks::display(&self.brief(pattern)), paragraph(figures)],
                tone: Tone::Neutral,
                selected: number == chosen,
                action: Some(pick(&patterns[number])),
            }
        };
        let page = patterns.iter().enumerate().skip(first).take(CARDS_PER_PAGE);
        let turns = blocks::pages(first, CARDS_PER_PAGE, patterns.len(), "patterns", &|start| {
            pick(&patterns[start])
        });
        std::iter::once(Block::Cards(page.map(card).collect())).chain(turns).collect()
    }

    fn instances(&self, pattern: &Pattern) -> Vec<Block> {
        let palette = Palette::new(self.reading, &pattern.term, &pattern.variables);
        let all = pattern.instances.len();
        let first = self.inquiry.choice(FIRST_INSTANCE).and_then(|number| number.parse().ok());
        let first = first.filter(|&first| first < all).unwrap_or(0);
        let page = pattern.instances.iter().skip(first).take(INSTANCES_PER_PAGE);
        let rows = page.map(|(term, count)| vec![math(palette.instance(term)), text(count)]);
        let table =
            Table { header: vec![text("Instance"), text("Occurrences")], rows: rows.collect() };
        let turn = |start: usize| choose(&[(FIRST_INSTANCE, &start.to_string())]);
        let turns = blocks::pages(first, INSTANCES_PER_PAGE, all, "instances", &turn);
        [Block::Display(palette.pattern()), Block::Table(table)].into_iter().chain(turns).collect()
    }
}
