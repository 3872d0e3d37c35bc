//! Calls: of the input language, of other systems' constructors, and of the user's functions.

use std::rc::Rc;

use super::Parser;
use super::operators::{Operand, Operator};
use crate::input::error::{Fault, Outcome, Span, quoted};
use crate::input::lexer::{Bracket, Kind, Lexer, Token};
use crate::input::scope::{Id, Meaning, UserFunction};
use crate::input::value::{self, Value};
use crate::problem::Function;

/// An argument longer than this gets a name, so that calls within calls do not multiply text.
const LONG_ARGUMENT: usize = 60;

#[derive(Clone)]
pub(super) enum Callee<'a> {
    Ideal,
    Model,
    Network,
    Matrix,
    /// SymPy's `Poly`, whose later arguments declare the variables.
    Poly,
    /// Rewrites or prints its one argument, and leaves the value as it is.
    Same,
    /// An operator between its arguments, of which there may be at most this many.
    Operator(Operator, usize),
    User(Id, Rc<UserFunction<'a>>),
}

#[rustfmt::skip]
const SAME: [&str; 28] = [
    "expand", "Expand", "ExpandAll", "factor", "Factor", "simplify", "Simplify", "FullSimplify", "normal",
    "together", "Together", "print", "Print", "lprint", "toString", "str", "string", "InputForm", "sympify",
    "parse_expr", "Integer", "Symbol", "SR", "ZZ", "sym", "horner", "HornerForm", "Float",
];

#[rustfmt::skip]
const OUT_OF_SCOPE: [&str; 42] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "asin", "acos", "atan",
    "arcsin", "arccos", "arctan", "atanh", "arctanh", "exp", "log", "ln", "sqrt", "cbrt", "abs", "sign", "sgn",
    "min", "max", "floor", "ceil", "erf", "relu", "gelu", "sigmoid", "softplus", "softmax", "diff",
    "integrate", "factorial", "norm", "det",
];

const MODULES: [&str; 9] = ["sympy", "sp", "sym", "smp", "numpy", "np", "math", "rlct", "SR"];
const SAME_METHODS: [&str; 6] = ["expand", "factor", "simplify", "as_expr", "together", "doit"];

pub(in crate::input) fn is_out_of_scope(name: &str) -> bool {
    OUT_OF_SCOPE.iter().any(|known| known.eq_ignore_ascii_case(name))
}

impl Callee<'_> {
    /// `lexer` stands at the bracket behind the name.
    pub fn built_in(name: &str, lexer: &Lexer) -> Outcome<Option<Self>> {
        Ok(Some(match name {
            "ideal" | "Ideal" | "PolynomialIdeal" | "monomialIdeal" => Self::Ideal,
            "model" => Self::Model,
            "pnn" => Self::Network,
            "Matrix" | "matrix" | "ImmutableMatrix" | "array" => Self::Matrix,
            "Poly" | "PurePoly" | "poly" => Self::Poly,
            "Rational" | "Fraction" | "QQ" => Self::Operator(Operator::Divide, 2),
            "Eq" | "Equal" => Self::Operator(Operator::Subtract, 2),
            "Pow" | "Power" | "pow" => Self::Operator(Operator::Power, 2),
            "Add" | "Plus" => Self::Operator(Operator::Add, usize::MAX),
            "Mul" | "Times" => Self::Operator(Operator::Multiply, usize::MAX),
            "S" if is_sympified(lexer)? => Self::Same,
            _ if SAME.contains(&name) => Self::Same,
            _ => return Ok(None),
        }))
    }
}

/// Tells SymPy's `S("1/2")` and `S(1)/2` from a variable `S` with an index or a factor.
fn is_sympified(lexer: &Lexer) -> Outcome<bool> {
    let mut after = lexer.ahead()?;
    if after.sees(Kind::Quoted) {
        return Ok(true);
    }
    after.eat(Kind::Minus)?;
    Ok(after.eat(Kind::Number)? && after.eat(Kind::Close(Bracket::Round))? && after.sees(Kind::Divide))
}

