//! A run shown step by step: whole, or under a cursor.

pub mod cursor;
pub mod trace;
