//! Remembers the classes of each pair of subterms, so that no pair is worked out twice.

use super::classes::{Class, Classes};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A table with more cells than this is mostly empty, or beyond any budget.
const LARGEST_DENSE: usize = 1 << 23;

/// Where a cell's classes start, and one more than their number; zeros until it is filled.
type Cell = (u32, u32);

/// Most tables are small, and then cost less than allocating would: hence the small vectors.
pub struct Table {
    columns: usize,
    dense: SmallVec<[Cell; 256]>,
    sparse: FxHashMap<(usize, usize), Cell>,
    classes: SmallVec<[Class; 64]>,
}

impl Table {
    #[inline]
    pub fn new(rows: usize, columns: usize) -> Table {
        let area = rows.saturating_mul(columns);
        let dense = SmallVec::from_elem((0, 0), if area <= LARGEST_DENSE { area } else { 0 });
        Table { columns, dense, sparse: FxHashMap::default(), classes: SmallVec::new() }
    }

    #[inline]
    pub fn get(&mut self, row: usize, column: usize) -> Option<Classes> {
        let (start, length) = *self.cell(row, column);
        let length = (length as usize).checked_sub(1)?;
        Some(Classes::from_slice(&self.classes[start as usize..][..length]))
    }

    #[inline]
    pub fn put(&mut self, row: usize, column: usize, classes: &[Class]) {
        *self.cell(row, column) = (self.classes.len() as u32, classes.len() as u32 + 1);
        classes.iter().for_each(|&class| self.classes.push(class));
    }

    #[inline]
    fn cell(&mut self, row: usize, column: usize) -> &mut Cell {
        if self.dense.is_empty() {
            self.sparse.entry((row, column)).or_default()
        } else {
            &mut self.dense[row * self.columns + column]
        }
    }
}
