//! Exact real log canonical thresholds in two variables, with certificates.

mod certificate;
mod input;
mod problem;
mod summary;

pub use certificate::{Certificate, Threshold};
pub use input::{MAX_INPUT_BYTES, ReadError, ReadOptions, Reading, read};
pub use problem::Problem;
