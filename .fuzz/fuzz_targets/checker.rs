//! The checker must not panic, and whatever it verifies must be true.
//!
//! Random bytes are hardly ever JSON, so they also serve as the choices of the tests' forger. It changes
//! a valid certificate, and then fills in the numbers that the checker's rejections ask for.
#![no_main]

#[path = "../../tests/soundness/edits.rs"]
mod edits;
#[path = "../../tests/soundness/forger.rs"]
mod forger;
#[path = "../../tests/soundness/gallery.rs"]
mod gallery;
#[path = "../../tests/soundness/oracle/mod.rs"]
mod oracle;
#[path = "../../tests/soundness/repair.rs"]
mod repair;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use serde_json::Value;

static ORIGINALS: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let of_rules: BTreeMap<String, Value> =
        serde_json::from_str(include_str!("../../tests/rules/certificates.json")).unwrap();
    let published = gallery::certificates(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../certificates"));
    published.into_iter().chain(of_rules.into_values()).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = rlct::check(bytes);
    let Some(forgery) = forger::forge(&ORIGINALS, bytes) else { return };
    let truth = match ORIGINALS.iter().find(|original| original["problem"] == forgery["problem"]) {
        Some(original) => Ok(original["result"].clone()),
        None => oracle::result(&forgery["problem"]),
    };
    assert!(truth.is_err() || truth.as_ref() == Ok(&forgery["result"]), "{truth:?} is the truth: {forgery}");
});
