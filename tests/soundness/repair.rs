//! A forger's patience: whatever number the checker says it expected is written into the certificate.
//!
//! What a forgery still runs into after that is a rule of the argument itself, and not a stale field.

use serde_json::{Value, json};

use crate::edits;

const MAX_REPAIRS: usize = 60;

/// How a message names a value, and where the value is, below the step or else the local proof.
const FIELDS: [(&str, &str); 12] = [
    ("d_x is ", "/bound/degrees/0"),
    ("d_y is ", "/bound/degrees/1"),
    ("the discriminant's degree bound is ", "/bound/discriminant_degree"),
    ("B is ", "/bound/B"),
    ("the resultant's degree is ", "/bound/resultant/degree"),
    ("the largest multiplicity is ", "/ending/normalized/largest_multiplicity"),
    ("the largest multiplicity is ", "/ending/separated/largest_multiplicity"),
    ("the largest multiplicity is ", "/ending/smooth_factor/exponent"),
    ("the Newton distance is ", "/distance"),
    ("the multiplicity of x is ", "/multiplicities/x"),
    ("the multiplicity of y is ", "/multiplicities/y"),
    ("the place is ", "/place"),
];

/// The certificate as the checker verified it in the end, if it did.
pub fn verified(mut certificate: Value) -> Option<Value> {
    for _ in 0..MAX_REPAIRS {
        let Err(error) = rlct::check(edits::text(&certificate).as_bytes()) else { return Some(certificate) };
        let (message, rule) = (error.to_string(), error.rule()?);
        let (place, reason) = message.split_once(&format!("rule `{rule}`: "))?;
        let before = certificate.clone();
        repair(certificate.pointer_mut(&pointer(place, rule))?, rule, reason)?;
        if certificate == before {
            return None;
        }
    }
    None
}

/// From a place such as "family 2, step 1: " to the part of the certificate that the rule is about.
fn pointer(place: &str, rule: &str) -> String {
    let index = |item: &str| {
        let mut parts = place.split([',', ':']);
        parts.find_map(|part| Some(part.trim().strip_prefix(item)?.parse::<usize>().ok()? - 1))
    };
    match (index("curve "), index("family "), index("point ")) {
        _ if ["result", "least"].contains(&rule) => String::new(),
        (Some(curve), ..) => format!("/proof/curves/{curve}/arcs"),
        (_, Some(family), Some(point)) => format!("/proof/families/{family}/points/{point}/finding"),
        (_, family, _) => {
            let family = family.map(|family| format!("/families/{family}/proof")).unwrap_or_default();
            let step = index("step ").map(|step| format!("/steps/{step}")).unwrap_or_default();
            format!("/proof{family}{step}")
        }
    }
}

fn repair(part: &mut Value, rule: &str, reason: &str) -> Option<()> {
    let expected = |words: &str| Some(reason.strip_prefix(words)?.split_once(", not ")?.0);
    let pairs = |words: &str| {
        let pairs: Vec<[u64; 2]> = serde_json::from_str(expected(words)?).ok()?;
        Some(pairs.into_iter().map(|pair| pair.map(|number| number.to_string())).collect::<Vec<_>>())
    };
    let (field, value) = if let Some(result) = expected("the result is ") {
        ("/result", threshold(result)?)
    } else if rule == "least" {
        return mark_least(part, &threshold(reason)?);
    } else if rule == "facets" {
        ("/facets", Value::Null)
    } else if reason.starts_with("no term is on or below") {
        ("/main_face", json!({"vertex": ["40", "40"]}))
    } else if let Some(ends) = pairs("the ends of the selected face are ") {
        let kind = if ends[0][0] == ends[0][1] { "vertex" } else { "half_line" };
        ("/main_face", if ends[0] == ends[1] { json!({kind: ends[0]}) } else { json!({"facet": ends}) })
    } else if let Some(roots) = pairs("the roots' multiplicities and counts are ") {
        let entry =
            |[multiplicity, count]: &[String; 2]| json!({"multiplicity": multiplicity, "count": count});
        ("/multiplicities/roots", roots.iter().map(entry).collect())
    } else {
        let mut present = FIELDS.iter().filter(|(_, field)| part.pointer(field).is_some());
        present.find_map(|&(words, field)| Some((field, json!(expected(words)?))))?
    };
    *part.pointer_mut(field)? = value;
    Some(())
}

/// From words that end in "λ = 5/6, multiplicity 1".
fn threshold(words: &str) -> Option<Value> {
    let value = words.split_once("λ = ")?.1;
    let (rlct, multiplicity) = value.split_once(", multiplicity ").unwrap_or((value, ""));
    Some(json!({"rlct": rlct, "multiplicity": multiplicity.parse::<u8>().ok()}))
}

fn mark_least(certificate: &mut Value, least: &Value) -> Option<()> {
    for finding in edits::pointers(certificate).iter().filter_map(|pointer| pointer.strip_suffix("/least")) {
        let finding = certificate.pointer_mut(finding)?;
        finding["least"] = json!(finding["result"] == *least && finding["place"] != "outside");
    }
    Some(())
}
