//! Pasted sessions: the prompts, and the system's answers to what was typed at them.

use super::Lexer;
use super::cursor::Cursor;
use crate::input::error::ends_line;

/// In these patterns `#` stands for a number.
#[rustfmt::skip]
const INPUT: [&str; 10] = [
    "i# :", "In[#]:=", "In [#]:", "(%i#)", ">>>", "sage:", "julia>", ">> ", "> ", "? ",
];
/// So many of them, from the first on, have labelled answers.
const NUMBERED: usize = 4;
const CONTINUATION: [&str; 3] = ["....:", "...:", "... "];
const OUTPUT: [&str; 5] = ["o# =", "Out[#]=", "Out[#]:", "Out[#]//InputForm=", "(%o#)"];
/// Macaulay2's line that gives the type of an answer.
const TYPE: [&str; 1] = ["o# :"];

/// The place behind the first of these patterns that the line begins with.
fn behind<'a>(mut cursor: Cursor<'a>, patterns: &[&str]) -> Option<Cursor<'a>> {
    cursor.pass_spaces();
    patterns.iter().find_map(|pattern| {
        let mut after = cursor;
        let found = match pattern.split_once('#') {
            Some((head, tail)) => after.eat_str(head) && !after.digits().is_empty() && after.eat_str(tail),
            None => after.eat_str(pattern),
        };
        // `i1 := 3` is a definition.
        (found && after.peek() != Some('=')).then_some(after)
    })
}

/// The end of the lines up to a blank one or a prompt, and whether an answer's label is on one.
fn paragraph(mut cursor: Cursor) -> (Cursor, bool) {
    let mut labelled = false;
    loop {
        cursor.pass_spaces();
        if cursor.peek().is_none_or(ends_line) || behind(cursor, &INPUT).is_some() {
            return (cursor, labelled);
        }
        labelled |= behind(cursor, &OUTPUT).or_else(|| behind(cursor, &TYPE)).is_some();
        cursor.pass_line();
        cursor.eat_line_break();
    }
}

impl Lexer<'_> {
    /// At a line's start, passes its prompt. Where a session shows what was typed, that states the
    /// problem, and the labelled answers are passed too; they may begin above their label.
    ///
    /// Says whether a new input or answer begins here.
    pub(super) fn pass_prompt(&mut self, after_blank_line: bool) -> bool {
        if self.math.is_on() {
            return false;
        }
        let answers = std::mem::take(&mut self.awaits_answer);
        if self.transcript
            && (after_blank_line || behind(self.cursor, &OUTPUT).is_some())
            && let (end, true) = paragraph(self.cursor)
        {
            self.cursor = end;
        }
        let start = self.cursor;
        if let Some(after) = behind(start, &INPUT) {
            self.dialect.macaulay2 |= behind(start, &INPUT[..1]).is_some();
            self.awaits_answer = behind(start, &INPUT[..NUMBERED]).is_none();
            self.transcript |= !self.awaits_answer;
            self.cursor = after;
        } else if let Some(after) = behind(start, &CONTINUATION).filter(|_| start.at > 0) {
            (self.cursor, self.awaits_answer) = (after, answers);
            return false;
        } else if let Some(after) = behind(start, &OUTPUT[1..]) {
            // Macaulay2's `o1 =` is left, since it reads as the definition that it is.
            self.cursor = after;
        } else if behind(start, &TYPE).is_some() {
            self.cursor.pass_line();
        } else {
            return answers && !self.dialect.singular;
        }
        true
    }
}
