//! Where tables stand, and what stands around them.

use gata_formats::{Overrides, parse_instance};

use crate::support::*;

const EXPECTED: [[f64; 2]; 2] = [[1.0, 2.0], [3.0, 4.0]];

#[test]
fn titles_offsets_gaps_and_totals_are_passed_over() {
    let text = one_sheet().replace("\r\n", "\n");
    let (items, capacity) = text.split_once("\n\n").unwrap();
    let sum = |t| plant().items().iter().map(|item| item.demand[t]).sum::<f64>().to_string();
    let sums = [0, 1, 2, 3, 4, 5].map(sum).join(",");
    let indexed: String = text
        .lines()
        .enumerate()
        .map(|(i, x)| match i {
            1..=5 => format!("{i},{x}\n"),
            _ => format!(",{x}\n"),
        })
        .collect();
    for variant in [
        format!("Plan 2027\nPlant:,Leeds\nDate:,2026-11-30\n\n{text}"),
        text.lines().map(|line| format!(",,{line},,\n\n")).collect(),
        indexed,
        format!("Capacity,(hours)\n{text}"),
        format!("{items}\nSubtotal,,,,,,,{sums}\nTOTAL,,,,,,,{sums}\n{capacity}"),
        format!("{capacity}\n{items}\n"),
        format!("{items}\n\nMonth,,,,,,,Jan,Feb,Mar,Apr,May,Jun\n{capacity}"),
        text.replacen("Jan,Feb,Mar,Apr,May,Jun", "Demand,,,,,\n,,,,,,,Jan,Feb,Mar,Apr,May,Jun", 1),
    ] {
        let reading = parse(&variant).unwrap_or_else(|error| panic!("{error}\n{variant}"));
        assert_is_plant(&reading);
        assert_eq!(reading.warnings, [""; 0], "{variant}");
    }
}

#[test]
fn demand_may_be_in_any_layout() {
    for table in [
        "Row Labels,Feb,Jan,Grand Total\nB,4,3,7\nA,2,1,3\nGrand Total,6,4,10\n",
        ",Jan,Feb,Q1\nA,1,2,3\nB,3,4,7\n",
        "#,Product,Demand Jan,Demand Feb\n1,A,1,2\n2,B,3,4\n",
        "Month,B,A,Total\nJan,3,1,4\nFeb,4,2,6\nTotal,7,3,10\n",
        "Forecast\n,A,B\nJan,1,3\nFeb,2,4\n",
        "Material,Promised date,Open qty\nA,2027-01-09,1\nA,2027-02-09,2\nB,2027-01-02,3\nB,2027-02-28,4\n",
        "Qty,Month,SKU\n1,Jan,A\n2,Feb,a\n3,Jan,B\n1,Feb,B\n3,Feb,B\n10,,Total\n",
    ] {
        assert_eq!(demand(tables(ITEMS, PERIODS, table)), EXPECTED, "{table}");
    }
}

#[test]
fn capacity_may_run_across_or_stand_with_the_demand() {
    let across = ("periods.csv", "Period,Jan,Feb\nCapacity,100,200\n");
    for files in [
        &[across, ("demand.csv", DEMAND)][..],
        &[("demand.csv", &*format!("{DEMAND}Capacity,100,200\n"))],
        &[("demand.csv", "Month,A,B,Capacity\nJan,1,3,100\nFeb,2,4,200\n")],
        &[("a.tsv", &*PERIODS.replace(',', "\t")), ("orders.csv", DEMAND)],
    ] {
        let reading = folder_with(&[files, &[("items.csv", ITEMS)]].concat(), &Overrides::new());
        let read = reading.as_ref().unwrap();
        assert_eq!((read.instance.periods()[1].capacity, &read.warnings), (200.0, &Vec::new()));
        assert_eq!(demand(reading), EXPECTED);
    }
    assert_eq!(demand(parse([ITEMS, PERIODS, DEMAND].join("\n"))), EXPECTED);
}

