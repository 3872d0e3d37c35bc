//! Where statements begin and end, and which of them is the subject.

use super::definitions::Head;
use super::{Parser, Statement};
use crate::input::error::{Fault, Outcome, Span, ends_line, line_before, position};
use crate::input::lexer::{Gap, Kind, Token, two_dimensional};
use crate::input::scope::Id;
use crate::input::value::Value;
use crate::input::warnings::Topic;

/// A line of this many characters may have been wrapped by a program.
const WRAPPED_WIDTH: usize = 40;

/// A statement that has a value.
pub(in crate::input) struct Subject<'a> {
    pub value: Value<'a>,
    pub span: Span,
    /// The name that it defines.
    pub name: Option<Id>,
    /// It only shows a definition, as `f;` does.
    echo: bool,
    /// Only a line break ends it.
    open_ended: bool,
    spaced_product: bool,
    /// The definition just above it, if this may be the rest of that one.
    continues: Option<(Id, Span, bool)>,
}

impl<'a> Parser<'a> {
    /// Reads every statement.
    pub fn program(&mut self) -> Outcome<()> {
        loop {
            while self.lexer.eat(Kind::Semicolon)? {}
            if self.lexer.sees(Kind::End) {
                return self.examine_last_line_break();
            }
            self.statement = Statement::default();
            self.examine_exponent_row()?;
            if self.declaration()? {
                self.end_statement(true, false)?;
            } else {
                self.valued_statement()?;
            }
        }
    }

    fn valued_statement(&mut self) -> Outcome<()> {
        let start = self.lexer.token.span;
        let head = Head::read(&self.lexer)?;
        if let Some(earlier) = &self.subject
            && earlier.name.is_none()
            && !(earlier.echo && head.is_some())
        {
            return Err(self.second_expression(earlier.span));
        }
        let assigns = head.as_ref().is_some_and(|(head, _)| head.sign == Kind::Assign);
        let (value, name) = match head {
            Some((head, after)) => {
                self.lexer = after;
                self.definition(&head)?
            }
            None => (self.bare_expression()?, None),
        };
        let span = start.to(self.lexer.previous.1);
        let is_definition = |name: String| self.scope.get(&name).is_some_and(|entry| entry.is_defined());
        let echo = matches!(&value, Value::Formula(formula) if formula.as_name().is_some_and(is_definition));
        let above = self.subject.take().filter(|above| above.open_ended && name.is_none());
        let continues = above.and_then(|above| Some((above.name?, above.span, above.spaced_product)));
        let open_ended = self.end_statement(assigns, name.is_some())?;
        let spaced_product = self.statement.spaced_product;
        self.subject = Some(Subject { value, span, name, echo, open_ended, spaced_product, continues });
        Ok(())
    }

