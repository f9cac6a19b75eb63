//! Bytes to text, in the encodings that Windows and spreadsheets save.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Concern, Findings, ReadError};

/// Bytes looked at to recognise UTF-16 that has no byte-order mark.
const SNIFFED_BYTES: usize = 1_024;
/// Bytes from which a code page is guessed; the detector is slow.
const DETECTED_BYTES: usize = 1 << 16;
/// Bytes outside ASCII that it takes to guess a code page.
const LEAST_EVIDENCE: usize = 3;
/// Names by which the code page of a plan is recognised.
const SAMPLED_NAMES: usize = 50;
/// The code pages in which spreadsheets save CSV.
const CODE_PAGES: &str = "windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 \
    windows-1255 windows-1256 windows-1257 windows-1258 windows-874 shift_jis gbk big5 euc-kr macintosh ibm866";

/// Decoded text, and the code page if one had to be assumed.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub assumed: Option<&'static Encoding>,
}

/// Decodes text as instances are decoded: UTF-8 or UTF-16 with or without a byte-order mark, and
/// anything else in the likeliest Windows code page. `file` names it in messages.
///
/// # Errors
/// If the bytes are not text, or are damaged Unicode.
pub fn decode_text(file: &str, bytes: &[u8]) -> Result<String, ReadError> {
    let decoded = decode(bytes, None).map_err(|cause| ReadError::new(file, cause))?;
    Ok(decoded.content().to_owned())
}

/// Decodes Unicode as it is marked, and anything else by `code_page` or else by a guess.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    code_page: Option<&'static Encoding>,
) -> Result<Decoded<'a>, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("the text is in UTF-32; save it as UTF-8".to_owned());
    }
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (encoding, mark_length) = marked.unwrap_or((UTF_8, 0));
    let body = &bytes[mark_length..];
    let decoded = match encoding.decode_without_bom_handling(body) {
        (text, false) => Decoded { text, assumed: None },
        (text, true) if marked.is_some() || is_mostly_intact(&text) => {
            let line = text.split('\u{fffd}').next().unwrap_or_default().split('\n').count();
            let encoding = encoding.name();
            return Err(format!("line {line} is not valid {encoding}; save the file as UTF-8"));
        }
        _ => {
            let assumed = code_page.unwrap_or_else(|| guess_code_page([bytes]));
            Decoded { text: assumed.decode_without_bom_handling(bytes).0, assumed: Some(assumed) }
        }
    };
    if decoded.text.trim_end_matches('\0').contains('\0') {
        return Err("the file holds NUL bytes, so it is neither text nor a workbook".to_owned());
    }
    Ok(decoded)
}

/// Whether text that failed as UTF-8 is UTF-8 all the same, with a few bytes damaged.
fn is_mostly_intact(text: &str) -> bool {
    let damaged = text.matches('\u{fffd}').count();
    text.chars().filter(|c| !c.is_ascii()).count() > 3 * damaged
}

/// Digits and separators have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(SNIFFED_BYTES)].chunks_exact(2);
    let is_mostly_zero = |side: usize| {
        let zeros = pairs.clone().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
        2 * zeros > pairs.len()
    };
    if is_mostly_zero(1) {
        Some(UTF_16LE)
    } else if is_mostly_zero(0) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The likeliest code page of those `files` that are not Unicode.
pub(crate) fn guess_code_page<'a>(files: impl IntoIterator<Item = &'a [u8]>) -> &'static Encoding {
    let is_legacy =
        |bytes: &&[u8]| Encoding::for_bom(bytes).is_none() && str::from_utf8(bytes).is_err();
    let sample: Vec<u8> = files
        .into_iter()
        .filter(is_legacy)
        .flat_map(|bytes| bytes.split_inclusive(|byte| byte.is_ascii_punctuation()))
        .filter(|word| !word.is_ascii() && !has_only_pound_signs(word))
        .flat_map(|word| word.iter().copied())
        .take(DETECTED_BYTES)
        .collect();
    // A lone "Ø" or "µ" is no evidence against the commonest code page.
    if sample.iter().filter(|byte| !byte.is_ascii()).count() < LEAST_EVIDENCE {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&sample, true);
    detector.guess(None, false)
}

/// The byte of "£" is "Ł" in another code page, but then a letter follows it.
fn has_only_pound_signs(word: &[u8]) -> bool {
    const POUND: u8 = 0xa3;
    let is_sign =
        |i: usize| word[i] == POUND && !word.get(i + 1).is_some_and(u8::is_ascii_alphabetic);
    (0..word.len()).all(|i| word[i].is_ascii() || is_sign(i))
}

/// The code page in which text that is not Unicode spells most of `names`, if any does.
pub(crate) fn code_page_with<'a>(
    bytes: &[u8],
    names: impl Iterator<Item = &'a str>,
) -> Option<&'static Encoding> {
    let names: Vec<_> = names.filter(|name| !name.is_ascii()).take(SAMPLED_NAMES).collect();
    let first = bytes.iter().position(|byte| !byte.is_ascii())?;
    if str::from_utf8(bytes).is_ok() {
        return None;
    }
    let line = bytes[..first].iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
    let sample = &bytes[line..bytes.len().min(line + DETECTED_BYTES)];
    let code_pages =
        CODE_PAGES.split(' ').rev().filter_map(|label| Encoding::for_label(label.as_bytes()));
    let scored = code_pages.map(|code_page| {
        let text = code_page.decode_without_bom_handling(sample).0;
        (code_page, names.iter().filter(|name| text.contains(*name)).count())
    });
    let (best, names_found) = scored.max_by_key(|&(_, names_found)| names_found)?;
    (names_found > 0).then_some(best)
}

impl Decoded<'_> {
    /// The text without stray byte-order marks, padding or the end-of-file mark of DOS.
    pub fn content(&self) -> &str {
        self.text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}'])
    }

    pub fn warn_if_assumed(&self, file: &str, findings: &mut Findings) {
        if let Some(name) = self.assumed.map(Encoding::name) {
            findings.warn_of(
                Concern::Harmless,
                file,
                format!("not UTF-8, so read as {name}; if names look wrong, save it as UTF-8"),
            );
        }
    }
}

/// The lines of `text`, ended in the manner of Unix, Windows or the old Mac.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    text.split(ending).map(|line| line.trim_end_matches('\r'))
}
