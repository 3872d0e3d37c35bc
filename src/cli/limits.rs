//! The flags that bound a job's time and memory.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

const KIB: f64 = 1024.0;
const MIB: f64 = 1024.0 * KIB;
const GIB: f64 = 1024.0 * MIB;

/// What one job may use.
#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Give up on a file after this long: 30 (seconds), 500ms, 10m, 2h or none
    #[arg(long, value_name = "TIME", default_value = "5m", value_parser = Timeout::parse)]
    pub timeout: Timeout,

    /// Give up on a file that needs more memory than this: 500M, 16G or none
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = Memory::parse)]
    pub max_memory: Memory,
}

/// Time on the clock, if it is limited.
#[derive(Clone, Copy)]
pub struct Timeout(pub Option<Duration>);

/// Bytes of heap, if they are limited.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Memory(pub Option<u64>);

impl Timeout {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let seconds = quantity(text, |unit| match unit {
            "ms" => Some(0.001),
            "" | "s" => Some(1.0),
            "m" | "min" => Some(60.0),
            "h" => Some(3600.0),
            _ => None,
        });
        let seconds = seconds.ok_or("expected a positive time such as 30, 500ms, 10m or 2h, or `none`")?;
        Ok(Self(Duration::try_from_secs_f64(seconds).ok()))
    }
}

impl Memory {
    fn parse(text: &str) -> Result<Self, &'static str> {
        // A bare number could mean bytes or megabytes, and the wrong guess would lift the limit.
        let bytes = quantity(text, |unit| match unit {
            "b" => Some(1.0),
            "k" | "kb" | "kib" => Some(KIB),
            "m" | "mb" | "mib" => Some(MIB),
            "g" | "gb" | "gib" => Some(GIB),
            "t" | "tb" | "tib" => Some(1024.0 * GIB),
            _ => None,
        });
        let bytes = bytes.ok_or("expected a positive size with its unit, such as 500M or 16G, or `none`")?;
        Ok(Self(bytes.is_finite().then_some(bytes.ceil() as u64)))
    }
}

/// A positive number times the worth of its unit. `none` is infinite.
fn quantity(text: &str, worth: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    if text == "none" {
        return Some(f64::INFINITY);
    }
    let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let number = number.trim_end().parse::<f64>().ok().filter(|number| *number > 0.0)?;
    Some(number * worth(unit)?)
}

impl fmt::Display for Timeout {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} s", self.0.map_or(f64::INFINITY, |time| time.as_secs_f64()))
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.0.map_or(f64::INFINITY, |bytes| bytes as f64);
        let larger_units = [(GIB, "GiB"), (MIB, "MiB")];
        let (worth, unit) = larger_units.into_iter().find(|unit| bytes >= unit.0).unwrap_or((KIB, "KiB"));
        write!(out, "{} {unit}", (bytes / worth * 100.0).round() / 100.0)
    }
}
