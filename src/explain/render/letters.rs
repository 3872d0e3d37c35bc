//! The user's text, letter by letter, so that it stays text.

use unicode_normalization::UnicodeNormalization;

/// The characters of a file name that are shown.
const LONGEST_TEXT: usize = 120;

const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta \
    ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi \
    χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";

const LATIN: &str = "ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ı i";

/// The accents that every font of LaTeX's default encoding has.
const ACCENTS: &str =
    "\u{300} ` \u{301} ' \u{302} ^ \u{303} ~ \u{304} = \u{306} u \u{308} \" \u{30c} v \u{327} c";

/// In a table of letters and LaTeX commands in turn.
pub(super) fn command(table: &'static str, letter: char) -> Option<&'static str> {
    let mut words = table.split_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|pair| pair.0.chars().eq([letter]))
        .map(|pair| pair.1)
}

pub(super) fn greek(letter: char) -> Option<String> {
    command(GREEK, letter).map(|name| format!("\\{name} "))
}

/// A letter, digit or underscore for LaTeX's text mode, if pdflatex has it without further packages.
pub(super) fn latex_letter(letter: char) -> Option<String> {
    let accented = || match letter.nfd().collect::<Vec<_>>()[..] {
        [base, accent] if base.is_ascii_alphabetic() => {
            let base = if base == 'i' { "\\i".to_owned() } else { base.to_string() };
            Some(format!("\\{}{{{base}}}", command(ACCENTS, accent)?))
        }
        _ => None,
    };
    match letter {
        '_' => Some("\\_".to_owned()),
        _ if letter.is_ascii_alphanumeric() => Some(letter.to_string()),
        _ => greek(letter)
            .map(|symbol| format!("\\ensuremath{{{}}}", symbol.trim_end()))
            .or_else(|| command(LATIN, letter).map(|name| format!("\\{name}{{}}")))
            .or_else(accented),
    }
}

/// Any text in typewriter type. A line may break after every eighth character.
pub(super) fn latex_verbatim(text: &str) -> String {
    let letters: Vec<String> = shortened(text)
        .chars()
        .map(|letter| match letter {
            ' ' => "\\ ".to_owned(),
            '.' | '/' => letter.to_string(),
            _ if letter.is_ascii_punctuation() => format!("{{\\symbol{{{}}}}}", u32::from(letter)),
            _ => latex_letter(letter).unwrap_or_else(|| code_point(letter)),
        })
        .collect();
    let groups: Vec<String> = letters.chunks(8).map(|group| group.concat()).collect();
    format!("\\textup{{\\texttt{{{}}}}}", groups.join("\\allowbreak{}").replace("][", "]\\allowbreak["))
}

/// Any text without what is invisible, steers a terminal or is forbidden in XML.
pub(super) fn printable(text: &str) -> String {
    let show = |letter: char| match letter {
        ' '..='~' => letter.to_string(),
        _ if is_plain(letter) => letter.to_string(),
        _ => code_point(letter),
    };
    shortened(text).chars().map(show).collect()
}

/// Whether a letter is visible and leaves the order of a formula alone, as right-to-left letters do not.
pub(super) fn is_plain(letter: char) -> bool {
    let is_blank = matches!(letter, '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}');
    let reverses =
        matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{feff}');
    letter.escape_debug().len() == 1 && !is_blank && !reverses
}

pub(super) fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn code_point(letter: char) -> String {
    format!("[U+{:04X}]", u32::from(letter))
}

/// The text, or its start and its end.
fn shortened(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    if letters.len() <= LONGEST_TEXT {
        return text.to_owned();
    }
    let (start, end) = (&letters[..LONGEST_TEXT / 2], &letters[letters.len() - LONGEST_TEXT / 2..]);
    format!("{}...{}", String::from_iter(start), String::from_iter(end))
}
