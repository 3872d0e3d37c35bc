//! Arithmetic that writes the strict grammar. Numbers are worked out; nothing is expanded.

use rug::Rational;

use super::error::{Fault, Outcome, Span};
use super::limits::{Budget, beyond};
use super::number::Number;
use super::text::Text;
use crate::problem::MAX_DEGREE;

/// What a formula's body is, which decides whether it needs parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Empty,
    Name,
    Product,
    /// The body lacks the sign of its first summand.
    Sum {
        starts_negative: bool,
    },
}

/// A sign, times a coefficient, times a body of text.
#[derive(Clone, Debug)]
pub(super) struct Formula<'a> {
    negative: bool,
    coefficient: Number<'a>,
    body: Text,
    shape: Shape,
    /// A bound on the total degree.
    degree: u64,
}

impl<'a> Formula<'a> {
    pub fn number(coefficient: Number<'a>) -> Self {
        Self { negative: false, coefficient, body: Text::new(""), shape: Shape::Empty, degree: 0 }
    }

    /// A variable, of degree 1, or the name of a definition.
    pub fn name(name: &str, degree: u64) -> Self {
        Self::of(Text::new(name), Shape::Name, degree)
    }

    /// `body` is a product of names and their powers, in the strict grammar.
    pub fn monomial(negative: bool, coefficient: Number<'a>, body: Text, degree: u64) -> Self {
        Self { negative, coefficient, body, shape: Shape::Product, degree }
    }

    fn of(body: Text, shape: Shape, degree: u64) -> Self {
        Self { negative: false, coefficient: Number::ONE, body, shape, degree }
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// About the length of its text.
    pub fn weight(&self) -> usize {
        self.body.len() + self.coefficient.weight()
    }

    pub fn is_constant(&self) -> bool {
        self.shape == Shape::Empty
    }

    pub fn is_zero(&self) -> bool {
        self.is_constant() && self.coefficient.is(0)
    }

    pub fn is_integer(&self) -> bool {
        self.is_constant() && self.coefficient.whole().is_some()
    }

    fn is_bare(&self) -> bool {
        !self.negative && self.coefficient.is(1)
    }

    /// The name, if the formula is no more than that.
    pub fn as_name(&self) -> Option<String> {
        (self.shape == Shape::Name && self.is_bare()).then(|| self.body.clone().into_string())
    }

    /// The value of a natural number, or `u64::MAX` if it is larger.
    pub fn as_natural(&self) -> Option<u64> {
        self.coefficient.whole().filter(|&whole| self.is_constant() && (whole == 0 || !self.negative))
    }

    pub fn into_constant(self) -> Option<Rational> {
        self.is_constant().then(|| self.signed_coefficient())
    }

    fn signed_coefficient(self) -> Rational {
        let size = self.coefficient.into_rational();
        if self.negative { -size } else { size }
    }

    pub fn into_string(self) -> String {
        let (negative, mut text) = self.into_summands();
        if negative {
            text.push_front(b"-");
        }
        text.into_string()
    }

    /// The text as it stands in a sum, and whether a minus comes before it.
    fn into_summands(self) -> (bool, Text) {
        match self.shape {
            Shape::Empty => (self.negative && !self.is_zero(), Text::new(&self.coefficient.text())),
            Shape::Sum { starts_negative } if self.is_bare() => (starts_negative, self.body),
            _ => {
                let mut text = as_factor(self.body, self.shape);
                if !self.coefficient.is(1) {
                    text = Text::new(&self.coefficient.text()).join("*", text);
                }
                (self.negative, text)
            }
        }
    }

    pub fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    pub fn plus(self, other: Self, budget: &mut Budget, span: Span) -> Outcome<Self> {
        if other.is_zero() || self.is_zero() {
            return Ok(if other.is_zero() { self } else { other });
        }
        if self.is_constant() && other.is_constant() {
            let sum = self.signed_coefficient() + other.signed_coefficient();
            return Ok(Self { negative: sum < 0, ..Self::number(Number::checked(sum.abs(), budget, span)?) });
        }
        // No sum begins with two numbers, so that its text reads to itself again.
        if self.is_constant() && other.is_bare() && matches!(other.shape, Shape::Sum { .. }) {
            return other.plus(self, budget, span);
        }
        let degree = self.degree.max(other.degree);
        let (starts_negative, left) = self.into_summands();
        let (subtracts, right) = other.into_summands();
        let body = left.join(if subtracts { " - " } else { " + " }, right);
        Ok(Self::of(body, Shape::Sum { starts_negative }, degree))
    }

    pub fn times(self, other: Self, budget: &mut Budget, span: Span) -> Outcome<Self> {
        let (body, shape) = match (self.shape, other.shape) {
            (Shape::Empty, shape) => (other.body, shape),
            (shape, Shape::Empty) => (self.body, shape),
            (left, right) => {
                (as_factor(self.body, left).join("*", as_factor(other.body, right)), Shape::Product)
            }
        };
        Ok(Self {
            negative: self.negative != other.negative,
            coefficient: self.coefficient.times(other.coefficient, budget, span)?,
            body,
            shape,
            degree: bounded(self.degree + other.degree, span)?,
        })
    }

    /// `span` is where this divisor stands.
    pub fn inverse(self, span: Span) -> Outcome<Self> {
        if !self.is_constant() {
            let fault = Fault::at(span, "division by a variable: the denominator must be a number");
            return Err(
                fault.help("a denominator that is not zero at the point can be left out of a polynomial")
            );
        }
        Ok(Self { coefficient: self.coefficient.inverse(span)?, ..self })
    }

    /// `span` is where the exponent stands.
    pub fn power(mut self, exponent: &Self, budget: &mut Budget, span: Span) -> Outcome<Self> {
        if !exponent.is_constant() {
            return Err(Fault::at(span, "an exponent must be a number: exponentials are out of scope"));
        }
        let fractional = "this exponent is not a whole number: roots and fractional powers are out of scope";
        let count = exponent.coefficient.whole().ok_or_else(|| Fault::at(span, fractional))?;
        if exponent.negative && count > 0 {
            let negative =
                |_| Fault::at(span, "a negative exponent divides by a variable, which is out of scope");
            self = if self.is_constant() {
                self.inverse(span)?
            } else {
                self.inverse(span).map_err(negative)?
            };
        }
        if count > MAX_DEGREE {
            return Err(beyond(span, "this exponent", MAX_DEGREE));
        }
        if count == 1 {
            return Ok(self);
        }
        if self.is_constant() {
            let coefficient = self.coefficient.power(count as u32, budget, span)?;
            return Ok(Self { negative: self.negative && count % 2 == 1, ..Self::number(coefficient) });
        }
        let degree = bounded(self.degree * count.max(1), span)?;
        let base = if self.shape == Shape::Name && self.is_bare() {
            self.body
        } else {
            let (starts_negative, text) = self.into_summands();
            as_factor(text, Shape::Sum { starts_negative })
        };
        let digits = match exponent.coefficient {
            Number::Digits(digits) => Text::new(digits),
            Number::Exact(_) => Text::new(&count.to_string()),
        };
        Ok(Self::of(base.join("^", digits), Shape::Product, degree))
    }
}

fn as_factor(mut body: Text, shape: Shape) -> Text {
    if let Shape::Sum { starts_negative } = shape {
        body.push_front(if starts_negative { b"(-" } else { b"(" });
        body.push_back(b")");
    }
    body
}

fn bounded(degree: u64, span: Span) -> Outcome<u64> {
    if degree > MAX_DEGREE { Err(beyond(span, "the degree here", MAX_DEGREE)) } else { Ok(degree) }
}
