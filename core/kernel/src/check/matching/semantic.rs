//! Checks the solutions of a semantic match, by rewriting.

use crate::check::{Flaw, require};
use crate::{Assurance, Checked};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::Theory;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Rule, Substitution, Term};

/// Checks that, under each solution, `pattern` and `target` rewrite to one term by the `rules`,
/// which must be some of the theory's.
pub fn solutions(
    theory: &Theory,
    (pattern, target): (&Term, &Term),
    rules: &[Rule],
    solutions: Vec<Substitution>,
    budget: &Budget,
) -> Result<Checked<Vec<Substitution>>, Flaw> {
    let normal_form = normal_forms(theory, rules, budget)?;
    let target = normal_form(target)?;
    for solution in &solutions {
        let reaches = normal_form(&solution.apply(pattern))? == target;
        require(reaches, "a solution does not rewrite to the target")?;
    }
    Ok(Checked::new(solutions, Assurance::Logic))
}

/// The function that rewrites a term to its end by the `rules`, if they are some of the theory's.
pub fn normal_forms<'a>(
    theory: &Theory,
    rules: &'a [Rule],
    budget: &'a Budget,
) -> Result<impl Fn(&Term) -> Result<Term, Flaw> + 'a, Flaw> {
    let is_stated = |rule: &Rule| {
        let has_its_sides =
            |stated: &&Rule| (&stated.left, &stated.right) == (&rule.left, &rule.right);
        theory.rules.iter().filter(has_its_sides).any(|stated| stated.conditions.is_empty())
    };
    require(rules.iter().all(is_stated), "a rule is not one of the problem's")?;
    let rewriter = Rewriter { rules, budget };
    Ok(move |term: &Term| {
        let form = rewriter.normal_form(term, &Substitution::new(), 0);
        form.map_err(|Exhausted| Flaw("the rewriting is too long to replay".into()))
    })
}

struct Rewriter<'a> {
    rules: &'a [Rule],
    budget: &'a Budget<'a>,
}

impl<'a> Rewriter<'a> {
    /// Rewrites `term` under `values`, which are in normal form, innermost first.
    fn normal_form(
        &self,
        term: &Term,
        values: &Substitution,
        depth: usize,
    ) -> Result<Term, Exhausted> {
        let (mut term, mut values) = (term, values.clone());
        while !term.is_variable() {
            self.budget.spend(if depth > 2 * MAX_DEPTH { usize::MAX } else { 1 })?;
            let mut arguments = Vec::new();
            for argument in term.arguments() {
                arguments.push(self.normal_form(argument, &values, depth + 1)?);
            }
            let built = term.with_arguments(arguments);
            let Some(redex) = self.redex(&built) else { return Ok(built) };
            (term, values) = redex;
        }
        Ok(values.get(term.name()).unwrap_or(term).clone())
    }

    fn redex(&self, term: &Term) -> Option<(&'a Term, Substitution)> {
        let mut rules = self.rules.iter().filter(|rule| rule.left.same_head(term));
        rules.find_map(|rule| Some((&rule.right, Substitution::matching(&rule.left, term)?)))
    }
}
