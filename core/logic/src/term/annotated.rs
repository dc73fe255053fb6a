//! Annotated terms (Basin and Walsh's W-terms), with their skeletons and erasure.

use super::{Name, Position, Term};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Outward,
    Inward,
}

/// The names with which the notation writes annotation into a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Front(Direction),
    Hole,
    Sink,
}

impl Mark {
    pub fn named(name: &str) -> Option<Mark> {
        match name {
            "front" => Some(Mark::Front(Direction::Outward)),
            "front_in" => Some(Mark::Front(Direction::Inward)),
            "hole" => Some(Mark::Hole),
            "sink" => Some(Mark::Sink),
            _ => None,
        }
    }

    pub fn around(self, term: Term) -> Term {
        let name = match self {
            Mark::Front(Direction::Outward) => "front",
            Mark::Front(Direction::Inward) => "front_in",
            Mark::Hole => "hole",
            Mark::Sink => "sink",
        };
        Term::new(name, [term])
    }
}

impl Term {
    /// The outermost mark and what it encloses, if this term is a marked one.
    pub fn mark(&self) -> Option<(Mark, &Term)> {
        match self.parts() {
            (name, [inside]) if self.has_marks() => Some((Mark::named(name)?, inside)),
            _ => None,
        }
    }

    pub fn has_marks(&self) -> bool {
        self.0.has_marks
    }

    /// The paper's *Erase*.
    pub fn erase(&self) -> Term {
        match self.mark() {
            Some((_, inside)) => inside.erase(),
            None if self.has_marks() => self.map_arguments(Term::erase),
            None => self.clone(),
        }
    }
}

/// A well-formed annotated term, in the paper's normal form: each wave-front is one symbol thick.
///
/// The constructors keep the invariants: a front has a hole, a hole stands directly in a front,
/// and hidden terms and sinks hold no annotation.
#[derive(Clone, Debug, Eq)]
pub struct Annotated {
    erasure: Term,
    shape: Shape,
}

/// Compares each symbol once, not again at every level above it.
impl PartialEq for Annotated {
    fn eq(&self, other: &Annotated) -> bool {
        match self.shape {
            Shape::Plain | Shape::Sink => {
                self.shape == other.shape && self.erasure == other.erasure
            }
            _ => self.erasure.name() == other.erasure.name() && self.shape == other.shape,
        }
    }
}

impl Hash for Annotated {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.erasure, &self.shape).hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    /// All skeleton.
    Plain,
    Sink,
    /// A symbol of the skeleton, with annotation somewhere below it.
    Skeleton(Rc<[Annotated]>),
    Front(Direction, Rc<[Argument]>),
}

/// The subterm at fault, and what is wrong with it.
pub type Malformed = (Term, &'static str);

/// An argument of a wave-front's symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Hole(Annotated),
    Hidden(Term),
}

impl Argument {
    pub fn erase(&self) -> &Term {
        match self {
            Argument::Hole(inside) => inside.erase(),
            Argument::Hidden(term) => term,
        }
    }
}

impl Annotated {
    #[inline]
    pub fn plain(term: &Term) -> Annotated {
        let erasure = if term.has_marks() { term.erase() } else { term.clone() };
        Annotated { erasure, shape: Shape::Plain }
    }

    pub fn sink(term: &Term) -> Annotated {
        Annotated { erasure: term.erase(), shape: Shape::Sink }
    }

    pub fn skeleton_symbol(name: &Name, arguments: Vec<Annotated>) -> Annotated {
        let erased: Vec<Term> = arguments.iter().map(|a| a.erasure.clone()).collect();
        let plain = arguments.iter().all(Annotated::is_plain);
        let shape = if plain { Shape::Plain } else { Shape::Skeleton(arguments.into()) };
        Annotated { erasure: Term::new(name.clone(), erased), shape }
    }

    /// `None` if no argument is a hole, or a hidden one is annotated.
    pub fn front(direction: Direction, name: &Name, arguments: Vec<Argument>) -> Option<Annotated> {
        let erased: Vec<Term> = arguments.iter().map(|a| a.erase().clone()).collect();
        let erasure = Term::new(name.clone(), erased);
        let has_hole = arguments.iter().any(|argument| matches!(argument, Argument::Hole(_)));
        (has_hole && !erasure.has_marks())
            .then(|| Annotated { erasure, shape: Shape::Front(direction, arguments.into()) })
    }

    /// A front if there is a `direction`, and then one argument must be a hole; or else a symbol of
    /// the skeleton, which hides none.
    pub fn from_arguments(
        direction: Option<Direction>,
        name: &Name,
        arguments: Vec<Argument>,
    ) -> Annotated {
        let visible = |argument| match argument {
            Argument::Hole(inside) => inside,
            Argument::Hidden(term) => Annotated::plain(&term),
        };
        match direction {
            Some(direction) => {
                Annotated::front(direction, name, arguments).expect("a front has a hole")
            }
            None => Annotated::skeleton_symbol(name, arguments.into_iter().map(visible).collect()),
        }
    }

