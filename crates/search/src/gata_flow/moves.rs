//! Random changes to the periods in which items are set up, whatever their lines.

use gata_islands::Random;
use rand::RngCore;

use crate::lots::Edit;
use crate::tools::bits::{Pattern, low_bits};

/// A rewrite changes periods up to this far from its own.
const REACH: usize = 2;
const LONGEST_SLIDE: usize = 10;
/// Periods in an ordinary swap, at most.
const LONGEST_SWAP: usize = 5;
/// One swap in this many runs on towards the end of the horizon, and one back towards its start.
const FAR_SWAP_ODDS: usize = 9;
/// Periods in such a swap, at most. With the guide's look back, they have to fit a word.
const FAR: usize = 39;

/// Small random numbers, all cut from one draw of the generator.
pub(super) struct Dice(pub u64);

impl Dice {
    #[inline(always)]
    pub fn below(&mut self, limit: usize) -> usize {
        let product = u128::from(self.0) * limit as u128;
        self.0 = product as u64;
        (product >> 64) as usize
    }
}

/// Two different entries of `list`, which must have that many.
#[inline(always)]
pub(super) fn pair<T: Copy>(list: &[T], random: &mut Random) -> (T, T) {
    let dice = &mut Dice(random.next_u64());
    let (one, other) = (dice.below(list.len()), dice.below(list.len() - 1));
    (list[one], list[other + usize::from(other >= one)])
}

/// Where a batch of moves takes place.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub period: usize,
    pub periods: usize,
    /// The items to draw from; at least one.
    pub items: &'a [u32],
}

impl Site<'_> {
    /// Changes one item: flips its setup here, shifts a setup to or from here, rewrites the periods
    /// around, or slides all its setups of the next few periods by one.
    #[inline(always)]
    pub fn nudge(&self, pattern: &Pattern, random: &mut Random) -> Option<Edit> {
        let dice = &mut Dice(random.next_u64());
        let (item, first) = (self.item(dice), self.period.saturating_sub(REACH));
        let (here, setups) = (1 << (self.period - first), pattern.window(item, first));
        let unlike = if setups & here == 0 { setups } else { !setups };
        let around = dice.below(1 << (2 * REACH + 1)) as u64;
        let stretch = low_bits(3 + dice.below(LONGEST_SLIDE - 2)) * here;
        let slid = [setups << 1, setups >> 1][dice.below(2)];
        // Working out every kind and then picking one is quicker than a branch that is hard to predict.
        let kinds = [
            here,
            here | here << 1 & unlike,
            here | here >> 1 & unlike,
            here | around,
            (setups ^ slid) & stretch,
        ];
        Edit::new(item, first, kinds[dice.below(kinds.len())] & low_bits(self.periods - first))
    }

    /// Two items trade their setups over a few periods, or from here far towards one end.
    #[inline(always)]
    pub fn swap(&self, pattern: &Pattern, random: &mut Random) -> Option<[Edit; 2]> {
        let dice = &mut Dice(random.next_u64());
        let [item, one, two] = [self.item(dice), self.item(dice), self.item(dice)];
        let differs = pattern.get(one, self.period) != pattern.get(item, self.period);
        let other = if differs { one } else { two };

        let length = 2 + dice.below(LONGEST_SWAP - 1);
        let back = dice.below(length);
        let far_back = self.period.min(FAR - LONGEST_SWAP);
        let stretches = [(back, FAR), (far_back, far_back + length - back), (back, length)];
        let (back, length) = stretches[dice.below(FAR_SWAP_ODDS).min(2)];
        let first = self.period.saturating_sub(back);
        let flips = (pattern.window(item, first) ^ pattern.window(other, first)) & low_bits(length);
        let edit = Edit::new(item, first, flips)?;
        Some([edit, Edit { row: other, ..edit }])
    }

    #[inline(always)]
    pub fn item(&self, dice: &mut Dice) -> usize {
        self.items[dice.below(self.items.len())] as usize
    }
}
