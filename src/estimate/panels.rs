//! Adaptive Clenshaw-Curtis quadrature in one dimension.
//!
//! The rule has nodes at both ends of a panel, so a narrow peak at a known place is never missed.

use std::array;
use std::f64::consts::PI;
use std::sync::LazyLock;

const DEGREE: usize = 16;

/// The last Chebyshev coefficients, whose sizes estimate the error.
const TAIL: usize = 4;

/// cos(π j k / DEGREE).
static COSINES: LazyLock<[[f64; DEGREE + 1]; DEGREE + 1]> =
    LazyLock::new(|| array::from_fn(|j| array::from_fn(|k| (PI * (j * k) as f64 / DEGREE as f64).cos())));

/// A density and its product with the energy, or the integrals of both.
#[derive(Clone, Copy, Default)]
pub(super) struct Moments {
    pub mass: f64,
    pub energy: f64,
    /// An estimate of the sum of their errors.
    pub error: f64,
}

struct Panel {
    ends: [f64; 2],
    /// The error here is the one that the integrand's values brought along.
    integral: Moments,
    /// The error of the rule, which splitting reduces.
    error: f64,
    /// The Chebyshev coefficients of the mass.
    shape: [f64; DEGREE + 1],
}

impl Panel {
    fn new(ends: [f64; 2], integrand: &mut impl FnMut(f64) -> Moments) -> Self {
        let radius = (ends[1] - ends[0]) / 2.0;
        let values = COSINES[1].map(|cosine| match cosine {
            1.0 => integrand(ends[1]),
            _ => integrand(ends[0] + radius * (1.0 + cosine)),
        });
        let [shape, energy, error] =
            [values.map(|v| v.mass), values.map(|v| v.energy), values.map(|v| v.error)].map(chebyshev);
        let integrate = |series: &[f64; DEGREE + 1]| {
            radius * (0..=DEGREE).step_by(2).map(|k| series[k] * 2.0 / (1.0 - (k * k) as f64)).sum::<f64>()
        };
        let tail: f64 = (DEGREE + 1 - TAIL..=DEGREE).map(|k| shape[k].abs() + energy[k].abs()).sum();
        let integral =
            Moments { mass: integrate(&shape), energy: integrate(&energy), error: integrate(&error) };
        Self { ends, integral, error: 2.0 * radius * tail, shape }
    }

    fn interpolated_mass(&self, at: f64) -> f64 {
        let [low, high] = self.ends;
        let angle = (2.0 * (at - low) / (high - low) - 1.0).clamp(-1.0, 1.0).acos();
        self.shape.iter().enumerate().map(|(k, coefficient)| coefficient * (k as f64 * angle).cos()).sum()
    }
}

fn chebyshev(values: [f64; DEGREE + 1]) -> [f64; DEGREE + 1] {
    let halved = |k: usize| if k == 0 || k == DEGREE { 0.5 } else { 1.0 };
    let values: [f64; DEGREE + 1] = array::from_fn(|j| halved(j) * values[j]);
    array::from_fn(|k| {
        let sum: f64 = values.iter().zip(&COSINES[k]).map(|(value, cosine)| value * cosine).sum();
        halved(k) * sum * 2.0 / DEGREE as f64
    })
}

/// An integral over some intervals, which can be improved step by step.
pub(super) struct Panels(Vec<Panel>);

impl Panels {
    pub fn new(intervals: &[[f64; 2]], integrand: &mut impl FnMut(f64) -> Moments) -> Self {
        Self(intervals.iter().map(|&ends| Panel::new(ends, integrand)).collect())
    }

    pub fn total(&self) -> Moments {
        self.0.iter().fold(Moments::default(), |sum, panel| Moments {
            mass: sum.mass + panel.integral.mass,
            energy: sum.energy + panel.integral.energy,
            error: sum.error + panel.integral.error.abs() + panel.error,
        })
    }

    /// Halves the worst panel, unless the error is below `allowed` or mostly not the rule's.
    pub fn improve(&mut self, allowed: f64, integrand: &mut impl FnMut(f64) -> Moments) -> bool {
        let own: f64 = self.0.iter().map(|panel| panel.error).sum();
        if own <= allowed.max(self.total().error / 2.0 - own / 2.0) {
            return false;
        }
        let worst = (0..self.0.len()).max_by(|&a, &b| self.0[a].error.total_cmp(&self.0[b].error));
        worst.is_some_and(|worst| {
            let [low, high] = self.0[worst].ends;
            self.split(worst, low.midpoint(high), integrand)
        })
    }

    /// Splits the panel around `at` there, if its nodes did not foresee the integrand's value.
    pub fn probe(&mut self, at: f64, allowed: f64, integrand: &mut impl FnMut(f64) -> Moments) -> bool {
        let around = self.0.iter().position(|panel| panel.ends[0] < at && at < panel.ends[1]);
        around.is_some_and(|around| {
            let (panel, value) = (&self.0[around], integrand(at));
            let surprise = (value.mass - panel.interpolated_mass(at)).abs() - value.error;
            surprise * (panel.ends[1] - panel.ends[0]) > allowed + panel.error
                && self.split(around, at, integrand)
        })
    }

    fn split(&mut self, position: usize, at: f64, integrand: &mut impl FnMut(f64) -> Moments) -> bool {
        let [low, high] = self.0[position].ends;
        let possible = low < at && at < high;
        if possible {
            self.0[position] = Panel::new([low, at], integrand);
            self.0.push(Panel::new([at, high], integrand));
        }
        possible
    }
}
