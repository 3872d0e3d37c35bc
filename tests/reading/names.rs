//! One spelling for each name, and words that may be products.

use rlct::ReadOptions;

use crate::{reads, reads_with, refuses, refuses_with, warns};

#[test]
fn every_spelling_of_a_name_gives_one() {
    let spellings = [
        "theta_1^2",
        "θ₁²",
        "θ²₁",
        "θ_1^2",
        "𝜃₁²",
        "θ1^2",
        r"\theta_1^2",
        r"\theta_{1}^{2}",
        r"\theta^{2}_{1}",
        r"\theta _1^2",
        r"{\theta}_{1}^2",
        r"\[Theta]1^2",
        r"Subscript[\[Theta], 1]^2",
        "theta[1]^2",
        "theta(1)^2",
        "theta[[1]]^2",
        "theta_(1)^2",
        r"\mathit{theta}_1^2",
    ];
    reads(&spellings.map(|input| (input, "theta_1: theta_1^2")));
    reads(&[
        ("w[0][1] + w[1,0]", "w_0_1,w_1_0: w_0_1 + w_1_0"),
        (r"x_{1,2} + x_{\text{in}}", "x_1_2,x_in: x_1_2 + x_in"),
        ("𝑥²𝑦 + ｘ＾３", "x,y: x^2*y + x^3"),
        ("ﬁt^2 + ж^3", "fit,ж: fit^2 + ж^3"),
    ]);
}

#[test]
fn variables_are_in_declared_or_else_natural_order() {
    reads(&[
        ("w10^2 + w2^3", "w2,w10: w10^2 + w2^3"),
        ("Y + x", "x,Y: Y + x"),
        ("f(y, x) = x + y^2", "y,x: x + y^2"),
        ("f(x, y) = x^2", "x,y: x^2"),
        ("variables b, a\na + b^2", "b,a: a + b^2"),
        ("Poly(x + y**2, y, x)", "y,x: x + y^2"),
        ("y = Symbol('y')\nx = Symbol('x')\nx + y", "y,x: x + y"),
        ("var('y')\nx + y", "x,y: x + y"),
        ("R.<z,y,x> = QQ[]\nx + z", "z,x: x + z"),
        (r"K(\theta) = \theta_2 + \theta_1", "theta_1,theta_2: theta_2 + theta_1"),
    ]);
    reads_with(
        &ReadOptions::default().vars("x,y"),
        &[("R.<y,x> = QQ[]\nx + y^2", "x,y: x + y^2"), ("y^2", "x,y: y^2")],
    );
    warns(&[("R.<x,y> = QQ[]\nf(y, x) = x + y", "two orders"), ("R.<x,y,z> = QQ[]\nx + z", "left out")]);
}

#[test]
fn words_with_one_sound_reading_are_read() {
    reads(&[
        ("y^2 - 2xy + x^2", "x,y: y^2 - 2*x*y + x^2"),
        ("x^2y + xy^2", "x,y: x^2*y + x*y^2"),
        ("x2y+y4", "x,y: x^2*y + y^4"),
        ("x3+xy3", "x,y: x^3 + x*y^3"),
        ("y2-x2y+1/4x4", "x,y: y^2 - x^2*y + 1/4*x^4"),
        ("x_1x_2^2 + x_1^3", "x_1,x_2: x_1*x_2^2 + x_1^3"),
        ("x1^2 + x1x2 + x2^3", "x1,x2: x1^2 + x1*x2 + x2^3"),
        ("αβ² + α³", "alpha,beta: alpha*beta^2 + alpha^3"),
        ("xy + x^{3}", "x,y: x*y + x^3"),
        ("K(a, b) = ab + a^3", "a,b: a*b + a^3"),
        ("t1 + t2", "t1,t2: t1 + t2"),
        ("i^2 + j^3", "i,j: i^2 + j^3"),
        ("3 weight^2", "weight: 3*weight^2"),
        (r"\mathit{ab}^2 + a", "a,ab: ab^2 + a"),
        (r"\ell_1 + ℓ₂", "ell_1,ell_2: ell_1 + ell_2"),
        ("x2^2 + y3^2", "x2,y3: x2^2 + y3^2"),
        ("mu^2 + lr*mu", "lr,mu: mu^2 + lr*mu"),
        ("K(w) = w1^2 + w2", "w1,w2: w1^2 + w2"),
    ]);
    warns(&[
        ("x^2 + y^2 + xy", "`xy` is read as `x*y`"),
        ("ring r=0,(x,y),ds; x2+xy;", ""),
        ("x + X", "two variables"),
    ]);
}

#[test]
fn doubtful_words_are_settled_by_vars() {
    refuses(&[
        ("x2+y3", "--vars x,y or --vars x2,y3"),
        ("xy + x^3", "--vars x,y or --vars xy,x"),
        ("x2 + y^3", "--vars"),
        ("x2*x3 + x4", "--vars"),
        ("x2y3 + x2 + y3", "--vars"),
        ("xy + z^2", "third variable"),
        ("ax^2 + by^2", "--vars"),
        ("α2 + β3", "raised exponent"),
        ("x(2) + x^3", "product"),
        ("f(x)^2 + x^3", "--vars"),
        ("x^2 cusp", "sentence"),
        ("x^2 + I*x", "constant"),
        ("2e-x", "--vars e,x"),
        ("πx", "constant"),
        ("Ix + I + x", "constant"),
        ("f = ka + k + x\na = 2\nf*a", "one name or a product"),
        ("Δx^2", "one name or a product"),
    ]);
    let vars = |names| ReadOptions::default().vars(names);
    reads_with(&vars("x,y"), &[("x2+y3", "x,y: x^2 + y^3"), ("xy + x^3", "x,y: x*y + x^3")]);
    reads_with(&vars("x2 y3"), &[("x2+y3", "x2,y3: x2 + y3")]);
    reads_with(&vars("e,x"), &[("2e-x", "e,x: 2*e - x")]);
    reads_with(&vars(r"θ₂, \theta_{1}"), &[("theta[1] + theta[2]", "theta_2,theta_1: theta_1 + theta_2")]);
    refuses_with(
        &vars("x,y"),
        &[("x1 + y", "`x1` is not among"), ("x2y^2", "`x2y` is not among"), ("x + z", "`z`")],
    );
}

#[test]
fn names_are_neither_merged_nor_parted_in_silence() {
    refuses(&[
        ("x1 + x_1^2", "look alike"),
        ("x^2 + х^3", r"\u{445}"),
        ("p1 = x^2\np_1 + x", "look alike"),
        ("w[0] + w_0", "would both be `w_0`"),
        (r"\phi + \varphi", "would both be `phi`"),
        ("θ + ϑ", "would both be `theta`"),
        (r"x + \mathbf{x}", "would both be `x`"),
        ("x + 𝐱", "would both be `x`"),
        (r"\hat{x} + x", "accent"),
        ("x\u{302} + x", "U+0302"),
        ("xⁿ", "U+207F"),
        ("x^{(1)} + x^{(2)}", "index"),
    ]);
    warns(&[("θ + theta^2", "both read as `theta`"), (r"x_1 + x_{1}^2 + x₁", "")]);
}
