//! Puts statements together as a problem: theories, declarations, names and sorts.

use super::encoding::check_length;
use super::lines::paragraphs;
use super::sequent::join_givens;
use super::statement::{Statement, Written};
use super::{Parsed, Span};
use crate::problem::{Fact, Method, Problem, Question, Theory};
use crate::syntax::MAX_DEPTH;
use crate::syntax::sorts::{Clash, Inference, Scope};
use crate::term::{
    Annotated, Name, Operator, Rule, Signature, Term, VariableSorts, mark_backward_steps,
};
use rippler_view::Warning;
use rustc_hash::FxHashSet;

const THEORIES: [(&str, &str); 3] = [
    ("nat", include_str!("../../../theories/nat.rip")),
    ("list", include_str!("../../../theories/list.rip")),
    ("tree", include_str!("../../../theories/tree.rip")),
];

pub fn theory(text: &str) -> Parsed<Theory> {
    let (theory, question, _) = assemble(text)?;
    match question {
        None => Ok(theory),
        Some(_) => Span::default().fault("a theory asks no question"),
    }
}

pub fn problem(text: &str) -> Parsed<Problem> {
    let (theory, Some((question, variable_sorts)), warnings) = assemble(text)? else {
        let end = text.trim_end().len() as u32;
        return Span { start: end, end }.fault(
            "the problem has no question: end it with one, such as `match s(x) + y against x + y`",
        );
    };
    Ok(Problem { theory, question, variable_sorts, warnings })
}

/// A statement, and the built-in theory that makes it.
pub struct Sourced {
    pub written: Written,
    theory: Option<Name>,
}

/// A question, and the sorts of its variables.
type Asked = (Question, VariableSorts);

fn assemble(text: &str) -> Parsed<(Theory, Option<Asked>, Vec<Warning>)> {
    check_length(text.len())?;
    let (mut theory, mut statements) = (Theory::default(), Vec::new());
    gather(text, None, &mut theory.uses, &mut statements)?;
    join_givens(&mut statements)?;
    let warnings = statements.iter().flat_map(|it| it.written.warnings.clone()).collect();
    for Sourced { written, .. } in &statements {
        declare(written, &mut theory.signature)?;
    }
    let declared = theory.signature.clone();
    let mut inference = Inference::new(&declared);
    let (mut asked, mut rule_sorts) = (None, Vec::new());
    let mut names = Names::default();
    for Sourced { written, theory: source } in &statements {
        let mut scope = Scope::default();
        let sort = infer(&written.statement, &mut inference, &mut scope)
            .or_else(|clash| written.span_of(&clash.term).fault(clash.message))?;
        check_annotation(written)?;
        match &written.statement {
            Statement::Question(_) if asked.is_some() => {
                return written.span.fault("a problem asks one question, and this is a second");
            }
            Statement::Question(question) => asked = Some((question.clone(), scope, written.span)),
            Statement::Title(_) | Statement::Note(_) if source.is_some() => {}
            _ => record(written, source, &mut names, &mut theory)?,
        }
        theory.assumptions.extend(written.assumptions.iter().cloned());
        rule_sorts.extend(sort);
    }
    for operator in inference.operators() {
        theory.signature.declare(operator);
    }
    let between_formulas: Vec<bool> =
        rule_sorts.iter().map(|&s| inference.sort(s).name() == "formula").collect();
    let Some((mut question, scope, span)) = asked else {
        mark_backward_steps(&mut theory.rules, &between_formulas, &theory.signature);
        return Ok((theory, None, warnings));
    };
    if theory.uses.iter().any(|name| name == "nat") {
        count_in_successors(&mut theory, &mut question, span)?;
    }
    mark_backward_steps(&mut theory.rules, &between_formulas, &theory.signature);
    if !matches!(question, Question::Ripple { .. } | Question::WaveRules) {
        // The other questions know that constructors cancel, and want definitions alone.
        theory.rules.retain(|rule| rule.theory.is_none() || rule.left.name() != "=");
    }
    Ok((theory, Some((question, inference.variable_sorts(&scope))), warnings))
}

