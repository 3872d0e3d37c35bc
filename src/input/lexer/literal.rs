//! Numbers as they are typed.

use std::borrow::Cow;

use super::Lexer;
use super::cursor::Cursor;
use crate::input::error::{Fault, Outcome};

impl<'a> Lexer<'a> {
    /// Scans `12`, `0.75`, `.5`, `2.`, `1e-3` or Mathematica's ``1.5`20*^-3``.
    pub(super) fn literal(&mut self) -> Outcome<Cow<'a, str>> {
        let cursor = &mut self.cursor;
        let start = cursor.at;
        let mut text = cursor.digits();
        let pointed = cursor.peek() == Some('.') && cursor.ahead().peek() != Some('.');
        if pointed {
            cursor.bump();
            text = format!("{text}.{}", cursor.digits()).into();
            if cursor.eat('`') {
                cursor.take(|letter| matches!(letter, '0'..='9' | '.' | '`'));
            }
        }
        let mut after = *cursor;
        match cursor.peek() {
            Some('*') if after.eat_str("*^") => {}
            Some('e' | 'E') => after.bump(),
            Some('d' | 'D') if pointed && exponent(&mut cursor.ahead()).is_some() => {
                let fault =
                    Fault::at(cursor.ahead().since(start), "`d` may begin an exponent or be a variable");
                return Err(fault.help("write `e` for an exponent, or `*d` for a factor"));
            }
            Some('x') if text == "0" && cursor.ahead().sees(|letter| letter.is_ascii_hexdigit()) => {
                return Err(Fault::at(cursor.ahead().since(start), "hexadecimal numbers are not read"));
            }
            _ => return Ok(text),
        }
        if let Some(exponent) = exponent(&mut after) {
            if cursor.peek() != Some('*') {
                self.dialect.scientific.get_or_insert(after.since(start));
            }
            *cursor = after;
            text = format!("{text}e{exponent}").into();
        }
        Ok(text)
    }
}

fn exponent(cursor: &mut Cursor) -> Option<String> {
    let sign = if !cursor.eat('+') && cursor.eat('-') { "-" } else { "" };
    let digits = cursor.digits();
    (!digits.is_empty()).then(|| format!("{sign}{digits}"))
}
