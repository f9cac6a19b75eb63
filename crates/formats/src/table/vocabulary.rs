//! The words that planners put at the head of a column or a row.

use gata_model::Field;

use super::heading::Meaning;

/// Phrases by meaning. Where a table has several columns of one meaning, an earlier group wins.
///
/// Case, spacing, accents and a plural `s` do not matter, and `hour` stands for any unit of time.
pub(super) const PHRASES: &[(Meaning, &[&str])] = &[
    (
        Meaning::Item,
        &[
            "item, product, sku, material, article, part, item name, product name, sku name, \
         material name, part name, article name, item code, product code, sku code, material code, \
         part code, article code, stock code, item id, product id, sku id, material id, part id, \
         item number, product number, sku number, material number, part number, article number, \
         finished good, artikel, artikel number, produkt, produit, producto, articulo, prodotto",
            "family, families, product family, product families, item family, family name, grade",
            "name, code, reference, ref",
            "description, item description, product description, material description, id, product group",
        ],
    ),
    (
        Meaning::Period,
        &[
            "due, due date, delivery, delivery date, delivery week, delivery month, delivery period, \
         due week, due month, due period, required date, requirement date, need date, demand date, \
         requested date, requested delivery date, lieferdatum, liefertermin",
            "period, week, month, date, day, quarter, bucket, time bucket, time period, period name, \
         period number, period id, week number, month name, calendar week, calendar month, wk, cw, \
         planning period, fiscal period, year month, year week, ship date, shipping date, periode, \
         periodo, monat, woche, kw, datum, mois, semaine, mes, semana, fecha",
            "start, start date, period start, week start, month start, week starting, week beginning, \
         week commencing, week of, from, wc, w per c",
            "order date, created date, creation date, entry date, document date, variable",
        ],
    ),
    (
        Meaning::PeriodEnd,
        &[
            "end, end date, period end, week end, month end, period ending, week ending, month ending, \
         to, until, w per e",
        ],
    ),
    (
        Meaning::Figure(Field::ProcessTime),
        &[
            "process time, processing time, proc time, run time, running time, unit time, cycle time, \
         production time, machine time, operation time, standard time, time per unit, \
         time per item, unit process time, unit processing time, unit production time, \
         unit run time, hours per unit, run hours, bearbeitungszeit, stuckzeit",
        ],
    ),
    (
        Meaning::Rate,
        &[
            "rate, output rate, production rate, run rate, process rate, processing rate, line rate, \
         speed, line speed, throughput, output, units per hour, production per hour, uph",
        ],
    ),
    (
        Meaning::Figure(Field::SetupTime),
        &["setup time, changeover time, setup duration, changeover duration, setup hours, \
         changeover hours, time per setup, time per changeover, c per o time, \
         setup time per batch, setup time per run, changeover time per batch, rustzeit"],
    ),
    (
        Meaning::Figure(Field::SetupCost),
        &["setup cost, changeover cost, cost per setup, cost per changeover, fixed setup cost, \
         cost of setup, ordering cost, c per o cost, setup cost per batch, setup cost per run, \
         changeover cost per batch, rustkosten"],
    ),
    (Meaning::Setup, &["setup, changeover"]),
    (
        Meaning::Figure(Field::HoldingCost),
        &["holding cost, hold cost, carrying cost, carry cost, inventory cost, storage cost, \
         stock cost, inventory holding cost, inventory carrying cost, stock holding cost, \
         unit holding cost, cost of holding, holding, lagerkosten"],
    ),
    (
        Meaning::Figure(Field::InitialStock),
        &[
            "initial stock, opening stock, starting stock, start stock, beginning stock, \
         current stock, initial inventory, opening inventory, starting inventory, \
         start inventory, beginning inventory, current inventory, opening balance, init stock, \
         on hand, stock on hand, inventory on hand, on hand stock, on hand inventory, \
         initial stock level, opening stock level, initial inventory level, stock at start, \
         quantity on hand, qty on hand, on hand quantity, on hand qty, stock quantity, stock qty, \
         in stock, anfangsbestand, stock initial",
            "stock, inventory, opening, bestand",
        ],
    ),
    (
        Meaning::Figure(Field::SafetyStock),
        &["safety stock, safety inventory, buffer stock, minimum stock, minimum inventory, \
         safety stock quantity, safety stock qty, reserve stock, minimum inventory level, \
         safety stock level, minimum stock level, safety, ss, buffer, sicherheitsbestand, \
         stock de securite"],
    ),
    (
        Meaning::Figure(Field::Capacity),
        &[
            "capacity, capacities, regular capacity, normal capacity, available capacity, \
         capacity available, production capacity, machine capacity, line capacity, \
         base capacity, regular time capacity, available hours, hours available, regular hours, \
         normal hours, working hours, line hours, kapazitat, capacite, capacidad",
            "hours, available",
        ],
    ),
    (
        Meaning::Figure(Field::OvertimeCapacity),
        &[
            "overtime capacity, overtime hours, overtime limit, overtime available, overtime allowed, \
         available overtime, max overtime, maximum overtime, overtime max, overtime cap, \
         max overtime capacity, extra hours, extra capacity, overtime, uberstunden",
        ],
    ),
    (
        Meaning::Figure(Field::OvertimeCost),
        &["overtime cost, overtime rate, overtime price, overtime premium, overtime hourly cost, \
         overtime hourly rate, cost of overtime, cost per overtime hour, overtime per hour, \
         uberstundenkosten"],
    ),
    (
        Meaning::Figure(Field::Demand),
        &[
            "demand, demand quantity, demand qty",
            "quantity, qty, forecast, order quantity, order qty, ordered quantity, ordered qty, \
         quantity ordered, qty ordered, forecast quantity, forecast qty, sales forecast, \
         demand forecast, requirement, required quantity, required qty, menge, bedarf, quantite, \
         demande, cantidad, demanda",
            "units, volume, sales, ordered",
            "amount, value",
        ],
    ),
    (Meaning::Lot, &["lot, production, produce, make, planned quantity, production quantity"]),
    (
        Meaning::Total,
        &["total, grand total, subtotal, sum, total demand, total forecast, total quantity, \
         total qty, sum of demand, overall, all, all items, all products, average, avg, mean, ytd, \
         full year, annual, summe, gesamt, gesamtergebnis, totale, totaal, somme, suma, σ"],
    ),
    (
        Meaning::Index,
        &["number, index, idx, row, row number, line number, pos, position, unnamed 0"],
    ),
    (Meaning::Year, &["year, fiscal year, jahr"]),
    (
        Meaning::Remark,
        &[
            "note, comment, remark, customer, order, order number, order id, status, category, group, \
         uom, unit of measure, price, unit price, sales price, cost, unit cost, revenue, weight, \
         order line, supplier, planner, working days, load, utilisation, utilization, shifts, \
         shifts per day, hours per shift, hours per day, headcount",
        ],
    ),
];

