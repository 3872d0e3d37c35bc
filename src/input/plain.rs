//! The plain syntax alone: `+ - * / ^ **`, one statement a line.

use rug::{Integer, Rational, ops::Pow};

use super::ReadOptions;
use super::error::{Fault, Outcome, Span, quoted};
use crate::problem::{Definition, Fraction, Function, Natural, Problem, Region};

struct Reader<'a> {
    text: &'a str,
    at: usize,
    names: Vec<&'a str>,
}

fn number(text: &str) -> Outcome<Rational> {
    let (whole, part) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
    let value: Rational = format!("{whole}{part}")
        .parse()
        .map_err(|_| Fault::plain(format!("{} is not a number", quoted(text))))?;
    Ok(value / Integer::from(10).pow(part.len() as u32))
}

impl<'a> Reader<'a> {
    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let taken = &rest[..rest.find(|letter| !belongs(letter)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip(&mut self, mark: &str) -> bool {
        self.take(|letter| letter == ' ');
        let found = self.text[self.at..].starts_with(mark);
        self.at += if found { mark.len() } else { 0 };
        found
    }

    fn word(&mut self) -> &'a str {
        self.skip("");
        self.take(|letter| letter.is_alphanumeric() || "_.".contains(letter))
    }

    fn fault(&self, what: &str) -> Box<Fault> {
        Fault::at(Span { start: self.at, end: self.at }, format!("expected {what}"))
    }

    fn expect(&mut self, mark: &str) -> Outcome<()> {
        if self.skip(mark) { Ok(()) } else { Err(self.fault(&quoted(mark))) }
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Outcome<T>, close: &str) -> Outcome<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.skip(",") {
            items.push(item(self)?);
        }
        self.expect(close).map(|()| items)
    }

    fn sum(&mut self) -> Outcome<String> {
        let mut sum = String::new();
        loop {
            let negative = self.skip("-");
            if !negative && !self.skip("+") && !sum.is_empty() {
                return Ok(sum);
            }
            sum += [" + ", " - ", "", "-"][usize::from(negative) + 2 * usize::from(sum.is_empty())];
            let (mut coefficient, mut factors, mut divide) = (Rational::from(1), Vec::new(), false);
            loop {
                let group = self.skip("(");
                let mut factor = if group { format!("({})", self.sum()?) } else { self.word().to_owned() };
                let numeric = factor.starts_with(|letter: char| letter.is_ascii_digit());
                if group {
                    self.expect(")")?;
                } else if factor.is_empty() {
                    return Err(self.fault("a number, a name or `(`"));
                } else if !numeric && !self.names.contains(&factor.as_str()) {
                    self.names.push(&self.text[self.at - factor.len()..self.at]);
                }
                let raised = self.skip("^") || self.skip("**");
                if raised {
                    factor = format!("{factor}^{}", self.word());
                }
                match (numeric && !raised, divide) {
                    (true, false) => coefficient *= number(&factor)?,
                    (true, true) if number(&factor)? != 0 => coefficient /= number(&factor)?,
                    (false, false) => factors.push(factor),
                    _ => return Err(self.fault("a divisor that is a number other than zero")),
                }
                divide = self.skip("/");
                if !divide && !self.skip("*") {
                    break;
                }
            }
            if coefficient != 1 || factors.is_empty() {
                factors.insert(0, coefficient.to_string());
            }
            sum += &factors.join("*");
        }
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Outcome<Problem> {
    let mut reader = Reader { text, at: 0, names: Vec::new() };
    let (mut definitions, mut matrices, mut function) = (Vec::<Definition>::new(), Vec::new(), None);
    let (mut declared, mut inputs) = (None, Vec::new());
    while {
        reader.take(char::is_whitespace);
        reader.at < text.len()
    } {
        if reader.skip("#") {
            reader.take(|letter| letter != '\n');
            continue;
        }
        let start = reader.at;
        let names = |reader: &mut Reader| reader.list(|reader| Ok(reader.word().to_owned()), "");
        match reader.word() {
            "parameters" => declared = Some(names(&mut reader)?),
            "inputs" => inputs = names(&mut reader)?,
            "ideal" if reader.skip("(") => function = Some(Function::Ideal(reader.list(Reader::sum, ")")?)),
            "model" if reader.skip("(") => {
                function =
                    Some(Function::Model { inputs: inputs.clone(), outputs: reader.list(Reader::sum, ")")? });
            }
            "pnn" if reader.skip("(") => {
                let arguments = reader
                    .list(|reader| Ok((reader.word(), reader.skip("=").then(|| reader.word()))), ")")?;
                let matrix =
                    |(name, _): &(&str, _)| matrices.iter().find(|(known, _)| known == name).cloned();
                let layers: Vec<_> = arguments.iter().filter_map(matrix).map(|(_, rows)| rows).collect();
                let given = |key| arguments.iter().find(|(name, _)| *name == key)?.1?.parse().ok();
                let depth = Natural(given("depth").unwrap_or(layers.len() as u64));
                let degree = Natural(given("degree").ok_or_else(|| reader.fault("a degree"))?);
                function = Some(Function::Network { layers, depth, degree });
            }
            name if reader.skip("=") => {
                if reader.skip("[") {
                    let row =
                        |reader: &mut Reader| reader.expect("[").and_then(|()| reader.list(Reader::sum, "]"));
                    matrices.push((name, reader.list(row, "]")?));
                } else {
                    definitions.push(Definition { name: name.to_owned(), formula: reader.sum()? });
                    function = Some(Function::Polynomial(name.to_owned()));
                }
            }
            _ => {
                reader.at = start;
                function = Some(Function::Polynomial(reader.sum()?));
            }
        }
        if !reader.skip("") || !matches!(text[reader.at..].chars().next(), None | Some('\n' | '\r' | '#')) {
            return Err(reader.fault("an operator"));
        }
    }
    let function = function.ok_or_else(|| Fault::plain("the input is empty"))?;
    let mut variables: Vec<String> = reader.names.iter().map(|&name| name.to_owned()).collect();
    variables.retain(|name| !inputs.contains(name) && definitions.iter().all(|known| known.name != *name));
    variables.sort();
    let flag = options.vars.as_deref().filter(|names| !names.is_empty());
    let variables =
        flag.map(|names| names.split(',').map(String::from).collect()).or(declared).unwrap_or(variables);
    let numbers = |text: &str| {
        text.split([',', ':']).map(|entry| number(entry).map(Fraction)).collect::<Outcome<Vec<_>>>()
    };
    let region = match &options.within {
        Some(ranges) => Region::Box(numbers(ranges)?.as_chunks().0.to_vec()),
        None if options.global => Region::Plane,
        None => Region::Point,
    };
    let has_point =
        region == Region::Point || !matches!(function, Function::Polynomial(_) | Function::Ideal(_));
    let origin = has_point.then(|| vec![Fraction(Rational::new()); variables.len()]);
    let at = options.at.as_deref().map(numbers).transpose()?.or(origin);
    let problem = Problem { variables, definitions, function, at, region };
    problem.parse().map_err(|error| Fault::plain(error.to_string()))?;
    Ok(problem)
}
