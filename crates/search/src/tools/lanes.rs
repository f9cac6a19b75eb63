//! Eight numbers worked on at once.
//!
//! These are plain loops that the compiler turns into vector instructions inside the functions marked
//! with [`vectorised!`]. Every path does the same operations in the same order, without fused
//! multiply-adds, so results are the same to the last bit on every processor.

use std::ops::{Add, AddAssign, Mul, Sub};

pub(crate) const LANES: usize = 8;

/// Compiles a function once for each instruction set, and picks among them at run time.
macro_rules! vectorised {
    ($function:item) => {
        #[multiversion::multiversion(targets(
            "x86_64+avx512f+avx512vl+avx512dq+bmi1",
            "x86_64+avx2"
        ))]
        $function
    };
}
pub(crate) use vectorised;

#[derive(Debug, Clone, Copy, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f64; LANES]);

/// `Lanes` whose lane `i` is the given expression.
macro_rules! each {
    (|$lane:ident| $value:expr) => {{
        let mut lanes = [0.0; LANES];
        let mut $lane = 0;
        while $lane < LANES {
            lanes[$lane] = $value;
            $lane += 1;
        }
        Lanes(lanes)
    }};
}

impl Lanes {
    pub const ZERO: Self = Self::all(0.0);
    pub const INFINITY: Self = Self::all(f64::INFINITY);

    #[inline(always)]
    pub const fn all(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub fn from_fn(value: impl Fn(usize) -> f64) -> Self {
        each!(|i| value(i))
    }

    /// `other` in the lanes where either is not a number.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.if_less(other, self, other)
    }

    /// `yes` in the lanes where `self < other`, and `no` in the rest.
    #[inline(always)]
    pub fn if_less(self, other: Self, yes: Self, no: Self) -> Self {
        each!(|i| if self.0[i] < other.0[i] { yes.0[i] } else { no.0[i] })
    }

    #[inline(always)]
    pub fn any_less(self, other: Self) -> bool {
        let mut any = false;
        for i in 0..LANES {
            any |= self.0[i] < other.0[i];
        }
        any
    }

    #[inline(always)]
    pub fn all_less(self, other: Self) -> bool {
        let mut all = true;
        for i in 0..LANES {
            all &= self.0[i] < other.0[i];
        }
        all
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $op:tt) => {
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each!(|i| self.0[i] $op other.0[i])
            }
        }
    };
}
operator!(Add, add, +);
operator!(Sub, sub, -);
operator!(Mul, mul, *);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// `length` rounded up to whole vectors.
pub(crate) fn padded(length: usize) -> usize {
    length.next_multiple_of(LANES)
}

/// `target += factor * source`, for slices of one [`padded`] length.
#[inline(always)]
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, &source) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
        *target = (Lanes(*target) + Lanes::all(factor) * Lanes(source)).0;
        // Or the compiler takes eight vectors at a time, by gathers that are several times slower.
        std::hint::black_box(());
    }
}

/// The sum of `weights * (a - b)`, for slices of one [`padded`] length.
#[inline(always)]
pub(crate) fn weighted_difference(weights: &[f64], a: &[f64], b: &[f64]) -> f64 {
    let mut sum = Lanes::ZERO;
    for ((&weight, &a), &b) in
        weights.as_chunks().0.iter().zip(a.as_chunks().0).zip(b.as_chunks().0)
    {
        sum += Lanes(weight) * (Lanes(a) - Lanes(b));
    }
    sum.sum()
}

/// The sum of `a * b`, for slices of one [`padded`] length.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = Lanes::ZERO;
    for (&a, &b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        sum += Lanes(a) * Lanes(b);
    }
    sum.sum()
}
