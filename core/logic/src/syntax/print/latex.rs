//! LaTeX, with the macros that [`rippler_view::Formula`] lists.

use super::colour::{colours, tint_of_given};
use super::latex_name::name;
use super::{EveryDot, Form, operand_precedences};
use crate::term::{
    DERIVATIVE, Direction, Infix, Layout, Mark, Position, Precedence, Role, Symbol, Term,
};

/// A way to set one subterm apart.
#[derive(Clone, Debug, PartialEq)]
pub enum Decoration {
    Focus,
    Tint(usize),
    /// The key holds only ASCII letters, digits, `.` and `-`.
    Partner(String),
    Place,
    /// A partner that goes round the subterm's front or sink too.
    Step(&'static str),
    /// Puts the decorations that follow around the function's name or the operator alone.
    NameOnly,
}

/// Says how to decorate the subterm at a position. It is not asked about marks.
pub type Decorate<'a> = &'a dyn Fn(&[usize], &Term) -> Vec<Decoration>;

pub fn latex(term: &Term, decorate: Decorate) -> String {
    // Algebra reads best as 4ac. Where structure is the subject, every product keeps its dot.
    let is_algebra = |part: &Term| {
        let name = part.name().as_str();
        part.is_leaf()
            || !name.starts_with(char::is_alphabetic)
            || Symbol::called(name).is_some_and(|symbol| symbol.role != Role::Structure)
    };
    let has_partners = || decorate(&[], term).iter().any(|it| matches!(it, Decoration::Partner(_)));
    let is_plain_algebra = term.is_ground() && term.subterms().all(is_algebra) && !has_partners();
    let mut printer = Printer {
        out: String::new(),
        path: Vec::new(),
        decorate,
        juxtapose: is_plain_algebra && !EveryDot::is_in_force(),
        regrouped: regrouped(&erased(term)),
        minus_is_out: false,
        around_front: Precedence::Implication,
        step_is_out: false,
    };
    printer.term(term, Precedence::Implication);
    printer.out
}

struct Printer<'a> {
    out: String,
    path: Vec<usize>,
    decorate: Decorate<'a>,
    juxtapose: bool,
    /// An operator that is bracketed on the left too.
    regrouped: Option<&'static str>,
    /// The next minus sign has been written already, before its fraction.
    minus_is_out: bool,
    /// The loosest operator that may stand bare where the nearest front does. Its holes stand there
    /// in the skeleton.
    around_front: Precedence,
    /// The marks of a step at this position have been written already, before its front.
    step_is_out: bool,
}

/// A shorter tower of one function is written out.
const TOWER: usize = 7;

