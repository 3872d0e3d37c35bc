//! Text to tokens, one at a time. Every system's spelling of a thing gives the same token.

mod cursor;
mod gaps;
mod latex;
mod literal;
mod prompts;
mod words;

use std::borrow::Cow;

pub(super) use words::{Style, is_greek_name};

use super::error::{Fault, Outcome, Span, ends_line, quoted};
use cursor::{Cursor, is_letter, is_superscript, levelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
    /// A LaTeX matrix, in which `&` is a comma and `\\` a semicolon.
    Matrix,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    /// Its text is digits, with perhaps a point and an exponent after `e`.
    Number,
    /// Such as `¾`, with the text `3/4`.
    Vulgar,
    /// Such as `²`, with the text `2`.
    Superscript,
    /// Its text is the one spelling of the name.
    Word,
    /// Its text is what stands between the quotes.
    Quoted,
    Open(Bracket),
    Close(Bracket),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Frac,
    Comma,
    Semicolon,
    Colon,
    /// `=`
    Equals,
    /// `:=`
    Assign,
    /// `==`
    Same,
    /// `->`, `=>` or `↦`
    Arrow,
    Dot,
    /// `..`
    Range,
    Less,
    Greater,
    Bar,
    #[default]
    End,
}

impl Kind {
    pub fn ends_operand(self) -> bool {
        use Kind::{Close, Number, Quoted, Superscript, Vulgar, Word};
        matches!(self, Number | Vulgar | Superscript | Word | Quoted | Close(_))
    }
}

/// The widest thing that parts a token from the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    #[default]
    None,
    /// Within LaTeX's math mode, a line break is no more than this.
    Space,
    Line,
    /// Or a prompt.
    BlankLine,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
    pub style: Style,
    pub span: Span,
    pub gap: Gap,
}

impl Token<'_> {
    pub fn is_word(&self, words: &[&str]) -> bool {
        self.kind == Kind::Word && words.contains(&self.text.as_ref())
    }
}

/// What the text so far has shown of the system that it comes from.
#[derive(Clone, Copy, Default)]
pub(super) struct Dialect {
    pub latex: bool,
    pub singular: bool,
    pub macaulay2: bool,
    /// The first script of several characters without braces, which LaTeX would set otherwise.
    pub unbraced: Option<Span>,
    /// The first number such as `2e+3`, which is a sum where `e` is a name.
    pub scientific: Option<Span>,
}

impl Dialect {
    /// Adds what a part of the text has shown.
    pub fn learn(&mut self, part: Self) {
        self.latex |= part.latex;
        self.unbraced = self.unbraced.or(part.unbraced);
        self.scientific = self.scientific.or(part.scientific);
    }
}

/// A stream of tokens. A clone is a bookmark.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    /// The next token, which the parser has not taken yet.
    pub token: Token<'a>,
    /// The kind and place of the token before it.
    pub previous: (Kind, Span),
    pub dialect: Dialect,
    cursor: Cursor<'a>,
    legacy: bool,
    /// No token stands on the cursor's line before it.
    fresh_line: bool,
    /// A prompt for input has been seen, so the system's answers may follow.
    transcript: bool,
    /// The line before had a prompt with no number, so this one may be the answer.
    awaits_answer: bool,
    math: latex::Math,
    /// A subscript behind an exponent, which its name has already taken.
    taken: Option<Span>,
}

impl<'a> Lexer<'a> {
    /// `legacy` says that the text was decoded from a guessed code page.
    pub fn new(text: &'a str, legacy: bool) -> Outcome<Self> {
        Self::starting(Cursor::new(text, 0), legacy, Dialect::default())
    }

    /// The tokens of a part of the same text.
    pub fn within(&self, text: &'a str, part: Span) -> Outcome<Self> {
        Self::starting(Cursor::new(&text[..part.end], part.start), self.legacy, self.dialect)
    }

