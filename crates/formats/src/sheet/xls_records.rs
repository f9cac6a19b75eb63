//! The records of BIFF, the binary format of Excel up to 2003.

use encoding_rs::Encoding;

use super::builder::damaged;

/// Carries on a record that is longer than the format allows.
const CONTINUE: u16 = 0x003c;

/// Flags of a string.
const IS_WIDE: u8 = 0x01;
const HAS_PHONETICS: u8 = 0x04;
const HAS_RUNS: u8 = 0x08;

/// A record's data, read from the front.
pub(super) struct Record<'a> {
    pub kind: u16,
    data: &'a [u8],
    /// The stream after `data`, where continuations would be.
    following: &'a [u8],
    /// The encoding of text, in the versions before Unicode.
    code_page: Option<&'static Encoding>,
}

impl<'a> Record<'a> {
    /// The record at the start of `stream`, and the stream after it.
    pub fn split(stream: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
        let (data, following) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
        Some((
            Self { kind: u16::from_le_bytes([a, b]), data, following, code_page: None },
            following,
        ))
    }

    pub fn in_code_page(self, code_page: Option<&'static Encoding>) -> Self {
        Self { code_page, ..self }
    }

    /// The bytes left, without continuations.
    pub fn rest(&self) -> &'a [u8] {
        self.data
    }

    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N], String> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            while self.data.is_empty() {
                self.resume()?;
            }
            (*byte, self.data) = (self.data[0], &self.data[1..]);
        }
        Ok(bytes)
    }

    pub fn u8(&mut self) -> Result<u8, String> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Result<u16, String> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Result<u32, String> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// A number packed into 30 bits: an integer or the top of a float, perhaps in hundredths.
    pub fn packed_number(&mut self) -> Result<f64, String> {
        let bits = self.u32()?;
        let (is_hundredths, is_integer) = (bits & 1 != 0, bits & 2 != 0);
        let number = if is_integer {
            f64::from(bits.cast_signed() >> 2)
        } else {
            f64::from_bits(u64::from(bits & !3) << 32)
        };
        Ok(if is_hundredths { number / 100.0 } else { number })
    }

    /// A string that begins with its length in 16 bits.
    pub fn string(&mut self) -> Result<String, String> {
        let length = self.u16()?;
        self.characters(length)
    }

    /// The rest of a string whose length has been read.
    pub fn characters(&mut self, length: u16) -> Result<String, String> {
        if let Some(encoding) = self.code_page {
            let bytes = (0..length).map(|_| self.u8()).collect::<Result<Vec<_>, _>>()?;
            return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
        }
        // An empty string may lack its flags.
        let mut flags = self.u8().or_else(|cause| if length == 0 { Ok(0) } else { Err(cause) })?;
        let runs = if flags & HAS_RUNS != 0 { self.u16()? } else { 0 };
        let phonetic_bytes = if flags & HAS_PHONETICS != 0 { self.u32()? } else { 0 };
        let mut units = Vec::new();
        for _ in 0..length {
            // Each continuation says anew how wide its characters are.
            if self.data.is_empty() {
                flags = self.u8()?;
            }
            units.push(if flags & IS_WIDE != 0 { self.u16()? } else { self.u8()?.into() });
        }
        // Only the text matters, so its formatting may be cut short.
        let formatting = 4 * u64::from(runs) + u64::from(phonetic_bytes);
        let _ = (0..formatting).try_for_each(|_| self.u8().map(drop));
        Ok(String::from_utf16_lossy(&units))
    }

    fn resume(&mut self) -> Result<(), String> {
        let next = Self::split(self.following).filter(|(record, _)| record.kind == CONTINUE);
        let (next, _) = next.ok_or_else(|| damaged("a record ends early"))?;
        (self.data, self.following) = (next.data, next.following);
        Ok(())
    }
}
