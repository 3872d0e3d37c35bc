//! The small changes that can be made to a JSON document, knowing next to nothing about the format.

use rug::Rational;
use serde_json::{Value, json};

/// Stands before the name of a member that [`text`] will write a second time.
const AGAIN: &str = "@again@";

/// The words of the format that can take each other's place, as values or as names of members.
const SYNONYMS: [&[&str]; 6] = [
    &["point", "plane"],
    &["interior", "boundary", "outside"],
    &["stop", "exchange", "nonzero"],
    &["facet", "vertex", "half_line"],
    &["normalized", "separated", "smooth_factor"],
    &["polynomial", "ideal"],
];

/// What a change does to a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Nulled,
    Altered,
    Shortened,
    Lengthened,
    Reordered,
}

/// The file, with repeated members where an edit has asked for them.
pub fn text(document: &Value) -> String {
    document.to_string().replace(AGAIN, "")
}

/// The JSON pointers of the document itself and of all that it holds.
pub fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<_> = match value {
        Value::Array(entries) => {
            entries.iter().enumerate().map(|(at, entry)| (at.to_string(), entry)).collect()
        }
        Value::Object(members) => members.iter().map(|(name, member)| (name.clone(), member)).collect(),
        _ => Vec::new(),
    };
    let below = children
        .into_iter()
        .flat_map(|(name, child)| pointers(child).into_iter().map(move |rest| format!("/{name}{rest}")));
    [String::new()].into_iter().chain(below).collect()
}

/// Other values to put in the place of this one.
pub fn variants(value: &Value) -> Vec<(Change, Value)> {
    let altered = |values: Vec<Value>| values.into_iter().map(|value| (Change::Altered, value)).collect();
    let mut variants: Vec<_> = match value {
        Value::Null => {
            altered(vec![json!("0"), json!("1"), json!(1), json!([]), json!(["0", "0"]), json!({})])
        }
        Value::Bool(truth) => altered(vec![json!(!truth), json!(truth.to_string())]),
        Value::Number(number) => altered(vec![
            json!(0),
            json!(1),
            json!(2),
            json!(3),
            json!(number.as_f64()),
            json!(number.to_string()),
        ]),
        Value::String(text) => altered(match text.parse() {
            Ok(number) if !text.contains([' ', '_']) => of_number(&number),
            _ => of_text(text).into_iter().map(Value::from).collect(),
        }),
        Value::Array(entries) => of_array(entries),
        Value::Object(members) => of_object(members),
    };
    variants.extend([(Change::Nulled, Value::Null), (Change::Altered, json!([value]))]);
    variants.retain(|variant| variant.1 != *value);
    variants
}

fn of_number(number: &Rational) -> Vec<Value> {
    let n = || number.clone();
    let near = [n() + 1, n() - 1, -n(), n() * 2, n() / 2, Rational::new()];
    let vast = [1 << 31, 1 << 62, u128::from(u64::MAX), 1 << 64].map(Rational::from);
    // This one is the same number to whoever counts in 64 bits.
    let wrapped = n() + (1u128 << 64);
    let (above, below) = n().into_numer_denom();
    let misspelt = [format!("0{number}"), format!("+{number}"), format!("{}/{}", above * 2, below * 2)];
    let numbers = near.into_iter().chain(vast).chain([wrapped]).map(|number| number.to_string());
    numbers
        .chain(misspelt)
        .map(Value::from)
        .chain([json!(number.numer().to_i64()), json!("infinity")])
        .collect()
}

fn of_text(text: &str) -> Vec<String> {
    let mut variants = vec![
        String::new(),
        "0".to_owned(),
        "1".to_owned(),
        format!("{text} "),
        format!("{text} + 1"),
        format!("-{text}"),
        format!("2*{text}"),
        format!("({text})^2"),
    ];
    variants.extend(synonyms(text).map(str::to_owned));
    for (at, letter) in text.char_indices() {
        let other = match letter {
            '0'..='8' => char::from(letter as u8 + 1),
            '9' => '8',
            '+' => '-',
            '-' => '+',
            'x' => 'y',
            'y' => 'x',
            _ => continue,
        };
        variants.push(format!("{}{other}{}", &text[..at], &text[at + 1..]));
    }
    variants
}

fn of_array(entries: &[Value]) -> Vec<(Change, Value)> {
    let edited = |change, edit: &dyn Fn(&mut Vec<Value>)| {
        let mut entries = entries.to_vec();
        edit(&mut entries);
        (change, Value::from(entries))
    };
    let mut variants = vec![
        edited(Change::Shortened, &Vec::clear),
        edited(Change::Lengthened, &|entries| entries.push(json!("0"))),
        edited(Change::Reordered, &|entries| entries.reverse()),
    ];
    for at in 0..entries.len() {
        variants.extend([
            edited(Change::Shortened, &|entries| drop(entries.remove(at))),
            edited(Change::Shortened, &|entries| entries.truncate(at)),
            edited(Change::Lengthened, &|entries| entries.insert(at, entries[at].clone())),
            edited(Change::Reordered, &|entries| entries.swap(at, at.saturating_sub(1))),
        ]);
    }
    variants
}

fn of_object(members: &serde_json::Map<String, Value>) -> Vec<(Change, Value)> {
    let edited = |change, removed: &str, added: Option<(String, &Value)>| {
        let mut members = members.clone();
        members.remove(removed);
        members.extend(added.map(|(name, value)| (name, value.clone())));
        (change, Value::from(members))
    };
    let mut variants = vec![
        edited(Change::Lengthened, "", Some(("remark".to_owned(), &Value::Null))),
        (Change::Altered, members.values().cloned().collect()),
    ];
    for (name, value) in members {
        variants.push(edited(Change::Shortened, name, None));
        variants.push(edited(Change::Lengthened, "", Some((format!("{AGAIN}{name}"), value))));
        variants
            .extend(synonyms(name).map(|other| edited(Change::Altered, name, Some((other.into(), value)))));
    }
    variants
}

fn synonyms(word: &str) -> impl Iterator<Item = &'static str> {
    SYNONYMS.into_iter().filter(move |words| words.contains(&word)).flatten().copied()
}
