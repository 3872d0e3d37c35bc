//! `pnn(W, depth = 5, degree = 4)` and `pnn(W1, W2, degree = 2)`.

use super::Parser;
use super::operators::Operand;
use crate::input::error::{Fault, Outcome, Span, quoted};
use crate::input::lexer::Token;
use crate::input::limits::beyond;
use crate::input::value::Value;
use crate::input::warnings::Topic;
use crate::problem::{Function, MAX_DEGREE, MAX_NETWORK_WEIGHTS, Natural};

const USAGE: &str =
    "write `pnn(W, depth = 3, degree = 2)`, or `pnn(W1, W2, W3, degree = 2)` with the first layer first";

/// Rows of one length, and where they were given.
struct Layer {
    rows: Vec<Vec<String>>,
    span: Span,
}

impl Layer {
    fn read(value: Value, span: Span) -> Outcome<Self> {
        let no_matrix =
            || Fault::at(span, "a layer must be a list of rows, such as `[[x, y], [0, x^2]]`").help(USAGE);
        let entries =
            |value| if let Value::List(entries, _) = value { Ok(entries) } else { Err(no_matrix()) };
        let text = |entry: Value| Ok(entry.into_formula(span)?.into_string());
        let row = |row| entries(row)?.into_iter().map(text).collect();
        let rows: Vec<Vec<String>> = entries(value)?.into_iter().map(row).collect::<Outcome<_>>()?;
        if let Some(other) = rows.iter().position(|row| row.len() != rows[0].len()) {
            let (first, second, other) = (rows[0].len(), rows[other].len(), other + 1);
            let message = format!(
                "the shape of this matrix is ragged: row 1 has length {first}, but row {other} has length {second}"
            );
            return Err(Fault::at(span, message));
        }
        Ok(Self { rows, span })
    }

    /// Its numbers of outputs and of inputs.
    fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.rows[0].len())
    }
}

impl<'a> Parser<'a> {
    pub(super) fn network(
        &mut self,
        arguments: Vec<Operand<'a>>,
        keys: Vec<(usize, Token)>,
        span: Span,
    ) -> Outcome<Value<'a>> {
        let (mut layers, mut depth, mut degree) = (Vec::new(), None, None);
        let mut keys = keys.into_iter().peekable();
        for (position, argument) in arguments.into_iter().enumerate() {
            match keys.next_if(|&(keyed, _)| keyed == position) {
                Some((_, key)) if key.text == "depth" && depth.is_none() => {
                    depth = Some(positive(argument, "depth")?)
                }
                Some((_, key)) if key.text == "degree" && degree.is_none() => {
                    degree = Some(positive(argument, "degree")?)
                }
                Some((_, key)) => {
                    let message = format!(
                        "pnn takes `depth` and `degree` once each, and no further {}",
                        quoted(&key.text)
                    );
                    return Err(Fault::at(key.span, message).help(USAGE));
                }
                None => match argument.value {
                    Value::List(matrices, 3) => {
                        for matrix in matrices {
                            layers.push(Layer::read(matrix, argument.span)?);
                        }
                    }
                    matrix => layers.push(Layer::read(matrix, argument.span)?),
                },
            }
        }
        let missing = |what: &str| Fault::at(span, format!("pnn needs {what}")).help(USAGE);
        let degree = degree.ok_or_else(|| missing("the `degree` of its activation"))?;
        if layers.is_empty() {
            return Err(missing("a weight matrix"));
        }
        if depth.is_none() && layers.len() == 1 {
            let message =
                || "with one matrix and no `depth`, the network has one layer and is linear".to_owned();
            self.warnings.add(Topic::Subject, span, message);
        }
        let depth = depth.unwrap_or(layers.len() as u64);
        if degree > MAX_DEGREE {
            return Err(beyond(span, "the degree of the activation", MAX_DEGREE));
        }
        examine_shapes(&layers, depth, span)?;
        let layers = layers.into_iter().map(|layer| layer.rows).collect();
        Ok(Value::Whole(Box::new(Function::Network {
            layers,
            depth: Natural(depth),
            degree: Natural(degree),
        })))
    }
}

fn positive(argument: Operand, what: &str) -> Outcome<u64> {
    let span = argument.span;
    let count = argument.into_formula()?.as_natural().filter(|&count| count > 0);
    count.ok_or_else(|| Fault::at(span, format!("the {what} must be a positive whole number")))
}

fn examine_shapes(layers: &[Layer], depth: u64, span: Span) -> Outcome<()> {
    let count = layers.len() as u64;
    if count > 1 && count != depth {
        return Err(
            Fault::at(span, format!("the depth is {depth}, but there are {count} matrices")).help(USAGE)
        );
    }
    let (rows, columns) = layers[0].shape();
    if count < depth && rows != columns {
        let message = format!(
            "the shapes do not fit: a matrix for every layer must be square, and this one is {rows}×{columns}"
        );
        return Err(Fault::at(layers[0].span, message));
    }
    for (number, (earlier, later)) in (1..).zip(layers.iter().zip(&layers[1..])) {
        let ((outputs, _), (_, inputs)) = (earlier.shape(), later.shape());
        if outputs != inputs {
            let next = number + 1;
            let message = format!(
                "the shapes do not fit: layer {number} has {outputs} row(s), but layer {next} has {inputs} column(s)"
            );
            return Err(Fault::at(later.span, message)
                .help("the first layer comes first, and a matrix has a row for each output"));
        }
    }
    let weights: u64 = layers.iter().map(Layer::shape).map(|(rows, columns)| (rows * columns) as u64).sum();
    if weights.saturating_mul(depth / count) > MAX_NETWORK_WEIGHTS {
        return Err(beyond(span, "the number of weights in all layers", MAX_NETWORK_WEIGHTS));
    }
    Ok(())
}
