//! The prover against the oracle. `RLCT_TEST_ROUNDS=100` makes a hundred times as many comparisons.

use rlct::{ReadOptions, Stop};
use serde_json::{Value, json};

use crate::oracle::{self, Declined};
use crate::random::{Random, seeds, substitute};
use crate::{Tally, assert_true, gallery, gallery_folder, proved};

fn at_origin(function: Value) -> Value {
    json!({"variables": ["x", "y"], "definitions": [], "function": function, "at": ["0", "0"], "region": "point"})
}

#[test]
fn the_oracle_knows_the_classical_values() {
    let cases = [
        ("x + y^2", "1", 1),
        ("x*y", "1", 2),
        ("x^2 + y^2", "1", 1),
        ("x^2*y^5", "1/5", 1),
        ("y^2 - x^3", "5/6", 1),
        ("x^4 + y^6", "5/12", 1),
        ("x*y*(x - y)", "2/3", 1),
        ("(y^2 + y + x)^3", "1/3", 1),
        ("(y^2 - x^3)^2 - 4*x^5*y - x^7", "5/12", 1),
        ("(x^2 - 2*y^2)^2 + x^6", "1/2", 2),
        ("(x^2 + 2*y^2)^2 + x^6", "1/2", 1),
    ];
    for (formula, rlct, multiplicity) in cases {
        let result = oracle::result(&at_origin(json!({"polynomial": formula})));
        assert_eq!(result, Ok(json!({"rlct": rlct, "multiplicity": multiplicity})), "{formula}");
    }
    let of_ideal = oracle::result(&at_origin(json!({"ideal": ["x*y", "x^3 - y^3"]})));
    assert_eq!(of_ideal, Ok(json!({"rlct": "1/2", "multiplicity": 2})));
    let cube_root = oracle::result(&at_origin(json!({"polynomial": "(x^3 - 2*y^3)^2 + x^7"})));
    assert_eq!(cube_root, Err(Declined::Irrational));
}

#[test]
fn the_oracle_confirms_the_gallery() {
    let mut tally = Tally::default();
    for folder in [gallery_folder(), gallery_folder().join("networks")] {
        gallery::certificates(&folder).iter().for_each(|certificate| tally.add(assert_true(certificate)));
    }
    println!("{tally:?}");
    assert!(tally.count("true by the oracle") >= 24, "{tally:?}");
}

/// A product of powers of branches that share a tangent, often with a term of high order added.
pub fn degenerate(random: &mut Random) -> String {
    let branch = |random: &mut Random| {
        let (c, k) = (random.nonzero(), random.between(1, 4));
        let branch = match random.between(0, 9) {
            0 => "x".to_owned(),
            1 => "y".to_owned(),
            2 | 3 => format!("y^2 + {c}*x^{}", k + 1),
            4 => format!("y^2 + {c}*x^2"),
            5 => format!("y^2 + {}*x^2*y + {c}*x^4", random.between(0, 3)),
            6 => format!("y^3 + {c}*x^{k}"),
            7 => format!("y + y^2 + {c}*x^{k}"),
            _ => format!("y + {c}*x^{k}"),
        };
        format!("({branch})^{}", random.pick(&["1", "1", "2", "2", "3"]))
    };
    let branches: Vec<_> = (0..random.between(2, 6) / 2).map(|_| branch(random)).collect();
    let (c, i, j) = (random.pick(&["0", "1", "(-1)"]), random.between(3, 12), random.between(0, 2));
    format!("{} + {c}*x^{i}*y^{j}", branches.join("*"))
}

/// In coordinates in which the tangent is no axis, so that shifts and an exchange are needed.
pub fn disguised(random: &mut Random, formula: &str) -> String {
    let (c, k, bend) = (random.nonzero(), random.between(1, 2), random.pick(&["0", "0", "x^2", "x*y"]));
    let bent = substitute(formula, "x", &format!("y + {c}*x^{k} + {bend}"));
    if random.between(0, 2) == 0 { substitute(&bent, "y", "x") } else { bent }
}

fn compare(count: u64, formula: impl Fn(&mut Random) -> String) -> Tally {
    let mut tally = Tally::default();
    for mut random in seeds(count) {
        let formula = formula(&mut random);
        let Some(certificate) = proved(&formula, ReadOptions::default(), Stop::Factor) else { continue };
        rlct::check(certificate.to_string().as_bytes()).expect(&formula);
        match oracle::result(&certificate["problem"]) {
            Err(reason) => tally.add(format!("declined: {reason:?}")),
            Ok(truth) => {
                assert_eq!(certificate["result"], truth, "{formula}");
                let steps = certificate["proof"]["steps"].as_array().unwrap().len().min(3);
                tally.add(format!("agreed: multiplicity {}, {steps} steps", truth["multiplicity"]));
            }
        }
    }
    println!("{tally:?}");
    assert!(tally.count("declined") * 20 <= tally.count("agreed"), "{tally:?}");
    tally
}

#[test]
fn the_prover_agrees_on_degenerate_polynomials() {
    let tally = compare(500, |random| {
        let formula = degenerate(random);
        disguised(random, &formula)
    });
    assert!(tally.count("agreed: multiplicity 2") >= 25, "{tally:?}");
    assert!(tally.count("agreed: multiplicity 1, 3 steps") >= 25, "{tally:?}");
}

#[test]
fn the_prover_agrees_on_ideals() {
    let tally = compare(200, |random| {
        let common = random.entry();
        let mut generator =
            || format!("({common})^{}*({})*({})", random.between(0, 1), random.entry(), random.entry());
        format!("ideal({}, {}, x^{})", generator(), generator(), random.between(3, 8))
    });
    assert!(tally.count("agreed: multiplicity 2") >= 10, "{tally:?}");
}

#[test]
fn the_prover_agrees_on_networks() {
    compare(60, |random| {
        let [a, b, c, d] = [(); 4].map(|()| random.entry());
        format!("W = [[{a} + y^3, {b}], [{c}, {d}]]\npnn(W, depth = 2, degree = {})", random.between(1, 2))
    });
}
