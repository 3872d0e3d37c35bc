//! Brackets: those that group, those that list, and those around a call's arguments.

use super::Parser;
use super::calls::Callee;
use super::expression::{Next, Pending};
use super::operators::{Form, Operand, Operator};
use crate::input::error::{Fault, Outcome, Span, position, quoted};
use crate::input::lexer::{Bracket, Gap, Kind, Token};
use crate::input::limits::{MAX_ENTRIES, beyond};
use crate::input::value::Value;

/// A bracket that is not closed yet.
pub(super) struct Group<'a> {
    bracket: Bracket,
    opened: Span,
    pub callee: Option<(Callee<'a>, Span)>,
    pub operators_outside: usize,
    /// Its finished entries are the operands from this one on.
    pub operands_outside: usize,
    /// The entries that were given as `key = value`, by their position.
    pub keys: Vec<(usize, Token<'a>)>,
    /// In a LaTeX matrix, the finished rows.
    rows: Vec<Value<'a>>,
    /// The widest gap between two factors, which may stand for a comma.
    product: Option<(Gap, Span)>,
    /// A comma between two digits, and whether another one has a space behind it.
    tight_comma: Option<Span>,
    spaced_comma: bool,
}

impl Group<'_> {
    pub fn note_product(&mut self, gap: Gap, span: Span) {
        if self.product.is_none_or(|(widest, _)| gap > widest) {
            self.product = Some((gap, span));
        }
    }

    fn is_closed_by(&self, kind: Kind) -> bool {
        kind == Kind::Close(self.bracket) || (self.bracket, kind) == (Bracket::Angle, Kind::Greater)
    }
}

fn decimal_comma(span: Span) -> Box<Fault> {
    Fault::at(span, "this comma may be a decimal comma or part two entries")
        .help("write a decimal with a point, and a space behind a comma that parts entries")
}

