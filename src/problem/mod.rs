//! The statement: a function, its variables, and where its threshold is asked.
//!
//! A [`Problem`] holds formulas as text that a referee can read. [`Problem::parse`] gives the
//! expression graph that they denote. Nothing here does polynomial arithmetic.

mod formula;
mod number;
mod polynomial;
mod statement;

use serde::{Deserialize, Serialize};

pub(crate) use formula::{Node, NodeId, is_name};
pub(crate) use number::{Fraction, Natural};
#[cfg(feature = "prover")]
pub(crate) use polynomial::write_polynomial;
pub(crate) use polynomial::{Term, read_polynomial};
pub(crate) use statement::{Statement, Subject};

/// The largest exponent, and the largest degree in any one variable or input.
pub(crate) const MAX_DEGREE: u64 = (1 << 31) - 1;

/// The most multiplications by a weight that one pass through a network may take.
pub(crate) const MAX_NETWORK_WEIGHTS: u64 = 1_000_000;

/// A function of at most two variables, and the point or region whose threshold is asked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Problem {
    /// At most two names, in the order that coordinates follow.
    pub(crate) variables: Vec<String>,
    /// Named formulas; each may use the ones before it.
    pub(crate) definitions: Vec<Definition>,
    pub(crate) function: Function,
    /// The point, which for a model or network is the true parameter. Null for a polynomial or
    /// ideal over the plane or a box.
    pub(crate) at: Option<Vec<Fraction>>,
    pub(crate) region: Region,
}

/// A name for a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Definition {
    pub name: String,
    pub formula: String,
}

/// The function whose threshold is meant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Function {
    /// The absolute value of a polynomial.
    Polynomial(String),
    /// The sum of the squares of the generators.
    Ideal(Vec<String>),
    /// The mean squared difference from the model at the true parameter.
    Model { inputs: Vec<String>, outputs: Vec<String> },
    /// The model with `depth` linear layers and the entrywise power `degree` between them.
    Network {
        /// Lists of rows: one matrix for each layer, first layer first, or one for all layers.
        layers: Vec<Vec<Vec<String>>>,
        depth: Natural,
        degree: Natural,
    },
}

/// Where the least threshold is taken.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Region {
    /// The point `at` alone.
    Point,
    /// All real points.
    Plane,
    /// A closed interval for each variable.
    Box(Vec<[Fraction; 2]>),
}

/// Why a [`Problem`] states nothing that can be worked on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ProblemError {
    #[error("{0}")]
    Malformed(String),
    #[error("{0}")]
    Limit(String),
}

impl Problem {
    /// The names of the variables, in the order that coordinates follow.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }
}
