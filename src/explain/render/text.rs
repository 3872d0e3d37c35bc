//! The document as plain text. Pictures are left out.

use super::{Block, Document, Notation, Source, bracketed};

const WIDTH: usize = 100;
const INDENT: &str = "    ";

pub(in crate::explain) fn write(document: &Document, source: &Source, notation: &Notation) -> String {
    let sections = [
        ("Claim", &document.claim),
        ("Landscape", &document.overview),
        ("Proof", &document.proof),
        ("Remarks", &document.remarks),
    ];
    let mut pieces = Vec::new();
    for (heading, blocks) in sections.into_iter().filter(|section| !section.1.is_empty()) {
        pieces.push(format!("{heading}\n{}", "=".repeat(heading.len())));
        pieces.extend(blocks.iter().filter_map(|each| block(each, notation)));
    }
    let name = source.file_name.map_or(String::new(), |name| format!(" {}", notation.verbatim(name)));
    pieces.push(format!("Verified certificate{name}\nSHA-256 {}", source.sha256));
    pieces.join("\n\n").replace('\u{a0}', " ") + "\n"
}

fn block(block: &Block, notation: &Notation) -> Option<String> {
    let display = |formula: &String| wrapped(&notation.math(formula), INDENT, &INDENT.repeat(2));
    Some(match block {
        Block::Paragraph(lead, text) => wrapped(&notation.prose(&format!("{lead} {text}")), "", ""),
        Block::Display(formulas) => formulas.iter().map(display).collect::<Vec<_>>().join("\n"),
        Block::Matrix(symbol, rows, end) => display(&format!("{symbol} = {}{end}", bracketed(rows))),
        Block::Table(_, rows) => table(rows, notation),
        Block::Figure(..) => return None,
    })
}

fn table(rows: &[Vec<String>], notation: &Notation) -> String {
    let rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|cell| notation.prose(cell)).collect()).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDTH / 2);
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| format!("{cell:0$}  ", width(column)));
        format!("{INDENT}{}", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// Breaks at spaces, and within a word only if it is longer than a line.
fn wrapped(text: &str, first_indent: &str, indent: &str) -> String {
    let mut lines = vec![first_indent.to_owned()];
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        for piece in word.chars().collect::<Vec<_>>().chunks(WIDTH - indent.len()) {
            match lines.last_mut() {
                Some(line) if line.trim().is_empty() => line.extend(piece),
                Some(line) if line.chars().count() + piece.len() < WIDTH => {
                    line.extend([' '].iter().chain(piece))
                }
                _ => lines.push(indent.to_owned() + &String::from_iter(piece)),
            }
        }
    }
    lines.join("\n")
}
