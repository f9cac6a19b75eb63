use gata::{Config, ErrorKind, Method, Options, Topology};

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
        let error = Config::from_toml(text).and_then(solve).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidConfig);
        assert!(error.to_string().starts_with(&format!("config, {expected}")), "{error}");
    }
}

#[test]
fn whole_units_come_from_the_file_unless_an_option_says_otherwise() {
    let is_whole = |options: Options| {
        gata::solve(&generated(3, 4), &options.generations(1)).unwrap().whole_units
    };
    assert!(is_whole(from_toml("whole_units = true")));
    assert!(!is_whole(from_toml("whole_units = true").whole_units(false)));
    assert!(is_whole(from_toml(&effective(Options::new().whole_units(true)))));
}

#[test]
fn files_are_decoded_as_windows_saves_them() {
    let text = "# Größe für März\r\nmethod = 'tssa'\r\n";
    let marked = || std::iter::once(0xfeff).chain(text.encode_utf16());
    for bytes in [
        marked().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
        marked().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("\u{feff}{text}").into_bytes(),
        // Windows-1252 gives these letters their Unicode numbers.
        text.chars().map(|letter| letter as u8).collect(),
    ] {
        assert_eq!(Config::from_bytes("own.toml", &bytes).unwrap().method(), Some(Method::Tssa));
    }
    let binary = Config::from_bytes("own.toml", b"PK\x03\x04\0\0\0\0\x08\x21\x43\x65").unwrap_err();
    assert_eq!(binary.kind(), ErrorKind::InvalidConfig);
    assert!(binary.to_string().starts_with("own.toml"), "{binary}");
    assert_eq!(Config::read("absent.toml").unwrap_err().kind(), ErrorKind::Unreadable);
}