/// Reads `text`, putting the statements of each theory where it is first used.
fn gather(
    text: &str,
    source: Option<&Name>,
    uses: &mut Vec<Name>,
    out: &mut Vec<Sourced>,
) -> Parsed<()> {
    for paragraph in paragraphs(text) {
        let written = Written::read(text, &paragraph)?;
        let Statement::Use(wanted) = &written.statement else {
            out.push(Sourced { written, theory: source.cloned() });
            continue;
        };
        for (name, span) in wanted {
            let Some((_, statements)) = THEORIES.iter().find(|(known, _)| known == name) else {
                let known = THEORIES.map(|(name, _)| name).join(", ");
                return span.fault(format!("there is no theory `{name}`; Rippler has {known}"));
            };
            if !uses.contains(name) {
                uses.push(name.clone());
                let first = out.len();
                gather(statements, Some(name), uses, out)?;
                out[first..].iter_mut().for_each(|sourced| sourced.written.attribute_to(*span));
            }
        }
    }
    Ok(())
}

fn declare(written: &Written, signature: &mut Signature) -> Parsed<()> {
    let operators: &[Operator] = match &written.statement {
        Statement::Sorts(names) => {
            signature.opaque_sorts.extend(names.iter().cloned());
            &[]
        }
        Statement::Operators(operators) => operators,
        Statement::Data(data) => {
            let name = data.sort.name();
            if name == "formula" || signature.datatypes.iter().any(|old| old.sort.name() == name) {
                return written.span.fault(format!("the sort `{name}` is defined already"));
            }
            signature.datatypes.push(data.clone());
            &data.constructors
        }
        _ => &[],
    };
    for operator in operators {
        if signature
            .named(&operator.name, operator.arguments.len())
            .is_some_and(|old| old != operator)
        {
            let name = &operator.name;
            return written.span.fault(format!("`{name}` is declared already, with other sorts"));
        }
        signature.declare(operator.clone());
    }
    Ok(())
}

/// Checks the sorts in a statement. For a rule, gives the sort of its sides.
fn infer(
    statement: &Statement,
    inference: &mut Inference,
    scope: &mut Scope,
) -> Result<Option<usize>, Clash> {
    let mut formulas =
        |terms: &[Term]| terms.iter().try_for_each(|term| inference.formula(term, scope));
    match statement {
        Statement::Rule(rule) => {
            formulas(&rule.conditions)?;
            let sort = inference.infer(&rule.left, scope)?;
            return inference.require(&rule.right, sort, scope).map(|()| Some(sort));
        }
        Statement::Assume(assumptions) => formulas(assumptions)?,
        Statement::Lemma(_, formula)
        | Statement::Question(Question::Prove { conjecture: formula }) => {
            inference.formula(formula, scope)?;
        }
        // Every name is a number.
        Statement::Question(
            Question::Sum { .. } | Question::Product { .. } | Question::Solve { .. },
        ) => {}
        // With nothing declared nothing can clash, and these ask about no sorts.
        Statement::Question(Question::Generalize { .. } | Question::Patterns { .. })
            if !inference.has_declarations() => {}
        Statement::Question(question) => {
            question
                .terms()
                .into_iter()
                .try_for_each(|term| inference.infer(term, scope).map(drop))?;
        }
        _ => {}
    }
    Ok(None)
}

/// Only the goal and givens of a ripple are annotated. A rule may be too, but its wave-rules are found afresh.
fn check_annotation(written: &Written) -> Parsed<()> {
    let (annotated, plain): (Vec<&Term>, Vec<&Term>) = match &written.statement {
        Statement::Question(question @ Question::Ripple { .. }) => (question.terms(), Vec::new()),
        Statement::Question(question) => (Vec::new(), question.terms()),
        Statement::Rule(rule) => (vec![&rule.left, &rule.right], rule.conditions.iter().collect()),
        Statement::Assume(terms) => (Vec::new(), terms.iter().collect()),
        Statement::Lemma(_, term)
        | Statement::Standard(_, term, _)
        | Statement::Method(_, term, _)
        | Statement::Difference(term) => (Vec::new(), vec![term]),
        _ => return Ok(()),
    };
    let first_mark = |term: &Term| {
        term.subterms()
            .find(|part| part.mark().is_some())
            .map_or(written.span, |mark| written.span_of(mark))
    };
    if let Some(term) = plain.into_iter().find(|term| term.has_marks()) {
        return first_mark(term).fault("only the goal and the givens of `ripple` can be annotated");
    }
    annotated.into_iter().try_for_each(|term| {
        Annotated::read(term)
            .map(drop)
            .or_else(|(part, message)| written.span_of(&part).fault(message))
    })
}

