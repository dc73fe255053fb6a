//! Proves that every member of one family lies in some others, but for special values of the
//! parameters. Members at one point suggest how the integers correspond; the proof is symbolic.

use super::family::Family;
use super::membership::all_hold;
use super::parameters::{Member, Parameters};
use rippler_algebra::{Decision, Point, equal, form};
use rippler_logic::term::Term;
use std::collections::VecDeque;

/// The longest stride at which another family may take this one's members.
const LONGEST_STRIDE: i64 = 64;
/// One attempt at a proof has this fraction of the budget that is left.
const SHARES: u64 = 24;
const MOST_CLASSES: usize = 400;
/// How far from zero a class is searched for a member.
const REACH: i64 = 40;

pub enum Inclusion<'a> {
    Proved,
    /// This member is proved to lie in none of the others.
    Escapes(Member<'a>),
    /// The families seem to correspond, but the algebra cannot show it.
    Unproved,
    /// They interleave too finely for samples to mean anything.
    GaveUp,
}

impl Parameters<'_> {
    pub fn inclusion(&self, part: &Family, others: &[Family]) -> Inclusion<'_> {
        let reversed: Vec<Term> = part.integers.iter().rev().cloned().collect();
        let is_alike = |other: &Family| {
            let values = if other.integers.is_empty() { &[][..] } else { &part.integers };
            other.integers.len() == values.len()
                && (self.includes(other, values, part, false)
                    || (values.len() > 1 && self.includes(other, &reversed, part, false)))
        };
        if others.iter().any(is_alike) || part.is_empty(&self.facts) {
            return Inclusion::Proved;
        }
        let Some(guide) = self.members(part, 1).pop() else { return Inclusion::Unproved };
        match &part.integers[..] {
            _ if guide.site.is_in_any(&guide.value, others) == Decision::No => {
                Inclusion::Escapes(guide)
            }
            [] if part.value != *self.unknown => {
                let holds_it = |other: &Family| {
                    let places = guide.site.places(&guide.value, other).found;
                    places.iter().any(|place| {
                        self.names.is_empty() || self.includes(other, place, part, false)
                    })
                };
                if others.iter().any(holds_it) { Inclusion::Proved } else { Inclusion::Unproved }
            }
            [integer] => {
                let centred = part.every(integer, 1, &guide.place.put(integer));
                self.by_classes(centred, integer, &guide.site.point, others)
            }
            _ => Inclusion::Unproved,
        }
    }

    /// Splits the integer into residue classes, until each class lies within one other family.
    fn by_classes(
        &self,
        whole: Family,
        integer: &Term,
        point: &Point,
        others: &[Family],
    ) -> Inclusion<'_> {
        let (mut pending, mut outcome) = (VecDeque::from([whole]), Inclusion::Proved);
        for _ in 0..MOST_CLASSES {
            let Some(class) = pending.pop_front() else { return outcome };
            let has_member = |at: &i64| {
                all_hold(&class.when, &point.with_integer(integer, *at)) == Decision::Yes
            };
            let Some(first) = (0..=REACH).flat_map(|size| [size, -size]).find(has_member) else {
                outcome = if class.is_empty(&self.facts) { outcome } else { Inclusion::Unproved };
                continue;
            };
            let class = class.every(integer, 1, &Term::integer(first));
            let member = self.member(&class, point.with_integer(integer, 0));
            if member.site.is_in_any(&member.value, others) == Decision::No {
                return Inclusion::Escapes(member);
            }
            let Some((stride, is_proved)) = self.stride(&class, integer, &member, others) else {
                // Its neighbours may show what is wrong.
                let near = (1..=REACH)
                    .flat_map(|size| [size, -size])
                    .map(|at| point.with_integer(integer, at));
                let near = near.filter(|place| all_hold(&class.when, place) == Decision::Yes);
                let escapes =
                    |member: &Member| member.site.is_in_any(&member.value, others) == Decision::No;
                let found = near.map(|place| self.member(&class, place)).find(escapes);
                let is_simple =
                    |other: &Family| other.value != *self.unknown && other.integers.len() <= 1;
                let is_progression = self.is_progression(&class.value, integer);
                match found {
                    Some(member) => return Inclusion::Escapes(member),
                    None if is_progression && others.iter().all(is_simple) => {
                        return Inclusion::GaveUp;
                    }
                    None => outcome = Inclusion::Unproved,
                }
                continue;
            };
            outcome = if is_proved { outcome } else { Inclusion::Unproved };
            pending
                .extend((1..stride).map(|rest| class.every(integer, stride, &Term::integer(rest))));
        }
        Inclusion::GaveUp
    }

    /// The least stride at which one of the others holds both the class's member at zero and the
    /// next, and whether it is proved to hold all at that stride.
    fn stride(
        &self,
        class: &Family,
        integer: &Term,
        member: &Member,
        others: &[Family],
    ) -> Option<(i64, bool)> {
        let site = &member.site;
        let mut holders = Vec::new();
        for other in others.iter().filter(|other| other.integers.len() == 1) {
            let places = site.places(&member.value, other).found.into_iter();
            holders.extend(places.map(|place| (other, place[0].clone())));
        }
        for stride in (1..=LONGEST_STRIDE).take_while(|_| !holders.is_empty()) {
            let (spaced, mut is_met) = (class.every(integer, stride, &Term::leaf("0")), false);
            for ((other, start), side) in
                holders.iter().flat_map(|holder| [(holder, 1), (holder, -1)])
            {
                let next = site.point.with_integer(integer, side).put(&spaced.value);
                for place in site.places(&next, other).found {
                    let index = &(&(&(&place[0] - start) * &Term::integer(side)) * integer) + start;
                    if self.includes(other, &[index], &spaced, true) {
                        return Some((stride, true));
                    }
                    is_met = true;
                }
            }
            if is_met {
                return Some((stride, false));
            }
        }
        None
    }

    fn is_progression(&self, value: &Term, integer: &Term) -> bool {
        form::coefficients(value, integer, &self.facts).is_ok_and(|parts| parts.len() <= 2)
    }

    /// Whether `whole`, with these for its integers, is shown to give each member of `part`.
    /// `agree_twice` says that they are known to at two values of the one integer.
    fn includes(&self, whole: &Family, values: &[Term], part: &Family, agree_twice: bool) -> bool {
        let put = |family: Family, (integer, value): (&Term, &Term)| family.with(integer, value);
        let whole = whole.integers.iter().zip(values).fold(whole.clone(), put);
        let whole = whole.with(self.unknown, &part.value);
        let are_lines = |integer: &Term| {
            [&whole, part].iter().all(|one| self.is_progression(&one.value, integer))
        };
        let are_same_line =
            agree_twice && self.names.is_empty() && part.integers.iter().all(are_lines);
        if !are_same_line && self.differ_evidently(&whole, part) {
            return false;
        }
        // What the algebra cannot prove must leave enough for a test.
        let share = self.budget.share(self.budget.remaining() / SHARES);
        let known = part.known(&self.facts.spending(&share));
        (are_same_line || equal(&whole.value, &part.value, &known))
            && whole.when.iter().all(|condition| self.usually_holds(condition, &known))
    }

    /// Saves the algebra from trying to prove what one point refutes.
    fn differ_evidently(&self, whole: &Family, part: &Family) -> bool {
        let Some(usual) = self.usual_point() else { return false };
        let point = part
            .integers
            .iter()
            .fold(usual.clone(), |point, integer| point.with_integer(integer, 1));
        all_hold(&part.when, &point) == Decision::Yes
            && point.agree(&whole.value, &part.value) == Ok(false)
    }
}
