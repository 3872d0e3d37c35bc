//! The Langevin chains.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

use super::Sampler;
use super::loss::Loss;

/// A chain has diverged where the localisation alone makes the density e^-this times that at the start.
const LOST: f64 = 1e4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Chain {
    /// nβ times the mean of K − K(θ*) along the chain.
    Finished(f64),
    Diverged {
        step: u64,
    },
}

/// Each chain has its own stream, so it does not depend on how the ones before it ended.
pub(super) fn run(loss: &mut Loss, sampler: &Sampler, progress: &dyn Fn(&str)) -> Vec<Chain> {
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(sampler.seed);
    let numbered = |number| {
        progress(&format!("chain {number} of {}", sampler.chains));
        chain(loss, sampler, Xoshiro256PlusPlus::seed_from_u64(seeds.random()))
    };
    (1..=sampler.chains).map(numbered).collect()
}

fn chain(loss: &mut Loss, sampler: &Sampler, mut random: Xoshiro256PlusPlus) -> Chain {
    let Sampler { gamma, step_size, steps, burn_in, .. } = *sampler;
    let n_beta = sampler.n_beta();
    let mut offset = [0.0; 2];
    let (start, mut gradient) = loss.with_gradient(offset);
    let mut mean = 0.0;
    for step in 1..=burn_in.saturating_add(steps) {
        for (coordinate, slope) in offset.iter_mut().zip(gradient) {
            let noise: f64 = random.sample(StandardNormal);
            *coordinate +=
                step_size.sqrt() * noise - step_size / 2.0 * (n_beta * slope + gamma * *coordinate);
        }
        let value;
        (value, gradient) = loss.with_gradient(offset);
        if step > burn_in {
            mean += n_beta * (value - start) / steps as f64;
        }
        let localisation = gamma / 2.0 * (offset[0].powi(2) + offset[1].powi(2));
        if !(localisation < n_beta * start + LOST && value.is_finite() && mean.is_finite()) {
            return Chain::Diverged { step };
        }
    }
    Chain::Finished(mean)
}