impl Printer<'_> {
    fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// Brackets stand within the box that needs them. So the term is still right once the boxes are
    /// rubbed out, and its skeleton is once all that they hide is.
    fn term(&mut self, term: &Term, loosest: Precedence) {
        if self.needs_brackets(term, loosest) {
            self.bracketed(["(", ")"], term, |printer| printer.term(term, Precedence::Implication));
        } else if let Some((inside, givens)) = hole(term) {
            self.hole(inside, &givens, loosest);
        } else if let Some((mark, inside)) = term.mark() {
            self.boxed(mark, inside, loosest);
        } else {
            let mut decorations = (self.decorate)(&self.path, term);
            if std::mem::take(&mut self.step_is_out) {
                decorations.retain(|it| !matches!(it, Decoration::Step(_)));
            }
            let mut parts = decorations.split(|decoration| *decoration == Decoration::NameOnly);
            let whole = parts.next().unwrap_or_default();
            self.open(whole);
            match (parts.next(), Form::of(term)) {
                (Some(on_name), Form::Applied) if layout_of(term).is_none() => {
                    self.applied(term, on_name)
                }
                (Some(on_name), Form::Infix(infix, ..)) if !matches!(infix.name, "/" | "^") => {
                    self.infix(term, infix, on_name)
                }
                _ => self.unmarked(term),
            }
            self.push(&"}".repeat(whole.len()));
        }
    }

    /// Whether they go outside any mark that `term` has at its top.
    fn needs_brackets(&self, term: &Term, loosest: Precedence) -> bool {
        match hole(term) {
            Some((inside, _)) => (self.around_front..loosest).contains(&precedence(inside)),
            None => precedence(term) < loosest,
        }
    }

    /// A front or a sink.
    fn boxed(&mut self, mark: Mark, inside: &Term, loosest: Precedence) {
        let mut steps = (self.decorate)(&self.path, inside);
        steps.retain(|it| matches!(it, Decoration::Step(_)));
        self.open(&steps);
        self.push(match mark {
            Mark::Front(Direction::Outward) => r"\wavefront{",
            Mark::Front(Direction::Inward) => r"\wavefrontin{",
            _ => r"\wavesink{",
        });
        self.step_is_out = true;
        let outer = std::mem::replace(&mut self.around_front, loosest);
        self.term(inside, loosest);
        self.around_front = outer;
        self.push(&"}".repeat(1 + steps.len()));
    }

    /// The numbers of any `givens` follow it. A hole of one given is all in that colour.
    fn hole(&mut self, inside: &Term, givens: &[usize], loosest: Precedence) {
        let tint = |given: &usize| format!(r"\tint{{{}}}", tint_of_given(*given));
        let number = |given: &usize| format!(r"{}{{\mathbf{{{}}}}}", tint(given), given + 1);
        if !givens.is_empty() {
            let whole = if let [only] = givens { tint(only) } else { String::new() };
            self.push(&format!("{{{{{whole}{{"));
        }
        self.push(r"\wavehole{");
        self.term(inside, loosest.max(self.around_front));
        self.push("}");
        if !givens.is_empty() {
            let numbers = givens.iter().map(number).collect::<Vec<_>>().join(",");
            self.push(&format!("}}}}_{{{numbers}}}}}"));
        }
    }

    fn open(&mut self, decorations: &[Decoration]) {
        for decoration in decorations {
            self.push(&match decoration {
                Decoration::NameOnly => "{".into(),
                Decoration::Focus => r"\focus{".into(),
                Decoration::Tint(colour) => format!(r"\tint{{{colour}}}{{"),
                Decoration::Partner(key) => format!(r"\partner{{{key}}}{{"),
                Decoration::Step(key) => format!(r"\partner{{{key}}}{{"),
                Decoration::Place => format!(r"\place{{{}}}{{", Position(self.path.clone())),
            });
        }
    }

    fn argument(&mut self, term: &Term, number: usize, loosest: Precedence) {
        self.path.push(number);
        self.term(&term.arguments()[number], loosest);
        self.path.pop();
    }

    /// Fills a layout in which `#0` is the first argument, bare, and `@0` is it as an operand.
    fn layout(&mut self, term: &Term, layout: &str, operand: Precedence) {
        let mut characters = layout.chars();
        while let Some(character) = characters.next() {
            if matches!(character, '#' | '@') {
                let number = characters.next().and_then(|digit| digit.to_digit(10)).unwrap_or(0);
                let loosest = if character == '#' { Precedence::Implication } else { operand };
                self.argument(term, number as usize, loosest);
            } else {
                self.out.push(character);
            }
        }
    }

    fn bracketed(
        &mut self,
        [open, close]: [&str; 2],
        around: &Term,
        inside: impl FnOnce(&mut Self),
    ) {
        // Plain brackets space better, and let a line break inside them.
        let tall = is_tall(around);
        self.push(if tall { r"\mathopen{}\left" } else { "" });
        self.push(open);
        inside(self);
        self.push(if tall { r"\right" } else { "" });
        self.push(close);
        self.push(if tall { r"\mathclose{}" } else { "" });
    }

    fn unmarked(&mut self, term: &Term) {
        use Precedence::{Atom, Product};
        if let (DERIVATIVE, [_, name, point]) = term.parts()
            && point.erase() == *name
        {
            return self.layout(term, r"\frac{d}{d#1} @0", Precedence::Power);
        }
        // Outside algebra, `fib` is a user's own function and keeps its name.
        let layout = layout_of(term).filter(|_| self.juxtapose || term.name() != "fib");
        if let Some(Layout { template, operand, .. }) = layout {
            return self.layout(term, template, operand);
        }
        match term.parts() {
            ("/", [_, _]) if self.has_bare_minus(term) => {
                self.minus_is_out = true;
                self.layout(term, r"-\frac{#0}{#1}", Atom);
            }
            ("/", [_, _]) => self.layout(term, r"\frac{#0}{#1}", Atom),
            ("^", [base, exponent]) => self.power(term, base, exponent),
            ("-", [_]) if std::mem::take(&mut self.minus_is_out) => {
                self.layout(term, "@0", Product)
            }
            ("-", [inside]) => self.layout(
                term,
                "-@0",
                if super::begins_with_minus(&erased(inside)) { Atom } else { Product },
            ),
            ("!", [inside]) if may_begin_with(inside, &|name| name == "/") => {
                self.layout(term, r"\left(#0\right)!", Atom)
            }
            ("!", [_]) => self.layout(term, "@0!", Atom),
            ("root", [degree, _]) if degree.is_numeral() => {
                self.layout(term, r"\sqrt[#0]{#1}", Atom)
            }
            ("if", [_, _, _]) => self.cases(term),
            ("log", [_, _]) => {
                self.layout(term, r"\log_{#0}", Atom);
                self.function_argument(term, 1);
            }
            (name, [_]) if is_elementary(name) => {
                self.push(&format!(r"\operatorname{{{name}}}"));
                self.function_argument(term, 0);
            }
            _ => match Form::of(term) {
                Form::List(_) if term.is_leaf() => self.push(r"[\,]"),
                Form::List(_) if self.shows_cells(term) => {
                    self.bracketed(["(", ")"], term, |printer| {
                        printer.layout(term, r"@0 \mathbin{::} #1", Precedence::Sum)
                    });
                }
                Form::List(_) => self.bracketed(["[", "]"], term, |printer| printer.items(term)),
                Form::Infix(infix, ..) => self.infix(term, infix, &[]),
                Form::Application(..) => {
                    self.argument(term, 0, Atom);
                    self.arguments_from(1, term);
                }
                _ => self.applied(term, &[]),
            },
        }
    }

    fn is_bare(&self, number: usize, argument: &Term) -> bool {
        (self.decorate)(&[self.path.as_slice(), &[number]].concat(), argument).is_empty()
    }

    /// Whether the numerator begins with a minus sign that nothing sets apart.
    fn has_bare_minus(&self, fraction: &Term) -> bool {
        let above = &fraction.arguments()[0];
        let levels = || std::iter::once(fraction).chain(first_factors(above));
        is_negative(above) && self.bare_levels(0, levels()) == levels().count()
    }

    /// `[a, b]` has no place for a decoration on its tail. A partner can be done without.
    fn shows_cells(&self, list: &Term) -> bool {
        let mut path = self.path.clone();
        super::spine(list).skip(1).any(|cell| {
            path.push(1);
            (self.decorate)(&path, cell).iter().any(|it| !matches!(it, Decoration::Partner(_)))
        })
    }

    /// How many of `levels`, each the argument `number` of the last, come before a decorated one.
    fn bare_levels<'t>(&self, number: usize, levels: impl Iterator<Item = &'t Term>) -> usize {
        let mut path = self.path.clone();
        let is_bare = |level: &&Term| {
            path.push(number);
            (self.decorate)(&path, level).is_empty()
        };
        1 + levels.skip(1).take_while(is_bare).count()
    }

    fn items(&mut self, list: &Term) {
        let depth = self.path.len();
        for cell in super::spine(list).filter(|cell| !cell.is_leaf()) {
            self.push(if self.path.len() > depth { ", " } else { "" });
            self.argument(cell, 0, Precedence::Implication);
            self.path.push(1);
        }
        self.path.truncate(depth);
    }

    fn infix(&mut self, term: &Term, infix: &Infix, on_name: &[Decoration]) {
        let [left, right] = &[0, 1].map(|number| erased(&term.arguments()[number]));
        let (mut left_precedence, mut right_precedence) = operand_precedences(infix, right);
        if infix.name == "*" {
            // A sum's sign reaches over a following factor, but nothing follows the last.
            if last_factor(left).binding().is_some() {
                left_precedence = Precedence::Atom;
            }
            if right.binding().is_some() {
                right_precedence = Precedence::Product;
            }
        }
        if self.regrouped == Some(infix.name) && left.name() == infix.name {
            left_precedence = right_precedence;
        }
        self.argument(term, 0, left_precedence);
        let silent = infix.name == "*" && self.juxtapose && may_juxtapose(left, right);
        if on_name.is_empty() {
            self.push(&if silent { " ".into() } else { format!(" {} ", infix.latex) });
        } else {
            let is_relation = infix.precedence == Precedence::Relation;
            self.push(if is_relation { r" \mathrel{" } else { r" \mathbin{" });
            self.open(on_name);
            self.push(&format!("{}{} ", infix.latex, "}".repeat(on_name.len() + 1)));
        }
        self.argument(term, 1, right_precedence);
    }

    fn power(&mut self, term: &Term, base: &Term, exponent: &Term) {
        match base.parts() {
            (name, [_])
                if is_elementary(name) && exponent.is_numeral() && self.is_bare(0, base) =>
            {
                self.push(&format!(r"\operatorname{{{name}}}"));
                self.layout(term, "^{#1}", Precedence::Atom);
                self.path.push(0);
                self.function_argument(base, 0);
                self.path.pop();
            }
            _ if may_begin_with(base, &|name| {
                matches!(name, "/" | "log" | "!") || is_elementary(name)
            }) =>
            {
                self.layout(term, r"\left(#0\right)^{#1}", Precedence::Atom);
            }
            _ => self.layout(term, "{@0}^{#1}", Precedence::Atom),
        }
    }

    fn function_argument(&mut self, term: &Term, number: usize) {
        let argument = &term.arguments()[number];
        let write = |printer: &mut Self| printer.argument(term, number, Precedence::Implication);
        if self.juxtapose && argument.is_leaf() {
            self.push(" ");
            write(self);
        } else {
            self.bracketed(["(", ")"], argument, write);
        }
    }

    /// A chain of `if`s is one set of cases.
    fn cases(&mut self, mut term: &Term) {
        let depth = self.path.len();
        self.push(r"\begin{cases}");
        loop {
            self.layout(term, r"\displaystyle #1 & \text{if } #0 ", Precedence::Atom);
            self.push(if is_tall(&term.arguments()[1]) { r"\\[2.2ex] " } else { r"\\[0.6ex] " });
            let rest = &term.arguments()[2];
            if !matches!(rest.parts(), ("if", [_, _, _])) || !self.is_bare(2, rest) {
                break;
            }
            self.path.push(2);
            term = rest;
        }
        self.layout(term, r"\displaystyle #2 & \text{otherwise}\end{cases}", Precedence::Atom);
        self.path.truncate(depth);
    }

    fn applied(&mut self, mut term: &Term, on_name: &[Decoration]) {
        self.open(on_name);
        self.push(&name(term.name(), !term.is_leaf()));
        self.push(&"}".repeat(on_name.len()));
        if term.is_leaf() {
            return;
        }
        let depth = self.path.len();
        let height = std::iter::successors(Some(term), |level| match level.arguments() {
            [below] if below.same_head(level) => Some(below),
            _ => None,
        });
        let height = self.bare_levels(0, height);
        if height >= TOWER {
            self.push(&format!("{{}}^{{{height}}}"));
            for _ in 1..height {
                term = &term.arguments()[0];
                self.path.push(0);
            }
        }
        self.arguments_from(0, term);
        self.path.truncate(depth);
    }

    fn arguments_from(&mut self, first: usize, term: &Term) {
        // One pair of brackets serves both the function and the hole that needs them.
        if let [only] = &term.arguments()[first..]
            && hole(only).is_some_and(|(inside, _)| precedence(inside) < self.around_front)
        {
            return self.argument(term, first, Precedence::Implication);
        }
        self.bracketed(["(", ")"], term, |printer| {
            for number in first..term.arguments().len() {
                printer.push(if number > first { ", " } else { "" });
                printer.argument(term, number, Precedence::Implication);
            }
        });
    }
}

