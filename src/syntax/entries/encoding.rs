//! Turns the bytes of a file, as people save them, into text.

use unicode_normalization::UnicodeNormalization;

pub struct Decoded {
    /// Exactly what the file holds, with its byte-order mark and line endings.
    pub raw: String,
    /// `None` if some bytes were not understood, and stand as U+FFFD.
    pub encoding: Option<Encoding>,
}

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let decoded = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("it is in UTF-32; save it as UTF-8".to_owned());
        }
        [0xFF, 0xFE, ..] => utf16(bytes, false),
        [0xFE, 0xFF, ..] => utf16(bytes, true),
        _ => unmarked_utf16(bytes).unwrap_or_else(|| {
            let encoding = str::from_utf8(bytes).is_ok().then_some(Encoding::Utf8);
            Decoded { raw: String::from_utf8_lossy(bytes).into_owned(), encoding }
        }),
    };
    match decoded.raw.split_once('\0') {
        Some((before, _)) => Err(nul_at(before.matches('\n').count() + 1)),
        None => Ok(decoded),
    }
}

pub fn nul_at(line: usize) -> String {
    format!("line {line} has a NUL byte, so this is not text in UTF-8 or UTF-16; save it as UTF-8")
}

/// Whether a text that starts with this line cannot be UTF-8, but may be UTF-16.
pub fn is_wide(start: &[u8]) -> bool {
    start.contains(&0) || matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
}

/// Without a mark, UTF-16 shows by the zero halves of its ASCII characters, however few they are.
fn unmarked_utf16(bytes: &[u8]) -> Option<Decoded> {
    if !bytes.contains(&0) {
        return None;
    }
    let count = |text: &str, wanted: fn(&u8) -> bool| text.bytes().filter(wanted).count();
    // Read in the wrong order, some Japanese looks like ASCII, but not like spaces and line ends.
    let evidence = |it: &Decoded| (count(&it.raw, u8::is_ascii_whitespace), count(&it.raw, u8::is_ascii));
    let decoded = [true, false].map(|order| utf16(bytes, order)).into_iter().max_by_key(evidence)?;
    let (spaces, ascii) = evidence(&decoded);
    let starts_as_ascii =
        decoded.raw.chars().take(200).filter(char::is_ascii).count() * 4 > bytes.len().min(400);
    (starts_as_ascii || decoded.encoding.is_some() && spaces > 0 && ascii > 2).then_some(decoded)
}

fn utf16(bytes: &[u8], is_big_endian: bool) -> Decoded {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs
        .iter()
        .map(|pair| if is_big_endian { u16::from_be_bytes(*pair) } else { u16::from_le_bytes(*pair) })
        .collect();
    let is_exact = odd.is_empty() && String::from_utf16(&units).is_ok();
    let raw = String::from_utf16_lossy(&units) + if odd.is_empty() { "" } else { "\u{FFFD}" };
    Decoded { raw, encoding: is_exact.then_some(Encoding::Utf16 { is_big_endian }) }
}

impl Decoded {
    /// The first line with bytes that were not understood.
    pub fn first_bad_line(&self) -> Option<usize> {
        let (before, _) =
            self.raw.split_once(char::REPLACEMENT_CHARACTER).filter(|_| self.encoding.is_none())?;
        Some(before.matches('\n').count() + 1)
    }
}

impl Encoding {
    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into(),
            Encoding::Utf16 { is_big_endian: true } => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Encoding::Utf16 { is_big_endian: false } => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
        }
    }
}

/// One spelling for all that looks the same: line feeds only, composed accents, and no marks at the ends.
pub fn normalise(text: &str) -> String {
    let text = line_feeds(text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}'));
    if text.is_ascii() { text } else { text.nfc().collect() }
}

pub fn line_feeds(text: &str) -> String {
    if text.is_ascii() && !text.contains('\r') {
        return text.to_owned();
    }
    text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}
