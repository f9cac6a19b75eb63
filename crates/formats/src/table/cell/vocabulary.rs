//! The words that planners put at the head of a column or a row.

use gata_model::Field;

/// What a column or a row holds.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Meaning {
    Item,
    Line,
    Period,
    PeriodEnd,
    Figure(Field),
    /// Units per hour, in place of a process time.
    Rate,
    /// Hours to take off the capacity. Only a map says so, since a capacity may be net already.
    Downtime,
    /// A setup time or a setup cost; the heading does not say which.
    Setup,
    /// A backlog cost or a lost-sale cost; the heading does not say which.
    Shortage,
    /// Whether a line can make an item.
    Allowed,
    /// Says which figure each row gives.
    Measure,
    /// Tells apart alternatives, which must not be added up.
    Scenario,
    /// Tells apart parts of the demand, such as customers, which add up.
    Share,
    Status,
    /// The unit of each row's numbers.
    Unit,
    /// What the map says to pass over.
    Ignored,
    Lot,
    Total,
    Index,
    Year,
    /// Something familiar that has no bearing on the plan.
    Remark,
    /// Something that would bear on the plan if the model had a place for it.
    Unsupported(&'static str),
    #[default]
    Unknown,
}

/// Phrases by meaning. Where a table has several columns of one meaning, an earlier group wins.
///
/// Case, spacing, accents and a plural `s` do not matter, and `hour` stands for any unit of time.
pub(crate) const PHRASES: &[(Meaning, &[&str])] = &[
    (
        Meaning::Item,
        &[
            "item, product, sku, material, article, part, item name, product name, sku name, \
         material name, part name, article name, item code, product code, sku code, material code, \
         part code, article code, stock code, item id, product id, sku id, material id, part id, \
         item number, product number, sku number, material number, part number, article number, \
         finished good, artikel, artikel number, produkt, produit, producto, articulo, prodotto, \
         articolo, produto, artigo, artikelnummer, materialnummer, erzeugnis, code article, sku \
         ref, item ref, product ref, wyrob, artikelnr, materialnr, teilenummer, sachnummer, \
         artikelcode, indeks, codice articolo, codigo articulo, codigo producto",
            "family, families, product family, product families, item family, family name, grade",
            "name, code, reference, ref, \
         referencia, codigo, codice, bezeichnung, designation",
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
         periodo, monat, woche, kw, datum, mois, semaine, mes, semana, fecha, \
         mese, settimana, data, maand, miesiac, tydzien, okres, manad, vecka, uge, uke, \
         kalenderwoche, quartal, trimestre, season",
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
         unit run time, hours per unit, run hours, run time per unit, stunden pro stuck, \
         heures par unite, horas por unidad, horas por unidade, ore per unita, bearbeitungszeit, stuckzeit, \
         taktzeit, fertigungszeit, zykluszeit, temps unitaire, temps de cycle, temps de \
         production, temps de fabrication, temps operatoire, tiempo de proceso, tiempo de \
         ciclo, tiempo unitario, tiempo de produccion, tempo ciclo, tempo di ciclo, tempo di \
         lavorazione, tempo di produzione, tempo unitario, tempo de processamento, tempo de \
         ciclo, tempo de producao, bewerkingstijd, productietijd, cyclustijd, czas jednostkowy, \
         czas cyklu, czas produkcji",
        ],
    ),
    (
        Meaning::Rate,
        &[
            "rate, output rate, production rate, run rate, process rate, processing rate, line rate, \
         speed, line speed, throughput, output, units per hour, production per hour, uph, \
         leistung, ausbringung, cadence, cadencia, velocidad, velocita, velocidade, snelheid, \
         wydajnosc",
        ],
    ),
    (
        Meaning::Figure(Field::SetupTime),
        &["setup time, changeover time, setup duration, changeover duration, setup hours, \
         changeover hours, time per setup, time per changeover, c per o time, \
         setup time per batch, setup time per run, changeover time per batch, rustzeit, \
         ruestzeit, umrustzeit, temps de reglage, temps de changement, temps de lancement, \
         tiempo de preparacion, tiempo de cambio, tempo di setup, tempo di attrezzaggio, tempo \
         de setup, tempo de preparacao, omsteltijd, czas przezbrojenia"],
    ),
    (
        Meaning::Figure(Field::SetupCost),
        &["setup cost, changeover cost, cost per setup, cost per changeover, fixed setup cost, \
         cost of setup, ordering cost, c per o cost, setup cost per batch, setup cost per run, \
         changeover cost per batch, rustkosten, \
         ruestkosten, cout de reglage, cout de lancement, cout de changement, coste de \
         preparacion, costo de preparacion, coste de cambio, costo di setup, costo di \
         attrezzaggio, custo de setup, custo de preparacao, omstelkosten, koszt przezbrojenia"],
    ),
    (
        Meaning::Setup,
        &["setup, changeover, rusten, reglage, preparacion, attrezzaggio, preparacao, omstellen"],
    ),
    (
        Meaning::Figure(Field::HoldingCost),
        &["holding cost, hold cost, carrying cost, carry cost, inventory cost, storage cost, \
         stock cost, inventory holding cost, inventory carrying cost, stock holding cost, \
         unit holding cost, cost of holding, holding, lagerkosten, \
         lagerhaltungskosten, cout de stockage, cout de possession, coste de almacenamiento, \
         costo de almacenamiento, coste de inventario, costo de inventario, costo di \
         stoccaggio, costo di mantenimento, costo di giacenza, custo de estoque, custo de \
         armazenagem, voorraadkosten, opslagkosten, koszt magazynowania"],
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
         in stock, anfangsbestand, stock initial, \
         stock inicial, inventario inicial, existencias iniciales, giacenza iniziale, scorta \
         iniziale, estoque inicial, beginvoorraad, startbestand, \
         startvoorraad, stan poczatkowy",
            "stock, inventory, opening, bestand, \
         lagerbestand, existencias, inventario, giacenza, estoque, voorraad, zapas, \
         frei verwendbar, frei verwendbarer bestand, unrestricted, unrestricted use, \
         unrestricted stock, unrestricted use stock, libre utilizacion, utilisation libre, \
         libre utilisation, utilizzo libero, libera utilizzazione, utilizacao livre, livre \
         utilizacao, vrij beschikbaar, vrij te gebruiken, nieograniczone wykorzystanie",
        ],
    ),
    (
        Meaning::Figure(Field::SafetyStock),
        &["safety stock, safety inventory, buffer stock, minimum stock, minimum inventory, \
         safety stock quantity, safety stock qty, reserve stock, minimum inventory level, \
         safety stock level, minimum stock level, safety, ss, buffer, sicherheitsbestand, \
         stock de securite, \
         mindestbestand, stock de seguridad, inventario de seguridad, scorta di sicurezza, \
         estoque de seguranca, veiligheidsvoorraad, minimumvoorraad"],
    ),
    (
        Meaning::Figure(Field::Capacity),
        &[
            "capacity, capacities, regular capacity, normal capacity, available capacity, \
         capacity available, production capacity, machine capacity, line capacity, \
         base capacity, regular time capacity, available hours, hours available, regular hours, \
         normal hours, working hours, line hours, kapazitat, capacite, capacidad, \
         capacita, capacidade, capaciteit, kapacitet, kapasitet, kapazitaet, kapazitaten, \
         verfugbare stunden, heures disponibles, horas disponibles, ore disponibili, \
         beschikbare uren",
            "hours, available",
        ],
    ),
    (
        Meaning::Figure(Field::OvertimeCapacity),
        &[
            "overtime capacity, overtime hours, overtime limit, overtime available, overtime allowed, \
         available overtime, max overtime, maximum overtime, overtime max, overtime cap, \
         max overtime capacity, extra hours, extra capacity, overtime, uberstunden, \
         ueberstunden, heures supplementaires, heures sup, horas extra, straordinario, \
         straordinari, overuren, nadgodziny, mehrarbeit, overtid",
        ],
    ),
    (
        Meaning::Figure(Field::OvertimeCost),
        &["overtime cost, overtime rate, overtime price, overtime premium, overtime hourly cost, \
         overtime hourly rate, cost of overtime, cost per overtime hour, overtime per hour, \
         uberstundenkosten, \
         cout heures sup, cout heures supplementaires, cout des heures supplementaires, coste horas extra, coste \
         de horas extra, costo horas extra, costo straordinario, custo hora extra, kosten \
         overuren, overtime hour cost, overwerkkosten"],
    ),
    (
        Meaning::Figure(Field::Demand),
        &[
            "demand, demand quantity, demand qty",
            "quantity, qty, forecast, order quantity, order qty, ordered quantity, ordered qty, \
         quantity ordered, qty ordered, forecast quantity, forecast qty, sales forecast, \
         demand forecast, requirement, required quantity, required qty, menge, bedarf, quantite, \
         demande, cantidad, demanda, \
         nachfrage, prognose, absatzplan, prevision, besoin, pronostico, domanda, fabbisogno, \
         previsione, previsioni, quantita, previsao, procura, quantidade, vraag, aantal, popyt, \
         zapotrzebowanie, prognoza, ilosc, efterfragan, behov, customer demand, sales plan, \
         call off, abruf, lieferabruf",
            "units, volume, sales, ordered, \
         absatz, ventes, ventas, vendite, vendas, verkoop",
            "amount, value, \
         wert, valeur, valor, valore, waarde",
        ],
    ),
    (Meaning::Lot, &["lot, production, produce, make, planned quantity, production quantity"]),
    (
        Meaning::Total,
        &[
            "total, grand total, subtotal, sum, total demand, total forecast, total quantity, \
         total qty, sum of demand, totals, summe, gesamt, gesamtergebnis, totale, totaal, σ",
            "overall, all, all items, all products, average, avg, mean, ytd, full year, annual, \
         somme, suma, somma, soma, razem, ogolem, lacznie, insgesamt, totalt, summa",
        ],
    ),
    (
        Meaning::Index,
        &["number, index, idx, row, row number, line number, pos, position, unnamed 0"],
    ),
    (Meaning::Year, &["year, fiscal year, fy, jahr, annee, ano, anno, jaar, rok"]),
    (
        Meaning::Line,
        &["line, production line, line name, line id, line code, machine, machine name, machine \
         id, machine number, resource, work center, work centre, workstation, equipment, oven, \
         press, filler, extruder, reactor, mixer, kiln, packing line, filling line, allowed \
         lines, eligible lines, linie, maschine, anlage, arbeitsplatz, ressource, ligne, linea, \
         maquina, recurso, macchina, impianto, lijn, linha, linia, maszyna, linje, maskin"],
    ),
    (
        Meaning::Figure(Field::UnitCost),
        &["unit cost, production cost, unit production cost, variable cost, manufacturing cost, \
         cost per unit, stuckkosten, herstellkosten, produktionskosten, cout unitaire, cout de \
         production, coste unitario, costo unitario, coste de produccion, costo di produzione, \
         custo unitario, productiekosten"],
    ),
    (
        Meaning::Figure(Field::BacklogCost),
        &["backlog cost, backorder cost, backlogging cost, backlog penalty, backorder penalty, \
         late cost, lateness cost, late penalty, lateness penalty, late delivery cost, late \
         delivery penalty, delay cost, tardiness cost, verzugskosten, cout de retard, coste de \
         retraso, costo di ritardo, custo de atraso, ruckstandskosten, \
         naleveringskosten, koszt opoznienia"],
    ),
    (
        Meaning::Figure(Field::LostSaleCost),
        &["lost sale cost, lost sale penalty, cost of lost sale, cost per lost sale, lost demand \
         cost, lost order cost, lost margin, cout de vente perdue, coste de venta perdida, \
         costo di vendita persa, custo de venda perdida"],
    ),
    (
        Meaning::Shortage,
        &["shortage cost, stockout cost, shortage penalty, stockout penalty, fehlmengenkosten, \
         cout de rupture, coste de rotura"],
    ),
    (
        Meaning::Allowed,
        &["allowed, eligible, eligibility, can make, can run, qualified, compatibility, \
         capability"],
    ),
    (
        Meaning::Measure,
        &["figure, key figure, measure, metric, kpi, parameter, attribute, data type, kennzahl, \
         indicateur, mesure, indicador, concepto, indicatore"],
    ),
    (
        Meaning::Scenario,
        &[
            "scenario, forecast version, plan version, snapshot, snapshot date, forecast date, \
         as of, alternative, szenario, escenario, cenario",
            "version, variant, revision, variante, versione, versie",
        ],
    ),
    (
        Meaning::Share,
        &["customer, customer name, customer id, customer number, client, account, order, order \
         number, order id, order line, order ref, sales order, po, po number, document, ship \
         to, sold to, region, market, channel, country, store, kunde, auftrag, commande, \
         cliente, pedido, ordine, klant, customer code, customer ref, client name, order \
         reference, sales order number, buyer, dealer, distributor, outlet, destination, \
         territory, sales rep, salesperson, kundennummer, auftragsnummer"],
    ),
    (Meaning::Status, &["status, order status, statut, estado, stato"]),
    (
        Meaning::Unit,
        &["uom, unit of measure, base unit, einheit, unite, unidad, unita, eenheid, \
         me, bme, mengeneinheit, basismengeneinheit, basis me, base unit of measure, bun, um, \
         umb, udm, unidad de medida, unite de mesure, unita di misura, unidade de medida"],
    ),
    (
        Meaning::Remark,
        &["note, comment, remark, category, group, \
         price, unit price, sales price, cost, revenue, weight, \
         supplier, planner, working days, load, utilisation, utilization, shifts, \
         shifts per day, hours per shift, hours per day, headcount"],
    ),
];

