//! Rings, as Sage, Singular, Macaulay2, Magma and SymPy declare them.

use super::Parser;
use super::declarations::{pass_statement, quoted_names};
use super::name_lists::names;
use crate::input::error::{Fault, Outcome, Span, quoted};
use crate::input::lexer::{Bracket, Gap, Kind, Lexer, Token, finite_field};
use crate::input::scope::Meaning;
use crate::input::warnings::Topic;

#[rustfmt::skip]
const REAL: [&str; 15] = [
    "QQ", "ZZ", "RR", "RR_53", "RDF", "AA", "EX", "Rationals", "RationalField", "Integers", "IntegerRing",
    "RealField", "Reals", "real", "integer",
];
const COMPLEX: [&str; 6] = ["CC", "CC_53", "CDF", "QQbar", "ComplexField", "complex"];
const FINITE: [&str; 7] =
    ["GF", "FF", "FiniteField", "GaloisField", "Zmod", "IntegerModRing", "ResidueClassRing"];
const CONSTRUCTORS: [&str; 6] =
    ["PolynomialRing", "polynomial_ring", "PolyRing", "ring", "polygens", "polygen"];
const NONCOMMUTATIVE: [&str; 2] = ["SkewCommutative", "WeylAlgebra"];

fn other_coefficients(span: Span) -> Box<Fault> {
    Fault::at(
        span,
        "the coefficients must be rational: extensions, quotient rings and the like are out of scope",
    )
}

/// Refuses the next token if it makes the ring another than a polynomial ring in characteristic 0.
fn examine(lexer: &Lexer, text: &str) -> Outcome<()> {
    let token = &lexer.token;
    let before = lexer.previous.1.of(text);
    let modulus = ["ZZ", "Integers", "IntegerRing"].contains(&before)
        && matches!(token.kind, Kind::Divide | Kind::Open(Bracket::Round))
        && !lexer.ahead()?.sees(Kind::Close(Bracket::Round));
    if modulus || token.is_word(&FINITE) {
        return Err(finite_field(token.span));
    }
    if token.kind == Kind::Divide || token.is_word(&NONCOMMUTATIVE) || token.is_word(&["quotient", "quo"]) {
        return Err(other_coefficients(token.span));
    }
    Ok(())
}

impl<'a> Parser<'a> {
    /// Whether a word names a field of characteristic 0, or a ring over one.
    pub(super) fn is_ring(&self, word: &Token) -> bool {
        match self.scope.get(&word.text) {
            Some(entry) => matches!(entry.meaning, Meaning::Ring),
            None => word.is_word(&REAL) || word.is_word(&COMPLEX),
        }
    }

    pub(super) fn begins_ring(&self, lexer: &Lexer) -> Outcome<bool> {
        let (word, next) = (&lexer.token, lexer.ahead()?);
        let opens = matches!(next.token.kind, Kind::Open(_)) && next.token.gap < Gap::Line;
        if word.is_word(&CONSTRUCTORS) || word.is_word(&FINITE) {
            return Ok(opens || next.sees(Kind::Number));
        }
        // `QQ(1, 2)` and `R(x^2)` make an element.
        let element = next.sees(Kind::Open(Bracket::Round))
            && !word.is_word(&["Integers", "RealField", "ComplexField"])
            && !next.ahead()?.sees(Kind::Close(Bracket::Round));
        Ok(!element
            && (self.is_ring(word) && !word.is_word(&["real", "integer", "complex"])
                || is_blackboard(word, &next)))
    }

    /// Takes a ring's construction. The first target is its name, and any others are its variables.
    pub(super) fn ring(&mut self, targets: &[(String, Span)]) -> Outcome<()> {
        let (first, text) = (self.lexer.token.clone(), self.text);
        let mut lexer = self.lexer.clone();
        let (mut field, mut counted, mut listed) = (None, false, Vec::new());
        pass_statement(&mut lexer, |lexer| {
            examine(lexer, text)?;
            let token = &lexer.token;
            if field.is_none()
                && token.kind == Kind::Word
                && (self.is_ring(token) || token.span == first.span && !first.is_word(&CONSTRUCTORS))
            {
                field = Some(token.clone());
            }
            counted |= token.kind == Kind::Number && lexer.previous.0 == Kind::Comma && token.text != "1";
            if token.kind == Kind::Open(Bracket::Square) {
                let bare = names(&mut lexer.ahead()?)?;
                lexer.dialect.macaulay2 |= !bare.is_empty() && targets.len() < 2 && !lexer.dialect.singular;
                listed.extend(bare);
            }
            listed.extend(quoted_names(lexer, text)?);
            Ok(())
        })?;
        self.lexer = lexer;

        self.note_field(&field.ok_or_else(|| other_coefficients(first.span))?);
        let (name, variables) =
            targets.split_at(usize::from(!first.text.starts_with("polygen")).min(targets.len()));
        self.enter_all(name, &Meaning::Ring)?;
        match variables {
            // `PolynomialRing(QQ, 2, 'x')` makes its names up from a stem.
            [] if counted && listed.len() == 1 => Ok(()),
            [] => self.declare(&listed, true),
            _ => self.declare(variables, true),
        }
    }

