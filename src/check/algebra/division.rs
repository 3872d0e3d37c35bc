//! Exact division.

use std::collections::BTreeMap;

use rug::Rational;

use super::polynomial::TERM_BITS;
use super::ring::Numbers;
use super::{Monomial, Polynomial, Result, Ring, afford, bits};

impl Ring {
    /// The quotient, if there is no remainder. The divisor has no inputs, and outside Q it is monic.
    ///
    /// The largest term that is left is cancelled by a multiple of m or of the divisor, so the loop
    /// ends, and it ends with nothing left only if the division is exact.
    pub fn divide(&self, dividend: &Polynomial, divisor: &Polynomial) -> Result<Option<Polynomial>> {
        let primitive = divisor.primitive();
        let Some(((top, leading), lower)) = primitive.terms().split_last() else { return Ok(None) };
        let room = dividend.degree().saturating_sub(divisor.degree());
        let mut left: BTreeMap<Monomial, Rational> =
            dividend.terms().iter().map(|(monomial, value)| (monomial.clone(), value.into())).collect();
        let (mut quotient, mut size) = (Vec::new(), 0);
        while let Some((monomial, mut value)) = left.pop_last() {
            if let Numbers::Modulo(prime) = &self.numbers {
                value = prime.residue(value.numer()).into();
            }
            if value == 0 {
                continue;
            }
            if let Numbers::Algebraic(minimal) = &self.numbers
                && let Some((leading, lower)) = minimal.split_last()
                && let Some(excess) = monomial.alpha.checked_sub(self.degree())
            {
                value /= leading;
                for (alpha, m) in (excess..).zip(lower) {
                    *left.entry(Monomial { alpha, ..monomial.clone() }).or_default() -= value.clone() * m;
                }
                continue;
            }
            let (Some(x), Some(y)) = (monomial.x.checked_sub(top.x), monomial.y.checked_sub(top.y)) else {
                return Ok(None);
            };
            value /= leading;
            // By Gauss's lemma, a primitive divisor leaves a quotient with integer coefficients.
            if y > room || (self.degree() == 1 && !value.is_integer()) {
                return Ok(None);
            }
            for (term, coefficient) in lower {
                let (inputs, alpha) = (monomial.inputs.clone(), monomial.alpha + term.alpha);
                let product = Monomial { x: x + term.x, y: y + term.y, inputs, alpha };
                *left.entry(product).or_default() -= value.clone() * coefficient;
            }
            size += TERM_BITS + bits(value.numer()) + bits(value.denom());
            afford(1, size + TERM_BITS * left.len() as u64, self.budget)?;
            quotient.push((Monomial { x, y, ..monomial }, value));
        }
        let scale = leading / divisor.leading_coefficient() / dividend.denominator();
        Ok(Some(Polynomial::from_fractions(quotient)?.scaled(&scale)))
    }

    /// Divides as often as possible, but at most `limit` times. Returns how often, and what is left.
    pub fn remove(
        &self,
        mut dividend: Polynomial,
        divisor: &Polynomial,
        limit: u64,
    ) -> Result<(u64, Polynomial)> {
        if dividend.is_zero() {
            return Ok((limit, dividend));
        }
        // A multiple of any other n-th power has more than n terms, so only here can the count be vast.
        if let Some(Monomial { x, y, .. }) = divisor.as_plain_monomial() {
            let times = |term: &Monomial| [term.x.checked_div(x), term.y.checked_div(y)];
            let count = dividend.monomials().flat_map(times).flatten().fold(limit, u64::min);
            let lowered = |old: Monomial| Monomial { x: old.x - count * x, y: old.y - count * y, ..old };
            return Ok((count, dividend.rename(lowered)));
        }
        for count in 0..limit {
            match self.divide(&dividend, divisor)? {
                Some(quotient) => dividend = quotient,
                None => return Ok((count, dividend)),
            }
        }
        Ok((limit, dividend))
    }
}