#[test]
fn overrides_supply_a_missing_capacity_in_every_layout() {
    let overrides = Overrides::new().capacity(50.0);
    let lines = "item,week,qty\nB,10,4\nA,9,1\nA,10,2\nB,9,3\n";
    for table in [DEMAND, "Month,A,B\nJan,1,3\nFeb,2,4\n", lines] {
        let files = [("items.csv", ITEMS), ("demand.csv", table)];
        assert_eq!(demand(folder_with(&files, &overrides)), EXPECTED);
        assert_refused(folder_with(&files, &Overrides::new()), &["capacity is missing"]);
    }
    let text = "item,process time,holding cost,Spring,Summer\nA,1,1,1,2\nB,1,1,3,4\n";
    assert_eq!(demand(parse_instance("x", text.as_bytes(), &overrides)), EXPECTED);
}

#[test]
fn items_are_found_by_code_or_by_description() {
    let items = "Family,SKU,Description,Rate (pcs/h),Holding\nPaint,A,Red,4,1\nPaint,B,Blue,2,1\n";
    let reading = tables(items, PERIODS, "Product,Jan,Feb\nRed,1,2\nBlue,3,4\n").unwrap();
    assert_eq!(reading.instance.items()[0], gata_model::Item::new("A", 0.25, 1.0, [1.0, 2.0]));
}

#[test]
fn whatever_is_not_used_is_named() {
    let items = "item,process time,holding cost,Machine,MOQ,Holding cots\nA,1,2,M1,5,1\nB,3,4,M2,5,1\nSee me\n";
    let files = [
        ("items.csv", items),
        ("periods.csv", PERIODS),
        ("demand.csv", "item,Jan\nA,1\n"),
        ("demand 2026.csv", DEMAND),
    ];
    let reading = folder_with(&files, &Overrides::new()).unwrap();
    assert_warns(
        &reading,
        &[
            "\"Machine\" is not used: no capacity is by line, so the plan ignores separate machines",
            "\"MOQ\" is not used: the plan ignores limits on lot size",
            "did you mean \"holding cost\"",
            "row \"See me\" is not used",
            "demand 2026.csv: this file is not used",
            "no demand is listed for item \"B\"",
            "no demand is listed for period \"Feb\"",
        ],
    );
}

#[test]
fn demand_is_never_dropped() {
    for (table, cause) in [
        ("item,Jan,Feb,Mar\nA,1,2,3\n", "\"Mar\" has demand but no capacity"),
        ("item,Jan,Fbe\nA,1,2\n", "\"Fbe\" has demand"),
        ("item,Jan,Feb\nA,1,2\n,3,4\n", "name is blank"),
        ("item,Jan,Feb\nA,1,2\na,3,4\n", "duplicate item \"A\""),
        ("item,Jan,Feb,jan\nA,1,2,3\n", "duplicate period \"Jan\""),
        ("month,A,C\nJan,1,2\n", "unknown item \"C\""),
        ("month,A,Machine oil\nJan,1,2\n", "unknown item \"Machine oil\""),
        ("month,A,B\nJan,1,2\nMar,1,2\n", "\"Mar\" has demand"),
        ("item,month,qty\nA,Jan,1\nA,,2\n", "name is blank"),
        ("item,year,month,qty\nA,2026,Jan,1\nA,2027,Jan,2\n", "\"Jan 2027\" has demand"),
    ] {
        assert_refused(tables(ITEMS, PERIODS, table), &["demand.csv", cause]);
    }
    let files = [
        ("items.csv", ITEMS),
        ("periods.csv", PERIODS),
        ("orders.csv", DEMAND),
        ("forecast.csv", DEMAND),
    ];
    assert_refused(
        folder_with(&files, &Overrides::new()),
        &["ambiguous", "orders.csv", "forecast.csv"],
    );
}

