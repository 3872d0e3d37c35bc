//! Expressions, by operator precedence. What is open waits on lists, so nesting uses no stack.

use super::Parser;
use super::groups::Group;
use super::operators::{Form, Operand, Operator};
use crate::input::error::{Fault, Outcome, Span, quoted};
use crate::input::formula::Formula;
use crate::input::lexer::{Bracket, Gap, Kind, Token, finite_field};
use crate::input::limits::{MAX_NESTING, beyond};
use crate::input::number::Number;
use crate::input::value::Value;
use crate::input::warnings::Topic;

/// The unfinished parts of one expression.
#[derive(Default)]
pub(super) struct Pending<'a> {
    pub operands: Vec<Operand<'a>>,
    pub operators: Vec<(Operator, Span)>,
    pub groups: Vec<Group<'a>>,
    /// The `\frac` commands and signs among the operators.
    prefixes: usize,
}

impl<'a> Pending<'a> {
    /// The operators that wait inside the innermost bracket.
    pub fn waiting(&self) -> &[(Operator, Span)] {
        &self.operators[self.groups.last().map_or(0, |group| group.operators_outside)..]
    }

    pub fn top(&self) -> Option<Operator> {
        self.waiting().last().map(|&(operator, _)| operator)
    }

    pub fn pop(&mut self) -> Operand<'a> {
        self.operands.pop().expect("operands and operators alternate")
    }
}

/// What may come next.
#[derive(PartialEq, Eq)]
pub(super) enum Next {
    Operand,
    Operator,
    Nothing,
}

