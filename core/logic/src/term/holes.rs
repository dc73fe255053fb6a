//! Annotated terms with several holes to a front: taking them apart, and putting them together.

use super::{Annotated, Argument, Position, Term, combinations};

impl Annotated {
    /// The first `limit` one-hole weakenings: each front keeps one hole, and hides the others.
    pub fn weakenings(&self, limit: usize) -> Vec<Annotated> {
        if self.is_plain() || self.is_sink() {
            return vec![self.clone()];
        }
        let Some(direction) = self.direction() else {
            let rows = combinations(self.visible().map(|(_, part)| part.weakenings(limit)), limit);
            let joined =
                |row: Vec<Annotated>| Annotated::keeping(self.erase(), |n, _| row[n].clone());
            return rows.into_iter().map(joined).collect();
        };
        let with_hole = |(hole, inside): (usize, Annotated)| {
            let insides = inside.weakenings(limit).into_iter();
            insides.map(move |inside| Annotated::hiding(direction, self.erase(), hole, inside))
        };
        self.visible().flat_map(with_hole).take(limit).collect()
    }

    /// The annotation with the holes of both, unless they disagree about a symbol that both see.
    /// Both must annotate one term.
    pub fn merged(&self, other: &Annotated) -> Option<Annotated> {
        if self == other {
            return Some(self.clone());
        }
        if self.is_sink() || other.is_sink() || self.direction() != other.direction() {
            return None;
        }
        let numbered = self.erase().arguments().iter().enumerate();
        let arguments = numbered.map(|(n, hidden)| match (self.argument(n), other.argument(n)) {
            (Some(ours), Some(theirs)) => ours.merged(&theirs).map(Argument::Hole),
            (Some(only), None) | (None, Some(only)) => Some(Argument::Hole(only)),
            (None, None) => Some(Argument::Hidden(hidden.clone())),
        });
        let arguments = arguments.collect::<Option<_>>()?;
        Some(Annotated::from_arguments(self.direction(), self.erase().name(), arguments))
    }

    /// The subterms that only fronts stand above, outermost first: the skeletons start at these.
    pub fn spine(&self) -> Vec<(Position, Annotated)> {
        let (mut spine, mut pending) = (Vec::new(), vec![(Position::root(), self.clone())]);
        while let Some((position, term)) = pending.pop() {
            if term.direction().is_some() {
                let first = pending.len();
                pending.extend(term.visible().map(|(n, inside)| (position.child(n), inside)));
                pending[first..].reverse();
            }
            spine.push((position, term));
        }
        spine
    }

    /// Whether one of the skeletons is `given`, but for what stands at its variables, which may
    /// differ from one occurrence to the next, and for the names that it binds.
    pub fn has_skeleton(&self, given: &Term) -> bool {
        if self.direction().is_some() {
            return self.visible().any(|(_, inside)| inside.has_skeleton(given));
        }
        let is_open = given.as_application().map_or(given, |(function, _)| function).is_variable();
        if is_open || self.is_sink() || !self.erase().same_head(given) {
            return is_open;
        }
        let given = match (self.erase().bound_name(), given.binding()) {
            (Some(ours), Some(theirs)) if ours != theirs.name && !theirs.name.is_variable() => {
                if theirs.scope.has_free(ours) {
                    return false;
                }
                given.with_index(ours)
            }
            _ => given.clone(),
        };
        self.visible().all(|(n, part)| part.has_skeleton(&given.arguments()[n]))
    }

    /// Whether any annotated subterm passes `test`. Plain parts are not entered.
    pub fn any(&self, test: &impl Fn(&Annotated) -> bool) -> bool {
        !self.is_plain() && (test(self) || self.visible().any(|(_, part)| part.any(test)))
    }
}
