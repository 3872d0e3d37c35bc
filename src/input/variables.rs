//! Which names are the variables, and in what order.

use super::doubts::{Words, examine_as_function, examine_as_variable, examine_likeness};
use super::error::{Fault, Outcome};
use super::parser::{Parser, split_number};
use super::scope::{Id, Meaning};
use super::warnings::Topic;

/// The end of one pass over the text.
pub(super) enum Pass<T> {
    Done(T),
    /// The words are products of these variables, so the text must be read again knowing them.
    Again(Vec<String>),
}

impl Parser<'_> {
    /// `used` are the names that may be variables, `needed` says of each name whether the subject
    /// needs it, and `noun` is what messages call a variable.
    pub(super) fn variables(
        &mut self,
        used: &[Id],
        needed: &[bool],
        noun: &str,
        may_repeat: bool,
    ) -> Outcome<Pass<Vec<Id>>> {
        if let Some(letters) = self.examine_names(used, noun, may_repeat)? {
            return Ok(Pass::Again(letters));
        }
        if let &[first, second] = used
            && self.scope[second].is_unknown()
            && self.scope[first].name.to_lowercase() == self.scope[second].name.to_lowercase()
        {
            let names = format!("{} and {}", self.scope[first].quoted(), self.scope[second].quoted());
            self.warnings.add(Topic::Spelling, self.scope[second].span, || {
                format!("{names} are read as two variables")
            });
        }
        Ok(Pass::Done(if self.flagged.is_empty() {
            self.ordered(used, needed)
        } else {
            self.flagged.clone()
        }))
    }

    /// Refuses all but two sound variables, or finds that the words are products of other ones.
    pub(super) fn examine_names(
        &self,
        used: &[Id],
        noun: &str,
        may_repeat: bool,
    ) -> Outcome<Option<Vec<String>>> {
        let scope = &self.scope;
        let is_stray = |&&id: &&Id| match self.flagged[..] {
            [] => self.has_closed_declaration && scope[id].is_unknown(),
            _ => !self.flagged.contains(&id),
        };
        if let Some(&stray) = used.iter().find(is_stray) {
            return Err(self.undeclared(stray, noun));
        }
        if may_repeat && let Some(letters) = Words::new(scope, used).letters(self.lexer.dialect)? {
            return Ok(Some(letters));
        }
        if let Some(&id) = used.iter().find(|&&id| !may_repeat && scope[id].is_unknown()) {
            let fault =
                Fault::at(scope[id].span, format!("{} may be one name or a product", scope[id].quoted()));
            return Err(fault.help("write `*` between factors, or list the variables in --vars"));
        }
        used.iter().try_for_each(|&id| examine_as_function(&scope[id]))?;
        for &id in used.iter().take(3).filter(|&&id| scope[id].is_undeclared()) {
            examine_as_variable(scope, id, used)?;
        }
        let [first, second, third, ..] = *used else { return Ok(None) };
        let [first, second, name] = [first, second, third].map(|id| scope[id].quoted());
        let message =
            format!("{name} is a third {noun}, after {first} and {second}: at most two are in scope");
        let help = match noun {
            "parameter" => "if it is an input of the model, list it behind `inputs`",
            _ => {
                "give it a value in a line above; if names are written together, list the variables in --vars"
            }
        };
        Err(Fault::at(scope[third].span, message).help(help))
    }

    fn undeclared(&self, id: Id, noun: &str) -> Box<Fault> {
        let entry = &self.scope[id];
        if let Err(fault) = examine_as_function(entry).and_then(|()| examine_likeness(&self.scope, id)) {
            return fault;
        }
        let declared =
            self.declarations.iter().rfind(|declaration| declaration.closed).map(|last| &last.names);
        let (names, source) = match declared {
            Some(names) if self.flagged.is_empty() => (names, "the declared"),
            _ => (&self.flagged, "the --vars"),
        };
        let list = names.iter().take(6).map(|&id| self.scope[id].quoted()).collect::<Vec<_>>().join(", ");
        let third =
            if names.len() > 1 { format!(", and a third {noun} is out of scope") } else { String::new() };
        let fault =
            Fault::at(entry.span, format!("{} is not among {source} {noun}s {list}{third}", entry.quoted()));
        match noun {
            "parameter" => fault.help("if it is an input of a model, list it behind `inputs`"),
            _ if entry.usage.raised && split_number(&entry.name).is_some() => {
                fault.help("write `^` for each exponent")
            }
            _ => fault,
        }
    }

    /// The order of the first declaration that has all the variables, or else the natural one.
    fn ordered(&mut self, used: &[Id], needed: &[bool]) -> Vec<Id> {
        let scope = &self.scope;
        let counted =
            self.declarations.iter().filter(|declaration| declaration.function.is_none_or(|id| needed[id]));
        let mut lists: Vec<_> = counted
            .map(|declaration| (declaration.names.clone(), declaration.span, declaration.closed))
            .collect();
        // Symbols that are declared one by one make a list together.
        let singles = self
            .declarations
            .iter()
            .filter(|declaration| declaration.function.is_none() && declaration.names.len() == 1);
        let mut together: Vec<Id> = Vec::new();
        for id in singles.map(|declaration| declaration.names[0]) {
            if together.len() < 3 && used.contains(&id) && !together.contains(&id) {
                together.push(id);
            }
        }
        lists.retain(|(names, ..)| used.iter().all(|id| names.contains(id)));
        lists.sort_by_key(|&(_, _, closed)| !closed);
        let mut orders = lists.into_iter().map(|(mut names, span, _)| {
            names.retain(|&id| matches!(scope[id].meaning, Meaning::Symbol | Meaning::Variable));
            let trimmed = names.len() > 2;
            names.retain(|id| !trimmed || used.contains(id));
            (names, span, trimmed)
        });
        let Some((order, span, trimmed)) = orders.next() else {
            if together.len() < used.len() {
                together = used.to_vec();
                together.sort_by_cached_key(|&id| natural_key(&scope[id].name));
            }
            return together;
        };
        let list = order.iter().map(|&id| scope[id].quoted()).collect::<Vec<_>>().join(", ");
        let reversed = orders.find(|(other, ..)| order.len() == 2 && other.iter().rev().eq(&order));
        if let Some((_, span, _)) = reversed {
            self.warnings.add(Topic::Order, span, || {
                format!("the variables are in two orders; coordinates follow {list}")
            });
        } else if trimmed && !order.is_empty() {
            self.warnings.add(Topic::Order, span, || {
                format!("unused variables are left out; coordinates follow {list}")
            });
        }
        order
    }
}

/// Sorts alphabetically, with runs of digits by their value: `w2` comes before `w10`.
fn natural_key(name: &str) -> (Vec<(usize, Vec<u8>)>, String) {
    let folded = name.to_lowercase();
    let runs = folded.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    let key = |run: &[u8]| {
        let run = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        (if run.iter().all(u8::is_ascii_digit) { run.len() } else { 0 }, run.to_vec())
    };
    (runs.map(key).collect(), name.to_owned())
}
