//! Numbers in a sentence.

use num_bigint::BigUint;

/// `12,345`.
pub fn figure(number: u64) -> String {
    grouped(&number.to_string())
}

/// The same, or with more than `most_digits`, its first digits: `1.72e32`.
pub fn large_figure(number: &BigUint, most_digits: usize) -> String {
    let digits = number.to_string();
    match digits.len() {
        length if length <= most_digits.max(3) => grouped(&digits),
        length => format!("{}.{}e{}", &digits[..1], &digits[1..3], length - 1),
    }
}

/// Of one more than `number`, to base 2.
pub fn logarithm(number: &BigUint) -> f32 {
    let dropped = number.bits().saturating_sub(32);
    (u64::try_from(number >> dropped).unwrap_or_default() as f32 + 1.0).log2() + dropped as f32
}

fn grouped(digits: &str) -> String {
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// `1 step`, `2 steps`.
pub fn counted(number: u64, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", figure(number)),
        _ => format!("{} {noun}s", figure(number)),
    }
}
