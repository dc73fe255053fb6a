//! Difference matching (Basin and Walsh).
