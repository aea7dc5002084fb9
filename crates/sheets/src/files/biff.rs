//! The records of an Excel 97–2003 workbook, and the numbers and texts in them ([MS-XLS] 2.1.4 and 2.5).

const CONTINUE: u16 = 0x3c;

/// The bytes of a stream that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Records<'b>(pub &'b [u8]);

/// Every reading gives `None` where the record ends too soon.
pub(super) struct Record<'b> {
    pub kind: u16,
    pub data: &'b [u8],
    /// A long record goes on in those that follow.
    following: Records<'b>,
}

impl<'b> Iterator for Records<'b> {
    type Item = Record<'b>;

    fn next(&mut self) -> Option<Record<'b>> {
        let ([a, b, c, d], rest) = self.0.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u16::from_le_bytes([*c, *d]).into())?;
        self.0 = rest;
        Some(Record { kind: u16::from_le_bytes([*a, *b]), data, following: *self })
    }
}

impl Record<'_> {
    fn go_on(&mut self) -> Option<()> {
        self.data = self.following.next().filter(|next| next.kind == CONTINUE)?.data;
        Some(())
    }

    pub fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        if self.data.is_empty() {
            self.go_on()?;
        }
        let (bytes, rest) = self.data.split_first_chunk()?;
        self.data = rest;
        Some(*bytes)
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// An RkNumber: an integer or the head of a float, perhaps in hundredths.
    pub fn short_number(&mut self) -> Option<f64> {
        let bits = self.u32()?;
        let number = if bits & 2 == 0 {
            f64::from_bits(u64::from(bits & !3) << 32)
        } else {
            f64::from(bits as i32 >> 2)
        };
        Some(if bits & 1 == 0 { number } else { number / 100.0 })
    }

    pub fn text(&mut self) -> Option<String> {
        let length = self.u16()?;
        self.text_of(length.into())
    }

    /// Where a text goes on in the next record, that says anew whether its characters take one byte or two.
    pub fn text_of(&mut self, length: usize) -> Option<String> {
        let mut flags = self.u8()?;
        let runs = if flags & 8 == 0 { 0 } else { self.u16()? };
        let phonetic_bytes = if flags & 4 == 0 { 0 } else { self.u32()? };
        let mut units = Vec::new();
        while units.len() < length {
            if self.data.is_empty() {
                flags = self.u8()?;
            } else {
                units.push(if flags & 1 == 0 { self.u8()?.into() } else { self.u16()? });
            }
        }
        for _ in 0..4 * u64::from(runs) + u64::from(phonetic_bytes) {
            self.u8()?;
        }
        Some(String::from_utf16_lossy(&units))
    }
}
