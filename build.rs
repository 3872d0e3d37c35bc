//! Records the version of the FLINT that is built in, for `--version` and a certificate's `producer`.

use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let library = match env::var("DEP_FLINT_INCLUDE_DIR") {
        Ok(headers) => format!("FLINT {}", flint_version(&headers)),
        Err(_) => "checker only".to_owned(),
    };
    println!("cargo::rustc-env=RLCT_LIBRARY={library}");
}

fn flint_version(headers: &str) -> String {
    let header = fs::read_to_string(format!("{headers}/flint/flint.h")).expect("flint3-sys installs flint.h");
    let version = header.lines().find_map(|line| line.strip_prefix("#define FLINT_VERSION "));
    version.expect("flint.h defines FLINT_VERSION").trim().trim_matches('"').to_owned()
}
