//! Semantic matching (Dershowitz, Mitra and Sivakumar).
