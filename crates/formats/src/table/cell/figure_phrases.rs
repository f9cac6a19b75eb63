//! The headings that name a figure.

use gata_model::Field;

use super::meaning::{Meaning, Phrases};

pub(super) const FIGURE_PHRASES: &[Phrases] = &[
    (
        Meaning::Figure(Field::ProcessTime),
        &["process time, processing time, proc time, run time, running time, unit time, cycle \
            time, production time, machine time, operation time, standard time, time per unit, \
            time per item, unit process time, unit processing time, unit production time, unit \
            run time, hours per unit, run hours, run time per unit, stunden pro stuck, heures \
            par unite, horas por unidad, horas por unidade, ore per unita, bearbeitungszeit, \
            stuckzeit, taktzeit, fertigungszeit, zykluszeit, temps unitaire, temps de cycle, \
            temps de production, temps de fabrication, temps operatoire, tiempo de proceso, \
            tiempo de ciclo, tiempo unitario, tiempo de produccion, tempo ciclo, tempo di ciclo, \
            tempo di lavorazione, tempo di produzione, tempo unitario, tempo de processamento, \
            tempo de ciclo, tempo de producao, bewerkingstijd, productietijd, cyclustijd, czas \
            jednostkowy, czas cyklu, czas produkcji, std run time, standard run time, standard \
            hours per unit, machine hours per unit, piece time, manufacturing time, vorgabezeit, \
            maschinenzeit, produktionszeit, zeit pro stuck, zeit je einheit, temps standard, \
            temps de gamme, temps machine, temps par piece, tiempo estandar, tiempo de \
            fabricacion, tiempo de operacion, tiempo de maquina, tiempo por unidad, tempo \
            padrao, tempo de fabricacao, tempo de operacao, tempo de maquina, tempo por unidade, \
            tempo standard, tempo macchina, tempo per pezzo, normtijd, stuktijd, machinetijd, stycktid, cykeltid, stykktid, \
            standaardtijd, tijd per stuk, czas wykonania, czas obrobki, czas maszynowy, norma \
            czasu"],
    ),
    (
        Meaning::Rate,
        &[
            "rate, output rate, production rate, run rate, process rate, processing rate, line \
            rate, speed, line speed, throughput, output, units per hour, production per hour, \
            uph, leistung, ausbringung, cadence, cadencia, velocidad, velocita, velocidade, \
            snelheid, wydajnosc, production speed, machine speed, run speed, filling speed, \
            throughput rate, standard output, hourly output, output per hour, stundenleistung, \
            produktionsleistung, produktionsrate, durchsatz, geschwindigkeit, vitesse, cadence \
            horaire, cadence de production, tasa de produccion, ritmo de produccion, velocidad \
            de produccion, taxa de producao, velocidade de producao, produzione oraria, resa \
            oraria, cadenza, velocita di produzione, productiesnelheid, lijnsnelheid, doorzet, \
            predkosc",
            "productivity, produktivitat, productivite, productividad, produtividade, \
            produttivita, productiviteit, produktywnosc, resa",
        ],
    ),
    (
        Meaning::Figure(Field::SetupTime),
        &["setup time, changeover time, setup duration, changeover duration, setup hours, \
            changeover hours, time per setup, time per changeover, c per o time, setup time per \
            batch, setup time per run, changeover time per batch, rustzeit, ruestzeit, \
            umrustzeit, temps de reglage, temps de changement, temps de lancement, tiempo de \
            preparacion, tiempo de cambio, tempo di setup, tempo di attrezzaggio, tempo de \
            setup, tempo de preparacao, omsteltijd, czas przezbrojenia, stalltid, omstillingstid, make ready time, \
            umruestzeit, rustdauer, einrichtzeit, temps de preparation, temps de changement de \
            serie, temps de changement de format, tiempo de montaje, tiempo de alistamiento, \
            tiempo de cambio de formato, tempo de troca, tempo di cambio, tempo di cambio \
            formato, insteltijd, ombouwtijd, czas przygotowawczy"],
    ),
    (
        Meaning::Figure(Field::SetupCost),
        &["setup cost, changeover cost, cost per setup, cost per changeover, fixed setup cost, \
            cost of setup, ordering cost, c per o cost, setup cost per batch, setup cost per \
            run, changeover cost per batch, rustkosten, ruestkosten, cout de reglage, cout de \
            lancement, cout de changement, coste de preparacion, costo de preparacion, coste de \
            cambio, costo di setup, costo di attrezzaggio, custo de setup, custo de preparacao, \
            omstelkosten, koszt przezbrojenia, stallkostnad, omstillingskostnad, umrustkosten, umruestkosten, einrichtkosten, \
            auflagekosten, cout de changement de serie, cout de changement de format, costo de \
            alistamiento, coste de lanzamiento, custo de troca, costo di cambio formato, \
            instelkosten, ombouwkosten"],
    ),
    (
        Meaning::Setup,
        &[
            "setup, changeover, rusten, reglage, preparacion, attrezzaggio, preparacao, omstellen, cambio formato",
        ],
    ),
    (
        Meaning::Figure(Field::HoldingCost),
        &["holding cost, hold cost, carrying cost, carry cost, inventory cost, storage cost, \
            stock cost, inventory holding cost, inventory carrying cost, stock holding cost, \
            unit holding cost, cost of holding, holding, lagerkosten, lagerhaltungskosten, cout \
            de stockage, cout de possession, coste de almacenamiento, costo de almacenamiento, \
            coste de inventario, costo de inventario, costo di stoccaggio, costo di \
            mantenimento, costo di giacenza, custo de estoque, custo de armazenagem, \
            voorraadkosten, opslagkosten, koszt magazynowania, lagerkostnad, lagerhallningskostnad, lageromkostning, warehousing cost, cost of carry, \
            cost of storage, holding charge, carrying charge, storage charge, lagerungskosten, \
            bestandskosten, lagerkostensatz, frais de stockage, cout de detention, cout de \
            possession du stock, costo de almacenaje, coste de posesion, costo de mantener, \
            costo de mantener inventario, costo de mantenimiento de inventario, custo de \
            estocagem, custo de armazenamento, custo de manutencao de estoque, custo de \
            carregamento, custo de posse, costo di magazzino, costo di magazzinaggio, costo di \
            mantenimento a scorta, bewaarkosten, koszt skladowania, koszt przechowywania, koszt \
            utrzymania zapasu, koszt utrzymania zapasow"],
    ),
    (
        Meaning::Figure(Field::InitialStock),
        &[
            "initial stock, opening stock, starting stock, start stock, beginning stock, current \
            stock, initial inventory, opening inventory, starting inventory, start inventory, \
            beginning inventory, current inventory, opening balance, init stock, on hand, stock \
            on hand, inventory on hand, on hand stock, on hand inventory, initial stock level, \
            opening stock level, initial inventory level, stock at start, quantity on hand, qty \
            on hand, on hand quantity, on hand qty, stock quantity, stock qty, in stock, \
            anfangsbestand, stock initial, stock inicial, inventario inicial, existencias \
            iniciales, giacenza iniziale, scorta iniziale, estoque inicial, beginvoorraad, \
            startbestand, startvoorraad, stan poczatkowy, opening quantity, opening qty, \
            beginning on hand, stock in hand, eroffnungsbestand, anfangslagerbestand, stock de \
            depart, stock de debut, stock d ouverture, saldo inicial, estoque de abertura, \
            rimanenze iniziali, esistenza iniziale, openingsvoorraad, zapas poczatkowy",
            "stock, inventory, opening, bestand, lagerbestand, existencias, inventario, giacenza, \
            estoque, voorraad, zapas, lagersaldo, lagerbeholdning, frei verwendbar, frei verwendbarer bestand, unrestricted, \
            unrestricted use, unrestricted stock, unrestricted use stock, libre utilizacion, \
            utilisation libre, libre utilisation, utilizzo libero, libera utilizzazione, \
            utilizacao livre, livre utilizacao, vrij beschikbaar, vrij te gebruiken, \
            nieograniczone wykorzystanie",
            "soh, qoh, beginning balance, on hand balance, available stock, free stock, physical \
            stock, stock level, inventory level, stock balance, aktueller bestand, istbestand, \
            verfugbarer bestand, freier bestand, stock actuel, stock disponible, stock physique, \
            en stock, quantite en stock, stock actual, inventario actual, existencia actual, \
            inventario disponible, saldo atual, saldo em estoque, saldo de estoque, estoque \
            atual, estoque disponivel, giacenza attuale, giacenza disponibile, esistenza, \
            huidige voorraad, actuele voorraad, vrije voorraad, op voorraad, stan magazynowy, \
            stan magazynu, stan zapasu",
        ],
    ),
    (
        Meaning::Figure(Field::SafetyStock),
        &["safety stock, safety inventory, buffer stock, minimum stock, minimum inventory, \
            safety stock quantity, safety stock qty, reserve stock, minimum inventory level, \
            safety stock level, minimum stock level, safety, ss, buffer, sicherheitsbestand, \
            stock de securite, mindestbestand, stock de seguridad, inventario de seguridad, \
            scorta di sicurezza, estoque de seguranca, veiligheidsvoorraad, minimumvoorraad, sakerhetslager, sikkerhetslager, sikkerhedslager, \
            sicherheitsbestande, eiserner bestand, stock tampon, existencias de seguridad, \
            buffervoorraad, zapas bezpieczenstwa, zapas minimalny, stan minimalny"],
    ),
    (
        Meaning::Figure(Field::Capacity),
        &[
            "capacity, capacities, regular capacity, normal capacity, available capacity, \
            capacity available, production capacity, machine capacity, line capacity, base \
            capacity, regular time capacity, available hours, hours available, regular hours, \
            normal hours, working hours, line hours, kapazitat, capacite, capacidad, capacita, \
            capacidade, capaciteit, kapacitet, kapasitet, kapazitaet, kapazitaten, verfugbare \
            stunden, heures disponibles, horas disponibles, ore disponibili, beschikbare uren, \
            net capacity, net available hours, net hours available, available machine hours, \
            available production hours, nettokapazitat, kapazitatsangebot, verfugbare kapazitat, \
            maschinenkapazitat, verfugbare maschinenstunden, capacite disponible, capacite \
            nette, heures d ouverture, capacidad disponible, capacidad neta, capacidade \
            disponivel, horas disponiveis, capacita disponibile, capacita produttiva, \
            beschikbare capaciteit, netto capaciteit, dostepne godziny, zdolnosc produkcyjna, \
            zdolnosci produkcyjne, moce produkcyjne",
            "hours, available",
        ],
    ),
    (
        Meaning::Figure(Field::OvertimeCapacity),
        &[
            "overtime capacity, overtime hours, overtime hours allowed, overtime limit, overtime available, overtime \
            allowed, available overtime, max overtime, maximum overtime, overtime max, overtime \
            cap, max overtime capacity, extra hours, extra capacity, overtime, uberstunden, \
            ueberstunden, heures supplementaires, heures sup, horas extra, straordinario, \
            straordinari, overuren, nadgodziny, mehrarbeit, overtid, overwerk, overwerkuren, \
            overwerkcapaciteit, uberstundenkapazitat, mehrarbeitsstunden, uberzeit, horas \
            extraordinarias, tiempo extra, horas suplementares, ore straordinarie, godziny \
            nadliczbowe",
        ],
    ),
    (
        Meaning::Figure(Field::OvertimeCost),
        &["overtime cost, overtime rate, overtime price, overtime premium, overtime hourly \
            cost, overtime hourly rate, cost of overtime, cost per overtime hour, overtime per \
            hour, uberstundenkosten, cout heures sup, cout heures supplementaires, cout des \
            heures supplementaires, coste horas extra, coste de horas extra, costo horas extra, \
            costo straordinario, custo hora extra, kosten overuren, overtime hour cost, \
            overwerkkosten, overtime wage, overtidskostnad, overtime pay rate, uberstundensatz, \
            uberstundenzuschlag, mehrarbeitskosten, mehrarbeitszuschlag, taux heures sup, tarifa \
            horas extra, precio hora extra, valor hora extra, tariffa straordinario, costo ora \
            straordinario, overwerktarief, overurentarief, tarief overwerk, overwerktoeslag, \
            koszt nadgodziny, stawka za nadgodziny"],
    ),
    (
        Meaning::Figure(Field::Demand),
        &[
            "demand, demand quantity, demand qty",
            "quantity, qty, forecast, order quantity, order qty, ordered quantity, ordered qty, \
            quantity ordered, qty ordered, forecast quantity, forecast qty, sales forecast, \
            demand forecast, requirement, required quantity, required qty, menge, bedarf, \
            quantite, demande, cantidad, demanda, nachfrage, prognose, absatzplan, prevision, \
            besoin, pronostico, domanda, fabbisogno, previsione, previsioni, quantita, previsao, \
            procura, quantidade, vraag, aantal, popyt, zapotrzebowanie, prognoza, ilosc, \
            efterfragan, behov, prognos, customer demand, sales plan, call off, abruf, lieferabruf, fcst \
            qty, fcst quantity, gross requirement, bedarfsmenge, primarbedarf, kundenbedarf, \
            absatzprognose, prognosemenge, auftragsmenge, prevision de ventes, quantite \
            commandee, prevision de ventas, pronostico de ventas, cantidad pedida, previsao de \
            vendas, previsao de demanda, previsione di vendita, previsioni di vendita, quantita \
            ordinata, verkoopprognose, vraagvoorspelling, prognoza sprzedazy",
            "units, volume, sales, ordered, absatz, ventes, ventas, vendite, vendas, verkoop",
            "amount, value, wert, valeur, valor, valore, waarde",
        ],
    ),
    (
        Meaning::Figure(Field::UnitCost),
        &["unit cost, production cost, unit production cost, variable cost, manufacturing cost, \
            cost per unit, stuckkosten, herstellkosten, produktionskosten, cout unitaire, cout \
            de production, coste unitario, costo unitario, coste de produccion, costo di \
            produzione, custo unitario, productiekosten, tillverkningskostnad"],
    ),
    (
        Meaning::Figure(Field::BacklogCost),
        &["backlog cost, backorder cost, backlogging cost, backlog penalty, backorder penalty, \
            late cost, lateness cost, late penalty, lateness penalty, late delivery cost, late \
            delivery penalty, delay cost, tardiness cost, verzugskosten, cout de retard, coste \
            de retraso, costo di ritardo, custo de atraso, ruckstandskosten, naleveringskosten, \
            koszt opoznienia, verspatungskosten, penalite de retard, costo por atraso, costo de \
            atraso, costo por retraso, penalizacion por retraso, multa por atraso, custo por \
            atraso, penale di ritardo, penale per ritardo, achterstandskosten, kara za \
            opoznienie"],
    ),
    (
        Meaning::Figure(Field::LostSaleCost),
        &["lost sale cost, lost sale penalty, cost of lost sale, cost per lost sale, lost \
            demand cost, lost order cost, lost margin, cout de vente perdue, coste de venta \
            perdida, costo di vendita persa, custo de venda perdida, costo por venta perdida, \
            custo por venda perdida, costo di mancata vendita, kosten gemiste verkoop, kosten \
            verloren verkoop, koszt utraconej sprzedazy"],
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
];
