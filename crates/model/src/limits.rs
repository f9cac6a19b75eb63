//! The largest input that gata accepts. Readers test these before they allocate.

/// Most items in an instance.
pub const MAX_ITEMS: usize = 100_000;
/// Most periods in an instance.
pub const MAX_PERIODS: usize = 1_000;
/// Most items times periods in an instance.
pub const MAX_CELLS: usize = 4_000_000;
/// Most lines in an instance.
pub const MAX_LINES: usize = 1_000;
/// Most routes in an instance: pairs of an item and a line that can make it.
pub const MAX_ROUTES: usize = 2_000_000;
/// Most routes times periods in an instance.
pub const MAX_ROUTE_PERIODS: usize = MAX_CELLS;
/// Largest number in an instance. Whole numbers up to here are exact in an `f64`.
pub const MAX_NUMBER: f64 = 1e15;
/// Smallest number other than zero. Products and ratios of smaller ones would leave the range of `f64`.
pub const MIN_NUMBER: f64 = 1e-50;
/// Smallest process time. The search divides by it.
pub const MIN_PROCESS_TIME: f64 = 1e-15;

/// Says why an instance of this size is refused, if it is.
pub fn check_size(items: usize, periods: usize) -> Result<(), String> {
    if items > MAX_ITEMS {
        Err(format!("{items} items is past the limit of {MAX_ITEMS}"))
    } else if periods > MAX_PERIODS {
        Err(format!("{periods} periods is past the limit of {MAX_PERIODS}"))
    } else if items * periods > MAX_CELLS {
        Err(format!(
            "{items} items by {periods} periods is past the limit of {MAX_CELLS} item-periods"
        ))
    } else {
        Ok(())
    }
}

/// Says why this many lines and routes are refused, if they are.
pub fn check_lines(lines: usize, routes: usize, periods: usize) -> Result<(), String> {
    if lines > MAX_LINES {
        Err(format!("{lines} lines is past the limit of {MAX_LINES}"))
    } else if routes > MAX_ROUTES {
        Err(format!("{routes} pairs of item and line is past the limit of {MAX_ROUTES}"))
    } else if routes.saturating_mul(periods) > MAX_ROUTE_PERIODS {
        Err(format!(
            "{routes} pairs of item and line by {periods} periods is past the limit of \
             {MAX_ROUTE_PERIODS} item-line-periods"
        ))
    } else {
        Ok(())
    }
}

/// Says why `value` cannot be a quantity, a time or a cost, if it cannot.
#[inline]
pub fn check_number(value: f64) -> Result<(), String> {
    if value == 0.0 || (MIN_NUMBER..=MAX_NUMBER).contains(&value) {
        Ok(())
    } else {
        Err(number_fault(value))
    }
}

#[cold]
fn number_fault(value: f64) -> String {
    if value.is_nan() {
        "is not a number".to_owned()
    } else if value < 0.0 {
        format!("is {value}, and must not be negative")
    } else if value > MAX_NUMBER {
        format!("is {value:e}, past the limit of {MAX_NUMBER:e}")
    } else {
        format!("is {value:e}, and must be zero or at least {MIN_NUMBER:e}")
    }
}
