//! The value that a perfect sampler would reach: an integral over x of integrals along vertical lines.
//!
//! At large n the density lives in valleys far thinner than any grid. But a valley is a zero of K, and
//! log K shows a zero from far away. So each line is first sampled until log(1 + nβ·K) is resolved, and
//! only then integrated, from each minimum outwards.

use super::Sampler;
use super::loss::Loss;
use super::panels::{Moments, Panels};
use super::posterior::{Posterior, Survey, graded};

/// The error aimed at, relative to the mass: along each line, and across the lines.
const TOLERANCE: f64 = 1e-6;

/// Refinement ends after this many operations; the error estimate then says what is left.
const OPERATIONS: usize = 15_000_000_000;
const MAX_SAMPLES_ON_A_LINE: usize = 2000;
const MAX_SPLITS_ON_A_LINE: usize = 150;
const MAX_PEAKS_ON_A_LINE: usize = 16;

/// A double zero midway between two samples bends log K by 1.1, and a simple one by 0.55.
const MAX_BEND: f64 = 0.2;

/// Below this height, K has no effect.
const FLAT: f64 = 1e-7;

/// Stands for every larger log(1 + nβ·K), and for overflow.
const MAX_HEIGHT: f64 = 600.0;

/// nβ·(E[K] − K(θ*)), with an estimate of its error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Integral {
    pub value: f64,
    pub error: f64,
}

pub(super) fn perfect_sampler(loss: &mut Loss, sampler: &Sampler) -> Integral {
    let affordable = (OPERATIONS / loss.cost()).clamp(50_000, 10_000_000);
    let posterior = Posterior::new(loss, sampler);
    let survey = posterior.survey();
    let along = |axis, fixed| Line { posterior: &posterior, survey: &survey, axis, fixed };
    let mut line = |x| along(1, x).integral();

    let mut cuts = vec![-survey.reach, -survey.reach / 4.0, 0.0, survey.reach / 4.0, survey.reach];
    cuts.push(survey.wells[0][0]);
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let intervals: Vec<_> = cuts.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    let mut panels = Panels::new(&intervals, &mut line);
    // A well or a steep valley is narrow in x, and shows on no vertical line but its own. So the result is
    // held against the lines through the wells, and through the peaks along some horizontal lines.
    let heights = graded(survey.reach / 10.0, survey.reach / 2.0, 6);
    let crossings = heights.into_iter().flat_map(|y| along(0, y).peaks());
    let mut suspects = survey.wells.iter().map(|well| well[0]).chain(crossings);
    loop {
        let allowed = TOLERANCE * panels.total().mass;
        let improved = posterior.evaluations.get() < affordable && panels.improve(allowed, &mut line);
        if !improved && !suspects.any(|x| panels.probe(x, allowed, &mut line)) {
            break;
        }
    }

    let Moments { mass, energy, error } = panels.total();
    let (mean, start) = (energy / mass, posterior.signed_energy([0.0; 2]).abs());
    let error = if error < mass { error * mean.abs().max(1.0) / (mass - error) } else { f64::INFINITY };
    Integral { value: mean + (survey.floor - start), error: error + 4.0 * f64::EPSILON * start }
}

struct Line<'a> {
    posterior: &'a Posterior<'a>,
    survey: &'a Survey,
    /// The coordinate t that varies along the line.
    axis: usize,
    /// The other one.
    fixed: f64,
}

#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    signed_energy: f64,
    potential: f64,
    /// log(1 + the energy above the floor).
    height: f64,
}

