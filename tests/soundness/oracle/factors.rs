//! The square-free factorization of a polynomial in x and y, without which blow-ups would never end.
//!
//! Common divisors are guessed. Every factor is an exact quotient, so their product is right regardless.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::expansion::{CONSTANT, Polynomial, Powers};

/// Factors with their exponents, whose product is a constant multiple of the polynomial.
pub fn square_free(polynomial: &Polynomial) -> Option<Vec<(Polynomial, u32)>> {
    let mut rest = primitive(polynomial);
    // Entry k is the product of the irreducible factors whose exponent is above k.
    let mut layers = Vec::new();
    while rest.terms.keys().any(|powers| *powers != CONSTANT) {
        let repeated = gcd(&[rest.clone(), derivative(&rest, 0), derivative(&rest, 1)])?;
        layers.push(quotient(&rest, &repeated)?);
        rest = repeated;
    }
    layers.push(rest);
    layers
        .windows(2)
        .zip(1..)
        .map(|(pair, exponent)| Some((quotient(&pair[0], &pair[1])?, exponent)))
        .collect()
}

/// The digits of the greatest common divisor of the values at a vast point, if they divide all.
fn gcd(all: &[Polynomial; 3]) -> Option<Polynomial> {
    let terms = || all.iter().flat_map(|each| &each.terms);
    let height = terms().map(|term| term.1.numer().significant_bits()).max()?;
    let degree = terms().map(|term| term.0[0]).max()?;
    (1..6).find_map(|attempt| {
        let x = (Integer::from(1) << (height + 32 * attempt)) + 12_345 * attempt;
        let y = x.clone().pow(degree + 1) + 54_321 * attempt;
        let common = all.iter().fold(Integer::new(), |common, each| common.gcd(&value(each, &x, &y)));
        let terms = digits(common, &y)
            .flat_map(|(j, row)| digits(row, &x).map(move |(i, digit)| ([i, j, 0, 0, 0, 0], digit.into())));
        let guess = primitive(&Polynomial::from_terms(terms));
        all.iter().all(|each| quotient(each, &guess).is_some()).then_some(guess)
    })
}

/// Of a polynomial with integer coefficients.
fn value(polynomial: &Polynomial, x: &Integer, y: &Integer) -> Integer {
    let mut rows = Vec::new();
    for (&[i, j, ..], coefficient) in &polynomial.terms {
        rows.resize(rows.len().max(j as usize + 1), Integer::new());
        rows[j as usize] += x.clone().pow(i) * coefficient.numer();
    }
    rows.into_iter().rev().fold(Integer::new(), |value, row| value * y + row)
}

/// Each with its position, and at most half the base in size.
fn digits(mut number: Integer, base: &Integer) -> impl Iterator<Item = (u32, Integer)> {
    (0..).map_while(move |position| {
        (number != 0).then(|| {
            let digit;
            (number, digit) = std::mem::take(&mut number).div_rem_round(base.clone());
            (position, digit)
        })
    })
}

/// None unless the quotient has integer coefficients and leaves no remainder.
fn quotient(dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
    let (top, leading) = divisor.terms.last_key_value()?;
    let (mut rest, mut quotient) = (dividend.clone(), Polynomial::default());
    while let Some((powers, value)) = rest.terms.last_key_value() {
        let [i, j] = [powers[0].checked_sub(top[0])?, powers[1].checked_sub(top[1])?];
        let factor = Some(value.clone() / leading).filter(Rational::is_integer)?;
        for (powers, value) in &divisor.terms {
            rest.add_term([powers[0] + i, powers[1] + j, 0, 0, 0, 0], -value.clone() * &factor);
        }
        quotient.add_term([i, j, 0, 0, 0, 0], factor);
    }
    Some(quotient)
}

fn derivative(polynomial: &Polynomial, variable: usize) -> Polynomial {
    let term = |(powers, value): (&Powers, &Rational)| {
        let mut lowered = *powers;
        lowered[variable] = powers[variable].checked_sub(1)?;
        Some((lowered, value.clone() * powers[variable]))
    };
    Polynomial::from_terms(polynomial.terms.iter().filter_map(term))
}

/// The multiple whose coefficients are coprime integers.
fn primitive(polynomial: &Polynomial) -> Polynomial {
    let values = || polynomial.terms.values();
    let above = values().fold(Integer::from(1), |all, next| all.lcm(next.denom()));
    let below = values().fold(Integer::new(), |all, next| all.gcd(next.numer()));
    let scale = Rational::from((above, below));
    Polynomial::from_terms(polynomial.terms.iter().map(|(powers, value)| (*powers, value.clone() * &scale)))
}
