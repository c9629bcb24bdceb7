//! The numbers that programs write where they have no height.

/// Whether a height is a mark for "unknown", such as -9999, -32768 or -3.4e38, and no place on the ground.
pub fn is_no_data(height: f64) -> bool {
    const NEAR_MINUS_1000: [f64; 4] = [-999.0, -999.25, -999.9, -999.99];
    // A grid holds its heights in single precision.
    height.abs() >= 9000.0 || NEAR_MINUS_1000.iter().any(|&mark| mark as f32 == height as f32)
}
