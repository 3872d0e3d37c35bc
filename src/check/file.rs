//! From bytes to a certificate: the rules `version` and `syntax`.

use std::borrow::Cow;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::error::{Result, Rule};
use crate::certificate::{Document, FORMAT, Proof, VERSION};

pub(super) const SYNTAX: Rule = Rule("syntax");

pub(super) fn read(bytes: &[u8]) -> Result<Document<Proof>> {
    let text = decode(bytes).ok_or_else(|| SYNTAX.broken("the file is neither UTF-8 nor UTF-16 text"))?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    let value: Value = serde_json::from_str(text)
        .map_err(|error| SYNTAX.broken(format_args!("the file is not JSON: {error}")))?;
    version(&value)?;
    if value.pointer("/problem/region").is_none_or(|region| region == "point") {
        syntax(text, &value, Proof::Local)
    } else {
        syntax(text, &value, Proof::Global)
    }
}

/// JSON starts with an ASCII character, so in UTF-16 a zero byte or the mark shows the byte order.
fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, ..] => u16::from_be_bytes,
        _ => return str::from_utf8(bytes).ok().map(Cow::Borrowed),
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit))).ok().map(Cow::Owned)
}

fn version(value: &Value) -> Result<()> {
    const RULE: Rule = Rule("version");
    let is_certificate = value.get("format").is_some_and(|format| format == FORMAT);
    RULE.require(is_certificate, format_args!("this is not a certificate: `format` is not \"{FORMAT}\""))?;
    let version = value.get("version").unwrap_or(&Value::Null);
    RULE.require(*version == VERSION, format_args!("unknown version {version}; only {VERSION} is known"))
}

/// Serde refuses unknown and repeated members. What else it would forgive, such as a missing null or
/// an array in the place of an object, shows when the document is written again.
fn syntax<P>(text: &str, value: &Value, kind: fn(P) -> Proof) -> Result<Document<Proof>>
where
    P: Serialize + DeserializeOwned,
{
    let document: Document<P> = serde_json::from_str(text).map_err(|error| SYNTAX.broken(error))?;
    let same = serde_json::to_value(&document).is_ok_and(|written| written == *value);
    SYNTAX.require(same, "a member is missing, or does not have the shape that the schema gives")?;
    let Document { format, version, producer, problem, result, proof } = document;
    Ok(Document { format, version, producer, problem, result, proof: kind(proof) })
}
