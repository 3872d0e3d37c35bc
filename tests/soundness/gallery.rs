//! The published certificates.

use std::fs;
use std::path::Path;

use serde_json::Value;

/// The name and the text of each certificate in this folder, but not below it, in the order of the names.
pub fn texts(folder: &Path) -> Vec<(String, String)> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    paths.iter().map(|path| (path.display().to_string(), fs::read_to_string(path).unwrap())).collect()
}

pub fn certificates(folder: &Path) -> Vec<Value> {
    texts(folder).iter().map(|(_, text)| serde_json::from_str(text).unwrap()).collect()
}
