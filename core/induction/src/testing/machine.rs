//! Runs the definitions on values. Values are shared and calls remembered, so that thousands of
//! small tests cost little. Nothing here is trusted: it only says what is worth proving.

use crate::definitions::Definitions;
use fastrand::Rng;
use rippler_logic::term::{Name, Sort, Substitution, Term};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The number of a value in its machine: equal values have one number.
pub type Value = u32;

pub const FALSE: Value = 0;
pub const TRUE: Value = 1;

/// The rules that one call may use, and how deep they may nest.
const FUEL: usize = 4_000;
const DEEPEST: usize = 900;

/// A term, ready to run.
pub enum Code {
    Variable(usize),
    Apply(u32, Box<[Code]>),
}

#[derive(Clone)]
enum Meaning {
    /// A constructor, an element, or any other symbol that only stands in patterns.
    Inert,
    Equal,
    /// Its rules, compiled when it is first called.
    Function(Option<Rc<[Clause]>>),
    If,
}

struct Clause {
    patterns: Box<[Code]>,
    variables: usize,
    conditions: Box<[Code]>,
    body: Code,
}

pub struct Machine<'a> {
    pub definitions: &'a Definitions,
    symbols: Vec<(Name, Meaning)>,
    symbol_numbers: FxHashMap<(Name, usize), u32>,
    /// Each value's symbol followed by its arguments, and its size.
    values: Vec<(Rc<[u32]>, usize)>,
    /// What a symbol gives for some arguments; `None` if that could not be found.
    results: FxHashMap<Rc<[u32]>, Option<Value>>,
    /// The members of sorts that have no constructors.
    pub(super) elements: Vec<(Value, Sort)>,
    /// The calls that the rules leave open, which got their values by chance.
    pub(super) open_calls: Vec<(Rc<[u32]>, Value)>,
    pub(super) random: Rng,
    largest: usize,
    stack: Vec<u32>,
    depth: usize,
    fuel: usize,
    work: usize,
}

