//! `rlct check`

use std::num::NonZeroUsize;

use anyhow::Result;
use clap::ValueHint;
use rlct::{Problem, ReadOptions, Threshold, Verdict};
use serde::{Deserialize, Serialize};

use super::console;
use super::limits::Limits;
use super::source::{Source, require_one_stdin};
use super::status::{Failure, Status};
use super::supervisor::{self, Outcome};
use super::worker::{Job, Report};

const EXAMPLES: &str = "\
Examples:
  rlct check cert.json
  rlct check cert.json --against f.txt
  rlct check --json certificates/*.json";

/// Verify certificates, and print what each one proves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A certificate; `-` reads standard input
    #[arg(required = true, value_name = "CERTIFICATE", value_hint = ValueHint::FilePath)]
    certificates: Vec<Source>,

    /// Also require that this file states the certificate's function
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    against: Option<Source>,

    /// Print each verdict as one line of JSON
    #[arg(long)]
    json: bool,

    /// How many certificates to check at once [default: one on each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<Status> {
    require_one_stdin(args.certificates.iter().chain(&args.against))?;
    let against = match args.against {
        Some(source) if args.certificates.len() > 1 => Some(source.shareable()?),
        against => against,
    };
    let job = |certificate| Check { certificate, against: against.clone(), with_problem: args.json };
    let jobs: Vec<_> = args.certificates.into_iter().map(job).collect();
    let outcomes = supervisor::run_all(&jobs, &args.limits, args.jobs, |_, outcome| outcome);

    for (job, outcome) in jobs.iter().zip(&outcomes) {
        let file = job.certificate.name();
        match outcome {
            Ok(verified) if !args.json => {
                console::print(&console::block(&format!("{file}: verified"), &verified.summary))?;
            }
            Ok(_) => {}
            Err(failure) => console::say(&format!("{file}: {failure}")),
        }
        if args.json {
            console::print(&json_line(job, outcome)?)?;
        }
    }
    if jobs.len() > 1 {
        console::say(&format!(
            "{} of {} certificates verified",
            outcomes.iter().flatten().count(),
            jobs.len()
        ));
    }
    Ok(Status::worst(outcomes.iter().map(Status::of)))
}

#[derive(Serialize, Deserialize)]
pub struct Check {
    certificate: Source,
    against: Option<Source>,
    /// The problem can be as large as the certificate, so it is sent back only if needed.
    with_problem: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Verified {
    problem: Option<Problem>,
    result: Threshold,
    summary: String,
}

impl Job for Check {
    const NAME: &str = "check";
    type Output = Verified;

    fn run(self, report: &Report) -> Result<Verified> {
        let bytes = self.certificate.bytes()?;
        let against = self.against.map(|source| source.bytes().map(|bytes| (source, bytes))).transpose()?;
        report.phase(&format!("checking {}", self.certificate.name()));
        let verdict = rlct::check(&bytes)?;
        drop(bytes);
        let certificate = verdict.certificate();
        let mut summary = certificate.to_string();
        if let Some((source, bytes)) = against {
            summary +=
                &format!("\nagainst:     {}", require_same_function(&verdict, &source, &bytes, report)?);
        }
        let problem = self.with_problem.then(|| certificate.problem().clone());
        Ok(Verified { problem, result: certificate.result().clone(), summary })
    }
}

/// Returns the finding in words.
fn require_same_function(
    verdict: &Verdict,
    source: &Source,
    bytes: &[u8],
    report: &Report,
) -> Result<String> {
    let name = source.name();
    report.phase(&format!("comparing with {name}"));
    let certified = verdict.certificate().problem();
    let options = || ReadOptions::default().file_name(&name);
    // The certificate is a stranger's, and its variables could turn `x2y+y4` into a sum of two names.
    // So they settle only what the file leaves open, and then the verdict says so.
    let (reading, condition) = match rlct::read(bytes, &options()) {
        Ok(reading) => (reading, ""),
        Err(error) => {
            let reading = rlct::read(bytes, &options().vars(&certified.variables().join(",")));
            (
                reading.map_err(|_| error)?,
                ", if it is meant in these variables; it cannot be read without them",
            )
        }
    };
    report.warnings(&reading);
    if verdict.states(reading.problem())? {
        return Ok(format!("{name} states this function{condition}"));
    }
    let message = format!(
        "the proof is valid, but {name} states a different function\n{}{}",
        console::block("the certificate has", &certified.to_string()),
        console::block(&format!("{name} has"), &reading.problem().to_string()),
    );
    Err(Failure::rejected(message.trim_end().to_owned()).into())
}

fn json_line(job: &Check, outcome: &Outcome<Check>) -> Result<String> {
    #[derive(Serialize)]
    struct Line<'a> {
        file: String,
        verified: bool,
        status: &'static str,
        result: Option<&'a Threshold>,
        rule: Option<&'a str>,
        message: &'a str,
        problem: Option<&'a Problem>,
    }
    let verified = outcome.as_ref().ok();
    let line = Line {
        file: match &job.certificate {
            Source::File(path) => path.to_string_lossy().into_owned(),
            other => other.name(),
        },
        verified: verified.is_some(),
        status: Status::of(outcome).word("verified"),
        result: verified.map(|verified| &verified.result),
        rule: outcome.as_ref().err().and_then(|failure| failure.rule.as_deref()),
        message: outcome.as_ref().map_or_else(|failure| &failure.message, |verified| &verified.summary),
        problem: verified.and_then(|verified| verified.problem.as_ref()),
    };
    Ok(serde_json::to_string(&line)? + "\n")
}
