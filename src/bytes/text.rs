//! Text files, in whatever encoding they were saved.

use std::io;
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::read_file;

const BYTE_ORDER_MARK: char = '\u{feff}';
const NO_BREAK_SPACE: char = '\u{a0}';
const DOS_END_OF_FILE: char = '\u{1a}';

/// Reads a text file of at most `limit` bytes and [`decode`]s it. Errors do not name the file.
pub fn read(path: &Path, limit: u64) -> io::Result<String> {
    Ok(decode(&read_file(path, limit)?))
}

/// As [`read`], for TOML whose words may be shown. No file says which code page it is in, so a
/// notice comes with one that has anything but a comment in one.
pub fn read_toml(path: &Path, limit: u64) -> io::Result<(String, Option<String>)> {
    let bytes = read_file(path, limit)?;
    let is_guessed = |line: &[u8]| {
        str::from_utf8(line).is_err_and(|error| !line[..error.valid_up_to()].contains(&b'#'))
    };
    let is_wide = bytes.contains(&0);
    let line = bytes.split(|&byte| byte == b'\n').position(is_guessed).filter(|_| !is_wide);
    let notice = line.map(|line| {
        let advice = "it is not Unicode, and is read as Windows-1252; save the file as UTF-8";
        format!("{}, line {}: {advice}", path.display(), line + 1)
    });
    Ok((decode(&bytes), notice))
}

/// The text in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark.
///
/// Every line ending becomes `\n` and no-break spaces become plain ones, so lines keep their
/// numbers. Bytes that are no text at all are left for the format's own reader to refuse.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = match bytes {
        [0xff, 0xfe, 0, 0, ..] => decode_utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => decode_utf32(bytes, u32::from_be_bytes),
        // Without a mark, a file that starts in ASCII shows UTF-16 by where its zeros are.
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16LE.decode(bytes).0.into_owned(),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16BE.decode(bytes).0.into_owned(),
        _ => decode_bytes(bytes),
    };
    text.truncate(text.trim_end_matches(['\0', DOS_END_OF_FILE]).len());
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() {
        text = text.replace(BYTE_ORDER_MARK, "").replace(NO_BREAK_SPACE, " ");
    }
    text
}

/// UTF-8 where it is valid, and Windows-1252 elsewhere: a file may have been through two editors.
fn decode_bytes(bytes: &[u8]) -> String {
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    pieces.collect()
}

fn decode_utf32(bytes: &[u8], read: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&unit| char::from_u32(read(unit)));
    units.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn a_stray_byte_does_not_spoil_the_utf_8_around_it() {
        assert_eq!(decode(b"\xc3\xa9 \xe9"), "é é");
    }

    #[test]
    fn every_usual_encoding_reads_the_same() {
        let plain = "é 1\n2\n";
        let marked = "\u{feff}é\u{a0}1\r\n2\r";
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let files: [Vec<u8>; 7] = [
            marked.into(),
            utf16(marked, u16::to_le_bytes),
            utf16(marked, u16::to_be_bytes),
            utf16(plain, u16::to_le_bytes),
            utf16(plain, u16::to_be_bytes),
            marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
            b"\xe9 1\r\n2\r\n\x1a".into(),
        ];
        for file in files {
            assert_eq!(decode(&file), plain, "{file:x?}");
        }
    }
}
