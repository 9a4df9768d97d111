//! The calls to the drawing engine. Where the engine cannot be trusted with a shape, it goes as fills.
//!
//! Each function returns `None` if its shape is wholly off the screen.

use embedded_graphics_core::geometry::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::Operation;
use super::commands::Commands;
use super::operations::Fill;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::Tables;
use crate::graphic::chip::engine::{EngineColor, EngineMode};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::{Color, Module};
use crate::graphic::chip::opcode::inline;
use crate::graphic::error::Error;
use crate::graphic::pixel::format::WireFormat;
use crate::graphic::pixel::line::Line;
use crate::graphic::pixel::movement::Movement;
use crate::graphic::pixel::window::Window;

/// A shape that the engine draws, or else the solid windows that make it up.
pub enum Shape<M: Module, Parts> {
    Engine(Commands<M>),
    Fills { current: Fill<M>, rest: Parts },
}

impl<M: Module, Parts: Iterator<Item = (Window, Color<M>)>> Shape<M, Parts> {
    fn of_fills<E>(state: &mut State<M>, mut rest: Parts) -> Result<Option<Self>, Error<E>> {
        let Some((window, color)) = rest.next() else {
            return Ok(None);
        };
        let current = Fill::new(state, window, color)?;
        Ok(Some(Self::Fills { current, rest }))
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

pub fn line<M: Module, E>(
    state: &mut State<M>,
    ends: [Point; 2],
    color: Color<M>,
) -> Result<Option<impl Operation<M> + use<M, E>>, Error<E>> {
    let Some(line) = Line::clipped(ends, state.layout().cells()) else {
        return Ok(None);
    };
    let [first, last] = line.ends().map(|end| state.map.area(&end).first);
    let can_be_ordered = first.precedes(last) || last.precedes(first);
    if state.options.is_plain || !(can_be_ordered || M::Chip::ENGINE.takes_unordered_lines) {
        return Shape::of_fills(state, line.runs().map(move |run| (run, color)));
    }
    let instruction = Instruction::line(first, last, in_engine(state, color));
    Ok(Some(Shape::Engine(Commands::none().then(instruction))))
}

pub fn rectangle<M: Module, E>(
    state: &mut State<M>,
    area: &Rectangle,
    outline: Color<M>,
    fill: Option<Color<M>>,
) -> Result<Option<impl Operation<M> + use<M, E>>, Error<E>> {
    let Some(visible) = state.layout().cells().clip(area) else {
        return Ok(None);
    };
    if visible.rectangle() == *area && !state.options.is_plain {
        let [outline, inside] =
            [outline, fill.unwrap_or(outline)].map(|color| in_engine(state, color));
        let whole = Instruction::rectangle(state.map.area(&visible), outline, inside);
        let mode = Instruction::engine_mode(EngineMode {
            fill: fill.is_some(),
            invert_copy: false,
        });
        return Ok(Some(Shape::Engine(Commands::none().then(mode).then(whole))));
    }

    // The engine would also draw an outline where the screen's edge cuts the rectangle. So the inside
    // and each visible side are filled one by one.
    let (left, above) = visible.hidden_before(area);
    let reaches = |hidden: u32, shown: usize, length: u32| length - hidden == shown as u32;
    let [top, bottom] = [visible.y, visible.bottom() - 1].map(|y| Window {
        y,
        height: 1,
        ..visible
    });
    let [first, last] = [visible.x, visible.right() - 1].map(|x| Window {
        x,
        width: 1,
        ..visible
    });
    let parts = [
        fill.map(|fill| (visible, fill)),
        (left == 0).then_some((first, outline)),
        (above == 0).then_some((top, outline)),
        reaches(left, visible.width, area.size.width).then_some((last, outline)),
        reaches(above, visible.height, area.size.height).then_some((bottom, outline)),
    ];
    Shape::of_fills(state, parts.into_iter().flatten())
}

pub fn clear<M: Module, E>(
    state: &mut State<M>,
    area: &Rectangle,
) -> Result<Option<impl Operation<M> + use<M, E>>, Error<E>> {
    let Some(window) = state.layout().cells().clip(area) else {
        return Ok(None);
    };
    if state.options.is_plain {
        let black = M::Format::unpack(bytemuck::zeroed(), 0);
        return Shape::of_fills(state, core::iter::once((window, black)));
    }
    let instruction = Instruction::clear_window(state.map.area(&window));
    Ok(Some(Shape::Engine(Commands::none().then(instruction))))
}

pub fn dim<M: Module>(state: &State<M>, area: &Rectangle) -> Option<Commands<M>> {
    let window = state.layout().cells().clip(area)?;
    Some(Commands::none().then(Instruction::dim_window(state.map.area(&window))))
}

/// Copies the part of `area` that is on the screen both before and after the move.
pub fn copy<M: Module>(state: &State<M>, area: &Rectangle, to: Point) -> Option<EngineCopy> {
    Movement::clipped(area, to, state.layout().cells()).map(EngineCopy)
}

/// The part of a copy that the engine has yet to be given.
#[derive(Debug)]
pub struct EngineCopy(pub Movement);

impl<M: Module> Operation<M> for EngineCopy {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let part = self.0.take_part(state.options.copies_overlaps::<M::Chip>());
        if part.source.area() == 0 {
            return false;
        }
        transfer.command(inline::ENGINE_MODE, &[EngineMode::default().bits()]);
        state.issue(&state.map.copy(part), transfer);
        true
    }
}

fn in_engine<M: Module>(state: &State<M>, color: Color<M>) -> EngineColor {
    super::addressing::engine_color::<M>(state.layout().pack(color))
}
