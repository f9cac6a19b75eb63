//! Random changes to a pattern.

use gata_islands::Random;
use rand::RngCore;

use super::terrain::Terrain;
use crate::bits::{Pattern, WORD, low_bits};
use crate::flow::Edit;
use crate::tune;

/// Edits to one, two or three different items.
#[derive(Default)]
pub(super) struct Move {
    edits: [Edit; 3],
    count: usize,
}

impl Move {
    pub fn edits(&self) -> &[Edit] {
        &self.edits[..self.count]
    }

    #[inline(always)]
    fn and(mut self, edit: Option<Edit>) -> Option<Self> {
        let edit = edit.filter(|edit| self.edits().iter().all(|other| other.item != edit.item))?;
        self.edits[self.count] = edit;
        self.count += 1;
        Some(self)
    }
}

/// Small random numbers, all cut from one draw of the generator.
struct Dice(u64);

impl Dice {
    #[inline(always)]
    fn below(&mut self, limit: usize) -> usize {
        let product = u128::from(self.0) * limit as u128;
        self.0 = product as u64;
        (product >> 64) as usize
    }
}

/// Draws moves for one pattern.
pub(super) struct Mover<'a> {
    pub terrain: &'a Terrain<'a>,
    pub pattern: &'a Pattern,
    /// Whether to draw from all cells, and not only the contested ones.
    pub roams: bool,
}

impl Mover<'_> {
    /// `None` if the draw came to nothing.
    #[inline(always)]
    pub fn draw(&self, random: &mut Random) -> Option<Move> {
        let dice = &mut Dice(random.next_u64());
        let (item, t) = self.cell(dice)?;
        let kind = dice.below(100) as f64;
        let dice = &mut Dice(random.next_u64());
        if kind < tune(30, 35.0) {
            Move::default().and(self.nudge(item, t, dice))
        } else if kind < tune(31, 75.0) {
            self.swap(item, self.partner(t, dice)?, t, dice)
        } else {
            let other = self.partner(t, dice)?;
            let both =
                Move::default().and(self.nudge(item, t, dice))?.and(self.nudge(other, t, dice))?;
            if kind < tune(32, 100.0) {
                return Some(both);
            }
            let t = both.edits[1].periods().last()?;
            both.and(self.nudge(self.partner(t, dice)?, t, dice))
        }
    }

    #[inline(always)]
    fn cell(&self, dice: &mut Dice) -> Option<(usize, usize)> {
        if self.roams {
            let t = dice.below(self.periods());
            return Some((self.partner(t, dice)?, t));
        }
        let contested = &self.terrain.contested;
        let &(item, t) = contested.get(dice.below(contested.len()))?;
        Some((item as usize, t as usize))
    }

    /// An item that is worth changing in period `t`.
    #[inline(always)]
    fn partner(&self, t: usize, dice: &mut Dice) -> Option<usize> {
        if self.roams {
            let products = &self.terrain.grid.products;
            return Some(dice.below(products.len()))
                .filter(|&item| !products[item].has_free_setups());
        }
        let starts = &self.terrain.period_starts;
        let rivals = &self.terrain.contested[starts[t]..starts[t + 1]];
        Some(rivals.get(dice.below(rivals.len()))?.0 as usize)
    }

    /// Flips the setup in period `t`, shifts a setup to or from it, or rewrites the periods around it.
    #[inline(always)]
    fn nudge(&self, item: usize, t: usize, dice: &mut Dice) -> Option<Edit> {
        const REACH: usize = 2;
        let first = t.saturating_sub(REACH);
        let (here, setups) = (1 << (t - first), self.pattern.window(item, first));
        let unlike = if setups & here == 0 { setups } else { !setups };
        let flips = match dice.below(tune(33, 8.0) as usize) {
            0 | 1 => here,
            2 | 3 => here | here << 1 & unlike,
            4 | 5 => here | here >> 1 & unlike,
            _ => here | dice.below(1 << (2 * REACH + 1)) as u64,
        };
        Edit::new(item, first, flips & low_bits(self.periods() - first))
    }

    /// Two items trade their setups over a few periods around `t`, or from there on.
    #[inline(always)]
    fn swap(&self, item: usize, other: usize, t: usize, dice: &mut Dice) -> Option<Move> {
        let length = 1 + dice.below(tune(34, 6.0) as usize);
        let first = t.saturating_sub(dice.below(length));
        let length = if length == tune(34, 6.0) as usize { WORD } else { length };
        let flips = (self.pattern.window(item, first) ^ self.pattern.window(other, first))
            & low_bits(length);
        Move::default().and(Edit::new(item, first, flips))?.and(Edit::new(other, first, flips))
    }

    #[inline(always)]
    fn periods(&self) -> usize {
        self.terrain.guide.len()
    }
}
