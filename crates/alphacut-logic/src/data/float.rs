//! Floating-point values as consecutive integers, so that an interval of them can be counted.
//!
//! The ranks run from −∞ through −0 (rank −1) and +0 (rank 0) to +∞, and NaN follows.

/// The layout of an IEEE 754 format.
#[derive(Clone, Copy)]
pub(super) struct Format {
    sign: u64,
    infinity: u64,
    nan: u64,
}

pub(super) const DOUBLE: Format =
    Format { sign: 1 << 63, infinity: f64::INFINITY.to_bits(), nan: 0x7ff8 << 48 };
pub(super) const FLOAT: Format =
    Format { sign: 1 << 31, infinity: f32::INFINITY.to_bits() as u64, nan: 0x7fc0 << 16 };

impl Format {
    /// The rank of +∞. That of −∞ is its bitwise complement.
    pub(super) fn highest(self) -> i64 {
        self.infinity.cast_signed()
    }

    pub(super) fn rank(self, bits: u64) -> i64 {
        match (bits & !self.sign).cast_signed() {
            magnitude if magnitude > self.highest() => self.highest() + 1,
            magnitude if bits & self.sign == 0 => magnitude,
            magnitude => !magnitude,
        }
    }

    pub(super) fn bits(self, rank: i64) -> u64 {
        match rank {
            _ if rank > self.highest() => self.nan,
            0.. => rank.cast_unsigned(),
            _ => (!rank).cast_unsigned() | self.sign,
        }
    }

    /// The same value, with one pattern of bits for every NaN.
    pub(super) fn canonical(self, bits: u64) -> u64 {
        self.bits(self.rank(bits))
    }
}
