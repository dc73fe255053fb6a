//! Tests that need more than one layer.

mod higher_order;
mod series;
mod smtlib;
mod tip;
