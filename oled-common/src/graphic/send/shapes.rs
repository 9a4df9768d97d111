//! The shapes of the drawing engine: as its commands, or as pixels where those are not safe.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::commands::Commands;
use super::operations::Fill;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::Chip;
use crate::graphic::chip::engine::{EngineColor, EngineMode};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::chip::opcode::inline;
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::line::Line;
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::window::Window;

/// A shape that the engine draws, or else the solid windows that make it up.
pub enum Shape<M: Module, Parts> {
    Engine(Commands<M>),
    Fills { current: Fill<M>, rest: Parts },
}

impl<M: Module, Parts: Iterator<Item = (Window, Color<M>)>> Shape<M, Parts> {
    fn of_fills(state: &mut State<M>, mut rest: Parts) -> Option<Self> {
        let (window, color) = rest.next()?;
        Some(Self::Fills {
            current: Fill::new(state, window, color),
            rest,
        })
    }
}

impl<M: Module, Parts: Iterator<Item = (Window, Color<M>)>> Operation<M> for Shape<M, Parts> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        match self {
            Self::Engine(commands) => commands.next(state, transfer),
            Self::Fills { current, rest } => {
                if current.window.height == 0 {
                    let Some((window, color)) = rest.next() else {
                        return false;
                    };
                    (current.window, current.cell) = (window, state.layout().pack(color));
                }
                current.next(state, transfer)
            }
        }
    }

    fn bytes(&self) -> &[u8] {
        match self {
            Self::Engine(_) => &[],
            Self::Fills { current, .. } => current.bytes(),
        }
    }
}

pub fn line<M: Module>(
    state: &mut State<M>,
    ends: [Point; 2],
    color: Color<M>,
) -> Option<impl Operation<M> + use<M>> {
    let line = Line::clipped(ends, state.layout().cells())?;
    let [first, last] = line.ends().map(|end| state.ram_area(&end).first);
    let can_be_ordered = first.precedes(last) || last.precedes(first);
    if state.setup.plain || !(can_be_ordered || M::Chip::ENGINE.takes_unordered_lines) {
        return Shape::of_fills(state, line.runs().map(move |run| (run, color)));
    }
    let instruction = Instruction::line(first, last, in_engine(state, color));
    Some(Shape::Engine(Commands::none().then(instruction)))
}

pub fn rectangle<M: Module>(
    state: &mut State<M>,
    area: &Rectangle,
    outline: Color<M>,
    fill: Option<Color<M>>,
) -> Option<impl Operation<M> + use<M>> {
    let visible = state.layout().cells().clip(area)?;
    if visible.rectangle() == *area && !state.setup.plain {
        let [outline, inside] =
            [outline, fill.unwrap_or(outline)].map(|color| in_engine(state, color));
        let whole = Instruction::rectangle(state.ram_area(&visible), outline, inside);
        let mode = Instruction::engine_mode(EngineMode {
            fill: fill.is_some(),
            invert_copy: false,
        });
        return Some(Shape::Engine(Commands::none().then(mode).then(whole)));
    }

    // The chip would outline the clipped sides too, so the visible parts go one by one.
    let (left, above) = visible.hidden_before(area);
    let reaches = |hidden: u32, shown: usize, length: u32| length - hidden == shown as u32;
    let column = |x: usize| {
        (
            Window {
                x,
                width: 1,
                ..visible
            },
            outline,
        )
    };
    let row = |y: usize| {
        (
            Window {
                y,
                height: 1,
                ..visible
            },
            outline,
        )
    };
    let parts = [
        fill.map(|fill| (visible, fill)),
        (left == 0).then(|| column(visible.x)),
        (above == 0).then(|| row(visible.y)),
        reaches(left, visible.width, area.size.width).then(|| column(visible.right() - 1)),
        reaches(above, visible.height, area.size.height).then(|| row(visible.bottom() - 1)),
    ];
    Shape::of_fills(state, parts.into_iter().flatten())
}

pub fn clear<M: Module>(
    state: &mut State<M>,
    area: &Rectangle,
) -> Option<impl Operation<M> + use<M>> {
    let window = state.layout().cells().clip(area)?;
    if state.setup.plain {
        let black = M::Format::unpack(bytemuck::zeroed(), 0);
        return Shape::of_fills(state, core::iter::once((window, black)));
    }
    let instruction = Instruction::clear_window(state.ram_area(&window));
    Some(Shape::Engine(Commands::none().then(instruction)))
}

pub fn dim<M: Module>(state: &State<M>, area: &Rectangle) -> Option<Commands<M>> {
    let window = state.layout().cells().clip(area)?;
    Some(Commands::none().then(Instruction::dim_window(state.ram_area(&window))))
}

/// Copies the part of `area` that is on the screen both before and after the move.
pub fn copy<M: Module>(state: &State<M>, area: &Rectangle, to: Point) -> Option<EngineCopy> {
    Movement::clipped(area, to, state.layout().cells()).map(EngineCopy)
}

/// What is left of a copy by the engine.
#[derive(Debug)]
pub struct EngineCopy(pub Movement);

impl<M: Module> Operation<M> for EngineCopy {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let part = self.0.take_part(state.setup.copies_overlaps());
        if part.source.area() == 0 {
            return false;
        }
        let copy = state.layout().copy(&state.setup, part);
        transfer.command(inline::ENGINE_MODE, &[EngineMode::default().bits()]);
        state.issue(&copy, transfer);
        true
    }
}

fn in_engine<M: Module>(state: &State<M>, color: Color<M>) -> EngineColor {
    super::addressing::engine_color::<M>(state.layout().pack(color))
}