impl<'a> Parser<'a> {
    /// Reads up to the first token that cannot continue the expression.
    pub fn expression(&mut self) -> Outcome<Operand<'a>> {
        let mut pending = Pending::default();
        let mut next = Next::Operand;
        loop {
            next = match next {
                Next::Operand => self.operand(&mut pending)?,
                Next::Operator => self.operator(&mut pending)?,
                Next::Nothing => break,
            };
        }
        self.reduce(&mut pending, Operator::Add)?;
        Ok(pending.pop())
    }

    /// Applies the waiting operators that bind at least as tightly as this one.
    pub(super) fn reduce(&mut self, pending: &mut Pending<'a>, before: Operator) -> Outcome<()> {
        while let Some(&(operator, span)) = pending.waiting().last()
            && operator.strength() >= before.strength()
        {
            pending.operators.pop();
            pending.prefixes -=
                usize::from(matches!(operator, Operator::Sign { .. } | Operator::Denominator));
            let right = pending.pop();
            let mut result = match operator {
                Operator::Sign { negative } => right.signed(negative, span)?,
                _ => self.combine(pending.pop(), operator, right)?,
            };
            result.span.start = result.span.start.min(span.start);
            pending.operands.push(result);
        }
        Ok(())
    }

    pub(super) fn infix(
        &mut self,
        pending: &mut Pending<'a>,
        operator: Operator,
        span: Span,
    ) -> Outcome<Next> {
        self.reduce(pending, operator)?;
        pending.operators.push((operator, span));
        Ok(Next::Operand)
    }

    /// Takes a finished operand, which may be an argument of `\frac`.
    pub(super) fn finish(&mut self, pending: &mut Pending<'a>, operand: Operand<'a>) -> Outcome<Next> {
        pending.operands.push(operand);
        if pending.top() == Some(Operator::Denominator) {
            self.reduce(pending, Operator::Denominator)?;
        }
        if pending.top() != Some(Operator::Numerator) {
            return Ok(Next::Operator);
        }
        let last = pending.operators.len() - 1;
        pending.operators[last].0 = Operator::Denominator;
        Ok(Next::Operand)
    }

    fn operand(&mut self, pending: &mut Pending<'a>) -> Outcome<Next> {
        if pending.groups.len() + pending.prefixes > MAX_NESTING {
            return Err(beyond(self.lexer.token.span, "the nesting of parentheses and signs", MAX_NESTING));
        }
        if matches!(pending.top(), Some(Operator::Numerator | Operator::Denominator)) {
            self.lexer.shorten();
            if !matches!(self.lexer.token.kind, Kind::Number | Kind::Word | Kind::Open(Bracket::Curly)) {
                return Err(self.unexpected("an argument of `\\frac` in braces"));
            }
        } else if pending.top().is_none()
            && let Some(next) = self.start_entry(pending)?
        {
            return Ok(next);
        }
        let prefix = match self.lexer.token.kind {
            Kind::Plus => Operator::Sign { negative: false },
            Kind::Minus => Operator::Sign { negative: true },
            Kind::Frac => Operator::Numerator,
            Kind::Open(_) | Kind::Less => return self.open(pending, None),
            Kind::Word => return self.word(pending),
            Kind::Number | Kind::Vulgar | Kind::Quoted => {
                let operand = self.literal()?;
                return self.finish(pending, operand);
            }
            _ => return Err(self.unexpected("a number, a name or a parenthesis")),
        };
        pending.operators.push((prefix, self.lexer.advance()?.span));
        pending.prefixes += 1;
        Ok(Next::Operand)
    }

    fn operator(&mut self, pending: &mut Pending<'a>) -> Outcome<Next> {
        let Token { kind, span, gap, .. } = self.lexer.token;
        let outermost = pending.groups.is_empty();
        if outermost && gap >= Gap::Line && !self.continues_line()? {
            return Ok(Next::Nothing);
        }
        if matches!(kind, Kind::Plus | Kind::Minus) && self.add_monomials(pending)? {
            return Ok(Next::Operator);
        }
        let operator = match kind {
            Kind::Plus => Operator::Add,
            Kind::Minus => Operator::Subtract,
            Kind::Times => Operator::Multiply,
            Kind::Divide => Operator::Divide,
            Kind::Caret | Kind::Superscript => return self.exponent(pending),
            Kind::Word if self.lexer.token.is_word(&["mod", "modulo"]) => {
                return Err(finite_field(span));
            }
            Kind::Word if outermost && self.lexer.token.is_word(&["of"]) => return Ok(Next::Nothing),
            Kind::Word | Kind::Open(_) | Kind::Frac => {
                if !self.lexer.dialect.latex
                    && gap == Gap::Space
                    && self.text[self.lexer.previous.1.end..span.start].contains('\t')
                {
                    let fault = Fault::at(span, "a tab may part two cells of a table, or two factors");
                    return Err(fault.help("write `,` or `*`"));
                }
                self.statement.spaced_product |= gap > Gap::None;
                if let Some(group) = pending.groups.last_mut() {
                    group.note_product(gap, span);
                }
                return self.infix(pending, Operator::Adjoin(gap), span);
            }
            Kind::Number | Kind::Vulgar => return Err(self.misplaced_number()),
            Kind::Dot if self.pass_method()? => return Ok(Next::Operator),
            _ if outermost => return Ok(Next::Nothing),
            _ => return self.punctuation(pending),
        };
        let before = self.lexer.previous;
        self.lexer.advance()?;
        if before.0 == Kind::Number && gap == Gap::None && self.lexer.touches(Kind::Number) {
            self.examine_numbers(before.1, operator, pending.top())?;
        }
        self.infix(pending, operator, span)
    }

    /// Looks at two numbers with only the operator just passed between them.
    fn examine_numbers(&mut self, first: Span, operator: Operator, waiting: Option<Operator>) -> Outcome<()> {
        let span = first.to(self.lexer.token.span);
        let in_exponent = waiting == Some(Operator::Power);
        if !in_exponent && self.lexer.previous.1.of(self.text) == "·" {
            let fault = Fault::at(span, "a raised dot between digits may be a decimal point or a product");
            return Err(fault.help("write `.` or `*`"));
        }
        if in_exponent && operator == Operator::Divide && first.of(self.text) == "1" {
            let message = || "the power is 1, and the division comes after it: this is no root".to_owned();
            self.warnings.add(Topic::HalfPower, span, message);
        }
        Ok(())
    }

    fn misplaced_number(&self) -> Box<Fault> {
        let Token { span, gap, .. } = self.lexer.token;
        let message = format!("an operator is missing before {}", quoted(span.of(self.text)));
        Fault::at(span, message).help(match (gap, self.lexer.previous.0) {
            (Gap::Line | Gap::BlankLine, _) => {
                "if the line was broken inside a number or a name, join it again"
            }
            (_, Kind::Number) => "write a number without spaces, and a mixed number as a sum",
            _ => "write `^` for an exponent, `_` for an index or `*` for a factor",
        })
    }

    fn exponent(&mut self, pending: &mut Pending<'a>) -> Outcome<Next> {
        let after_word = self.lexer.previous.0 == Kind::Word;
        let mark = self.lexer.advance()?;
        let mut waiting = pending.waiting().iter().rev().map(|&(operator, _)| operator);
        match waiting.find(|operator| !matches!(operator, Operator::Sign { .. })) {
            Some(Operator::Power) => {
                let fault = Fault::at(mark.span, "systems differ on a power of a power without parentheses");
                return Err(fault.help("write `(a^b)^c` or `a^(b^c)`"));
            }
            Some(Operator::Adjoin(Gap::None)) if after_word && self.lexer.dialect.singular => {
                let fault =
                    Fault::at(mark.span, "Singular raises the whole monomial here: its `2x^3` is `8*x^3`");
                return Err(fault.help("write `*` between the factors, or add parentheses"));
            }
            _ => pending.operators.push((Operator::Power, mark.span)),
        }
        if mark.kind == Kind::Superscript {
            let exponent = self.superscript(&mark)?;
            return self.finish(pending, Operand::new(Value::Formula(exponent), mark.span));
        }
        let script = self.lexer.token.span;
        match self.text.as_bytes()[script.start..] {
            [b'0'..=b'9', b'0'..=b'9', ..] => {
                self.lexer.dialect.unbraced = self.lexer.dialect.unbraced.or(Some(script))
            }
            [b'{', b'(', b'0'..=b'9', b')', b'}', ..] => {
                let fault =
                    Fault::at(script, "a raised number in parentheses may be an index or an exponent");
                return Err(fault.help("write an index as a subscript, and an exponent without parentheses"));
            }
            _ => {}
        }
        Ok(Next::Operand)
    }

    fn superscript(&mut self, token: &Token) -> Outcome<Formula<'a>> {
        let digits = token.text.strip_prefix(['-', '+']).unwrap_or(&token.text);
        if digits.is_empty() || digits.contains(['-', '+']) {
            return Err(Fault::at(token.span, "a raised exponent must be a whole number"));
        }
        let size = Formula::number(Number::read(&digits.to_owned().into(), &mut self.budget, token.span)?);
        Ok(if token.text.starts_with('-') { size.negated() } else { size })
    }

    /// Closes a pair of parentheses around one operand.
    pub(super) fn parenthesized(&self, inner: Operand<'a>, span: Span) -> Operand<'a> {
        let unsigned = inner.span.of(self.text).starts_with(|letter: char| letter.is_ascii_digit());
        let form = if inner.form == Form::Literal && unsigned { Form::Label } else { Form::Other };
        Operand { value: inner.value, span, form }
    }
}
