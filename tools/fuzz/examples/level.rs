//! The level reader. An input's first byte says whether the rest is a whole file, or level data to
//! be wrapped as TR4's or TR5's: no mutation gets through zlib's checksum.
//!
//! Options: -max_len=16000 -len_control=0
#![no_main]

#[path = "../../../tests/it/level/fixture.rs"]
mod fixture;
#[path = "../../../tests/it/level/invariants.rs"]
mod invariants;

use std::sync::LazyLock;

use cutseq::internals::level::{Game, Level};
use fixture::Fixture;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

const GAMES: [Game; 2] = [Game::Tr4, Game::Tr5];

static STARTS: LazyLock<[Vec<u8>; 2]> =
    LazyLock::new(|| GAMES.map(|game| Fixture::new(game).before_level_data()));

fuzz_target!(|bytes: &[u8]| {
    let Some((&kind, rest)) = bytes.split_first() else { return };
    let file = match usize::from(kind % 4) {
        game @ 0..2 => [STARTS[game].clone(), Fixture::new(GAMES[game]).wrap(rest)].concat(),
        _ => rest.to_vec(),
    };
    if let Ok(level) = Level::from_bytes("input", &file) {
        invariants::assert_valid(&level);
    }
});

// The seeds are the tests' own small levels, which are put in now and then.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, chance: u32| {
    let kind = chance as usize % 1024;
    if kind >= 4 {
        return fuzzer_mutate(data, size, max_size);
    }
    let fixture = Fixture::new(GAMES[kind % 2]);
    let seed = [vec![kind as u8], if kind < 2 { fixture.level_data() } else { fixture.file() }];
    data.iter_mut().zip(seed.concat()).take(max_size).map(|(to, byte)| *to = byte).count()
});
