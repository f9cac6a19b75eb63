//! The zipped XML that XLSX and ODS are made of, streamed within limits.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::builder::damaged;
use crate::stop::Stop;

/// The most XML that is unpacked from one archive.
const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// Real sheets shrink some ten to a hundred times; a run of one byte shrinks a thousand times.
const MAX_RATIO: u64 = 300;
/// A part this small does no harm, however well it is packed.
const HARMLESS_BYTES: u64 = 16 << 20;
/// The parser remembers every open element.
const MAX_DEPTH: i64 = 256;

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The position of each entry, by its [`normalized`] name.
    entries: HashMap<String, usize>,
    bytes_left: u64,
    stop: Stop,
}

/// A step through an XML document. An empty element opens and closes.
pub(super) enum Xml<'a> {
    Open(&'a str, Attributes<'a>),
    Text(&'a str),
    Close(&'a str),
}

pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl<'a> Attributes<'a> {
    /// The first attribute of this name, in whichever namespace.
    pub fn get(&self, name: &str) -> Option<Cow<'a, str>> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let value = attributes.find(|x| x.key.local_name().into_inner() == name)?.value;
        if value.contains('&') {
            Some(unescape(&value).ok()?.into_owned().into())
        } else {
            Some(value)
        }
    }

    /// An empty attribute counts as an absent one.
    pub fn number(&self, name: &str) -> Result<Option<u64>, String> {
        let parse = |text: &str| text.parse().map_err(|_| damaged(format!("{name} is {text}")));
        self.get(name).as_deref().map(str::trim).filter(|x| !x.is_empty()).map(parse).transpose()
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref().map(str::trim), Some("1" | "true" | "True" | "on"))
    }
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8], stop: &Stop) -> Result<Self, String> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let bytes_left = (MAX_RATIO * bytes.len() as u64).clamp(HARMLESS_BYTES, MAX_UNPACKED_BYTES);
        let name = |index| Some((normalized(&zip.name_for_index(index)?.ok()?), index));
        let entries = (0..zip.len()).filter_map(name).collect();
        Ok(Self { zip, entries, bytes_left, stop: stop.clone() })
    }

    pub fn has(&self, part: &str) -> bool {
        self.entries.contains_key(&normalized(part))
    }

    /// Shows each step through the XML of `part` to `visit`.
    pub fn walk(
        &mut self,
        part: &str,
        visit: impl FnMut(Xml<'_>) -> Result<(), String>,
    ) -> Result<(), String> {
        let in_part = |cause: &dyn std::fmt::Display| damaged(format!("{part}: {cause}"));
        let index = self.entries.get(&normalized(part)).ok_or_else(|| in_part(&"it is missing"))?;
        let entry = self.zip.by_index(*index).map_err(|cause| in_part(&cause))?;
        let size = entry.size();
        self.bytes_left = self.bytes_left.checked_sub(size).ok_or_else(|| {
            format!(
                "too large: {part} unpacks to {} MiB, past the limit of {} MiB or {MAX_RATIO} \
                 times the size of the file",
                size >> 20,
                MAX_UNPACKED_BYTES >> 20
            )
        })?;
        // The declared size may be a lie. One byte more lets the checksum be tested at the end.
        let mut source = BufReader::new(entry.take(size + 1));
        let encoding = encoding_of(source.fill_buf().map_err(|cause| in_part(&cause))?);
        if encoding == UTF_8 {
            walk_xml(&mut source, &self.stop, &in_part, visit)?;
        } else {
            let mut bytes = Vec::new();
            source.read_to_end(&mut bytes).map_err(|cause| in_part(&cause))?;
            walk_xml(encoding.decode(&bytes).0.as_bytes(), &self.stop, &in_part, visit)?;
        }
        match source.get_ref().limit() {
            0 => Err(in_part(&"it is not of its stated length")),
            _ => Ok(()),
        }
    }
}

fn walk_xml(
    source: impl BufRead,
    stop: &Stop,
    in_part: &dyn Fn(&dyn std::fmt::Display) -> String,
    mut visit: impl FnMut(Xml<'_>) -> Result<(), String>,
) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_reader(source);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0_i64;
    // A `Choice` is for programs that know some extension, and a fallback follows for the rest.
    let mut choice_depth = None;
    loop {
        stop.check(1)?;
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(|cause| in_part(&cause))? {
            Event::Start(_) if depth == MAX_DEPTH => {
                return Err(in_part(&"it is nested too deeply"));
            }
            Event::Start(tag) => {
                depth += 1;
                match tag.local_name().into_inner() {
                    _ if choice_depth.is_some() => {}
                    "Choice" => choice_depth = Some(depth),
                    name => visit(Xml::Open(name, Attributes(&tag)))?,
                }
            }
            Event::End(tag) => {
                match choice_depth {
                    Some(start) => choice_depth = (depth > start).then_some(start),
                    None => visit(Xml::Close(tag.local_name().into_inner()))?,
                }
                depth -= 1;
            }
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(in_part(&"it ends early")),
            _ if choice_depth.is_some() => {}
            Event::Text(text) => visit(Xml::Text(&text))?,
            Event::CData(text) => visit(Xml::Text(&text))?,
            Event::GeneralRef(entity) => match entity.resolve_char_ref() {
                Ok(Some(character)) => visit(Xml::Text(character.encode_utf8(&mut [0; 4])))?,
                _ => visit(Xml::Text(
                    resolve_predefined_entity(&entity).ok_or_else(|| in_part(&"bad entity"))?,
                ))?,
            },
            _ => {}
        }
    }
}

/// The encoding that the first bytes of an XML document show or declare.
fn encoding_of(start: &[u8]) -> &'static Encoding {
    let declared = || {
        let declaration = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
        let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
            .map(Encoding::output_encoding)
    };
    match start {
        [0xff, 0xfe, ..] | [b'<', 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, b'<', ..] => UTF_16BE,
        _ => declared().unwrap_or(UTF_8),
    }
}

/// The same for all spellings of a part's name: in any case, with either slash, with `.` and
/// `..`, and with characters escaped as in a URL.
fn normalized(name: &str) -> String {
    let mut pieces = name.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    let name = String::from_utf8_lossy(&bytes).to_lowercase();
    let mut segments = Vec::new();
    for segment in name.trim().split(['/', '\\']) {
        match segment {
            "" | "." => {}
            ".." => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.join("/")
}
