use gata::{Config, Method, Options, Topology};

use crate::generated;

fn effective(options: Options) -> String {
    options.effective_config(&generated(14, 6)).unwrap()
}

fn from_toml(text: &str) -> Options {
    Options::new().config(Config::from_toml(text).unwrap())
}

#[test]
fn options_override_the_file_which_overrides_the_preset() {
    let file = "method = 'gata-3'\nseed = 4\nthreads = 3\n[islands]\ntopology = 'full'";
    let same = Options::new().method(Method::Gata3).seed(4).threads(3).topology(Topology::Full);
    assert_eq!(effective(from_toml(file)), effective(same));

    let others = |options: Options| {
        effective(options.method(Method::Tssa).seed(5).threads(1).topology(Topology::None))
    };
    assert_eq!(others(from_toml(file)), others(Options::new()));
}

#[test]
fn the_effective_config_of_every_method_reads_back_unchanged() {
    for &method in Method::ALL {
        let text = effective(Options::new().method(method).seed(u64::MAX).gap_percent(0.5));
        assert!(text.contains("gap = 0.5"), "{text}");
        assert_eq!(effective(from_toml(&text)), text);
    }
}

#[test]
fn faults_name_their_line_and_cause() {
    for (text, expected) in [
        ("sead = 1", "line 1: unknown key `sead`; the nearest is `seed`"),
        ("\n[ilands]", "line 2: unknown key `ilands`; the nearest is `islands`"),
        ("[islands]\ntopolgy = 'ring'", "line 2: unknown key `topolgy`; the nearest is `topology`"),
        (
            "[limits]\ntime-limit = 1",
            "line 2: unknown key `time-limit`; the nearest is `time_limit`",
        ),
        ("[islands]\n\ncount = 'two'", "line 3: islands.count: invalid type"),
        ("[islands]\ncount = 0", "line 2: islands.count is 0"),
        ("islands.generations_per_epoch = 0", "line 1: islands.generations_per_epoch is 0"),
        ("[limits]\ntime_limit = nan", "line 2: limits.time_limit is NaN"),
        ("threads = 0", "line 1: threads is 0"),
        ("method = 'gata-4'", "line 1: method: \"gata-4\" is not a method"),
        ("seed = 1\nseed = 2", "line 2: duplicate key"),
        ("novelty = 1\nformat = 2", "line 2: format is 2, from a newer gata"),
    ] {
        let solve = |config| gata::solve(&generated(2, 2), &Options::new().config(config));
        let error = Config::from_toml(text).and_then(solve).unwrap_err().to_string();
        assert!(error.starts_with(&format!("config, {expected}")), "{error}");
    }
}
