//! A table of bits, a whole number of words to a row.

use std::ops::Range;

use crate::tools::matrix::Matrix;

/// Bits in a word.
pub(crate) const WORD: usize = u64::BITS as usize;

/// Which route (row) is set up in which period (column). On one line, an item has one route.
pub(crate) type Pattern = BitMatrix;

#[derive(Debug, PartialEq)]
pub(crate) struct BitMatrix(Matrix<u64>);

impl BitMatrix {
    pub fn empty(rows: usize, columns: usize) -> Self {
        Self(Matrix::filled(rows, columns.div_ceil(WORD), 0))
    }

    pub fn from_fn(rows: usize, columns: usize, bit: impl Fn(usize, usize) -> bool) -> Self {
        let mut bits = Self::empty(rows, columns);
        for row in 0..rows {
            (0..columns).for_each(|column| bits.set(row, column, bit(row, column)));
        }
        bits
    }

    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> bool {
        self.word(row, column / WORD) >> (column % WORD) & 1 == 1
    }

    #[inline(always)]
    pub fn set(&mut self, row: usize, column: usize, value: bool) {
        let word = &mut self.0[(row, column / WORD)];
        *word = *word & !(1 << (column % WORD)) | u64::from(value) << (column % WORD);
    }

    #[inline(always)]
    pub fn word(&self, row: usize, index: usize) -> u64 {
        self.0[(row, index)]
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.0[row]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.0[row]
    }

    /// The words of several rows, one row after another.
    #[inline(always)]
    pub fn rows(&self, rows: Range<usize>) -> &[u64] {
        let width = self.0.columns();
        &self.0.values()[rows.start * width..rows.end * width]
    }

    #[inline(always)]
    pub fn rows_mut(&mut self, rows: Range<usize>) -> &mut [u64] {
        let width = self.0.columns();
        &mut self.0.values_mut()[rows.start * width..rows.end * width]
    }

    pub fn count(&self) -> usize {
        self.0.values().iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn clear(&mut self) {
        self.0.values_mut().fill(0);
    }

    /// The 64 bits of `row` from column `first` on; zero past its end.
    #[inline(always)]
    pub fn window(&self, row: usize, first: usize) -> u64 {
        let words = self.row(row);
        let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
        ((word(first / WORD) | word(first / WORD + 1) << WORD) >> (first % WORD)) as u64
    }

    /// The last column before `column` that is set in `row`.
    #[inline(always)]
    pub fn previous(&self, row: usize, column: usize) -> Option<usize> {
        let mut index = column / WORD;
        let mut word = self.word(row, index) & low_bits(column % WORD);
        while word == 0 {
            index = index.checked_sub(1)?;
            word = self.word(row, index);
        }
        Some(index * WORD + word.ilog2() as usize)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.0.values())
    }
}

impl Clone for BitMatrix {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }
}

/// A word with its lowest `count` bits set; all of them from 64 on.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    if count >= WORD { u64::MAX } else { (1 << count) - 1 }
}

/// The positions of the set bits of `word`, ascending.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

/// The columns in which two rows differ, ascending.
#[inline(always)]
pub(crate) fn differences<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = usize> + 'a {
    let words = a.iter().zip(b).enumerate();
    words.flat_map(|(index, (a, b))| ones(a ^ b).map(move |bit| index * WORD + bit))
}
