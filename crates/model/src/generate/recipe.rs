//! The kinds of instance that the generator draws, and the parameters of each.

/// A kind of generated instance.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recipe {
    /// Long setups, which cause most of the cost, and a mild season that may peak at any time.
    #[default]
    SetupHeavy,
    /// Short setups, even hours, and a strong season that peaks late, so that stock is built ahead.
    /// Its load counts run hours alone.
    Seasonal,
}

/// The numbers of a recipe. A generator may be given others for the first five.
#[derive(Debug, Clone, Copy)]
pub(super) struct Parameters {
    pub load: f64,
    pub setup_share: f64,
    pub demand_spread: f64,
    pub season_swing: f64,
    /// The price of overtime, over the cost of holding an hour's output. Without one it is drawn.
    pub overtime_ratio: Option<f64>,
    /// Overtime adds this share to the regular hours.
    pub overtime_share: f64,
    /// The least and the greatest factor on a period's regular hours, if they vary.
    pub capacity_noise: Option<(f64, f64)>,
}

impl Recipe {
    pub(super) fn parameters(self) -> Parameters {
        match self {
            Self::SetupHeavy => Parameters {
                load: 1.05,
                setup_share: 0.35,
                demand_spread: 0.5,
                season_swing: 0.25,
                overtime_ratio: None,
                overtime_share: 0.25,
                capacity_noise: Some((0.95, 1.05)),
            },
            Self::Seasonal => Parameters {
                load: 1.0,
                setup_share: 0.1,
                demand_spread: 0.4,
                season_swing: 0.5,
                overtime_ratio: Some(4.0),
                overtime_share: 0.5,
                capacity_noise: None,
            },
        }
    }
}
