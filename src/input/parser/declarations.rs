//! Statements with no value: lists of variables, and the lines that only set a system up.

use super::Parser;
use super::name_lists::{names, take_name};
use super::operators::Operand;
use crate::input::error::{Fault, Outcome, Span};
use crate::input::lexer::{Bracket, Gap, Kind, Lexer, Token};
use crate::input::scope::{Id, Meaning};
use crate::input::warnings::Topic;

/// Variables in the order that one statement lists them.
pub(in crate::input) struct Declaration {
    pub names: Vec<Id>,
    pub span: Span,
    /// It says that there are no others.
    pub closed: bool,
    /// These are the formals of this function, and count only if the subject needs it as defined.
    pub function: Option<Id>,
}

const PARAMETERS: [&str; 6] = ["parameters", "parameter", "params", "variables", "variable", "vars"];
const INPUTS: [&str; 2] = ["inputs", "input"];
const IMPORTS: [&str; 7] = ["import", "from", "using", "use", "LIB", "needsPackage", "loadPackage"];
#[rustfmt::skip]
const COMMANDS: [&str; 10] = [
    "quit", "exit", "restart", "clear", "with", "option", "Clear", "ClearAll", "init_printing", "needsPackage",
];
const SYMBOLS: [&str; 5] = ["symbols", "Symbol", "var", "IndexedBase", "gens"];

/// Passes the rest of a statement, and shows `visit` the stream at each of its tokens.
pub(super) fn pass_statement<'a>(
    lexer: &mut Lexer<'a>,
    mut visit: impl FnMut(&mut Lexer<'a>) -> Outcome<()>,
) -> Outcome<()> {
    let mut open = Vec::new();
    loop {
        visit(lexer)?;
        let token = lexer.advance()?;
        match token.kind {
            Kind::Open(_) if open.len() < 100 => open.push(token.span),
            Kind::Close(_) => drop(open.pop()),
            _ => {}
        }
        let next = &lexer.token;
        let new_line = next.gap >= Gap::Line && token.kind != Kind::Comma;
        match (open.last(), next.kind) {
            (Some(&span), Kind::End) => {
                return Err(Fault::at(span, "this parenthesis or bracket is never closed"));
            }
            (None, Kind::End | Kind::Semicolon | Kind::Colon) => return Ok(()),
            (None, _) if new_line => return Ok(()),
            _ => {}
        }
    }
}

/// Takes what stands before the `=` of `x, y = ...`, `R.<x,y> = ...` or `R, (x, y) = ...`.
fn take_targets(lexer: &mut Lexer) -> Outcome<Vec<(String, Span)>> {
    let (mut after, mut targets) = (lexer.clone(), Vec::new());
    loop {
        if let Some(name) = take_name(&mut after)? {
            targets.push((name.text.into_owned(), name.span));
        }
        match after.token.kind {
            Kind::Equals | Kind::Assign => {
                *lexer = after.ahead()?;
                return Ok(targets);
            }
            _ if targets.len() > 1000 => return Ok(Vec::new()),
            Kind::Comma | Kind::Dot | Kind::Less | Kind::Greater | Kind::Open(_) | Kind::Close(_) => {
                after.advance()?
            }
            _ => return Ok(Vec::new()),
        };
        if after.token.gap >= Gap::Line {
            return Ok(Vec::new());
        }
    }
}

