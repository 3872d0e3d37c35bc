//! The operators, and the products without a sign that have two readings.

use super::Parser;
use crate::input::error::{Fault, Outcome, Span, quoted};
use crate::input::formula::Formula;
use crate::input::lexer::Gap;
use crate::input::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Two factors with only this gap between them.
    Adjoin(Gap),
    Divide,
    Sign {
        negative: bool,
    },
    Power,
    /// `\frac`, waiting for its first argument.
    Numerator,
    /// `\frac`, waiting for its second.
    Denominator,
}

impl Operator {
    pub fn strength(self) -> u8 {
        match self {
            Self::Add | Self::Subtract => 1,
            Self::Multiply | Self::Adjoin(_) | Self::Divide => 2,
            Self::Sign { .. } => 3,
            Self::Power => 4,
            Self::Numerator | Self::Denominator => 5,
        }
    }
}

/// How an operand was written, where that bears on what a neighbour means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// `2` or `-0.5`
    Literal,
    /// `(2)`, which may be the number of an equation.
    Label,
    /// `\frac{1}{2}`
    Fraction,
    /// `a/b`
    Quotient,
    Other,
}

pub(in crate::input) struct Operand<'a> {
    pub value: Value<'a>,
    pub span: Span,
    pub(super) form: Form,
}

impl<'a> Operand<'a> {
    pub(super) fn new(value: Value<'a>, span: Span) -> Self {
        Self { value, span, form: Form::Other }
    }

    pub fn into_formula(self) -> Outcome<Formula<'a>> {
        self.value.into_formula(self.span)
    }

    pub(super) fn is_constant(&self) -> bool {
        matches!(&self.value, Value::Formula(formula) if formula.is_constant())
    }

    /// Applies a sign that stands at `span`.
    pub(super) fn signed(self, negative: bool, span: Span) -> Outcome<Self> {
        let (span, form) = (span.to(self.span), self.form);
        let formula = self.into_formula()?;
        Ok(Self { value: Value::Formula(if negative { formula.negated() } else { formula }), span, form })
    }
}

impl<'a> Parser<'a> {
    /// Applies an operator of two operands.
    pub(super) fn combine(
        &mut self,
        left: Operand<'a>,
        operator: Operator,
        right: Operand<'a>,
    ) -> Outcome<Operand<'a>> {
        if let Operator::Adjoin(gap) = operator {
            self.examine_product(&left, gap, &right)?;
        }
        let (span, place) = (left.span.to(right.span), right.span);
        let (left, right, budget) = (left.into_formula()?, right.into_formula()?, &mut self.budget);
        let formula = match operator {
            Operator::Add => left.plus(right, budget, place),
            Operator::Subtract => left.plus(right.negated(), budget, place),
            Operator::Divide | Operator::Denominator => left.times(right.inverse(place)?, budget, place),
            Operator::Power => left.power(&right, budget, place),
            _ => left.times(right, budget, place),
        }?;
        let form = match operator {
            Operator::Divide => Form::Quotient,
            Operator::Denominator if formula.is_constant() => Form::Fraction,
            _ => Form::Other,
        };
        Ok(Operand { value: Value::Formula(formula), span, form })
    }

    fn examine_product(&self, left: &Operand, gap: Gap, right: &Operand) -> Outcome<()> {
        let (message, help) = match (left.form, right.form) {
            _ if matches!(&right.value, Value::List(entries, _) if entries.len() > 1) => {
                let message = format!(
                    "{} is not a function, so no list with commas can follow",
                    quoted(left.span.of(self.text))
                );
                let help = "define a function as in `f(x, y) = ...`, and write a decimal with a point";
                return Err(Fault::at(left.span.to(right.span), message).help(help));
            }
            // `1/2x` has one reading that is a polynomial, and Singular prints it. `x/2y` it divides.
            (Form::Quotient, _) if right.is_constant() || (gap == Gap::None && !left.is_constant()) => (
                "this factor may belong to the denominator or not",
                "write `*` before it, or add parentheses",
            ),
            (Form::Literal, Form::Fraction) => {
                ("this may be a mixed number or a product", "write `+` or `\\cdot` before the fraction")
            }
            (Form::Literal, Form::Label) if left.span.of(self.text).contains('.') => {
                ("this may be a repeating decimal or a product", "write a fraction, or `*`")
            }
            (Form::Label, _) | (_, Form::Label) if gap > Gap::None => (
                "a number in parentheses may be the number of an equation or a factor",
                "remove it, or write `*`",
            ),
            _ => return Ok(()),
        };
        Err(Fault::at(if left.form == Form::Label { left.span } else { right.span }, message).help(help))
    }
}
