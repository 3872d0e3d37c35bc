//! `rlct estimate`

use anyhow::Result;
use rlct::Sampler;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::formula::{self, Coordinates, Input};
use super::limits::Limits;
use super::source::Source;
use super::status::Status;
use super::worker::{Job, Report};
use super::{console, supervisor};

const EXAMPLES: &str = "\
Examples:
  rlct estimate -e 'x^2 * y^2'
  rlct estimate network.txt --n 1e6 --step-size 1e-6 --steps 100000 --seed 7";

/// Run the SGLD estimator, and print beside it a perfect sampler's value and the exact threshold
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    coordinates: Coordinates,

    /// Print the values as one line of JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    limits: Limits,
}

#[derive(clap::Args, Serialize, Deserialize)]
#[command(next_help_heading = "Sampler")]
struct Settings {
    /// The sample size; the inverse temperature is 1/log n
    #[arg(short, long, default_value_t = Sampler::default().n, value_parser = real, allow_hyphen_values = true)]
    n: f64,

    /// The strength of the Gaussian localisation
    #[arg(long, default_value_t = Sampler::default().gamma, value_parser = real, allow_hyphen_values = true)]
    gamma: f64,

    /// The step size
    #[arg(long, value_name = "EPSILON", alias = "epsilon", value_parser = real, allow_hyphen_values = true)]
    #[arg(default_value_t = Sampler::default().step_size)]
    step_size: f64,

    /// The number of chains
    #[arg(long, default_value_t = Sampler::default().chains, value_parser = count, allow_hyphen_values = true)]
    chains: u64,

    /// The steps of each chain that are averaged
    #[arg(long, default_value_t = Sampler::default().steps, value_parser = count, allow_hyphen_values = true)]
    steps: u64,

    /// The steps before those, which are discarded
    #[arg(long, value_name = "STEPS", value_parser = count, allow_hyphen_values = true)]
    #[arg(default_value_t = Sampler::default().burn_in)]
    burn_in: u64,

    /// The same seed gives the same chains
    #[arg(long, default_value_t = Sampler::default().seed, value_parser = count, allow_hyphen_values = true)]
    seed: u64,
}

fn real(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| value.is_finite()).ok_or("expected a number such as 0.5 or 1e-5")
}

fn count(text: &str) -> Result<u64, &'static str> {
    let is_whole = |value: &f64| value.fract() == 0.0 && (0.0..=1e15).contains(value);
    let scientific = || Some(real(text).ok().filter(is_whole)? as u64);
    text.parse().ok().or_else(scientific).ok_or("expected a whole number such as 5 or 1e6")
}

pub fn run(args: Args) -> Result<Status> {
    let Args { input, coordinates, json, settings, limits } = args;
    let job = Estimate { source: input.source(), coordinates, json, settings };
    console::print(&supervisor::run(&job, &limits)?)?;
    Ok(Status::Success)
}

#[derive(Serialize, Deserialize)]
pub struct Estimate {
    source: Source,
    coordinates: Coordinates,
    json: bool,
    settings: Settings,
}

impl Job for Estimate {
    const NAME: &str = "estimate";
    type Output = String;

    fn run(self, report: &Report) -> Result<String> {
        let mut sampler = Sampler::default();
        Settings {
            n: sampler.n,
            gamma: sampler.gamma,
            step_size: sampler.step_size,
            chains: sampler.chains,
            steps: sampler.steps,
            burn_in: sampler.burn_in,
            seed: sampler.seed,
        } = self.settings;
        let reading = formula::read(&self.source, self.coordinates.options(), report)?;
        let estimate = rlct::estimate(reading.problem(), &sampler, &|phase| report.phase(phase))?;
        if !self.json {
            return Ok(format!("{}\n\n{estimate}", reading.problem()));
        }
        let (value, error) = estimate.perfect();
        let perfect = json!({"value": error.is_finite().then_some(value), "error": error});
        Ok(format!(
            "{}\n",
            json!({"chains": estimate.chains(), "perfect": perfect, "exact": estimate.exact()})
        ))
    }
}
