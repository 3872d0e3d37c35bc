//! Exact real log canonical thresholds in two variables, with certificates.

mod certificate;
mod problem;

pub use certificate::{Certificate, Threshold};
pub use problem::Problem;
