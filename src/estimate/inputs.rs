//! The mean over inputs that are uniform on [-1, 1], as a weighted sum.

use std::f64::consts::PI;
use std::fmt;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::tape::Tape;

/// The operations that one value of K should take: the number of points times the tape's length.
const OPERATIONS: usize = 32_768;

/// Any tape may have this many points.
const FEWEST_POINTS: usize = 256;

/// A Gauss-Legendre rule that is not exact must have at least this many nodes for each input.
const FEWEST_NODES: u64 = 16;

/// How well the weighted sum stands for the mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Accuracy {
    Exact,
    /// Gauss-Legendre with fewer nodes than the degree calls for.
    Truncated,
    Sampled,
}

pub(super) struct Rule {
    /// A weight, and a value for each input.
    pub points: Vec<(f64, Vec<f64>)>,
    pub accuracy: Accuracy,
}

impl Rule {
    /// `homogeneous` says that all terms of the outputs have one degree in the inputs.
    pub fn new(tape: &Tape, homogeneous: bool) -> Self {
        let affordable = (OPERATIONS / tape.operations.len()).max(FEWEST_POINTS);
        let faces = if homogeneous { tape.inputs } else { 1 };
        // With d + 1 nodes, Gauss-Legendre is exact for the square of a polynomial of degree d.
        let needed = (0..tape.inputs).map(|input| tape.degree(|other| other == input).saturating_add(1));
        let needed: Vec<u64> = needed.skip(homogeneous.into()).collect();
        let size =
            |cap: u64| needed.iter().map(|&nodes| nodes.min(cap)).fold(faces as u64, u64::saturating_mul);
        let cap =
            (1..=affordable as u64).take_while(|&cap| size(cap) <= affordable as u64).last().unwrap_or(0);
        let accuracy = match cap {
            1.. if needed.iter().all(|&nodes| nodes <= cap) => Accuracy::Exact,
            FEWEST_NODES.. => Accuracy::Truncated,
            _ => return Self::sampled(tape.inputs, affordable),
        };
        let mut points = vec![(1.0, Vec::new())];
        for nodes in needed {
            let axis = gauss_legendre(nodes.min(cap));
            let extend = |(weight, values): &(f64, Vec<f64>)| -> Vec<_> {
                axis.iter().map(|(share, node)| (weight * share, [values, &[*node][..]].concat())).collect()
            };
            points = points.iter().flat_map(extend).collect();
        }
        if homogeneous {
            points = on_faces(&points, tape.inputs, tape.degree(|_| true));
        }
        Self { points, accuracy }
    }

    fn sampled(inputs: usize, count: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        let point = |_| (1.0 / count as f64, (0..inputs).map(|_| random.random_range(-1.0..1.0)).collect());
        Self { points: (0..count).map(point).collect(), accuracy: Accuracy::Sampled }
    }
}

/// In k inputs, the mean of a form of degree 2d over the cube is the sum of its means over the faces
/// u_i = 1, divided by 2d + k. That saves a dimension.
fn on_faces(face: &[(f64, Vec<f64>)], inputs: usize, degree: u64) -> Vec<(f64, Vec<f64>)> {
    let divisor = 2.0 * degree as f64 + inputs as f64;
    let mut points = Vec::new();
    for fixed in 0..inputs {
        for (weight, others) in face {
            points.push((weight / divisor, [&others[..fixed], &[1.0], &others[fixed..]].concat()));
        }
    }
    points
}

/// Weights that sum to 1, and nodes: Newton's method on the Legendre polynomial.
fn gauss_legendre(count: u64) -> Vec<(f64, f64)> {
    let n = count as f64;
    let value_and_slope = |x: f64| {
        let (mut before, mut value) = (1.0, x);
        for k in (1..count).map(|k| k as f64) {
            (before, value) = (value, ((2.0 * k + 1.0) * x * value - k * before) / (k + 1.0));
        }
        (value, n * (before - x * value) / (1.0 - x * x))
    };
    let node = |k: u64| {
        let mut x = (PI * (k as f64 + 0.75) / (n + 0.5)).cos();
        for _ in 0..6 {
            let (value, slope) = value_and_slope(x);
            x -= value / slope;
        }
        (1.0 / ((1.0 - x * x) * value_and_slope(x).1.powi(2)), x)
    };
    (0..count).map(node).collect()
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.points.len();
        match self.accuracy {
            Accuracy::Exact => write!(out, "exact, by Gauss–Legendre at {count} inputs"),
            Accuracy::Truncated => {
                write!(out, "approximated by Gauss–Legendre at {count} inputs, too few for the degree")
            }
            Accuracy::Sampled => write!(out, "approximated by {count} fixed random inputs"),
        }
    }
}
