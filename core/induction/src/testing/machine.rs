//! Runs the definitions on values. Values are shared and calls remembered, so that thousands of
//! small tests cost little. Nothing here is trusted: it only says what is worth proving.

use crate::definitions::Definitions;
use fastrand::Rng;
use rippler_kernel::check::proof::{computed, integer};
use rippler_kernel::derivation::proof::SMALLER;
use rippler_logic::budget::Budget;
use rippler_logic::term::{APPLY, EXISTS, FORALL, Name, PRODUCT, SUM, Sort, Substitution, Term};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The number of a value in its machine: equal values have one number.
pub type Value = u32;

pub const FALSE: Value = 0;
pub const TRUE: Value = 1;

/// Why a term has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    /// No rule applies to some call.
    Stuck,
    /// A value grew too large, or a call took too long.
    GaveUp,
}

pub type Evaluation = Result<Value, NoValue>;

/// The rules that one call may use, and how deep they may nest.
const FUEL: u64 = 4_000;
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
    /// An operation of `use int`.
    Arithmetic,
    Smaller,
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
    /// The first hole in each value. A hole stands for any value, and a call that must look into one
    /// gives that hole as its result.
    holes: Vec<Option<Value>>,
    /// What a symbol gives for some arguments.
    results: FxHashMap<Rc<[u32]>, Evaluation>,
    /// The members of sorts that have no constructors.
    pub(super) elements: Vec<(Value, Sort)>,
    /// The calls that the rules leave open, which got their values by chance.
    pub(super) open_calls: Vec<(Rc<[u32]>, Value)>,
    pub(super) random: Rng,
    largest: usize,
    stack: Vec<u32>,
    depth: usize,
    fuel: Budget<'static>,
    /// Charged to a budget in batches, so that no half-finished result is remembered.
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
            holes: Vec::new(),
            results: FxHashMap::default(),
            elements: Vec::new(),
            open_calls: Vec::new(),
            random: Rng::with_seed(seed),
            largest,
            stack: Vec::new(),
            depth: 0,
            fuel: Budget::new(0),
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
        let signature = &definitions.signature;
        let names_function =
            signature.named(name, 0).is_none() && signature.function_named(name).is_some();
        let shape = Term::new(name.clone(), vec![Term::leaf("X"); arity]);
        let meaning = match (name.as_str(), arity) {
            (_, 0) if definitions.has_integers && name.parse::<i64>().is_ok() => Meaning::Inert,
            _ if definitions.arithmetic.theory().is_integer_operation(&shape) => {
                Meaning::Arithmetic
            }
            (SMALLER, 2) if definitions.arithmetic.compares_sizes(&shape) => Meaning::Smaller,
            ("=", 2) => Meaning::Equal,
            ("if", 3) => Meaning::If,
            // Nothing is tested under a binder, so these are stuck.
            (FORALL | EXISTS, 2) | (SUM | PRODUCT, 4) => Meaning::Function(None),
            (APPLY, _) => Meaning::Function(None),
            (_, 1..) if self.sort_of_element(name).is_some() => Meaning::Function(None),
            (_, 0) if names_function => Meaning::Inert,
            _ if definitions.functions.contains_key(name) => Meaning::Function(None),
            _ if definitions.is_constructor(name) || in_pattern() => Meaning::Inert,
            _ if signature.operator(&shape).is_some() => Meaning::Function(None),
            _ => Meaning::Inert,
        };
        self.symbols.push((name.clone(), meaning));
        let number = self.symbols.len() as u32 - 1;
        self.symbol_numbers.insert((name.clone(), arity), number);
        number
    }

    /// The value that a constructor makes of `arguments`, unless it is too large.
    pub fn build(&mut self, name: &Name, arguments: &[Value]) -> Option<Value> {
        self.named_call(name, arguments).ok()
    }

    pub fn numeral(&mut self, value: i64) -> Option<Value> {
        self.build(&value.to_string().into(), &[])
    }

    pub fn hole(&mut self) -> Value {
        let (hole, symbol) = (self.values.len() as Value, self.symbol(&"□".into(), 0));
        self.values.push(([symbol].into(), 1));
        self.holes.push(Some(hole));
        hole
    }

    pub fn hole_in(&self, value: Value) -> Option<Value> {
        self.holes[value as usize]
    }

    fn is_hole(&self, value: Value) -> bool {
        self.hole_in(value) == Some(value)
    }

    /// `value` with `filling` in place of `hole`, unless that is too large.
    pub fn filled(&mut self, value: Value, hole: Value, filling: Value) -> Option<Value> {
        if value == hole {
            return Some(filling);
        } else if self.hole_in(value).is_none_or(|first| first == value) {
            return Some(value);
        }
        let (base, parts) = (self.stack.len(), self.values[value as usize].0.clone());
        self.stack.push(parts[0]);
        let pushed = parts[1..]
            .iter()
            .try_for_each(|&part| self.filled(part, hole, filling).map(|it| self.stack.push(it)));
        let value = pushed.and_then(|()| self.call(base).ok());
        self.stack.truncate(base);
        value
    }

    /// True, false, or the hole that it depends on.
    fn equal(&self, a: Value, b: Value) -> Value {
        if self.hole_in(a).or(self.hole_in(b)).is_none() {
            return Value::from(a == b);
        } else if let Some(hole) = [a, b].into_iter().find(|&it| self.is_hole(it)) {
            return hole;
        }
        let (these, those) = (&self.values[a as usize].0, &self.values[b as usize].0);
        let pairs = these.iter().zip(those.iter()).skip(1);
        pairs.fold(Value::from(these[0] == those[0]), |so_far, (&a, &b)| match so_far {
            FALSE => FALSE,
            TRUE => self.equal(a, b),
            hole => {
                if self.equal(a, b) == FALSE {
                    FALSE
                } else {
                    hole
                }
            }
        })
    }

    /// What a function's name, or an element that is a function, gives for `arguments`.
    pub fn apply(&mut self, function: Value, arguments: &[Value]) -> Evaluation {
        self.named_call(&self.parts(function).0.clone(), arguments)
    }

    fn named_call(&mut self, name: &Name, arguments: &[Value]) -> Evaluation {
        let (base, symbol) = (self.stack.len(), self.symbol(name, arguments.len()));
        self.stack.push(symbol);
        self.stack.extend(arguments);
        let value = self.call(base);
        self.stack.truncate(base);
        value
    }

    pub fn run(&mut self, code: &Code, values: &[Value]) -> Evaluation {
        let frame = self.stack.len();
        self.stack.extend(values);
        let value = self.evaluate(code, frame);
        self.stack.truncate(frame);
        value
    }

    /// The variables' values are on the stack, from `frame` up.
    fn evaluate(&mut self, code: &Code, frame: usize) -> Evaluation {
        let (symbol, arguments) = match code {
            Code::Variable(number) => return Ok(self.stack[frame + number]),
            Code::Apply(symbol, arguments) => (*symbol, arguments),
        };
        if let Meaning::If = self.symbols[symbol as usize].1 {
            let test = self.evaluate(&arguments[0], frame)?;
            if !self.is_hole(test) {
                return self.evaluate(&arguments[if test == TRUE { 1 } else { 2 }], frame);
            }
            // The second half of `and` or `or` may settle it, whatever the first is.
            let is_settled = (1..=2).any(|branch| {
                matches!(arguments[branch], Code::Apply(value @ (FALSE | TRUE), _)
                    if self.evaluate(&arguments[3 - branch], frame) == Ok(value))
            });
            return if is_settled { self.evaluate(&arguments[1], frame) } else { Ok(test) };
        }
        let base = self.stack.len();
        self.stack.push(symbol);
        let pushed = arguments.iter().try_for_each(|argument| {
            self.evaluate(argument, frame).map(|value| self.stack.push(value))
        });
        let value = pushed.and_then(|()| self.call(base));
        self.stack.truncate(base);
        value
    }

    /// The symbol and its arguments are on top of the stack, from `base` up.
    fn call(&mut self, base: usize) -> Evaluation {
        self.work += 1;
        let symbol = self.stack[base] as usize;
        if let Meaning::Equal = self.symbols[symbol].1 {
            return Ok(self.equal(self.stack[base + 1], self.stack[base + 2]));
        }
        if let Some(&known) = self.results.get(&self.stack[base..]) {
            return known;
        }
        self.work += 8;
        let call: Rc<[u32]> = self.stack[base..].into();
        let result = if let Meaning::Inert = self.symbols[symbol].1 {
            let size = 1 + call[1..].iter().map(|&part| self.size(part)).sum::<usize>();
            (size <= self.largest)
                .then(|| {
                    self.holes.push(call[1..].iter().find_map(|&part| self.hole_in(part)));
                    self.values.push((call.clone(), size));
                    self.values.len() as Value - 1
                })
                .ok_or(NoValue::GaveUp)
        } else {
            match self.depth {
                0 => self.fuel = Budget::new(FUEL),
                DEEPEST.. => self.fuel = Budget::new(0),
                _ => {}
            }
            self.fuel.spend(1).or(Err(NoValue::GaveUp))?;
            self.depth += 1;
            let result = self.rewrite(&call);
            self.depth -= 1;
            // An inner call may be cheap, and only have been there when the fuel ran out.
            if result.is_err() && self.fuel.remaining() == 0 && self.depth > 0 {
                return result;
            }
            result
        };
        self.results.insert(call, result);
        result
    }

    fn rewrite(&mut self, call: &Rc<[u32]>) -> Evaluation {
        let (name, meaning) = &self.symbols[call[0] as usize];
        let hole = call[1..].iter().find_map(|&part| self.hole_in(part));
        match (meaning, hole) {
            (Meaning::Arithmetic | Meaning::Smaller, Some(hole)) => return Ok(hole),
            (Meaning::Arithmetic, _) => return self.calculate(call).ok_or(NoValue::Stuck),
            (Meaning::Smaller, _) => {
                return Ok(Value::from(self.size(call[1]) < self.size(call[2])));
            }
            _ if name == APPLY && self.is_hole(call[1]) => return Ok(call[1]),
            _ if name == APPLY && self.parts(call[1]).1.is_empty() => {
                return self.apply(call[1], &call[2..]);
            }
            _ => {}
        }
        let mut awaited = None;
        let is_open = self.definitions.leaves_calls_open || self.sort_of_element(name).is_some();
        let (frame, mut is_open) = (self.stack.len(), is_open);
        'clauses: for clause in self.clauses(call).iter() {
            self.work += 1;
            self.stack.truncate(frame);
            self.stack.resize(frame + clause.variables, Value::MAX);
            let mut pairs = clause.patterns.iter().zip(&call[1..]);
            let mut needed = None;
            if !pairs.all(|(pattern, &value)| self.matches(pattern, value, frame, &mut needed)) {
                continue;
            } else if needed.is_some() {
                awaited = awaited.or(needed);
                continue;
            }
            is_open = false;
            for condition in &clause.conditions {
                match self.evaluate(condition, frame)? {
                    TRUE => {}
                    hole if self.is_hole(hole) => return Ok(hole),
                    _ => continue 'clauses,
                }
            }
            return self.evaluate(&clause.body, frame);
        }
        let open = || is_open.then(|| self.by_chance(call)).flatten();
        awaited.or(hole).or_else(open).ok_or(NoValue::Stuck)
    }

    fn calculate(&mut self, call: &[u32]) -> Option<Value> {
        self.work += 20;
        let result = computed(&self.call_term(call))?;
        integer(&result)
            .map_or(Some(Value::from(result.name() == "true")), |value| self.numeral(value))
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

    /// Whether it may match. If that depends on a hole, the first such is `needed`.
    fn matches(
        &mut self,
        pattern: &Code,
        value: Value,
        frame: usize,
        needed: &mut Option<Value>,
    ) -> bool {
        match pattern {
            Code::Variable(number) => {
                match std::mem::replace(&mut self.stack[frame + number], value) {
                    Value::MAX => true,
                    earlier => {
                        let same = self.equal(earlier, value);
                        *needed = needed.or(self.hole_in(same));
                        same != FALSE
                    }
                }
            }
            Code::Apply(..) if self.is_hole(value) => {
                needed.get_or_insert(value);
                true
            }
            Code::Apply(symbol, patterns) => {
                self.values[value as usize].0[0] == *symbol
                    && patterns.iter().enumerate().all(|(number, pattern)| {
                        self.matches(
                            pattern,
                            self.values[value as usize].0[number + 1],
                            frame,
                            needed,
                        )
                    })
            }
        }
    }

    fn by_chance(&mut self, call: &Rc<[u32]>) -> Option<Value> {
        let name = &self.symbols[call[0] as usize].0;
        let shape = Term::new(name.clone(), vec![Term::leaf("X"); call.len() - 1]);
        let value = if self.definitions.signature.is_application(&shape) {
            self.apply(call[1], &call[2..]).ok()?
        } else {
            self.random_value(&self.result_sort(&shape, &call[1..])?, 3)?
        };
        self.open_calls.push((call.clone(), value));
        Some(value)
    }

    /// The sort of a call with the top of `shape`, if its `arguments` settle that.
    fn result_sort(&self, shape: &Term, arguments: &[Value]) -> Option<Sort> {
        if let Some(function) = self.sort_of_element(shape.name()) {
            return Some(function.as_function()?.1.clone());
        }
        let operator =
            self.definitions.signature.operator(shape).filter(|_| !shape.is_numeral())?;
        let mut parameters = Substitution::new();
        for (wanted, &argument) in operator.arguments.iter().zip(arguments) {
            if let Some(sort) = self.sort_of_element(self.parts(argument).0) {
                parameters.extend_to_match(wanted, sort);
            }
        }
        Some(parameters.apply(&operator.result)).filter(Term::is_ground)
    }

    fn sort_of_element(&self, name: &Name) -> Option<&Sort> {
        let mut elements = self.elements.iter();
        elements.find(|(element, _)| self.parts(*element).0 == name).map(|(_, sort)| sort)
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
        let name = &self.symbols[call[0] as usize].0;
        let negative = name.parse::<i64>().ok().filter(|value| *value < 0);
        negative.map_or_else(|| Term::new(name.clone(), arguments), Term::integer)
    }
}
