//! A sum of monomials in floating point, with its change from its value at the point.

use std::collections::BTreeMap;

use rug::Rational;

use crate::problem::Term;

/// The most rational multiplications that centring one sum may take.
const CENTRING_BUDGET: u64 = 2_000_000;

/// A value with its two derivatives.
#[derive(Clone, Copy, Default)]
pub(super) struct Jet {
    pub value: f64,
    pub gradient: [f64; 2],
    /// The sum of the sizes of the terms, to which the rounding error is proportional.
    magnitude: f64,
}

/// Near the point, the written terms cancel. Far from it, those of the centred polynomial do, as in
/// x^60 centred at 1. So both are kept, and each evaluation takes the one that rounds less.
pub(super) struct Terms {
    /// The value at the point.
    pub base: f64,
    point: [f64; 2],
    /// In the problem's variables. None if the point is the origin, where both forms are one.
    written: Option<Horner>,
    /// In the offset from the point, without the constant term. None if that is too much work.
    centred: Option<Horner>,
}

impl Terms {
    pub fn new(terms: &[Term], at: &[Rational; 2]) -> Self {
        let mut collected = BTreeMap::<[u64; 2], Rational>::new();
        for term in terms {
            *collected.entry(term.exponents).or_default() += &term.coefficient;
        }
        let point = [at[0].to_f64(), at[1].to_f64()];
        let mut written = at.iter().any(|coordinate| *coordinate != 0).then(|| Horner::new(&collected));
        let mut centred = centre(collected, 0, &at[0]).and_then(|half| centre(half, 1, &at[1]));
        let base = match (&mut centred, &mut written) {
            (Some(centred), _) => centred.remove(&[0, 0]).unwrap_or_default().to_f64(),
            (None, written) => written.as_mut().map_or(f64::NAN, |written| written.at(point).value),
        };
        Self { base, point, written, centred: centred.as_ref().map(Horner::new) }
    }

    /// The value at this offset from the point, and how it differs from the base.
    pub fn at(&mut self, offset: [f64; 2]) -> (Jet, f64) {
        let centred = self.centred.as_mut().map(|centred| centred.at(offset));
        let place = [self.point[0] + offset[0], self.point[1] + offset[1]];
        let written = self.written.as_mut().map(|written| written.at(place));
        match centred.filter(|centred| written.is_none_or(|written| centred.magnitude <= written.magnitude)) {
            Some(change) => (Jet { value: self.base + change.value, ..change }, change.value),
            None => written.map(|written| (written, written.value - self.base)).unwrap_or_default(),
        }
    }
}

/// Puts `by` + t in the place of one variable t, exactly.
fn centre(
    terms: BTreeMap<[u64; 2], Rational>,
    axis: usize,
    by: &Rational,
) -> Option<BTreeMap<[u64; 2], Rational>> {
    if *by == 0 {
        return Some(terms);
    }
    let bits = u64::from(by.numer().significant_bits() + by.denom().significant_bits());
    let work = |degree: u64| (degree + 1).saturating_mul(1 + degree.saturating_mul(bits) / 256);
    if terms.keys().map(|exponents| work(exponents[axis])).fold(0, u64::saturating_add) > CENTRING_BUDGET {
        return None;
    }
    let mut centred = BTreeMap::<[u64; 2], Rational>::new();
    for (mut exponents, mut coefficient) in terms {
        let degree = exponents[axis];
        for power in (0..=degree).rev() {
            exponents[axis] = power;
            *centred.entry(exponents).or_default() += &coefficient;
            coefficient *= Rational::from((power, degree - power + 1)) * by;
        }
    }
    Some(centred)
}

/// A polynomial in y over polynomials in x. The quadrature moves along vertical lines, so the values
/// of the latter are kept until x changes.
struct Horner {
    /// By falling exponent of y; the terms of each by falling exponent of x.
    rows: Vec<(u64, Vec<(u64, Jet)>)>,
    x: f64,
    on_line: Vec<(u64, Jet)>,
}

impl Horner {
    fn new(terms: &BTreeMap<[u64; 2], Rational>) -> Self {
        let mut rows = BTreeMap::<u64, Vec<(u64, Jet)>>::new();
        for (&[i, j], coefficient) in terms.iter().rev().filter(|(_, coefficient)| **coefficient != 0) {
            let value = coefficient.to_f64();
            rows.entry(j).or_default().push((i, Jet { value, gradient: [0.0; 2], magnitude: value.abs() }));
        }
        Self { rows: rows.into_iter().rev().collect(), x: f64::NAN, on_line: Vec::new() }
    }

    fn at(&mut self, [x, y]: [f64; 2]) -> Jet {
        if x != self.x {
            self.x = x;
            self.on_line.clear();
            self.on_line.extend(self.rows.iter().map(|(j, row)| (*j, horner(row, 0, x))));
        }
        horner(&self.on_line, 1, y)
    }
}

/// The sum of `coefficient · t^exponent`, where t is the variable on this axis.
fn horner(terms: &[(u64, Jet)], axis: usize, t: f64) -> Jet {
    let mut sum = Jet::default();
    for (position, (exponent, coefficient)) in terms.iter().enumerate() {
        sum.value += coefficient.value;
        sum.magnitude += coefficient.magnitude;
        sum.gradient = [0, 1].map(|k| sum.gradient[k] + coefficient.gradient[k]);
        let gap = exponent - terms.get(position + 1).map_or(0, |next| next.0);
        if gap > 0 {
            // No exponent is above `MAX_DEGREE`, which is `i32::MAX`.
            let lower = if gap == 1 { 1.0 } else { t.powi(gap as i32 - 1) };
            let power = lower * t;
            sum.gradient = sum.gradient.map(|derivative| derivative * power);
            sum.gradient[axis] += sum.value * gap as f64 * lower;
            sum.value *= power;
            sum.magnitude *= power.abs();
        }
    }
    sum
}
