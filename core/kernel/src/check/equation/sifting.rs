//! Confirms what became of each candidate when it was put to its guards.

use super::conditions::{are_equivalent, supposing};
use super::known::{Known, domain_of_sides};
use super::replay::Replay;
use super::rewritten::keeps_value;
use crate::check::{Flaw, require};
use crate::derivation::equation::{Case, Fate, Sifting, Solution};
use rippler_algebra::{domain, relation};
use rippler_logic::term::Term;

/// The end of a branch: a value, and all that it must satisfy to be a root.
pub struct Candidate {
    /// The unknown itself, if every value is a candidate.
    value: Term,
    guards: Vec<Term>,
    integers: Vec<Term>,
}

#[derive(Default)]
pub struct Sifted {
    pub kept: Vec<Solution>,
    pub rejected: Vec<Solution>,
    pub has_undecided: bool,
}

impl Candidate {
    /// What an equation offers as a root, if there is nothing left to do to it.
    pub fn of(equation: &Term, known: Known) -> Option<Candidate> {
        let value = match equation.parts() {
            ("true", []) => &known.unknown,
            ("=", [left, value]) if *left == known.unknown && !known.varies(value) => value,
            _ => return None,
        };
        Some(Candidate { value: value.clone(), guards: known.guards, integers: known.integers })
    }

    /// What the guards ask of the parameters and the integers.
    fn conditions(&self, unknown: &Term) -> Vec<Term> {
        let (varying, constant): (Vec<_>, Vec<_>) =
            self.guards.iter().cloned().partition(|guard| guard.contains(unknown));
        if varying.is_empty() {
            return constant;
        }
        // The rest is known to be defined only where the guards on the unknown hold, and those
        // cannot be asked until the value is defined.
        let constant =
            constant.into_iter().flat_map(|guard| [domain_of_sides(&guard), vec![guard]]);
        let at_value = varying.iter().map(|guard| guard.replace_all(unknown, &self.value));
        constant.flatten().chain(domain(&self.value)).chain(at_value).collect()
    }

    fn with(&self, integer: &Term, value: &Term) -> Candidate {
        Candidate {
            value: self.value.replace_all(integer, value),
            guards: self.guards.iter().map(|guard| guard.replace_all(integer, value)).collect(),
            integers: self.integers.clone(),
        }
    }
}

impl Replay<'_> {
    pub fn sift(
        &mut self,
        candidate: Candidate,
        Sifting { value, fate }: &Sifting,
        outside: &Known,
        sifted: &mut Sifted,
    ) -> Result<(), Flaw> {
        let known = outside.with_integers(&candidate.integers);
        let candidate = self.rewritten(candidate, value, &known)?;
        let conditions = candidate.conditions(&known.unknown);
        let fails_if =
            |bounds: &[Term]| supposing(&[bounds, &conditions].concat(), &known.all).is_none();
        let solution =
            |when: &[Term]| Solution::new(value.clone(), when.to_vec(), &candidate.integers);
        match fate {
            Fate::Kept(when) => {
                let every = |conditions: &[Term]| Case {
                    conditions: conditions.to_vec(),
                    equation: Term::leaf("true"),
                };
                let is_same = are_equivalent(&conditions, when, &known.all)
                    || self.agree_at_samples(&every(&conditions), &every(when), &known.all);
                require(is_same, &format!("{value} is kept where it may fail its guards"))?;
                sifted.kept.push(solution(when));
            }
            Fate::Rejected => {
                require(fails_if(&[]), &format!("{value} is rejected, but may be a root"))?;
                sifted.rejected.push(solution(&[]));
            }
            Fate::Undecided => sifted.has_undecided = true,
            Fate::Residues { integer, parts } => {
                let divides = candidate.integers.contains(integer) && !parts.is_empty();
                require(divides, "what is taken apart is no family")?;
                let step = Term::integer(parts.len() as i64) * integer;
                for (residue, part) in (0..).zip(parts) {
                    let class = candidate.with(integer, &(Term::integer(residue) + &step));
                    self.sift(class, part, outside, sifted)?;
                }
            }
            Fate::Members { integer, least, parts } => {
                require(candidate.integers.contains(integer), "what is taken apart is no family")?;
                let member = |offset: i64| Term::integer(i128::from(*least) + i128::from(offset));
                let below = relation("<=", integer, &member(-1));
                let above = relation(">=", integer, &member(parts.len() as i64));
                let others_fail = fails_if(&[below]) && fails_if(&[above]);
                require(others_fail, &format!("a member of {value} may be lost"))?;
                let kept = sifted.kept.len();
                for (offset, part) in (0..).zip(parts) {
                    self.sift(candidate.with(integer, &member(offset)), part, outside, sifted)?;
                }
                if sifted.kept.len() == kept && !sifted.has_undecided {
                    sifted.rejected.push(solution(&[]));
                }
            }
        }
        Ok(())
    }

    /// The candidate with its value as the search wrote it, if that is the same number.
    fn rewritten(
        &mut self,
        candidate: Candidate,
        value: &Term,
        known: &Known,
    ) -> Result<Candidate, Flaw> {
        if candidate.value == *value {
            return Ok(candidate);
        }
        let is_single = !known.varies(value) && !known.varies(&candidate.value);
        let constant: Vec<_> =
            candidate.guards.iter().filter(|guard| !known.varies(guard)).cloned().collect();
        let case = |value: &Term| Case {
            conditions: constant.clone(),
            equation: relation("=", &known.unknown, value),
        };
        // A member that fails a guard on its integer may have no value at all.
        let is_same = supposing(&constant, &known.all).is_none()
            || keeps_value(&candidate.value, value, &known.within(&constant))
            || self.agree_at_samples(&case(&candidate.value), &case(value), &known.all);
        require(is_single && is_same, &format!("{} is rewritten as {value}", candidate.value))?;
        Ok(Candidate { value: value.clone(), ..candidate })
    }
}