/// What the model has no place for, by the word stems that give it away.
pub(crate) const UNSUPPORTED: &[(&str, &str)] = &[
    (
        "it; only a backlog cost or a lost sale cost allows a shortage",
        "backlog backorder shortage stockout lostsale late penalty",
    ),
    (
        "limits on lot size",
        "moq minimumlot minimumbatch minimumorder minimumrun minimumq maxlot maximumlot maxbatch maximumbatch lotsize lotmultiple batch multiple",
    ),
    (
        "limits on stock",
        "maxstock maximumstock maxinventory maximuminventory storagecapacity storagelimit warehousecap warehouselimit warehousespace",
    ),
    ("lead times", "leadtime"),
    ("shelf life", "shelflife expir"),
    ("yield and efficiency", "yield scrap efficiency oee"),
    ("the sequence of lots and their priority", "sequence priority"),
    ("components", "bom component"),
];

/// Words that make an unfamiliar heading a remark: it is no period, no item and no line.
pub(crate) const REMARK_WORDS: &str = "price cost margin revenue profit weight size value percent \
    money note comment description group category class average avg growth share rank shift load \
    utilisation utilization used crew preis prix precio prezzo preco prijs cena gewicht poid peso";

/// Words for hours in which a line stands still.
pub(crate) const DOWNTIME_WORDS: &str = "downtime maintenance shutdown stoppage outage stillstand \
    wartung ausfallzeit arret mantenimiento parada manutenzione fermo manutencao onderhoud";

/// Words of a unit that say nothing that we need.
pub(crate) const UNIT_WORDS: &str = "per in a unit time money item period day week month quarter year shift setup changeover lot \
    pro par por je monat woche moi semaine me semana mese unite unidad unidade einheit";
