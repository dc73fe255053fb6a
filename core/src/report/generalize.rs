//! Reports on `generalize`: the least general generalization, with a colour for each variable.

use super::assurance::rejected;
use super::blocks::{self, brief, counted, inlines, paragraph};
use super::{Inquiry, Report, substitution_json};
use rippler_kernel::derivation::{Prose, prose};
use rippler_kernel::{Checked, check, derivation::matching};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Name, Substitution, Term};
use rippler_rippling::matching::generalization::{Generalization, Reading, Variable, generalize};
use rippler_view::{Block, Formula, Inline, Table, Tone};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

/// What the tables show.
const MOST_TERMS: usize = 50;
const MOST_VARIABLES: usize = 24;

pub fn report<'a>(_: Inquiry<'a>, terms: &[Term], as_algebra: bool) -> Box<dyn Report + 'a> {
    let reading = Reading::new(as_algebra);
    let terms = reading.read_all(terms);
    let generalization = generalize(&terms, reading);
    match check::matching::generalization(&terms, generalization.claim(terms.len())) {
        Ok(checked) => Box::new(Generalized { terms, generalization, checked }),
        Err(flaw) => rejected("generalization", flaw),
    }
}

struct Generalized {
    /// As the reading sees them.
    terms: Vec<Term>,
    generalization: Generalization,
    checked: Checked<matching::Generalization>,
}

impl Report for Generalized {
    fn json(&self) -> Value {
        let write = |term| self.generalization.reading.write(term);
        let written = self.checked.substitutions.iter().map(|substitution| {
            let bindings = substitution.iter().map(|(name, value)| (name.clone(), write(value)));
            substitution_json(&bindings.collect::<Substitution>())
        });
        json!({
            "status": "solved",
            "result": write(&self.checked.pattern).to_string(),
            "substitutions": written.collect::<Vec<_>>(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        let pattern = brief(&self.generalization.written());
        let remark = match self.generalization.variables.as_slice() {
            [] => ": the terms do not differ.",
            [only] if !only.is_function && pattern.is_leaf() => ": the terms differ at the top.",
            _ => ".",
        };
        (Tone::Success, prose!["The least general generalization is ", pattern, remark])
    }

    fn blocks(&self) -> Vec<Block> {
        let Generalization { reading, variables, .. } = &self.generalization;
        let palette = Palette::of(&self.generalization);
        let mut blocks = vec![Block::Display(palette.pattern())];
        blocks.extend((!variables.is_empty()).then(|| paragraph(Palette::LEGEND)));
        let rows = self.terms.iter().enumerate().take(MOST_TERMS);
        let rows = rows.map(|(number, term)| vec![text(number + 1), math(palette.instance(term))]);
        blocks.push(Block::Table(Table {
            header: vec![Vec::new(), text("Term")],
            rows: rows.collect(),
        }));
        if !variables.is_empty() {
            blocks.push(self.substitutions(&palette));
        }
        for (all, most, noun) in
            [(self.terms.len(), MOST_TERMS, "term"), (variables.len(), MOST_VARIABLES, "variable")]
        {
            if all > most {
                blocks.push(paragraph(format!(
                    "The tables show {most} of the {}.",
                    counted(all, noun)
                )));
            }
        }
        blocks.extend((*reading == Reading::Algebra).then(|| paragraph(ALGEBRA)));
        blocks
    }
}

pub const ALGEBRA: &str = "Read as algebra, a + b + c is one sum of three terms, a − b is the sum \
    of a and −b, and a function's name may become a variable too. The order of the terms still counts.";

impl Generalized {
    fn substitutions(&self, palette: &Palette) -> Block {
        let Generalization { reading, variables, .. } = &self.generalization;
        let variables = &variables[..variables.len().min(MOST_VARIABLES)];
        let cell = |variable: &Variable, value: &Term| {
            let tint = palette.colours.get(&variable.name).map(|&colour| Decoration::Tint(colour));
            let whole =
                |at: &[usize], _: &Term| Vec::from_iter(tint.clone().filter(|_| at.is_empty()));
            math(blocks::decorated(&brief(&reading.write(value)), &whole))
        };
        let names =
            variables.iter().map(|variable| cell(variable, &Term::leaf(variable.name.clone())));
        let row = |number: usize| {
            let values = variables.iter().map(|variable| cell(variable, &variable.values[number]));
            std::iter::once(text(number + 1)).chain(values).collect()
        };
        Block::Table(Table {
            header: std::iter::once(Vec::new()).chain(names).collect(),
            rows: (0..self.terms.len().min(MOST_TERMS)).map(row).collect(),
        })
    }
}

pub fn text(words: impl ToString) -> rippler_view::Prose {
    inlines(&words.to_string().into())
}

pub fn math(formula: Formula) -> rippler_view::Prose {
    vec![Inline::Math(formula)]
}

/// Colours a generalization's variables, and what each stands for in an instance.
pub struct Palette {
    reading: Reading,
    /// In the notation.
    pattern: Term,
    colours: FxHashMap<Name, usize>,
}

impl Palette {
    const LEGEND: &str = "This pattern keeps all that the terms have in common, and has a variable \
        wherever they differ. A variable has the colour of what it stands for: point at one to \
        light up the others.";

    /// `pattern` is as the reading sees it.
    pub fn new(reading: Reading, pattern: &Term, variables: &[Name]) -> Palette {
        let colours = variables.iter().cloned().zip(0..).collect();
        Palette { reading, pattern: reading.write(pattern), colours }
    }

    pub fn of(Generalization { reading, pattern, variables }: &Generalization) -> Palette {
        let names: Vec<Name> = variables.iter().map(|variable| variable.name.clone()).collect();
        Palette::new(*reading, pattern, &names)
    }

    pub fn pattern(&self) -> Formula {
        self.painted(&self.pattern)
    }

    /// `term` is as the reading sees it.
    pub fn instance(&self, term: &Term) -> Formula {
        self.painted(&self.reading.write(term))
    }

    fn painted(&self, term: &Term) -> Formula {
        blocks::decorated(term, &|place, _| {
            let Some(part) = self.pattern.at(place) else { return Vec::new() };
            // A function of bound names has its colour as a whole.
            let function_colour = |part: &Term| self.colours.get(part.as_application()?.0.name());
            if let Some(&colour) = function_colour(part) {
                return vec![Decoration::Tint(colour)];
            }
            let above = place.split_last().and_then(|(_, above)| self.pattern.at(above));
            if above.and_then(function_colour).is_some() {
                return Vec::new();
            }
            let Some(&colour) = self.colours.get(part.name()) else { return Vec::new() };
            let name_only = (!part.is_leaf()).then_some(Decoration::NameOnly);
            name_only.into_iter().chain([Decoration::Tint(colour)]).collect()
        })
    }
}
