//! The most general sorts of a term.
//!
//! A lemma is proved at its most general sorts, so it holds wherever its use is well sorted.

use rippler_logic::term::{APPLY, EXISTS, Name, Operator, Signature, Sort, Term, VariableSorts};

/// The sort of `term` and those of its variables, given the sorts of the `known` leaves; `None` if
/// it has none. A sort that nothing constrains becomes a new one with no constructors.
pub fn infer(
    signature: &Signature,
    known: &VariableSorts,
    term: &Term,
) -> Option<(Sort, VariableSorts)> {
    let nodes = vec![Node::Applied(Name::new_static("formula"), Vec::new())];
    let mut sorting = Sorting { signature, known, nodes, variables: Vec::new(), bound: Vec::new() };
    let sort = sorting.sort(term)?;
    let mut open = Vec::new();
    let variables = sorting.variables.iter();
    let variables = variables.map(|(name, node)| (name.clone(), sorting.export(*node, &mut open)));
    let variables = variables.collect();
    Some((sorting.export(sort, &mut open), variables))
}

/// Whether the variables of `new` have the sorts that they had in `old`.
pub fn keeps_sorts(signature: &Signature, known: &VariableSorts, old: &Term, new: &Term) -> bool {
    let both = Term::new("and", [new.clone(), old.clone()]);
    let sorts = infer(signature, known, new).zip(infer(signature, known, &both));
    sorts.is_some_and(|((_, new), (_, both))| new.iter().all(|(name, sort)| both[name] == *sort))
}

const FORMULA: usize = 0;

/// Names that the most general sorts may have at once; it keeps their size in bounds.
const LARGEST_SORT: usize = 500;

enum Node {
    Open,
    Same(usize),
    Applied(Name, Vec<usize>),
}

struct Sorting<'a> {
    signature: &'a Signature,
    known: &'a VariableSorts,
    nodes: Vec<Node>,
    variables: Vec<(Name, usize)>,
    /// The constants that `exists` binds around the term at hand, innermost last.
    bound: Vec<(Name, usize)>,
}

impl Sorting<'_> {
    fn sort(&mut self, term: &Term) -> Option<usize> {
        if let Some((_, node)) = self.bound.iter().rfind(|(name, _)| name == term.name()) {
            return term.is_leaf().then_some(*node);
        } else if let (EXISTS, [name, body]) = term.parts() {
            (name.is_name() && name.is_ground()).then_some(())?;
            self.bound.push((name.name().clone(), self.nodes.len()));
            self.nodes.push(Node::Open);
            let body = self.sort(body)?;
            self.bound.pop();
            return self.unify(body, FORMULA).then_some(FORMULA);
        } else if let Some(sort) = self.known.get(term.name()).filter(|_| term.is_leaf()) {
            return Some(self.import(sort, &mut Vec::new()));
        }
        let arguments = term.arguments().iter().map(|argument| self.sort(argument));
        let arguments: Vec<usize> = arguments.collect::<Option<_>>()?;
        let (expected, result) = match (term.name().as_str(), arguments.as_slice()) {
            _ if term.is_variable() => {
                let mut variables = std::mem::take(&mut self.variables);
                let node = self.import(term, &mut variables);
                self.variables = variables;
                return Some(node);
            }
            ("true" | "false", []) | ("not", [_]) | ("and" | "or" | "->", [_, _]) => {
                (vec![FORMULA; arguments.len()], FORMULA)
            }
            ("=" | "!=", &[left, _]) => (vec![left, left], FORMULA),
            ("if", &[_, then, _]) => (vec![FORMULA, then, then], then),
            (APPLY, &[function, ref rest @ ..]) => return self.applied(function, rest),
            _ => {
                let Some(operator) = self.signature.operator(term) else {
                    return self.function(term, &arguments);
                };
                let parameters = &mut Vec::new();
                let expected = operator.arguments.iter().map(|sort| self.import(sort, parameters));
                (expected.collect(), self.import(&operator.result, parameters))
            }
        };
        arguments.into_iter().zip(expected).all(|(a, b)| self.unify(a, b)).then_some(result)
    }

    /// The sort of a function's name without arguments, or of a constant with some.
    fn function(&mut self, term: &Term, arguments: &[usize]) -> Option<usize> {
        if term.is_leaf() {
            let Operator { arguments, result, .. } = self.signature.function_named(term.name())?;
            let sort = Sort::function(arguments.clone(), result.clone());
            return Some(self.import(&sort, &mut Vec::new()));
        }
        let constant = self.signature.named(term.name(), 0).map(|constant| &constant.result);
        let function = self.import(self.known.get(term.name()).or(constant)?, &mut Vec::new());
        self.applied(function, arguments)
    }

    fn applied(&mut self, function: usize, arguments: &[usize]) -> Option<usize> {
        let result = self.nodes.len();
        let wanted = Node::Applied(Name::new_static("->"), [arguments, &[result]].concat());
        self.nodes.extend([Node::Open, wanted]);
        self.unify(function, result + 1).then_some(result)
    }

    fn import(&mut self, sort: &Sort, parameters: &mut Vec<(Name, usize)>) -> usize {
        let node = if !sort.is_variable() {
            let arguments = sort.arguments().iter().map(|sort| self.import(sort, parameters));
            Node::Applied(sort.name().clone(), arguments.collect())
        } else if let Some((_, node)) = parameters.iter().find(|(name, _)| name == sort.name()) {
            return *node;
        } else {
            parameters.push((sort.name().clone(), self.nodes.len()));
            Node::Open
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn export(&self, node: usize, open: &mut Vec<usize>) -> Sort {
        let node = self.resolve(node);
        if let Node::Applied(name, arguments) = &self.nodes[node] {
            let arguments: Vec<Sort> = arguments.iter().map(|a| self.export(*a, open)).collect();
            return Term::new(name.clone(), arguments);
        }
        if !open.contains(&node) {
            open.push(node);
        }
        // No sort of the notation begins with an apostrophe, and the known sorts were named when
        // fewer were known.
        let number = open.iter().take_while(|other| **other != node).count();
        Term::leaf(format!("'{}.{number}", self.known.len()))
    }

    fn resolve(&self, mut node: usize) -> usize {
        while let Node::Same(next) = self.nodes[node] {
            node = next;
        }
        node
    }

    fn unify(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        match (&self.nodes[a], &self.nodes[b]) {
            _ if a == b => true,
            (Node::Applied(f, these), Node::Applied(g, those)) => {
                let pairs: Vec<_> = these.iter().copied().zip(those.iter().copied()).collect();
                (f, these.len()) == (g, those.len()) && pairs.iter().all(|&(a, b)| self.unify(a, b))
            }
            (Node::Applied(..), _) => self.unify(b, a),
            _ if !self.avoids(b, a, &mut { LARGEST_SORT }) => false,
            _ => {
                self.nodes[a] = Node::Same(b);
                true
            }
        }
    }

    fn avoids(&self, node: usize, open: usize, room: &mut usize) -> bool {
        *room = room.saturating_sub(1);
        let node = self.resolve(node);
        match &self.nodes[node] {
            Node::Applied(_, arguments) => {
                *room > 0 && arguments.iter().all(|argument| self.avoids(*argument, open, room))
            }
            _ => node != open,
        }
    }
}
