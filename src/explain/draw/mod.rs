//! Pictures as plain shapes, which both TikZ and SVG can draw. Lengths are in points, and y rises.

mod contour;
pub(super) mod polygon;
pub(super) mod zero_set;

use super::render::Notation;

pub(super) const FONT_SIZE: f64 = 8.0;

/// A little above the mean, in the fonts of both formats.
pub(super) const CHARACTER_WIDTH: f64 = 4.3;

pub(super) type Point = [f64; 2];

#[derive(Clone, Copy)]
pub(super) struct Colour(pub [u8; 3]);

const BLACK: Colour = Colour([0, 0, 0]);
const GREY: Colour = Colour([110, 110, 110]);
const FAINT: Colour = Colour([214, 219, 226]);
const SHADE: Colour = Colour([232, 240, 250]);
const WHITE: Colour = Colour([255, 255, 255]);
const BLUE: Colour = Colour([31, 90, 160]);
const RED: Colour = Colour([200, 50, 30]);

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dashed: bool,
}

impl Colour {
    const fn solid(self, width: f64) -> Pen {
        Pen { colour: self, width, dashed: false }
    }

    const fn dashed(self, width: f64) -> Pen {
        Pen { colour: self, width, dashed: true }
    }
}

/// Which part of a label's baseline is at its place.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Shape {
    Area(Vec<Point>, Colour),
    Line(Vec<Point>, Pen),
    /// With its radius.
    Dot(Point, f64, Colour),
    /// Of markup.
    Label(Point, Anchor, String, Colour),
}

pub(super) struct Drawing {
    pub size: Point,
    /// Later ones cover earlier ones.
    pub shapes: Vec<Shape>,
}

/// A rectangle of the plane, and the rectangle of the drawing in which it is shown.
struct Frame {
    window: [[f64; 2]; 2],
    corner: Point,
    size: Point,
}

impl Frame {
    fn place(&self, point: [f64; 2]) -> Point {
        [0, 1].map(|axis| {
            let [low, high] = self.window[axis];
            self.corner[axis] + self.size[axis] * (point[axis] - low) / (high - low)
        })
    }

    fn shows(&self, point: [f64; 2]) -> bool {
        self.window.iter().zip(point).all(|(&[low, high], value)| (low..=high).contains(&value))
    }

    fn line(&self, points: impl IntoIterator<Item = [f64; 2]>, pen: Pen) -> Shape {
        Shape::Line(points.into_iter().map(|point| self.place(point)).collect(), pen)
    }

    /// Marks values on the lower or the left side. A value whose label would touch an earlier one is left
    /// out.
    fn ticks(&self, axis: usize, values: Vec<(f64, String)>, notation: &Notation) -> Vec<Shape> {
        let mut shapes = Vec::new();
        let mut used: Vec<(f64, f64)> = Vec::new();
        for (value, label) in values {
            let along = self.place([value; 2])[axis];
            let reach = if axis == 0 { width(&label, notation) / 2.0 + 1.5 } else { FONT_SIZE / 2.0 };
            if used.iter().any(|(other, its_reach)| (along - other).abs() < reach + its_reach) {
                continue;
            }
            used.push((along, reach));
            let [left, bottom] = self.corner;
            let (mark, at, anchor) = match axis {
                0 => (vec![[along, bottom], [along, bottom - 2.0]], [along, bottom - 10.0], Anchor::Middle),
                _ => (vec![[left, along], [left - 2.0, along]], [left - 4.0, along - 2.6], Anchor::End),
            };
            shapes.extend([Shape::Line(mark, BLACK.solid(0.4)), Shape::Label(at, anchor, label, BLACK)]);
        }
        shapes
    }
}

fn width(label: &str, notation: &Notation) -> f64 {
    notation.width(label) as f64 * CHARACTER_WIDTH
}

/// The first label that is no wider than `room`, or else the last.
fn fitting<const N: usize>(labels: [String; N], room: f64, notation: &Notation) -> String {
    let position = labels.iter().position(|label| width(label, notation) <= room).unwrap_or(N - 1);
    labels[position].clone()
}

/// Markup for a number, to three digits.
fn rounded(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match (digits.trim_end_matches('0').trim_end_matches('.'), exponent.parse()) {
        (_, Ok(-3..=3)) => scientific.parse().unwrap_or(value).to_string(),
        ("1", _) => format!("10^{{{exponent}}}"),
        (digits, _) => format!("{digits}*10^{{{exponent}}}"),
    }
}
