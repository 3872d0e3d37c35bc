//! `prove`, `expand`, and what they say they read.

use crate::support::{CUSP, Folder, prove, rlct};

#[test]
fn a_file_an_expression_and_standard_input_give_the_same_bytes() {
    let folder = Folder::new();
    folder.write("f.txt", CUSP);
    let from_file = folder.run(&["prove", "f.txt"]).said("y^2 - x^3").said("x = 0, y = 0").said("λ = 5/6");
    for line in ["rlct prove - < f.txt", "cat f.txt | rlct prove /dev/stdin", "rlct prove -e 'y^2 - x^3'"] {
        assert_eq!(folder.shell(line).succeeded().stdout, from_file.stdout, "{line}");
    }
    assert_eq!(from_file.threshold(), "5/6");
}

#[test]
fn values_may_start_with_a_minus_after_a_space() {
    assert_eq!(prove("-(x + 2)^3 + (y + 1/2)^2", &["--at", "-2,-1/2"]).threshold(), "5/6");
    assert_eq!(prove("(x + 1)^2*x^4*y^2", &["--box", "-2:-1/2,-2:2"]).threshold(), "1/2");
}

#[test]
fn coordinates_follow_the_declared_order() {
    assert_eq!(prove("y^2 - (x - 1)^3", &["--vars", "y,x", "--at", "0,1"]).threshold(), "5/6");
    assert_eq!(
        prove("y^2 - (x - 1)^3", &["--at", "0,1"]).said("not zero at the point").threshold(),
        "infinity"
    );
}

#[test]
fn the_stop_flag_chooses_the_ending() {
    let formula = "(y^2 + y + x)^2";
    assert_eq!(prove(formula, &[]).printed("smooth_factor").threshold(), "1/2");
    assert_eq!(prove(formula, &["--stop", "discriminant"]).printed("separated").threshold(), "1/2");
}

#[test]
fn bad_input_and_bad_usage_exit_2() {
    prove("y^2 + (x", &[]).refused(2, ":1:");
    prove("x - x", &[]).refused(2, "zero");
    prove(CUSP, &["--at", "1"]).refused(2, "--at");
    prove(CUSP, &["--global", "--box", "0:1,0:1"]).refused(2, "cannot be used with");
    prove(CUSP, &["f.txt"]).refused(2, "cannot be used with");
    prove(CUSP, &["--table", "csv"]).refused(2, "--out-dir");
    rlct(&[]).refused(2, "Usage");
    rlct(&["prove"]).refused(2, "required");
    rlct(&["prove", "missing.txt"]).refused(2, "cannot read missing.txt");
    rlct(&["prove", "."]).refused(2, "directory");
    rlct(&["prove", "y^2-x^3"]).refused(2, "put -e before it");
    rlct(&["prove", "a.txt", "b.txt"]).refused(2, "--out-dir");
}

#[test]
fn warnings_go_to_standard_error() {
    let ran = prove("y^2 - 0.2*x*y + 0.010000000000000002*x^2 + x^5", &[]);
    assert_eq!(ran.said("warning: <expression>:1:").threshold(), "1");
}

#[test]
fn each_kind_of_function_is_named() {
    prove("p = y^2 + x^3\np^2", &[]).said("|f|, for f = p^2").said("p = y^2 + x^3");
    prove("ideal(x*y, x^3)", &[]).said("H, the sum of the squares").said("x*y");
    let model = "parameters a, b\ninputs u\nmodel(a*b*u)";
    prove(model, &["--at", "1,2"]).said("this model").said("true parameter a = 1, b = 2").said("a*b*u");
    let network = "W = [[x, y], [y, x]]\npnn(W, depth = 3, degree = 2)";
    prove(network, &[]).said("this network").said("depth 3, degree 2").said("[[x, y], [y, x]]");
}

#[test]
fn long_formulas_and_lists_are_shortened_with_a_remark() {
    let powers: Vec<_> = (2..500).map(|exponent| format!("x^{exponent}")).collect();
    for formula in [powers.join(" + "), format!("ideal({})", powers.join(", "))] {
        let ran = prove(&formula, &[]).succeeded().said("shortened");
        assert!(ran.stderr.len() < 1000, "{ran:?}");
    }
}

#[test]
fn a_global_result_comes_with_its_landscape() {
    prove("((x^2 - 2)^2 + y^4)*(y - 1)", &["--box", "0:2,-2:2"])
        .said("the box 0 ≤ x ≤ 2, -2 ≤ y ≤ 2")
        .said("attained at: the point (x, y) ≈ (1.41")
        .said("λ = 3/4, multiplicity 1 at the point (x, y) ≈ (-1.41")
        .said("outside the box")
        .said("where alpha is the root of")
        .said("λ = 1, multiplicity 1 at the smooth arcs of y - 1 = 0");
    prove("(alpha^2 - 2)^2 + t^4", &["--global"]).said("where s is the root of s^2 - 2");
    prove("x^2 + y^2 + 1", &["--global"]).said("no real zero");
}

#[test]
fn the_boundary_is_mentioned_only_if_the_least_value_lies_nowhere_else() {
    prove("(x*y - 1)^2", &["--box", "-1:1,-1:1"]).said("boundary").said("larger learning coefficient");
    let also_inside = prove("(x*y - 1)^2*x^2", &["--box", "-1:1,-1:1"]).succeeded();
    assert!(!also_inside.stderr.contains("boundary"), "{also_inside:?}");
}

#[test]
fn what_expand_prints_has_the_same_threshold() {
    let folder = Folder::new();
    folder.write("m.txt", "parameters a, b\ninputs u\nmodel(a*b*u)");
    assert_eq!(folder.run(&["expand", "m.txt"]).succeeded().stdout, "a^2*b^2\n");
    let direct = folder.run(&["prove", "m.txt", "--at", "-1,2"]).threshold();
    assert_eq!(folder.shell("rlct expand m.txt --at -1,2 | rlct prove - --at -1,2").threshold(), direct);
}

#[test]
fn every_help_has_an_example_and_every_subcommand_is_completed() {
    let help = rlct(&["--help"]).succeeded().printed("Example").stdout;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<_> = names.filter(|name| !["", "help"].contains(name)).collect();
    assert!(names.contains(&"prove") && names.contains(&"completions"), "{names:?}");
    for name in names {
        let help = rlct(&[name, "--help"]).succeeded().stdout;
        assert!(
            help.split_once("Example")
                .is_some_and(|(_, examples)| examples.contains(&format!("rlct {name}")))
        );
        for shell in ["bash", "zsh", "fish"] {
            rlct(&["completions", shell]).succeeded().printed(name);
        }
    }
}

#[test]
fn the_version_is_the_producer() {
    assert_eq!(rlct(&["--version"]).succeeded().stdout.trim_end(), rlct::PRODUCER);
}
