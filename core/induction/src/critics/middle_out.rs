//! Middle-out reasoning, after Ireland and Bundy: the right side of a missing wave-rule is left
//! as an unknown front, which stands in the goal. Each wave-rule that could move that front says
//! what its outermost symbols must be.

use crate::goal::Effort;
use crate::names::numbered;
use crate::planner::Planner;
use crate::ripple::Stage;
use rippler_kernel::derivation::proof::{equation, sequent};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::{Annotated, Direction, Name, Position, Substitution, Term, combinations};
use rippler_rippling::ripple::{Move, Rippling};

/// How many ripples may go to fill in one front.
const MOST_RIPPLES: usize = 3;
/// How many ways are tried to put the lemma's variables for those of a rule.
const MOST_FILLINGS: usize = 25;
const WORK: u64 = 30_000;

/// How a front was filled in, as labelled sentences.
pub type Account = Vec<(&'static str, Prose)>;

/// A speculated wave-rule whose right side is partly known, and the goal that it leads to.
#[derive(Clone)]
struct Partial {
    /// The function that stands for what is still unknown.
    unknown: Name,
    right: Term,
    goal: Annotated,
    account: Account,
}

/// What stays the same while a front is filled in.
struct Task<'a> {
    left: &'a Term,
    skeleton: &'a Term,
    /// What the variables of `left` stand for in the goal.
    values: Substitution,
    rippling: Rippling<'a>,
}

fn unknown_front(unknown: &Name, inside: Annotated) -> Annotated {
    let call = Term::new(unknown.clone(), [inside.erase().clone()]);
    Annotated::hiding(Direction::Outward, &call, 0, inside)
}

/// `term` as a front all the way down `path`, around `inside`.
fn front_along(term: &Term, path: &[usize], inside: Annotated) -> Annotated {
    match path.split_first() {
        Some((&next, rest)) => {
            let below = front_along(&term.arguments()[next], rest, inside);
            Annotated::hiding(Direction::Outward, term, next, below)
        }
        None => inside,
    }
}

impl Planner<'_> {
    /// The right side of a wave-rule from `left`, which is `skeleton` with a front at `path`, and
    /// stands at `place` in the goal that is blocked at `stage`. It survives testing, and `is_wanted`.
    pub(super) fn middle_out(
        &mut self,
        stage: &Stage,
        (place, path): (&[usize], &[usize]),
        (left, skeleton): (&Term, &Term),
        is_wanted: &dyn Fn(&Term) -> bool,
        effort: Effort,
    ) -> Option<(Term, Account)> {
        let (blocked, _) = stage.rippled.as_ref()?;
        let call = blocked.at(place)?;
        let values = Substitution::matching(left, call.erase())?;
        let inside = call.replace_at(path, &call.at(path)?.visible().next()?.1);
        let unknown = numbered("F", |name| !blocked.erase().any(&|part| part.name() == name));
        let goal = blocked.replace_at(place, &unknown_front(&unknown, inside));
        let opening = prose![
            "Call that front ",
            Term::leaf(unknown.clone()),
            ", and go on as if it were known: ",
            goal.to_term(),
            "."
        ];
        let right = Term::new(unknown.clone(), [skeleton.clone()]);
        let mut level =
            vec![Partial { unknown, right, goal, account: vec![("Middle-out", opening)] }];

        let (rules, judge) = (&self.library.wave_rules, &|_: &Term, _: &Term, _: &[usize]| false);
        let budget = &effort.budget.share(WORK);
        let hypotheses = stage.context.hypotheses.iter();
        let givens = &Vec::from_iter(hypotheses.map(|own| sequent(&own.formula).1.clone()));
        let rippling = Rippling { givens, rules, judge, budget };
        let task = Task { left, skeleton, values, rippling };
        let mut candidates = Vec::new();
        for _ in 0..MOST_RIPPLES {
            level = level.iter().flat_map(|partial| task.ripples(partial)).collect();
            candidates.extend(level.iter().map(|partial| task.closed(partial)));
        }
        candidates.into_iter().find(|(right, _)| {
            let rule = equation(left.clone(), right.clone());
            is_wanted(right)
                && self.sorts(&rule).is_some()
                && self.tester.survives(&rule, effort.budget)
        })
    }
}

