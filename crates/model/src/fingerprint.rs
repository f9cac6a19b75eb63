//! The numbers that tell one problem from another, whatever things are called.

use crate::figure::Field;
use crate::instance::Instance;
use crate::series::Figures;

/// No figure is negative, so these cannot be taken for one.
const NEXT_LINE: f64 = -0.25;
const NEXT_ITEM: f64 = -0.5;

/// What a fingerprint of `instance` is a hash of.
///
/// Stored benchmark records hold such hashes, so the numbers of an instance must stay the same in
/// every release. Hence a figure counts only where its feature is used.
pub fn fingerprint_numbers(instance: &Instance) -> Vec<f64> {
    let features = instance.features();
    let is_used = |field: &Field| field.description().feature.is_none_or(|x| features.contains(&x));
    let fields: Vec<Field> = Field::ALL.iter().copied().filter(is_used).collect();
    // In format 1 each figure has a known length. Beyond it, marks show where each begins.
    let is_marked = !features.is_empty();

    let mut numbers = vec![instance.periods().len() as f64];
    if instance.line_count() == 1 {
        for period in instance.periods() {
            push_figures(&mut numbers, period, &fields, false);
        }
    } else {
        for line in instance.lines() {
            push_figures(&mut numbers, line, &fields, true);
        }
    }
    for (j, item) in instance.items().iter().enumerate() {
        numbers.extend(is_marked.then_some(NEXT_ITEM));
        push_figures(&mut numbers, item, &fields, is_marked);
        for (line, route) in item.lines.iter().flatten().zip(instance.routes(j)) {
            numbers.extend([NEXT_LINE, route.line as f64]);
            push_figures(&mut numbers, line, &fields, true);
        }
    }
    numbers
}

fn push_figures(numbers: &mut Vec<f64>, holder: &impl Figures, fields: &[Field], is_marked: bool) {
    for &field in fields {
        if let Some(series) = holder.figure(field) {
            numbers.extend(is_marked.then(|| mark(field)));
            numbers.extend(series.values());
        }
    }
}

/// A negative number for the figure. It comes from the key, which unlike a position never changes.
fn mark(field: Field) -> f64 {
    let step = |code: u32, byte: u8| code.wrapping_mul(31).wrapping_add(byte.into());
    -1.0 - f64::from(field.key().bytes().fold(0, step))
}
