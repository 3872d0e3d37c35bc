//! From a certificate's `problem` to its function f or H, expanded about the point.

use std::collections::{BTreeMap, HashMap};

use rug::Rational;
use serde_json::Value;

/// The exponents of x, of y and of a model's inputs.
pub type Powers = [u32; 6];

pub const CONSTANT: Powers = [0; 6];

const MAX_DEGREE: u32 = 48;
const MAX_PAIRS_OF_TERMS: usize = 100_000;
const MAX_DEPTH: usize = 8;

#[derive(Clone, Default)]
pub struct Polynomial {
    /// None is zero.
    pub terms: BTreeMap<Powers, Rational>,
}

impl Polynomial {
    pub fn from_terms(terms: impl IntoIterator<Item = (Powers, Rational)>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(powers, value)| sum.add_term(powers, value));
        sum
    }

    pub fn add_term(&mut self, powers: Powers, value: Rational) {
        let sum = self.terms.entry(powers).or_default();
        *sum += value;
        if *sum == 0 {
            self.terms.remove(&powers);
        }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    fn constant(value: impl Into<Rational>) -> Self {
        Self::from_terms([(CONSTANT, value.into())])
    }

    fn unknown(position: usize) -> Option<Self> {
        let mut powers = CONSTANT;
        *powers.get_mut(position)? = 1;
        Some(Self::from_terms([(powers, 1.into())]))
    }

    fn plus(self, other: Self) -> Self {
        Self::from_terms(self.terms.into_iter().chain(other.terms))
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let degree = |each: &Self| each.terms.keys().map(|powers| powers.iter().sum()).max().unwrap_or(0u32);
        let is_small = degree(self) + degree(other) <= MAX_DEGREE
            && self.terms.len() * other.terms.len() <= MAX_PAIRS_OF_TERMS;
        let terms = self.terms.iter().flat_map(|(left, a)| {
            let product = move |(right, b): (&Powers, &Rational)| {
                (std::array::from_fn(|place| left[place] + right[place]), a.clone() * b)
            };
            other.terms.iter().map(product)
        });
        is_small.then(|| Self::from_terms(terms))
    }

    fn power(&self, exponent: &str) -> Option<Self> {
        let exponent = exponent.parse().ok().filter(|exponent| *exponent <= MAX_DEGREE)?;
        (0..exponent).try_fold(Self::constant(1), |power, _| power.times(self))
    }
}

type Names<'a> = HashMap<&'a str, Polynomial>;

/// None if it is too large.
pub fn centred(problem: &Value) -> Option<Polynomial> {
    let mut names = Names::new();
    for (position, (name, at)) in list(&problem["variables"]).iter().zip(list(&problem["at"])).enumerate() {
        let at: Rational = text(at).parse().unwrap();
        names.insert(text(name), Polynomial::unknown(position)?.plus(Polynomial::constant(at)));
    }
    let (kind, content) = problem["function"].as_object()?.iter().next()?;
    for (position, name) in list(&content["inputs"]).iter().enumerate() {
        names.insert(text(name), Polynomial::unknown(2 + position)?);
    }
    for definition in list(&problem["definitions"]) {
        names.insert(text(&definition["name"]), formula(&definition["formula"], &names)?);
    }
    let formulas = |all: &Value| list(all).iter().map(|each| formula(each, &names)).collect::<Option<_>>();
    let generators: Vec<_> = match kind.as_str() {
        "polynomial" => return formula(content, &names),
        "ideal" => formulas(content)?,
        "model" => coefficients_of_difference(formulas(&content["outputs"])?),
        _ => coefficients_of_difference(network(content, &names)?),
    };
    generators.iter().try_fold(Polynomial::default(), |sum, next| Some(sum.plus(next.times(next)?)))
}

/// The true parameter is the origin by now, so the terms without x and y are the true function.
fn coefficients_of_difference(outputs: Vec<Polynomial>) -> Vec<Polynomial> {
    let mut coefficients = BTreeMap::<_, Polynomial>::new();
    for (index, output) in outputs.into_iter().enumerate() {
        for ([i, j, inputs @ ..], value) in output.terms.into_iter().filter(|term| term.0[..2] != [0, 0]) {
            coefficients.entry((index, inputs)).or_default().add_term([i, j, 0, 0, 0, 0], value);
        }
    }
    coefficients.into_values().collect()
}

fn network(network: &Value, names: &Names) -> Option<Vec<Polynomial>> {
    let depth = text(&network["depth"]).parse().ok().filter(|depth| *depth <= MAX_DEPTH)?;
    let inputs = 0..list(&network["layers"][0][0]).len();
    let mut units: Vec<_> =
        inputs.map(|position| Polynomial::unknown(2 + position)).collect::<Option<_>>()?;
    for (index, matrix) in list(&network["layers"]).iter().cycle().take(depth).enumerate() {
        if index > 0 {
            units = units.iter().map(|unit| unit.power(text(&network["degree"]))).collect::<Option<_>>()?;
        }
        let apply = |row: &Value| {
            list(row).iter().zip(&units).try_fold(Polynomial::default(), |sum, (weight, unit)| {
                Some(sum.plus(formula(weight, names)?.times(unit)?))
            })
        };
        units = list(matrix).iter().map(apply).collect::<Option<_>>()?;
    }
    Some(units)
}

fn formula(formula: &Value, names: &Names) -> Option<Polynomial> {
    sum(&mut text(formula).replace(' ', "").as_str(), names)
}

fn sum(rest: &mut &str, names: &Names) -> Option<Polynomial> {
    let mut sum = Polynomial::default();
    while !rest.is_empty() && !skip(rest, ')') {
        skip(rest, '+');
        let mut product = Polynomial::constant(if skip(rest, '-') { -1 } else { 1 });
        product = product.times(&factor(rest, names)?)?;
        while skip(rest, '*') {
            product = product.times(&factor(rest, names)?)?;
        }
        sum = sum.plus(product);
    }
    Some(sum)
}

fn factor(rest: &mut &str, names: &Names) -> Option<Polynomial> {
    let base = if skip(rest, '(') {
        sum(rest, names)?
    } else {
        let word = word(rest);
        names.get(word).cloned().unwrap_or_else(|| Polynomial::constant(word.parse::<Rational>().unwrap()))
    };
    if skip(rest, '^') { base.power(word(rest)) } else { Some(base) }
}

fn word<'a>(rest: &mut &'a str) -> &'a str {
    let word;
    (word, *rest) = rest.split_at(rest.find(['+', '-', '*', '^', ')']).unwrap_or(rest.len()));
    word
}

fn skip(rest: &mut &str, mark: char) -> bool {
    rest.strip_prefix(mark).map(|after| *rest = after).is_some()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}
