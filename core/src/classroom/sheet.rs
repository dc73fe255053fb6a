//! Reads lessons and worksheets. `docs/lessons.md` defines the format, which is a small part of
//! Markdown.

use super::fits;
use crate::report::blocks::formula;
use rippler_logic::problem::Problem;
use rippler_logic::syntax;
use rippler_logic::term::Term;
use rippler_view::classroom::{Aids, Exercise, Kind, Part, Sheet, Span};
use rippler_view::{Formula, Mistake};

const FORMAT: u32 = 1;
const LONGEST: usize = 200_000;
const MOST_PROBLEMS: usize = 100;
pub const FENCE: &str = "```";

pub const KINDS: [(&str, Kind); 6] = [
    ("annotate", Kind::Annotate),
    ("find-all", Kind::FindAll),
    ("ripple", Kind::Ripple),
    ("unblock", Kind::Unblock),
    ("answer", Kind::Answer),
    ("prove", Kind::Prove),
];

pub fn keyword(kind: Kind) -> &'static str {
    KINDS.iter().find(|(_, known)| *known == kind).map_or("", |(word, _)| word)
}

/// A line of the sheet, with its number from 1.
type Line<'a> = (usize, &'a str);

pub fn read(text: &str) -> Result<Sheet, Mistake> {
    if text.len() > LONGEST {
        return Err(at((1, ""), format!("a sheet may hold {} kB at most", LONGEST / 1000)));
    }
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    // The notation ends a line at each of these too.
    let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let lines: Vec<Line> = (1..).zip(text.lines()).collect();
    let mut reader = Reader::default();
    let mut rest = without_format_line(&lines)?;
    while !rest.is_empty() {
        rest = &rest[reader.read_part(rest)?..];
    }
    let terms = |Exercise { key, hints, aids, .. }: &Exercise| match *aids {
        Aids::ALL => format!("{key}{hints}"),
        Aids { critics, planner } => format!("{key}{hints}{critics}{planner}"),
    };
    let exercises: String = reader.sheet.exercises().map(terms).collect();
    Ok(Sheet { code: fingerprint([exercises.as_str()])[..8].into(), ..reader.sheet })
}

fn without_format_line<'a>(lines: &'a [Line<'a>]) -> Result<&'a [Line<'a>], Mistake> {
    let version = |line: &Line| line.1.strip_prefix("format ")?.trim().parse::<u32>().ok();
    match lines.first().and_then(version) {
        None => Ok(lines),
        Some(..=FORMAT) => Ok(&lines[1..]),
        Some(_) => Err(at(lines[0], "this sheet was written for a newer version of Rippler")),
    }
}

#[derive(Default)]
struct Reader<'a> {
    sheet: Sheet,
    /// The last `theory` block, which stands before each later problem.
    theory: &'a [Line<'a>],
    problems: usize,
}

impl<'a> Reader<'a> {
    /// Reads the part with which `lines` begin, and says how many lines it took.
    fn read_part(&mut self, lines: &'a [Line<'a>]) -> Result<usize, Mistake> {
        let first = lines[0].1.trim();
        if first.is_empty() {
            return Ok(1);
        }
        if first.starts_with(FENCE) {
            let body = lines[1..].iter().position(|line| line.1.trim().starts_with(FENCE));
            let body = body.filter(|length| lines[length + 1].1.trim() == FENCE);
            let body = body.ok_or_else(|| at(lines[0], "close this block with a line of ```"))?;
            self.read_block(lines[0], &lines[1..=body])?;
            return Ok(body + 2);
        }
        if let Some(heading) = heading(first) {
            if first.starts_with("# ") && self.sheet == Sheet::default() {
                self.sheet.title = heading.into();
            } else {
                self.sheet.parts.push(Part::Heading(heading.into()));
            }
            return Ok(1);
        }
        if let Some(term) = displayed(first) {
            self.sheet.parts.push(Part::Display(mathematics(term, lines[0])?));
            return Ok(1);
        }
        let length = 1 + lines[1..].iter().take_while(|line| continues_text(line.1)).count();
        let spans = spans(&lines[..length])?;
        match (is_item(first), self.sheet.parts.last_mut()) {
            (true, Some(Part::List(items))) => items.push(spans),
            (true, _) => self.sheet.parts.push(Part::List(vec![spans])),
            (false, _) => self.sheet.parts.push(Part::Paragraph(spans)),
        }
        Ok(length)
    }

    fn read_block(&mut self, opening: Line, body: &'a [Line<'a>]) -> Result<(), Mistake> {
        let words: Vec<&str> = opening.1.trim()[FENCE.len()..].split_whitespace().collect();
        let allows = |flag| !words.contains(&flag);
        let aids = Aids { critics: allows("no-critics"), planner: allows("no-planner") };
        let is_flag = |word: &&str| ["no-hints", "no-critics", "no-planner"].contains(word);
        let (word, hints, withheld) = match words[..] {
            ["prove", ref flags @ ..] if flags.iter().all(is_flag) => {
                ("prove", allows("no-hints"), &[][..])
            }
            [word] => (word, true, &[][..]),
            [word, "no-hints"] => (word, false, &[][..]),
            [word @ ("ripple" | "unblock"), "without", ref names @ ..] => (word, true, names),
            [word @ ("ripple" | "unblock"), "no-hints", "without", ref names @ ..] => {
                (word, false, names)
            }
            _ => ("", true, &[][..]),
        };
        let kind = KINDS.iter().find(|(known, _)| *known == word).map(|(_, kind)| *kind);
        if word == "theory" {
            self.theory = body;
            return syntax::theory(&joined(body)).map(drop).map_err(|m| moved(m, body, opening));
        }
        if kind.is_none() && !["example", "searches"].contains(&word) {
            let message = "after ``` write theory, example, searches, annotate, find-all, ripple, \
                           unblock, answer or prove; an exercise may add no-hints, prove may add \
                           no-critics and no-planner, and ripple or unblock may add without and \
                           the names of rules";
            return Err(at(opening, message));
        }
        self.problems += 1;
        if self.problems > MOST_PROBLEMS {
            return Err(at(opening, format!("a sheet may hold {MOST_PROBLEMS} problems at most")));
        }
        let lines = [self.theory, body].concat();
        let problem = joined(&lines);
        let Problem { theory, question, .. } =
            syntax::problem(&problem).map_err(|mistake| moved(mistake, &lines, opening))?;
        let is_unknown = |name: &&&str| theory.rules.iter().all(|rule| rule.name != **name);
        if let Some(name) = withheld.iter().find(is_unknown) {
            return Err(at(opening, format!("this problem has no rule named {name}")));
        }
        if let Some(kind) = kind.or((word == "searches").then_some(Kind::Ripple)) {
            fits(kind, &question)
                .map_err(|needed| at(opening, format!("{word} needs {needed}")))?;
        }
        let part = match kind {
            Some(kind) => {
                let key = self.key(kind, &problem, withheld);
                let withheld = withheld.iter().map(|&name| name.into()).collect();
                Part::Exercise(Exercise { key, kind, problem, hints, withheld, aids })
            }
            None if word == "example" => Part::Example(problem),
            None => Part::Searches(problem),
        };
        self.sheet.parts.push(part);
        Ok(())
    }

    /// A fingerprint of the sheet's title and the exercise's mathematics. Saved work holds these,
    /// so the recipe can never change.
    fn key(&self, kind: Kind, problem: &str, withheld: &[&str]) -> String {
        let is_wording = |line: &&str| line.starts_with("title ") || line.starts_with("note ");
        let statements =
            problem.lines().filter(|line| !is_wording(line)).chain(withheld.iter().copied());
        let mut key = fingerprint([&self.sheet.title, keyword(kind)].into_iter().chain(statements));
        while self.sheet.exercises().any(|earlier| earlier.key == key) {
            key.push('x');
        }
        key
    }
}

