//! What the explanation says, once for text and LaTeX.

mod claim;
mod ending;
mod global;
mod steps;

use super::landscape::Landscape;
use super::markup;
use super::render::{Block, Document, Notation};
use super::worked::Site;
use crate::certificate::{Certificate, Extended, Proof, Threshold};
use crate::problem::{Function, Problem, Region, Statement};

pub(super) use claim::heading;

/// What every part of the narrative needs.
struct Teller<'a> {
    problem: &'a Problem,
    notation: &'a Notation<'a>,
}

pub(super) fn document(certificate: &Certificate, statement: &Statement, notation: &Notation) -> Document {
    let (problem, result) = (certificate.problem(), certificate.result());
    let teller = Teller { problem, notation };
    let mut claim = teller.function();
    let mut overview = Vec::new();
    let mut remarks = vec![teller.meaning(result)];
    let proof = match &certificate.0.proof {
        Proof::Local(proof) => {
            claim.push(Block::prose(teller.local_claim(result)));
            let mut blocks = Vec::from_iter(teller.generators());
            blocks.extend(if proof.steps.is_empty() { Vec::new() } else { teller.method() });
            blocks.extend(teller.local_proof(&Site::at_point(statement, proof), &[("".into(), result)]));
            remarks.extend(ending::bound(proof));
            blocks
        }
        Proof::Global(proof) => {
            let landscape = Landscape::new(problem, statement, proof);
            claim.push(Block::prose(teller.global_claim(&landscape, result)));
            overview = teller.overview(&landscape);
            teller.global_proof(&landscape)
        }
    };
    claim.extend(notation.legend().map(Block::prose));
    Document { claim, overview, proof, remarks }
}

impl Teller<'_> {
    fn is_polynomial(&self) -> bool {
        matches!(self.problem.function, Function::Polynomial(_))
    }

    /// The function whose threshold is meant.
    fn loss(&self) -> &'static str {
        match self.problem.function {
            Function::Polynomial(_) => "|f|",
            Function::Ideal(_) => "H",
            Function::Model { .. } | Function::Network { .. } => "K",
        }
    }

    /// The threshold at which the generators' own is 1/`of`.
    fn reciprocal(&self, of: &str) -> String {
        if self.is_polynomial() { format!("1/{of}") } else { format!("1/(2*{of})") }
    }

    /// For a model, the passage from its loss to polynomials.
    fn generators(&self) -> Option<Block> {
        (self.loss() == "K").then(|| {
            Block::prose(
                "The generators $f_{1}, f_{2}, …$ are the coefficients of the monomials in the inputs, in \
                 the difference between the model and the true one. $K$ is a positive definite quadratic \
                 form in them, so it has the threshold and the multiplicity of the sum of their squares.",
            )
        })
    }

    /// The facts on which each step rests.
    fn method(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        let (of, initial, scaled) = match self.is_polynomial() {
            true => ("$f$", "The terms of weight $w$ are the initial form.", "λ"),
            false => (
                "a generator",
                "The terms of weight $w$ of a generator are its leading form, and the greatest common \
                 divisor of the leading forms is the initial form.",
                "2*λ",
            ),
        };
        blocks.push(Block::prose(format!(
            "In coordinates $x, y$ centred at the point, give $x$ the weight $p$ and $y$ the weight $q$. \
             Let $w$ be the least weight of a term of {of}, and $δ = w/(p + q)$. {initial} Over the complex \
             numbers it is a constant times powers of $x$, of $y$ and of distinct binomials \
             $y^{{p}} - c*x^{{q}}$; let $M$ be the largest of their exponents. For any coprime weights and \
             any coordinates,"
        )));
        blocks.push(Block::Display(vec![format!("1/max(δ, M) ≤ {scaled} ≤ 1/δ.")]));
        blocks.push(Block::prose(format!(
            "For the upper bound, {} is at most of the order $t^{{w}}$ on the box $|x| ≤ t^{{p}}$, \
             $|y| ≤ t^{{q}}$. The lower bound is Theorem 1 in the specification of the certificate format. \
             Each step takes its weights from the main face, where the diagonal meets the Newton polygon, \
             and changes coordinates in a way that keeps areas.",
            if self.is_polynomial() { "$f$" } else { "each generator" }
        )));
        blocks
    }

    fn meaning(&self, result: &Threshold) -> Block {
        let loss = self.loss();
        let text = match &result.rlct {
            Extended::Infinity => format!(
                "As a loss, ${loss}$ has no true parameter there. For $n$ observations, the free energy of \
                 a bounded neighbourhood exceeds that of the true distribution by a multiple of $n$, and \
                 not of $log n$."
            ),
            Extended::Finite(rlct) => {
                let main = if *rlct == 1 { "log n".to_owned() } else { format!("{rlct}*log n") };
                let correction = if result.multiplicity == Some(2) { " - log log n" } else { "" };
                let bic = match self.problem.variables.len() {
                    1 => "$1/2*log n$ for one parameter",
                    _ => "$log n$ for two parameters",
                };
                let place = match self.problem.region {
                    Region::Point => "a small neighbourhood of the point",
                    _ => "a bounded neighbourhood of the most singular zeros",
                };
                format!(
                    "Suppose that ${loss}$ is comparable to the Kullback-Leibler divergence of a model, and \
                     that the prior is smooth and positive. For $n$ observations, the free energy of \
                     {place} then exceeds that of the true distribution by $λ*log n - (m - 1)*log log n$, \
                     up to a bounded term. Here that is ${main}{correction}$, where BIC charges {bic}."
                )
            }
        };
        Block::Paragraph("Free energy.".into(), text)
    }

    /// The user's variables: one name, or a pair.
    fn variables(&self) -> String {
        markup::tuple(self.problem.variables.iter().map(|name| markup::name(name)))
    }
}

/// Prose: "λ = 1/2 with multiplicity m = 2".
fn result_in_words(result: &Threshold) -> String {
    let multiplicity = result.multiplicity.map_or(String::new(), |m| format!(" with multiplicity $m = {m}$"));
    format!("$λ = {}${multiplicity}", markup::rlct(result))
}

/// Formulas in turn, with commas between them and `end` after the last.
fn display(mut formulas: Vec<String>, end: &str) -> Block {
    let count = formulas.len();
    for (position, formula) in formulas.iter_mut().enumerate() {
        *formula += if position + 1 == count { end } else { "," };
    }
    Block::Display(formulas)
}
