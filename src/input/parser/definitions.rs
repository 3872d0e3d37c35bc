//! Statements that give a name to a formula, a list or a function.

use std::rc::Rc;

use super::calls::whole;
use super::groups::too_many_entries;
use super::name_lists::{take_index, take_name};
use super::operators::{Operand, Operator};
use super::{Declaration, Parser};
use crate::input::error::{Fault, Outcome, Span, position, quoted};
use crate::input::lexer::{Bracket, Gap, Kind, Lexer, Token};
use crate::input::limits::MAX_ENTRIES;
use crate::input::scope::{Id, Meaning, SHARED_BIT, UserFunction, bit};
use crate::input::value::Value;
use crate::problem::Function;

/// What stands before the value of a definition.
pub(super) struct Head<'a> {
    /// Singular's type.
    declared_as: Option<Token<'a>>,
    /// The rows and columns of Singular's `matrix W[2][2]`.
    shape: Option<(usize, usize)>,
    name: Token<'a>,
    formals: Vec<(String, Span)>,
    pub sign: Kind,
}

const TYPES: [&str; 7] = ["poly", "ideal", "matrix", "int", "bigint", "number", "def"];

/// Takes names parted by commas. Mathematica writes them as patterns: `x_`.
fn take_formals(lexer: &mut Lexer) -> Outcome<Vec<(String, Span)>> {
    let mut formals = Vec::new();
    while formals.len() < 1000
        && let Some(name) = take_name(lexer)?
    {
        formals.push((name.text.strip_suffix('_').unwrap_or(&name.text).to_owned(), name.span));
        if !lexer.eat(Kind::Comma)? && !lexer.eat(Kind::Semicolon)? {
            break;
        }
    }
    Ok(formals)
}

/// Takes formals in brackets, if they come next.
fn take_bracketed_formals(lexer: &mut Lexer) -> Outcome<Vec<(String, Span)>> {
    // SymPy's LaTeX has braces around them: `f{\left(x,y \right)}`.
    let mut after = lexer.clone();
    let braced = after.eat(Kind::Open(Bracket::Curly))?;
    let Kind::Open(bracket @ (Bracket::Round | Bracket::Square)) = after.token.kind else {
        return Ok(Vec::new());
    };
    after.advance()?;
    let formals = take_formals(&mut after)?;
    if formals.is_empty()
        || !after.eat(Kind::Close(bracket))?
        || (braced && !after.eat(Kind::Close(Bracket::Curly))?)
    {
        return Ok(Vec::new());
    }
    *lexer = after;
    Ok(formals)
}

/// Takes `(x, y) ->` or `lambda x, y:`, if it comes next.
fn take_lambda(lexer: &mut Lexer) -> Outcome<Vec<(String, Span)>> {
    let mut after = lexer.clone();
    let (formals, end) = if after.token.is_word(&["lambda"]) && !after.token.style.symbol {
        after.advance()?;
        (if after.token.gap == Gap::Space { take_formals(&mut after)? } else { Vec::new() }, Kind::Colon)
    } else if after.sees(Kind::Word) {
        (
            take_name(&mut after)?.map(|name| (name.text.into_owned(), name.span)).into_iter().collect(),
            Kind::Arrow,
        )
    } else {
        (take_bracketed_formals(&mut after)?, Kind::Arrow)
    };
    if formals.is_empty() || !after.eat(end)? {
        return Ok(Vec::new());
    }
    *lexer = after;
    Ok(formals)
}

