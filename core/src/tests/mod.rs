//! Tests that need more than one layer.

mod gallery;
mod higher_order;
mod series;
mod smtlib;
mod talks;
mod tip;