/// The names of rules and facts, which must differ.
#[derive(Default)]
struct Names {
    taken: FxHashSet<Name>,
    unnamed: usize,
}

impl Names {
    fn claim(&mut self, name: &Name, stem: &str, span: Span) -> Parsed<Name> {
        if !name.is_empty() {
            let is_new = self.taken.insert(name.clone());
            return if is_new {
                Ok(name.clone())
            } else {
                span.fault(format!("the name `{name}` is taken already"))
            };
        }
        loop {
            self.unnamed += 1;
            let name = Name::from(format!("{stem}{}", self.unnamed));
            if !self.taken.contains(&name) {
                return Ok(name);
            }
        }
    }
}

fn record(
    written: &Written,
    source: &Option<Name>,
    names: &mut Names,
    theory: &mut Theory,
) -> Parsed<()> {
    let mut claim = |name, stem| names.claim(name, stem, written.span);
    match &written.statement {
        Statement::Title(title) => theory.title = Some(title.clone()),
        Statement::Note(note) => theory.notes.push(note.clone()),
        Statement::Assume(assumptions) => theory.assumptions.extend(assumptions.iter().cloned()),
        Statement::Difference(term) => theory.differences.push(term.clone()),
        Statement::Rule(rule) => {
            check_variables(rule, written)?;
            let (left, right) = (rule.left.erase(), rule.right.erase());
            let name = claim(&rule.name, "rule-")?;
            theory.rules.push(Rule { name, left, right, theory: source.clone(), ..rule.clone() });
        }
        Statement::Lemma(name, formula) => {
            let (name, formula) = (claim(name, "lemma-")?, formula.clone());
            theory.lemmas.push(Fact { name, formula, conditions: Vec::new() });
        }
        Statement::Standard(name, formula, conditions) => {
            let (name, formula) = (claim(name, "standard-")?, formula.clone());
            theory.standard_forms.push(Fact { name, formula, conditions: conditions.clone() });
        }
        Statement::Method(name, equation, unknown) => {
            let (name, equation) = (claim(name, "method-")?, equation.clone());
            theory.methods.push(Method { name, equation, unknown: unknown.clone() });
        }
        _ => {}
    }
    Ok(())
}

fn check_variables(rule: &Rule, written: &Written) -> Parsed<()> {
    let bound: FxHashSet<Name> = rule.left.variables().into_iter().collect();
    let mut used = std::iter::once(&rule.right).chain(&rule.conditions).flat_map(Term::subterms);
    match used.find(|part| part.is_variable() && !bound.contains(part.name())) {
        None => Ok(()),
        Some(loose) => written.span_of(loose).fault(format!(
            "`{loose}` is not on the left of the rule, so nothing gives it a value"
        )),
    }
}

/// Under `use nat`, the questions that compute read `2` as `s(s(0))`.
fn count_in_successors(theory: &mut Theory, question: &mut Question, span: Span) -> Parsed<()> {
    let mut terms = match question {
        Question::Prove { conjecture } => vec![conjecture],
        Question::Narrow { pattern: a, target: b } | Question::Compare { left: a, right: b } => {
            vec![a, b]
        }
        _ => return Ok(()),
    };
    terms.extend(theory.lemmas.iter_mut().map(|lemma| &mut lemma.formula));
    terms.extend(&mut theory.assumptions);
    for rule in &mut theory.rules {
        terms.extend([&mut rule.left, &mut rule.right].into_iter().chain(&mut rule.conditions));
    }
    let mut towers = vec![Term::leaf("0")];
    for term in terms {
        match successors(term, &mut towers).filter(|term| term.depth() <= MAX_DEPTH) {
            Some(counted) => *term = counted,
            None => return span.fault(format!(
                "under `use nat` a number is s(…s(0)), so it must be whole and below {MAX_DEPTH}"
            )),
        }
    }
    Ok(())
}

fn successors(term: &Term, towers: &mut Vec<Term>) -> Option<Term> {
    if !term.is_numeral() {
        let arguments = term.arguments().iter().map(|argument| successors(argument, towers));
        return Some(term.with_arguments(arguments.collect::<Option<Vec<_>>>()?));
    }
    let count = term.name().parse().ok().filter(|&count: &usize| count < MAX_DEPTH)?;
    while towers.len() <= count {
        towers.push(Term::new("s", [towers[towers.len() - 1].clone()]));
    }
    Some(towers[count].clone())
}
