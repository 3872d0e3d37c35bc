//! Runs one section of the tables.
//!
//! A row is `OUTCOME CERTIFICATE`, where the certificate is one of `certificates.json`. Indented lines
//! below it edit that certificate: `path = JSON`, `path = remove` or `path = copy CERTIFICATE.path`.
//!
//! | Row | Passes if |
//! |---|---|
//! | `accept NAME` | it is verified |
//! | `reject NAME at PLACE: WORDS` | the section's rule rejects it there, in a message with these words |
//! | `reject NAME: WORDS` | the same, at no step, curve or family |
//! | `limit NAME: WORDS` | there is no verdict |
//! | `same NAME`, `different NAME` | the edited problem states, or does not state, the original's function |

use std::sync::LazyLock;

use serde_json::Value;

const TABLES: [&str; 3] =
    [include_str!("statement.txt"), include_str!("local.txt"), include_str!("global.txt")];

pub static CERTIFICATES: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("certificates.json")).unwrap());

pub fn check(certificate: &Value) -> Result<rlct::Verdict, rlct::CheckError> {
    rlct::check(certificate.to_string().as_bytes())
}

/// Returns the outcomes that the section has rows for.
pub fn run(section: &str) -> Vec<&'static str> {
    let heading = format!("[{section}]");
    let lines = TABLES.iter().flat_map(|table| table.lines()).skip_while(|line| *line != heading).skip(1);
    let lines = lines.take_while(|line| !line.starts_with('['));
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let (mut outcomes, mut failures) = (Vec::new(), Vec::new());
    for row in lines.chunk_by(|_, next| next.starts_with(' ')) {
        let (outcome, rest) = row[0].split_once(' ').unwrap();
        if let Err(found) = run_row(section, outcome, rest, &row[1..]) {
            failures.push(format!("{}\n  gave: {found}", row.join("\n")));
        }
        outcomes.push(outcome);
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    outcomes
}

fn run_row(rule: &str, outcome: &str, rest: &str, edits: &[&str]) -> Result<(), String> {
    let (subject, words) = rest.split_once(": ").unwrap_or((rest, ""));
    let (name, place) = subject
        .split_once(" at ")
        .map_or((subject, String::new()), |(name, place)| (name, format!("{place}: ")));
    let mut certificate = CERTIFICATES.get(name).expect(name).clone();
    edits.iter().for_each(|line| edit(&mut certificate, line.trim()));
    if let "same" | "different" = outcome {
        let other = serde_json::from_value(certificate["problem"].take()).unwrap();
        let states = check(&CERTIFICATES[name]).unwrap().states(&other);
        return if states == Ok(outcome == "same") { Ok(()) } else { Err(format!("{states:?}")) };
    }
    let error = match check(&certificate) {
        Ok(_) if outcome == "accept" => return Ok(()),
        Ok(_) => return Err("verified".to_owned()),
        Err(error) => error,
    };
    let message = error.to_string();
    let is_expected = match outcome {
        "limit" => error.is_limit() && error.rule().is_none(),
        "reject" => {
            !error.is_limit()
                && error.rule() == Some(rule)
                && message.starts_with(&format!("{place}rule `{rule}`: "))
        }
        _ => false,
    };
    if is_expected && message.contains(words) { Ok(()) } else { Err(message) }
}

fn edit(certificate: &mut Value, line: &str) {
    let pointer = |path: &str| format!("/{}", path.replace('.', "/"));
    let (path, text) = line.split_once(" = ").expect(line);
    let value = match text.strip_prefix("copy ") {
        Some(source) => Some(CERTIFICATES.pointer(&pointer(source)).expect(line).clone()),
        None => (text != "remove").then(|| serde_json::from_str(text).expect(line)),
    };
    let path = pointer(path);
    let (parent, key) = path.rsplit_once('/').unwrap();
    match (certificate.pointer_mut(parent).expect(line), value) {
        (Value::Array(items), value) => {
            let index: usize = key.parse().expect(line);
            items.splice(index..items.len().min(index + 1), value);
        }
        (object, Some(value)) => object[key] = value,
        (object, None) => drop(object.as_object_mut().unwrap().remove(key).expect(line)),
    }
}
