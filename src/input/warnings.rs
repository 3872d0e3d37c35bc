//! Readings that are sound, but that the author should see.

use super::error::{Span, position, printable};

/// Each topic is raised once, at the first place that it concerns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    Rounding,
    Spelling,
    Product,
    HalfPower,
    LineBreak,
    Unused,
    Order,
    Domain,
    Subject,
}

#[derive(Default)]
pub(super) struct Warnings(Vec<(Topic, Span, String)>);

impl Warnings {
    pub fn add(&mut self, topic: Topic, span: Span, message: impl FnOnce() -> String) {
        if self.0.iter().all(|&(known, ..)| known != topic) {
            self.0.push((topic, span, message()));
        }
    }

    /// `origin` names the file or flag that `text` came from.
    pub fn render(mut self, origin: &str, text: &str) -> Vec<String> {
        self.0.sort_by_key(|(_, span, _)| span.start);
        let line = |(_, span, message): (Topic, Span, String)| {
            let (line, column) = position(text, span.start);
            printable(&format!("{origin}:{line}:{column}: {message}"))
        };
        self.0.into_iter().map(line).collect()
    }
}
