//! Numbers and names as operands.

use super::Parser;
use super::calls::{Callee, is_out_of_scope};
use super::expression::{Next, Pending};
use super::monomials::PLAIN_NAMES;
use super::name_lists::take_index;
use super::operators::{Form, Operand, Operator};
use crate::input::error::{Fault, Outcome, Span, quoted};
use crate::input::formula::Formula;
use crate::input::lexer::{Bracket, Gap, Kind, Token, not_polynomial};
use crate::input::number::{Number, looks_rounded};
use crate::input::scope::{Id, Meaning, Usage, bit};
use crate::input::value::Value;
use crate::input::warnings::Topic;

impl<'a> Parser<'a> {
    pub(super) fn literal(&mut self) -> Outcome<Operand<'a>> {
        let token = self.lexer.advance()?;
        let Token { span, ref text, .. } = token;
        if token.kind == Kind::Quoted {
            return Ok(Operand::new(self.read_part(self.lexer.inside(&token), span)?, span));
        }
        if token.kind == Kind::Vulgar {
            let number = Number::Exact(text.parse().unwrap_or_default());
            return Ok(Operand::new(Value::Formula(Formula::number(number)), span));
        }
        let number = Number::read(text, &mut self.budget, span)?;
        if matches!(number, Number::Exact(_)) && looks_rounded(text) {
            let typed = quoted(span.of(self.text));
            self.warnings.add(Topic::Rounding, span, || {
                format!(
                    "{typed} looks like a rounded float. It is read exactly, and the \
                     threshold can jump under rounding: write a fraction if you mean one"
                )
            });
        }
        Ok(Operand { value: Value::Formula(Formula::number(number)), span, form: Form::Literal })
    }

    /// Takes a name, a call, or names written together.
    pub(super) fn word(&mut self, pending: &mut Pending<'a>) -> Outcome<Next> {
        let before = self.lexer.previous.0;
        let mut word = self.lexer.advance()?;
        if self.lexer.touches(Kind::Dot) {
            word = self.pass_qualifiers(word)?;
        }
        if matches!(self.lexer.token.kind, Kind::Open(_) | Kind::Less) && self.lexer.token.gap < Gap::Line {
            if let Some(callee) = self.callee(&word)? {
                return self.open(pending, Some((callee, word.span)));
            }
            self.examine_application(&word)?;
            if !is_out_of_scope(&word.text) {
                take_index(&mut self.lexer, &mut word)?;
            }
        }
        let usage = self.usage(before, word.gap);
        let id = match self.scope.find(&word.text) {
            Some(id) if !self.scope[id].is_unknown() => id,
            _ if is_out_of_scope(&word.text) => {
                return Err(not_polynomial(word.span, &format!("the function {}", quoted(&word.text))));
            }
            _ => match self.scope.factors(&word.text).filter(|_| !word.style.symbol && !word.style.indexed) {
                // Singular would raise all of `x2y^3`, and anybody else only `y`.
                Some(factors) if !usage.raised || factors.iter().all(|(_, exponent)| exponent.is_none()) => {
                    return self.product(pending, &factors, word.span);
                }
                _ => self.scope.enter(&word.text, word.span)?,
            },
        };
        self.note_style(id, &word)?;
        let value = self.mention(id, usage, word.span)?;
        self.note_plain_name(id, &word);
        self.finish(pending, Operand::new(value, word.span))
    }

    fn note_plain_name(&mut self, id: Id, word: &Token) {
        let (typed, names) = (word.span.of(self.text), &mut self.statement.plain_names);
        let is_new = names.len() < PLAIN_NAMES && names.iter().all(|&(_, known)| known != id);
        if is_new && self.depth == 0 && typed == word.text && !self.scope[id].is_defined() {
            names.push((typed, id));
        }
    }

    /// The company of the word just taken.
    fn usage(&self, before: Kind, gap: Gap) -> Usage {
        let next = &self.lexer.token;
        let factor_follows = matches!(next.kind, Kind::Word | Kind::Open(_)) && next.gap == Gap::Space;
        Usage {
            used: true,
            alone: !matches!(next.kind, Kind::Open(_)) || next.gap >= Gap::Line,
            raised: matches!(next.kind, Kind::Caret | Kind::Superscript),
            starred: before == Kind::Times || next.kind == Kind::Times,
            spaced: factor_follows || (before.ends_operand() && gap == Gap::Space),
        }
    }

    /// Refuses a bracket behind a defined name where it may evaluate or index as well as multiply.
    fn examine_application(&self, word: &Token) -> Outcome<()> {
        let Some(Meaning::Defined(value)) = self.scope.get(&word.text).map(|entry| &entry.meaning) else {
            return Ok(());
        };
        let applied =
            [Bracket::Round, Bracket::Square].iter().any(|&shape| self.lexer.touches(Kind::Open(shape)));
        let (message, help) = match value {
            _ if !applied => return Ok(()),
            Value::Formula(formula) if formula.is_constant() => return Ok(()),
            Value::Formula(_) => (
                "may be evaluated here, or be a factor",
                "write `*`, or define it with arguments: `f(x, y) = ...`",
            ),
            _ => ("cannot be indexed: systems count from 0 or from 1", "write the entry itself"),
        };
        Err(Fault::at(word.span.to(self.lexer.token.span), format!("{} {message}", quoted(&word.text)))
            .help(help))
    }

    /// Takes the factors of one word one by one, so that an exponent behind it raises the last.
    fn product(
        &mut self,
        pending: &mut Pending<'a>,
        factors: &[(Id, Option<u32>)],
        span: Span,
    ) -> Outcome<Next> {
        let declared = !self.flagged.is_empty() || self.has_closed_declaration;
        let obvious = declared && factors.iter().all(|&(id, _)| !self.scope[id].is_defined());
        if !obvious {
            let (scope, typed) = (&self.scope, span.of(self.text));
            self.warnings.add(Topic::Product, span, || {
                let written = |&(id, exponent): &(Id, Option<u32>)| match exponent {
                    Some(exponent) => format!("{}^{exponent}", scope[id].name),
                    None => scope[id].name.to_string(),
                };
                let product = factors.iter().map(written).collect::<Vec<_>>().join("*");
                format!("{} is read as {}, and other words likewise", quoted(typed), quoted(&product))
            });
        }
        let mut next = Next::Operand;
        for &(id, exponent) in factors {
            if next == Next::Operator {
                self.infix(pending, Operator::Adjoin(Gap::None), span)?;
            }
            let mut factor = self.mention_alone(id, span)?.into_formula(span)?;
            if let Some(exponent) = exponent {
                factor =
                    factor.power(&Formula::number(Number::Exact(exponent.into())), &mut self.budget, span)?;
            }
            next = self.finish(pending, Operand::new(Value::Formula(factor), span))?;
        }
        Ok(next)
    }

    /// Holds a name to the spelling that it first had, where two spellings may be two things.
    pub(super) fn note_style(&mut self, id: Id, word: &Token) -> Outcome<()> {
        let entry = &mut self.scope[id];
        let first = *entry.style.get_or_insert(word.style);
        if first == word.style {
            return Ok(());
        }
        let (name, typed) = (entry.quoted(), quoted(word.span.of(self.text)));
        if (first.variant, first.indexed) != (word.style.variant, word.style.indexed) {
            let message = format!("{typed} and a name spelled otherwise before it would both be {name}");
            return Err(Fault::at(word.span, message)
                .help("spell one name in one way, and give two things two names"));
        }
        let message = || format!("{typed} and another spelling before it are both read as {name}");
        self.warnings.add(Topic::Spelling, word.span, message);
        Ok(())
    }

    pub(super) fn mention_alone(&mut self, id: Id, span: Span) -> Outcome<Value<'a>> {
        self.mention(id, Usage { used: true, alone: true, ..Usage::default() }, span)
    }

    fn mention(&mut self, id: Id, usage: Usage, span: Span) -> Outcome<Value<'a>> {
        if let Some(value) = self.bound(id, span)? {
            return Ok(value);
        }
        let entry = &mut self.scope[id];
        if !entry.usage.used && !entry.is_defined() {
            entry.span = span;
        }
        entry.usage.include(usage);
        let value = match &entry.meaning {
            Meaning::Defined(value) => value,
            Meaning::Function(function) => &function.value,
            Meaning::Ring => {
                return Err(Fault::at(span, format!("{} is a ring, not a polynomial", entry.quoted())));
            }
            Meaning::Reserved => {
                return Err(Fault::at(span, format!("the name {} is taken: choose another", entry.quoted())));
            }
            _ => {
                self.statement.direct |= bit(id);
                return Ok(Value::Formula(Formula::name(&entry.name, 1)));
            }
        };
        self.statement.indirect |= entry.dependence;
        self.budget.spend(value.weight(), span)?;
        Ok(value.clone())
    }

    /// The argument that a formal stands for in the current call.
    fn bound(&mut self, id: Id, span: Span) -> Outcome<Option<Value<'a>>> {
        self.budget.spend(self.bindings.len(), span)?;
        if let Some((_, value)) = self.bindings.iter().find(|&&(formal, _)| formal == id) {
            self.budget.spend(value.weight(), span)?;
            return Ok(Some(value.clone()));
        }
        let name = &self.scope[id].name;
        let is_vector = |&(formal, _): &(Id, _)| {
            name.strip_prefix(&*self.scope[formal].name).is_some_and(|rest| rest.starts_with('_'))
        };
        if self.bindings.iter().any(is_vector) {
            let fault =
                Fault::at(span, format!("{} may be a component of the function's argument", quoted(name)));
            return Err(fault.help("give the function one argument for each component"));
        }
        Ok(None)
    }

    /// What a word before a bracket calls, if anything.
    fn callee(&mut self, word: &Token) -> Outcome<Option<Callee<'a>>> {
        let known = self.scope.find(&word.text);
        let callee = match known.map(|id| (id, &self.scope[id].meaning)) {
            Some((id, Meaning::Function(function))) => Some(Callee::User(id, function.clone())),
            Some((_, Meaning::Ring)) if self.lexer.sees(Kind::Open(Bracket::Round)) => Some(Callee::Same),
            Some((_, Meaning::Defined(_))) => None,
            _ => Callee::built_in(&word.text, &self.lexer)?,
        };
        Ok(callee.filter(|callee| !self.lexer.sees(Kind::Less) || matches!(callee, Callee::Ideal)))
    }
}