/// What a hole holds, and the numbers of its givens if it is coloured.
fn hole(term: &Term) -> Option<(&Term, Vec<usize>)> {
    match term.mark() {
        Some((Mark::Hole, inside)) => Some((inside, Vec::new())),
        _ => colours(term),
    }
}

/// Without marks, and without coloured holes, which stand only within marks.
fn erased(term: &Term) -> Term {
    fn within(term: &Term) -> Term {
        match hole(term).map(|(inside, _)| inside).or(term.mark().map(|(_, inside)| inside)) {
            Some(inside) => within(inside),
            None => term.map_arguments(within),
        }
    }
    if term.has_marks() || hole(term).is_some() { within(term) } else { term.clone() }
}

/// Whether the top symbol of the erasure, or of a skeleton, passes `test`.
fn may_begin_with(term: &Term, test: &dyn Fn(&str) -> bool) -> bool {
    fn in_a_hole(term: &Term, test: &dyn Fn(&str) -> bool) -> bool {
        match hole(term) {
            Some((inside, _)) => may_begin_with(inside, test),
            None => term.arguments().iter().any(|argument| in_a_hole(argument, test)),
        }
    }
    test(erased(term).name())
        || matches!(term.mark(), Some((Mark::Front(_), inside)) if in_a_hole(inside, test))
}

