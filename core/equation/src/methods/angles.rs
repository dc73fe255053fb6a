//! Writing circular functions of sums and multiples of an angle by way of that angle.

use super::exponential::common_measure;
use super::removal::cleared;
use crate::goal::{CIRCULAR, Goal};
use crate::moves::Move;
use num_traits::ToPrimitive;
use rippler_algebra::Rational;
use rippler_kernel::check::equation::RuleSet;
use rippler_logic::term::{Rule, Substitution, Term};

pub const MULTIPLE_ANGLES: &str = "Multiple angles";
const QUOTIENTS: &str = "Sines and cosines";
const LARGEST_MULTIPLE: i64 = 12;

/// Functions whose arguments are all whole multiples of one angle.
pub struct Angles {
    pub unit: Term,
    pub multiples: Vec<(Term, i64)>,
}

impl Angles {
    pub fn of(goal: &Goal, functions: &[Term]) -> Option<Angles> {
        let first = functions.first()?.arguments().first()?;
        let ratio = |function: &Term| match function.arguments() {
            [angle] if angle == first => Term::integer(1).as_rational(),
            [angle] => goal.simplify(&(angle / first)).as_rational(),
            _ => None,
        };
        let ratios: Vec<_> = functions.iter().map(ratio).collect::<Option<_>>()?;
        let measure = common_measure(&ratios);
        let multiple = |(function, ratio): (&Term, _)| {
            let times: Rational = ratio / &measure;
            Some((function.clone(), times.to_i64().filter(|times| *times > 0)?))
        };
        let multiples: Vec<_> =
            functions.iter().zip(&ratios).map(multiple).collect::<Option<_>>()?;
        let unit = match multiples.iter().find(|(_, times)| *times == 1) {
            Some((function, _)) => function.arguments()[0].clone(),
            None => goal.simplify(&(Term::rational(&measure) * first)),
        };
        Some(Angles { unit, multiples })
    }

    /// The same functions, of multiples of half the angle.
    pub fn halved(self, goal: &Goal) -> Angles {
        let multiples = self.multiples.into_iter().map(|(function, times)| (function, 2 * times));
        Angles {
            unit: goal.simplify(&(self.unit / Term::integer(2))),
            multiples: multiples.collect(),
        }
    }

    pub fn largest(&self) -> i64 {
        self.multiples.iter().map(|(_, times)| *times).max().unwrap_or(1)
    }

    /// The line with each angle written in doubles, triples and sums of the unit, as rules want it.
    pub fn spelled_out(&self, line: &Term) -> Term {
        match self.multiples.iter().find(|(function, _)| function == line) {
            Some((function, times)) => function.with_arguments([self.spelling(*times)]),
            None => line.map_arguments(|part| self.spelled_out(part)),
        }
    }

    fn spelling(&self, times: i64) -> Term {
        match times {
            1 => self.unit.clone(),
            3 => Term::integer(3) * &self.unit,
            _ if times % 2 == 0 => Term::integer(2) * self.spelling(times / 2),
            _ => self.spelling(times - 1) + &self.unit,
        }
    }
}

fn is_quotient(rule: &Rule) -> bool {
    rule.left.arguments()[0].is_leaf()
}

/// Tangents and the like of unrelated angles, by way of sines and cosines of the same angles.
pub fn quotients<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let applies = goal.has_only_offenders(&CIRCULAR) && !goal.has_only_offenders(&["sin", "cos"]);
    // Beside tan x itself and a constant, the addition formulae give plainer roots.
    let is_plain = |offender: &Term| offender.arguments() == [goal.unknown().clone()];
    let applies = applies && (goal.summands().len() <= 2 || !goal.offenders().iter().any(is_plain));
    (applies && Angles::of(goal, goal.offenders()).is_none()).then_some(())?;
    let theory = RuleSet::Angles.theory();
    let identities = goal.exhaust(goal.simplified(), &theory.rules, |rule, _| is_quotient(rule))?;
    cleared(goal, goal.begin().rewrite(QUOTIENTS, goal.simplified().clone(), identities)?)
}

/// The addition formulae, where the angles are not multiples of one.
pub fn addition<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    let is_circular = |offender: &&Term| {
        matches!(offender.name().as_str(), "sinh" | "cosh")
            || CIRCULAR.contains(&offender.name().as_str())
    };
    let circular: Vec<_> = goal.offenders().iter().filter(is_circular).cloned().collect();
    let has_inverse = |term: &Term| {
        term.subterms().any(|part| part.name().starts_with("arc") && goal.varies(part))
    };
    let of_inverses = circular.iter().any(has_inverse);
    if !of_inverses
        && (circular.len() != goal.offenders().len() || Angles::of(goal, &circular).is_some())
    {
        return None;
    }
    let admits = |rule: &Rule, values: &Substitution| {
        let redex = values.apply(&rule.left);
        let is_sum = matches!(redex.arguments()[0].parts(), ("+" | "-", [_, _]));
        let is_of_tangent = rule.left.name() == "tan" && !is_quotient(rule);
        match of_inverses {
            true => !is_quotient(rule) || !redex.arguments()[0].name().starts_with("arc"),
            false => is_sum && !is_of_tangent,
        }
    };
    let identities = goal.exhaust(goal.simplified(), &RuleSet::Angles.theory().rules, admits)?;
    let taken = goal.begin().rewrite("Addition formulae", goal.simplified().clone(), identities)?;
    if !of_inverses && has_fractions(goal, taken.line()) {
        return cleared(goal, taken);
    }
    let simplified = taken.line().map_arguments(|side| goal.simplify(side));
    Some(taken.rearrange("Simplification", simplified))
}

/// Homogenization: everything by way of the sine and cosine of one angle.
pub fn multiples<'a>(goal: &'a Goal) -> Option<Move<'a>> {
    (goal.offenders().len() > 1 && goal.has_only_offenders(&CIRCULAR)).then_some(())?;
    let angles = Angles::of(goal, goal.offenders())?;
    goal.limit(angles.largest() <= LARGEST_MULTIPLE)?;
    let arranged = angles.spelled_out(goal.simplified());
    let admits = |rule: &Rule, values: &Substitution| {
        is_quotient(rule)
            || rule.left.name() != "tan" && values.apply(&rule.left.arguments()[0]) != angles.unit
    };
    let identities = goal.exhaust(&arranged, &RuleSet::Angles.theory().rules, admits)?;
    let by = if angles.largest() > 1 { MULTIPLE_ANGLES } else { QUOTIENTS };
    let taken = goal.begin().rewrite(by, arranged, identities)?;
    if has_fractions(goal, taken.line()) { cleared(goal, taken) } else { Some(taken) }
}

fn has_fractions(goal: &Goal, line: &Term) -> bool {
    line.subterms().any(|part| matches!(part.parts(), ("/", [_, below]) if goal.varies(below)))
}
