//! Draws a view as indented text.

use crate::plot;
use crate::style::{self, PLAIN, QUIET, STRONG, formula, paint, prose};
use anstream::adapter::strip_str;
use rippler_view::{
    Action, Block, Card, Control, Fact, Graph, Map, MapPiece, Picker, Section, Stepper, Table,
    Tone, View,
};

/// Cells wider than this do not push their column's other cells apart.
const WIDEST_COLUMN: usize = 72;

pub fn draw(view: &View, verbose: bool) -> String {
    let mut screen = Screen { text: String::new(), depth: 0, verbose };
    if let Some(title) = &view.title {
        screen.line(&paint(title, STRONG));
    }
    for note in &view.notes {
        screen.line(&paint(note, QUIET));
    }
    screen.gap();
    for warning in &view.warnings {
        let label = paint("warning:", style::of_tone(Tone::Warning));
        screen.line(&format!("{label} {}", paint(&warning.message, PLAIN)));
    }
    screen.gap();
    screen.line(&prose(&view.headline, style::of_tone(view.tone)));
    for block in &view.blocks {
        screen.gap();
        screen.block(block);
    }
    screen.text.trim_end().to_owned() + "\n"
}

struct Screen {
    text: String,
    depth: usize,
    verbose: bool,
}

impl Screen {
    fn line(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n("  ", self.depth).chain([line.trim_end(), "\n"]));
    }

    fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    fn indented(&mut self, blocks: &[Block]) {
        self.depth += 1;
        blocks.iter().for_each(|block| self.block(block));
        self.depth -= 1;
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Paragraph(text) => self.line(&prose(text, PLAIN)),
            Block::Display(math) => self.line(&formula(math)),
            Block::Notice(tone, text) => self.line(&prose(text, style::of_tone(*tone))),
            Block::Legend(_) => {}
            Block::Facts(facts) => self.facts(facts),
            Block::List(items) => {
                items.iter().for_each(|item| self.line(&format!("- {}", prose(item, PLAIN))));
            }
            Block::Table(table) => self.table(table),
            Block::Section(section) => self.section(section),
            Block::Stepper(stepper) => self.stepper(stepper),
            Block::Cards(cards) => cards.iter().for_each(|card| self.card(card)),
            Block::Plot(plot) => plot::draw(plot).iter().for_each(|line| self.line(line)),
            Block::Graph(graph) => self.graph(graph),
            Block::Map(map) if self.verbose || map.picked.is_some() => self.map(map),
            Block::Map(_) => {}
            Block::Group(blocks) => blocks.iter().for_each(|block| self.block(block)),
            Block::Controls(controls) => controls.iter().for_each(|control| self.control(control)),
            Block::Picker(picker) if self.verbose => self.picker(picker),
            Block::Picker(_) => {}
            Block::Board(board) => self.board(board),
        }
    }

    /// The moves are the page's to make, so only where they have led is shown.
    fn board(&mut self, board: &rippler_view::Board) {
        for block in board.blocks() {
            match block {
                Block::Picker(picker) => self.line(&formula(&picker.formula)),
                Block::Controls(_) => {}
                other => self.block(&other),
            }
        }
    }

    /// A control stands for a `--choose`, which only the verbose form spells out.
    fn control(&mut self, control: &Control) {
        match control {
            Control::Button { label, action, .. } => self.offer(&prose(label, PLAIN), action),
            Control::Slider { label, key, values, current } => {
                let value = values.get(*current).map_or("", String::as_str);
                let hint = if self.verbose { option(key, value) } else { String::new() };
                self.line(&format!("{} {}  {hint}", prose(label, PLAIN), paint(value, PLAIN)));
            }
            Control::Entry { label, key, value } | Control::Jump { label, key, value, .. } => {
                self.offer(
                    &paint(label, PLAIN),
                    &Action::Choose(vec![(key.clone(), value.clone())]),
                );
            }
            Control::Unavailable(_) => {}
            // The reader can write this in the problem.
            Control::Statement { .. } => {}
        }
    }

    fn offer(&mut self, label: &str, action: &Action) {
        if let Action::Choose(choices) | Action::ChooseAndStep(choices, _) = action
            && self.verbose
            && choices.iter().all(|(key, _)| key != rippler_view::BY_HAND)
        {
            let options: Vec<_> = choices.iter().map(|(key, value)| option(key, value)).collect();
            self.line(&format!("{label}  {}", options.join(" ")));
        }
    }

    fn picker(&mut self, Picker { formula: whole, places, .. }: &Picker) {
        self.line(&formula(whole));
        for place in places {
            self.depth += 1;
            self.line(&paint(&place.label, STRONG));
            self.indented(&[Block::Controls(place.controls.clone())]);
            self.depth -= 1;
        }
    }

    /// An outline, in which a path that meets another gives the number of the node where it does.
    fn graph(&mut self, graph: &Graph) {
        let folded = if self.verbose { vec![false; graph.nodes.len()] } else { graph.folding() };
        let (rows, exits) = (graph.outline(&folded), graph.exits());
        let row_of = |node| rows.iter().position(|row| row.node == node).unwrap_or_default();
        self.line(&paint(&graph.title, STRONG));
        for (number, row) in rows.iter().enumerate() {
            let (node, indent) = (&graph.nodes[row.node], "  ".repeat(row.level));
            let by = row.arrival.map(|edge| format!("{}: ", graph.edges[edge].label));
            let lead = paint(&format!("{}. {}", number + 1, by.unwrap_or_default()), QUIET);
            let note = paint(&node.note, style::of_tone(node.tone));
            self.line(&format!("{indent}{lead}{}  {note}", prose(&node.label, PLAIN)));
            if folded[row.node] {
                self.line(&format!("{indent}  {}", paint("[--verbose unfolds this]", QUIET)));
            }
            for &exit in exits[row.node].iter().filter(|_| !folded[row.node]) {
                let (edge, met) = (&graph.edges[exit], row_of(graph.edges[exit].to));
                if rows[met].arrival != Some(exit) {
                    let words = format!("{}: see {}", edge.label, met + 1);
                    self.line(&format!("{indent}  {}", paint(&words, QUIET)));
                }
            }
        }
    }

    fn map(&mut self, Map { pieces, key, offer, .. }: &Map) {
        let row = |piece: &MapPiece| match piece {
            MapPiece::Symbol(symbol) if self.verbose => {
                Some(vec![paint(&symbol.description, PLAIN), option(key, &symbol.position)])
            }
            _ => None,
        };
        aligned(pieces.iter().filter_map(row).collect()).iter().for_each(|line| self.line(line));
        self.indented(offer);
    }

    fn facts(&mut self, facts: &[Fact]) {
        let row = |fact: &Fact| vec![paint(&fact.label, QUIET), prose(&fact.value, PLAIN)];
        aligned(facts.iter().map(row).collect()).iter().for_each(|line| self.line(line));
    }

    fn table(&mut self, Table { header, rows }: &Table) {
        let header = (!header.is_empty()).then_some((header, STRONG));
        let rows = header.into_iter().chain(rows.iter().map(|row| (row, PLAIN)));
        let rows = rows.map(|(row, style)| row.iter().map(|cell| prose(cell, style)).collect());
        aligned(rows.collect()).iter().for_each(|line| self.line(line));
    }

    fn section(&mut self, section: &Section) {
        let title = prose(&section.title, style::of_tone(section.tone));
        if section.open || self.verbose || section.blocks.is_empty() {
            self.line(&title);
            self.indented(&section.blocks);
        } else {
            self.line(&(title + &paint(" [--verbose unfolds this]", QUIET)));
        }
    }

    fn card(&mut self, card: &Card) {
        let mark = if card.selected { '*' } else { '-' };
        self.line(&format!("{mark} {}", prose(&card.title, style::of_tone(card.tone))));
        self.indented(&card.blocks);
        if let Some(action) = card.action.as_ref().filter(|_| !card.selected) {
            self.offer("", action);
        }
    }

    fn stepper(&mut self, Stepper { givens, lines, ending }: &Stepper) {
        self.facts(givens);
        let rows = lines.iter().enumerate().map(|(index, line)| {
            let number = paint(&format!("{}.", index + 1), QUIET);
            vec![number, formula(&line.formula), paint(&line.by, QUIET)]
        });
        for (row, line) in aligned(rows.collect()).iter().zip(lines) {
            self.line(row);
            if self.verbose {
                self.depth += 2;
                self.indented(&line.details);
                self.depth -= 2;
            }
        }
        ending.iter().for_each(|block| self.block(block));
    }
}

/// The option that makes a choice, quoted for a shell.
fn option(key: &str, value: &str) -> String {
    paint(&format!("--choose '{}'", format!("{key}={value}").replace('\'', r"'\''")), QUIET)
}

/// Pads each cell to the width of its column.
fn aligned(rows: Vec<Vec<String>>) -> Vec<String> {
    let width = |cell: &str| strip_str(cell).map(|text| text.chars().count()).sum::<usize>();
    let columns = rows.iter().map(Vec::len).max().unwrap_or_default();
    let column_width = |column: usize| {
        let widths = rows.iter().filter_map(|row| row.get(column)).map(|cell| width(cell));
        widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or_default()
    };
    let widths: Vec<usize> = (0..columns).map(column_width).collect();
    let pad = |(cell, column): (&String, &usize)| {
        cell.clone() + &" ".repeat(column.saturating_sub(width(cell)) + 2)
    };
    rows.iter().map(|row| row.iter().zip(&widths).map(pad).collect()).collect()
}
