//! Reports on `solve`.

pub(super) mod algebraic;

use super::{Inquiry, Report, Unknown};
use crate::term::Term;

pub fn report<'a>(_: Inquiry<'a>, _: &'a Term, _: &'a Term) -> Box<dyn Report + 'a> {
    Box::new(Unknown("This question cannot be answered yet.".into()))
}