impl Line<'_> {
    fn point(&self, t: f64) -> [f64; 2] {
        if self.axis == 0 { [t, self.fixed] } else { [self.fixed, t] }
    }

    /// Where the density has a peak that matters.
    fn peaks(&self) -> Vec<f64> {
        let (samples, _) = self.resolve();
        let peaks =
            samples.windows(3).filter(|three| is_peak(three[0], three[1], three[2])).map(|three| three[1]);
        let peaks = peaks.filter(|peak| peak.potential < self.survey.ceiling);
        peaks.map(|peak| peak.t).take(MAX_PEAKS_ON_A_LINE).collect()
    }

    fn integral(&self) -> Moments {
        let (samples, unresolved) = self.resolve();
        let mut density = |t| {
            let energy = self.posterior.signed_energy(self.point(t)).abs();
            let mass = self.density(energy + self.posterior.localisation(self.point(t)));
            let energy = if mass > 0.0 { mass * (energy - self.survey.floor) } else { 0.0 };
            Moments { mass, energy, error: 0.0 }
        };
        let mut panels = Panels::new(&self.slopes(&samples), &mut density);
        let least_that_matters = self.survey.core.powi(2) / self.survey.reach;
        for _ in 0..MAX_SPLITS_ON_A_LINE {
            if !panels.improve(TOLERANCE * panels.total().mass.max(least_that_matters), &mut density) {
                break;
            }
        }
        let total = panels.total();
        Moments { error: total.error + unresolved, ..total }
    }

    fn density(&self, potential: f64) -> f64 {
        (self.survey.lowest - potential).exp()
    }

    fn sample(&self, t: f64) -> Sample {
        let signed_energy = self.posterior.signed_energy(self.point(t));
        let potential = signed_energy.abs() + self.posterior.localisation(self.point(t));
        let height = (signed_energy.abs() - self.survey.floor).abs().ln_1p().min(MAX_HEIGHT);
        Sample { t, signed_energy, potential, height }
    }

    /// Samples between which the height is nearly linear, and the mass that may hide where it is not.
    fn resolve(&self) -> (Vec<Sample>, f64) {
        let start = graded(self.survey.reach / 20.0, self.survey.reach, 16);
        let mut samples: Vec<Sample> = start.into_iter().map(|t| self.sample(t)).collect();
        loop {
            let rough = rough_gaps(&samples);
            let (mut finer, mut unresolved) = (vec![samples[0]], 0.0);
            for (pair, rough) in samples.windows(2).zip(rough) {
                let (low, high) = (pair[0].t, pair[1].t);
                let middle = low.midpoint(high);
                if rough && low < middle && middle < high && samples.len() < MAX_SAMPLES_ON_A_LINE {
                    finer.push(self.sample(middle));
                } else if rough {
                    let nearest = self.posterior.localisation(self.point(0.0_f64.clamp(low, high)));
                    unresolved += (high - low) * self.density(nearest + self.survey.floor);
                }
                finer.push(pair[1]);
            }
            if finer.len() == samples.len() {
                return (samples, unresolved);
            }
            samples = finer;
        }
    }

    /// The intervals that carry mass, cut at each peak of the density, foot of a wall and kink of |f|.
    fn slopes(&self, samples: &[Sample]) -> Vec<[f64; 2]> {
        let mut intervals = Vec::new();
        let mut start = None;
        for (position, pair) in samples.windows(2).enumerate() {
            let (left, right) = (pair[0], pair[1]);
            let before = samples[position.saturating_sub(1)];

            let is_foot = left.height < FLAT && before.height.max(right.height) >= FLAT;
            let has_mass = left.potential.min(right.potential) < self.survey.ceiling;
            if is_peak(before, left, right) || is_foot || !has_mass {
                intervals.extend(start.take().map(|start| [start, left.t]));
            }
            if has_mass {
                let from = *start.get_or_insert(left.t);
                if left.signed_energy * right.signed_energy < 0.0 {
                    let kink = self.root(left, right);
                    intervals.push([from, kink]);
                    start = Some(kink);
                }
            }
        }
        intervals.extend(start.zip(samples.last()).map(|(start, last)| [start, last.t]));
        intervals
    }

    fn root(&self, mut left: Sample, mut right: Sample) -> f64 {
        for _ in 0..16 {
            let middle = self.sample(left.t.midpoint(right.t));
            *(if middle.signed_energy * left.signed_energy > 0.0 { &mut left } else { &mut right }) = middle;
        }
        left.t.midpoint(right.t)
    }
}

fn is_peak(before: Sample, sample: Sample, after: Sample) -> bool {
    sample.potential < before.potential && sample.potential <= after.potential
}

/// For each gap between samples, whether a valley may hide in it.
fn rough_gaps(samples: &[Sample]) -> Vec<bool> {
    let hides_root = |pair: &[Sample]| {
        pair[0].signed_energy * pair[1].signed_energy < 0.0 && pair[0].height.max(pair[1].height) > 1.0
    };
    let mut rough: Vec<bool> = samples.windows(2).map(hides_root).collect();
    for (position, three) in samples.windows(3).enumerate() {
        let gaps = [0, 1].map(|k| three[k + 1].t - three[k].t);
        let [before, after] = [0, 1].map(|k| (three[k + 1].height - three[k].height) / gaps[k]);
        // High up, a zero that bends the line only slightly has a valley of no width.
        let slack = (three[0].height.min(three[1].height).min(three[2].height) - 100.0).max(0.0) / 40.0;
        for (rough, gap) in rough[position..].iter_mut().zip(gaps) {
            *rough |= (after - before).abs() * gap / 2.0 > MAX_BEND + slack;
        }
    }
    rough
}
