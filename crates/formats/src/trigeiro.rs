//! The text format of Trigeiro, Thomas and McClain's (1989) instances.
//!
//! Numbers are counted line by line: read as one stream, a stray number would shift all the rest.

use gata_model::limits::{check_number, check_size};
use gata_model::{Item, Period};

use crate::error::{Findings, ReadErrorKind, counted, quoted};
use crate::stop::Stop;
use crate::{Overrides, ReadError, text};

/// Demand comes in blocks of at most this many item columns.
const BLOCK_WIDTH: usize = 15;

/// Whether `text` opens with a line of two numbers, or with lines of a few and of one.
pub(crate) fn recognise(text: &str) -> bool {
    let numbers = |line: &str| {
        line.split_whitespace()
            .try_fold(0, |count, word| word.parse::<f64>().ok().map(|_| count + 1))
    };
    let mut counts = text::lines(text.trim_start()).map(numbers);
    matches!(
        (counts.next().flatten(), counts.next().flatten()),
        (Some(2), _) | (Some(3..), Some(1))
    )
}

pub(crate) fn read(
    file: &str,
    text: &str,
    overrides: &Overrides,
    stop: &Stop,
    findings: &mut Findings,
) -> Result<(Vec<Period>, Vec<Item>), ReadError> {
    let rest = (1..)
        .zip(text::lines(text))
        .take_while(|_| !stop.is_due(BLOCK_WIDTH))
        .filter(|(_, line)| !line.trim().is_empty());
    let mut lines = Lines { file, rest, number: 0, findings };

    let size = lines.numbers(2, || "the counts of items and periods".to_owned())?;
    lines.findings.checkpoint()?;
    if size.iter().any(|count| count.fract() != 0.0 || *count < 1.0) {
        return Err(lines.fail("the counts of items and periods must be whole numbers from 1"));
    }
    let (item_count, period_count) = (size[0] as usize, size[1] as usize);
    check_size(item_count, period_count)
        .map_err(|cause| lines.fail(&cause).of_kind(ReadErrorKind::TooLarge))?;
    lines.numbers(1, || "the unused second line".to_owned())?;
    let capacity = lines.numbers(1, || "the capacity".to_owned())?[0];

    let mut items = Vec::new();
    for j in 1..=item_count {
        let what = || format!("item {j}'s unit time, holding cost, setup time and setup cost");
        let row = lines.numbers(4, what)?;
        let item = Item::new(j.to_string(), row[0], row[1], []);
        items.push(item.with_setup_time(row[2]).with_setup_cost(row[3]));
    }
    for (first, block) in (1..).step_by(BLOCK_WIDTH).zip(items.chunks_mut(BLOCK_WIDTH)) {
        let last = first + block.len() - 1;
        for t in 1..=period_count {
            let what = || format!("the demand of items {first} to {last} in period {t}");
            let row = lines.numbers(block.len(), what)?;
            for (item, demand) in block.iter_mut().zip(row) {
                item.demand.push(demand);
            }
        }
    }
    lines.footer()?;

    let periods = (1..=period_count)
        .map(|t| overrides.period(&t.to_string(), [Some(capacity), None, None]))
        .collect::<Result<_, _>>()
        .map_err(|field| ReadError::new(file, overrides.lacking(field)))?;
    Ok((periods, items))
}

struct Lines<'a, I> {
    file: &'a str,
    rest: I,
    /// The number of the line last read.
    number: usize,
    findings: &'a mut Findings,
}

impl<'a, I: Iterator<Item = (usize, &'a str)>> Lines<'a, I> {
    /// The next line's `count` numbers, with zeros in place of those reported as wrong.
    fn numbers(&mut self, count: usize, what: impl Fn() -> String) -> Result<Vec<f64>, ReadError> {
        let Some((number, line)) = self.rest.next() else {
            return Err(self.fail(&format!("the file ends here, before {}", what())));
        };
        self.number = number;
        let mut values = vec![0.0; count];
        let found = line.split_whitespace().count();
        if found != count {
            let wanted = counted(count, "number");
            self.error(&format!("expected {wanted} ({}), found {found}", what()));
            return Ok(values);
        }
        for (value, word) in values.iter_mut().zip(line.split_whitespace()) {
            *value = word.parse().unwrap_or(f64::NAN);
            if let Err(cause) = check_number(*value) {
                self.error(&format!("{} in {} {cause}", quoted(word), what()));
            }
        }
        Ok(values)
    }

    /// Text may follow the demand. More numbers mean that the first line counts too few.
    fn footer(&mut self) -> Result<(), ReadError> {
        if let Some((number, line)) = self.rest.next()
            && line.split_whitespace().all(|word| word.parse::<f64>().is_ok())
        {
            self.number = number;
            self.error("more numbers follow the last period; check the counts on the first line");
        }
        self.findings.checkpoint()
    }

    fn error(&mut self, cause: &str) {
        self.findings.error(format_args!("{}, line {}", self.file, self.number), cause);
    }

    fn fail(&mut self, cause: &str) -> ReadError {
        self.error(cause);
        self.findings.failure()
    }
}
