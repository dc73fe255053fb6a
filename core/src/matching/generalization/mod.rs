//! Generalization (Oancea, So and Watt).