    /// `term` with its top symbol in the skeleton, and each argument as `annotate` annotates it.
    pub fn keeping(term: &Term, mut annotate: impl FnMut(usize, &Term) -> Annotated) -> Annotated {
        if term.is_leaf() {
            return Annotated::plain(term);
        }
        let numbered = term.arguments().iter().enumerate();
        Annotated::kept(term, numbered.map(|(n, part)| annotate(n, part)).collect())
    }

    // Out of line, like `hiding`, so that each level of a deep term costs little stack.
    #[inline(never)]
    fn kept(term: &Term, arguments: Rc<[Annotated]>) -> Annotated {
        let erasures = arguments.iter().map(Annotated::erase);
        assert!(erasures.zip(term.arguments()).all(|(erasure, part)| erasure == part));
        let plain = arguments.iter().all(Annotated::is_plain);
        let shape = if plain { Shape::Plain } else { Shape::Skeleton(arguments) };
        Annotated { erasure: term.clone(), shape }
    }

    /// `term` as a front around `inside`, which annotates its argument numbered `hole`.
    #[inline(never)]
    pub fn hiding(direction: Direction, term: &Term, hole: usize, inside: Annotated) -> Annotated {
        assert!(!term.has_marks() && term.arguments()[hole] == inside.erasure);
        let mut inside = Some(inside);
        let arguments = term.arguments().iter().enumerate().map(|(number, argument)| {
            let inside = inside.take_if(|_| number == hole);
            inside.map_or_else(|| Argument::Hidden(argument.clone()), Argument::Hole)
        });
        Annotated { erasure: term.clone(), shape: Shape::Front(direction, arguments.collect()) }
    }

    /// Reads the marks in `term`, or says which is wrong.
    pub fn read(term: &Term) -> Result<Annotated, Malformed> {
        match term.mark() {
            _ if !term.has_marks() => Ok(Annotated::plain(term)),
            None => {
                let arguments = term.arguments().iter().map(Annotated::read);
                Ok(Annotated::skeleton_symbol(term.name(), arguments.collect::<Result<_, _>>()?))
            }
            Some((Mark::Hole, _)) => Err((term.clone(), "a hole must be inside a wave-front")),
            Some((Mark::Sink, inside)) if inside.has_marks() => {
                Err((term.clone(), "a sink cannot hold annotation"))
            }
            Some((Mark::Sink, inside)) => Ok(Annotated::sink(inside)),
            Some((Mark::Front(direction), inside)) => Annotated::read_front(direction, inside),
        }
    }

    fn read_front(direction: Direction, inside: &Term) -> Result<Annotated, Malformed> {
        match inside.mark() {
            Some((Mark::Hole, _)) => {
                return Err((inside.clone(), "a wave-front must hide something around its hole"));
            }
            Some(_) => {
                return Err((
                    inside.clone(),
                    "inside a wave-front, only a hole can hold annotation",
                ));
            }
            None => {}
        }
        let arguments = inside.arguments().iter().map(|argument| match argument.mark() {
            Some((Mark::Hole, content)) => Annotated::read(content).map(Argument::Hole),
            _ if argument.has_marks() => {
                Annotated::read_front(direction, argument).map(Argument::Hole)
            }
            _ => Ok(Argument::Hidden(argument.clone())),
        });
        Annotated::front(direction, inside.name(), arguments.collect::<Result<_, _>>()?)
            .ok_or_else(|| (inside.clone(), "a wave-front needs a hole, as in front(s(hole(x)))"))
    }

    /// This term with its marks written in, adjacent fronts of one direction as one.
    pub fn to_term(&self) -> Term {
        match &self.shape {
            Shape::Plain => self.erasure.clone(),
            Shape::Sink => Mark::Sink.around(self.erasure.clone()),
            Shape::Skeleton(arguments) => self
                .erasure
                .with_arguments(arguments.iter().map(Annotated::to_term).collect::<Vec<_>>()),
            Shape::Front(direction, _) => Mark::Front(*direction).around(self.within(*direction)),
        }
    }

    fn within(&self, enclosing: Direction) -> Term {
        match &self.shape {
            Shape::Front(direction, arguments) if *direction == enclosing => {
                let arguments = arguments.iter().map(|argument| match argument {
                    Argument::Hole(inside) => inside.within(enclosing),
                    Argument::Hidden(term) => term.clone(),
                });
                self.erasure.with_arguments(arguments.collect::<Vec<_>>())
            }
            _ => Mark::Hole.around(self.to_term()),
        }
    }

    /// The paper's *Erase*.
    pub fn erase(&self) -> &Term {
        &self.erasure
    }

