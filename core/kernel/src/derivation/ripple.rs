//! A whole ripple: how it starts, its steps, and how the givens are used at its end.

use super::{Derivation, Step};
use rippler_logic::term::{Position, Term};

/// The answer to `ripple`, from the goal as it was asked to what remains of it.
#[derive(Clone, Debug)]
pub struct RippleRecord {
    /// Plain rewrites that give the goal what the givens have and it lacks.
    pub unfolding: Vec<Step>,
    /// From an annotation of the unfolded goal.
    pub rippling: Derivation,
    /// `None` if the ripple is blocked.
    pub fertilized: Option<Fertilized>,
}

#[derive(Clone, Debug)]
pub struct Fertilized {
    pub strength: Strength,
    /// From the rippled goal without its marks: the uses of the givens, and then tidying.
    pub steps: Vec<Reduction>,
    /// What is left to prove; `None` if the givens are terms, which prove nothing.
    pub remaining: Option<Term>,
    /// From what remains to a simpler goal that suffices: rippling in, and cancelling.
    pub inward: Vec<Reduction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strength {
    /// The goal holds every given whole, or one that suffices.
    Strong,
    /// A given's parts are used one by one.
    Piecewise,
    /// One side of a given is put for the other.
    Weak,
}

/// A step from a goal to one that implies it, where the givens hold.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub ground: Ground,
    pub place: Position,
    /// The whole goal afterwards, perhaps annotated.
    pub after: Term,
}

#[derive(Clone, Debug)]
pub enum Ground {
    Given(GivenUse),
    /// The goals are equivalent by their connectives alone.
    Simplify,
    /// A rule, in either direction if it is an equation.
    Rule(Box<Step>),
    /// The sides of the equation differ only at this place within them, and that part is kept.
    Cancel(Position),
}

#[derive(Clone, Debug)]
pub struct GivenUse {
    /// Its number among the givens, from 0.
    pub given: usize,
    /// An instance of the given, or of a piece of it.
    pub instance: Piece,
    /// The premises that are not known at the place, and so join the goal there.
    pub owed: Vec<Term>,
    pub role: Role,
}

/// What the instance is to the part of the goal at the step's place.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// That part is the whole given, and stays.
    Held,
    /// That part is the whole given, and becomes `true`.
    Whole,
    /// That part is the conclusion of a piece.
    Conclusion,
    /// The conclusion is an equation, and rewrites what stands at this place within that part.
    Side(Position),
    /// As `Side`, by a transitive relation and at a monotone place.
    Bound(Position),
}

/// What a given says if its premises hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub premises: Vec<Term>,
    pub conclusion: Term,
}

impl Piece {
    pub fn whole(given: &Term) -> Piece {
        Piece { premises: Vec::new(), conclusion: given.clone() }
    }

    /// The pieces that follow by taking the conclusion's top connective apart.
    pub fn parts(&self) -> Vec<Piece> {
        let concluding = |part: &Term| Piece { conclusion: part.clone(), ..self.clone() };
        match self.conclusion.parts() {
            ("and", [left, right]) => vec![concluding(left), concluding(right)],
            ("->", [premise, rest]) => {
                let premises = [&self.premises[..], std::slice::from_ref(premise)].concat();
                vec![Piece { premises, conclusion: rest.clone() }]
            }
            ("forall", [name, body]) => {
                let variable = Term::fresh(&format!("?{name}"), &[&self.formula()]);
                vec![concluding(&body.substitute_free(name, &variable))]
            }
            _ => Vec::new(),
        }
    }

    pub fn formula(&self) -> Term {
        let provided = |rest, premise: &Term| Term::new("->", [premise.clone(), rest]);
        self.premises.iter().rfold(self.conclusion.clone(), provided)
    }
}

impl Strength {
    /// As the JSON gives it.
    pub fn name(self) -> &'static str {
        match self {
            Strength::Strong => "strong",
            Strength::Piecewise => "piecewise",
            Strength::Weak => "weak",
        }
    }
}

impl Reduction {
    pub fn given_use(&self) -> Option<&GivenUse> {
        match &self.ground {
            Ground::Given(used) => Some(used),
            _ => None,
        }
    }
}

impl Fertilized {
    pub fn uses(&self) -> impl Iterator<Item = (&Position, &GivenUse)> {
        self.steps.iter().filter_map(|step| Some((&step.place, step.given_use()?)))
    }

    /// The simpler goal that rippling in has left.
    pub fn suffices(&self) -> Option<Term> {
        self.inward.last().map(|last| last.after.erase())
    }
}

impl RippleRecord {
    /// A ripple that starts at the goal itself, and has no ending yet.
    pub fn of(rippling: Derivation) -> RippleRecord {
        RippleRecord { unfolding: Vec::new(), rippling, fertilized: None }
    }
}
