//! A script as a document for pdflatex.

use super::figure::{Figure, Label, Stroke};
use super::script::{Item, Script};
use rippler_view::geometry::Point;
use rippler_view::{Formula, Inline, Prose};
use std::fmt::Write;

pub const DEFINITIONS: &str = include_str!("definitions.tex");
const TINTS: usize = 6;
/// TeX has room for 255 nested groups, of which a box takes about ten, and for boxes 5.7 m wide.
const MOST_GROUPS: usize = 200;
const GROUPS_OF_A_BOX: usize = 10;
const LONGEST_TERM: usize = 1500;
/// TeX reads at most 200,000 bytes in one line.
const LONGEST_LINK: usize = 100_000;

pub fn document(script: &Script, permalink: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage[margin=25mm]{{geometry}}\n\n{DEFINITIONS}\n\
         \\hypersetup{{hidelinks}}\n\\begin{{document}}\n\n{}\n\\end{{document}}\n",
        body(script, permalink)
    )
}

/// What stands in a document that has the definitions, or in one of its frames.
pub fn body(script: &Script, permalink: &str) -> String {
    let mut out = provenance(permalink);
    out += "\\begingroup\\parindent=0pt \\parskip=6pt \\rightskip=0pt plus 8em\n\n";
    if let Some(title) = &script.title {
        let _ = writeln!(out, "{{\\Large\\bfseries {}\\par}}\n", text(title));
    }
    let mut indent = 0;
    for (depth, own) in &script.items {
        if indent != *depth.min(&8) {
            indent = *depth.min(&8);
            let _ = writeln!(out, "\\setlength{{\\leftskip}}{{{indent}em}}");
        }
        let _ = writeln!(out, "{}\n", item(own));
    }
    out + "\\endgroup\n" + &link(permalink)
}

pub fn item(item: &Item) -> String {
    match item {
        Item::Heading(title) => format!("\\textbf{{{}}}\\par\\nopagebreak", prose(title)),
        Item::Text(sentence) => prose(sentence),
        Item::Figure(figure) => picture(figure),
        Item::Line(formula, by) => match mathematics(formula) {
            Some(line) => format!("\\rippleline{{{line}}}{{{}}}", text(by)),
            None => format!("{} \\hfill {}", verbatim(formula), text(by)),
        },
    }
}

/// In TikZ, at a size that TeX can measure however wide it is.
fn picture(Figure { size, strokes, labels, .. }: &Figure) -> String {
    const POINTS_TO_A_PIXEL: f64 = 0.66;
    const LONGEST_SIDE: f64 = 8_000.0;
    let scale = (LONGEST_SIDE / size.width.max(size.height)).min(1.0);
    let unit = POINTS_TO_A_PIXEL * scale;
    let at = |point: &Point| format!("({:.1},{:.1})", point.x * unit, point.y * unit);
    let mut out = format!(
        "\\rippleline{{\\begin{{tikzpicture}}[x=1pt,y=-1pt,line cap=round,\
         line join=round,every node/.style={{inner sep=1pt,scale={scale:.3}}}]\n  \
         \\fill[white] (0,0) rectangle {};\n",
        at(&Point { x: size.width, y: size.height })
    );
    for Stroke { points, width, colour } in strokes {
        let path = Vec::from_iter(points.iter().map(at));
        let (width, path) = (width * unit, path.join("--"));
        let _ = writeln!(
            out,
            "  \\ripplepen{{{colour}}}\\draw[ripplepen,line width={width:.2}pt] {path};"
        );
    }
    for Label { centre, text, colour, is_small } in labels {
        let style = if *is_small { ",font=\\scriptsize,fill=white" } else { "" };
        let (place, text) = (at(centre), prose(text));
        let _ = writeln!(
            out,
            "  \\ripplepen{{{colour}}}\\node[text=ripplepen{style}] at {place} {{{text}}};"
        );
    }
    out + "\\end{tikzpicture}}{}"
}

/// A comment that holds the permalink.
pub fn provenance(permalink: &str) -> String {
    let permalink: String = permalink.chars().map(link_character).collect();
    let mut out =
        String::from("% Made with Rippler, whose definitions the preamble needs. The permalink:\n");
    for piece in permalink.as_bytes().chunks(LONGEST_LINK) {
        let _ = writeln!(out, "% {}", String::from_utf8_lossy(piece));
    }
    out
}

/// A frame reads all its text before hyperref sees it, so nothing special may be left bare.
pub fn link(permalink: &str) -> String {
    let address: String = permalink.chars().map(link_character).collect();
    let address = address.replace('%', "\\%").replace('#', "\\#").replace('&', "\\&");
    let label = "\\small\\underline{Open this in Rippler}";
    match address.len() {
        ..=LONGEST_LINK => format!("\\par\\bigskip\\noindent\\href{{{address}}}{{{label}}}\n"),
        _ => String::new(),
    }
}

/// An address may hold braces or a backslash, if the site's own path does.
fn link_character(character: char) -> String {
    if character.is_ascii_alphanumeric() || ":/.#-_~%?=&[]".contains(character) {
        return character.into();
    }
    character.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect()
}

pub fn prose(sentence: &Prose) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Text(words) => text(words),
        Inline::Math(formula) => match mathematics(formula) {
            Some(latex) => format!("\\(\\displaystyle {latex}\\)"),
            None => verbatim(formula),
        },
    };
    sentence.iter().map(inline).collect()
}