impl Task<'_> {
    /// The right side with nothing more in its front.
    fn closed(&self, Partial { unknown, right, account, .. }: &Partial) -> (Term, Account) {
        let open = Term::new(unknown.clone(), [self.skeleton.clone()]);
        let closing = prose![
            "The front has moved on, so let ",
            Term::leaf(unknown.clone()),
            " add nothing more."
        ];
        let account = account.iter().cloned().chain([("Filled in", closing)]).collect();
        (right.replace_all(&open, self.skeleton), account)
    }

    /// Each way in which a wave-rule fills in more of the front, and then moves it.
    fn ripples(&self, partial: &Partial) -> Vec<Partial> {
        let (goal, mut found) = (partial.goal.erase(), Vec::new());
        let Some((place, _)) = goal.places().find(|(_, part)| *part.name() == partial.unknown)
        else {
            return found;
        };
        for depth in (0..place.len()).rev() {
            let (above, below) = place.split_at(depth);
            let Some(call) = goal.at(above) else { continue };
            for (rule, reversed) in self.rippling.rules.beginning_like(call) {
                let wanted = rule.sides(reversed).0.at(below).filter(|part| !part.is_leaf());
                let is_this = |own: &Move| {
                    own.place[..] == *above
                        && own.rewrite.as_ref().is_some_and(|used| used.rule.name == rule.name)
                };
                for (front, hole) in wanted.into_iter().flat_map(|wanted| self.fronts(wanted)) {
                    found.extend(self.rippled(partial, &place, (&front, &hole), &is_this));
                }
            }
        }
        found
    }

    /// The fronts that `pattern` matches, each with its hole. The rest of a front can speak only
    /// of the lemma's variables.
    fn fronts(&self, pattern: &Term) -> Vec<(Term, Position)> {
        let ours: Vec<Term> = self.left.variables().into_iter().map(Term::leaf).collect();
        let mut fronts = Vec::new();
        for (hole, variable) in pattern.places().filter(|(_, part)| part.is_variable()) {
            let mut others = pattern.variables();
            others.retain(|other| other != variable.name());
            for values in combinations(others.iter().map(|_| ours.clone()), MOST_FILLINGS) {
                let mut filling: Substitution = others.iter().cloned().zip(values).collect();
                filling.bind(variable.name(), self.skeleton);
                fronts.push((filling.apply(pattern), hole.clone()));
            }
        }
        fronts
    }

    /// Takes the unknown at `place` to be `front` around a new unknown, and makes the move that
    /// `is_wanted`, if the goal then has it.
    fn rippled(
        &self,
        partial: &Partial,
        place: &[usize],
        (front, hole): (&Term, &Position),
        is_wanted: &dyn Fn(&Move) -> bool,
    ) -> Option<Partial> {
        self.rippling.budget.spend(partial.goal.erase().size()).ok()?;
        let unknown = Name::from(format!("{}'", partial.unknown));
        let open = |unknown: &Name| Term::new(unknown.clone(), [self.skeleton.clone()]);
        let filled = front.replace_at(hole, open(&unknown));

        let inside = unknown_front(&unknown, partial.goal.at(place)?.visible().next()?.1);
        let instance = self.values.apply(front).replace_at(hole, inside.erase().clone());
        let goal = partial.goal.replace_at(place, &front_along(&instance, hole, inside));
        let made = self.rippling.moves(&goal).ok()?.into_iter().find(|own| is_wanted(own))?;
        let sentence = prose![
            "The wave-rule ",
            &made.rewrite.as_ref()?.rule.name,
            " moves it if ",
            equation(open(&partial.unknown), filled.clone()),
            ". That gives ",
            made.after.to_term(),
            "."
        ];
        Some(Partial {
            right: partial.right.replace_all(&open(&partial.unknown), &filled),
            account: partial.account.iter().cloned().chain([("Ripple", sentence)]).collect(),
            goal: made.after,
            unknown,
        })
    }
}
