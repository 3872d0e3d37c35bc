//! `rlct expand`

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::formula::{self, Coordinates, Input};
use super::limits::Limits;
use super::source::Source;
use super::status::Status;
use super::worker::{Job, Report};
use super::{console, supervisor};

const EXAMPLES: &str = "\
Examples:
  rlct expand -e '(y - x^2)^2 + x^5'
  rlct expand network.txt --at 1,0 > H.txt";

/// Print the expanded polynomial (H, for an ideal, a model or a network)
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    coordinates: Coordinates,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<Status> {
    let job = Expand { source: args.input.source(), coordinates: args.coordinates };
    console::print(&(supervisor::run(&job, &args.limits)? + "\n"))?;
    Ok(Status::Success)
}

#[derive(Serialize, Deserialize)]
pub struct Expand {
    source: Source,
    coordinates: Coordinates,
}

impl Job for Expand {
    const NAME: &str = "expand";
    type Output = String;

    fn run(self, report: &Report) -> Result<String> {
        let reading = formula::read(&self.source, self.coordinates.options(), report)?;
        report.phase("expanding");
        Ok(rlct::expand(reading.problem())?)
    }
}
