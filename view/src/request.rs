//! What the page asks, and the answer as a whole.

use crate::question::Shape;
use crate::{Block, Formula, Inline, Prose, Warning};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What the reader has chosen in a problem, such as a match or a method. Only the engine gives
/// the keys a meaning. Links store them, so a released key keeps its meaning for good.
pub type Choices = BTreeMap<String, String>;

/// A problem, with the reader's choices in it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub problem: String,
    pub choices: Choices,
}

/// An answer, ready to be shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    /// The question's keyword, such as `ripple`.
    pub question: String,
    /// The question's terms, as in [`crate::Outline`].
    #[serde(default)]
    pub terms: Vec<Formula>,
    pub title: Option<String>,
    pub notes: Vec<String>,
    /// To be read before the headline, which may answer another question than was meant.
    pub warnings: Vec<Warning>,
    pub tone: Tone,
    /// The answer in one sentence.
    pub headline: Prose,
    pub blocks: Vec<Block>,
    /// Choices that the engine made itself. A link holds them too, so that better search cannot
    /// change what it shows. They are void once the problem is edited.
    pub pinned: Choices,
}

impl View {
    /// The question as a sentence: "Ripple … toward …".
    pub fn asked(&self) -> Prose {
        const MOST_TERMS: usize = 12;
        let (first, rest) = self.question.split_at_checked(1).unwrap_or_default();
        let mut sentence = vec![Inline::Text(format!("{}{rest} ", first.to_uppercase()))];
        let shape = Shape::named(&self.question);
        for (number, term) in self.terms.iter().enumerate().take(MOST_TERMS) {
            let field = shape.filter(|shape| shape.term_field(number) == number);
            let word = field.and_then(|shape| shape.fields.get(number)).map_or("and", |it| it.word);
            sentence.extend((number > 0).then(|| Inline::Text(format!(" {word} "))));
            sentence.push(Inline::Math(term.clone()));
        }
        sentence.extend((self.terms.len() > MOST_TERMS).then(|| Inline::Text(" and more".into())));
        sentence
    }
}

/// How something turned out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Neutral,
    Success,
    Warning,
    Failure,
}

/// Bad input, and where it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistake {
    /// The cause and, where one is known, the mend.
    pub message: String,
    /// Counted from 1.
    pub line: usize,
    /// Counted in characters, from 1.
    pub column: usize,
    /// How many characters are at fault.
    pub length: usize,
}
