//! Laws that the threshold at a point obeys, and the shape of the proofs.

use rlct::Stop;
use serde_json::{Value, json};

use crate::random::{seeds, substitute};
use crate::{certificate, finite, in_x_y, outcome, outcome_of, problem, try_certificate};

/// The outcome for a random formula, unless it happens to be zero.
fn of_nonzero(formula: &str) -> Option<crate::Outcome> {
    try_certificate(formula, &in_x_y(), Stop::Factor).map(|certificate| outcome_of(&certificate["result"]))
}

fn steps(certificate: &Value) -> &Vec<Value> {
    certificate["proof"]["steps"].as_array().unwrap()
}

#[test]
fn polynomial_changes_of_coordinates_keep_the_result() {
    for mut random in seeds(120) {
        let f = random.degenerate();
        let Some(expected) = of_nonzero(&f) else { continue };
        let [x, y] = random.linear_map();
        let bent = substitute(&f, &format!("x + {}*y^{}", random.nonzero(), random.between(2, 3)), "y");
        let moved = substitute(&substitute(&bent, &x, &y), "x", &format!("y + {}*x^2", random.between(0, 1)));
        assert_eq!(outcome(&moved, &in_x_y()), expected, "{moved}");
    }
}

#[test]
fn moving_the_point_and_expanding_keep_the_result() {
    for mut random in seeds(80) {
        let f = random.degenerate();
        let Some(expected) = of_nonzero(&f) else { continue };
        let moved = substitute(&f, "x - 3/2", "y + 2");
        let expanded = rlct::expand(&problem(&moved, &in_x_y())).unwrap();
        for formula in [moved, expanded] {
            assert_eq!(outcome(&formula, &in_x_y().at("3/2,-2")), expected, "{formula}");
        }
    }
}

#[test]
fn a_unit_keeps_the_result() {
    for mut random in seeds(120) {
        let f = random.degenerate();
        let Some(expected) = of_nonzero(&f) else { continue };
        let product = format!(
            "({} + {} + {})^{}*({f})",
            random.nonzero(),
            random.entry(),
            random.entry(),
            random.between(1, 3)
        );
        assert_eq!(outcome(&product, &in_x_y()), expected, "{product}");
    }
}

#[test]
fn a_power_divides_the_threshold() {
    for mut random in seeds(120) {
        let f = random.degenerate();
        let Some(expected) = of_nonzero(&f) else { continue };
        // The large exponents take the sampled path.
        let k = [2, 3, 7, 60][random.between(0, 3) as usize];
        assert_eq!(
            outcome(&format!("({f})^{k}"), &in_x_y()),
            expected.map(|(rlct, m)| (rlct / k, m)),
            "({f})^{k}"
        );
    }
}

#[test]
fn the_two_stops_agree() {
    let mut separated = 0;
    for mut random in seeds(120) {
        let f = random.degenerate();
        let Some(expected) = of_nonzero(&f) else { continue };
        let certificate = certificate(&f, &in_x_y(), Stop::Discriminant);
        assert_eq!(outcome_of(&certificate["result"]), expected, "{f}");
        assert!(certificate["proof"]["bound"]["resultant"].is_object());
        separated += usize::from(certificate["proof"]["ending"]["separated"].is_object());
    }
    assert!(separated >= 10, "only {separated} proofs tried the paper's ending");
}

#[test]
fn large_degrees_and_long_chains() {
    for (formula, rlct, multiplicity) in [
        ("(y+y^2-x)^2+x^2000", "1001/2000", 1),
        ("(x-y)^2+y^1000001", "1000003/2000002", 1),
        ("(x-y+x^2)^2+y^1000001", "1000003/2000002", 1),
        ("(y^2+y+x)^200*(x+2*y)", "1/200", 1),
        ("(y-x+y^1000001)^2", "1/2", 1),
        ("x^1000000+y^1000000", "1/500000", 1),
        ("x^1000000000*y^1000000000", "1/1000000000", 2),
        ("(2*x)^1000000000+y^2", "500000001/1000000000", 1),
        ("(x-y)^5000+x^10001", "15001/50005000", 1),
        ("(y+y^2-x)^300+x^5000", "53/15000", 1),
        // One term vanishes modulo the prime that is tried first.
        ("(y+y^2-x)^300+2147483659*x^701", "1001/210300", 1),
        ("(y-x-x^2-x^3-x^4-2147483659*x^5-x^6)^300+x^3000", "11/3000", 1),
        ("(y-x)^300*x+2147483659*x^400", "233/40000", 1),
    ] {
        assert_eq!(outcome(formula, &in_x_y()), finite(rlct, multiplicity), "{formula}");
    }
}

#[test]
fn a_smooth_factor_ends_the_proof_at_the_first_step_that_it_can() {
    // The cluster has eleven roots until x^3, and the nine that remain are one series.
    let later = "(y^2+y+x)^9*(y+x+x^2)^2";
    // This factor shows only once the whole polynomial is expanded.
    let hidden = rlct::expand(&problem("(y^2+y+x)^9*(1+x^30+y^30)", &in_x_y())).unwrap();
    for (formula, count) in [("(y^2+y+x)^2", 1), ("(x-y^2)^2", 1), (later, 3), (&hidden, 1)] {
        let certificate = certificate(formula, &in_x_y(), Stop::Factor);
        assert!(certificate["proof"]["ending"]["smooth_factor"].is_object(), "{formula}");
        assert_eq!(steps(&certificate).len(), count, "{formula}");
    }
}

#[test]
fn the_discriminant_stop_shifts_until_the_roots_are_separated() {
    // g = (y^2 + y + x)(y + x + x^2) has two roots that differ at x^3, so v = 6.
    let certificate = certificate("(y^2+y+x)^9*(y+x+x^2)^2", &in_x_y(), Stop::Discriminant);
    assert_eq!(certificate["proof"]["bound"]["resultant"]["order"], "6");
    assert_eq!(certificate["proof"]["ending"], json!({"separated": {"largest_multiplicity": "9"}}));
    assert_eq!(steps(&certificate).last().unwrap()["weights"], json!(["1", "3"]));
}

#[test]
fn a_small_proof_records_the_whole_polygon() {
    let certificate = certificate("y^5+y^2*x+y*x^3+x^6+y^2*x^3+y^3*x^2", &in_x_y(), Stop::Factor);
    let facets = json!([[["0", "5"], ["1", "2"]], [["1", "2"], ["3", "1"]], [["3", "1"], ["6", "0"]]]);
    assert_eq!(steps(&certificate)[0]["facets"], facets);
    assert_eq!(steps(&certificate)[0]["main_face"]["facet"], facets[1]);
}

#[test]
fn what_is_too_large_is_a_limit() {
    for (formula, stop) in [
        ("W = [[x + y]]\npnn(W, depth = 20, degree = 4)", Stop::Factor),
        ("(1+x+y)^1000000-1", Stop::Factor),
        ("(x-y)^2000000000+x", Stop::Factor),
        ("(x-y)^2+y^1000001", Stop::Discriminant),
    ] {
        assert!(rlct::prove(&problem(formula, &in_x_y()), stop).unwrap_err().is_limit(), "{formula}");
    }
    assert!(rlct::expand(&problem("(1+x+y)^20000", &in_x_y())).unwrap_err().is_limit());
}
