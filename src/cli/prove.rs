//! `rlct prove`

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{ArgGroup, ValueEnum, ValueHint};
use rlct::Threshold;
use serde::{Deserialize, Serialize};

use super::formula::{self, Coordinates};
use super::limits::Limits;
use super::source::{Source, require_one_stdin};
use super::status::Status;
use super::worker::{Job, Report};
use super::{batch, console, supervisor, table};

const EXAMPLES: &str = "\
Examples:
  rlct prove f.txt > cert.json
  rlct prove -e '(y - 1)^2 - (x + 2)^3' --at -2,1 > cert.json
  rlct prove -e '(x^2 - 2)^2 + y^4' --box -2:2,-1:1 > cert.json
  rlct prove models/*.txt --out-dir certificates --table latex";

/// Compute a threshold, and write its certificate to standard output
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("input").required(true))]
pub struct Args {
    /// A file that states a polynomial, an ideal, a model or a network; `-` reads standard input
    #[arg(group = "input", value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<Source>,

    /// The text itself, in the place of a file
    #[arg(short, long, group = "input", value_name = "TEXT", allow_hyphen_values = true)]
    expression: Option<OsString>,

    #[command(flatten)]
    question: Question,

    /// Write the certificate of each NAME.txt to DIR/NAME.json, and print a table of results
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Many files")]
    out_dir: Option<PathBuf>,

    /// The format of that table
    #[arg(long, value_name = "FORMAT", default_value = "text", requires = "out_dir")]
    #[arg(help_heading = "Many files")]
    table: table::Format,

    /// How many files to prove at once [default: one on each core]
    #[arg(short, long, value_name = "N", help_heading = "Many files")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    limits: Limits,
}

/// What is asked about each input.
#[derive(clap::Args, Clone, Serialize, Deserialize)]
struct Question {
    #[command(flatten)]
    coordinates: Coordinates,

    /// Find the least threshold over the real plane
    #[arg(long, conflicts_with = "within")]
    global: bool,

    /// Find the least threshold over a closed box
    #[arg(long = "box", value_name = "X0:X1,Y0:Y1", allow_hyphen_values = true)]
    within: Option<String>,

    /// End as soon as a proof exists (factor), or by the resultant's bound (discriminant)
    #[arg(long, value_name = "RULE", default_value = "factor")]
    stop: Stop,
}

#[derive(Clone, Copy, ValueEnum, Serialize, Deserialize)]
enum Stop {
    Factor,
    Discriminant,
}

pub fn run(args: Args) -> Result<Status> {
    require_one_stdin(&args.files)?;
    let sources = args.files.into_iter().chain(args.expression.map(formula::expression));
    let in_batch = args.out_dir.is_some();
    let jobs: Vec<_> =
        sources.map(|source| Prove { source, question: args.question.clone(), in_batch }).collect();
    match (&args.out_dir, jobs.as_slice()) {
        (Some(folder), jobs) => {
            let rows = batch::prove_all(jobs, folder, &args.limits, args.jobs)?;
            console::print(&table::render(&rows, args.table)?)?;
            Ok(Status::worst(rows.iter().map(|row| Status::of(&row.outcome))))
        }
        (None, [job]) => {
            let proved = supervisor::run(job, &args.limits)?;
            console::print(&proved.certificate)?;
            console::say(&proved.conclusion);
            Ok(Status::Success)
        }
        (None, _) => bail!("several files need --out-dir DIR, since each gets a certificate of its own"),
    }
}

#[derive(Serialize, Deserialize)]
pub struct Prove {
    pub source: Source,
    question: Question,
    /// In a batch, the problem is shown together with its result, so that files do not interleave.
    in_batch: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Proved {
    pub certificate: String,
    pub result: Threshold,
    /// The part of the summary that has not been shown yet.
    pub conclusion: String,
}

impl Job for Prove {
    const NAME: &str = "prove";
    type Output = Proved;

    fn run(self, report: &Report) -> Result<Proved> {
        let mut options = self.question.coordinates.options();
        if self.question.global {
            options = options.global();
        }
        if let Some(ranges) = &self.question.within {
            options = options.within(ranges);
        }
        let reading = formula::read(&self.source, options, report)?;
        if !self.in_batch {
            report.note(&reading.problem().to_string());
        }
        let stop = match self.question.stop {
            Stop::Factor => rlct::Stop::Factor,
            Stop::Discriminant => rlct::Stop::Discriminant,
        };
        let name = self.source.name();
        let progress = |phase: &str| report.phase(&format!("{name}: {phase}"));
        progress("proving");
        let certificate = rlct::prove_reporting(reading.problem(), stop, &progress)?;
        Ok(Proved {
            certificate: certificate.to_json(),
            result: certificate.result().clone(),
            conclusion: if self.in_batch { format!("{certificate}") } else { format!("{certificate:#}") },
        })
    }
}
