//! Solving equations as PRESS does (Borning and Bundy).

pub mod matcher;