impl<'a> Machine<'a> {
    /// It gives up on values of more than `largest` symbols.
    pub fn new(definitions: &'a Definitions, largest: usize, seed: u64) -> Machine<'a> {
        let mut machine = Machine {
            definitions,
            symbols: Vec::new(),
            symbol_numbers: FxHashMap::default(),
            values: Vec::new(),
            results: FxHashMap::default(),
            elements: Vec::new(),
            open_calls: Vec::new(),
            random: Rng::with_seed(seed),
            largest,
            stack: Vec::new(),
            depth: 0,
            fuel: 0,
            work: 0,
        };
        for name in ["false", "true"] {
            machine.build(&name.into(), &[]);
        }
        machine
    }

    /// The work done since this was last asked, in a budget's units.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// `variables` must hold those of `term`, in the order in which their values will be given.
    pub fn compile(&mut self, term: &Term, variables: &[Name]) -> Code {
        self.work += 4;
        if let Some(number) = variables.iter().position(|v| term.is_leaf() && v == term.name()) {
            return Code::Variable(number);
        }
        let [yes, no] = ["true", "false"].map(Term::leaf);
        let arguments = match term.parts() {
            ("not", [p]) => vec![p.clone(), no, yes],
            ("and", [p, q]) => vec![p.clone(), q.clone(), no],
            ("or", [p, q]) => vec![p.clone(), yes, q.clone()],
            ("->", [p, q]) => vec![p.clone(), q.clone(), yes],
            ("!=", sides @ [_, _]) => vec![Term::new("=", sides), no, yes],
            (_, arguments) => {
                let symbol = self.symbol(term.name(), arguments.len());
                let arguments = arguments.iter().map(|argument| self.compile(argument, variables));
                return Code::Apply(symbol, arguments.collect());
            }
        };
        self.compile(&Term::new("if", arguments), variables)
    }

    fn symbol(&mut self, name: &Name, arity: usize) -> u32 {
        if let Some(&number) = self.symbol_numbers.get(&(name.clone(), arity)) {
            return number;
        }
        let definitions = self.definitions;
        let in_pattern = || {
            let rules = definitions.functions.values().flat_map(|function| &function.rules);
            rules.flat_map(|rule| rule.left.subterms().skip(1)).any(|part| part.name() == name)
        };
        let meaning = match (name.as_str(), arity) {
            ("=", 2) => Meaning::Equal,
            ("if", 3) => Meaning::If,
            _ if definitions.functions.contains_key(name) => Meaning::Function(None),
            _ if definitions.is_constructor(name) || in_pattern() => Meaning::Inert,
            _ if definitions
                .signature
                .operator(&Term::new(name.clone(), vec![Term::leaf("X"); arity]))
                .is_some() =>
            {
                Meaning::Function(None)
            }
            _ => Meaning::Inert,
        };
        self.symbols.push((name.clone(), meaning));
        let number = self.symbols.len() as u32 - 1;
        self.symbol_numbers.insert((name.clone(), arity), number);
        number
    }

    /// The value that a constructor makes of `arguments`.
    pub fn build(&mut self, name: &Name, arguments: &[Value]) -> Option<Value> {
        let (base, symbol) = (self.stack.len(), self.symbol(name, arguments.len()));
        self.stack.push(symbol);
        self.stack.extend(arguments);
        let value = self.call(base);
        self.stack.truncate(base);
        value
    }

    /// `None` if the rules give no value, or none within bounds.
    pub fn run(&mut self, code: &Code, values: &[Value]) -> Option<Value> {
        let frame = self.stack.len();
        self.stack.extend(values);
        let value = self.evaluate(code, frame);
        self.stack.truncate(frame);
        value
    }

    /// The variables' values are on the stack, from `frame` up.
    fn evaluate(&mut self, code: &Code, frame: usize) -> Option<Value> {
        let (symbol, arguments) = match code {
            Code::Variable(number) => return Some(self.stack[frame + number]),
            Code::Apply(symbol, arguments) => (*symbol, arguments),
        };
        if let Meaning::If = self.symbols[symbol as usize].1 {
            let branch = if self.evaluate(&arguments[0], frame)? == TRUE { 1 } else { 2 };
            return self.evaluate(&arguments[branch], frame);
        }
        let base = self.stack.len();
        self.stack.push(symbol);
        let are_known = arguments.iter().all(|argument| {
            self.evaluate(argument, frame).map(|value| self.stack.push(value)).is_some()
        });
        let value = if are_known { self.call(base) } else { None };
        self.stack.truncate(base);
        value
    }

    /// The symbol and its arguments are on top of the stack, from `base` up.
    fn call(&mut self, base: usize) -> Option<Value> {
        self.work += 1;
        let symbol = self.stack[base] as usize;
        if let Meaning::Equal = self.symbols[symbol].1 {
            return Some(Value::from(self.stack[base + 1] == self.stack[base + 2]));
        }
        if let Some(&known) = self.results.get(&self.stack[base..]) {
            return known;
        }
        self.work += 8;
        let call: Rc<[u32]> = self.stack[base..].into();
        let result = if let Meaning::Inert = self.symbols[symbol].1 {
            let size = 1 + call[1..].iter().map(|&part| self.size(part)).sum::<usize>();
            (size <= self.largest).then(|| {
                self.values.push((call.clone(), size));
                self.values.len() as Value - 1
            })
        } else {
            self.fuel = if self.depth == 0 { FUEL } else { self.fuel.checked_sub(1)? };
            if self.depth >= DEEPEST {
                self.fuel = 0;
                return None;
            }
            self.depth += 1;
            let result = self.rewrite(&call);
            self.depth -= 1;
            // An inner call may be cheap, and only have been there when the fuel ran out.
            if result.is_none() && self.fuel == 0 && self.depth > 0 {
                return None;
            }
            result
        };
        self.results.insert(call, result);
        result
    }

    fn rewrite(&mut self, call: &Rc<[u32]>) -> Option<Value> {
        let (frame, mut is_open) = (self.stack.len(), self.definitions.leaves_calls_open);
        'clauses: for clause in self.clauses(call).iter() {
            self.work += 1;
            self.stack.truncate(frame);
            self.stack.resize(frame + clause.variables, Value::MAX);
            let mut pairs = clause.patterns.iter().zip(&call[1..]);
            if pairs.all(|(pattern, &value)| self.matches(pattern, value, frame)) {
                is_open = false;
                for condition in &clause.conditions {
                    if self.evaluate(condition, frame)? != TRUE {
                        continue 'clauses;
                    }
                }
                return self.evaluate(&clause.body, frame);
            }
        }
        if is_open { self.by_chance(call) } else { None }
    }

