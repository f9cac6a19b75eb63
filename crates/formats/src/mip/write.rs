//! A program as free-form MPS or as CPLEX LP, using only what every solver reads.

use std::fmt::{self, Write};

use gata_model::Instance;
use gata_model::number::Number;

use super::program::{Domain, Limit, Program};
use crate::format::ModelFormat;

/// Some solvers read no line longer than 255 characters.
const TERMS_PER_LINE: usize = 4;
const NAME_LENGTH: usize = 60;

pub(crate) fn text(
    instance: &Instance,
    program: &Program,
    format: ModelFormat,
) -> Result<String, fmt::Error> {
    let mut out = String::new();
    match format {
        ModelFormat::Mps => {
            legend(&mut out, '*', instance).and_then(|()| mps(&mut out, instance, program))
        }
        ModelFormat::Lp => legend(&mut out, '\\', instance).and_then(|()| lp(&mut out, program)),
    }?;
    Ok(out)
}

/// Comments that give the name of each position.
fn legend(out: &mut String, comment: char, instance: &Instance) -> fmt::Result {
    writeln!(out, "{comment} Capacitated lot sizing, written by gata")?;
    for (j, item) in (1..).zip(instance.items()) {
        writeln!(out, "{comment} item {j} is {}", plain(&item.name))?;
    }
    for (m, line) in (1..).zip(instance.lines()) {
        writeln!(out, "{comment} line {m} is {}", plain(&line.name))?;
    }
    for (t, period) in (1..).zip(instance.periods()) {
        writeln!(out, "{comment} period {t} is {}", plain(&period.name))?;
    }
    Ok(())
}

fn plain(name: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '.';
    name.chars().take(NAME_LENGTH).map(|c| if is_plain(c) { c } else { '_' }).collect()
}

fn line(out: &mut String, start: fmt::Arguments<'_>, number: f64) -> fmt::Result {
    write!(out, " {start} ")?;
    Number::exact(number).push_to(out);
    writeln!(out)
}

fn mps(out: &mut String, instance: &Instance, program: &Program) -> fmt::Result {
    let Program { variables, constraints } = program;
    writeln!(out, "NAME gata_{} FREE\nROWS\n N cost", plain(instance.name()))?;
    let mut entries = Vec::new();
    for (row, constraint) in constraints.iter().enumerate() {
        let sense = if matches!(constraint.limit, Limit::Exactly(_)) { 'E' } else { 'L' };
        writeln!(out, " {sense} {}", constraint.name)?;
        entries.extend(constraint.terms.iter().map(|&(column, value)| (column, row, value)));
    }
    entries.sort_by_key(|entry| entry.0);
    let mut entries = entries.into_iter().peekable();

    writeln!(out, "COLUMNS")?;
    let mut in_integers = false;
    for (column, variable) in variables.iter().enumerate() {
        // The last variable is continuous, so every run of integers is closed.
        if in_integers != (variable.domain == Domain::Binary) {
            in_integers = !in_integers;
            writeln!(out, " MARKER 'MARKER' '{}'", if in_integers { "INTORG" } else { "INTEND" })?;
        }
        line(out, format_args!("{} cost", variable.name), variable.cost)?;
        while let Some((_, row, value)) = entries.next_if(|entry| entry.0 == column) {
            line(out, format_args!("{} {}", variable.name, constraints[row].name), value)?;
        }
    }
    writeln!(out, "RHS")?;
    for constraint in constraints {
        let (Limit::Exactly(value) | Limit::AtMost(value)) = constraint.limit;
        if value != 0.0 {
            line(out, format_args!("RHS {}", constraint.name), value)?;
        }
    }
    writeln!(out, "BOUNDS")?;
    for variable in variables {
        let (kind, value) = match variable.domain {
            Domain::NotNegative => continue,
            Domain::UpTo(0.0) => ("FX", 0.0),
            Domain::UpTo(limit) => ("UP", limit),
            Domain::Binary => ("UP", 1.0),
            Domain::One => ("FX", 1.0),
        };
        line(out, format_args!("{kind} BOUND {}", variable.name), value)?;
    }
    writeln!(out, "ENDATA")
}

fn lp(out: &mut String, program: &Program) -> fmt::Result {
    let Program { variables, constraints } = program;
    write!(out, "Minimize\n cost:")?;
    sum(out, program, variables.iter().map(|variable| variable.cost).enumerate())?;
    writeln!(out, "\nSubject To")?;
    for constraint in constraints {
        write!(out, " {}:", constraint.name)?;
        sum(out, program, constraint.terms.iter().copied())?;
        match constraint.limit {
            Limit::Exactly(value) => line(out, format_args!("="), value)?,
            Limit::AtMost(value) => line(out, format_args!("<="), value)?,
        }
    }
    writeln!(out, "Bounds")?;
    for variable in variables {
        match variable.domain {
            Domain::UpTo(limit) => line(out, format_args!("{} <=", variable.name), limit)?,
            Domain::One => line(out, format_args!("{} =", variable.name), 1.0)?,
            Domain::NotNegative | Domain::Binary => {}
        }
    }
    let mut binaries =
        variables.iter().filter(|variable| variable.domain == Domain::Binary).peekable();
    if binaries.peek().is_some() {
        writeln!(out, "Binary")?;
    }
    binaries.try_for_each(|variable| writeln!(out, " {}", variable.name))?;
    writeln!(out, "End")
}

fn sum(
    out: &mut String,
    program: &Program,
    terms: impl Iterator<Item = (usize, f64)>,
) -> fmt::Result {
    for (count, (variable, coefficient)) in terms.enumerate() {
        if count > 0 && count % TERMS_PER_LINE == 0 {
            out.push_str("\n  ");
        }
        out.push_str(if coefficient < 0.0 { " - " } else { " + " });
        Number::exact(coefficient.abs()).push_to(out);
        write!(out, " {}", program.variables[variable].name)?;
    }
    Ok(())
}
