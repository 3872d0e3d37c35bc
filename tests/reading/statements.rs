//! Definitions, equations, comments and wrapped lines.

use rlct::ReadOptions;

use crate::{reads, reads_with, refuses, warns};

#[test]
fn definitions_are_kept_if_the_subject_needs_them() {
    reads(&[
        ("p = y^2 + x^3\np^2 + x^5*y", "x,y: p = y^2 + x^3; p^2 + x^5*y"),
        ("q = z^9\np = x + y\nf = p^2", "x,y: p = x + y; p^2"),
        ("q = z^9\nx*y", "x,y: x*y"),
        ("c = 3/4; n = 2\nc*x^n/c + c(x + y)", "x,y: x^2 + 3/4*(x + y)"),
        ("f = x + y\nf = f^2 + x\nf = f*y", "x,y: f = x + y; f__1 = f^2 + x; f__1*y"),
        ("z = x^2 + y^3", "x,y: x^2 + y^3"),
    ]);
    warns(&[("f = x^2\ng = y^3", "`f` is not used"), ("p = x\nf = p^2", "")]);
    refuses(&[
        ("p = x\np = y\np^2", "defined twice, first on line 1"),
        ("p = x\nq = p^2\np = p + y\nq", "defined twice"),
        ("f = p^2 + x\np = x^3", "before it is defined"),
        ("f := f + x", "its own definition"),
        ("R.<x,y> = QQ[]\nx = y + 1\nx^2", "declared as a variable"),
        ("f = x^2 + y^3\nn = 5", "a number that ignores `f`"),
        ("p = x + y\np(x - y)", "evaluated"),
        ("v = [x, y]\nv[1]", "from 0 or from 1"),
        ("[x^2, y^3]", "ideal(f, g)"),
    ]);
}

#[test]
fn a_call_puts_its_arguments_in_at_once() {
    reads(&[
        ("f(x, y) = x^2 + y^3\nf(x, y)^2", "x,y: f = x^2 + y^3; f^2"),
        ("f(x, y) = x^2 + y^3\nf(y, x - y)", "x,y: y^2 + (x - y)^3"),
        ("f(x, y) = x2 + y3\nf(y, x)", "x,y: y^2 + x^3"),
        ("s(t) = t^2 - t\ng(x, y) = s(x)*y\ng(y, s(2))", "y: 2*(y^2 - y)"),
        ("m[t_, c_] := c t^2\nm[x, 2] + m[y, 3]", "x,y: 2*x^2 + 3*y^2"),
    ]);
    refuses(&[
        ("f(x, y) = x + y\nf(x)", "2 argument"),
        ("p = x + y\nf(x, y) = p*x\nf(y, x)", "systems differ"),
        ("g(t) = t + x\nf(x) = g(2)*x\nf(y)", "systems differ"),
        ("K(w) = w[0]^2\nK(v)", "component"),
        ("f(x) = f(x - 1)", "its own definition"),
    ]);
}

#[test]
fn an_equation_is_the_difference_of_its_sides() {
    reads(&[
        ("y^2 = x^3 + x", "x,y: y^2 - (x^3 + x)"),
        ("y^2 - x^3 = 0", "x,y: y^2 - x^3"),
        ("f = y^2 - x^3 = 0", "x,y: y^2 - x^3"),
        ("y = x^2 + y^3", "x,y: y - (x^2 + y^3)"),
    ]);
    let curves = ["y = x^2", "b = a^2", "x2 = x1^3", "xy = 1", "y2 = x^3"];
    refuses(&curves.map(|input| (input, "equation of a curve")));
    refuses(&[("f = x^2 = y", "second `=`"), ("x^2 = y = 0", "one equation")]);
    reads_with(&ReadOptions::default().vars("x,y"), &[("y = x^2", "x,y: y - x^2")]);
    reads_with(&ReadOptions::default().vars("x"), &[("y = x^2", "x: x^2")]);
}

#[test]
fn wrapped_lines_are_joined() {
    let wrapped = [
        "12*x^2 -\n y",
        "12*x^2\n- y",
        "12*\nx\n^2 # remark\n# another\n  - y",
        "f =\n 12*x^2\n- y",
        "(12\nx^2\n\n- y)",
        "1\\\n2*x^2 \\\r\n - y",
    ];
    reads(&wrapped.map(|input| (input, "x,y: 12*x^2 - y")));
    reads(&[("p = x + y\n-p^2 + x", "x,y: p = x + y; -p^2 + x")]);
    warns(&[
        ("p = x + y\n-p^2", "new statement"),
        ("p = x\nq = y\n- p", "more of the formula"),
        ("x^2\n-y", "more of the formula"),
        ("x^2\n- y", ""),
    ]);
    refuses(&[
        ("x^2 + y^3\nx*y", ":1:1: there is more than one expression"),
        ("Loss function\nx*y", ":1:1:"),
        ("Loss of the model\nx*y", ":1:6:"),
        ("x^2 + 12\n34*y", "more than one"),
        ("(x^2 + 12\n34*y)", "broken inside a number"),
        ("f = y^2 + 3 x\ny + x^5", "more of the definition of `f`"),
        ("f = y^2 + 3*x\n  y + x^5", "more of the definition of `f`"),
        ("f = 123456789*x^2 + 123456789*x*y + 1234\n56789*y^2", "more of the definition of `f`"),
        ("x^2\n\n-y^3", "blank line"),
        ("f = x*(x + y)\n(x - y)", "more of the definition of `f`"),
        ("f = x*y\n(1)", "a number that ignores"),
        ("ideal(x^2\n y^3)", "new entry"),
        ("I = x^2,\ny^3", "comma"),
        (" 2    3\nx  + y\n", "pretty-printed"),
    ]);
}

#[test]
fn comment_marks_that_also_compute_need_a_sentence() {
    let commented = [
        "// a\n% b\n-- c\n-----\nx + y",
        "x + y // the cusp",
        "x + y -- A2 singularity",
        "x + y % well-known",
        "x + y; // x",
        "x + // first term\n y",
        "x + y #x",
        "x + y // D4",
        "x + y % lambda = 1",
    ];
    reads(&commented.map(|input| (input, "x,y: x + y")));
    refuses(&[
        ("x**2 // 2 + y", "division"),
        ("x**2//y", "division"),
        ("x^2 % 7", "modulo"),
        ("g1 = x\nx^2 // g1", "division"),
        ("x + %pi*y", "modulo"),
        ("x^2 -- y^3", "two minus signs"),
        ("foo*bar -- bar", "two minus signs"),
        ("x^2\n--3*y", "two minus signs"),
    ]);
}