impl<'a> Head<'a> {
    /// The head that comes next, if one does, and the stream behind it.
    pub fn read(lexer: &Lexer<'a>) -> Outcome<Option<(Self, Lexer<'a>)>> {
        let mut after = lexer.clone();
        let mut name = after.advance()?;
        let typed = name.is_word(&TYPES) && after.sees(Kind::Word) && after.token.gap == Gap::Space;
        let declared_as = if typed { Some(std::mem::replace(&mut name, after.advance()?)) } else { None };
        if name.kind != Kind::Word {
            return Ok(None);
        }
        if name.text == "_" {
            // Singular prints an ideal that has no name as `_[1]=...`, `_[2]=...`.
            name.text = "generator".into();
        }
        let mut indexed = name.clone();
        take_index(&mut after, &mut indexed)?;
        let mut shape = None;
        if declared_as.as_ref().is_some_and(|word| word.text == "matrix") {
            let sizes =
                indexed.text[name.text.len()..].strip_prefix('_').and_then(|sizes| sizes.split_once('_'));
            shape = sizes.and_then(|(rows, columns)| rows.parse().ok().zip(columns.parse().ok()));
        }
        if shape.is_none() {
            name = indexed;
        }
        let mut formals =
            if after.token.gap < Gap::Line { take_bracketed_formals(&mut after)? } else { Vec::new() };
        let sign = after.advance()?;
        // Maxima's `f: x^2` and Python's `def f(x):`, but not Maple's `f:` at a line's end.
        let labels =
            sign.kind == Kind::Colon && !after.sees(Kind::End) && (typed || after.token.gap < Gap::Line);
        if !labels && !matches!(sign.kind, Kind::Equals | Kind::Assign) {
            return Ok(None);
        }
        if typed && after.token.is_word(&["return"]) {
            after.advance()?;
        }
        if formals.is_empty() {
            formals = take_lambda(&mut after)?;
        }
        Ok(Some((Self { declared_as, shape, name, formals, sign: sign.kind }, after)))
    }

    fn is_declared_as(&self, types: &[&str]) -> bool {
        self.declared_as.as_ref().is_some_and(|word| word.is_word(types))
    }
}

impl<'a> Parser<'a> {
    /// Takes what follows a head. Returns the value, and the name unless this was an equation.
    pub(super) fn definition(&mut self, head: &Head<'a>) -> Outcome<(Value<'a>, Option<Id>)> {
        self.lexer.dialect.singular |= head.declared_as.is_some() && !head.is_declared_as(&["def"]);
        let Token { span, ref text, .. } = head.name;
        let id = self.scope.enter(text, span)?;
        self.note_style(id, &head.name)?;
        let used_before = std::mem::take(&mut self.scope[id].usage.used);
        let formals = self.enter_all(&head.formals, &Meaning::Symbol)?;
        self.statement.defines = Some(id);
        let start = self.lexer.token.span;
        let operand = self.defined_value(head)?;
        let body = start.to(self.lexer.previous.1);
        // A call reads the body alone, so a function can only be set to zero.
        let operand = self.equated(operand, head.sign, !formals.is_empty())?;
        let entry = &self.scope[id];
        let uses_itself = entry.usage.used;
        let plain = head.sign == Kind::Equals && head.declared_as.is_none() && formals.is_empty();
        if plain
            && !self.has_definitions
            && entry.may_be_variable()
            && (uses_itself || self.flagged.contains(&id))
        {
            let left = Operand::new(self.mention_alone(id, span)?, span);
            return Ok((self.combine(left, Operator::Subtract, operand)?.value, None));
        }
        let output = match entry.meaning {
            Meaning::Unknown | Meaning::Symbol if !used_before && !uses_itself && !formals.contains(&id) => {
                id
            }
            // `f = f^2` is safe in every system if nothing else holds the old value.
            Meaning::Defined(_) if uses_itself && !used_before && formals.is_empty() => {
                self.scope.fresh(id, span)?
            }
            _ => return Err(self.cannot_define(id, span, used_before)),
        };
        let value = match operand.value {
            Value::Formula(formula) if !formula.is_constant() => {
                Value::Formula(self.scope.name_formula(output, formula))
            }
            other => other,
        };
        self.budget.spend(value.weight() / 8, span)?;
        let meaning = if formals.is_empty() {
            Meaning::Defined(value.clone())
        } else {
            self.function(id, formals, body, value.clone(), span)
        };
        self.scope.set(id, meaning);
        let entry = &mut self.scope[id];
        (entry.span, entry.usage.used) = (span, false);
        entry.dependence = self.statement.direct | self.statement.indirect;
        self.has_definitions = true;
        Ok((value, Some(id)))
    }

