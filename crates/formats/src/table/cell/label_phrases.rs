//! The headings that say what a row is about, and others that name no figure.

use super::meaning::{Meaning, Phrases};

pub(super) const LABEL_PHRASES: &[Phrases] = &[
    (
        Meaning::Item,
        &[
            "item, product, sku, material, article, part, item name, product name, sku name, \
            material name, part name, article name, item code, product code, sku code, material \
            code, part code, article code, stock code, item id, product id, sku id, material id, \
            part id, item number, product number, sku number, material number, part number, \
            article number, finished good, artikel, artikel number, produkt, produit, producto, \
            articulo, prodotto, articolo, produto, artigo, artikelnummer, materialnummer, \
            erzeugnis, code article, sku ref, item ref, product ref, wyrob, artikelnr, \
            materialnr, teilenummer, sachnummer, artikelcode, indeks, codice articolo, codigo \
            articulo, codigo producto",
            "family, families, product family, product families, item family, family name, grade",
            "name, code, reference, ref, referencia, codigo, codice, bezeichnung, designation",
            "description, item description, product description, material description, id, \
            product group",
            "matnr, stock item, inventory item, numero article, reference article, reference \
            produit, code produit, numero de parte, codigo de producto, codigo de articulo, \
            codigo do produto, codigo do item, cod produto, cod articolo, codice prodotto, \
            materiale, materiaal, artikelkode, productcode, productnummer, produktnummer, towar, \
            kod towaru, kod produktu, numer materialu",
        ],
    ),
    (
        Meaning::Period,
        &[
            "due, due date, delivery, delivery date, delivery week, delivery month, delivery \
            period, due week, due month, due period, required date, requirement date, need date, \
            demand date, requested date, requested delivery date, lieferdatum, liefertermin, \
            bedarfstermin, bedarfsdatum, wunschtermin, date de livraison, date de besoin, fecha \
            de entrega, data de entrega, data di consegna, data consegna, leverdatum, leverweek, \
            termin dostawy, data dostawy",
            "period, week, month, date, day, quarter, bucket, time bucket, time period, period \
            name, period number, period id, week number, month name, calendar week, calendar \
            month, wk, cw, planning period, fiscal period, year month, year week, ship date, \
            shipping date, periode, periodo, monat, woche, kw, datum, mois, semaine, mes, \
            semana, fecha, mese, settimana, data, maand, miesiac, tydzien, okres, manad, vecka, \
            uge, uke, kalenderwoche, quartal, trimestre, season, fiscal week, fiscal month, \
            forecast period, forecast week, forecast month, planning week, planning month, plan \
            period, iso week, planungsperiode, kalendermonat, weeknummer, kwartaal, kwartal",
            "start, start date, period start, week start, month start, week starting, week \
            beginning, week commencing, week of, from, wc, w per c, bucket start, bucket start \
            date, period start date, week start date, month start date, start of week, start of \
            month, start of period, period begin, wochenbeginn, periodenbeginn, monatsbeginn, \
            startdatum, debut de periode, debut de semaine, semaine du, inicio de semana, inicio \
            del periodo, inicio da semana, inicio do periodo, inizio settimana, inizio periodo, \
            begindatum, poczatek tygodnia, poczatek okresu",
            "order date, created date, creation date, entry date, document date, variable",
        ],
    ),
    (
        Meaning::PeriodEnd,
        &["end, end date, period end, week end, month end, period ending, week ending, month \
            ending, to, until, w per e, bucket end, end of week, end of month, end of period, \
            periodenende, monatsende, fin de periode, fin del periodo, fim do periodo, fine \
            periodo, koniec okresu"],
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
        &["number, index, idx, row, row number, line number, pos, position, unnamed 0, sr \
            number, sl number, serial number, lfd number, laufende nummer, volgnummer, lp"],
    ),
    (Meaning::Year, &["year, fiscal year, fy, jahr, annee, ano, anno, jaar, rok"]),
    (
        Meaning::Line,
        &["line, production line, line name, line id, line code, machine, machine name, machine \
            id, machine number, resource, work center, work centre, workstation, equipment, \
            oven, press, filler, extruder, reactor, mixer, kiln, packing line, filling line, \
            allowed lines, eligible lines, linie, maschine, anlage, arbeitsplatz, ressource, \
            ligne, linea, maquina, recurso, macchina, impianto, lijn, linha, linia, maszyna, \
            linje, maskin, fertigungslinie, produktionslinie, ligne de production, poste de \
            charge, linea de produccion, centro de trabajo, linha de producao, centro de \
            trabalho, linea di produzione, centro di lavoro, productielijn, linia produkcyjna"],
    ),
    (
        Meaning::Measure,
        &["figure, key figure, measure, metric, kpi, parameter, attribute, data type, kennzahl, \
            indicateur, mesure, indicador, concepto, indicatore, kengetal, wskaznik"],
    ),
    (
        Meaning::Scenario,
        &[
            "scenario, forecast version, plan version, snapshot, snapshot date, forecast date, as \
            of, alternative, szenario, escenario, cenario, fcst version, demand version, \
            planversion, prognoseversion, scenariusz",
            "version, variant, revision, variante, versione, versie, versao, wersja",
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
        &["uom, unit of measure, base unit, einheit, unite, unidad, unita, eenheid, me, bme, \
            mengeneinheit, basismengeneinheit, basis me, base unit of measure, bun, um, umb, \
            udm, unidad de medida, unite de mesure, unita di misura, unidade de medida"],
    ),
    (
        Meaning::Remark,
        &[
            "note, comment, remark, bemerkung, commentaire, opmerking, brand, category, group, price, unit price, sales price, cost, \
            revenue, created, created on, changed on, modified, weight, supplier, planner, working days, load, utilisation, utilization, \
            shifts, shifts per day, hours per shift, hours per day, headcount, \
            arbeitstage, jours ouvres, jours ouvrables, dias habiles, dias laborables, dias uteis, \
            giorni lavorativi, werkdagen, dni robocze",
        ],
    ),
];
