//! Random expressions, written in random spellings, must keep their value.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rlct::{ReadOptions, read};
use rug::Rational;
use rug::ops::Pow;

use crate::{json, plainly};

/// Where expressions are compared: the values of `x` and `y`.
const POINT: [(i32, i32); 2] = [(17, 5), (-23, 7)];

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Power,
    Atom,
}

struct Writer(StdRng);

impl Writer {
    fn pick(&mut self, spellings: &[&'static str]) -> &'static str {
        spellings.choose(&mut self.0).unwrap()
    }

    /// A text that holds together at least as tightly as `needed`, and its value.
    fn write(&mut self, depth: u32, needed: Level) -> (String, Rational) {
        let (text, value, level) = self.expression(depth);
        if level >= needed && self.0.random_ratio(9, 10) {
            return (text, value);
        }
        let brackets = [("(", ")"), ("( ", "\n)"), (r"\left(", r"\right)"), ("{", "}")];
        let (open, close) = brackets.choose(&mut self.0).unwrap();
        (format!("{open}{text}{close}"), value)
    }

    fn expression(&mut self, depth: u32) -> (String, Rational, Level) {
        let small = self.0.random_range(2..10_u32);
        let Some(depth) = depth.checked_sub(1) else {
            return match self.0.random_range(0..6) {
                0 => (small.to_string(), small.into(), Level::Atom),
                1 => (format!("0.{small}"), (small, 10).into(), Level::Atom),
                2 | 3 => (self.pick(&["x", "𝑥"]).into(), POINT[0].into(), Level::Atom),
                _ => (self.pick(&["y", r"\mathit{y}"]).into(), POINT[1].into(), Level::Atom),
            };
        };
        let other_depth = self.0.random_range(0..=depth);
        match self.0.random_range(0..8) {
            0 | 1 => {
                let ((left, a), (right, b)) =
                    (self.write(depth, Level::Sum), self.write(other_depth, Level::Product));
                let sign = self.pick(&["+", " + ", "\n + ", " - ", " − ", " -\n"]);
                (format!("{left}{sign}{right}"), if sign.contains('+') { a + b } else { a - b }, Level::Sum)
            }
            2 | 3 => {
                let ((left, a), (right, b)) =
                    (self.write(depth, Level::Product), self.write(other_depth, Level::Power));
                (
                    format!("{left}{}{right}", self.pick(&["*", " × ", r"\cdot ", " ", r"\,"])),
                    a * b,
                    Level::Product,
                )
            }
            4 => {
                let (text, value) = self.write(depth, Level::Power);
                (format!("-{text}"), -value, Level::Product)
            }
            5 => {
                let (text, value) = self.write(depth, Level::Product);
                (format!("{text}/{small}"), value / small, Level::Product)
            }
            6 => {
                let (text, value) = self.write(depth, Level::Sum);
                (format!(r"\frac{{{text}}}{small}"), value / small, Level::Power)
            }
            _ => {
                let (text, value) = self.write(depth, Level::Atom);
                let (power, count) = *[("^0", 0), ("^1", 1), ("**2", 2), ("²", 2), ("^{3}", 3_u32)]
                    .choose(&mut self.0)
                    .unwrap();
                (format!("{text}{power}"), value.pow(count), Level::Power)
            }
        }
    }
}

/// Evaluates the strict grammar, and panics on anything else.
struct Strict<'a>(&'a str);

impl Strict<'_> {
    fn skip(&mut self, mark: &str) -> bool {
        self.0.strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> Rational {
        let mut sum = if self.skip("-") { -self.product() } else { self.product() };
        loop {
            if self.skip(" + ") {
                sum += self.product();
            } else if self.skip(" - ") {
                sum -= self.product();
            } else {
                return sum;
            }
        }
    }

    fn product(&mut self) -> Rational {
        let factor = self.factor();
        if self.skip("*") { factor * self.product() } else { factor }
    }

    fn factor(&mut self) -> Rational {
        let base = if self.skip("(") {
            let inner = self.sum();
            assert!(self.skip(")"));
            inner
        } else if let Some(place) = ["x", "y"].iter().position(|name| self.skip(name)) {
            POINT[place].into()
        } else {
            return self.number();
        };
        if self.skip("^") { base.pow(self.number().numer().to_u32().unwrap()) } else { base }
    }

    fn number(&mut self) -> Rational {
        let end =
            self.0.find(|letter: char| !letter.is_ascii_digit() && letter != '/').unwrap_or(self.0.len());
        let (digits, rest) = self.0.split_at(end);
        self.0 = rest;
        let value: Rational = digits.parse().unwrap();
        assert_eq!(value.to_string(), digits);
        value
    }
}

#[test]
fn what_is_read_has_the_value_that_was_written() {
    let mut writer = Writer(StdRng::seed_from_u64(1));
    let options = ReadOptions::default().vars("x,y");
    let mut accepted = 0;
    for _ in 0..5000 {
        let (text, value) = writer.write(5, Level::Sum);
        // A product by a space is refused beside a number; a refusal is never a misreading.
        let Ok(reading) = read(format!("1*({text})").as_bytes(), &options) else { continue };
        let problem = json(&reading);
        let formula = problem["function"]["polynomial"].as_str().unwrap();
        let mut strict = Strict(formula);
        assert_eq!((strict.sum(), strict.0), (value, ""), "{text} was read as {formula}");
        assert_eq!(json(&read(formula.as_bytes(), &options).unwrap()), problem, "{formula}");
        accepted += 1;
    }
    assert!(accepted > 3500, "{accepted}");
}

#[test]
fn the_short_cut_through_monomials_changes_nothing() {
    let mut writer = Writer(StdRng::seed_from_u64(2));
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut text = String::from(writer.pick(&["x*w2", "0*x", "(x", "x^{2}", "3"]));
        for _ in 0..4 {
            text += writer.pick(&["+", " - ", " + ", "-"]);
            text += writer.pick(&["", "", "1*", "6*", "6/4*", "0*", "2.*", "2^2*", "3"]);
            text += writer.pick(&["x", "w2", "x^2*w2", "x**12", "w2*x^1", "w2^3", "x^0", "x*x"]);
            text += writer.pick(&["", "", "", "", "/4", "/2^2", "*2", " x"]);
        }
        text += if text.starts_with('(') { ")^2" } else { "" };
        // The short cut takes no sign but those of ASCII.
        let general = text.replace('+', "＋").replace('-', "−");
        let outcome =
            |text: &str| plainly(text).ok().map(|reading| (json(&reading), reading.warnings().len()));
        assert_eq!(outcome(&text), outcome(&general), "{text}");
        accepted += usize::from(outcome(&text).is_some());
    }
    assert!(accepted > 2000, "{accepted}");
}
