//! Summing series by proof plans (Walsh, Nunes and Bundy).