/// The plain notation, for a term that is beyond TeX.
fn verbatim(formula: &Formula) -> String {
    let characters: Vec<char> = formula.text.chars().collect();
    let pieces = characters.chunks(20).map(|piece| text(&String::from_iter(piece)));
    format!("{{\\ttfamily {}}}", pieces.collect::<Vec<_>>().join("\\allowbreak{}%\n"))
}

/// A formula's LaTeX without the marks that only a screen can use, and with each box told the size
/// of its surroundings. `None` if it is too large for TeX.
fn mathematics(formula: &Formula) -> Option<String> {
    const STYLES: [&str; 4] = ["", "[\\textstyle]", "[\\scriptstyle]", "[\\scriptscriptstyle]"];
    /// An open brace: the style within it, the TeX groups in use, and whether a denominator follows.
    #[derive(Clone, Copy, Default)]
    struct Group {
        style: usize,
        depth: usize,
        numerator: bool,
    }
    let (mut out, mut rest) = (String::new(), formula.latex.as_str());
    let (mut enclosing, mut current) = (Vec::new(), Group::default());
    let mut next = current;
    while let Some(first) = rest.chars().next() {
        let length = match rest.strip_prefix('\\') {
            Some(name) => 1 + name.bytes().take_while(u8::is_ascii_alphabetic).count().max(1),
            None => first.len_utf8(),
        };
        let (token, after) = rest.split_at_checked(length)?;
        rest = after;
        let opening = std::mem::replace(&mut next, Group { numerator: false, ..current });
        match token {
            "\\place" | "\\partner" => rest = rest.split_once('}')?.1,
            "\\tint" => {
                let (number, after) = rest.strip_prefix('{')?.split_once('}')?;
                let _ = write!(out, "\\tint{{{}}}", number.parse::<usize>().ok()? % TINTS);
                rest = after;
            }
            "\\wavefront" | "\\wavefrontin" | "\\wavehole" | "\\focus" => {
                out.extend([token, STYLES[current.style]]);
                next.depth += GROUPS_OF_A_BOX;
            }
            _ if !first.is_ascii() => out.extend(["\\text{", &text(token), "}"]),
            _ => out.push_str(token),
        }
        match token {
            "^" | "_" => next.style = (current.style + 1).clamp(2, 3),
            "\\frac" | "\\binom" => {
                next = Group { style: (current.style + 1).min(3), numerator: true, ..current };
            }
            "\\left" => current.depth += 1,
            "\\right" => current.depth = current.depth.saturating_sub(1),
            "{" => {
                enclosing.push(current);
                current = Group { depth: opening.depth + 2, ..opening };
                next = Group { numerator: false, ..current };
            }
            "}" => {
                let closed = std::mem::replace(&mut current, enclosing.pop()?);
                let style = if closed.numerator { closed.style } else { current.style };
                next = Group { style, numerator: false, ..current };
            }
            _ => {}
        }
        if current.depth > MOST_GROUPS {
            return None;
        }
    }
    (formula.text.len() <= LONGEST_TERM).then_some(out)
}

/// Any text, such that it prints as itself with the fonts that every TeX has.
fn text(words: &str) -> String {
    let mut out = String::new();
    for character in words.chars() {
        let _ = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(out, "\\{character}"),
            '\\' => out.write_str("\\textbackslash{}"),
            '^' => out.write_str("\\textasciicircum{}"),
            '~' => out.write_str("\\textasciitilde{}"),
            '<' => out.write_str("\\textless{}"),
            '>' => out.write_str("\\textgreater{}"),
            '|' => out.write_str("\\textbar{}"),
            '"' => out.write_str("\\texttt{\\char34}"),
            '`' => out.write_str("{`}"),
            _ if character.is_whitespace() => out.write_char(' '),
            ' '..='~' => out.write_char(character),
            _ if is_letter(character) => out.write_char(character),
            _ => match symbol(character) {
                Some(command) => write!(out, "\\ensuremath{{{command}}}"),
                None => write!(out, "\\texttt{{[U+{:04X}]}}", u32::from(character)),
            },
        };
    }
    out
}

/// Whether pdflatex reads it as it is, in the font encoding T1: the letters of the European
/// languages that use the Latin alphabet, and their punctuation.
fn is_letter(character: char) -> bool {
    matches!(character, 'À'..='ž' | 'Ș'..='ț' | 'Ǎ'..='ǔ') && !"×÷ĦħĸĿŀŉŦŧ".contains(character)
        || "–—‘’‚“”„«»‹›…¡¿£€©".contains(character)
}

/// Each character, followed by its mathematics.
const SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota
    κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ·\cdot ×\times ÷\div −-
    ±\pm ≤\le ≥\ge ≠\ne ≈\approx →\to ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow
    ↦\mapsto ↑\uparrow ↓\downarrow ∞\infty ∈\in ∀\forall ∃\exists ∧\wedge ∨\vee ¬\neg √\surd §\S
    °{}^\circ ¹{}^1 ²{}^2 ³{}^3 ⁿ{}^n ⁱ{}^i ⁺{}^+ ½\frac12 ′{}' ✓\checkmark ↳\hookrightarrow ✕\times ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3
    ⟨\langle ⟩\rangle";

fn symbol(character: char) -> Option<&'static str> {
    SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(character))
}