/// A mark counts as an atom, for it takes in the brackets that it needs.
fn precedence(term: &Term) -> Precedence {
    match term.parts() {
        ("/", [above, _]) if is_negative(above) => Precedence::Negation,
        ("/", [_, _]) => Precedence::Atom,
        ("if", [_, _, _]) => Precedence::List,
        _ => layout_of(term).map_or_else(|| Form::of(term).precedence(), |it| it.precedence),
    }
}

fn layout_of(term: &Term) -> Option<Layout> {
    Symbol::of(term)?.latex
}

fn is_tall(term: &Term) -> bool {
    term.any(&|part| !part.is_leaf() && Symbol::of(part).is_some_and(|symbol| symbol.is_tall))
}

/// Whether the function is written as an operator, like `sin x`.
fn is_elementary(name: &str) -> bool {
    Symbol::called(name).is_some_and(|it| it.role == Role::Function && it.latex.is_none())
}

/// A product, its left operand, and so on down to the first factor.
fn first_factors(term: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(term), |product| match product.parts() {
        ("*", [left, _]) => Some(left),
        _ => None,
    })
}

fn is_negative(term: &Term) -> bool {
    first_factors(term).any(|factor| matches!(factor.parts(), ("-", [_])))
}

fn last_factor(term: &Term) -> &Term {
    match term.parts() {
        ("*", [_, last]) | ("-", [last]) => last_factor(last),
        _ => term,
    }
}

