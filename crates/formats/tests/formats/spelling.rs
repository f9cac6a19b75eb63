//! One sheet, saved and typed in the ways that spreadsheets and people do.

use crate::support::*;

#[test]
fn encodings_and_separators_do_not_matter() {
    let text = one_sheet();
    let european = text.replace(',', ";").replace('.', ",");
    for bytes in [
        utf16(&text.replace(',', "\t")),
        utf16(&text)[2..].to_vec(),
        encoding_rs::WINDOWS_1252.encode(&european).0.into_owned(),
        format!("\u{feff}sep=;\n{european}").into_bytes(),
        text.replace("\r\n", "\n").replace('\n', "\r").into_bytes(),
        text.replace(',', " | ").into_bytes(),
        text.lines()
            .map(|x| format!("\"{}\"\n", x.replace(',', "\", \"")))
            .collect::<String>()
            .into_bytes(),
    ] {
        assert_is_plant(&parse(bytes).unwrap());
    }
}

#[test]
fn a_code_page_is_recognised_and_named() {
    let text =
        one_sheet().replace("Crème matt", "Краска белая").replace("Façade grey", "Грунтовка");
    let reading = parse(encoding_rs::WINDOWS_1251.encode(&text).0).unwrap();
    assert_eq!(reading.instance.items()[2].name, "Краска белая");
    assert_warns(&reading, &["windows-1251"]);
}

#[test]
fn the_other_numbers_settle_what_a_separator_means() {
    let european = one_sheet().replace(',', ";").replace('.', ",");
    for grouped in ["1.390", "1.390,00", "1 390", "1\u{202f}390", "1'390", "1,39E+03", "1390 €"] {
        assert_is_plant(&parse(european.replace("1390", grouped)).unwrap());
    }
    for grouped in ["\"1,390\"", "\"$1,390.00\"", " +1390 ", "1390.", "１３９０"] {
        assert_is_plant(&parse(one_sheet().replace("1390", grouped)).unwrap());
    }
    assert_eq!(demand(parse(european.replace("1390", "1,390")))[0][1], 1.39);
    assert_refused(tables(ITEMS, PERIODS, "item;Jan;Feb\nA;1.390;2\n"), &["B2", "1.39 or 1390"]);
}

#[test]
fn blanks_and_dashes_in_demand_are_zero() {
    assert_is_plant(&parse(one_sheet().replace("1230,0,0", "1230,, - ")).unwrap());
}

#[test]
fn headings_may_be_in_any_style() {
    let body = one_sheet().split_once("Safety stock").unwrap().1.to_owned();
    for header in [
        "SKU,PROCESS_TIME,SETUP_TIME,HOLDING_COST,SETUP_COST,INITIAL_STOCK,SAFETY_STOCK",
        "productName,processTime,setupTime,holdingCost,setupCost,initialStock,safetyStock",
        "Material no.,Hours/unit,Set-up [h],Carrying cost (€/unit/month),Setup (€),On hand,Min. stock",
        "Family,run_time_h,Change-over hours,Holding costs per unit,Cost per setup,Stock (opening),Buffer",
        ",processtime,setuptime,holdingcost,setupcost,initialstock,safetystock",
    ] {
        let reading = parse(format!("{header}{body}")).unwrap();
        assert_is_plant(&reading);
        assert_eq!(reading.warnings, [""; 0]);
    }
}

#[test]
fn units_have_to_agree() {
    let with = |old, new| parse(one_sheet().replacen(old, new, 1));
    assert_refused(with("Setup time", "Setup time (min)"), &["B1", "names no unit", "minutes"]);
    assert_refused(
        with("time,Setup time", "time (h),Setup minutes"),
        &["C1", "in minutes", "in hours"],
    );
    assert_refused(with("Holding cost", "Holding cost (€/unit/year)"), &["per year", "a month"]);
    assert_refused(with("Holding cost", "Holding cost (p.a.)"), &["per year"]);
    assert_refused(with("Jun", "Jun\n,h/unit,min,€"), &["C1", "in minutes", "in hours"]);
    assert_is_plant(&with("Jun", "Jun\n,h/unit,[h],€/unit,€,pcs,pcs").unwrap());
    assert_refused(with("Capacity", "Capacity (h/day)"), &["A8", "per day"]);
    assert_refused(with("Holding cost", "Holding cost (%)"), &["scaled or relative"]);
    assert_refused(with("Safety stock", "Safety stock (days)"), &["give it in units"]);
    assert_refused(with("Setup time", "Setup"), &["\"Setup\" is ambiguous"]);
    let minutes =
        one_sheet().replace(" time", " time (min)").replace("\nCapacity", "\nCapacity (min)");
    assert_is_plant(&parse(minutes).unwrap());
}

