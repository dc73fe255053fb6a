//! The rules that a solution may use. Each set is read when it is first needed.

use rippler_logic::problem::{Method, Theory};
use rippler_logic::syntax;
use rippler_logic::term::{Rule, Term};
use std::cell::OnceCell;
use std::rc::Rc;

macro_rules! rule_sets {
    ($($set:ident: $file:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum RuleSet {
            $($set,)*
        }

        impl RuleSet {
            pub const ALL: &[RuleSet] = &[$(RuleSet::$set,)*];

            fn text(self) -> &'static str {
                match self {
                    $(RuleSet::$set => include_str!(concat!("../../../theories/equations/", $file)),)*
                }
            }
        }
    };
}

rule_sets! {
    Isolation: "isolation.rip",
    Collection: "collection.rip",
    Attraction: "attraction.rip",
    Swapping: "swapping.rip",
    Removal: "removal.rip",
    Logarithms: "logarithms.rip",
    Bases: "bases.rip",
    Homogenization: "homogenization.rip",
    Exponentials: "exponentials.rip",
    Angles: "angles.rip",
    Products: "products.rip",
    Substitution: "substitution.rip",
    Methods: "methods.rip",
}

thread_local! {
    static READ: Vec<OnceCell<Rc<Theory>>> = vec![OnceCell::new(); RuleSet::ALL.len()];
}

impl RuleSet {
    pub fn theory(self) -> Rc<Theory> {
        READ.with(|sets| sets[self as usize].get_or_init(|| Rc::new(self.read())).clone())
    }

    /// The notation allows no variable that a rule's left side lacks, so the files spell a new
    /// integer `n`, a new unknown `t`, a new base `c` and the root of a resolvent `m`. They become
    /// variables here.
    fn read(self) -> Theory {
        let mut theory = syntax::theory(self.text()).expect("the tests read every rule set");
        for rule in &mut theory.rules {
            for term in rule.conditions.iter_mut().chain([&mut rule.right]) {
                for (name, variable) in [("n", "N"), ("t", "T"), ("c", "C"), ("m", "M")] {
                    *term = term.replace_all(&Term::leaf(name), &Term::leaf(variable));
                }
            }
        }
        theory
    }

    pub fn rule(self, name: &str) -> Option<Rule> {
        self.theory().rules.iter().find(|rule| rule.name == name).cloned()
    }

    pub fn method(self, name: &str) -> Option<Method> {
        self.theory().methods.iter().find(|method| method.name == name).cloned()
    }
}

pub fn is_built_in(rule: &Rule) -> bool {
    let label = format!("rule {}:", rule.name);
    let mut sets = RuleSet::ALL.iter().filter(|set| set.text().contains(&label));
    sets.any(|set| set.theory().rules.contains(rule))
}