#[test]
fn an_item_may_be_called_like_a_total() {
    let reading =
        parse(one_sheet().replace("Primer", "Total care").replace("Varnish", "'Total")).unwrap();
    let names: Vec<_> = reading.instance.items().iter().map(|item| &*item.name).collect();
    assert_eq!((names[0], names[4]), ("Total care", "Total"));
    let with_subtotal = tables(ITEMS, PERIODS, &format!("{DEMAND}Paints total,4,6\n"));
    assert_warns(&with_subtotal.unwrap(), &["\"Paints total\" is skipped as a total"]);
    assert_refused(parse(one_sheet().replace("Varnish", "Total")), &["no sum", "'Total"]);
}

#[test]
fn columns_may_come_in_any_order() {
    let reversed = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    assert_is_plant(&parse(one_sheet().lines().map(reversed).collect::<String>()).unwrap());
}

#[test]
fn a_keyword_among_the_data_does_not_begin_a_table() {
    let items = "Group,item,process time,holding cost\nParts,A,1,2\n\nMaterials,B,3,5\n";
    let notes = "Topic,Comment\nCapacity,agreed with production\n";
    let files = [("a.csv", items), ("b.csv", PERIODS), ("c.csv", DEMAND), ("d.csv", notes)];
    assert_eq!(demand(folder_with(&files, &Overrides::new())), EXPECTED);
}

#[test]
fn items_may_be_called_like_units() {
    let items = "item,process time,holding cost\nS,1,2\nL,3,4\n";
    let files = [("a.csv", items), ("b.csv", PERIODS), ("c.csv", "Month,S,L\nJan,1,3\nFeb,2,4\n")];
    assert_eq!(demand(folder_with(&files, &Overrides::new())), EXPECTED);
}

#[test]
fn an_index_that_also_numbers_the_capacity_rows_is_no_period() {
    let index = |row: usize| row.checked_sub(1).map(|x| x.to_string()).unwrap_or_default();
    let text = one_sheet();
    let lines = text.lines().enumerate().map(|(row, line)| format!("{},{line}\n", index(row)));
    assert_is_plant(&parse(lines.collect::<String>()).unwrap());
}

#[test]
fn a_row_without_a_name_is_a_total_only_if_it_adds_up() {
    let reading = tables(ITEMS, PERIODS, &format!("{DEMAND},4,6\n"));
    assert_warns(reading.as_ref().unwrap(), &["row 4", "skipped as the total"]);
    assert_eq!(demand(reading), [[1.0, 2.0], [3.0, 4.0]]);
    assert_refused(tables(ITEMS, PERIODS, &format!("{DEMAND},4,7\n")), &["A4", "blank"]);
}

#[test]
fn tables_may_stand_side_by_side() {
    let reading = parse(
        "item,process time,holding cost,,period,capacity,,item,period,quantity\n\
         A,1,2,,Jan,100,,B,Feb,4\nB,3,4,,Feb,200,,A,Jan,1\n,,,,Mar,300,,A,Mar,2\n,,,,,,,B,Feb,1\n",
    );
    assert_eq!(reading.as_ref().unwrap().instance.periods()[2].capacity, 300.0);
    assert_eq!(demand(reading), [[1.0, 0.0, 2.0], [0.0, 5.0, 0.0]]);
}

#[test]
fn the_working_behind_the_capacity_is_no_item() {
    let reading =
        parse(one_sheet().replace("\nCapacity", "\nShifts,,,,,,,2,2,2,2,2,2\nCapacity")).unwrap();
    assert_is_plant(&reading);
    assert_warns(&reading, &["row \"Shifts\" is not used"]);
}

#[test]
fn a_copy_of_the_instance_in_its_folder_is_passed_over() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("items.csv", ITEMS), ("periods.csv", PERIODS), ("demand.csv", DEMAND)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    std::fs::copy(path("inputs/plants/by-period.xlsx"), folder.path().join("backup.xlsx")).unwrap();
    let reading = gata_formats::read_instance(folder.path(), &Overrides::new()).unwrap();
    assert_warns(&reading, &["backup.xlsx, sheet \"Demand\": this sheet is not used"]);
    assert_eq!(demand(Ok(reading)), EXPECTED);
}