    fn note_field(&mut self, field: &Token) {
        if field.is_word(&COMPLEX) || field.is_word(&["C"]) {
            let message = || "the ring is complex, but the threshold computed is the real one".to_owned();
            self.warnings.add(Topic::Domain, field.span, message);
        }
    }

    /// Takes `ring r = 0, (x, y), ds`.
    pub(super) fn singular_ring(&mut self) -> Outcome<()> {
        self.lexer.dialect.singular = true;
        let (keyword, name) = (self.lexer.advance()?, self.lexer.advance()?);
        let target = [(name.text.into_owned(), name.span)];
        if keyword.text == "qring" {
            return Err(other_coefficients(keyword.span));
        }
        if !self.lexer.eat(Kind::Equals)? {
            return Err(finite_field(keyword.span).help("Singular's default ring has characteristic 32003"));
        }
        if self.lexer.sees(Kind::Word) && self.lexer.ahead()?.sees(Kind::Open(Bracket::Square)) {
            return self.ring(&target);
        }
        self.singular_field()?;
        self.expect(Kind::Comma, "`,` and the ring's variables")?;
        let bracketed = self.lexer.eat(Kind::Open(Bracket::Round))?;
        let mut listed = names(&mut self.lexer)?;
        if bracketed {
            self.expect(Kind::Close(Bracket::Round), "a variable or `)`")?;
        } else {
            // The second name is the ordering.
            listed.truncate(1);
        }
        if self.lexer.sees(Kind::Comma) || self.lexer.touches(Kind::Open(Bracket::Round)) {
            pass_statement(&mut self.lexer, |_| Ok(()))?;
        }
        self.enter_all(&target, &Meaning::Ring)?;
        self.declare(&listed, true)
    }

    fn singular_field(&mut self) -> Outcome<()> {
        let bracketed = self.lexer.eat(Kind::Open(Bracket::Round))?;
        let field = self.lexer.advance()?;
        if (field.kind == Kind::Number && field.text != "0") || self.lexer.sees(Kind::Divide) {
            return Err(finite_field(field.span));
        }
        // `(real, 20)` gives a precision, and `(0, a)` a parameter.
        while bracketed
            && field.is_word(&["real"])
            && self.lexer.eat(Kind::Comma)?
            && self.lexer.eat(Kind::Number)?
        {}
        let known = field.kind == Kind::Number || self.is_ring(&field);
        if !known || (bracketed && !self.lexer.eat(Kind::Close(Bracket::Round))?) {
            return Err(other_coefficients(field.span.to(self.lexer.token.span)));
        }
        self.note_field(&field);
        Ok(())
    }

    /// Passes the value of a call's option, if the option leaves the polynomial as it is.
    pub(super) fn pass_option(&mut self, key: &Token) -> Outcome<()> {
        if key.is_word(&["modulus", "Modulus", "characteristic"]) {
            return Err(finite_field(key.span));
        }
        if !key.is_word(&["domain", "evaluate", "order", "real", "precision"]) {
            let fault = Fault::at(
                key.span,
                format!("{} is no option here, and a call holds no equation", quoted(&key.text)),
            );
            return Err(fault.help("for an equation, write the difference of its sides"));
        }
        let value = self.lexer.advance()?;
        if key.text == "domain" {
            let field = value.text.split(['[', '(']).next().unwrap_or_default();
            if FINITE.contains(&field) {
                return Err(finite_field(value.span));
            }
            if !REAL.contains(&field) {
                return Err(other_coefficients(value.span));
            }
        }
        if !matches!(self.lexer.token.kind, Kind::Close(_)) {
            self.expect(Kind::Comma, "`,` or `)`")?;
        }
        Ok(())
    }

    /// Takes the end of Sage's `Ideal (x, y) of Multivariate Polynomial Ring in x, y over Rational Field`.
    pub(super) fn described_ring(&mut self) -> Outcome<()> {
        let start = self.lexer.token.span;
        let mut words = Vec::new();
        while self.lexer.token.gap < Gap::Line
            && matches!(self.lexer.token.kind, Kind::Word | Kind::Comma)
            && words.len() < 100
        {
            let token = self.lexer.advance()?;
            words.extend((token.kind == Kind::Word).then(|| (token.text.into_owned(), token.span)));
        }
        let texts: Vec<&str> = words.iter().map(|(word, _)| word.as_str()).collect();
        match texts[..] {
            ["of", _, "Polynomial", "Ring", "in", .., "over", "Rational", "Field"]
            | ["of", _, "Polynomial", "Ring", "in", .., "over", "Integer", "Ring"] => {
                self.declare(&words[5..words.len() - 3], true)
            }
            _ if texts.contains(&"Finite") => Err(finite_field(start)),
            _ if texts.contains(&"Ring") => Err(other_coefficients(start)),
            _ => {
                Err(Fault::at(start, "this looks like a sentence").help("begin a title or a remark with `#`"))
            }
        }
    }
}

/// `\mathbb{Q}[x, y]` or `ℝ[x, y]`.
fn is_blackboard(word: &Token, next: &Lexer) -> bool {
    word.style.variant && word.is_word(&["Q", "R", "Z", "C"]) && next.sees(Kind::Open(Bracket::Square))
}