    pub fn is_plain(&self) -> bool {
        matches!(self.shape, Shape::Plain)
    }

    pub fn is_sink(&self) -> bool {
        matches!(self.shape, Shape::Sink)
    }

    /// The direction of the wave-front that hides the top symbol: the paper's *HdInWave*.
    pub fn direction(&self) -> Option<Direction> {
        match self.shape {
            Shape::Front(direction, _) => Some(direction),
            _ => None,
        }
    }

    /// This term with its top front, if it has one, moving in `direction`.
    pub fn facing(mut self, direction: Direction) -> Annotated {
        if let Shape::Front(own, _) = &mut self.shape {
            *own = direction;
        }
        self
    }

    /// The numbered argument, unless it is hidden or inside a sink.
    pub fn argument(&self, number: usize) -> Option<Annotated> {
        match &self.shape {
            Shape::Plain => self.erasure.arguments().get(number).map(Annotated::plain),
            Shape::Sink => None,
            Shape::Skeleton(arguments) => arguments.get(number).cloned(),
            Shape::Front(_, arguments) => match arguments.get(number)? {
                Argument::Hole(inside) => Some(inside.clone()),
                Argument::Hidden(_) => None,
            },
        }
    }

    /// The arguments that hold part of the skeleton, with their numbers.
    pub fn visible(&self) -> impl Iterator<Item = (usize, Annotated)> + '_ {
        (0..self.erasure.arguments().len()).filter_map(|n| Some((n, self.argument(n)?)))
    }

    pub fn at(&self, position: &[usize]) -> Option<Annotated> {
        position.iter().try_fold(self.clone(), |term, &number| term.argument(number))
    }

    /// The same top symbol and annotation, with `change` applied to each visible argument.
    pub fn map_visible(&self, mut change: impl FnMut(usize, Annotated) -> Annotated) -> Annotated {
        let name = self.erasure.name();
        match &self.shape {
            Shape::Sink => self.clone(),
            Shape::Plain | Shape::Skeleton(_) => {
                let arguments = self.visible().map(|(number, argument)| change(number, argument));
                Annotated::skeleton_symbol(name, arguments.collect())
            }
            Shape::Front(direction, arguments) => {
                let arguments = arguments.iter().enumerate().map(|(number, old)| match old {
                    Argument::Hole(inside) => Argument::Hole(change(number, inside.clone())),
                    hidden => hidden.clone(),
                });
                Annotated::front(*direction, name, arguments.collect())
                    .expect("the holes of a front are kept")
            }
        }
    }

    /// This term with `new` at `position`, which must not be hidden.
    pub fn replace_at(&self, position: &[usize], new: &Annotated) -> Annotated {
        let Some((&first, rest)) = position.split_first() else { return new.clone() };
        self.map_visible(
            |number, old| if number == first { old.replace_at(rest, new) } else { old },
        )
    }

    /// Every annotated subterm with its position, outermost first. Plain parts are not entered.
    pub fn annotated_places(&self) -> Vec<(Position, Annotated)> {
        let mut places = Vec::new();
        let mut pending = vec![(Position::root(), self.clone())];
        while let Some((position, term)) = pending.pop() {
            if !term.is_plain() {
                let first = pending.len();
                pending.extend(term.visible().map(|(n, below)| (position.child(n), below)));
                pending[first..].reverse();
                places.push((position, term));
            }
        }
        places
    }

    /// The paper's *Skel*: one skeleton for each way of choosing among a front's holes, up to
    /// `limit` of them. A sink stands as its content.
    pub fn skeletons(&self, limit: usize) -> Vec<Term> {
        let mut skeletons: Vec<Term> = match &self.shape {
            Shape::Plain | Shape::Sink => return vec![self.erasure.clone()],
            Shape::Front(..) => {
                self.visible().flat_map(|(_, hole)| hole.skeletons(limit)).collect()
            }
            Shape::Skeleton(arguments) => {
                let options = arguments.iter().map(|argument| argument.skeletons(limit));
                let rows = combinations(options, limit);
                rows.into_iter().map(|row| self.erasure.with_arguments(row)).collect()
            }
        };
        let mut seen = rustc_hash::FxHashSet::default();
        skeletons.retain(|skeleton| seen.insert(skeleton.clone()));
        skeletons.truncate(limit);
        skeletons
    }
}

/// The first `limit` ways to take one item from each list.
pub fn combinations<T: Clone>(lists: impl Iterator<Item = Vec<T>>, limit: usize) -> Vec<Vec<T>> {
    lists.fold(vec![Vec::new()], |rows, options| {
        let extend =
            |row: &Vec<T>, option: &T| [row.as_slice(), std::slice::from_ref(option)].concat();
        let longer =
            rows.iter().flat_map(|row| options.iter().map(move |option| extend(row, option)));
        longer.take(limit).collect()
    })
}
