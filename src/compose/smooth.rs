//! Taking the corners off a value that changes from frame to frame.

use glam::{Vec3, vec3};

/// From 0 to 1, with a gentle start and end.
pub fn ease(share: f32) -> f32 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// A mean over `radius` frames to each side, taken twice. The ends count as going on unchanged.
pub fn smooth(values: &[f32], radius: usize) -> Vec<f32> {
    running_mean(&running_mean(values, radius), radius)
}

pub fn smooth_points(points: &[Vec3], radius: usize) -> Vec<Vec3> {
    let axis = |axis| smooth(&points.iter().map(|point| point[axis]).collect::<Vec<_>>(), radius);
    let [x, y, z] = [0, 1, 2].map(axis);
    (0..points.len()).map(|at| vec3(x[at], y[at], z[at])).collect()
}

/// Raises the values around each peak, so that none differs from the next by more than `rate`.
pub fn spread(values: &mut [f32], rate: f32) {
    for at in 1..values.len() {
        values[at] = values[at].max(values[at - 1] - rate);
    }
    for at in (1..values.len()).rev() {
        values[at - 1] = values[at - 1].max(values[at] - rate);
    }
}

/// A gentle curve that is nowhere under `values`.
pub fn envelope(mut values: Vec<f32>, rate: f32, radius: usize) -> Vec<f32> {
    spread(&mut values, rate);
    let last = values.len().saturating_sub(1);
    let peak = |at: usize| {
        let around = &values[at.saturating_sub(radius)..=last.min(at + radius)];
        around.iter().fold(f32::MIN, |most, &value| if value > most { value } else { most })
    };
    running_mean(&(0..values.len()).map(peak).collect::<Vec<_>>(), radius)
}

fn running_mean(values: &[f32], radius: usize) -> Vec<f32> {
    let Some(last) = values.len().checked_sub(1) else { return Vec::new() };
    let value = |at: usize| f64::from(values[at.min(last)]);
    let mut sum = value(0) * radius as f64 + (0..=radius).map(value).sum::<f64>();
    let share = 1.0 / (2 * radius + 1) as f64;
    let means = (0..=last).map(|at| {
        let mean = sum * share;
        sum += value(at + radius + 1) - value(at.saturating_sub(radius));
        mean as f32
    });
    means.collect()
}
