//! Reports on `calculate`: derivatives, integrals and limits, by way of standard results.

use super::assurance::{rejected, sentence};
use super::blocks::{brief, stepper};
use super::{Inquiry, Report, Unknown, steps_json};
use rippler_algebra::all_of;
use rippler_calculus::{Stuck, Unfinished, calculate};
use rippler_kernel::Checked;
use rippler_kernel::derivation::calculus::Calculation;
use rippler_kernel::derivation::{Derivation, Ending, Prose, prose};
use rippler_logic::term::Term;
use rippler_view::{Block, Tone};
use serde_json::{Value, json};

pub fn report<'a>(inquiry: Inquiry<'a>, term: &'a Term) -> Box<dyn Report + 'a> {
    let reason = match calculate(&inquiry.problem.theory, term, inquiry.budget) {
        Ok(calculation) => return Box::new(Calculated(calculation)),
        Err(Unfinished::Stuck(stuck)) => why_stuck(&stuck),
        Err(Unfinished::OutOfBudget) => "the budget ran out".into(),
        Err(Unfinished::Undefined(need)) => prose!["what I reached", lacks(&need)],
        Err(Unfinished::Rejected(flaw)) => return rejected("calculation", flaw),
    };
    Box::new(Unknown(prose!["I could not find the value, because ", reason, "."]))
}

fn why_stuck(Stuck { operator, failed_need }: &Stuck) -> Prose {
    let lead = prose!["I found no way to ripple ", brief(operator), " to standard results"];
    match failed_need {
        None => lead,
        Some(need) => prose![lead, ", except where the result", lacks(need)],
    }
}

fn lacks(need: &Term) -> Prose {
    match need.name().as_str() {
        "false" => " is not known to be a real number".into(),
        _ => prose![" needs ", brief(need), ", which is false"],
    }
}

struct Calculated(Checked<Calculation>);

impl Calculated {
    fn answer(&self) -> Prose {
        let Calculation { value, provisos, .. } = &*self.0;
        let lead = if provisos.is_empty() { "" } else { ", provided that " };
        prose!["The value is ", value, lead, Prose::joined(provisos, " and "), "."]
    }
}

impl Report for Calculated {
    fn json(&self) -> Value {
        json!({
            "status": "solved",
            "result": self.0.value.to_string(),
            "when": all_of(self.0.provisos.iter().cloned()).to_string(),
            "steps": steps_json(&self.0.derivation),
            "assurance": self.0.assurance().name(),
        })
    }

    fn headline(&self) -> (Tone, Prose) {
        (Tone::Success, prose![self.answer(), sentence(self.0.assurance())])
    }

    fn blocks(&self) -> Vec<Block> {
        let ending = Ending::Reached(self.answer());
        vec![stepper(&Derivation { ending, ..self.0.derivation.clone() })]
    }
}
