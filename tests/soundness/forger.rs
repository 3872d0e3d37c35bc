//! Forgeries, each of them a certificate with a few changes that a string of bytes chooses.
//!
//! The tests supply random bytes, and the fuzz target `checker` supplies its own.

use serde_json::{Value, json};

use crate::{edits, repair};

const MAX_MOVES: usize = 4;

/// Forged samples use this modulus, and forged formulas have it as a coefficient.
const MODULUS: &str = "2147483659";

const COEFFICIENTS: [&str; 8] = ["1", "-1", "2", "-2", "1/2", "3", MODULUS, "-2147483659"];

/// Written out as factors are, and among them some that are singular at the origin or miss it.
const CURVES: [&str; 12] = [
    "x",
    "y",
    "x - y",
    "x + y",
    "x^2 - y",
    "y^2 - x",
    "y^2 + x + y",
    "x*y",
    "x^2 + y^2",
    "x^2 - 2*y^2",
    "x^3 - y^2",
    "y - 1",
];

/// A changed and repaired copy of one of the originals, if the checker verifies it.
pub fn forge(originals: &[Value], choices: &[u8]) -> Option<Value> {
    let mut forger = Forger { originals, choices };
    let mut certificate = forger.pick(originals)?.clone();
    for _ in 0..=forger.below(MAX_MOVES) {
        // A move that does not apply to this certificate is skipped.
        let _ = forger.make_move(&mut certificate);
    }
    repair::verified(certificate)
}

struct Forger<'a> {
    originals: &'a [Value],
    choices: &'a [u8],
}

impl Forger<'_> {
    fn make_move(&mut self, certificate: &mut Value) -> Option<()> {
        match self.below(12) {
            0 => {
                let value = self.part(certificate, |_| true)?;
                *value = self.pick(&edits::variants(value))?.1.clone();
            }
            1 | 2 => self.graft(certificate)?,
            3..=5 => self.change_formula(certificate)?,
            6 => {
                let weights = [(); 2].map(|()| (1 + self.below(7)).to_string());
                *self.member(certificate, "weights")? = json!(weights);
            }
            7 => self.change_steps(certificate)?,
            8 => *self.member(certificate, "ending")? = self.ending()?,
            9 => {
                let inputs =
                    [json!([]), json!([["1"]]), json!([["0", "1"]]), json!([["1", "1"], ["2", "3"]])];
                *self.member(certificate, "sampling")? =
                    json!({"modulus": MODULUS, "inputs": self.pick(&inputs)?});
            }
            10 => {
                let name = *self.pick(&["families", "curves", "points", "lines"])?;
                let list = self.member(certificate, name)?.as_array_mut().filter(|list| !list.is_empty())?;
                list.remove(self.below(list.len()));
            }
            _ => {
                let ranges = [(); 2].map(|()| {
                    let low = self.below(5) as i32 - 3;
                    [low, low + 1 + self.below(4) as i32].map(|end| end.to_string())
                });
                let region = self.member(certificate, "region").filter(|region| **region != "point")?;
                *region = json!({"box": ranges});
            }
        }
        Some(())
    }

    /// Replaces a member with the one of the same name in another certificate.
    fn graft(&mut self, certificate: &mut Value) -> Option<()> {
        let mut donor = self.pick(self.originals)?.clone();
        let pointer = self.pick(&edits::pointers(&donor))?.clone();
        let names = ["function", "function", "proof", "steps", pointer.rsplit('/').next()?];
        let name = *self.pick(&names)?;
        *self.member(certificate, name)? = self.member(&mut donor, name)?.take();
        Some(())
    }

    fn change_formula(&mut self, certificate: &mut Value) -> Option<()> {
        let is_formula =
            |pointer: &str| pointer.starts_with("/problem/function/") && !pointer.contains("/de");
        let mut formula = self.part(certificate, is_formula)?;
        while !formula.is_string() {
            formula = match formula {
                Value::Array(entries) => entries.last_mut()?,
                other => other.as_object_mut()?.values_mut().next_back()?,
            };
        }
        let (old, curve) = (formula.as_str()?, self.pick(&CURVES)?);
        let (c, [i, j]) = (self.pick(&COEFFICIENTS)?, [self.below(9), self.below(4)]);
        *formula = json!(match self.below(5) {
            0 | 1 => format!("{old} + ({c})*x^{i}*y^{j}"),
            2 => format!("({old})*({curve})^{j}"),
            3 => format!("({curve})^{j} + ({c})*x^{i}"),
            _ => old.replace('y', &format!("(y + ({c})*x^{})", j + 1)),
        });
        Some(())
    }

    /// Cuts the steps short, and perhaps goes on with an action and a new last step.
    fn change_steps(&mut self, certificate: &mut Value) -> Option<()> {
        let steps = self.member(certificate, "steps")?.as_array_mut()?;
        steps.truncate(1 + self.below(steps.len().max(1)));
        let last = steps.last_mut()?.as_object_mut()?;
        last.insert("action".to_owned(), json!("stop"));
        let (mut next, exponent) = (last.clone(), 1 + self.below(4));
        let (weights, action, next_weights) = match self.below(4) {
            0 => ([exponent, 1], json!("exchange"), [1, exponent]),
            1 => {
                let shift =
                    json!({"coefficient": self.pick(&COEFFICIENTS)?, "exponent": exponent.to_string()});
                let a = 1 + self.below(3);
                ([1, exponent], json!({"shift": shift}), [a, a * exponent + 1 + self.below(6)])
            }
            _ => return Some(()),
        };
        let written = |weights: [usize; 2]| json!(weights.map(|weight| weight.to_string()));
        last.extend([("weights".to_owned(), written(weights)), ("action".to_owned(), action)]);
        next.insert("weights".to_owned(), written(next_weights));
        steps.push(next.into());
        Some(())
    }

    fn ending(&mut self) -> Option<Value> {
        let discriminants = [None, None, None, Some("4"), Some("8"), Some("-4"), Some("-8")];
        Some(match self.below(4) {
            0 => json!({"separated": {"largest_multiplicity": "1"}}),
            1 => json!({"smooth_factor": {"polynomial": self.pick(&CURVES)?, "exponent": "1"}}),
            _ => {
                json!({"normalized": {"largest_multiplicity": "1", "discriminant": self.pick(&discriminants)?}})
            }
        })
    }

    fn member<'v>(&mut self, document: &'v mut Value, name: &str) -> Option<&'v mut Value> {
        self.part(document, |pointer| pointer.rsplit('/').next() == Some(name))
    }

    fn part<'v>(&mut self, document: &'v mut Value, suits: impl Fn(&str) -> bool) -> Option<&'v mut Value> {
        let mut pointers = edits::pointers(document);
        pointers.retain(|pointer| suits(pointer));
        document.pointer_mut(self.pick(&pointers)?)
    }

    fn pick<'t, T>(&mut self, options: &'t [T]) -> Option<&'t T> {
        options.get(self.below(options.len().max(1)))
    }

    /// Once the bytes are used up, it is 0.
    fn below(&mut self, count: usize) -> usize {
        let Some((bytes, rest)) = self.choices.split_first_chunk() else { return 0 };
        self.choices = rest;
        usize::from(u16::from_le_bytes(*bytes)) % count
    }
}
