//! Proofs that are moved to other problems, or changed in several places at once.

use rlct::{ReadOptions, Stop};
use serde_json::Value;

use crate::comparison::{degenerate, disguised};
use crate::random::seeds;
use crate::{Tally, assert_true, forger, gallery, gallery_folder, proved, repair};

/// Functions that begin alike and differ in their thresholds, each with the certificates of both stops.
fn look_alikes() -> Vec<Value> {
    let formulas = [
        "(y - x)^2",
        "(y - x)^2 + x^3",
        "(y - x)^2 + x^7",
        "(y - x - x^2)^2 + x^7",
        "(y - x)^2 + x^7 + 2147483659*x^4",
        "(y + y^2 - x)^2",
        "(y + y^2 - x)^2 + x^9",
        "(y + y^2 - x)*(y + y^2 - x + x^5)",
        "(x - y^2)^2",
        "(x - y^2)^2 + y^6",
        "x^2 + y^4",
        "x^2 - 2*y^2",
        "x^2 + 2*y^2",
        "x^2*y^2",
        "x^2*y^2 + x^3",
        "x^2*y^2 + x^4 + y^4",
        "x^2*y^3",
        "x^2*y^3 + x^9",
        "ideal((y - x)^2)",
        "ideal((y - x)^2, x^7)",
        "ideal(x^2 - 2*y^2, x^3)",
        "ideal(x^2 - 2*y^2, x*y)",
    ];
    let both = |formula| {
        [Stop::Factor, Stop::Discriminant].map(|stop| proved(formula, ReadOptions::default(), stop))
    };
    formulas.into_iter().flat_map(both).flatten().collect()
}

#[test]
fn a_proof_and_its_result_serve_no_other_problem_unless_they_are_true_of_it() {
    let mut certificates = gallery::certificates(&gallery_folder());
    certificates.extend(gallery::certificates(&gallery_folder().join("networks")));
    certificates.extend(look_alikes());
    let mut tally = Tally::default();
    for (donor, host) in
        certificates.iter().flat_map(|donor| certificates.iter().map(move |host| (donor, host)))
    {
        let mut moved = donor.clone();
        moved["problem"] = host["problem"].clone();
        if rlct::check(moved.to_string().as_bytes()).is_ok() {
            assert_eq!(moved["result"], host["result"], "{moved}");
        }
        // As it is, nearly every such proof has the wrong degrees, and its argument is never looked at.
        let is_cheap = host["problem"]["function"].get("network").is_none();
        match is_cheap.then(|| repair::verified(moved)).flatten() {
            Some(repaired) if donor["problem"] != host["problem"] => {
                assert_eq!(repaired["result"], host["result"], "{repaired}");
                tally.add(assert_true(host));
            }
            _ => tally.add("refused, or its own"),
        }
    }
    println!("{tally:?}");
    assert!(tally.count("true") >= 70, "the repairs no longer follow the checker's messages: {tally:?}");
}

#[test]
fn a_patient_forger_proves_nothing_false() {
    let mut originals = gallery::certificates(&gallery_folder());
    originals.extend(look_alikes());
    for mut random in seeds(1) {
        for _ in 0..20 {
            let formula = degenerate(&mut random);
            originals.extend(proved(&disguised(&mut random, &formula), ReadOptions::default(), Stop::Factor));
        }
    }
    let mut tally = Tally::default();
    for mut random in seeds(6000) {
        let choices = [(); 96].map(|()| random.between(0, 255) as u8);
        match forger::forge(&originals, &choices) {
            Some(forgery) if !originals.contains(&forgery) => tally.add(assert_true(&forgery)),
            _ => tally.add("refused, or unchanged"),
        }
    }
    println!("{tally:?}");
    assert!(tally.count("true") >= 200, "the repairs no longer follow the checker's messages: {tally:?}");
}
