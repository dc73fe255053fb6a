//! Exercises, lessons and worksheets. Not part of the stable interface.

use crate::api::Options;
use crate::display;
use rippler_view::classroom::{Call, Reply};

/// Answers the page's call.
pub fn respond(call: Call) -> Reply {
    match call {
        Call::Example(request) => display::explore(&request, &Options::default(), None)
            .map_or_else(Reply::Mistake, Reply::Example),
        _ => Reply::Blocks(Vec::new()),
    }
}
