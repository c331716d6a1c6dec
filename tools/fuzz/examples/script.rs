//! The script reader, as TR4's and as TR5's.
//!
//! Seeds: *.dat
//! Options: -max_len=4096
#![no_main]

use cutseq::internals::game::Script;
use cutseq::internals::level::Game;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for game in [Game::Tr4, Game::Tr5] {
        let Ok(script) = Script::parse(bytes, game) else { continue };
        for (name, settings) in script.levels() {
            assert!(script.settings(name).is_some());
            assert!(settings.distant_swaps.len() <= 8);
        }
    }
});
