//! Inputs whose results are known from a resolution by blow-ups, or from the definition.

use rlct::Stop;
use serde_json::Value;

use crate::{certificate, from_flags, outcome_of};

fn run(lines: &str, stop: Stop) {
    assert!(!lines.is_empty());
    for line in lines.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let flags = case["args"].as_array().into_iter().flatten().map(|flag| flag.as_str().unwrap());
        let certificate = certificate(case["input"].as_str().unwrap(), &from_flags(flags).0, stop);
        assert_eq!(outcome_of(&certificate["result"]), outcome_of(&case), "{}", case["name"]);
    }
}

#[test]
fn polynomials_at_a_point() {
    run(include_str!("../cases/local.jsonl"), Stop::Factor);
}

#[test]
fn polynomials_at_a_point_with_the_discriminant() {
    run(include_str!("../cases/local.jsonl"), Stop::Discriminant);
}

#[test]
fn ideals_models_and_networks() {
    run(include_str!("../cases/models.jsonl"), Stop::Factor);
}

#[test]
fn the_plane_and_boxes() {
    for stop in [Stop::Factor, Stop::Discriminant] {
        run(include_str!("../cases/global.jsonl"), stop);
        run(include_str!("../cases/box.jsonl"), stop);
    }
}
