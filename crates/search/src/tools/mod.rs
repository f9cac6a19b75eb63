//! Small things that know nothing of the search.

pub(crate) mod bits;
pub(crate) mod lanes;
#[cfg(test)]
mod linear_program;
pub(crate) mod matrix;
#[cfg(test)]
pub(crate) mod oracle;
pub(crate) mod range;
pub(crate) mod statistics;
pub(crate) mod work;

macro_rules! tune {
    ($name:literal, $default:expr) => {{
        static V: std::sync::LazyLock<f64> = std::sync::LazyLock::new(|| {
            std::env::var($name).map_or($default as f64, |x| x.parse().unwrap())
        });
        *V
    }};
}
pub(crate) use tune;
