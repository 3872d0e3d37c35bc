//! Seeded random formulas. Each takes the texts that stand for x and y, so that the same function
//! can be written in other coordinates.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub struct Random(Xoshiro256PlusPlus);

/// A generator for each of `count` seeds, times the environment's `RLCT_TEST_ROUNDS` if it is set.
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    let rounds = std::env::var("RLCT_TEST_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(|seed| Random(Xoshiro256PlusPlus::seed_from_u64(seed)))
}

/// The formula with other texts in the places of x and y.
pub fn substitute(formula: &str, x: &str, y: &str) -> String {
    let replace = |letter| match letter {
        'x' => format!("({x})"),
        'y' => format!("({y})"),
        other => other.to_string(),
    };
    formula.chars().map(replace).collect()
}

impl Random {
    pub fn between(&mut self, low: i32, high: i32) -> i32 {
        self.0.random_range(low..=high)
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.random_range(0..choices.len())]
    }

    pub fn nonzero(&mut self) -> &'static str {
        self.pick(&["1", "1", "(-1)", "(-1)", "2", "(-2)", "3", "(1/2)", "(-3/2)"])
    }

    /// A curve through the origin, often tangent to the others that come from the same `tangent`.
    fn branch(&mut self, tangent: &str) -> String {
        let (c, k) = (self.nonzero(), self.between(1, 5));
        match self.between(0, 6) {
            0 => "x".to_owned(),
            1 => tangent.to_owned(),
            2 => format!("{tangent} + {c}*({tangent})^2 + x^{k}"),
            3 => format!("({tangent})^2 + {c}*x^{k}"),
            4 => format!("({tangent})^2 + {c}*x^{}", 2 * k),
            _ => format!("{tangent} + {c}*x^{k}"),
        }
    }

    /// A product of powers of tangent branches, half of the time perturbed at a high order.
    pub fn degenerate(&mut self) -> String {
        let tangent = format!("y + {}*x^{} + {}*x*y", self.nonzero(), self.between(1, 2), self.between(0, 1));
        let factors: Vec<String> = (0..self.between(1, 3))
            .map(|_| format!("({})^{}", self.branch(&tangent), self.between(1, 3)))
            .collect();
        let perturbation =
            format!("{}*x^{}*({tangent})^{}", self.between(0, 1), self.between(7, 19), self.between(0, 1));
        let formula = format!("{} + {perturbation}", factors.join("*"));
        if self.between(0, 1) == 0 { formula } else { substitute(&formula, "y", "x") }
    }

    /// An invertible linear map, as the images of x and y.
    pub fn linear_map(&mut self) -> [String; 2] {
        loop {
            let [a, b, c, d] = [(); 4].map(|()| self.between(-2, 2));
            if a * d != b * c {
                return [format!("({a})*x + ({b})*y"), format!("({c})*x + ({d})*y")];
            }
        }
    }

    /// A short polynomial that vanishes at the origin, or is zero.
    pub fn entry(&mut self) -> String {
        let entries = [
            "x",
            "y",
            "x + y",
            "x - y",
            "x*y",
            "x^2",
            "y^2",
            "y - x^2",
            "x + y^2",
            "y + y^2 - x",
            "x^3",
            "0",
        ];
        format!("{}*({})", self.nonzero(), self.pick(&entries))
    }
}