impl<'a> Parser<'a> {
    /// Takes the opening bracket that comes next.
    pub(super) fn open(
        &mut self,
        pending: &mut Pending<'a>,
        callee: Option<(Callee<'a>, Span)>,
    ) -> Outcome<Next> {
        let token = self.lexer.advance()?;
        let bracket = if let Kind::Open(bracket) = token.kind { bracket } else { Bracket::Angle };
        if bracket == Bracket::Angle && self.lexer.sees(Kind::Word) && self.lexer.ahead()?.sees(Kind::Bar) {
            // Magma names the ring first: `ideal<P | f, g>`.
            self.lexer = self.lexer.ahead()?.ahead()?;
        }
        pending.groups.push(Group {
            bracket,
            opened: token.span,
            callee: callee.or((bracket == Bracket::Angle).then_some((Callee::Ideal, token.span))),
            operators_outside: pending.operators.len(),
            operands_outside: pending.operands.len(),
            keys: Vec::new(),
            rows: Vec::new(),
            product: None,
            tight_comma: None,
            spaced_comma: false,
        });
        Ok(Next::Operand)
    }

    /// Where an entry may begin, takes a key, or the bracket that closes after a last comma.
    pub(super) fn start_entry(&mut self, pending: &mut Pending<'a>) -> Outcome<Option<Next>> {
        let Some(group) = pending.groups.last_mut() else { return Ok(None) };
        let position = pending.operands.len() - group.operands_outside;
        if group.keys.last().is_some_and(|&(keyed, _)| keyed == position) {
            return Ok(None);
        }
        if group.is_closed_by(self.lexer.token.kind)
            && (position + group.rows.len() > 0 || group.callee.is_some())
        {
            return self.close(pending).map(Some);
        }
        let Some((callee, _)) = &group.callee else { return Ok(None) };
        if !self.lexer.sees(Kind::Word) {
            return Ok(None);
        }
        let after = self.lexer.ahead()?;
        if matches!(callee, Callee::Matrix | Callee::Ideal)
            && position == 0
            && after.sees(Kind::Comma)
            && self.is_ring(&self.lexer.token)
        {
            self.lexer = after.ahead()?;
            return Ok(Some(Next::Operand));
        }
        if !matches!(after.token.kind, Kind::Equals | Kind::Arrow) {
            return Ok(None);
        }
        let key = std::mem::replace(&mut self.lexer, after.ahead()?).token;
        if matches!(callee, Callee::Network) {
            group.keys.push((position, key));
        } else {
            self.pass_option(&key)?;
        }
        Ok(Some(Next::Operand))
    }

    /// Inside brackets, takes what ends an entry.
    pub(super) fn punctuation(&mut self, pending: &mut Pending<'a>) -> Outcome<Next> {
        let Token { kind, span, gap, .. } = self.lexer.token;
        let ends_in_number = self.lexer.previous.0 == Kind::Number && pending.top() != Some(Operator::Power);
        let adds_zero = self.lexer.previous.1.of(self.text) == "0" && pending.top().is_some();
        self.reduce(pending, Operator::Add)?;
        let Some(group) = pending.groups.last_mut() else { return Ok(Next::Nothing) };
        match kind {
            _ if group.is_closed_by(kind) => return self.close(pending),
            Kind::Comma if span.of(self.text) == "&" => drop(self.lexer.advance()?),
            Kind::Comma => {
                self.lexer.advance()?;
                group.spaced_comma |= self.lexer.token.gap == Gap::Space;
                if ends_in_number && gap == Gap::None && self.lexer.touches(Kind::Number) {
                    group.tight_comma.get_or_insert(span);
                    // No entry begins with a needless zero: `1,05` and `1,000`.
                    let padded = matches!(self.lexer.token.text.as_bytes(), [b'0', b'0'..=b'9', ..]);
                    if adds_zero || padded {
                        return Err(decimal_comma(span));
                    }
                }
            }
            Kind::Semicolon if group.bracket == Bracket::Matrix => {
                self.lexer.advance()?;
                let row = pending.operands.drain(group.operands_outside..).map(|entry| entry.value).collect();
                group.rows.push(self.list(row, span)?);
            }
            Kind::Semicolon if group.bracket == Bracket::Square => {
                return Err(Fault::at(span, "write a matrix as a list of rows: `[[a, b], [c, d]]`"));
            }
            Kind::End | Kind::Semicolon => {
                let opened = quoted(group.opened.of(self.text));
                return Err(Fault::at(
                    group.opened,
                    format!("this parenthesis or bracket {opened} is never closed"),
                ));
            }
            Kind::Close(_) => {
                let (line, column) = position(self.text, group.opened.start);
                let opened = quoted(group.opened.of(self.text));
                return Err(Fault::at(
                    span,
                    format!("this bracket does not match the {opened} at line {line}, column {column}"),
                ));
            }
            _ => return Err(self.unexpected("an operator or a closing parenthesis")),
        }
        if pending.operands.len() > MAX_ENTRIES {
            return Err(too_many_entries(span));
        }
        Ok(Next::Operand)
    }

    fn close(&mut self, pending: &mut Pending<'a>) -> Outcome<Next> {
        let Some(mut group) = pending.groups.pop() else { return Ok(Next::Nothing) };
        let span = group.opened.to(self.lexer.advance()?.span);
        let count = pending.operands.len() - group.operands_outside;
        let plain_single = count == 1 && group.callee.is_none();
        if plain_single && group.bracket == Bracket::Round {
            let operand = self.parenthesized(pending.pop(), span);
            return self.finish(pending, operand);
        }
        if plain_single && group.bracket == Bracket::Curly && self.lexer.dialect.latex {
            // LaTeX's braces are invisible, so `{2}` is as much a bare number as `2`.
            let inner = pending.pop();
            let form = if inner.form == Form::Quotient { Form::Other } else { inner.form };
            return self.finish(pending, Operand { value: inner.value, span, form });
        }
        examine_list(&group, count, pending.groups.last())?;
        let entries = pending.operands.split_off(group.operands_outside);
        // Macaulay2's `matrix{{a, b}, {c, d}}` has no parentheses around its list.
        let lists_rows = group.bracket == Bracket::Curly && matches!(group.callee, Some((Callee::Matrix, _)));
        let operand = match group.callee.filter(|_| !lists_rows) {
            Some((callee, name)) => {
                let span = name.to(span);
                Operand::new(self.call(callee, entries, group.keys, span)?, span)
            }
            None => {
                let mut values = entries.into_iter().map(|entry| entry.value).collect();
                if group.bracket == Bracket::Matrix {
                    group.rows.extend((count > 0).then(|| self.list(values, span)).transpose()?);
                    values = group.rows;
                }
                Operand::new(self.list(values, span)?, span)
            }
        };
        self.finish(pending, operand)
    }

    pub(super) fn list(&mut self, values: Vec<Value<'a>>, span: Span) -> Outcome<Value<'a>> {
        // One entry in brackets is as often a group as a list.
        self.entries += if values.len() > 1 { values.len() } else { 0 };
        if self.entries > MAX_ENTRIES {
            return Err(too_many_entries(span));
        }
        Value::list(values, span)
    }
}

pub(super) fn too_many_entries(span: Span) -> Box<Fault> {
    beyond(span, "the number of entries in lists", MAX_ENTRIES)
}

/// Refuses a list whose entries may be meant to part elsewhere than at its commas.
fn examine_list(group: &Group, count: usize, outer: Option<&Group>) -> Outcome<()> {
    if let Some(span) = group.tight_comma.filter(|_| group.spaced_comma) {
        return Err(decimal_comma(span));
    }
    let is_row =
        group.bracket == Bracket::Square && outer.is_some_and(|outer| outer.bracket == Bracket::Square);
    let takes_one = matches!(group.callee, Some((Callee::Same | Callee::Poly, _)));
    match group.product {
        Some((gap, span))
            if (gap >= Gap::Line && !takes_one) || (gap > Gap::None && is_row && count == 1) =>
        {
            Err(Fault::at(span, "this may be a new entry or another factor")
                .help("write `,` or `*` before it"))
        }
        _ => Ok(()),
    }
}
