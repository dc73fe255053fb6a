//! The built-in rules that a solution may use. Each set is read when it is first needed.
//!
//! Unlike a user's rule, one of these may bring in a variable that its left side lacks, such as the
//! integer `N` of `sin(U) = 0 <=> U = N*pi`. The instance of the rule gives it its value.

use rippler_logic::problem::{Method, Theory};
use rippler_logic::syntax;
use rippler_logic::term::Rule;
use std::cell::OnceCell;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleSet {
    Isolation,
    Collection,
    Attraction,
    Swapping,
    Removal,
    Logarithms,
    Bases,
    Homogenization,
    Exponentials,
    Angles,
    Products,
    Substitution,
    Methods,
}

impl RuleSet {
    pub const ALL: [RuleSet; 13] = {
        use RuleSet::*;
        [
            Isolation,
            Collection,
            Attraction,
            Swapping,
            Removal,
            Logarithms,
            Bases,
            Homogenization,
            Exponentials,
            Angles,
            Products,
            Substitution,
            Methods,
        ]
    };

    fn text(self) -> &'static str {
        match self {
            RuleSet::Isolation => include_str!("../../../theories/equations/isolation.rip"),
            RuleSet::Collection => include_str!("../../../theories/equations/collection.rip"),
            RuleSet::Attraction => include_str!("../../../theories/equations/attraction.rip"),
            RuleSet::Swapping => include_str!("../../../theories/equations/swapping.rip"),
            RuleSet::Removal => include_str!("../../../theories/equations/removal.rip"),
            RuleSet::Logarithms => include_str!("../../../theories/equations/logarithms.rip"),
            RuleSet::Bases => include_str!("../../../theories/equations/bases.rip"),
            RuleSet::Homogenization => {
                include_str!("../../../theories/equations/homogenization.rip")
            }
            RuleSet::Exponentials => include_str!("../../../theories/equations/exponentials.rip"),
            RuleSet::Angles => include_str!("../../../theories/equations/angles.rip"),
            RuleSet::Products => include_str!("../../../theories/equations/products.rip"),
            RuleSet::Substitution => include_str!("../../../theories/equations/substitution.rip"),
            RuleSet::Methods => include_str!("../../../theories/equations/methods.rip"),
        }
    }

    pub fn theory(self) -> Rc<Theory> {
        thread_local! {
            static READ: [OnceCell<Rc<Theory>>; RuleSet::ALL.len()] = Default::default();
        }
        let read = || Rc::new(syntax::open_theory(self.text()).expect("the tests read every set"));
        READ.with(|sets| sets[self as usize].get_or_init(read).clone())
    }

    pub fn rule(self, name: &str) -> Option<Rule> {
        self.theory().rules.iter().find(|rule| rule.name == name).cloned()
    }

    pub fn method(self, name: &str) -> Option<Method> {
        self.theory().methods.iter().find(|method| method.name == name).cloned()
    }

    /// Looks for the name first, so that a set is not read for nothing.
    pub(super) fn has(self, rule: &Rule) -> bool {
        self.text().contains(&format!("rule {}:", rule.name)) && self.theory().rules.contains(rule)
    }
}
