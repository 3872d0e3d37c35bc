//! Bytes to text, in whichever encoding an editor or a shell saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Fault, Outcome};

/// The text of a file. Byte-order marks stay in it: the lexer passes over them.
pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The bytes were not Unicode. No file names its code page, so its letters are not trusted.
    pub legacy: bool,
}

/// How files that are not text begin, and what they are.
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"%PDF-", "a PDF file"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"{\\rtf", "a rich-text (RTF) document"),
    (b"\x1F\x8B", "compressed with gzip"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
];

pub(super) fn decode(bytes: &[u8]) -> Outcome<Decoded<'_>> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Fault::plain(format!("the file is {what}")).help("save the formula as plain text"));
    }
    // ASCII leaves zeros in fixed places of each wide character, with or without a mark.
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |place: usize| sample.iter().skip(place).step_by(4).filter(|&&byte| byte == 0).count();
    let [first, second, third, fourth] = [0, 1, 2, 3].map(zeros);
    let units = sample.len().div_ceil(4);
    let text = match bytes {
        [] => Some(Cow::Borrowed("")),
        _ if fourth == units && third > 0 => utf32(bytes, u32::from_le_bytes),
        _ if first == units && second > 0 => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(bytes, UTF_16LE),
        [0xFE, 0xFF, ..] => utf16(bytes, UTF_16BE),
        _ if second + fourth > first + third + units / 4 => utf16(bytes, UTF_16LE),
        _ if first + third > second + fourth + units / 4 => utf16(bytes, UTF_16BE),
        _ => return Ok(narrow(bytes)),
    };
    let damaged = || Fault::plain("the file begins as UTF-16 or UTF-32 text, but is damaged or cut short");
    Ok(Decoded { text: text.ok_or_else(damaged)?, legacy: false })
}

fn narrow(bytes: &[u8]) -> Decoded<'_> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    match str::from_utf8(bytes) {
        Ok(text) => Decoded { text: Cow::Borrowed(text), legacy: false },
        Err(_) => Decoded { text: WINDOWS_1252.decode_without_bom_handling(bytes).0, legacy: true },
    }
}

fn utf16<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Option<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

fn utf32(bytes: &[u8], value: fn([u8; 4]) -> u32) -> Option<Cow<'_, str>> {
    bytes.chunks(4).map(|unit| char::from_u32(value(unit.try_into().ok()?))).collect()
}
