//! Formulas of XLS files whose results were never calculated.
//!
//! The format has no way to store "no result". Libraries that cannot calculate store empty text,
//! or a zero with a request to calculate on loading, and both could be true results.

use super::xls_records::Record;

const CALCULATE_ON_LOAD: u16 = 0x0002;

const ADD: u8 = 0x03;
const SUBTRACT: u8 = 0x04;
const MULTIPLY: u8 = 0x05;
const DIVIDE: u8 = 0x06;
const POWER: u8 = 0x07;
const PLUS: u8 = 0x12;
const MINUS: u8 = 0x13;
const BRACKETS: u8 = 0x15;
const TEXT: u8 = 0x17;
const INTEGER: u8 = 0x1e;
const NUMBER: u8 = 0x1f;
/// A reference to one cell, in each of the three classes of operand.
const REFERENCES: [u8; 3] = [0x24, 0x44, 0x64];
/// The bits above these say whether a reference is relative.
const COLUMN_BITS: u16 = 0x3fff;

/// What a formula's record holds as its result.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stored {
    Number(f64),
    /// The text follows in a record of its own.
    Text,
    EmptyText,
    Truth(u8),
    Error(u8),
}

pub(super) struct Formula<'a> {
    pub stored: Stored,
    asks_for_calculation: bool,
    /// Operands and operators, in postfix order.
    tokens: &'a [u8],
}

/// What the formulas of a workbook show about the program that saved it.
#[derive(Default, Clone, Copy)]
pub(super) struct WriterTraits {
    /// Some formula has a result that is no stand-in.
    calculates: bool,
    /// So has one that asks to be calculated on loading.
    calculates_despite_asking: bool,
}

impl WriterTraits {
    pub fn add(&mut self, formula: &Formula<'_>) {
        let is_result = !matches!(formula.stored, Stored::EmptyText | Stored::Number(0.0));
        self.calculates |= is_result;
        self.calculates_despite_asking |= is_result && formula.asks_for_calculation;
    }
}

/// How far a stored result can be believed.
pub(super) enum Calculation {
    Done,
    /// The formula can give empty text, but nothing shows that it was calculated.
    PerhapsEmpty,
    NotDone,
}

impl<'a> Formula<'a> {
    /// Reads what follows the cell's place and style.
    pub fn read(mut record: Record<'a>) -> Result<Self, String> {
        // A result that is no number hides in the bits of a NaN.
        let stored = match record.bytes::<8>()? {
            [0, .., 0xff, 0xff] => Stored::Text,
            [1, _, code, .., 0xff, 0xff] => Stored::Truth(code),
            [2, _, code, .., 0xff, 0xff] => Stored::Error(code),
            [.., 0xff, 0xff] => Stored::EmptyText,
            bytes => Stored::Number(f64::from_le_bytes(bytes)),
        };
        let asks_for_calculation = record.u16().unwrap_or(0) & CALCULATE_ON_LOAD != 0;
        let length = record.u32().and_then(|_unused| record.u16()).unwrap_or(0);
        let tokens = record.rest().get(..length.into()).unwrap_or_default();
        Ok(Self { stored, asks_for_calculation, tokens })
    }

    pub fn calculation(&self, writer: WriterTraits) -> Calculation {
        // Arithmetic never gives text. A lone reference may.
        let is_arithmetic = || self.tokens.len() > 5 && self.calculate(|_| Some(1.0)).is_some();
        let names_empty_text = || self.tokens.windows(2).any(|pair| pair == [TEXT, 0]);
        match self.stored {
            Stored::Number(0.0)
                if self.asks_for_calculation && !writer.calculates_despite_asking =>
            {
                Calculation::NotDone
            }
            Stored::EmptyText if is_arithmetic() => Calculation::NotDone,
            Stored::EmptyText if writer.calculates => Calculation::Done,
            Stored::EmptyText if names_empty_text() => Calculation::PerhapsEmpty,
            Stored::EmptyText => Calculation::NotDone,
            _ => Calculation::Done,
        }
    }

    /// The result, if the formula is plain arithmetic on numbers of its own sheet.
    pub fn calculate(&self, number_at: impl Fn((u64, u64)) -> Option<f64>) -> Option<f64> {
        let (mut rest, mut stack) = (self.tokens, Vec::<f64>::new());
        while let Some([token]) = take(&mut rest) {
            let value = match token {
                INTEGER => u16::from_le_bytes(take(&mut rest)?).into(),
                NUMBER => f64::from_le_bytes(take(&mut rest)?),
                _ if REFERENCES.contains(&token) => {
                    let row = u16::from_le_bytes(take(&mut rest)?);
                    let column = u16::from_le_bytes(take(&mut rest)?) & COLUMN_BITS;
                    number_at((row.into(), column.into()))?
                }
                PLUS | BRACKETS => stack.pop()?,
                MINUS => -stack.pop()?,
                _ => {
                    let (right, left) = (stack.pop()?, stack.pop()?);
                    match token {
                        ADD => left + right,
                        SUBTRACT => left - right,
                        MULTIPLY => left * right,
                        DIVIDE => left / right,
                        POWER => left.powf(right),
                        _ => return None,
                    }
                }
            };
            stack.push(value.is_finite().then_some(value)?);
        }
        stack.pop().filter(|_| stack.is_empty())
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    let (first, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(*first)
}
