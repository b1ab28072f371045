//! Looking up many bytes at once.

/// In a [`ByteTable`]: the result is not known, or is not one byte. No ASCII has this bit.
pub(super) const OTHER: u8 = 0x80;
/// The bytes of one AVX2 register.
pub(super) const BLOCK: usize = 32;

/// The result for each ASCII character.
pub(super) type ByteTable = [u8; 128];
#[cfg(target_arch = "x86_64")]
type Block = [u8; BLOCK];

/// Translates bytes from the start of `text`, or from its end, into the spare capacity of `output`,
/// which has room for a block. It stops at a byte that `table` lacks, or sooner, and gives how many
/// it did: at least one, if `table` has the first.
#[inline]
pub(super) fn translate<const BACKWARD: bool>(
    table: &ByteTable,
    text: &[u8],
    output: &mut Vec<u8>,
) -> usize {
    let before = output.len();
    #[cfg(target_arch = "x86_64")]
    if text.len() >= BLOCK && std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2. A whole run on 20 MB takes 19 ms with it, 30 without.
        unsafe { with_avx2::<BACKWARD>(table, text, output) };
        return output.len() - before;
    }
    let mut results = [0; BLOCK];
    let mut known = 0;
    while known < BLOCK.min(text.len())
        && let byte = text[if BACKWARD { text.len() - 1 - known } else { known }]
        && let Some(&result @ ..OTHER) = table.get(usize::from(byte))
    {
        results[known] = result;
        known += 1;
    }
    output.extend_from_slice(&results);
    output.truncate(before + known);
    known
}

/// A shuffle looks up sixteen entries, so eight of them cover the table.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn with_avx2<const BACKWARD: bool>(table: &ByteTable, mut text: &[u8], output: &mut Vec<u8>) {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    // SAFETY: both types are 128 bytes, for which every bit pattern is valid.
    let rows = unsafe { transmute::<ByteTable, [__m128i; 8]>(*table) };
    let rows = rows.map(|row| _mm256_broadcastsi128_si256(row));
    let reversal = _mm256_broadcastsi128_si256(_mm_set_epi8(
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
    ));
    while output.capacity() - output.len() >= BLOCK
        && let Some((block, rest)) = match BACKWARD {
            false => text.split_first_chunk(),
            true => text.split_last_chunk().map(|(rest, block)| (block, rest)),
        }
    {
        // SAFETY: both types are 32 bytes, for which every bit pattern is valid.
        let mut bytes = unsafe { transmute::<Block, __m256i>(*block) };
        if BACKWARD {
            bytes = _mm256_permute4x64_epi64::<0b01_00_11_10>(_mm256_shuffle_epi8(bytes, reversal));
        }
        let mut results = _mm256_and_si256(bytes, _mm256_set1_epi8(OTHER as i8));
        for row in rows {
            // A byte of another row gets its top bit set, for which the shuffle gives zero.
            let columns = _mm256_adds_epu8(bytes, _mm256_set1_epi8(0x70));
            results = _mm256_or_si256(results, _mm256_shuffle_epi8(row, columns));
            bytes = _mm256_sub_epi8(bytes, _mm256_set1_epi8(0x10));
        }
        // SAFETY: as above.
        output.extend_from_slice(&unsafe { transmute::<__m256i, Block>(results) });
        let unknown = _mm256_movemask_epi8(results);
        if unknown != 0 {
            return output.truncate(output.len() - BLOCK + unknown.trailing_zeros() as usize);
        }
        text = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<const BACKWARD: bool>(table: &ByteTable, text: &[u8]) {
        let mut output = Vec::with_capacity(text.len() + BLOCK);
        let mut rest = text;
        while let done @ 1.. = translate::<BACKWARD>(table, rest, &mut output) {
            rest = if BACKWARD { &rest[..rest.len() - done] } else { &rest[done..] };
        }
        let mut bytes = text.to_vec();
        if BACKWARD {
            bytes.reverse();
        }
        let results = bytes
            .iter()
            .map_while(|&byte| table.get(usize::from(byte)).filter(|&&result| result != OTHER));
        assert_eq!(output, results.copied().collect::<Vec<u8>>());
    }

    #[test]
    fn blocks_agree_with_single_bytes() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let table = std::array::from_fn(|_| random.u8(..=OTHER));
            let text: Vec<u8> = (0..random.usize(..150)).map(|_| random.u8(..=OTHER + 1)).collect();
            check::<false>(&table, &text);
            check::<true>(&table, &text);
        }
    }
}
