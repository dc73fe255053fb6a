//! An answer laid end to end, as it would be read on paper. Every export starts from this.

use super::figure::Figure;
use rippler_view::{Block, Fact, Formula, Inline, Line, Prose, Stepper, View};

#[derive(Clone, Debug, PartialEq)]
pub struct Script {
    pub title: Option<String>,
    /// Each with the number of sections around it.
    pub items: Vec<(usize, Item)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Heading(Prose),
    Text(Prose),
    /// A formula, and the rule that gave it.
    Line(Formula, String),
    Figure(Figure),
}

impl Script {
    pub fn of_blocks(blocks: &[Block], reasons: bool) -> Script {
        let mut writer = Writer { items: Vec::new(), depth: 0, reasons, has_steps: false };
        writer.blocks(blocks);
        Script { title: None, items: writer.items }
    }

    /// A line that has no tree stays a formula.
    pub fn of_trees(lines: &[Line]) -> Script {
        let items =
            lines.iter().enumerate().flat_map(|(number, Line { formula, by, tree, .. })| {
                let step =
                    (number > 0).then(|| Item::Text(vec![Inline::Text(format!("By {by}:"))]));
                let drawn = match tree {
                    Some(tree) => Item::Figure(Figure::of_tree(tree, formula)),
                    None => Item::Line(formula.clone(), String::new()),
                };
                step.into_iter().chain([drawn])
            });
        Script { title: None, items: items.map(|item| (0, item)).collect() }
    }

    /// With `reasons`, each line is followed by why it holds.
    pub fn of_view(view: &View, reasons: bool) -> Script {
        let has_steps = view.blocks.iter().any(derives);
        let mut writer = Writer { items: Vec::new(), depth: 0, reasons, has_steps };
        for note in &view.notes {
            writer.push(Item::Text(vec![Inline::Text(note.clone())]));
        }
        for warning in &view.warnings {
            writer.push(Item::Text(vec![Inline::Text(warning.message.replace('`', ""))]));
        }
        writer.push(Item::Text(view.headline.clone()));
        writer.blocks(&view.blocks);
        Script { title: view.title.clone(), items: writer.items }
    }

    /// All of it as words, for a reader who cannot see a picture.
    pub fn speech(&self) -> String {
        let words = |inline: &Inline| match inline {
            Inline::Text(text) => text.clone(),
            Inline::Math(formula) => formula.speech.clone(),
        };
        let sentences = self.items.iter().map(|(_, item)| match item {
            Item::Heading(prose) | Item::Text(prose) => prose.iter().map(words).collect(),
            Item::Figure(figure) => figure.speech.clone(),
            Item::Line(formula, by) if by.is_empty() => formula.speech.clone(),
            Item::Line(formula, by) => format!("By {by}: {}", formula.speech),
        });
        sentences.collect::<Vec<String>>().join("\n")
    }
}

struct Writer {
    items: Vec<(usize, Item)>,
    depth: usize,
    reasons: bool,
    /// Whether the chosen one of some alternatives is worked out, so that the rest can be left out.
    has_steps: bool,
}

impl Writer {
    fn push(&mut self, item: Item) {
        self.items.push((self.depth, item));
    }

    fn blocks<'a>(&mut self, blocks: impl IntoIterator<Item = &'a Block>) {
        blocks.into_iter().for_each(|block| self.block(block));
    }

    fn within<'a>(&mut self, blocks: impl IntoIterator<Item = &'a Block>) {
        self.depth += 1;
        self.blocks(blocks);
        self.depth -= 1;
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Paragraph(text) | Block::Notice(_, text) => self.push(Item::Text(text.clone())),
            Block::Display(formula) => self.push(Item::Line(formula.clone(), String::new())),
            Block::Facts(facts) => self.facts(facts),
            Block::List(items) => items.iter().for_each(|text| self.push(Item::Text(text.clone()))),
            Block::Table(table) => table.rows.iter().for_each(|row| self.row(&table.header, row)),
            Block::Section(section) if section.open || derives(block) => {
                self.push(Item::Heading(section.title.clone()));
                self.within(&section.blocks);
            }
            Block::Stepper(stepper) => self.stepper(stepper),
            Block::Graph(graph) => self.push(Item::Figure(Figure::of_graph(graph))),
            Block::Group(blocks) => self.blocks(blocks),
            Block::Cards(cards) => {
                let chosen = self.has_steps && cards.iter().any(|card| card.selected);
                for card in cards.iter().filter(|card| card.selected || !chosen) {
                    self.push(Item::Heading(card.title.clone()));
                    self.within(&card.blocks);
                }
            }
            // What is folded away, and what only makes sense on a screen.
            _ => {}
        }
    }

    /// A table's row as a sentence, which breaks across lines as a table would not.
    fn row(&mut self, header: &[Prose], row: &[Prose]) {
        let cell = |(column, value): (usize, &Prose)| match header.get(column) {
            Some(label) if !label.is_empty() => {
                [label.clone(), value.clone()].join(&Inline::Text(": ".into()))
            }
            _ => value.clone(),
        };
        let cells: Vec<Prose> = row.iter().enumerate().map(cell).collect();
        self.push(Item::Text(cells.join(&Inline::Text("; ".into()))));
    }

    fn facts(&mut self, facts: &[Fact]) {
        for Fact { label, value } in facts {
            let label = Inline::Text(format!("{label}: "));
            self.push(Item::Text(std::iter::once(label).chain(value.iter().cloned()).collect()));
        }
    }

    fn stepper(&mut self, stepper: &Stepper) {
        self.facts(&stepper.givens);
        for line in &stepper.lines {
            self.push(Item::Line(line.formula.clone(), line.by.clone()));
            let reasons = self.reasons;
            let is_reason = |block: &Block| matches!(block, Block::Facts(_));
            self.within(line.details.iter().filter(|b| derives(b) || (reasons && is_reason(b))));
        }
        self.blocks(&stepper.ending);
    }
}

pub fn derives(block: &Block) -> bool {
    match block {
        Block::Stepper(stepper) => stepper.lines.len() > 1,
        Block::Section(section) => section.blocks.iter().any(derives),
        _ => false,
    }
}