fn base(term: &Term) -> &Term {
    match term.parts() {
        ("^", [base, _]) | ("!", [base]) => base,
        _ => term,
    }
}

fn may_juxtapose(left: &Term, right: &Term) -> bool {
    let (last, first) = (last_factor(left), base(right));
    let is_word =
        |t: &Term| t.is_leaf() && !t.is_numeral() && name(t.name(), false).starts_with(r"\mathit");
    let is_function = |t: &Term| is_elementary(base(t).name());
    let one_factor_twice = base(last) == first;
    !(first.is_numeral()
        || first.name() == "/"
        || one_factor_twice
        || is_word(base(last))
        || is_word(first))
        && last.name() != "!"
        && (!is_function(last) || is_function(first))
}

/// The operator of an equation or rule such as `x + (y + z) = (x + y) + z`, whose point is its brackets.
fn regrouped(term: &Term) -> Option<&'static str> {
    let ("=" | "=>" | "<=>", [left, right]) = term.parts() else { return None };
    let nests = |side: &Term, operator: &str, operand: usize| {
        side.subterms().any(|part| match part.parts() {
            (name, operands @ [_, _]) => name == operator && operands[operand].name() == operator,
            _ => false,
        })
    };
    ["+", "*", "and", "or"].into_iter().find(|operator| {
        [(left, right), (right, left)].into_iter().any(|(one, other)| {
            nests(one, operator, 1) && nests(other, operator, 0) && !nests(other, operator, 1)
        })
    })
}
