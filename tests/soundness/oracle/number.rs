//! Real numbers a + b√d, with rational a, b and d.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};

use rug::Rational;

/// Numbers that meet in one operation have the same d, which is positive and no square.
#[derive(Clone, Default)]
pub struct Number {
    pub rational: Rational,
    /// b and d, unless b is zero.
    surd: Option<(Rational, Rational)>,
}

impl Number {
    pub fn new(a: Rational, b: Rational, d: &Rational) -> Self {
        Self { rational: a, surd: (b != 0).then(|| (b, d.clone())) }
    }

    pub fn is_rational(&self) -> bool {
        self.surd.is_none()
    }

    pub fn is_zero(&self) -> bool {
        self.is_rational() && self.rational == 0
    }

    pub fn sign(&self) -> Ordering {
        match &self.surd {
            Some((b, _)) if self.norm() < 0 => b.cmp0(),
            _ => self.rational.cmp0(),
        }
    }

    pub fn inverse(&self) -> Self {
        let surd = self.surd.clone().map(|(b, d)| (-b, d));
        &Self { rational: self.rational.clone(), surd } * &self.norm().recip().into()
    }

    fn norm(&self) -> Rational {
        let of_surd = self.surd.as_ref().map_or_else(Rational::new, |(b, d)| b.clone().square() * d);
        self.rational.clone().square() - of_surd
    }

    /// The b of each, and their d, unless both are rational.
    fn surds<'a>(&'a self, other: &'a Self) -> Option<([Rational; 2], &'a Rational)> {
        let d = &self.surd.as_ref().or(other.surd.as_ref())?.1;
        assert!(other.surd.as_ref().is_none_or(|surd| surd.1 == *d));
        Some(([self, other].map(|each| each.surd.clone().unwrap_or_default().0), d))
    }
}

impl From<Rational> for Number {
    fn from(rational: Rational) -> Self {
        Self { rational, surd: None }
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        let a = Rational::from(&self.rational + &other.rational);
        match self.surds(other) {
            Some(([left, right], d)) => Number::new(a, left + right, d),
            None => a.into(),
        }
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: Self) -> Number {
        let a = Rational::from(&self.rational * &other.rational);
        match self.surds(other) {
            Some(([left, right], d)) => {
                Number::new(a + left.clone() * &right * d, left * &other.rational + right * &self.rational, d)
            }
            None => a.into(),
        }
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        self * &Rational::from(-1).into()
    }
}
