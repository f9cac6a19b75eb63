//! One part of a bench that is spread over processes or machines.

use std::fmt;
use std::str::FromStr;

/// Part `I` of `N`, counted from one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// Whether it is this shard's turn at `position`, as positions are dealt round.
    pub(super) fn takes(self, position: u64) -> bool {
        position % self.count + 1 == self.number
    }

    pub(super) fn file_name(self) -> String {
        format!("runs-{}-of-{}.jsonl", self.number, self.count)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse =
            |(i, n): (&str, &str)| Some(Self { number: i.parse().ok()?, count: n.parse().ok()? });
        let shard = text.split_once('/').and_then(parse);
        shard.filter(|s| (1..=s.count).contains(&s.number)).ok_or("write I/N, with I from 1 to N")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}
