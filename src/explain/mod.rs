//! A verified certificate as text, LaTeX or SVG.
//!
//! `worked` recomputes the steps for display, `narrative` tells the proof in one `markup`, `draw` makes
//! the pictures, and `render` writes each format.

mod algebra;
mod draw;
mod landscape;
mod markup;
mod narrative;
mod render;
mod worked;

use sha2::{Digest, Sha256};

use self::draw::{Drawing, polygon, zero_set};
use self::landscape::Landscape;
use self::render::{Dialect, Notation, Source, latex, svg, text};
use self::worked::Site;
use crate::Verdict;
use crate::certificate::{Certificate, Proof};
use crate::problem::Statement;

/// What [`explain`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The claim, the proof and what the result means.
    Text,
    /// A proposition with its proof, to `\input`. It needs amsmath, amsthm and TikZ.
    Latex,
    /// The same as a whole document.
    LatexDocument,
    /// The Newton polygons, or for a region the zero set.
    Svg,
}

/// Renders a verified certificate. `bytes` are those that gave the verdict; their SHA-256 is shown, and
/// so is the name of their file, if there is one.
pub fn explain(verdict: &Verdict, bytes: &[u8], file_name: Option<&str>, format: Format) -> String {
    let certificate = verdict.certificate();
    let statement = certificate.problem().parse().expect("the checker has read this problem");
    let sha256 = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
    let source = Source { file_name, sha256 };
    let (dialect, write): (_, fn(&_, &Source, &Notation) -> String) = match format {
        Format::Text => (Dialect::Text, text::write),
        Format::Latex => (Dialect::Latex, latex::fragment),
        Format::LatexDocument => (Dialect::Latex, latex::standalone),
        Format::Svg => {
            let notation = Notation::new(certificate.problem(), Dialect::Svg);
            let (drawings, footing) = pictures(certificate, &statement, &notation);
            return svg::write(
                &narrative::heading(certificate, &notation),
                &drawings,
                &footing,
                &source,
                &notation,
            );
        }
    };
    let notation = Notation::new(certificate.problem(), dialect);
    write(&narrative::document(certificate, &statement, &notation), &source, &notation)
}

/// The drawings of the SVG, and the lines below them.
fn pictures(
    certificate: &Certificate,
    statement: &Statement,
    notation: &Notation,
) -> (Vec<Drawing>, Vec<String>) {
    let problem = certificate.problem();
    let proof = match &certificate.0.proof {
        Proof::Local(proof) => proof,
        Proof::Global(proof) => {
            return (vec![zero_set::draw(&Landscape::new(problem, statement, proof), notation)], Vec::new());
        }
    };
    let steps = Site::at_point(statement, proof).steps();
    let Some(first) = steps.first() else {
        return (Vec::new(), vec!["The function does not vanish there, so there is no polygon.".to_owned()]);
    };
    let equations = problem.variables.iter().zip(&first.variables).map(|(name, value)| {
        format!("${} = {}$", markup::name(name), markup::polynomial(value, [1, 1], markup::INLINE))
    });
    let mut footing = vec![format!("In step 1, {}.", markup::listed(equations, 2))];
    if steps.len() < proof.steps.len() {
        footing[0] += &format!(" Not shown: {}.", markup::counted(proof.steps.len() - steps.len(), "step"));
    }
    (steps.iter().map(|worked| polygon::draw(worked, notation)).collect(), footing)
}
