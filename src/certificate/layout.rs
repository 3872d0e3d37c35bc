//! JSON for people: a value that fits on its line stays on one line.

use serde::Serialize;

const WIDTH: usize = 100;

pub(super) fn readable_json(value: &impl Serialize) -> String {
    let spread = serde_json::to_string_pretty(value).expect("certificate types have string keys only");
    let mut lines: Vec<String> = Vec::new();
    let mut openings = Vec::new();
    for line in spread.lines() {
        lines.push(line.to_owned());
        // A string ends in a quote, so these brackets are never inside one.
        if line.ends_with(['[', '{']) {
            openings.push(lines.len() - 1);
        } else if line.trim_start().starts_with([']', '}'])
            && let Some(opening) = openings.pop()
            && let Some(joined) = join_if_short(&lines[opening..])
        {
            lines.truncate(opening);
            lines.push(joined);
        }
    }
    lines.join("\n") + "\n"
}

fn join_if_short(lines: &[String]) -> Option<String> {
    let (first, others) = lines.split_first()?;
    let mut joined = first.clone();
    for line in others {
        if joined.ends_with(',') {
            joined.push(' ');
        }
        if joined.len() + line.trim_start().len() > WIDTH {
            return None;
        }
        joined += line.trim_start();
    }
    Some(joined)
}
