//! Polynomials in one variable, and their real roots by Sturm's theorem.

use std::cmp::Ordering;

use rug::{Integer, Rational};

use super::number::Number;

/// The coefficients from the constant one upwards. The last is not zero.
#[derive(Clone)]
pub struct Univariate(Vec<Number>);

impl Univariate {
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, Number)>) -> Self {
        let mut coefficients = Vec::new();
        for (power, value) in terms {
            coefficients.resize(coefficients.len().max(power + 1), Number::default());
            coefficients[power] = &coefficients[power] + &value;
        }
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn product(factors: &[Self]) -> Self {
        factors.iter().fold(Self(vec![Rational::from(1).into()]), |product, factor| {
            let terms = product.terms().flat_map(|(i, a)| factor.terms().map(move |(j, b)| (i + j, a * b)));
            Self::from_terms(terms)
        })
    }

    pub fn into_coefficients(self) -> Vec<Number> {
        self.0
    }

    pub fn without_root_zero(self) -> Self {
        Self(self.0.into_iter().skip_while(Number::is_zero).collect())
    }

    /// With y + `amount` in the place of y.
    pub fn translated(mut self, amount: &Number) -> Self {
        for done in 1..self.0.len() {
            for power in (done..self.0.len()).rev() {
                self.0[power - 1] = &self.0[power - 1] + &(&self.0[power] * amount);
            }
        }
        self
    }

    /// Monic.
    pub fn gcd(&self, other: &Self) -> Self {
        if other.0.is_empty() { self.monic() } else { other.gcd(&self.divide(&other.monic()).1) }
    }

    /// Its roots are the repeated ones.
    pub fn repeated_part(&self) -> Self {
        self.gcd(&self.derivative())
    }

    /// Of distinct roots.
    pub fn count_real_roots(&self) -> usize {
        let chain = self.sturm_chain();
        let on_the_right = |each: &Self| each.0.last().unwrap().sign();
        let on_the_left = |each: &Self| match each.0.len() % 2 {
            0 => on_the_right(each).reverse(),
            _ => on_the_right(each),
        };
        sign_changes(&chain, on_the_left) - sign_changes(&chain, on_the_right)
    }

    /// All of them, if they lie in the coefficients' field or, with `may_extend`, need one square root.
    pub fn real_roots(&self, may_extend: bool) -> Option<Vec<Number>> {
        let mut rest = self.divide(&self.repeated_part()).0.monic();
        let mut roots = if rest.0.len() > 2 { rest.rational_roots() } else { Vec::new() };
        for root in &roots {
            rest = rest.divide(&Self(vec![-root, Rational::from(1).into()])).0;
        }
        match &rest.0[..] {
            _ if rest.count_real_roots() == 0 => {}
            [constant, _] => roots.push(-constant),
            [q, p, _] if may_extend => {
                let middle = p.rational.clone() / -2i32;
                let radicand = middle.clone().square() - &q.rational;
                roots.extend([-1, 1].map(|side| Number::new(middle.clone(), side.into(), &radicand)));
            }
            _ => return None,
        }
        Some(roots)
    }

    /// For a monic and square-free polynomial over Q, they are multiples of 1/(its common denominator).
    fn rational_roots(&self) -> Vec<Number> {
        if !self.0.iter().all(Number::is_rational) {
            return Vec::new();
        }
        let denominator = self.0.iter().fold(Integer::from(1), |all, next| all.lcm(next.rational.denom()));
        let largest = self.0.iter().map(|value| value.rational.clone().abs().ceil()).max().unwrap();
        let bound = (largest.into_numer_denom().0 + 1i32) * &denominator;
        let multiple = |count: &Integer| Number::from(Rational::from((count, &denominator)));
        let chain = self.sturm_chain();
        let changes = |count: &Integer| sign_changes(&chain, |each| each.at(&multiple(count)).sign());
        let (mut roots, mut pending) = (Vec::new(), vec![(-bound.clone(), bound)]);
        while let Some((low, high)) = pending.pop() {
            let middle = (low.clone() + &high) >> 1u32;
            if middle == low {
                roots.extend(Some(multiple(&high)).filter(|root| self.at(root).is_zero()));
            } else if changes(&low) > changes(&high) {
                pending.extend([(low, middle.clone()), (middle, high)]);
            }
        }
        roots
    }

    fn sturm_chain(&self) -> Vec<Self> {
        let (mut chain, mut next) = (vec![self.clone()], self.derivative());
        while !next.0.is_empty() {
            let remainder = chain.last().unwrap().divide(&next).1;
            chain.push(next);
            next = Self(remainder.0.iter().map(|value| -value).collect());
        }
        chain
    }

    /// The quotient and the remainder.
    fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut rest) = (Vec::new(), self.clone());
        while let Some(power) = rest.0.len().checked_sub(divisor.0.len()) {
            let factor = rest.0.last().unwrap() * &divisor.0.last().unwrap().inverse();
            let taken = divisor.terms().map(|(i, value)| (i + power, -&(value * &factor)));
            rest = Self::from_terms(rest.0.into_iter().enumerate().chain(taken));
            quotient.push((power, factor));
        }
        (Self::from_terms(quotient), rest)
    }

    fn terms(&self) -> impl Iterator<Item = (usize, &Number)> {
        self.0.iter().enumerate()
    }

    fn monic(&self) -> Self {
        let scale = self.0.last().unwrap().inverse();
        Self(self.0.iter().map(|value| value * &scale).collect())
    }

    fn derivative(&self) -> Self {
        Self(self.terms().skip(1).map(|(power, value)| value * &Rational::from(power).into()).collect())
    }

    fn at(&self, point: &Number) -> Number {
        self.0.iter().rev().fold(Number::default(), |value, next| &(&value * point) + next)
    }
}

fn sign_changes(chain: &[Univariate], sign: impl Fn(&Univariate) -> Ordering) -> usize {
    let signs: Vec<_> = chain.iter().map(sign).filter(|sign| sign.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}
