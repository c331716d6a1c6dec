//! The loop.

use std::thread;
use std::time::Instant;

use anyhow::Result;

use super::settings::{Opening, Settings};
use super::state::Player;
use super::time::Pacer;
use super::window::Window;

/// Plays in a window until it is closed.
pub fn play(opening: Opening, settings: &Settings) -> Result<()> {
    // The first scene starts loading before the window opens.
    let mut player = Player::new(opening, settings, Instant::now());
    let mut window = Window::open(&player.title(), settings.size)?;
    let mut pacer = Pacer::new(Instant::now());

    loop {
        let events = window.events();
        let now = Instant::now();
        events.into_iter().for_each(|event| player.handle(event, window.picture(), now));
        player.update(now, pacer.lead())?;
        if player.has_quit() {
            player.finish();
            return Ok(());
        }
        if player.needs_drawing() && pacer.is_due(now) {
            let scale = window.scale();
            window.set_title(player.title());
            window.show_cursor(player.shows_cursor(now));
            window.show(|picture| player.draw(picture, scale, now))?;
            pacer.presented(now, Instant::now());
            player.shown(now.elapsed());
        }
        thread::sleep(pacer.rest(Instant::now(), player.is_lively(now)));
    }
}
