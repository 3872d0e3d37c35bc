//! Tokens to formulas in the strict grammar, in one pass and with no syntax tree.

mod calls;
mod declarations;
mod definitions;
mod expression;
mod groups;
mod monomials;
mod name_lists;
mod network;
mod operands;
mod operators;
mod rings;
mod statements;

pub(super) use calls::is_out_of_scope;
pub(super) use declarations::Declaration;
pub(super) use name_lists::{names, split_number};
pub(super) use statements::Subject;

use super::error::{Fault, Outcome, Span, quoted};
use super::lexer::{Kind, Lexer, Token, inequality, not_polynomial};
use super::limits::{Budget, MAX_CALL_DEPTH, beyond};
use super::scope::{Dependence, Id, Scope};
use super::value::Value;
use super::warnings::Warnings;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub lexer: Lexer<'a>,
    pub scope: Scope<'a>,
    pub warnings: Warnings,
    /// The variables that `--vars` gives.
    pub flagged: Vec<Id>,
    pub declarations: Vec<Declaration>,
    /// Whether any of them says that there are no other variables.
    pub has_closed_declaration: bool,
    /// What the `parameters` and `inputs` lines list.
    pub parameters: Vec<(String, Span)>,
    pub inputs: Vec<Id>,
    /// The last statement so far that has a value.
    pub subject: Option<Subject<'a>>,
    budget: Budget,
    /// How many entries all lists so far have had.
    entries: usize,
    /// The arguments of the function whose body is being read again.
    bindings: Vec<(Id, Value<'a>)>,
    /// How many bodies and quotations are being read inside one another.
    depth: usize,
    statement: Statement<'a>,
    /// Whether any statement has defined a name.
    has_definitions: bool,
}

/// What is known of the statement that is being read.
#[derive(Default)]
struct Statement<'a> {
    /// The name that it defines.
    defines: Option<Id>,
    /// The variables that it names itself, and those behind the definitions that it uses.
    direct: Dependence,
    indirect: Dependence,
    /// It multiplies by a space, so a line might have been wrapped between two factors.
    spaced_product: bool,
    /// Its first few names that stand for themselves and are typed in their one spelling.
    plain_names: Vec<(&'a str, Id)>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, legacy: bool) -> Outcome<Self> {
        Ok(Self {
            text,
            lexer: Lexer::new(text, legacy)?,
            scope: Scope::default(),
            warnings: Warnings::default(),
            flagged: Vec::new(),
            declarations: Vec::new(),
            has_closed_declaration: false,
            parameters: Vec::new(),
            inputs: Vec::new(),
            subject: None,
            budget: Budget::for_text(text),
            entries: 0,
            bindings: Vec::new(),
            depth: 0,
            statement: Statement::default(),
            has_definitions: false,
        })
    }

    /// Reads another part of the text as one expression. `span` is what asks for it.
    fn read_part(&mut self, part: Span, span: Span) -> Outcome<Value<'a>> {
        if self.depth == MAX_CALL_DEPTH {
            return Err(beyond(span, "the depth of calls", MAX_CALL_DEPTH));
        }
        let inner = self.lexer.within(self.text, part)?;
        let outer = std::mem::replace(&mut self.lexer, inner);
        self.depth += 1;
        let value = self.expression()?.value;
        self.expect(Kind::End, "an operator")?;
        self.depth -= 1;
        let dialect = std::mem::replace(&mut self.lexer, outer).dialect;
        self.lexer.dialect.learn(dialect);
        Ok(value)
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Outcome<Token<'a>> {
        if self.lexer.sees(kind) { self.lexer.advance() } else { Err(self.unexpected(wanted)) }
    }

    /// Refuses the next token, by name where it belongs to something out of scope.
    pub fn unexpected(&self, wanted: &str) -> Box<Fault> {
        let Token { kind, span, .. } = self.lexer.token;
        let found = quoted(span.of(self.text));
        match kind {
            Kind::End => Fault::at(span, format!("the input ends where {wanted} should follow")),
            Kind::Less | Kind::Greater => inequality(span),
            Kind::Bar => not_polynomial(span, "an absolute value or a norm")
                .help("the threshold of f is that of |f|; for a sum of squares, write ideal(f, g)"),
            Kind::Range => Fault::at(span, "dots leave something out: write every term and digit"),
            _ => Fault::at(span, format!("expected {wanted}, found {found}")),
        }
    }
}
