//! The shape of a picture that has to fit one slide.

use super::canvas::{Canvas, Point, Room};

/// In points: a 4:3 Beamer frame under its title, with something to spare for a theme's bars.
const FRAME: Point = (306.0, 205.0);
/// The size of the text in a canvas's units. TeX's fonts are narrower than those that a canvas allows for.
pub const EM: f32 = 15.4;
/// In points.
const FONT_SIZES: [f32; 7] = [10.0, 9.5, 9.0, 8.5, 8.0, 7.5, SMALLEST_FONT];
const SMALLEST_FONT: f32 = 7.0;

/// The whole picture in the largest text that lets it fit, or else as much of it as the smallest does.
pub fn fitted(draw: &dyn Fn(Room) -> Option<Canvas>) -> Option<Canvas> {
    let room = |font: f32| Room {
        width: (FRAME.0 * EM / font).floor(),
        height: (FRAME.1 * EM / font).floor(),
        is_alone: true,
    };
    let whole =
        |font| draw(Room { height: f32::INFINITY, ..room(font) }).filter(|it| scale(it) * EM >= font - 0.01);
    FONT_SIZES.into_iter().find_map(whole).or_else(|| draw(room(SMALLEST_FONT)))
}

/// How many points a unit may be.
pub fn scale(canvas: &Canvas) -> f32 {
    let (width, height) = canvas.size();
    (FRAME.0 / width).min(FRAME.1 / height)
}
