//! K and its gradient in floating point, as functions of the offset from the point.
//!
//! Each slot of the tape holds its value at the point and, apart from that, its change. So a model's
//! f_θ − f_θ* is never the difference of two large numbers. A slot has one lane for each input.

use super::EstimateError;
use super::inputs::Rule;
use super::tape::{Operation, Slot, Tape};
use super::terms::{Jet, Terms};
use crate::problem::{Statement, Subject};

/// The most slots times lanes.
const MAX_OPERATIONS: usize = 2_000_000;

pub(super) struct Loss {
    operations: Vec<Operation>,
    sums: Vec<(Terms, Jet)>,
    /// Each output's slot, and what is added to its change: its value at the point, or 0.
    outputs: Vec<(Slot, f64)>,
    /// Whether K is the size of the one output, and not a sum of squares.
    absolute: bool,
    pub rule: Rule,
    weights: Vec<f64>,
    bases: Vec<f64>,
    changes: Vec<f64>,
    adjoints: Vec<f64>,
}

impl Loss {
    /// `vanishes` says that K is exactly 0 at the point, which rounding could hide.
    pub fn new(statement: &Statement, vanishes: bool) -> Result<Self, EstimateError> {
        let tape = Tape::new(statement);
        let too_large = |lanes: usize| tape.operations.len().saturating_mul(lanes) > MAX_OPERATIONS;
        if too_large(tape.inputs.max(1)) {
            return Err(EstimateError::TooLarge(MAX_OPERATIONS));
        }
        let rule = Rule::new(&tape, matches!(statement.subject, Subject::Network { .. }));
        if too_large(rule.points.len()) {
            return Err(EstimateError::TooLarge(MAX_OPERATIONS));
        }
        let sums: Vec<_> =
            tape.sums.iter().map(|terms| (Terms::new(terms, &statement.at), Jet::default())).collect();
        let lanes = rule.points.len();
        let mut bases: Vec<f64> = Vec::new();
        for operation in &tape.operations {
            for (lane, (_, inputs)) in rule.points.iter().enumerate() {
                bases.push(match *operation {
                    Operation::Terms(sum) => sums[sum].0.base,
                    Operation::Input(position) => inputs[position],
                    Operation::Add(a, b) => bases[a * lanes + lane] + bases[b * lanes + lane],
                    Operation::Multiply(a, b) => bases[a * lanes + lane] * bases[b * lanes + lane],
                });
            }
        }
        let start = |&slot: &Slot| (slot, if vanishes { 0.0 } else { bases[slot * lanes] });
        let mut loss = Self {
            outputs: tape.outputs.iter().map(start).collect(),
            operations: tape.operations,
            sums,
            absolute: matches!(statement.subject, Subject::Polynomial(_)),
            weights: rule.points.iter().map(|point| point.0).collect(),
            rule,
            changes: vec![0.0; bases.len()],
            adjoints: vec![0.0; bases.len()],
            bases,
        };
        if loss.signed([0.0; 2]).is_finite() { Ok(loss) } else { Err(EstimateError::Overflow) }
    }

    /// The operations that one value takes, roughly.
    pub fn cost(&self) -> usize {
        self.bases.len() + 8 * self.operations.len()
    }

    /// K, but with the sign of f if K is |f|. Infinite where the arithmetic overflows.
    pub fn signed(&mut self, offset: [f64; 2]) -> f64 {
        let lanes = self.weights.len();
        for (slot, operation) in self.operations.iter().enumerate() {
            let (earlier, rest) = self.changes.split_at_mut(slot * lanes);
            let result = &mut rest[..lanes];
            let change = |slot: Slot| &earlier[slot * lanes..][..lanes];
            let base = |slot: Slot| &self.bases[slot * lanes..][..lanes];
            match *operation {
                Operation::Terms(sum) => {
                    let (terms, jet) = &mut self.sums[sum];
                    *jet = terms.change(offset);
                    result.fill(jet.value);
                }
                Operation::Input(_) => {}
                Operation::Add(a, b) => {
                    for (result, (da, db)) in result.iter_mut().zip(change(a).iter().zip(change(b))) {
                        *result = da + db;
                    }
                }
                Operation::Multiply(a, b) => {
                    let operands = base(a).iter().zip(change(a)).zip(base(b).iter().zip(change(b)));
                    for (result, ((a, da), (b, db))) in result.iter_mut().zip(operands) {
                        *result = a * db + da * (b + db);
                    }
                }
            }
        }
        let mut total = 0.0;
        for &(slot, start) in &self.outputs {
            for (weight, change) in self.weights.iter().zip(&self.changes[slot * lanes..]) {
                let residual = start + change;
                total += if self.absolute { residual } else { weight * residual * residual };
            }
        }
        if total.is_nan() { f64::INFINITY } else { total }
    }

    /// K and its gradient, by reverse accumulation. At the kink of |f| the gradient is taken to be 0.
    pub fn with_gradient(&mut self, offset: [f64; 2]) -> (f64, [f64; 2]) {
        let signed = self.signed(offset);
        let sign = if signed == 0.0 { 0.0 } else { signed.signum() };
        let lanes = self.weights.len();
        self.adjoints.fill(0.0);
        for &(slot, start) in &self.outputs {
            for (position, weight) in (slot * lanes..).zip(&self.weights) {
                let residual = start + self.changes[position];
                self.adjoints[position] += if self.absolute { sign } else { 2.0 * weight * residual };
            }
        }
        let mut gradient = [0.0; 2];
        for (slot, operation) in self.operations.iter().enumerate().rev() {
            let (earlier, rest) = self.adjoints.split_at_mut(slot * lanes);
            let adjoint = &rest[..lanes];
            match *operation {
                Operation::Terms(sum) => {
                    let total: f64 = adjoint.iter().sum();
                    gradient = [0, 1].map(|k| gradient[k] + total * self.sums[sum].1.gradient[k]);
                }
                Operation::Input(_) => {}
                Operation::Add(a, b) => {
                    for operand in [a, b] {
                        for (target, adjoint) in earlier[operand * lanes..].iter_mut().zip(adjoint) {
                            *target += adjoint;
                        }
                    }
                }
                Operation::Multiply(a, b) => {
                    for (operand, other) in [(a, b), (b, a)] {
                        let other = self.bases[other * lanes..].iter().zip(&self.changes[other * lanes..]);
                        let targets = earlier[operand * lanes..].iter_mut().zip(adjoint);
                        for ((target, adjoint), (base, change)) in targets.zip(other) {
                            *target += adjoint * (base + change);
                        }
                    }
                }
            }
        }
        (signed.abs(), gradient)
    }
}
