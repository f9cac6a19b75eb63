//! The paper's settings, and ours where it gives none. Defaults are those for 4 families.

use gata_islands::Topology;
use gata_model::Instance;

use super::settings::{
    AmountWeights, AnnealingSettings, CountedMoves, GataSettings, IaopSettings, IgaSettings,
    PaperSettings, RunResult, TabuLength,
};
use crate::method::Method;
use crate::settings::Settings;

/// Item-periods half way from the paper's 4 x 6 to its 14 x 6.
const MOST_CELLS_FOR_4_FAMILY_SETTINGS: usize = 54;
const CELLS_OF_14_FAMILIES: f64 = 84.0;
const TEMPERATURE_FLOOR_OF_14_FAMILIES: f64 = 1.5e-3;
/// A burst starts from a good chromosome, which still slower cooling would melt.
const FIRST_BETA_OF_A_BURST: f64 = 0.1;

pub(crate) fn preset(method: Method, instance: &Instance) -> Settings {
    let mut settings = Settings::default();
    set_method(method, &mut settings);
    let cells = instance.items().len() * instance.periods().len();
    if cells > MOST_CELLS_FOR_4_FAMILY_SETTINGS {
        set_14_family_sizes(method, cells, &mut settings);
    }
    settings
}

fn set_method(method: Method, Settings { islands, paper, .. }: &mut Settings) {
    islands.generations_per_epoch = 25;
    islands.topology = if method == Method::Gata3 { Topology::Full } else { Topology::None };
    islands.count = Some(match method {
        Method::Gata1 | Method::Gata2 | Method::Gata3 => 3,
        Method::Tssa | Method::TssaStar | Method::Psa | Method::PsaI => 15,
        _ => 1,
    });
    if matches!(method, Method::Gata1 | Method::Gata2 | Method::Gata3) {
        paper.annealing.beta = FIRST_BETA_OF_A_BURST;
    }
    if method == Method::Gata2 {
        paper.gata.supplied_chromosomes = 10;
    }
    if matches!(method, Method::Psa | Method::PsaI) {
        paper.annealing.lot_tabu = TabuLength { min: 0, max: 0 };
        paper.annealing.value_tabu = TabuLength { min: 0, max: 0 };
        paper.annealing.beta_step = 0.0;
    }
}

fn set_14_family_sizes(
    method: Method,
    cells: usize,
    Settings { islands, paper, .. }: &mut Settings,
) {
    paper.gata.population = 150;
    paper.gata.burst_share = 0.05;
    paper.gata.burst_moves = 40_000;
    paper.iga.population = 40;
    paper.iga.generations = 5_000;
    // The temperature is a share of the whole cost, which grows with the instance. A move does not.
    paper.annealing.temperature_floor =
        TEMPERATURE_FLOOR_OF_14_FAMILIES * (CELLS_OF_14_FAMILIES / cells as f64).min(1.0);
    // Table 5 gives one count of moves. Runs of 10,000 would end before they are cold enough.
    if matches!(method, Method::Psa | Method::PsaI | Method::TssaStar) {
        islands.count = Some(1);
        paper.annealing.run_moves = 150_000;
    }
}

impl Default for PaperSettings {
    fn default() -> Self {
        Self {
            penalty_weight: 1.0,
            population_megabytes: 256,
            gata: GataSettings::default(),
            annealing: AnnealingSettings::default(),
            iaop: IaopSettings::default(),
            iga: IgaSettings::default(),
        }
    }
}

impl Default for GataSettings {
    fn default() -> Self {
        Self {
            population: 50,
            supplied_chromosomes: 0,
            mutation_threshold: 0.7,
            burst_threshold: 0.5,
            burst_share: 0.1,
            burst_moves: 20_000,
            quench_share: 0.5,
            burst_interval: 1,
            first_burst_by: 25,
            min_generations: 0,
            stall_generations: 3,
            stall_rounds: 1,
        }
    }
}

impl Default for AnnealingSettings {
    fn default() -> Self {
        Self {
            run_moves: 10_000,
            lot_tabu: TabuLength { min: 5, max: 10 },
            lot_tabu_moves: CountedMoves::Drawn,
            value_tabu: TabuLength { min: 10, max: 100 },
            unchanged_moves: 5,
            streak_moves: 5,
            beta: 0.01,
            beta_step: 0.01,
            max_beta: 0.99,
            beta_moves: CountedMoves::Accepted,
            temperature_floor: 5e-3,
            penalty_growth: 2.0,
            penalty_interval: 1_000,
            amounts: AmountWeights::default(),
            result: RunResult::CheapestFeasible,
        }
    }
}

impl Default for AmountWeights {
    fn default() -> Self {
        Self {
            uniform: 0.5,
            whole: 4.0,
            fill: 3.0,
            relieve: 3.0,
            fill_overtime: 0.5,
            relieve_excess: 0.5,
        }
    }
}

impl Default for IaopSettings {
    fn default() -> Self {
        Self { rounds: 3, extra_rounds: 0 }
    }
}

impl Default for IgaSettings {
    fn default() -> Self {
        Self {
            population: 80,
            generations: 1_500,
            mutations: 2,
            waiting_share: 0.25,
            overtime_share: 0.6,
            keep_feasible: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use gata_model::Generator;
    use toml::{Table, Value};

    use super::*;

    fn assert_within(file: &Value, preset: &Value, key: &str) {
        let Value::Table(file) = file else { return assert_eq!(file, preset, "{key}") };
        for (name, value) in file {
            let key = format!("{key}.{name}");
            assert_within(
                value,
                preset.get(name).unwrap_or_else(|| panic!("{key} is unknown")),
                &key,
            );
        }
    }

    fn read_config(name: &str) -> Table {
        let path = format!("{}/../../configs/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        let mut file: Table = std::fs::read_to_string(path).unwrap().parse().unwrap();
        assert_eq!(file.remove("format"), Some(Value::Integer(1)));
        file
    }

    /// The method that a file under `configs/` names, once its values are known to be the preset's.
    fn checked_config(name: &str, items: usize) -> Method {
        let mut file = read_config(name);
        let method = file.remove("method").unwrap().try_into().unwrap();
        let settings = preset(method, &Generator::new(items, 6).generate().unwrap());
        settings.validate().unwrap();
        assert_within(&Value::Table(file), &Value::try_from(settings).unwrap(), name);
        method
    }

    #[test]
    fn the_config_files_agree_with_the_presets() {
        for items in [4, 14] {
            checked_config(&format!("paper-{items}-families"), items);
            for &method in Method::ALL.iter().filter(|&&method| method != Method::GataFlow) {
                assert_eq!(checked_config(method.name(), items), method);
            }
        }
    }

    #[test]
    fn each_of_the_papers_eight_methods_has_a_valid_config_to_the_letter() {
        let methods = Method::ALL.iter().filter(|m| !matches!(m, Method::GataFlow | Method::Tssa));
        for method in methods {
            let mut file = read_config(&format!("to-the-letter/paper-{method}"));
            assert_eq!(file.remove("method"), Some(Value::from(method.name())));
            file.try_into::<Settings>().unwrap().validate().unwrap();
        }
    }
}
