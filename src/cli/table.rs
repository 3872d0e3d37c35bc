//! The table of results that ends a batch.

use anyhow::Result;
use clap::ValueEnum;
use rlct::Threshold;
use unicode_width::UnicodeWidthStr;

use super::console::one_line;
use super::status::{Failure, Status};

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Csv,
    Latex,
}

/// What became of one input.
pub struct Row {
    pub file: String,
    pub outcome: Result<Saved, Failure>,
}

pub struct Saved {
    pub result: Threshold,
    /// Where the certificate is.
    pub certificate: String,
}

impl Row {
    /// File, status, threshold, multiplicity and certificate; empty where there is none.
    fn cells(&self) -> [String; 5] {
        let saved = self.outcome.as_ref().ok();
        let multiplicity = saved.and_then(|saved| saved.result.multiplicity());
        [
            Some(self.file.clone()),
            Some(Status::of(&self.outcome).word("proved").to_owned()),
            saved.map(|saved| saved.result.rlct()),
            multiplicity.map(|multiplicity| multiplicity.to_string()),
            saved.map(|saved| saved.certificate.clone()),
        ]
        .map(Option::unwrap_or_default)
    }
}

pub fn render(rows: &[Row], format: Format) -> Result<String> {
    match format {
        Format::Text => Ok(text(rows)),
        Format::Csv => csv(rows),
        Format::Latex => Ok(latex(rows)),
    }
}

fn text(rows: &[Row]) -> String {
    let heading = ["file", "status", "λ", "multiplicity", "certificate"].map(str::to_owned);
    let lines: Vec<_> = [heading].into_iter().chain(rows.iter().map(Row::cells)).collect();
    let widths: [usize; 5] =
        std::array::from_fn(|column| lines.iter().map(|line| line[column].width()).max().unwrap_or(0));
    let mut table = String::new();
    for line in &lines {
        let padded =
            line.iter().zip(widths).map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.width()));
        table += padded.collect::<Vec<_>>().join("  ").trim_end();
        table += "\n";
    }
    table
}

fn csv(rows: &[Row]) -> Result<String> {
    let mut table = Vec::from(b"file,status,rlct,multiplicity,certificate,message\n");
    // Quotes keep a name in one cell even where a spreadsheet splits at semicolons.
    let mut writer =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(&mut table);
    for row in rows {
        let message = row.outcome.as_ref().err().and_then(|failure| failure.message.lines().next());
        let message = one_line(message.unwrap_or_default());
        writer.write_record(row.cells().into_iter().chain([message]).map(not_a_formula))?;
    }
    writer.flush()?;
    drop(writer);
    Ok(String::from_utf8(table)?)
}

/// A spreadsheet would run a cell that starts with one of these signs, unless an apostrophe is first.
fn not_a_formula(cell: String) -> String {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    if cell.trim_start().starts_with(signs) { format!("'{cell}") } else { cell }
}

fn latex(rows: &[Row]) -> String {
    let mut table =
        "\\begin{tabular}{lcc}\n\\hline\nfile & $\\lambda$ & multiplicity \\\\\n\\hline\n".to_owned();
    for row in rows {
        let [file, status, rlct, multiplicity, _] = row.cells();
        let result = match row.outcome {
            Ok(_) if multiplicity.is_empty() => "$\\infty$ & --".to_owned(),
            Ok(_) => format!("${rlct}$ & ${multiplicity}$"),
            Err(_) => format!("\\multicolumn{{2}}{{c}}{{\\emph{{{status}}}}}"),
        };
        let name = file.chars().map(typewriter).collect::<String>().replace("--", "-{}-{}");
        table += &format!("\\texttt{{{name}}} & {result} \\\\\n");
    }
    table + "\\hline\n\\end{tabular}\n"
}

/// One character in the typewriter font, for pdflatex with no package loaded.
fn typewriter(letter: char) -> String {
    match letter {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '.' | '/' | '-' => letter.to_string(),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(letter) => letter.to_string(),
        ' ' => "\\ ".to_owned(),
        // The empty group prevents ligatures.
        '!'..='~' => format!("\\symbol{{{}}}{{}}", u32::from(letter)),
        _ => format!("<U+{:04X}>", u32::from(letter)),
    }
}
