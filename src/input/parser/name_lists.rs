//! Names with an index in brackets, and lists of names as declarations give them.

use crate::input::error::{Fault, Outcome, Span};
use crate::input::lexer::{Bracket, Gap, Kind, Lexer, Token};
use crate::input::limits::{MAX_NAME_BYTES, MAX_UNKNOWN_NAMES, beyond};

fn take_natural(lexer: &mut Lexer) -> Outcome<Option<u32>> {
    let natural = lexer.token.text.parse().ok().filter(|_| lexer.sees(Kind::Number));
    natural.map(|natural| lexer.advance().map(|_| natural)).transpose()
}

/// Joins the indices that come next to their name: `a(2)` is `a_2`, and `w[0][1]` is `w_0_1`.
pub(super) fn take_index(lexer: &mut Lexer, word: &mut Token) -> Outcome<()> {
    while let (Kind::Open(bracket @ (Bracket::Round | Bracket::Square)), Gap::None) =
        (lexer.token.kind, lexer.token.gap)
    {
        let mut after = lexer.ahead()?;
        let doubled = bracket == Bracket::Square && after.eat(Kind::Open(bracket))?;
        let mut name = word.text.to_string();
        loop {
            let Some(index) = take_natural(&mut after)? else { return Ok(()) };
            name = format!("{name}_{index}");
            if name.len() > MAX_NAME_BYTES {
                return Err(beyond(
                    word.span,
                    "the length of this name",
                    format_args!("{MAX_NAME_BYTES} bytes"),
                ));
            }
            if !after.eat(Kind::Comma)? {
                break;
            }
        }
        if !after.eat(Kind::Close(bracket))? || (doubled && !after.eat(Kind::Close(bracket))?) {
            return Ok(());
        }
        word.text = name.into();
        word.span = word.span.to(after.previous.1);
        word.style.indexed = true;
        *lexer = after;
    }
    Ok(())
}

/// Takes a name with its indices, if one comes next.
pub(super) fn take_name<'a>(lexer: &mut Lexer<'a>) -> Outcome<Option<Token<'a>>> {
    if !lexer.sees(Kind::Word) {
        return Ok(None);
    }
    let mut word = lexer.advance()?;
    take_index(lexer, &mut word)?;
    Ok(Some(word))
}

/// Takes names and ranges of names, parted by commas or spaces, up to an option such as `order=`.
pub(in crate::input) fn names(lexer: &mut Lexer) -> Outcome<Vec<(String, Span)>> {
    let mut names = Vec::new();
    while lexer.sees(Kind::Word) && !matches!(lexer.ahead()?.token.kind, Kind::Arrow | Kind::Equals) {
        let Some(first) = take_name(lexer)? else { break };
        let range = take_range(lexer, &first)?.unwrap_or_else(|| vec![first.text.to_string()]);
        names.extend(range.into_iter().map(|name| (name, first.span)));
        if names.len() > MAX_UNKNOWN_NAMES {
            return Err(beyond(first.span, "the number of names in one declaration", MAX_UNKNOWN_NAMES));
        }
        if !lexer.eat(Kind::Comma)? && lexer.token.gap != Gap::Space {
            break;
        }
    }
    Ok(names)
}

/// Takes the rest of Singular's `a(1..2)`, or of Macaulay2's `x_1..x_2` and `a..b`.
fn take_range(lexer: &mut Lexer, first: &Token) -> Outcome<Option<Vec<String>>> {
    let numbered = |stem: &str, low: u32, high: u32| {
        (low..=high).take(MAX_UNKNOWN_NAMES + 1).map(|index| format!("{stem}{index}")).collect()
    };
    let range: Option<Vec<String>> = if lexer.touches(Kind::Open(Bracket::Round)) {
        lexer.advance()?;
        let (low, dots, high) = (take_natural(lexer)?, lexer.eat(Kind::Range)?, take_natural(lexer)?);
        let closed = dots && lexer.eat(Kind::Close(Bracket::Round))?;
        low.zip(high).filter(|_| closed).map(|(low, high)| numbered(&format!("{}_", first.text), low, high))
    } else if lexer.eat(Kind::Range)? {
        let last = take_name(lexer)?.map(|last| last.text).unwrap_or_default();
        match (first.text.as_bytes(), last.as_bytes(), split_number(&first.text).zip(split_number(&last))) {
            (&[low], &[high], _) => Some((low..=high).map(|letter| char::from(letter).into()).collect()),
            (_, _, Some(((stem, low), (same, high)))) if stem == same => Some(numbered(stem, low, high)),
            _ => None,
        }
    } else {
        return Ok(None);
    };
    let unreadable =
        || Fault::at(first.span, "this range of names is not read").help("list the names one by one");
    range.filter(|names| !names.is_empty()).map(Some).ok_or_else(unreadable)
}

/// Parts a name from the number that ends it.
pub(in crate::input) fn split_number(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}