    fn starting(cursor: Cursor<'a>, legacy: bool, dialect: Dialect) -> Outcome<Self> {
        let mut lexer = Self {
            token: Token { span: cursor.since(cursor.at), ..Token::default() },
            previous: Default::default(),
            dialect,
            cursor,
            legacy,
            fresh_line: true,
            transcript: false,
            awaits_answer: false,
            math: latex::Math::default(),
            taken: None,
        };
        lexer.pass_prompt(true);
        lexer.advance()?;
        Ok(lexer)
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Outcome<Token<'a>> {
        self.previous = (self.token.kind, self.token.span);
        let gap = self.pass_gap()?;
        let start = self.cursor.at;
        let mut next = Token { gap, ..Token::default() };
        next.kind = self.scan(&mut next)?;
        next.span = self.cursor.since(start);
        if next.kind == Kind::End {
            next.span = Span { start: self.previous.1.end, end: self.previous.1.end };
        }
        self.fresh_line = false;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Goes on behind an operand that the parser has read from the text by itself.
    pub fn resume_behind(&mut self, operand: Span) -> Outcome<()> {
        self.token = Token { kind: Kind::Word, span: operand, ..Token::default() };
        self.cursor = Cursor::new(self.cursor.text, operand.end);
        self.advance().map(drop)
    }

    pub fn sees(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    /// Whether the next token is of this kind and touches the one before.
    pub fn touches(&self, kind: Kind) -> bool {
        self.sees(kind) && self.token.gap == Gap::None
    }

    pub fn eat(&mut self, kind: Kind) -> Outcome<bool> {
        Ok(self.sees(kind) && self.advance().map(|_| true)?)
    }

    /// The stream one token on.
    pub fn ahead(&self) -> Outcome<Self> {
        let mut ahead = self.clone();
        ahead.advance()?;
        Ok(ahead)
    }

    /// Cuts the next token to one character, as LaTeX does with an argument: `\frac12`.
    pub fn shorten(&mut self) {
        let start = self.token.span.start;
        if let [first, second, ..] = self.token.span.of(self.cursor.text).as_bytes()
            && first.is_ascii_alphanumeric()
            && (second.is_ascii_alphanumeric() || *second == b'.')
        {
            self.token.text = Cow::Borrowed(&self.cursor.text[start..=start]);
            self.token.span.end = start + 1;
            self.cursor = Cursor::new(self.cursor.text, start + 1);
        }
    }

    fn scan(&mut self, token: &mut Token<'a>) -> Outcome<Kind> {
        let Some(letter) = self.cursor.peek() else { return Ok(Kind::End) };
        let start = self.cursor.at;
        let starts_number = letter == '.' && self.cursor.ahead().sees(|next| next.is_ascii_digit());
        if letter.is_ascii_digit() || starts_number {
            token.text = self.literal()?;
            return Ok(Kind::Number);
        }
        if let Some(word) = self.word(letter)? {
            (token.text, token.style) = word;
            return Ok(Kind::Word);
        }
        match letter {
            '\\' => return self.command(),
            '"' | '\'' => return self.quotation(letter, token),
            _ if is_superscript(letter) => {
                token.text = levelled(&self.cursor.take(is_superscript)).into();
                return Ok(Kind::Superscript);
            }
            _ => self.cursor.bump(),
        }
        if matches!(letter, '¼'..='¾' | '⅐'..='⅞') {
            token.text = levelled(&letter.to_string()).into();
            return Ok(Kind::Vulgar);
        }
        self.sign(letter).ok_or_else(|| stray(letter, self.cursor.peek(), self.cursor.since(start)))
    }

    /// The operator or punctuation that begins with a character just passed.
    fn sign(&mut self, letter: char) -> Option<Kind> {
        let cursor = &mut self.cursor;
        Some(match letter {
            '+' => Kind::Plus,
            '-' | '=' if cursor.eat('>') => Kind::Arrow,
            '-' => Kind::Minus,
            '*' if cursor.eat('*') => Kind::Caret,
            '*' => Kind::Times,
            '/' => Kind::Divide,
            '^' => {
                self.dialect.latex |= cursor.peek() == Some('{');
                Kind::Caret
            }
            '(' => Kind::Open(Bracket::Round),
            ')' => Kind::Close(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            ']' => Kind::Close(Bracket::Square),
            '{' => Kind::Open(Bracket::Curly),
            '}' => Kind::Close(Bracket::Curly),
            '⟨' => Kind::Open(Bracket::Angle),
            '⟩' => Kind::Close(Bracket::Angle),
            ',' | '&' => Kind::Comma,
            ';' => Kind::Semicolon,
            ':' if cursor.eat('=') => Kind::Assign,
            '≔' => Kind::Assign,
            ':' => Kind::Colon,
            '=' if cursor.eat('=') => Kind::Same,
            '=' => Kind::Equals,
            '→' | '↦' => Kind::Arrow,
            // MATLAB and Julia write a point before an operator that acts on each entry.
            '.' if cursor.eat('^') => Kind::Caret,
            '.' if cursor.eat('*') => Kind::Times,
            '.' if cursor.eat('/') => Kind::Divide,
            '.' if cursor.eat('.') => Kind::Range,
            '.' => Kind::Dot,
            '<' => Kind::Less,
            '>' => Kind::Greater,
            '|' | '∣' => Kind::Bar,
            _ => return None,
        })
    }

    fn quotation(&mut self, mark: char, token: &mut Token<'a>) -> Outcome<Kind> {
        let start = self.cursor.at;
        self.cursor.bump();
        let raw_string =
            self.token.is_word(&["r"]) && self.cursor.sees(|next| next == '\\' || next.is_alphabetic());
        if mark == '\'' && token.gap == Gap::None && self.previous.0.ends_operand() && !raw_string {
            let fault =
                Fault::at(self.cursor.since(start), "a prime may mean a derivative or be part of a name");
            return Err(fault.help("write the derivative out, or choose a name without a prime"));
        }
        let inside = self.cursor.at;
        while self.cursor.sees(|letter| letter != mark && !ends_line(letter)) {
            self.cursor.bump();
        }
        token.text = Cow::Borrowed(self.cursor.since(inside).of(self.cursor.text));
        if !self.cursor.eat(mark) {
            return Err(Fault::at(self.cursor.since(start), "this quotation is not closed on its line"));
        }
        Ok(Kind::Quoted)
    }

    /// Where the text of a [`Kind::Quoted`] token stands.
    pub fn inside(&self, token: &Token) -> Span {
        let start = Cursor::new(self.cursor.text, token.span.start).ahead().at;
        Span { start, end: start + token.text.len() }
    }
}

pub(super) fn inequality(span: Span) -> Box<Fault> {
    Fault::at(span, "an inequality is out of scope: the input is a polynomial, with no constraint")
        .help("--box restricts the variables to closed intervals")
}

pub(super) fn finite_field(span: Span) -> Box<Fault> {
    Fault::at(span, "a finite field is out of scope: the threshold is real, so the characteristic must be 0")
}

pub(super) fn not_polynomial(span: Span, what: &str) -> Box<Fault> {
    Fault::at(span, format!("{what} is out of scope: only polynomials with rational coefficients are read"))
}

/// Says what a character that has no token would have meant.
fn stray(letter: char, next: Option<char>, span: Span) -> Box<Fault> {
    let code = format!("U+{:04X}", u32::from(letter));
    match letter {
        '≤' | '≥' | '≠' | '⩽' | '⩾' => inequality(span),
        '!' if next == Some('=') => inequality(span),
        '!' => not_polynomial(span, "the factorial `!`"),
        '√' | '∛' | '∜' => not_polynomial(span, "a root (sqrt)"),
        '‖' | '∥' => not_polynomial(span, "a norm"),
        '∑' | '∏' | '∫' | '∂' | '∇' | '∞' | '±' | '∓' | '…' | '⋯' | '≈' => {
            not_polynomial(span, &format!("`{letter}`"))
        }
        '\u{2500}'..='\u{257F}' | '\u{239B}'..='\u{23AD}' => two_dimensional(span),
        '\u{FFFD}' => Fault::at(span, "a character was lost here when the text was copied or saved"),
        _ if letter.is_control() || letter.escape_debug().len() > 1 => Fault::at(
            span,
            format!("the invisible or combining character {code} has no meaning in a formula"),
        ),
        _ if is_letter(letter) || letter.is_ascii() => {
            Fault::at(span, format!("unexpected {}", quoted(&letter.to_string())))
        }
        _ => Fault::at(span, format!("the character `{letter}` ({code}) has no meaning in a formula")),
    }
}

pub(super) fn two_dimensional(span: Span) -> Box<Fault> {
    Fault::at(span, "this looks like pretty-printed output, with exponents or fractions on other lines")
        .help("print it on one line: toString in Macaulay2, str in SymPy, lprint in Maple, InputForm in Mathematica")
}
