//! Adds, moves and removes a worksheet's problems in its text. Each keeps its theory, and the
//! teacher's prose stays where it is.

const FENCE: &str = "```";

/// A problem, as a list of them shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// The word after the fence, such as `ripple`.
    pub kind: String,
    /// Its title, or else its question.
    pub label: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Piece<'a> {
    Prose(&'a str),
    Theory(&'a str),
    Problem { block: &'a str, theory: &'a str },
}

/// Puts an earlier theory out of force.
const NO_THEORY: &str = "```theory\n```";

pub fn title(text: &str) -> Option<&str> {
    let prose = pieces(text).into_iter().map_while(|piece| match piece {
        Piece::Prose(line) => Some(line),
        _ => None,
    });
    prose.filter_map(|line| line.trim().strip_prefix("# ")).map(str::trim).next()
}

pub fn entries(text: &str) -> Vec<Entry> {
    let entry = |piece| {
        let Piece::Problem { block, .. } = piece else { return None };
        let kind = block.trim_start()[FENCE.len()..].split_whitespace().next()?.into();
        let is_statement = |line: &&str| line.starts_with(char::is_alphabetic);
        let title = block.lines().find_map(|line| line.strip_prefix("title "));
        let label = title.or_else(|| block.lines().rfind(is_statement)).unwrap_or_default();
        Some(Entry { kind, label: label.trim().into() })
    };
    pieces(text).into_iter().filter_map(entry).collect()
}

/// With one more problem, which is whole as it stands.
pub fn appended(text: &str, block: &str) -> String {
    let mut pieces = pieces(text.trim_end());
    let problem = Piece::Problem { block: block.trim_end(), theory: NO_THEORY };
    pieces.extend([Piece::Prose("\n\n"), problem, Piece::Prose("\n")]);
    written(&pieces)
}

/// With this problem, counted from 0, and the next exchanged.
pub fn swapped(text: &str, number: usize) -> String {
    let mut pieces = pieces(text);
    let Some(&[first, second]) = places(&pieces).get(number..number + 2) else {
        return text.into();
    };
    pieces.swap(first, second);
    if pieces[first..second].iter().any(|piece| matches!(piece, Piece::Theory(_))) {
        pieces = without_theories_in_use(&pieces);
    }
    written(&pieces)
}

pub fn removed(text: &str, number: usize) -> String {
    let mut pieces = pieces(text);
    if let Some(&place) = places(&pieces).get(number) {
        pieces.drain(place..place + with_gap(&pieces[place..]));
    }
    written(&pieces)
}

/// A block ends before its last line's end, which is the prose's.
fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut rest, mut theory) = (Vec::new(), text, NO_THEORY);
    while let Some(line) = rest.split_inclusive('\n').next() {
        let block = line.trim().strip_prefix(FENCE).and_then(|opening| {
            let body = &rest[line.len()..];
            let lines = body.split_inclusive('\n').take_while(|line| line.trim() != FENCE);
            let length: usize = lines.map(str::len).sum();
            let end = line.len() + length + body[length..].find(FENCE)? + FENCE.len();
            Some((opening.trim(), &rest[..end]))
        });
        pieces.push(match block {
            Some(("theory", block)) => {
                theory = block;
                Piece::Theory(block)
            }
            Some((_, block)) => Piece::Problem { block, theory },
            None => Piece::Prose(line),
        });
        rest = &rest[block.map_or(line, |(_, block)| block).len()..];
    }
    pieces
}

fn places(pieces: &[Piece]) -> Vec<usize> {
    (0..pieces.len()).filter(|&place| matches!(pieces[place], Piece::Problem { .. })).collect()
}

/// How many pieces the first makes, with the blank lines after it.
fn with_gap(pieces: &[Piece]) -> usize {
    let is_blank = |piece: &&Piece| matches!(piece, Piece::Prose(line) if line.trim().is_empty());
    1 + pieces[1..].iter().take_while(is_blank).count()
}

/// [`written`] puts them back where they are now needed.
fn without_theories_in_use<'a>(pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let is_used = |block| {
        pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Problem { theory, .. } if *theory == block))
    };
    let (mut kept, mut rest) = (Vec::new(), pieces);
    while let Some(&piece) = rest.first() {
        let is_dropped = matches!(piece, Piece::Theory(block) if is_used(block));
        kept.extend((!is_dropped).then_some(piece));
        rest = &rest[if is_dropped { with_gap(rest) } else { 1 }..];
    }
    kept
}

fn written(pieces: &[Piece]) -> String {
    let (mut text, mut in_force) = (String::new(), NO_THEORY);
    for &piece in pieces {
        match piece {
            Piece::Prose(line) => text += line,
            Piece::Theory(block) => {
                text += block;
                in_force = block;
            }
            Piece::Problem { block, theory } => {
                if theory != in_force {
                    text += &format!("{theory}\n\n");
                    in_force = theory;
                }
                text += block;
            }
        }
    }
    text
}
