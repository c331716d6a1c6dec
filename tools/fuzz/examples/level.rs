//! The level reader, with the animations, floors and triggers of whatever it accepts. An input's
//! first byte says whether the rest is a whole file, or the level data of one of the four layouts:
//! no mutation gets through zlib's checksum, or past the remaster's pages.
//!
//! Options: -max_len=16000 -len_control=0
#![no_main]

#[path = "../../../tests/it/level/fixture/mod.rs"]
#[allow(unused_imports, reason = "the tests use more of it")]
mod fixture;
#[path = "../../../tests/it/level/invariants.rs"]
mod invariants;

use std::sync::LazyLock;

use cutseq::internals::level::{Game, Level, Page};
use fixture::{Fixture, remaster};
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

const GAMES: [Game; 2] = [Game::Tr4, Game::Tr5];

/// What comes before the level data, and the fixture's level data: classic, then remastered.
static LAYOUTS: LazyLock<[[Vec<u8>; 2]; 4]> = LazyLock::new(|| {
    [0, 1, 2, 3].map(|layout| {
        let fixture = Fixture::new(GAMES[layout % 2]);
        if layout < 2 {
            return [fixture.before_level_data(), fixture.level_data()];
        }
        let (mut file, pages) = (remaster(&fixture.file()), 3 + layout % 2);
        let data = file.split_off(14 + pages * Page::SIDE.pow(2) * 4);
        [file, data]
    })
});

fuzz_target!(|bytes: &[u8]| {
    let Some((&kind, rest)) = bytes.split_first() else { return };
    let file = match usize::from(kind % 6) {
        game @ 0..2 => [&LAYOUTS[game][0][..], &Fixture::new(GAMES[game]).wrap(rest)].concat(),
        layout @ 2..4 => [&LAYOUTS[layout][0], rest].concat(),
        _ => rest.to_vec(),
    };
    if let Ok(level) = Level::from_bytes("input", &file) {
        invariants::assert_valid(&level);
    }
});

// The seeds are the tests' own small levels, which are put in now and then.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, chance: u32| {
    let kind = chance as usize % 1024;
    let seed = match kind {
        0..4 => LAYOUTS[kind][1].clone(),
        4..6 => Fixture::new(GAMES[kind % 2]).file(),
        _ => return fuzzer_mutate(data, size, max_size),
    };
    let seed = [kind as u8].into_iter().chain(seed);
    data.iter_mut().zip(seed).take(max_size).map(|(to, byte)| *to = byte).count()
});
