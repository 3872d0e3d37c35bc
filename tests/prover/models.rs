//! Ideals, models and networks give the result of their expanded H.

use rlct::{ReadOptions, Stop};

use crate::random::{Random, seeds};
use crate::{certificate, finite, in_x_y, outcome, outcome_of, problem, try_certificate};

fn network(random: &mut Random, depth: i32, degree: i32) -> String {
    let [a, b, c, d] = [(); 4].map(|()| random.entry());
    let cancelling = format!("[[{a}, -{a}], [{a} + x^3, -{a} + y^4]]");
    let matrix = if random.between(0, 2) == 0 { cancelling } else { format!("[[{a}, {b}], [{c}, {d}]]") };
    format!("W = {matrix}\npnn(W, depth = {depth}, degree = {degree})")
}

fn small_model(random: &mut Random) -> String {
    let [a, b, c, d] = [(); 4].map(|()| random.entry());
    let (depth, degree) = (random.between(1, 3), random.between(1, 2));
    match random.between(0, 4) {
        0 => format!("ideal({}, ({a})^2*({b}), ({c})^3)", random.degenerate()),
        1 => format!("parameters x, y\ninputs u, v\nmodel(({a})*(u + ({b})*v)^{depth} + v, ({c})*({d})*u*v)"),
        2 => format!("A = [[{a}, {b}, 1]]\nB = [[{c}], [{d}]]\npnn(A, B, degree = {depth})"),
        _ => network(random, depth, degree),
    }
}

/// Compares with the expansion, and returns whether the proof was sampled.
fn agrees_with_expansion(model: &str, options: &ReadOptions) -> bool {
    // The reader already refuses some models that do not depend on their parameters.
    let Ok(reading) = rlct::read(model.as_bytes(), options) else { return false };
    let expanded = rlct::expand(reading.problem()).unwrap();
    let Some(direct) = try_certificate(model, options, Stop::Factor) else {
        assert_eq!(expanded, "0", "{model}");
        return false;
    };
    assert_eq!(outcome_of(&direct["result"]), outcome(&expanded, options), "{model}");
    direct["proof"]["sampling"].is_object()
}

#[test]
fn small_models_agree_with_their_expansion() {
    for mut random in seeds(200) {
        let at = random.pick(&["0,0", "0,0", "1,0", "1,-1", "1/2,2"]);
        agrees_with_expansion(&small_model(&mut random), &in_x_y().at(at));
    }
}

#[test]
fn sampled_networks_agree_with_their_expansion() {
    let is_sampled = |mut random: Random| agrees_with_expansion(&network(&mut random, 3, 4), &in_x_y());
    let sampled = seeds(40).map(is_sampled).filter(|&sampled| sampled).count();
    assert!(sampled >= 5, "only {sampled} proofs were sampled");
}

#[test]
fn the_discriminant_stop_works_through_the_sum_of_squares() {
    for mut random in seeds(40) {
        let degree = random.between(1, 2);
        let model = network(&mut random, 2, degree);
        let Some(certificate) = try_certificate(&model, &in_x_y(), Stop::Discriminant) else { continue };
        assert_eq!(outcome_of(&certificate["result"]), outcome(&model, &in_x_y()), "{model}");
    }
}

#[test]
fn the_papers_network_follows_the_closed_form() {
    for (depth, degree) in [(6, 2), (9, 2), (6, 3), (6, 4), (3, 9)] {
        let model = format!("W = [[x + y, x^2], [x^2, y^2]]\npnn(W, depth = {depth}, degree = {degree})");
        let weights = (u64::pow(degree, depth) - 1) / (degree - 1);
        let certificate = certificate(&model, &in_x_y(), Stop::Factor);
        assert_eq!(outcome_of(&certificate["result"]), finite(&format!("3/{}", 4 * weights), 1), "{model}");
    }
}

#[test]
fn a_root_of_large_height_is_lifted_from_samples() {
    let model = "W = [[x + 0.123456789*y, x^2], [x^2, y^2]]\npnn(W, depth = 5, degree = 4)";
    let proof = &certificate(model, &in_x_y(), Stop::Factor)["proof"];
    assert!(proof["sampling"].is_object());
    assert_eq!(proof["steps"][0]["action"]["shift"]["coefficient"], "-1000000000/123456789");
}

#[test]
fn a_network_that_sees_only_the_product_of_its_parameters() {
    let model = "W = [[x*y, 1], [2, x*y]]\npnn(W, depth = 4, degree = 3)";
    assert_eq!(outcome(model, &in_x_y().at("1,1")), finite("1/2", 1));
}

#[test]
fn a_model_that_ignores_its_parameters_is_named() {
    let model =
        problem("parameters x, y\ninputs u\nmodel((x + y)^2*u - (x^2 + 2*x*y + y^2 - 1)*u)", &in_x_y());
    let error = rlct::prove(&model, Stop::Factor).unwrap_err();
    assert!(!error.is_limit() && error.to_string().contains("does not depend on its parameters"), "{error}");
}

#[test]
fn expand_writes_the_sum_of_squares() {
    let model =
        problem("parameters x, y\ninputs u, v\nmodel(x*u + (y^2/2 - 1)*u*v + 7)", &in_x_y().at("1,0"));
    assert_eq!(rlct::expand(&model).unwrap(), "1/4*y^4 + x^2 - 2*x + 1");
}
