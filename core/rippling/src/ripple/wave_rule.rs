//! A wave-rule: a rule with both sides annotated, so that the skeleton is kept and the measure falls.

use super::Measure;
use rippler_logic::term::Annotated;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WaveRule {
    pub left: Annotated,
    pub right: Annotated,
}

/// Where a wave-rule takes its fronts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Outward,
    Sideways,
    Inward,
}

impl Kind {
    pub const ALL: [Kind; 3] = [Kind::Outward, Kind::Sideways, Kind::Inward];

    pub fn name(self) -> &'static str {
        match self {
            Kind::Outward => "outward",
            Kind::Sideways => "sideways",
            Kind::Inward => "inward",
        }
    }
}

impl WaveRule {
    pub fn kind(&self) -> Kind {
        let left = Measure::of(&self.left);
        match Measure::of(&self.right).inward.is_empty() {
            true => Kind::Outward,
            false if left.outward.len() > 1 => Kind::Sideways,
            false => Kind::Inward,
        }
    }

    /// Whether `other` is this wave-rule with more holes.
    pub fn is_weakening_of(&self, other: &WaveRule) -> bool {
        let within = |few: &Annotated, many: &Annotated| {
            few.erase() == many.erase() && few.merged(many).as_ref() == Some(many)
        };
        self != other && within(&self.left, &other.left) && within(&self.right, &other.right)
    }
}
