//! What stands between tokens: white space, line breaks and every system's comments.

use super::cursor::{Cursor, is_space};
use super::{Gap, Kind, Lexer, is_greek_name};
use crate::input::error::{Fault, Outcome, Span, ends_line};

/// How many bytes on each side of a doubtful comment mark are looked at.
const NEARBY: usize = 200;

/// Up to this offset, all the text before such a mark is searched.
const EARLY: usize = 10_000;

const BLOCK_COMMENTS: [[&str; 2]; 5] =
    [["(*", "*)"], ["/*", "*/"], ["-*", "*-"], ["\"\"\"", "\"\"\""], ["'''", "'''"]];

impl Lexer<'_> {
    pub(super) fn pass_gap(&mut self) -> Outcome<Gap> {
        if let Some(taken) = self.taken.take_if(|taken| taken.start == self.cursor.at) {
            self.cursor.at = taken.end;
        }
        let mut gap = Gap::None;
        let mut blank = false;
        while let Some(letter) = self.cursor.peek() {
            let passed = match letter {
                '0'..='9' | 'a'..='z' | 'A'..='Z' => break,
                _ if is_space(letter) => {
                    self.cursor.bump();
                    gap = gap.max(Gap::Space);
                    continue;
                }
                _ if ends_line(letter) => {
                    gap = gap.max(self.pass_line_break(blank));
                    blank = true;
                    continue;
                }
                '`' => Some(self.pass_backticks()),
                _ if self.pass_comment(letter, gap)? => Some(Gap::Space),
                _ => self.pass_layout(letter),
            };
            let Some(passed) = passed else { break };
            gap = gap.max(passed);
            blank = false;
        }
        Ok(gap)
    }

    fn pass_line_break(&mut self, blank: bool) -> Gap {
        // A file that was converted twice ends its lines with both CR and CRLF.
        let _ = self.cursor.eat_str("\r\r\n") || self.cursor.eat_line_break();
        self.fresh_line = true;
        let prompted = self.pass_prompt(blank);
        match (self.math.is_on(), blank || prompted) {
            (true, _) => Gap::Space,
            (false, false) => Gap::Line,
            (false, true) => Gap::BlankLine,
        }
    }

    /// Passes Markdown's code marks, and the language that a fence names.
    fn pass_backticks(&mut self) -> Gap {
        let fence = self.cursor.take(|letter| letter == '`').len() >= 3;
        let mut after = self.cursor;
        after.take(|letter| letter.is_ascii_alphanumeric());
        if fence && self.fresh_line && after.sees(ends_line) {
            self.cursor = after;
        }
        Gap::Line
    }

    fn pass_comment(&mut self, first: char, gap: Gap) -> Outcome<bool> {
        let rest = self.cursor.rest();
        let is_comment = match rest.as_bytes() {
            _ if first == '#' => true,
            [b'%', ..] => self.is_comment("%", gap)?,
            [b'/', b'/', ..] => self.is_comment("//", gap)?,
            [b'-', b'-', ..] => self.is_comment("--", gap)?,
            [_, b'*' | b'"' | b'\'', ..] => return self.pass_block_comment(),
            _ => false,
        };
        if is_comment {
            self.cursor.pass_line();
        }
        Ok(is_comment)
    }

    fn pass_block_comment(&mut self) -> Outcome<bool> {
        let (start, text) = (self.cursor.at, self.cursor.text);
        let begun = BLOCK_COMMENTS.into_iter().find(|[open, _]| self.cursor.rest().starts_with(open));
        let Some([open, close]) = begun else { return Ok(false) };
        let (mut at, mut depth) = (start + open.len(), 1_usize);
        while depth > 0 {
            let rest = &text.as_bytes()[at..];
            if rest.is_empty() {
                let span = Span { start, end: start + open.len() };
                return Err(Fault::at(span, format!("this comment is never closed by `{close}`")));
            }
            // Only Mathematica's comments nest.
            (at, depth) = match rest {
                _ if rest.starts_with(close.as_bytes()) => (at + close.len(), depth - 1),
                [b'(', b'*', ..] if open == "(*" => (at + 2, depth + 1),
                _ => (at + 1, depth),
            };
        }
        self.cursor = Cursor::new(text, at);
        Ok(true)
    }

    /// Decides on `%`, `//` or `--`, which begin a comment in one system and compute in another.
    fn is_comment(&self, mark: &str, gap: Gap) -> Outcome<bool> {
        let (known, otherwise) = match mark {
            "%" => (self.dialect.latex, "a remainder (modulo) or an earlier result"),
            "//" => (self.dialect.singular, "a division that rounds"),
            _ => (self.dialect.macaulay2, "two minus signs"),
        };
        let (start, text) = (self.cursor.at, self.cursor.text);
        let nearby = &text[start + mark.len()..];
        let length = nearby.char_indices().find(|&(at, letter)| at > NEARBY || ends_line(letter));
        let after = &nearby[..length.map_or(nearby.len(), |(at, _)| at)];
        let spaced = after.chars().next().is_none_or(|next| is_space(next) || mark.contains(next));
        let previous = self.previous.0;
        let prose = is_prose(after, if self.fresh_line { "" } else { recent_line(text, start) });
        // No earlier name is divided by: `% E6`, `// lambda = 5/6`.
        let first_word =
            after.trim_start().split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
        let remark = mark != "--"
            && spaced
            && first_word.len() > 1
            && first_word.starts_with(char::is_alphabetic)
            && start < EARLY
            && !text[..start].contains(first_word);
        let is_comment = match mark {
            _ if known => true,
            // `%^2` continues a session of Maple or Mathematica, and `--3*x` a sum.
            "%" if self.fresh_line => {
                prose || !after.starts_with(['^', '*', '+']) || !after.contains(is_operand)
            }
            "--" if self.fresh_line => prose || spaced,
            _ if self.fresh_line || matches!(previous, Kind::Semicolon | Kind::Colon) => true,
            _ if gap == Gap::None => false,
            _ if previous.ends_operand() => prose || remark || !after.contains(is_operand),
            _ => prose || (spaced && (mark == "//" || after.trim().is_empty())),
        };
        // What a program prints for a negative coefficient: `x--3*y`, `x + --y`.
        let signs = mark == "--" && !spaced && !prose && !self.fresh_line;
        if is_comment || (signs && (gap == Gap::None || !previous.ends_operand())) {
            return Ok(is_comment);
        }
        let message = format!("`{mark}` may begin a comment or mean {otherwise}");
        let fault = Fault::at(Span { start, end: start + mark.len() }, message);
        Err(fault.help("begin a comment with `#`; in a formula, write `/` or `- (-x)`, and no remainder"))
    }
}

fn is_operand(letter: char) -> bool {
    letter.is_alphanumeric()
}

/// The last bytes of the line before an offset.
fn recent_line(text: &str, offset: usize) -> &str {
    let start = (offset.saturating_sub(NEARBY)..offset).find(|&at| text.is_char_boundary(at));
    text[start.unwrap_or(offset)..offset].rsplit(ends_line).next().unwrap_or_default()
}

/// Whether the text holds a word that is hardly a name of the formula before it.
fn is_prose(text: &str, formula: &str) -> bool {
    let is_long_word = |word: &str| {
        word.chars().count() >= 3
            && word.chars().all(char::is_alphabetic)
            && !is_greek_name(word)
            && !word.chars().all(|letter| formula.contains(letter))
    };
    let bare = |word| str::trim_matches(word, |letter| ".,:;!?'\"()".contains(letter));
    text.split_whitespace().map(bare).any(|word| word.split(['-', '\'']).any(is_long_word))
}
