//! TOML as people write it.

use glam::{DVec3, Vec3};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer, Error};

/// As [`toml::from_str`], but a whole number may be written `1.0`.
pub fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    let mut table = DeTable::parse(text)?;
    table.get_mut().iter_mut().for_each(|(_, value)| drop_zero_fractions(value, text));
    T::deserialize(Deserializer::from(table))
}

fn drop_zero_fractions<'a>(value: &mut Spanned<DeValue<'a>>, text: &'a str) {
    let written = text.get(value.span()).unwrap_or_default();
    match value.get_mut() {
        DeValue::Table(table) => {
            table.iter_mut().for_each(|(_, value)| drop_zero_fractions(value, text));
        }
        DeValue::Array(list) => list.iter_mut().for_each(|value| drop_zero_fractions(value, text)),
        float @ DeValue::Float(_) => {
            if let Some((digits, fraction)) = written.split_once('.')
                && fraction.bytes().all(|digit| digit == b'0')
                && let Ok(whole) = DeValue::parse(digits)
            {
                *float = whole.into_inner();
            }
        }
        _ => {}
    }
}

/// Exactly three values. A plain array would pass over a fourth in silence.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "Vec<T>")]
pub struct Three<T>(pub [T; 3]);

impl<T> TryFrom<Vec<T>> for Three<T> {
    type Error = String;

    fn try_from(values: Vec<T>) -> Result<Self, String> {
        let wrong = |values: Vec<T>| format!("this takes 3 numbers, not {}", values.len());
        values.try_into().map(Self).map_err(wrong)
    }
}

impl<T: Copy + Into<f64>> Three<T> {
    pub fn vector(self) -> Vec3 {
        DVec3::from(self.0.map(T::into)).as_vec3()
    }
}

/// One number, or a list of them.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Numbers(pub Vec<usize>);

impl TryFrom<toml::Value> for Numbers {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let list = if value.is_array() { value.clone() } else { vec![value.clone()].into() };
        let wrong = |_| format!("{value} is neither a whole number from 0 nor a list of them");
        list.try_into().map(Self).map_err(wrong)
    }
}

/// A number from 0 to 1.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f32")]
pub struct Share(pub f32);

impl TryFrom<f32> for Share {
    type Error = String;

    fn try_from(share: f32) -> Result<Self, String> {
        let is_share = (0.0..=1.0).contains(&share);
        is_share.then_some(Self(share)).ok_or_else(|| format!("{share} is not from 0 to 1"))
    }
}

/// A whole number within bounds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "i64")]
pub struct Within<const LEAST: i32, const MOST: i32>(pub i32);

impl<const LEAST: i32, const MOST: i32> TryFrom<i64> for Within<LEAST, MOST> {
    type Error = String;

    fn try_from(number: i64) -> Result<Self, String> {
        let within = i32::try_from(number).ok().filter(|number| (LEAST..=MOST).contains(number));
        within.map(Self).ok_or_else(|| format!("{number} is not from {LEAST} to {MOST}"))
    }
}
