//! Which key a keystroke is, on any layout.
//!
//! A key is known by what it types, so that the help is true of AZERTY and Dvorak. Where that is
//! not ASCII, it is known by its place on a US keyboard, whose legend such keyboards also carry.

use super::event::{Event, Key, Named};

/// The rows of a US keyboard: the PC scan code of the first key, and what each types without and
/// with Shift.
const US_ROWS: [(u32, &str, &str); 4] = [
    (0x02, "1234567890-=", "!@#$%^&*()_+"),
    (0x10, "qwertyuiop[]", "QWERTYUIOP{}"),
    (0x1E, "asdfghjkl;'`", "ASDFGHJKL:\"~"),
    (0x2B, "\\zxcvbnm,./", "|ZXCVBNM<>?"),
];

/// The key by which a layout's alphabet is told: the first of the home row.
pub const TELLING_KEY: u32 = 0x1E;

/// One press of a key, as the system reports it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stroke {
    pub named: Option<Named>,
    /// What the layout makes of it.
    pub typed: Option<char>,
    /// Its PC scan code.
    pub place: u32,
    /// Whether the layout's letters are Latin ones.
    pub is_latin: bool,
    pub shift: bool,
    /// AltGr is neither this nor `alt`.
    pub ctrl: bool,
    pub alt: bool,
    pub repeated: bool,
}

impl Stroke {
    pub fn event(self) -> Option<Event> {
        Some(Event::Key { key: self.key()?, repeated: self.repeated })
    }

    fn key(self) -> Option<Key> {
        match self.named {
            Some(named) if self.ctrl => Some(Key::Ctrl(named)),
            Some(named) if self.alt => Some(Key::Alt(named)),
            Some(named) if self.shift => Some(Key::Shift(named)),
            Some(named) => Some(Key::Plain(named)),
            None if self.ctrl || self.alt => None,
            None => self.character().map(Key::Char),
        }
    }

    fn character(self) -> Option<char> {
        let legend = us_legend(self.place, self.shift);
        // Hebrew and Greek put punctuation on the keys that are also marked Q and W.
        let letter = legend.filter(|legend| legend.is_ascii_alphabetic() && !self.is_latin);
        let typed = self.typed.filter(|typed| matches!(typed, ' '..='~'));
        let found = letter.or(typed).or(legend)?;
        // Caps Lock changes nothing.
        Some(if self.shift { found.to_ascii_uppercase() } else { found.to_ascii_lowercase() })
    }
}

fn us_legend(place: u32, shift: bool) -> Option<char> {
    US_ROWS.into_iter().find_map(|(first, plain, shifted)| {
        let row = if shift { shifted } else { plain };
        row.chars().nth(place.checked_sub(first)? as usize)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_what_it_types_or_else_its_place() {
        let (latin, other, shift, plain) = (true, false, true, false);
        let cases = [
            ("AZERTY", latin, 0x10, plain, 'a', 'a'),
            ("AZERTY", latin, 0x32, plain, ',', ','),
            ("AZERTY", latin, 0x0A, plain, 'ç', '9'),
            ("Dvorak", latin, 0x2E, plain, 'j', 'j'),
            ("German", latin, 0x1A, shift, 'Ü', '{'),
            ("Caps Lock", latin, 0x32, plain, 'M', 'm'),
            ("Caps Lock", latin, 0x1F, shift, 's', 'S'),
            ("Russian", other, 0x32, plain, 'ь', 'm'),
            ("Russian", other, 0x33, shift, 'Б', '<'),
            ("Russian", other, 0x08, shift, '?', '?'),
            ("Hebrew", other, 0x10, plain, '/', 'q'),
            ("Thai", other, 0x39, plain, ' ', ' '),
        ];
        for (layout, is_latin, place, shift, typed, expected) in cases {
            let stroke = Stroke { typed: Some(typed), place, is_latin, shift, ..Stroke::default() };
            assert_eq!(stroke.key(), Some(Key::Char(expected)), "{layout}: {typed}");
            assert_eq!(Stroke { ctrl: true, ..stroke }.key(), None);
        }
    }
}
