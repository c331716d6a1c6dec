//! What there is to play: the games, the open file's scenes, and the one that is loaded.

mod browser;
mod cursor;
mod games;
mod playlist;
mod shelf;
mod state;
mod watch;

pub use browser::{Browser, Entry, Files};
pub use cursor::{Cursor, MenuAction};
pub use games::Game;
pub use shelf::{Loaded, Shelf};
pub use state::{Library, List, News};
