//! Why a solve could not begin.

/// Options or a config that cannot be used. The message names the place and the cause.
///
/// An instance with no feasible plan is not an error: see [`Status`](crate::Status).
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);
