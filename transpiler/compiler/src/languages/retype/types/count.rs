//! How many ways there are to build a value, up to the 2^128 that the type colon allows.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Count {
    Zero,
    /// By the index of the last, since 2^128 is no `u128`.
    Last(u128),
    TooMany,
}

impl Count {
    pub(super) const ONE: Count = Count::Last(0);

    pub(super) fn of(count: u128) -> Self {
        count.checked_sub(1).map_or(Count::Zero, Count::Last)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Count::Zero, sum) | (sum, Count::Zero) => sum,
            (Count::Last(a), Count::Last(b)) => Self::checked(|| a.checked_add(b)?.checked_add(1)),
            _ => Count::TooMany,
        }
    }

    pub(super) fn times(self, other: Self) -> Self {
        match (self, other) {
            (Count::Zero, _) | (_, Count::Zero) => Count::Zero,
            // (a + 1) * (b + 1) - 1
            (Count::Last(a), Count::Last(b)) => {
                Self::checked(|| a.checked_mul(b)?.checked_add(a)?.checked_add(b))
            }
            _ => Count::TooMany,
        }
    }

    /// The ways to make from `min` to `max` rounds that have this many ways each.
    pub(super) fn rounds(self, min: u32, max: u32) -> Self {
        match self {
            Count::Zero => Count::of((min == 0).into()),
            Count::ONE => Count::Last((max - min).into()),
            // Each round at least doubles the count.
            _ if max > u128::BITS => Count::TooMany,
            _ => {
                let mut sum = Count::Zero;
                let mut power = Count::ONE;
                for rounds in 0..=max {
                    if rounds >= min {
                        sum = sum.plus(power);
                    }
                    power = power.times(self);
                }
                sum
            }
        }
    }

    /// How many digits in base 256 an index has.
    pub(crate) fn digits(self) -> Option<usize> {
        match self {
            Count::Zero => Some(1),
            Count::Last(last) => Some(last.max(1).ilog2() as usize / 8 + 1),
            Count::TooMany => None,
        }
    }

    fn checked(last: impl FnOnce() -> Option<u128>) -> Self {
        last().map_or(Count::TooMany, Count::Last)
    }
}