/// FNV-1a, of all but the spaces.
fn fingerprint<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let bytes = parts.into_iter().flat_map(str::bytes).filter(|byte| !byte.is_ascii_whitespace());
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{hash:016x}")
}

fn heading(line: &str) -> Option<&str> {
    line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' ').map(str::trim)
}

fn displayed(line: &str) -> Option<&str> {
    line.strip_prefix("$$")?.strip_suffix("$$")
}

fn is_item(line: &str) -> bool {
    line.starts_with("- ")
}

fn continues_text(line: &str) -> bool {
    let line = line.trim();
    let begins_part = line.starts_with(FENCE) || is_item(line);
    !(line.is_empty() || begins_part || heading(line).or(displayed(line)).is_some())
}

fn joined(lines: &[Line]) -> String {
    lines.iter().map(|line| line.1).collect::<Vec<_>>().join("\n")
}

/// The spans of a paragraph. A mark with no partner stays text.
fn spans(lines: &[Line]) -> Result<Vec<Span>, Mistake> {
    let text = joined(lines);
    let mut rest = text.trim().strip_prefix("- ").unwrap_or(text.trim());
    let mut spans = Vec::new();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let mark = ["**", "*", "`", "$"].into_iter().find(|mark| rest.starts_with(mark));
        let enclosed = mark
            .and_then(|mark| rest[mark.len()..].split_once(mark))
            .filter(|(inside, _)| !inside.is_empty() && inside.trim().len() == inside.len());
        if let Some((inside, beyond)) = enclosed {
            let inside = inside.replace('\n', " ");
            spans.push(match first {
                '*' => Span::Emphasis(inside),
                '`' => Span::Code(inside),
                _ => {
                    let later = rest.matches('\n').count();
                    Span::Math(mathematics(&inside, lines[lines.len() - 1 - later])?)
                }
            });
            rest = beyond;
            continue;
        }
        let escaped = after.chars().next().filter(|next| first == '\\' && "$*`\\".contains(*next));
        let character = escaped.unwrap_or(if first == '\n' { ' ' } else { first });
        match spans.last_mut() {
            Some(Span::Text(text)) => text.push(character),
            _ => spans.push(Span::Text(character.into())),
        }
        rest = &after[usize::from(escaped.is_some())..];
    }
    Ok(spans)
}

/// A term, or the two sides of a rule.
fn mathematics(text: &str, line: Line) -> Result<Formula, Mistake> {
    let rule = ["<=>", "=>"].into_iter().find_map(|arrow| Some((arrow, text.split_once(arrow)?)));
    let term = match rule {
        Some((arrow, (left, right))) => syntax::term(left.trim())
            .and_then(|left| Ok(Term::new(arrow, [left, syntax::term(right.trim())?]))),
        None => syntax::term(text),
    };
    term.map(|term| formula(&term)).map_err(|mistake| {
        at(line, format!("in ${text}$: {} (for a dollar sign, write \\$)", mistake.message))
    })
}

fn at((line, text): Line, message: impl Into<String>) -> Mistake {
    Mistake { message: message.into(), line, column: 1, length: text.chars().count() }
}

/// A mistake in the text made of `lines`, as a mistake in the sheet.
fn moved(mistake: Mistake, lines: &[Line], opening: Line) -> Mistake {
    let line = lines.get(mistake.line.saturating_sub(1)).or(lines.last()).unwrap_or(&opening);
    Mistake { line: line.0, ..mistake }
}
