//! Marks a common instance against the classes of subterms that any unifier makes equal. No
//! unifier is written out, since one may be exponentially large.

use super::Fit;
use crate::{Assurance, Checked};
use rippler_logic::term::{Substitution, Term};

pub fn mark(left: &Term, right: &Term, answer: &Term) -> Checked<Fit> {
    let mut unifier = Substitution::new();
    let is_common = unifier.extend_to_match(left, answer) && unifier.extend_to_match(right, answer);
    let fit = match Classes::of(left, right).filter(|_| is_common) {
        Some(classes) if classes.spell(left, answer, &mut Vec::new()) => Fit::Best,
        Some(_) => Fit::Loose,
        None => Fit::Fails,
    };
    Checked::new(fit, Assurance::Logic)
}

/// Whether the terms have a unifier.
pub fn unify(left: &Term, right: &Term) -> Checked<bool> {
    let is_finite = |classes: Classes| classes.is_finite(left, &mut Vec::new(), &mut Vec::new());
    Checked::new(Classes::of(left, right).is_some_and(is_finite), Assurance::Logic)
}

/// Links from subterms to others of their class. A class's leader is a variable only if all are.
struct Classes(Vec<(Term, Term)>);

impl Classes {
    /// `None` if two symbols clash.
    fn of(left: &Term, right: &Term) -> Option<Classes> {
        let (mut classes, mut pending) = (Classes(Vec::new()), vec![(left.clone(), right.clone())]);
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (classes.leader(&left).clone(), classes.leader(&right).clone());
            if left == right {
                continue;
            }
            let (follower, leader) =
                if right.is_variable() { (right, left) } else { (left, right) };
            if !follower.is_variable() {
                follower.same_head(&leader).then_some(())?;
                pending
                    .extend(follower.arguments().iter().cloned().zip(leader.arguments().to_vec()));
            }
            classes.0.push((follower, leader));
        }
        Some(classes)
    }

    fn leader<'a>(&'a self, term: &'a Term) -> &'a Term {
        let link = self.0.iter().find(|(follower, _)| follower == term);
        link.map_or(term, |(_, next)| self.leader(next))
    }

    /// Whether no class below this term's lies within itself.
    fn is_finite(&self, term: &Term, above: &mut Vec<Term>, finite: &mut Vec<Term>) -> bool {
        let leader = self.leader(term);
        if finite.contains(leader) || above.contains(leader) {
            return finite.contains(leader);
        }
        above.push(leader.clone());
        let is_finite = leader.arguments().iter().all(|part| self.is_finite(part, above, finite));
        above.pop();
        finite.extend(is_finite.then(|| leader.clone()));
        is_finite
    }

    /// Whether the answer is the term's class written out, with a variable of its own for each
    /// class of variables.
    fn spell(&self, term: &Term, answer: &Term, names: &mut Vec<(Term, Term)>) -> bool {
        let leader = self.leader(term);
        if leader.is_variable() {
            names.push((leader.clone(), answer.clone()));
            let is_consistent =
                |(class, name): &(Term, Term)| (class == leader) == (name == answer);
            return answer.is_variable() && names.iter().all(is_consistent);
        }
        let mut parts = leader.arguments().iter().zip(answer.arguments());
        leader.same_head(answer) && parts.all(|(part, written)| self.spell(part, written, names))
    }
}
