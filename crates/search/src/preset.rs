//! Each method's own parameters.

use gata_model::Instance;

use crate::method::Method;
use crate::paper;
use crate::settings::Settings;

impl Settings {
    /// The parameters that `method` uses on `instance` unless told otherwise.
    pub fn preset(method: Method, instance: &Instance) -> Self {
        match method {
            Method::GataFlow => Self::default(),
            _ => paper::preset(method, instance),
        }
    }
}
