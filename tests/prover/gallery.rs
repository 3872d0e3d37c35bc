//! The published certificates verify, state their inputs, and have the results that are proved today.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{certificate, from_flags, problem};

fn inputs(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_input = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "txt");
    paths.flat_map(|path| if path.is_dir() { inputs(&path) } else { vec![path] }).filter(is_input).collect()
}

#[test]
fn every_certificate_holds() {
    let inputs = inputs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("certificates"));
    assert!(inputs.len() >= 41);
    for input in inputs {
        let text = fs::read_to_string(&input).unwrap();
        let flags = text.lines().find_map(|line| line.strip_prefix("# Flags: ")).unwrap_or_default();
        let (options, stop) = from_flags(flags.split_whitespace());
        let published = fs::read(input.with_extension("json")).unwrap();
        let verdict = rlct::check(&published).unwrap_or_else(|error| panic!("{input:?}: {error}"));
        assert!(verdict.states(&problem(&text, &options)).unwrap(), "{input:?}");
        let published: serde_json::Value = serde_json::from_slice(&published).unwrap();
        let today = certificate(&text, &options, stop);
        assert_eq!(
            [&today["problem"], &today["result"]],
            [&published["problem"], &published["result"]],
            "{input:?}"
        );
    }
}
