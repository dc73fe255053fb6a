//! What every other layer speaks in: terms and their annotation, problems, how they are read and
//! printed, and the budget of work.

pub mod budget;
pub mod problem;
pub mod stack;
pub mod syntax;
pub mod term;
