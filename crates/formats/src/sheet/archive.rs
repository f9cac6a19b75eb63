//! The zipped XML that XLSX and ODS are made of, streamed within limits.

use std::borrow::Cow;
use std::io::{BufReader, Cursor, Read};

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

    pub fn number(&self, name: &str) -> Result<Option<u64>, String> {
        let parse =
            |text: Cow<'_, str>| text.parse().map_err(|_| damaged(format!("{name} is {text}")));
        self.get(name).map(parse).transpose()
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8], stop: &Stop) -> Result<Self, String> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let bytes_left = (MAX_RATIO * bytes.len() as u64).clamp(HARMLESS_BYTES, MAX_UNPACKED_BYTES);
        Ok(Self { zip, bytes_left, stop: stop.clone() })
    }

    pub fn has(&self, part: &str) -> bool {
        self.zip.index_for_name(part).is_some()
    }

    /// Shows each step through the XML of `part` to `visit`.
    pub fn walk(
        &mut self,
        part: &str,
        mut visit: impl FnMut(Xml<'_>) -> Result<(), String>,
    ) -> Result<(), String> {
        let in_part = |cause: &dyn std::fmt::Display| damaged(format!("{part}: {cause}"));
        let entry = self.zip.by_name(part).map_err(|cause| in_part(&cause))?;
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
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(entry.take(size + 1)));
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        let mut depth = 0_i64;
        loop {
            self.stop.check(1)?;
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(|cause| in_part(&cause))? {
                Event::Start(_) if depth == MAX_DEPTH => {
                    return Err(in_part(&"it is nested too deeply"));
                }
                Event::Start(tag) => {
                    depth += 1;
                    visit(Xml::Open(tag.local_name().into_inner(), Attributes(&tag)))?;
                }
                Event::End(tag) => {
                    depth -= 1;
                    visit(Xml::Close(tag.local_name().into_inner()))?;
                }
                Event::Text(text) => visit(Xml::Text(&text))?,
                Event::CData(text) => visit(Xml::Text(&text))?,
                Event::GeneralRef(entity) => match entity.resolve_char_ref() {
                    Ok(Some(character)) => visit(Xml::Text(character.encode_utf8(&mut [0; 4])))?,
                    _ => visit(Xml::Text(
                        resolve_predefined_entity(&entity).ok_or_else(|| in_part(&"bad entity"))?,
                    ))?,
                },
                Event::Eof if depth == 0 && reader.get_ref().get_ref().limit() > 0 => return Ok(()),
                Event::Eof => return Err(in_part(&"it is not of its stated length")),
                _ => {}
            }
        }
    }
}
