//! A short cut through an expanded polynomial: terms such as ` - 3/4*x^2*y` are taken straight from
//! the bytes. It declines anything else, and gives what the general way would.

use super::Parser;
use super::expression::Pending;
use super::operators::{Operand, Operator};
use crate::input::error::{Outcome, Span};
use crate::input::formula::Formula;
use crate::input::limits::MAX_DIGITS;
use crate::input::number::Number;
use crate::input::scope::{Id, Usage};
use crate::input::text::Text;
use crate::input::value::Value;
use crate::problem::MAX_DEGREE;

/// How many names the short cut knows at once: the variables, and a few inputs.
pub(super) const PLAIN_NAMES: usize = 4;

struct Monomial<'a> {
    negative: bool,
    coefficient: &'a str,
    divisor: Option<&'a str>,
    body: Text,
    degree: u64,
    /// The company of each plain name in it.
    usage: [Usage; PLAIN_NAMES],
    /// Its first exponent of several digits.
    long_exponent: Option<Span>,
    span: Span,
}

struct Bytes<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Bytes<'a> {
    fn take(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|byte| belongs(byte)).count();
        &self.text[start..self.at]
    }

    fn eat(&mut self, mark: &str) -> bool {
        let found = self.text.as_bytes()[self.at..].starts_with(mark.as_bytes());
        self.at += if found { mark.len() } else { 0 };
        found
    }

    fn sees(&self, wanted: fn(&u8) -> bool) -> bool {
        self.text.as_bytes().get(self.at).is_some_and(wanted)
    }

    fn positive(&mut self) -> Option<&'a str> {
        Some(self.take(u8::is_ascii_digit))
            .filter(|digits| (1..=MAX_DIGITS).contains(&digits.len()) && !digits.starts_with('0'))
    }

    /// Takes a lone sign before a letter or a digit, and says whether it is a minus.
    fn sign(&mut self) -> Option<bool> {
        self.take(|&byte| byte == b' ');
        let negative = self.eat("-");
        (negative || self.eat("+")).then_some(())?;
        self.take(|&byte| byte == b' ');
        self.sees(u8::is_ascii_alphanumeric).then_some(negative)
    }

    /// Takes a signed monomial in these names, if a sign behind it shows that it is a whole term.
    fn monomial(&mut self, names: &[(&str, Id)]) -> Option<Monomial<'a>> {
        let negative = self.sign()?;
        let start = self.at;
        let (mut coefficient, mut divisor) = ("1", None);
        if self.sees(u8::is_ascii_digit) {
            coefficient = self.positive()?;
            divisor = if self.eat("/") { Some(self.positive()?) } else { None };
            self.eat("*").then_some(())?;
        }
        let (mut body, mut degree, mut long_exponent) = (Text::new(""), 0, None);
        let mut usage = [Usage::default(); PLAIN_NAMES];
        loop {
            let follows_star = self.at > start;
            let name = self.take(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let place = names.iter().position(|&(known, _)| known == name)?;
            body.push_back(name.as_bytes());
            let raised = self.eat("^") || self.eat("**");
            let mut exponent = 1;
            if raised {
                let digits = self.positive()?;
                exponent = digits.parse::<u32>().ok().filter(|&exponent| exponent > 1)?;
                long_exponent = long_exponent
                    .or((exponent > 9).then(|| Span { start: self.at - digits.len(), end: self.at }));
                body.push_back(b"^");
                body.push_back(digits.as_bytes());
            }
            degree = Some(degree + u64::from(exponent)).filter(|&degree| degree <= MAX_DEGREE)?;
            let goes_on = self.eat("*");
            let starred = follows_star || (goes_on && !raised);
            usage[place].include(Usage { used: true, alone: true, raised, starred, spaced: false });
            if !goes_on {
                break;
            }
            body.push_back(b"*");
        }
        if divisor.is_none() && self.eat("/") {
            divisor = Some(self.positive()?);
        }
        Self { text: self.text, at: self.at }.sign()?;
        Some(Monomial {
            negative,
            coefficient,
            divisor,
            body,
            degree,
            usage,
            long_exponent,
            span: Span { start, end: self.at },
        })
    }
}

impl<'a> Parser<'a> {
    /// At a sign between two terms, adds all the plain monomials that follow. Says whether there was one.
    pub(super) fn add_monomials(&mut self, pending: &mut Pending<'a>) -> Outcome<bool> {
        let mut bytes = Bytes { text: self.text, at: self.lexer.token.span.start };
        let mut next = bytes.monomial(&self.statement.plain_names).filter(|_| self.depth == 0);
        if next.is_none() {
            return Ok(false);
        }
        self.reduce(pending, Operator::Add)?;
        let left = pending.pop();
        if left.is_constant() {
            pending.operands.push(left);
            return Ok(false);
        }
        let mut span = left.span;
        let mut sum = left.into_formula()?;
        while let Some(term) = next {
            let mut coefficient = Number::Digits(term.coefficient);
            if let Some(divisor) = term.divisor {
                coefficient = coefficient.times(
                    Number::Digits(divisor).inverse(term.span)?,
                    &mut self.budget,
                    term.span,
                )?;
            }
            let monomial = Formula::monomial(term.negative, coefficient, term.body, term.degree);
            sum = sum.plus(monomial, &mut self.budget, term.span)?;
            for (&(_, id), usage) in self.statement.plain_names.iter().zip(term.usage) {
                self.scope[id].usage.include(usage);
            }
            self.lexer.dialect.unbraced = self.lexer.dialect.unbraced.or(term.long_exponent);
            span = span.to(term.span);
            next = bytes.monomial(&self.statement.plain_names);
        }
        pending.operands.push(Operand::new(Value::Formula(sum), span));
        self.lexer.resume_behind(span)?;
        Ok(true)
    }
}
