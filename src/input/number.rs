//! Exact numbers of bounded size.

use std::borrow::Cow;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::error::{Fault, Outcome, Span};
use super::limits::{Budget, MAX_DIGITS, beyond};

/// No number of [`MAX_DIGITS`] digits has more bits.
const MAX_BITS: u64 = MAX_DIGITS as u64 * 3322 / 1000;

/// A rational number that is not negative. Most are only passed on, so they stay as typed.
#[derive(Clone, Debug)]
pub(super) enum Number<'a> {
    /// With no leading zero.
    Digits(&'a str),
    Exact(Rational),
}

fn too_long(span: Span) -> Box<Fault> {
    beyond(span, "the size of this number", format_args!("{MAX_DIGITS} digits"))
}

fn bits(value: &Rational) -> u64 {
    value.numer().significant_bits().max(value.denom().significant_bits()).into()
}

/// The digits of a decimal, and the power of ten that multiplies them, if that is not absurd.
fn decimal(literal: &str) -> (String, Option<i64>) {
    let (mantissa, exponent) = literal.split_once('e').unwrap_or((literal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let scale = exponent.parse::<i32>().ok().map(|exponent| i64::from(exponent) - fraction.len() as i64);
    (format!("{whole}{fraction}").trim_start_matches('0').to_owned(), scale)
}

impl<'a> Number<'a> {
    pub const ONE: Self = Self::Digits("1");

    /// Reads the text of a number's token.
    pub fn read(literal: &Cow<'a, str>, budget: &mut Budget, span: Span) -> Outcome<Self> {
        if let Cow::Borrowed(digits) = literal
            && digits.len() <= MAX_DIGITS
            && (digits.len() == 1 || !digits.starts_with('0'))
        {
            return Ok(Self::Digits(digits));
        }
        let (digits, scale) = decimal(literal);
        let fits = |scale: &i64| scale.unsigned_abs().max(digits.len() as u64) <= MAX_DIGITS as u64;
        let scale = scale.filter(fits).ok_or_else(|| too_long(span))?;
        let digits = Rational::from(digits.parse::<Integer>().unwrap_or_default());
        Self::checked(digits * Rational::from(10).pow(scale as i32), budget, span)
    }

    /// A result of arithmetic, which must not be negative.
    pub fn checked(value: Rational, budget: &mut Budget, span: Span) -> Outcome<Self> {
        let bits = bits(&value);
        if bits > MAX_BITS {
            return Err(too_long(span));
        }
        budget.spend(bits.saturating_sub(512) as usize / 2, span)?;
        Ok(Self::Exact(value))
    }

    pub fn into_rational(self) -> Rational {
        match self {
            Self::Digits(digits) => digits.parse::<Integer>().unwrap_or_default().into(),
            Self::Exact(value) => value,
        }
    }

    pub fn text(&self) -> Cow<'a, str> {
        match self {
            Self::Digits(digits) => Cow::Borrowed(digits),
            Self::Exact(value) => value.to_string().into(),
        }
    }

    /// About the length of its text.
    pub fn weight(&self) -> usize {
        match self {
            Self::Digits(digits) => digits.len(),
            Self::Exact(value) => bits(value) as usize / 2,
        }
    }

    /// The value of a whole number, or `u64::MAX` if it is larger.
    pub fn whole(&self) -> Option<u64> {
        match self {
            Self::Digits(digits) => Some(digits.parse().unwrap_or(u64::MAX)),
            Self::Exact(value) => value.is_integer().then(|| value.numer().to_u64().unwrap_or(u64::MAX)),
        }
    }

    pub fn is(&self, digit: u8) -> bool {
        match self {
            Self::Digits(digits) => digits.as_bytes() == [b'0' + digit],
            Self::Exact(value) => *value == digit,
        }
    }

    pub fn times(self, other: Self, budget: &mut Budget, span: Span) -> Outcome<Self> {
        match (self, other) {
            (one, other) | (other, one) if one.is(1) => Ok(other),
            (left, right) => Self::checked(left.into_rational() * right.into_rational(), budget, span),
        }
    }

    pub fn inverse(self, span: Span) -> Outcome<Self> {
        if self.is(0) {
            return Err(Fault::at(span, "division by zero"));
        }
        Ok(Self::Exact(self.into_rational().recip()))
    }

    pub fn power(self, exponent: u32, budget: &mut Budget, span: Span) -> Outcome<Self> {
        let base = self.into_rational();
        if (bits(&base) - 1) * u64::from(exponent) > MAX_BITS {
            return Err(too_long(span));
        }
        Self::checked(base.pow(exponent), budget, span)
    }
}

/// Whether a decimal looks like what is left of another number after rounding.
pub(super) fn looks_rounded(literal: &str) -> bool {
    let (digits, scale) = decimal(literal);
    let Some(places) = scale.filter(|&scale| scale < 0 && !digits.is_empty()).map(i64::unsigned_abs) else {
        // A float this large has lost its last digits.
        return literal.contains('e') && digits.len() >= 15;
    };
    // Halves, quarters and so on are exact in binary, however many places they take.
    let fives = u32::try_from(places).ok().and_then(|places| 5_u64.checked_pow(places));
    let binary =
        digits.len() < 15 && digits.parse::<u64>().is_ok_and(|value| fives.is_some_and(|n| value % n == 0));
    let repeats = places >= 2 && ["33", "66", "67", "111", "999"].iter().any(|tail| digits.ends_with(tail));
    !binary && (digits.len() >= 5 || places >= 14 || repeats)
}