/// What the model has no place for, by the word stems that give it away.
pub(super) const UNSUPPORTED: &[(&str, &str)] = &[
    (
        "backlog and lost sales; all demand is met on time",
        "backlog backorder shortage stockout lostsale late penalty",
    ),
    (
        "limits on lot size",
        "moq minimumlot minimumbatch minimumorder minimumrun minimumq maxlot maximumlot maxbatch maximumbatch lotsize lotmultiple batch multiple",
    ),
    (
        "limits on stock",
        "maxstock maximumstock maxinventory maximuminventory storagecapacity storagelimit warehouse",
    ),
    ("lead times", "leadtime"),
    ("shelf life", "shelflife expir"),
    ("yield and efficiency", "yield scrap efficiency oee"),
    ("the sequence of lots and their priority", "sequence priority"),
    ("components", "bom component"),
    ("separate machines; all items share one capacity", "machine line resource workcent"),
];

/// Words of a unit that say nothing that we need.
pub(super) const UNIT_WORDS: &str =
    "per in a unit time money item period day week month quarter year shift setup changeover lot";

/// The one spelling of `word` under which phrases are looked up.
pub(super) fn canonical(word: &str) -> &str {
    match word {
        "pc" | "pcs" | "piece" | "pieces" | "ea" | "each" | "case" | "cases" | "kg" | "ton"
        | "tons" | "tonne" | "tonnes" | "litre" | "litres" | "liter" | "liters" | "u" | "l" => {
            "unit"
        }
        "eur" | "euro" | "euros" | "usd" | "gbp" | "chf" | "dollar" | "dollars" => "money",
        "no" | "nr" | "num" => "number",
        "avail" => "available",
        "inv" => "inventory",
        "ot" => "overtime",
        "yr" | "annum" => "year",
        "mo" | "mth" => "month",
        "wk" => "week",
        _ if super::units::TimeUnit::of(word).is_some() => "time",
        _ if word.ends_with("ss") => word,
        _ => word.strip_suffix('s').unwrap_or(word),
    }
}
