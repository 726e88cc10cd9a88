//! Between our integers and those of `num-bigint`, which the checker and some libraries use.

use super::Integer;
use num_bigint::BigInt;

pub fn to_big(value: &Integer) -> BigInt {
    i64::try_from(value)
        .map_or_else(|_| BigInt::from_signed_bytes_le(&value.to_le_bytes()), BigInt::from)
}

pub fn from_big(value: &BigInt) -> Integer {
    i64::try_from(value)
        .map_or_else(|_| Integer::from_le_bytes(&value.to_signed_bytes_le()), Integer::from)
}