impl<'a> Parser<'a> {
    /// Takes a statement with no value, if one comes next.
    pub(super) fn declaration(&mut self) -> Outcome<bool> {
        let (first, mut after) = (self.lexer.token.clone(), self.lexer.ahead()?);
        let same_line = after.token.gap < Gap::Line;
        let then_word = after.sees(Kind::Word) && after.token.gap == Gap::Space;
        let alone = !same_line || matches!(after.token.kind, Kind::Semicolon | Kind::Colon | Kind::End);
        let is_command =
            self.scope.get(&first.text).is_none() && (alone || matches!(after.token.kind, Kind::Open(_)));
        if (first.is_word(&IMPORTS) && (then_word || after.sees(Kind::Quoted)))
            || (first.is_word(&COMMANDS) && is_command)
            || (first.is_word(&["short"]) && self.lexer.dialect.singular)
            || (first.kind == Kind::Word && alone && self.is_ring(&first))
        {
            pass_statement(&mut self.lexer, |_| Ok(()))?;
        } else if (first.is_word(&PARAMETERS) || first.is_word(&INPUTS) || first.is_word(&["syms"]))
            && (then_word
                || (same_line && after.eat(Kind::Colon)?)
                || (first.is_word(&["parameters", "inputs"]) && after.eat(Kind::Equals)?))
        {
            self.lexer = after;
            self.listed_names(&first)?;
        } else if first.is_word(&["ring", "qring"]) && then_word {
            self.singular_ring()?;
        } else {
            return self.construction();
        }
        Ok(true)
    }

    fn listed_names(&mut self, keyword: &Token) -> Outcome<()> {
        let mut listed = names(&mut self.lexer)?;
        if listed.is_empty() {
            return Err(self.unexpected("a name"));
        }
        if keyword.is_word(&INPUTS) {
            let ids = self.enter_all(&listed, &Meaning::Input)?;
            self.inputs.extend(ids);
            return Ok(());
        }
        if keyword.is_word(&["syms"]) {
            listed.retain(|(name, _)| name != "real");
            return self.declare(&listed, false);
        }
        // Several `parameters` lines make one list.
        self.parameters.append(&mut listed);
        if let Some((name, span)) = self.parameters.get(2) {
            let noun = if keyword.text.starts_with('p') { "parameter" } else { "variable" };
            return Err(Fault::at(*span, format!("`{name}` is a third {noun}: at most two are in scope")));
        }
        self.declare(&self.parameters.clone(), true)
    }

    /// Takes a statement that makes symbols or a ring, if one comes next.
    fn construction(&mut self) -> Outcome<bool> {
        let mut after = self.lexer.clone();
        let targets = take_targets(&mut after)?;
        if after.sees(Kind::Word) && self.is_qualifier(&after.token) && after.ahead()?.touches(Kind::Dot) {
            after = after.ahead()?.ahead()?;
        }
        if !after.sees(Kind::Word)
            || self.scope.get(&after.token.text).is_some_and(|entry| entry.is_defined())
        {
            return Ok(false);
        }
        if self.begins_ring(&after)? {
            self.lexer = after;
            self.ring(&targets)?;
            return Ok(true);
        }
        // `Symbol('x')**2` is a formula.
        let mut end = after.ahead()?;
        if !after.token.is_word(&SYMBOLS) || !end.sees(Kind::Open(Bracket::Round)) {
            return Ok(false);
        }
        pass_statement(&mut end, |_| Ok(()))?;
        if after.token.text == "Symbol" && !is_one_call(&after, &end)? {
            return Ok(false);
        }
        self.lexer = after;
        self.symbols(targets)?;
        Ok(true)
    }

    fn symbols(&mut self, targets: Vec<(String, Span)>) -> Outcome<()> {
        let indexed = self.lexer.token.text == "IndexedBase";
        let (text, warnings, mut quoted) = (self.text, &mut self.warnings, Vec::new());
        pass_statement(&mut self.lexer, |lexer| {
            let token = &lexer.token;
            if token.is_word(&["commutative", "imaginary"]) {
                return Err(Fault::at(token.span, "only real variables that commute are in scope"));
            }
            if token.is_word(&["positive", "nonnegative", "negative", "nonpositive"]) {
                warnings.add(Topic::Domain, token.span, || {
                    "the sign is not used: variables take all real values".into()
                });
            }
            if targets.len() < 2 {
                quoted.extend(quoted_names(lexer, text)?);
            }
            Ok(())
        })?;
        // The formulas use the names on the left, unless one of them holds several symbols.
        let listed =
            if targets.len() > 1 || (targets.len() == 1 && quoted.len() == 1) { targets } else { quoted };
        if indexed { Ok(()) } else { self.declare(&listed, false) }
    }

