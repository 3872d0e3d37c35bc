//! Every small change to every published certificate.

use std::path::Path;

use serde_json::Value;

use crate::edits::{self, Change};
use crate::{Tally, assert_true, gallery, gallery_folder};

/// Whether the format leaves this change to the writer, so that the proof stays one of the same statement.
/// Any other change outside `problem` must be rejected: else the checker has not verified that field.
fn is_free(original: &Value, pointer: &str, change: Change) -> bool {
    let names: Vec<_> = pointer.split('/').filter(|name| name.parse::<usize>().is_err()).collect();
    match names[..] {
        ["", "producer"] => change == Change::Altered,
        // Records that a proof may leave out, and whose absence the checker makes up for.
        [.., "facets" | "resultant" | "sampling"] => change == Change::Nulled,
        // Any inputs will do that are as generic as the recorded ones.
        [.., "sampling", "inputs"] => change != Change::Nulled,
        // A single point is selected by a whole cone of weights.
        [.., "weights"] => {
            let step = original.pointer(pointer.split_once("/weights").unwrap().0).unwrap();
            step["main_face"].get("facet").is_none()
        }
        // Any line that crosses the arc, any interval that isolates the root, and any projection and
        // combinations that tell the points apart.
        [.., "lines" | "interval" | "shear"] => change == Change::Altered,
        [.., "combinations"] => [Change::Altered, Change::Reordered].contains(&change),
        [.., "curves" | "families"] => change == Change::Reordered,
        _ => false,
    }
}

fn mutate_every_field(folder: &Path) -> Tally {
    let (mut tally, mut unverified) = (Tally::default(), Vec::new());
    for (name, text) in gallery::texts(folder) {
        let original: Value = serde_json::from_str(&text).unwrap();
        rlct::check(edits::text(&original).as_bytes()).expect(&name);
        for pointer in edits::pointers(&original) {
            for (change, value) in edits::variants(original.pointer(&pointer).unwrap()) {
                let mut mutant = original.clone();
                *mutant.pointer_mut(&pointer).unwrap() = value.clone();
                match rlct::check(edits::text(&mutant).as_bytes()) {
                    Err(error) => tally.add(format!("refused: {}", error.rule().unwrap_or("a limit"))),
                    // A change to the shape of the problem, such as a repeated member, states nothing new.
                    Ok(verdict)
                        if serde_json::to_value(verdict.certificate().problem()).unwrap()
                            != original["problem"] =>
                    {
                        tally.add(assert_true(&mutant));
                    }
                    Ok(_) if is_free(&original, &pointer, change) => tally.add("a free choice"),
                    Ok(_) => unverified.push(format!("{name}: {pointer} = {value}")),
                }
            }
        }
    }
    println!("{tally:?}");
    assert!(unverified.is_empty(), "these were verified:\n{}", unverified.join("\n"));
    tally
}

#[test]
fn no_mutant_of_a_worked_example_is_verified_unless_it_is_true() {
    assert!(mutate_every_field(&gallery_folder()).count("refused") > 20_000);
}

#[test]
fn no_mutant_of_a_network_is_verified_unless_it_is_true() {
    assert!(mutate_every_field(&gallery_folder().join("networks")).count("refused") > 10_000);
}

#[test]
fn a_file_that_is_cut_short_or_goes_on_is_rejected() {
    for (name, text) in
        [gallery_folder(), gallery_folder().join("networks")].iter().flat_map(|at| gallery::texts(at))
    {
        let whole = text.trim_end().as_bytes();
        let longer = [b"}".as_slice(), b"0", b"\0", whole].map(|more| [whole, more].concat());
        for bytes in (0..whole.len()).map(|length| &whole[..length]).chain(longer.iter().map(Vec::as_slice)) {
            let error = rlct::check(bytes).expect_err(&name);
            assert_eq!(error.rule(), Some("syntax"), "{name} with {} bytes", bytes.len());
        }
    }
}