impl<'a> Parser<'a> {
    pub(super) fn call(
        &mut self,
        callee: Callee<'a>,
        mut arguments: Vec<Operand<'a>>,
        keys: Vec<(usize, Token)>,
        span: Span,
    ) -> Outcome<Value<'a>> {
        let wrong_count = |wanted: &str| Err(Fault::at(span, format!("this call takes {wanted}")));
        match callee {
            _ if arguments.is_empty() => wrong_count("at least one argument, and is empty"),
            Callee::Ideal => whole(arguments, Function::Ideal),
            Callee::Model => whole(arguments, |outputs| Function::Model { inputs: Vec::new(), outputs }),
            Callee::Network => self.network(arguments, keys, span),
            Callee::Matrix | Callee::Same if arguments.len() > 1 => wrong_count("one argument"),
            Callee::Matrix | Callee::Same => Ok(arguments.swap_remove(0).value),
            Callee::Poly => {
                self.declare_generators(arguments.split_off(1))?;
                arguments.swap_remove(0).into_formula().map(Value::Formula)
            }
            Callee::Operator(_, most) if arguments.len() > most => wrong_count("at most two arguments"),
            Callee::Operator(operator, _) => {
                let first = arguments.remove(0);
                let combined =
                    arguments.into_iter().try_fold(first, |left, right| self.combine(left, operator, right));
                Ok(combined?.value)
            }
            Callee::User(_, function) if arguments.len() != function.formals.len() => {
                wrong_count(&format!("{} argument(s), as its definition does", function.formals.len()))
            }
            Callee::User(id, function) => self.call_user(id, &function, arguments, span),
        }
    }

    fn call_user(
        &mut self,
        id: Id,
        function: &UserFunction<'a>,
        arguments: Vec<Operand<'a>>,
        span: Span,
    ) -> Outcome<Value<'a>> {
        self.scope[id].usage.used = true;
        self.statement.indirect |= function.others;
        let mut bindings = Vec::new();
        for (&formal, argument) in function.formals.iter().zip(arguments) {
            let mut formula = argument.into_formula()?;
            if formula.as_name().is_some_and(|name| *name == *self.scope[formal].name) {
                continue;
            }
            if !formula.is_constant() && formula.weight() > LONG_ARGUMENT {
                let name = self.scope.fresh(formal, span)?;
                formula = self.scope.name_formula(name, formula);
            }
            bindings.push((formal, Value::Formula(formula)));
        }
        if bindings.is_empty() {
            self.budget.spend(function.value.weight(), span)?;
            return Ok(function.value.clone());
        }
        if function.captures {
            let name = self.scope[id].quoted();
            let message = format!(
                "{name} uses a definition that holds one of its arguments; \
                 systems differ on whether a call replaces it there"
            );
            return Err(Fault::at(span, message).help("give that definition arguments too"));
        }
        self.budget.spend(function.body.end - function.body.start + 64, span)?;
        let outer = std::mem::replace(&mut self.bindings, bindings);
        let value = self.read_part(function.body, span);
        self.bindings = outer;
        value
    }

    /// Passes the `sympy.` or `R.` before the word that matters, and returns that.
    pub(super) fn pass_qualifiers(&mut self, word: Token<'a>) -> Outcome<Token<'a>> {
        let Ok(mut after) = self.lexer.ahead() else { return Ok(word) };
        if !after.touches(Kind::Word) || !self.is_qualifier(&word) {
            return Ok(word);
        }
        let member = after.advance()?;
        if !matches!(after.token.kind, Kind::Open(_)) {
            let span = word.span.to(member.span);
            return Err(Fault::at(
                span,
                format!("{} is not a rational number or a variable", quoted(span.of(self.text))),
            ));
        }
        self.lexer = after;
        Ok(member)
    }

    pub(super) fn is_qualifier(&self, word: &Token) -> bool {
        word.is_word(&MODULES)
            || matches!(self.scope.get(&word.text).map(|entry| &entry.meaning), Some(Meaning::Ring))
    }

    /// At a dot, passes a method that leaves the value as it is, such as `.expand()`.
    pub(super) fn pass_method(&mut self) -> Outcome<bool> {
        let mut after = self.lexer.ahead()?;
        if !after.touches(Kind::Word) {
            return Ok(false);
        }
        let method = after.advance()?;
        let empty_call = after.eat(Kind::Open(Bracket::Round))? && after.eat(Kind::Close(Bracket::Round))?;
        if !empty_call || !method.is_word(&SAME_METHODS) {
            let span = self.lexer.token.span.to(method.span);
            let fault = Fault::at(span, format!("{} is not read", quoted(span.of(self.text))));
            return Err(fault.help("write `*` for a product; for a method, paste its result"));
        }
        self.lexer = after;
        Ok(true)
    }
}

/// An ideal or a model from its formulas, which may come in lists, or for an ideal in ideals.
pub(super) fn whole<'a>(arguments: Vec<Operand>, make: fn(Vec<String>) -> Function) -> Outcome<Value<'a>> {
    let is_ideal = |function: &Function| matches!(function, Function::Ideal(_));
    let mut formulas = Vec::new();
    for argument in arguments {
        match argument.value {
            Value::Whole(inner) if is_ideal(&inner) && is_ideal(&make(Vec::new())) => {
                formulas.extend(value::formulas(&inner).cloned());
            }
            other => other.flatten(&mut formulas, argument.span)?,
        }
    }
    Ok(Value::Whole(Box::new(make(formulas))))
}
