//! Large real inputs are read, and runaway ones end with a message. Tests run on 2 MB of stack.

use std::fmt::Write;

use rlct::{MAX_INPUT_BYTES, ReadOptions, read};

use crate::{line, plainly, says};

#[track_caller]
fn is_beyond(input: &str, words: &str) {
    let error = plainly(input).map(drop).unwrap_err();
    assert!(error.is_limit() && says(&error, words), "{error}");
}

/// A first line, and then `count` more that each build on the one before.
fn chain(first: &str, count: usize, next: impl Fn(usize, usize) -> String) -> String {
    (1..=count).fold(first.to_owned(), |text, index| text + "\n" + &next(index, index - 1))
}

#[test]
fn deep_nesting_is_read() {
    let depth = 50_000;
    let inward = format!("{}x + y{}", "1 + x*(".repeat(depth), ")".repeat(depth));
    let outward = format!("{}x + y{}", "(".repeat(depth), ")*x + 1".repeat(depth));
    for horner in [inward, outward] {
        assert!(line(&plainly(&horner).unwrap()) == format!("x,y: {horner}"));
    }
    for (open, close) in [("(", ")"), ("[", "]"), ("{", "}"), ("- ", ""), (r"\frac{", "}1"), ("expand(", ")")]
    {
        assert_eq!(
            line(&plainly(&format!("2*{}x{}", open.repeat(depth), close.repeat(depth))).unwrap()),
            "x: 2*x"
        );
    }
}

#[test]
fn a_long_expanded_polynomial_stays_one_flat_sum() {
    let (mut long, mut short) = (String::from("x*y"), String::from("xy"));
    for (i, j) in (2..200).flat_map(|i| (2..200).map(move |j| (i, j))) {
        write!(long, " - {i}000000000000000000000{j}*x^{i}*y^{j}").unwrap();
        write!(short, "-{i}000000000000000000000{j}x{i}y{j}").unwrap();
    }
    for input in [&long, &short] {
        assert!(line(&plainly(input).unwrap()) == format!("x,y: {long}"));
    }
}

#[test]
fn a_long_chain_of_definitions_is_read() {
    let text = chain("p0 = x*y", 20_000, |new, old| format!("p{new} = p{old} + p{old}"));
    assert!(line(&plainly(&text).unwrap()).ends_with("p19999 = p19998 + p19998; p19999 + p19999"));
}

#[test]
fn each_limit_is_named() {
    assert_eq!(line(&plainly("x^2147483647").unwrap()), "x: x^2147483647");
    is_beyond("x^2147483648", "exponent");
    is_beyond("x^99999999999999999999999", "exponent");
    is_beyond("x^2000000000*x^2000000000", "degree");
    is_beyond("(x^1000000 + y)^1000000", "degree");
    is_beyond("9^(9^9)*x", "1000000 digits");
    is_beyond("1e999999999*x", "1000000 digits");
    is_beyond("1e-99999999999999999999*x", "1000000 digits");
    is_beyond(&"7".repeat(1_000_001), "1000000 digits");
    is_beyond(&"(".repeat(1_000_000), "nesting");
    is_beyond(&"+".repeat(1_000_000), "nesting");
    is_beyond(&"x".repeat(257), "length of this name");
    is_beyond("pnn([[x]], depth = 10^30, degree = 2)", "weights");
    is_beyond("pnn([[x]], depth = 2, degree = 10^10)", "degree");
    let error = read(&vec![0; MAX_INPUT_BYTES + 1], &ReadOptions::default()).unwrap_err();
    assert!(error.is_limit() && says(&error, "larger than"));
}

#[test]
fn chains_that_blow_up_end() {
    is_beyond(&chain("p0 = x + y", 100, |new, old| format!("p{new} = p{old}^2")), "degree");
    is_beyond(&chain("c0 = 3", 100, |new, old| format!("c{new} = c{old}*c{old}")), "digits");
    is_beyond(
        &chain("f0(x) = x + 1", 60, |new, old| format!("f{new}(x) = f{old}(f{old}(x + 1))")),
        "works out to",
    );
    is_beyond(
        &chain("f0(x) = x + 1", 100, |new, old| format!("f{new}(x) = f{old}(x + 1)")),
        "depth of calls",
    );
    is_beyond(
        &chain("I0 = ideal(x)", 100, |new, old| format!("I{new} = ideal(I{old}, I{old})")),
        "works out to",
    );
    is_beyond(&format!("c = 10^99999\n{}y", "c*x + ".repeat(10_000)), "works out to");
}