    fn function(
        &mut self,
        id: Id,
        formals: Vec<Id>,
        body: Span,
        value: Value<'a>,
        span: Span,
    ) -> Meaning<'a> {
        let own = formals.iter().fold(0, |bits, &formal| bits | bit(formal));
        let others = self.statement.indirect | (self.statement.direct & (!own | SHARED_BIT));
        let captures = self.statement.indirect & own != 0;
        self.declarations.push(Declaration {
            names: formals.clone(),
            span,
            closed: false,
            function: Some(id),
        });
        Meaning::Function(Rc::new(UserFunction { formals, body, value, others, captures }))
    }

    fn defined_value(&mut self, head: &Head) -> Outcome<Operand<'a>> {
        let first = self.expression()?;
        let is_whole = matches!(&first.value, Value::Formula(formula) if formula.is_integer());
        if head.is_declared_as(&["int", "bigint"]) && !is_whole {
            return Err(Fault::at(first.span, "an `int` must be a whole number"));
        }
        if !head.is_declared_as(&["ideal"]) && head.shape.is_none() {
            return Ok(first);
        }
        let (start, mut entries) = (first.span, vec![first]);
        while self.lexer.eat(Kind::Comma)? {
            entries.push(self.expression()?);
            if entries.len() > MAX_ENTRIES {
                return Err(too_many_entries(start));
            }
        }
        let span = start.to(self.lexer.previous.1);
        let Some((rows, columns)) = head.shape else {
            return Ok(Operand::new(whole(entries, Function::Ideal)?, span));
        };
        if rows.checked_mul(columns) != Some(entries.len()) {
            return Err(Fault::at(
                span,
                format!("the shape is {rows}×{columns}, but there are {} entries", entries.len()),
            ));
        }
        let mut values = entries.into_iter().map(|entry| entry.value);
        let rows = (0..rows)
            .map(|_| self.list(values.by_ref().take(columns).collect(), span))
            .collect::<Outcome<_>>()?;
        Ok(Operand::new(self.list(rows, span)?, span))
    }

    /// Takes the other side of an equation, if one follows. `sign` is that of the definition around it.
    pub(super) fn equated(&mut self, left: Operand<'a>, sign: Kind, only_zero: bool) -> Outcome<Operand<'a>> {
        if !matches!(self.lexer.token.kind, Kind::Equals | Kind::Same) {
            return Ok(left);
        }
        let equals = self.lexer.advance()?;
        let right = self.expression()?;
        let is_zero = matches!(&right.value, Value::Formula(formula) if formula.is_zero());
        let restates = sign != Kind::End
            && equals.kind == Kind::Equals
            && (sign != Kind::Assign || self.lexer.dialect.latex);
        if !is_zero && (only_zero || restates) {
            let fault =
                Fault::at(equals.span, "a second `=` may restate the formula or make an equation of it");
            return Err(fault.help("keep one side; for an equation, write the difference of its sides"));
        }
        self.combine(left, Operator::Subtract, right)
    }

    fn cannot_define(&self, id: Id, span: Span, used_before: bool) -> Box<Fault> {
        let entry = &self.scope[id];
        let name = quoted(&entry.name);
        let line = || position(self.text, entry.span.start).0;
        let (message, help) = match entry.meaning {
            Meaning::Defined(_) | Meaning::Function(_) | Meaning::Ring | Meaning::Reserved => {
                (format!("{name} is defined twice, first on line {}", line()), "choose a new name")
            }
            Meaning::Variable | Meaning::Input => (
                format!("{name} is declared as a variable or an input, so it cannot be defined"),
                "choose a new name; for an equation, write the difference of its sides",
            ),
            _ if used_before => (
                format!("{name} is used as a variable before it is defined"),
                "put each definition above its uses",
            ),
            _ => (
                format!("{name} is used in its own definition"),
                "choose a new name; for an equation, write the difference of its sides",
            ),
        };
        Fault::at(span, message).help(help)
    }
}