    fn bare_expression(&mut self) -> Outcome<Value<'a>> {
        if self.lexer.token.is_word(&["toString", "print"]) && self.lexer.ahead()?.sees(Kind::Word) {
            self.lexer.advance()?;
        }
        let left = self.expression()?;
        if self.lexer.token.is_word(&["of"]) && self.lexer.token.gap < Gap::Line {
            self.described_ring()?;
        }
        Ok(self.equated(left, Kind::End, false)?.value)
    }

    /// Takes what ends a statement, and says whether that was only a line break.
    fn end_statement(&mut self, maple: bool, defines: bool) -> Outcome<bool> {
        let Token { kind, span, gap, .. } = self.lexer.token;
        let after = self.lexer.ahead()?;
        let ends_line = after.sees(Kind::End) || after.token.gap >= Gap::Line;
        match kind {
            Kind::End | Kind::Semicolon => {}
            Kind::Colon if maple || ends_line => {}
            // A displayed formula ends in the punctuation of its sentence.
            Kind::Dot if ends_line => {}
            Kind::Comma if after.sees(Kind::End) || (defines && Head::read(&after)?.is_some()) => {}
            Kind::Comma => {
                let fault = Fault::at(span, "a comma stands outside any list");
                return Err(
                    fault.help("write a decimal with a point, and several polynomials as ideal(f, g)")
                );
            }
            Kind::Close(_) => return Err(Fault::at(span, "this parenthesis or bracket closes nothing")),
            Kind::Equals | Kind::Same => {
                return Err(Fault::at(span, "a statement holds at most one equation").help("keep one side"));
            }
            _ if gap >= Gap::Line => return Ok(true),
            _ => return Err(self.unexpected("an operator")),
        }
        self.lexer = after;
        Ok(false)
    }

    /// At a line's first token, outside all brackets, decides whether the formula goes on.
    pub(super) fn continues_line(&mut self) -> Outcome<bool> {
        let Token { kind, span, gap, .. } = self.lexer.token;
        if self.depth > 0 || !matches!(kind, Kind::Plus | Kind::Minus) {
            return Ok(matches!(kind, Kind::Plus | Kind::Minus | Kind::Times | Kind::Divide | Kind::Caret));
        }
        if let Some(id) = self.statement.defines
            && self.line_uses_new_name(id)?
        {
            let name = self.scope[id].quoted();
            let message = || {
                format!(
                    "this line uses {name}, so it is read as a new statement, not as more of that definition"
                )
            };
            self.warnings.add(Topic::LineBreak, span, message);
            return Ok(false);
        }
        if gap == Gap::BlankLine {
            let fault = Fault::at(
                span,
                "after a blank line or a prompt, a sign may continue the formula above or begin another",
            );
            return Err(fault.help("join the lines, or end the statement above with `;`"));
        }
        let flush_left = self.text[..span.start].ends_with(ends_line);
        let may_be_subject = self.has_definitions && self.statement.defines.is_some();
        if kind == Kind::Minus && flush_left && (may_be_subject || !self.text[span.end..].starts_with(' ')) {
            let message = || {
                "this line is read as more of the formula above; end that with `;` if it is not".to_owned()
            };
            self.warnings.add(Topic::LineBreak, span, message);
        }
        Ok(true)
    }

    fn line_uses_new_name(&self, id: Id) -> Outcome<bool> {
        let entry = &self.scope[id];
        if !entry.is_unknown() || entry.usage.used || ["x", "y"].contains(&&*entry.name) {
            return Ok(false);
        }
        let mut lexer = self.lexer.ahead()?;
        while lexer.token.gap < Gap::Line && !matches!(lexer.token.kind, Kind::End | Kind::Semicolon) {
            if lexer.advance()?.is_word(&[&entry.name]) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Refuses a line of scattered digits, as stands above a formula printed in two dimensions.
    fn examine_exponent_row(&self) -> Outcome<()> {
        let span = self.lexer.token.span;
        let rest = &self.text[span.start..];
        let below = rest.trim_start_matches(|letter| matches!(letter, '0'..='9' | ' ' | '\t'));
        let row = &rest[..rest.len() - below.len()];
        let scattered = row.trim_end().contains(' ') || self.text[..span.start].ends_with([' ', '\t']);
        if !row.is_empty() && scattered && below.starts_with(ends_line) && !below.trim_start().is_empty() {
            return Err(two_dimensional(span));
        }
        Ok(())
    }

    fn second_expression(&self, first: Span) -> Box<Fault> {
        let (line, _) = position(self.text, self.lexer.token.span.start);
        Fault::at(first, format!("there is more than one expression: this one, and a second statement on line {line}")).help(
            "begin a title with `#`; wrap a long formula at an operator; write ideal(f, g) for several generators",
        )
    }

    /// Refuses a subject that ignores the definition above it, where it may be that one's wrapped end.
    fn examine_last_line_break(&self) -> Outcome<()> {
        let Some(Subject { span, continues: Some((id, above, spaced_product)), .. }) = self.subject else {
            return Ok(());
        };
        if self.scope[id].usage.used {
            return Ok(());
        }
        let width = |offset| line_before(self.text, offset).chars().count();
        let between_groups = above.of(self.text).ends_with(')') && span.of(self.text).starts_with('(');
        let looks_wrapped =
            between_groups || width(span.start) > width(above.start) || width(above.end) >= WRAPPED_WIDTH;
        if !looks_wrapped && !spaced_product && !self.lexer.dialect.singular {
            return Ok(());
        }
        let message = format!(
            "this line may be more of the definition of {}, or a second statement that ignores it",
            self.scope[id].quoted()
        );
        Err(Fault::at(span, message).help("join the lines, or end the definition with `;`"))
    }
}
