//! Tables as the first release stored them, with names that have become headings since.

use crate::support::*;

#[test]
fn names_that_are_now_headings_read_back() {
    let names = [
        "zykluszeit",
        "unit cost",
        "linie",
        "kennzahl",
        "szenario",
        "kunde",
        "status",
        "einheit",
        "razem",
        "Totale pasta",
        "preis",
        "Costo setup",
        "indeks",
        "Line 2",
        "backlog cost",
        "rusten",
        "periodo",
    ];
    for name in names {
        for periods in
            [[name, "x", "y"], ["x", name, "y"], ["x", "y", name], ["mese 2", name, "mese 1"]]
        {
            let text = format!(
                "Item,Process time,Setup time,Holding cost,Setup cost,Initial stock,Safety stock,{}\n\
                 A,1,1,1,1,0,0,1,2,3\nB,1,1,1,1,0,0,1,2,3\n{name},2,2,2,2,0,0,2,4,6\n\n\
                 Capacity,,,,,,,10,20,40\nOvertime capacity,,,,,,,0,0,0\nOvertime cost,,,,,,,0,0,0\n",
                periods.join(",")
            );
            let instance = parse(text).unwrap_or_else(|error| panic!("{name}: {error}")).instance;
            assert!(instance.periods().iter().map(|x| &x.name).eq(periods), "{name}");
            assert_eq!(instance.items()[2].name, name);
            assert_eq!(instance.items()[2].demand, [2.0, 4.0, 6.0]);
        }
    }
}

/// The first release marked the totals that it knew, and no others.
#[test]
fn a_period_named_like_a_total_reads_back_even_if_it_adds_up() {
    for name in ["Razem", "Summa", "Insgesamt", "Totalt", "'Summe", "'Total"] {
        let text = format!(
            "Item,Process time,Setup time,Holding cost,Setup cost,Initial stock,Safety stock,x,y,{name}\n\
             A,1,1,1,1,0,0,1,2,3\n\n\
             Capacity,,,,,,,10,20,30\nOvertime capacity,,,,,,,0,0,0\nOvertime cost,,,,,,,0,0,0\n"
        );
        assert_eq!(demand(parse(text)), [[1.0, 2.0, 3.0]], "{name}");
    }
}
