//! What the reader makes of people's files. Nothing here needs the prover.

#[test]
fn plain_syntax_is_read() {
    let reading = rlct::read(b"y**2 - 3*x^7/4", &rlct::ReadOptions::default().at("1/2,-0.5")).unwrap();
    let problem = serde_json::to_value(reading.problem()).unwrap();
    assert_eq!(problem["function"]["polynomial"], "y^2 - 3/4*x^7");
    assert_eq!(problem["at"][1], "-1/2");
}
