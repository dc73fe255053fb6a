//! Finds examples by the words that a reader would use, who need not know the functions' names.

use rippler_view::worker::Example;

/// What the notation's names and signs are called.
const SPOKEN: [(&str, &str); 24] = [
    ("rev(", "reverse reversal list"),
    ("qrev(", "accumulator tail recursive"),
    ("len(", "length list"),
    ("mem(", "member membership list"),
    ("++", "append concatenate list"),
    ("::", "cons list"),
    (" s(", "successor natural number"),
    ("node(", "tree"),
    (" + ", "plus addition"),
    ("*", "times multiplication multiply product"),
    ("/", "fraction division divide"),
    ("^", "power exponent"),
    ("^2", "square"),
    ("^3", "cube"),
    ("sqrt(", "square root radical"),
    ("log(", "logarithm"),
    ("ln(", "logarithm"),
    ("sin(", "sine trigonometry trigonometric"),
    ("cos(", "cosine trigonometry trigonometric"),
    ("tan(", "tangent trigonometry trigonometric"),
    ("abs(", "absolute value modulus"),
    ("binom(", "binomial choose"),
    ("fib(", "fibonacci"),
    (" < ", "less than inequality"),
];

/// An ending is dropped only if this much of the word is left.
const SHORTEST_STEM: usize = 4;

/// The examples that mention every word, those with them in the title first.
pub fn found<'a>(examples: &'a [Example], words: &str) -> Vec<&'a Example> {
    let stems: Vec<&str> = words.split_whitespace().map(stem).collect();
    let has_all = |text: &str| stems.iter().all(|stem| text.contains(stem));
    let (titled, others): (Vec<_>, Vec<_>) = (examples.iter())
        .filter(|example| has_all(&description(example)))
        .partition(|example| has_all(&example.title.to_lowercase()));
    [titled, others].concat()
}

fn stem(word: &str) -> &str {
    let stems = ["ing", "ed", "es", "e", "s"].into_iter().filter_map(|end| word.strip_suffix(end));
    stems.into_iter().find(|stem| stem.len() >= SHORTEST_STEM).unwrap_or(word)
}

fn description(example: &Example) -> String {
    let spoken = SPOKEN.iter().filter(|(written, _)| example.problem.contains(written));
    let spoken: Vec<&str> = spoken.map(|(_, words)| *words).collect();
    format!("{} {} {}", example.problem, example.group, spoken.join(" ")).to_lowercase()
}
