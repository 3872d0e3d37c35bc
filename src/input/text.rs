//! Text that grows at both ends, so that deep nesting costs no more than a flat sum.

use std::collections::VecDeque;

/// A monomial's text usually fits in this many bytes, and then needs no allocation.
const SHORT: usize = 38;

#[derive(Clone, Debug)]
pub(super) enum Text {
    Short(u8, [u8; SHORT]),
    Long(VecDeque<u8>),
}

impl Text {
    pub fn new(text: &str) -> Self {
        let mut new = Self::Short(0, [0; SHORT]);
        new.push_back(text.as_bytes());
        new
    }

    pub fn len(&self) -> usize {
        self.parts().iter().map(|part| part.len()).sum()
    }

    fn parts(&self) -> [&[u8]; 2] {
        match self {
            Self::Short(length, bytes) => [&bytes[..usize::from(*length)], &[]],
            Self::Long(bytes) => bytes.as_slices().into(),
        }
    }

    pub fn push_back(&mut self, more: &[u8]) {
        let end = self.len();
        match self {
            Self::Short(length, bytes) if end + more.len() <= SHORT => {
                bytes[end..end + more.len()].copy_from_slice(more);
                *length += more.len() as u8;
            }
            Self::Short(_, bytes) => *self = Self::Long([&bytes[..end], more].concat().into()),
            Self::Long(bytes) => bytes.extend(more),
        }
    }

    pub fn push_front(&mut self, more: &[u8]) {
        let end = self.len();
        match self {
            Self::Short(length, bytes) if end + more.len() <= SHORT => {
                bytes.copy_within(..end, more.len());
                bytes[..more.len()].copy_from_slice(more);
                *length += more.len() as u8;
            }
            Self::Short(_, bytes) => *self = Self::Long([more, &bytes[..end]].concat().into()),
            Self::Long(bytes) => more.iter().rev().for_each(|&byte| bytes.push_front(byte)),
        }
    }

    /// Joins two texts. The shorter one is copied, so no byte is copied often.
    pub fn join(mut self, between: &str, mut right: Self) -> Self {
        if self.len() >= right.len() {
            self.push_back(between.as_bytes());
            right.parts().iter().for_each(|part| self.push_back(part));
            self
        } else {
            right.push_front(between.as_bytes());
            self.parts().iter().rev().for_each(|part| right.push_front(part));
            right
        }
    }

    pub fn into_string(self) -> String {
        let mut bytes = match self {
            Self::Short(..) => self.parts()[0].to_vec(),
            Self::Long(bytes) => Vec::from(bytes),
        };
        bytes.shrink_to_fit();
        String::from_utf8(bytes).expect("only whole strings are joined")
    }
}
