//! Reading what people write: bytes → text → tokens → syntax → [`Problem`].

mod decode;
mod error;
mod plain;

pub use error::ReadError;

use crate::Problem;
use error::Fault;

/// The size of the largest input that [`read`] takes.
pub const MAX_INPUT_BYTES: usize = 1 << 30;

/// What the command line's flags say about an input. Each method takes a flag's text as typed.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    file_name: Option<String>,
    vars: Option<String>,
    at: Option<String>,
    global: bool,
    within: Option<String>,
}

impl ReadOptions {
    /// Names the input in messages.
    #[must_use]
    pub fn file_name(self, name: &str) -> Self {
        Self { file_name: Some(name.to_owned()), ..self }
    }

    /// Declares the variables and their order, as in `x,y`. An empty text declares nothing.
    #[must_use]
    pub fn vars(self, names: &str) -> Self {
        Self { vars: Some(names.to_owned()), ..self }
    }

    /// Gives the point, or a model's true parameter, as in `1/2,-0.25`.
    #[must_use]
    pub fn at(self, point: &str) -> Self {
        Self { at: Some(point.to_owned()), ..self }
    }

    /// Asks for the least threshold in the real plane.
    #[must_use]
    pub fn global(self) -> Self {
        Self { global: true, ..self }
    }

    /// Asks for the least threshold in a closed box, as in `-1:1,0:1/2`.
    #[must_use]
    pub fn within(self, ranges: &str) -> Self {
        Self { within: Some(ranges.to_owned()), ..self }
    }
}

/// A problem, with what its author should know about how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    problem: Problem,
    warnings: Vec<String>,
}

impl Reading {
    /// The problem that the input states.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// One line for each warning, with no `warning:` before it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// Reads a polynomial, an ideal, a model or a network.
///
/// # Errors
///
/// The input is malformed, has two plausible readings, is out of scope, or is beyond a limit.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    let origin = options.file_name.as_deref().unwrap_or("input");
    if bytes.len() > MAX_INPUT_BYTES {
        let message = format!("the input is larger than the limit of {MAX_INPUT_BYTES} bytes");
        return Err(Fault::plain(message).limit().render(origin, ""));
    }
    let decoded = decode::decode(bytes).map_err(|fault| fault.render(origin, ""))?;
    let problem = plain::read(&decoded.text, options).map_err(|fault| fault.render(origin, &decoded.text))?;
    Ok(Reading { problem, warnings: Vec::new() })
}
