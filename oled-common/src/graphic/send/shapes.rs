//! The operation of commands that act once, and the engine's shapes as such commands.

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;
use heapless::Vec;

use super::Operation;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::engine::{EngineColor, EngineMode, RamArea, RamPoint};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::pixel::window::Window;

/// A clipped rectangle takes the most: the engine's mode, the inside and three edges.
const MOST_COMMANDS: usize = 5;

/// Commands that go out one after another, each with its wait.
pub struct Commands<M: Module> {
    list: Vec<Instruction<M::Chip>, MOST_COMMANDS>,
    sent: usize,
}

impl<M: Module> Operation<M> for Commands<M> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some(instruction) = self.list.get(self.sent) else {
            return false;
        };
        state.issue(instruction, transfer);
        self.sent += 1;
        true
    }
}

impl<M: Module> Commands<M> {
    pub fn none() -> Self {
        Self {
            list: Vec::new(),
            sent: 0,
        }
    }

    pub fn then(mut self, instruction: Instruction<M::Chip>) -> Self {
        // No caller queues more than `MOST_COMMANDS`.
        let _ = self.list.push(instruction);
        self
    }

    fn with_mode(fill: bool) -> Self {
        Self::none().then(Instruction::engine_mode(EngineMode {
            fill,
            invert_copy: false,
        }))
    }

    pub fn line(state: &State<M>, ends: [Point; 2], color: Color<M>) -> Option<Self> {
        let [first, last] =
            clip_line(ends, state.layout().cells())?.map(|end| ram_point(state, end));
        Some(Self::none().then(Instruction::line(first, last, engine_color(state, color))))
    }

    pub fn rectangle(
        state: &State<M>,
        area: &Rectangle,
        outline: Color<M>,
        fill: Option<Color<M>>,
    ) -> Option<Self> {
        let visible = state.layout().cells().clip(area)?;
        let (outline, fill) = (
            engine_color(state, outline),
            fill.map(|fill| engine_color(state, fill)),
        );
        if visible.rectangle() == *area {
            let whole =
                Instruction::rectangle(state.ram_area(visible), outline, fill.unwrap_or(outline));
            return Some(Self::with_mode(fill.is_some()).then(whole));
        }

        // The chip would outline the clipped sides too, so the visible parts go one by one.
        let (left, above) = visible.hidden_before(area);
        let reaches = |hidden: u32, shown: usize, length: u32| length - hidden == shown as u32;
        let parts = [
            (visible, fill),
            (
                Window {
                    width: 1,
                    ..visible
                },
                (left == 0).then_some(outline),
            ),
            (
                Window {
                    height: 1,
                    ..visible
                },
                (above == 0).then_some(outline),
            ),
            (
                Window {
                    x: visible.right() - 1,
                    width: 1,
                    ..visible
                },
                reaches(left, visible.width, area.size.width).then_some(outline),
            ),
            (
                Window {
                    y: visible.bottom() - 1,
                    height: 1,
                    ..visible
                },
                reaches(above, visible.height, area.size.height).then_some(outline),
            ),
        ];
        Some(parts.iter().fold(
            Self::with_mode(true),
            |commands, &(window, color)| match color {
                Some(color) => {
                    commands.then(Instruction::rectangle(state.ram_area(window), color, color))
                }
                None => commands,
            },
        ))
    }

    /// Copies the part of `area` that is on the screen both before and after the move.
    pub fn copy(state: &State<M>, area: &Rectangle, to: Point) -> Option<Self> {
        let screen = state.layout().cells();
        let source = screen.clip(area)?;
        let (left, above) = source.hidden_before(area);
        let corner = Point::new(
            to.x.saturating_add_unsigned(left),
            to.y.saturating_add_unsigned(above),
        );
        let moved = Rectangle::new(corner, Size::new(source.width as u32, source.height as u32));
        let target = screen.clip(&moved)?;
        let (left, above) = target.hidden_before(&moved);
        let source = Window {
            x: source.x + left as usize,
            y: source.y + above as usize,
            ..target
        };
        let copy = Instruction::copy(state.ram_area(source), state.ram_area(target).first);
        Some(Self::with_mode(false).then(copy))
    }

    /// A command that takes nothing but an area.
    pub fn over(
        state: &State<M>,
        area: &Rectangle,
        encode: fn(RamArea) -> Instruction<M::Chip>,
    ) -> Option<Self> {
        Some(Self::none().then(encode(state.ram_area(state.layout().cells().clip(area)?))))
    }
}

fn engine_color<M: Module>(state: &State<M>, color: Color<M>) -> EngineColor {
    super::addressing::engine_color::<M>(state.layout().pack(color))
}

fn ram_point<M: Module>(state: &State<M>, [x, y]: [usize; 2]) -> RamPoint {
    state
        .ram_area(Window {
            x,
            y,
            width: 1,
            height: 1,
        })
        .first
}

/// Fractional bits of a coordinate while clipping.
const FRACTION: u32 = 24;
/// How far inside the screen a line is cut. On the very edge, a diagonal is between two pixels.
const INSET: i64 = 1 << (FRACTION / 2);

/// The ends of the part of a line that is on the screen.
///
/// Each crossing is found by halving, which is exact to far below a pixel for any `i32` ends, and
/// needs neither division nor 128 bits.
fn clip_line(ends: [Point; 2], screen: Window) -> Option<[[usize; 2]; 2]> {
    let centre = |coordinate: i32| (i64::from(coordinate) << FRACTION) + (1 << (FRACTION - 1));
    let [mut first, mut last] = ends.map(|end| [centre(end.x), centre(end.y)]);
    let (right, bottom) = (
        (screen.width as i64) << FRACTION,
        (screen.height as i64) << FRACTION,
    );
    for edge in 0..4 {
        let inside = |[x, y]: [i64; 2]| match edge {
            0 => x >= INSET,
            1 => y >= INSET,
            2 => x < right - INSET,
            _ => y < bottom - INSET,
        };
        let (mut kept, cut) = match (inside(first), inside(last)) {
            (true, true) => continue,
            (false, false) => return None,
            (true, false) => (first, &mut last),
            (false, true) => (last, &mut first),
        };
        for _ in 0..i32::BITS + FRACTION {
            let middle = [(kept[0] + cut[0]) >> 1, (kept[1] + cut[1]) >> 1];
            *(if inside(middle) { &mut kept } else { &mut *cut }) = middle;
        }
        *cut = kept;
    }
    Some([first, last].map(|end| end.map(|coordinate| (coordinate >> FRACTION) as usize)))
}