    fn clauses(&mut self, call: &[u32]) -> Rc<[Clause]> {
        let (symbol, definitions) = (call[0] as usize, self.definitions);
        if let Meaning::Function(Some(clauses)) = &self.symbols[symbol].1 {
            return clauses.clone();
        }
        let function = definitions.functions.get(&self.symbols[symbol].0);
        let rules = function.into_iter().flat_map(|function| &function.rules);
        let clauses =
            rules.filter(|rule| rule.left.arguments().len() == call.len() - 1).map(|rule| {
                let variables = rule.left.variables();
                let mut all =
                    |terms: &[Term]| terms.iter().map(|t| self.compile(t, &variables)).collect();
                let (patterns, conditions) = (all(rule.left.arguments()), all(&rule.conditions));
                let body = self.compile(&rule.right, &variables);
                Clause { patterns, variables: variables.len(), conditions, body }
            });
        let clauses: Rc<[Clause]> = clauses.collect();
        self.symbols[symbol].1 = Meaning::Function(Some(clauses.clone()));
        clauses
    }

    fn matches(&mut self, pattern: &Code, value: Value, frame: usize) -> bool {
        match pattern {
            Code::Variable(number) => {
                let slot = &mut self.stack[frame + number];
                [Value::MAX, value].contains(&std::mem::replace(slot, value))
            }
            Code::Apply(symbol, patterns) => {
                self.values[value as usize].0[0] == *symbol
                    && patterns.iter().enumerate().all(|(number, pattern)| {
                        self.matches(pattern, self.values[value as usize].0[number + 1], frame)
                    })
            }
        }
    }

    fn by_chance(&mut self, call: &Rc<[u32]>) -> Option<Value> {
        let name = &self.symbols[call[0] as usize].0;
        let is_numeral = Term::leaf(name.clone()).is_numeral();
        let operator = self.definitions.signature.named(name, call.len() - 1);
        let (operator, mut parameters) = (operator.filter(|_| !is_numeral)?, Substitution::new());
        for (wanted, &argument) in operator.arguments.iter().zip(&call[1..]) {
            if let Some((_, sort)) = self.elements.iter().find(|(own, _)| *own == argument) {
                parameters.extend_to_match(wanted, sort);
            }
        }
        let sort = Some(parameters.apply(&operator.result)).filter(Term::is_ground)?;
        let value = self.random_value(&sort, 3)?;
        self.open_calls.push((call.clone(), value));
        Some(value)
    }

    pub fn size(&self, value: Value) -> usize {
        self.values[value as usize].1
    }

    /// A value's constructor and arguments.
    pub fn parts(&self, value: Value) -> (&Name, &[Value]) {
        let (parts, _) = &self.values[value as usize];
        (&self.symbols[parts[0] as usize].0, &parts[1..])
    }

    pub fn term(&self, value: Value) -> Term {
        self.call_term(&self.values[value as usize].0)
    }

    pub fn call_term(&self, call: &[u32]) -> Term {
        let arguments: Vec<Term> = call[1..].iter().map(|&value| self.term(value)).collect();
        Term::new(self.symbols[call[0] as usize].0.clone(), arguments)
    }
}