    /// Declares the later arguments of `Poly(f, x, y)`.
    pub(super) fn declare_generators(&mut self, generators: Vec<Operand>) -> Outcome<()> {
        let mut listed = Vec::new();
        for Operand { value, span, .. } in generators {
            let mut formulas = Vec::new();
            value.flatten(&mut formulas, span)?;
            listed.extend(formulas.into_iter().map(|name| (name, span)));
        }
        match listed.iter().find(|(name, _)| self.scope.get(name).is_none()) {
            Some(&(_, span)) => Err(Fault::at(span, "a generator of `Poly` must be a variable")),
            None => self.declare(&listed, false),
        }
    }

    /// `closed` says that there are no other variables.
    pub(super) fn declare(&mut self, listed: &[(String, Span)], closed: bool) -> Outcome<()> {
        let names = self.enter_all(listed, if closed { &Meaning::Variable } else { &Meaning::Symbol })?;
        if let Some(&(_, span)) = listed.first() {
            self.has_closed_declaration |= closed;
            self.declarations.push(Declaration { names, span, closed, function: None });
        }
        Ok(())
    }

    /// Gives names a meaning, unless they have a firmer one that agrees with it.
    pub(in crate::input) fn enter_all(
        &mut self,
        listed: &[(String, Span)],
        meaning: &Meaning<'a>,
    ) -> Outcome<Vec<Id>> {
        let mut ids = Vec::new();
        for (name, span) in listed {
            self.budget.spend(name.len() + ids.len() / 16 + 16, *span)?;
            let id = self.scope.enter(name, *span)?;
            let conflict = match (&self.scope[id].meaning, meaning) {
                _ if ids.contains(&id) => "is listed twice",
                (Meaning::Input, Meaning::Input) => "is listed twice",
                (Meaning::Unknown | Meaning::Symbol, Meaning::Ring) if self.scope[id].usage.used => {
                    "is used as a variable above"
                }
                (Meaning::Unknown | Meaning::Symbol, _) => {
                    self.scope.set(id, meaning.clone());
                    ""
                }
                (Meaning::Variable | Meaning::Input, Meaning::Symbol)
                | (Meaning::Variable, Meaning::Variable) => "",
                (Meaning::Ring, Meaning::Ring) => "",
                (Meaning::Variable, Meaning::Input) | (Meaning::Input, Meaning::Variable) => {
                    "cannot be both a parameter and an input"
                }
                _ => "has another meaning already",
            };
            if !conflict.is_empty() {
                return Err(Fault::at(*span, format!("{} {conflict}", self.scope[id].quoted())));
            }
            self.scope[id].inferred = false;
            ids.push(id);
        }
        Ok(ids)
    }
}

/// Whether the statement from `start` to `end` is one name and one pair of parentheses.
fn is_one_call(start: &Lexer, end: &Lexer) -> Outcome<bool> {
    let mut lexer = start.clone();
    while !matches!(lexer.token.kind, Kind::Close(_) | Kind::End) {
        lexer.advance()?;
    }
    Ok(lexer.token.span == end.previous.1)
}

/// The names in the next token, if it is a quotation that lists some and is no option's value.
pub(super) fn quoted_names<'a>(lexer: &Lexer<'a>, text: &'a str) -> Outcome<Vec<(String, Span)>> {
    if !lexer.sees(Kind::Quoted) || lexer.previous.0 == Kind::Equals {
        return Ok(Vec::new());
    }
    let mut inner = lexer.within(text, lexer.inside(&lexer.token))?;
    let listed = names(&mut inner)?;
    Ok(if inner.sees(Kind::End) { listed } else { Vec::new() })
}