#[test]
fn all_faults_come_in_one_go_with_their_cells() {
    let text =
        one_sheet().replace("1390", "#REF!").replace("0.025", "").replace("Varnish", "PRIMER ");
    let error = parse(text.replace("146,122,138", "146,,138")).unwrap_err();
    assert_eq!(error.problems().count(), 4, "{error}");
    let faults = [
        "I2",
        "error \"#REF!\"",
        "B4",
        "process_time is blank",
        "A6",
        "duplicate",
        "J8",
        "\"Mar\"",
    ];
    assert_refused(Err::<(), _>(error), &faults);
}

#[test]
fn a_line_whose_values_may_have_shifted_is_refused() {
    assert_refused(parse(one_sheet().replace("1390", "1,390")), &["row 2", "14 fields"]);
    assert_refused(parse(one_sheet().replace("1390,", "")), &["row 2", "12 fields"]);
    assert_refused(parse(one_sheet().replace("Varnish", "\"Varnish")), &["row 6", "never closed"]);
}

#[test]
fn keys_may_be_retyped_unless_that_makes_them_ambiguous() {
    let items = "sku,process time,holding cost\n00123,1,2\nCrème  B,3,4\n";
    let reading = tables(items, PERIODS, "sku,JANUARY, feb \nCRE\u{300}ME\u{a0}b ,3,4\n123,1,2\n");
    assert_eq!(reading.as_ref().unwrap().instance.items()[0].name, "00123");
    assert_eq!(demand(reading), [[1.0, 2.0], [3.0, 4.0]]);
    let twins = "sku,process time,holding cost\n007,1,2\n07,3,4\n";
    assert_refused(
        tables(twins, PERIODS, "sku,Jan,Feb\n007,1,2\n7,1,2\n"),
        &["unknown item \"7\""],
    );
}

#[test]
fn short_lines_are_read_only_where_the_file_leaves_out_all_trailing_blanks() {
    let items = format!("{ITEMS}C,1,1\n");
    let with_lines = |lines| tables(&items, PERIODS, &format!("item,Jan,Feb\n{lines}"));
    let reading = with_lines("A,1\nB,,4\nC,5\n");
    assert_warns(reading.as_ref().unwrap(), &["last cells are taken as blank"]);
    assert_eq!(demand(reading), [[1.0, 0.0], [0.0, 4.0], [5.0, 0.0]]);
    for lines in ["A,1\nB,3,4\nC,5,6\n", "A,1\nB,0,4\nC,5\n", "A,1\nB,3,\nC,5\n"] {
        assert_refused(with_lines(lines), &["row 2", "2 fields"]);
    }
}

#[test]
fn headings_may_be_abbreviated() {
    let items = "SKU,Run time,Inv. holding cost,C/O time,Ordering cost\nA,1,2,3,4\nB,1,1,1,1\n";
    let instance = tables(items, "Month,AVAIL_HOURS\nJan,9\nFeb,8\n", DEMAND).unwrap().instance;
    let item = &instance.items()[0];
    assert_eq!([item.holding_cost, item.setup_time, item.setup_cost], [2.0, 3.0, 4.0]);
    assert_eq!(instance.periods()[1].capacity, 8.0);
}

#[test]
fn a_unit_that_suggests_another_model_is_pointed_out() {
    let with = |old, new| parse(one_sheet().replace(old, new)).unwrap();
    assert_warns(&with("Capacity", "Capacity (kg)"), &["A8", "taken as working time"]);
    assert_warns(&with("Process time", "Process time (h/batch)"), &["B1", "in batches"]);
}

#[test]
fn a_blank_is_not_the_code_zero() {
    let items = "item,process time,holding cost\n0,1,2\n1,3,4\n";
    assert_refused(tables(items, PERIODS, "item,period,qty\n1,Jan,5\n,Feb,7\n"), &["A3", "blank"]);
}

#[test]
fn points_that_may_group_thousands_beside_decimal_points_get_a_warning() {
    let reading = parse(one_sheet().replace(',', ";").replace("1390", "1.390")).unwrap();
    assert_eq!(reading.instance.items()[0].demand[1], 1.39);
    assert_warns(&reading, &["1.390 is taken for 1.39"]);
}
