//! Material chunks.

use glam::{U8Vec3, Vec2, Vec3};

use super::chunk::{self, Chunk, chunks};
use crate::bytes::{Reader, Result};
use crate::exchange::studio::material::{Map, Material};

const NAME: u16 = 0xA000;
const DIFFUSE: u16 = 0xA020;
const TRANSPARENCY: u16 = 0xA050;
const TWO_SIDED: u16 = 0xA081;
const MAP: u16 = 0xA200;
const MAP_FILE: u16 = 0xA300;
const MAP_TILING_U: u16 = 0xA354;
const MAP_TILING_V: u16 = 0xA356;
const MAP_OFFSET_U: u16 = 0xA358;
const MAP_OFFSET_V: u16 = 0xA35A;
const MAP_ANGLE: u16 = 0xA35C;

// Each colour may come twice: with the screen's gamma, and then without.
const COLOUR_FLOATS: [u16; 2] = [0x0010, 0x0013];
const COLOUR_BYTES: [u16; 2] = [0x0011, 0x0012];
const PERCENTAGE_WHOLE: u16 = 0x0030;
const PERCENTAGE_FLOAT: u16 = 0x0031;

pub fn read(data: Reader, notices: &mut Vec<String>) -> Result<Material> {
    let mut material = Material::default();
    for chunk in chunks(data) {
        let Chunk { kind, mut data, .. } = chunk?;
        match kind {
            NAME => material.name = chunk::name(&mut data, "material name")?,
            DIFFUSE => material.diffuse = colour(data)?.unwrap_or(material.diffuse),
            TRANSPARENCY => material.transparency = share(data)?,
            TWO_SIDED => material.two_sided = true,
            MAP => material.map = map(data, notices)?,
            _ => {}
        }
    }
    Ok(material)
}

fn map(data: Reader, notices: &mut Vec<String>) -> Result<Option<Map>> {
    let (mut file, mut tiling, mut is_moved) = (String::new(), Vec2::ONE, false);
    for chunk in chunks(data) {
        let Chunk { kind, mut data, .. } = chunk?;
        match kind {
            MAP_FILE => file = chunk::name(&mut data, "texture name")?,
            MAP_TILING_U => tiling.x = chunk::number(&mut data, "texture tiling")? as f32,
            MAP_TILING_V => tiling.y = chunk::number(&mut data, "texture tiling")? as f32,
            MAP_OFFSET_U | MAP_OFFSET_V | MAP_ANGLE => {
                is_moved |= data.f32("texture placement")?.abs() > 1e-4;
            }
            _ => {}
        }
    }
    if is_moved {
        notices.push(format!("the offset and angle of texture {file:?} are not kept"));
    }
    let tiling = tiling.map(|repeats| if repeats == 0.0 { 1.0 } else { repeats });
    Ok((!file.is_empty()).then_some(Map { file, tiling }))
}

fn colour(data: Reader) -> Result<Option<Vec3>> {
    for chunk in chunks(data) {
        let Chunk { kind, mut data, .. } = chunk?;
        if COLOUR_FLOATS.contains(&kind) {
            return Ok(Some(
                chunk::vector(&mut data, "colour")?.as_vec3().clamp(Vec3::ZERO, Vec3::ONE),
            ));
        }
        if COLOUR_BYTES.contains(&kind) {
            return Ok(Some(U8Vec3::from(data.xyz(Reader::u8, "colour")?).as_vec3() / 255.0));
        }
    }
    Ok(None)
}

/// A percentage, from 0 to 1.
fn share(data: Reader) -> Result<f32> {
    let mut share = 0.0;
    for chunk in chunks(data) {
        let Chunk { kind, mut data, .. } = chunk?;
        match kind {
            PERCENTAGE_WHOLE => share = f32::from(data.i16("percentage")?) / 100.0,
            // Some writers store 0.5 here, and some 50.
            PERCENTAGE_FLOAT => {
                let number = chunk::number(&mut data, "percentage")? as f32;
                share = if number > 1.0 { number / 100.0 } else { number };
            }
            _ => {}
        }
    }
    Ok(share.clamp(0.0, 1.0))
}
