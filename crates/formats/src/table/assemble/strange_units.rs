//! Words in a heading that could be a unit, a scale or a time basis, and that gata does not know.

use gata_model::Field;
use gata_model::figure::Measure;

use crate::table::cell::units::Unit;

/// What the strange word of `unit` could be, if a wrong guess at it would change the plan.
/// `all` has the units of all the figures that were read.
pub(super) fn doubt(field: Field, unit: Unit, all: &[(Field, Unit)]) -> Option<&'static str> {
    let strange = unit.strange?;
    let is_also_of = |other: Field| {
        all.iter().any(|x| x.0 == other && x.1.strange.is_some_and(|x| x.word() == strange.word()))
    };
    let states_time = |unit: Unit| unit.clock.or(unit.calendar).is_some();
    let is_time = |x: Field| x.description().measure == Measure::Hours || x == Field::OvertimeCost;
    let may_be_unit = strange.is_divisor || strange.is_alone;
    let is_of_item = matches!(field, Field::ProcessTime | Field::SetupTime);
    let has_basis = matches!(
        field,
        Field::HoldingCost | Field::BacklogCost | Field::Capacity | Field::OvertimeCapacity
    );
    if is_time(field) && may_be_unit && !states_time(unit) {
        let is_shared = is_also_of(Field::ProcessTime) && is_also_of(Field::Capacity);
        let is_beside_known = all.iter().any(|x| is_time(x.0) && states_time(x.1));
        (is_beside_known || (is_of_item && !is_shared)).then_some("a unit of time")
    } else {
        // What is made or sold by that word is the unit of quantity.
        let is_quantity = is_also_of(Field::Demand) || is_also_of(Field::ProcessTime);
        (has_basis && strange.is_divisor && unit.per.is_none() && !is_quantity)
            .then_some("a stretch of time or a quantity")
    }
}
