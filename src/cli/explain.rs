//! `rlct explain`

use std::path::Path;

use anyhow::{Result, ensure};
use clap::ValueHint;
use serde::{Deserialize, Serialize};

use super::limits::Limits;
use super::source::Source;
use super::status::Status;
use super::worker::{Job, Report};
use super::{console, supervisor};

const EXAMPLES: &str = "\
Examples:
  rlct explain cert.json
  rlct explain cert.json --format latex --standalone > proof.tex
  rlct prove -e '(y - x)^2 + x^7' | rlct explain - --format svg > polygons.svg";

/// Verify a certificate, then write its proof as text, LaTeX or a picture
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A certificate; `-` reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    certificate: Source,

    /// What to write [default: text, or latex with --standalone]
    #[arg(long)]
    format: Option<Format>,

    /// Write a whole LaTeX document, not a fragment to \input
    #[arg(long)]
    standalone: bool,

    #[command(flatten)]
    limits: Limits,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Format {
    Text,
    Latex,
    Svg,
}

pub fn run(args: Args) -> Result<Status> {
    let Args { certificate, format, standalone, limits } = args;
    let format = format.unwrap_or(if standalone { Format::Latex } else { Format::Text });
    ensure!(!standalone || format == Format::Latex, "--standalone goes with --format latex only");
    console::print(&supervisor::run(&Explain { certificate, format, standalone }, &limits)?)?;
    Ok(Status::Success)
}

#[derive(Serialize, Deserialize)]
pub struct Explain {
    certificate: Source,
    format: Format,
    standalone: bool,
}

impl Job for Explain {
    const NAME: &str = "explain";
    type Output = String;

    fn run(self, report: &Report) -> Result<String> {
        let bytes = self.certificate.bytes()?;
        report.phase(&format!("checking {}", self.certificate.name()));
        let verdict = rlct::check(&bytes)?;
        report.phase("writing the explanation");
        // The output goes into papers, where the author's directories have no place.
        let file_name = match &self.certificate {
            Source::File(path) => Path::new(path).file_name().map(|name| name.to_string_lossy()),
            _ => None,
        };
        let format = match self.format {
            Format::Text => rlct::Format::Text,
            Format::Latex if self.standalone => rlct::Format::LatexDocument,
            Format::Latex => rlct::Format::Latex,
            Format::Svg => rlct::Format::Svg,
        };
        Ok(rlct::explain(&verdict, &bytes, file_name.as_deref(), format))
    }
}
