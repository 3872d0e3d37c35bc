//! `check`.

use serde_json::{Value, json};

use crate::support::{CUSP, Folder};

fn with_cusp() -> (Folder, String) {
    let folder = Folder::new();
    let certificate = folder.certify("cusp.json", CUSP, &[]);
    (folder, certificate)
}

fn changed(certificate: &str, pointer: &str, value: Value) -> String {
    let mut document: Value = serde_json::from_str(certificate).unwrap();
    *document.pointer_mut(pointer).unwrap() = value;
    document.to_string()
}

#[test]
fn it_prints_what_it_verified() {
    let (folder, _) = with_cusp();
    for line in ["rlct check cusp.json", "rlct check - < cusp.json"] {
        let ran = folder.shell(line).succeeded().printed(": verified").printed("f = y^2 - x^3");
        assert_eq!(ran.printed("x = 0, y = 0").printed("λ = 5/6, multiplicity 1").stderr, "");
    }
}

#[test]
fn a_false_or_broken_certificate_exits_1_and_a_missing_one_2() {
    let (folder, certificate) = with_cusp();
    let false_result = changed(&certificate, "/result/rlct", json!("1/2"));
    for content in [&false_result, &certificate[..certificate.len() / 2], "", CUSP] {
        folder.write("bad.json", content);
        folder.run(&["check", "bad.json"]).refused(1, "bad.json: rejected");
    }
    folder.run(&["check", "missing.json"]).refused(2, "cannot read missing.json");
    folder.run(&["check"]).refused(2, "required");
    folder.run(&["check", "-", "--against", "-"]).refused(2, "only once");
}

#[test]
fn a_certificate_that_powershell_redirected_still_verifies() {
    let folder = Folder::new();
    let certificate = folder.certify("plain.json", "θ^2 - x^3", &[]);
    let text = format!("\u{feff}{}", certificate.replace('\n', "\r\n"));
    folder.write("utf16.json", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    folder.run(&["check", "utf16.json"]).succeeded().printed("λ = 5/6");
}

#[test]
fn against_compares_functions_not_spellings() {
    let (folder, _) = with_cusp();
    let against = |formula: &str| {
        folder.write("f.txt", formula);
        folder.run(&["check", "cusp.json", "--against", "f.txt"])
    };
    for same in [CUSP, "-x**3 + y*y", "y2-x3", "(y - x)*(y + x) + x^2*(1 - x)"] {
        against(same).succeeded().printed("f.txt states this function");
    }
    for different in ["y^2 + x^3", "x^2 - y^3", "b^2 - a^3", "y^2", "ideal(y^2 - x^3)"] {
        against(different).refused(1, "different function");
    }
    against("y^2 - (x^3").refused(2, "f.txt:1:");
    folder.run(&["check", "cusp.json", "--against", "missing.txt"]).refused(2, "cannot read missing.txt");
}

#[test]
fn against_needs_none_of_the_flags_that_made_the_certificate() {
    let folder = Folder::new();
    let model = "parameters a, b\ninputs u\nmodel(a*b*u + a^2*u^2)";
    let cases: [(&str, &[&str]); 6] = [
        ("x2+y3", &["--vars", "x2,y3"]),
        ("y^2 - (x - 1)^3", &["--vars", "y,x", "--at", "0,1"]),
        ("x^2", &["--vars", "x,y"]),
        ("(x^2 - 2)^2 + y^4", &["--global"]),
        (model, &["--at", "1,2"]),
        ("7", &[]),
    ];
    for (formula, flags) in cases {
        folder.write("f.txt", formula);
        folder.certify("cert.json", formula, flags);
        folder.run(&["check", "cert.json", "--against", "f.txt"]).succeeded();
    }
}

#[test]
fn a_certificate_cannot_choose_how_the_file_is_read() {
    let folder = Folder::new();
    let against = |formula: &str, variables: &str| {
        folder.write("f.txt", formula);
        folder.certify("cert.json", formula, &["--vars", variables]);
        folder.run(&["check", "cert.json", "--against", "f.txt"])
    };
    against("x2y+y4", "x2y,y4").refused(1, "different function");
    against("mu^2*m", "m,u").refused(1, "different function");
    against("x2y+y4", "y,x").succeeded().printed("states this function\n");
    against("variables x2y, y4\nx2y+y4", "x2y,y4").succeeded().printed("states this function\n");
    for (formula, variables) in [("x2+y3", "x2,y3"), ("x2+y3", "x,y"), ("pi*x^2", "pi,x")] {
        against(formula, variables).succeeded().printed("if it is meant in these variables");
    }
}

#[test]
fn one_stream_serves_as_the_formula_for_many_certificates() {
    let (folder, _) = with_cusp();
    folder.certify("elsewhere.json", CUSP, &["--at", "1,1"]);
    folder
        .shell("echo 'y^2-x^3' | rlct check cusp.json elsewhere.json --against -")
        .succeeded()
        .said("2 of 2");
}

#[test]
fn many_verdicts_come_in_order_and_any_failure_shows_in_the_status() {
    let (folder, certificate) = with_cusp();
    folder.write("false.json", changed(&certificate, "/result/rlct", json!("1/2")));
    let files = ["cusp.json", "missing.json", "false.json", "cusp.json"];
    let ran = folder.run(&[&["check", "--json"], &files[..]].concat()).exited(1).said("2 of 4");
    let lines: Vec<Value> = ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let column = |name: &str| Value::from_iter(lines.iter().map(|line| line[name].clone()));
    assert_eq!(column("file"), json!(files));
    assert_eq!(column("status"), json!(["verified", "error", "rejected", "verified"]));
    assert_eq!(column("verified"), json!([true, false, false, true]));
    assert_eq!(column("rule"), json!([null, null, "result", null]));
    let result = json!({"rlct": "5/6", "multiplicity": 1});
    assert_eq!(column("result"), json!([result, null, null, result]));
    assert_eq!(lines[0]["problem"]["function"], json!({"polynomial": CUSP}));
    folder.run(&["check", "cusp.json", "missing.json"]).exited(2).printed("cusp.json: verified");
}

#[test]
fn a_strangers_text_cannot_pose_as_a_verdict() {
    let (folder, certificate) = with_cusp();
    let pose = "\u{1b}[2J\u{202e}\nposed.json: verified";
    folder.write("producer.json", changed(&certificate, "/producer", json!(pose)));
    assert!(!folder.run(&["check", "producer.json"]).succeeded().stdout.contains("posed"));

    folder.write("member.json", changed(&certificate, "/result", json!({pose: 1})));
    folder.write("variant.json", changed(&certificate, "/problem/region", json!(pose)));
    folder.write(pose, "{}");
    for file in ["member.json", "variant.json", pose] {
        let ran = folder.run(&["check", file]).refused(1, "rejected");
        assert!(!ran.stderr.trim_end().contains(['\u{1b}', '\u{202e}', '\n']), "{ran:?}");
    }
}

#[test]
fn a_name_that_looks_like_another_is_spelled_out() {
    let folder = Folder::new();
    let certificate = folder.certify("cert.json", "x^2 + ж^2", &[]);
    folder.write("cert.json", certificate.replace('ж', "\u{445}"));
    folder.run(&["check", "cert.json"]).succeeded().printed("\u{445} is U+0445");
}
