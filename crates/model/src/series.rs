//! Figures that may differ between periods.

use crate::figure::Field;

/// One number for all periods, or one for each. It converts from a number, an array or a `Vec`.
#[derive(Debug, Clone, PartialEq)]
pub enum ByPeriod {
    /// The same in every period.
    Same(f64),
    /// A value for each period, in time order.
    Each(Vec<f64>),
}

impl ByPeriod {
    /// The value in `period`.
    ///
    /// # Panics
    /// If a list has no such period.
    #[inline]
    pub fn at(&self, period: usize) -> f64 {
        self.series().at(period)
    }

    /// A view of the values.
    #[inline]
    pub fn series(&self) -> Series<'_> {
        match self {
            Self::Same(value) => Series::Same(*value),
            Self::Each(values) => Series::Each(values),
        }
    }

    /// The one value, or the mean of the list.
    pub(crate) fn mean(&self) -> f64 {
        match self {
            Self::Same(value) => *value,
            Self::Each(values) => values.iter().sum::<f64>() / values.len().max(1) as f64,
        }
    }
}

impl From<f64> for ByPeriod {
    fn from(value: f64) -> Self {
        Self::Same(value)
    }
}

impl From<Vec<f64>> for ByPeriod {
    fn from(values: Vec<f64>) -> Self {
        Self::Each(values)
    }
}

impl<const N: usize> From<[f64; N]> for ByPeriod {
    fn from(values: [f64; N]) -> Self {
        Self::Each(values.into())
    }
}

/// A borrowed [`ByPeriod`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Series<'a> {
    /// The same in every period.
    Same(f64),
    /// A value for each period, in time order.
    Each(&'a [f64]),
}

impl Series<'_> {
    /// The value in `period`.
    ///
    /// # Panics
    /// If a list has no such period.
    #[inline]
    pub fn at(self, period: usize) -> f64 {
        match self {
            Self::Same(value) => value,
            Self::Each(values) => values[period],
        }
    }

    /// The numbers as they are held: one, or one for each period.
    pub fn values(&self) -> &[f64] {
        match self {
            Self::Same(value) => std::slice::from_ref(value),
            Self::Each(values) => values,
        }
    }

    /// A copy that is one number if all its values are equal.
    pub fn simplified(self) -> ByPeriod {
        match self.values() {
            [first, rest @ ..] if rest.iter().all(|value| value == first) => ByPeriod::Same(*first),
            values => ByPeriod::Each(values.to_vec()),
        }
    }

    /// A copy for the first `count` periods.
    pub(crate) fn first_periods(self, count: usize) -> ByPeriod {
        match self {
            Self::Same(value) => ByPeriod::Same(value),
            Self::Each(values) => ByPeriod::Each(values[..count].to_vec()),
        }
    }
}

/// What holds figures: an item, an item on a line, or a line.
pub trait Figures {
    /// The value of `field`, unless it is absent or belongs to something else.
    fn figure(&self, field: Field) -> Option<Series<'_>>;

    /// Sets `field`, unless it belongs to something else. A figure that is one number takes the
    /// mean of a list.
    fn set_figure(&mut self, field: Field, value: ByPeriod);

    /// Replaces each figure for which `change` gives a new value.
    fn change_figures(&mut self, mut change: impl FnMut(Field, Series<'_>) -> Option<ByPeriod>) {
        for &field in Field::ALL {
            if let Some(value) = self.figure(field).and_then(|series| change(field, series)) {
                self.set_figure(field, value);
            }
        }
    }
}
