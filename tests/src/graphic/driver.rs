//! The `Driver` trait hides the type of a display, so that one rig serves every module and flavour.

use std::pin::Pin as Pinned;

use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Gray4};
use embedded_graphics::prelude::{OriginDimensions, Size};
use embedded_hal::digital::OutputPin;
use oled_common::Wiring;
use oled_common::graphic::{
    AsyncDisplay, Band, Builder, Chip, Diffed, DiffedBand, DiffedFrame, Display, Engine, Error,
    Frame, HasEngine, HasScroll, Module, Orientation, Palette, PaletteFrame, Storage, WholePixels,
};
use oled_sim::Simulator;

use super::{AnyCommand, AnyFrame, Call, Plan, Stroke};
use crate::hal::Delay;
use crate::wiring::AnyBus;

/// What a call returns.
pub type Outcome = Result<(), Error<String>>;

pub(super) type Pending<'a> = Pinned<Box<dyn Future<Output = Outcome> + 'a>>;

/// No glass's height is a multiple of this, so the last band is always a short one.
const BAND_ROWS: usize = 5;

pub(super) trait Driver {
    /// Returns the future of `call`. On a blocking display, that future never has to wait.
    fn start<'a>(&'a mut self, call: &'a Call, frame: &'a mut dyn AnyFrame) -> Pending<'a>;

    fn geometry(&self) -> (Size, Orientation);
}

/// Turns the parts of a [`Call`] that differ from chip to chip into this chip's own types.
pub(super) trait KnownChip: Chip {
    const GAMMA: [&'static Self::GrayTable; 2];

    fn command(command: AnyCommand) -> Self::Command;

    fn engine<M: Module<Chip = Self>>(_: Builder<M, AnyBus>, _: Engine) -> Builder<M, AnyBus> {
        panic!("this chip has no engine")
    }
}

macro_rules! known_chip {
    ($driver:ident::$chip:ident $(, $engine:ident)?) => {
        impl KnownChip for $driver::$chip {
            const GAMMA: [&'static Self::GrayTable; 2] =
                [&$driver::GrayTable::LINEAR, &$driver::GrayTable::curve(200)];

            fn command(command: AnyCommand) -> Self::Command {
                let AnyCommand::$chip(command) = command else {
                    panic!("{command:?} is for another chip")
                };
                command
            }

            $(fn $engine<M: Module<Chip = Self>>(builder: Builder<M, AnyBus>, engine: Engine) -> Builder<M, AnyBus> {
                builder.engine(engine)
            })?
        }
    };
}

known_chip!(ssd1331::Ssd1331, engine);
known_chip!(ssd1332::Ssd1332, engine);
known_chip!(ssd1333::Ssd1333);
known_chip!(ssd1351::Ssd1351);
known_chip!(ssd1357::Ssd1357);

pub(super) trait KnownScroll: HasScroll {
    fn scroll() -> Self::Scroll;
}

impl KnownScroll for ssd1331::Ssd1331 {
    fn scroll() -> Self::Scroll {
        use ssd1331::command::{Rows, Scroll, ScrollInterval};
        Scroll::new(Rows::new(2, 9).unwrap(), 1, 0, ScrollInterval::Frames6).unwrap()
    }
}

macro_rules! known_sideways_scroll {
    ($driver:ident::$chip:ident) => {
        impl KnownScroll for $driver::$chip {
            fn scroll() -> Self::Scroll {
                use $driver::command::{Rows, Scroll, ScrollDirection, ScrollSpeed};
                let rows = Rows::new(2, 9).unwrap();
                Scroll::new(
                    rows,
                    ScrollDirection::TowardsFirstSegment,
                    ScrollSpeed::Normal,
                )
            }
        }
    };
}

known_sideways_scroll!(ssd1351::Ssd1351);
known_sideways_scroll!(ssd1357::Ssd1357);

pub(super) fn builder<M: Module<Chip: KnownChip>>(
    module: M,
    plan: &Plan,
    sim: &Simulator,
) -> Builder<M, AnyBus> {
    let mut builder = Builder::new(module, plan.wiring.connect(sim))
        .orientation(plan.orientation)
        .color_order(plan.color_order);
    for command in &plan.settings {
        builder = builder.set(M::Chip::command(*command));
    }
    if plan.plain {
        builder = builder.plain();
    }
    if let Some(level) = plan.dim_level {
        builder = builder.dim_level(level);
    }
    if let Some(bytes) = plan.write_cost {
        builder = builder.write_cost(bytes);
    }
    match plan.engine {
        Some(engine) => M::Chip::engine(builder, engine),
        None => builder,
    }
}

/// Implements [`Driver`] for the blocking or the async display. The calls come in groups, so that
/// each model compiles only the groups that it needs.
macro_rules! flavour {
    ($flavour:ident, $display:ident, $init:ident, $take_over:ident, [$($wait:tt)*]) => {
        pub(super) mod $flavour {
            use super::*;

            type Target<M, P> = $display<M, Wiring<AnyBus, Delay, P, P>>;
            type Group<M, P> = for<'a> fn(&'a mut Target<M, P>, &'a Call, &'a mut dyn AnyFrame) -> Pending<'a>;

            pub struct Groups<M: Module, P> {
                pub direct: Group<M, P>,
                pub settings: Group<M, P>,
                pub engine: Group<M, P>,
                pub scroll: Group<M, P>,
                pub palettes: Group<M, P>,
            }

            impl<M: Module, P> Default for Groups<M, P> {
                fn default() -> Self {
                    let absent: Group<M, P> = |_, call, _| panic!("this model cannot {call:?}");
                    Self { direct: absent, settings: absent, engine: absent, scroll: absent, palettes: absent }
                }
            }

            pub struct Erased<M: Module, P> {
                groups: Groups<M, P>,
                rebuild: Box<dyn Fn() -> (Builder<M, AnyBus, P, P>, Delay)>,
                failed: Option<(Builder<M, AnyBus, P, P>, Delay)>,
                display: Option<Target<M, P>>,
                band: DiffedBand<M, BAND_ROWS>,
            }

            impl<M: Module, P: OutputPin + 'static> Erased<M, P> {
                pub fn boxed(
                    groups: Groups<M, P>,
                    rebuild: Box<dyn Fn() -> (Builder<M, AnyBus, P, P>, Delay)>,
                ) -> Box<dyn Driver> {
                    Box::new(Self { groups, rebuild, failed: None, display: None, band: DiffedBand::new() })
                }

                async fn init(&mut self, takes_over: bool) -> Outcome {
                    let (builder, delay) = self.failed.take().unwrap_or_else(&self.rebuild);
                    let started = if takes_over { builder.$take_over(delay)$($wait)* } else { builder.$init(delay)$($wait)* };
                    match started {
                        Ok(display) => self.display = Some(display),
                        Err(failure) => {
                            self.failed = Some((failure.builder, failure.delay));
                            return Err(failure.error);
                        }
                    }
                    Ok(())
                }
            }

            impl<M: Module, P: OutputPin + 'static> Driver for Erased<M, P> {
                fn start<'a>(&'a mut self, call: &'a Call, frame: &'a mut dyn AnyFrame) -> Pending<'a> {
                    use Call::*;
                    let group = match call {
                        Init | TakeOver => return Box::pin(self.init(matches!(call, TakeOver))),
                        DrawDiffedBand(strokes) => {
                            let display = self.display.as_mut().expect("init comes first");
                            let band = &mut self.band;
                            return Box::pin(async move { display.draw_banded(band, |band| Stroke::draw_all(strokes, band))$($wait)* });
                        }
                        Flush if !frame.as_any().is::<Frame<M>>() && !frame.as_any().is::<DiffedFrame<M>>() => self.groups.palettes,
                        Flush | DrawBanded(_) | WriteRaw(..) | WriteRgb565(..) | SetOrientation(_) | SetColorOrder(_) => pictures,
                        Draw(_) => self.groups.direct,
                        DrawLine(..) | DrawRectangle(..) | CopyArea(..) | DimArea(_) | ClearArea(_) => self.groups.engine,
                        StartScroll | StopScroll => self.groups.scroll,
                        _ => self.groups.settings,
                    };
                    group(self.display.as_mut().expect("init comes first"), call, frame)
                }

                fn geometry(&self) -> (Size, Orientation) {
                    let display = self.display.as_ref().expect("init comes first");
                    (display.size(), display.orientation())
                }
            }

            fn pictures<'a, M: Module, P: OutputPin>(display: &'a mut Target<M, P>, call: &'a Call, frame: &'a mut dyn AnyFrame) -> Pending<'a> {
                Box::pin(async move {
                    match call {
                        Call::Flush => match frame.as_any().downcast_mut::<Frame<M>>() {
                            Some(frame) => display.flush(frame)$($wait)*,
                            None => {
                                let frame = frame.as_any().downcast_mut::<DiffedFrame<M>>();
                                display.flush(frame.expect("a frame of this module"))$($wait)*
                            }
                        },
                        Call::DrawBanded(strokes) => {
                            let mut band = Band::<M, BAND_ROWS>::default();
                            display.draw_banded(&mut band, |band| Stroke::draw_all(strokes, band))$($wait)*
                        }
                        Call::WriteRaw(area, bytes) => display.write_raw(area, bytes)$($wait)*,
                        Call::WriteRgb565(area, pixels) => display.write_rgb565(area, pixels)$($wait)*,
                        Call::SetOrientation(orientation) => display.set_orientation(*orientation)$($wait)*,
                        Call::SetColorOrder(order) => display.set_color_order(*order)$($wait)*,
                        _ => unreachable!(),
                    }
                })
            }

            pub fn palettes<'a, M: Module, P: OutputPin>(display: &'a mut Target<M, P>, _: &'a Call, frame: &'a mut dyn AnyFrame) -> Pending<'a>
            where
                Palette<BinaryColor>: Storage<M>,
                Palette<Gray2>: Storage<M>,
                Palette<Gray4>: Storage<M>,
            {
                Box::pin(async move {
                    let frame = frame.as_any();
                    if let Some(frame) = frame.downcast_mut::<PaletteFrame<M, BinaryColor>>() {
                        display.flush(frame)$($wait)*
                    } else if let Some(frame) = frame.downcast_mut::<PaletteFrame<M, BinaryColor, Diffed>>() {
                        display.flush(frame)$($wait)*
                    } else if let Some(frame) = frame.downcast_mut::<PaletteFrame<M, Gray2>>() {
                        display.flush(frame)$($wait)*
                    } else {
                        let frame = frame.downcast_mut::<PaletteFrame<M, Gray4, Diffed>>();
                        display.flush(frame.expect("a frame of this module"))$($wait)*
                    }
                })
            }

            pub fn settings<'a, M: Module<Chip: KnownChip>, P: OutputPin>(display: &'a mut Target<M, P>, call: &'a Call, _: &mut dyn AnyFrame) -> Pending<'a> {
                Box::pin(async move {
                    match *call {
                        Call::SetDimLevel(level) => display.set_dim_level(level)$($wait)*,
                        Call::SetBrightness(level) => display.set_brightness(level)$($wait)*,
                        Call::SetContrast(red, green, blue) => display.set_contrast(red, green, blue)$($wait)*,
                        Call::SetGamma(curved) => display.set_gamma(M::Chip::GAMMA[usize::from(curved)])$($wait)*,
                        Call::SetInverted(inverted) => display.set_inverted(inverted)$($wait)*,
                        Call::SetStartLine(line) => display.set_start_line(line)$($wait)*,
                        Call::Sleep => display.sleep()$($wait)*,
                        Call::Wake => display.wake()$($wait)*,
                        Call::PowerDown => display.power_down()$($wait)*,
                        Call::Lock => display.lock()$($wait)*,
                        Call::Unlock => display.unlock()$($wait)*,
                        Call::Recover => display.recover()$($wait)*,
                        Call::Send(command) => display.send(M::Chip::command(command))$($wait)*,
                        Call::SendRaw(opcode, ref parameters) => display.send_raw(opcode, parameters)$($wait)*,
                        Call::SendRawData(ref bytes) => display.send_raw_data(bytes)$($wait)*,
                        _ => unreachable!(),
                    }
                })
            }

            pub fn engine<'a, M: Module<Chip: HasEngine, Format: WholePixels>, P: OutputPin>(display: &'a mut Target<M, P>, call: &'a Call, _: &mut dyn AnyFrame) -> Pending<'a> {
                Box::pin(async move {
                    match *call {
                        Call::DrawLine(from, to, color) => display.draw_line(from, to, color.into())$($wait)*,
                        Call::DrawRectangle(area, outline, fill) => display.draw_rectangle(&area, outline.into(), fill.map(Into::into))$($wait)*,
                        Call::CopyArea(area, to) => display.copy_area(&area, to)$($wait)*,
                        Call::DimArea(area) => display.dim_area(&area)$($wait)*,
                        Call::ClearArea(area) => display.clear_area(&area)$($wait)*,
                        _ => unreachable!(),
                    }
                })
            }

            pub fn scroll<'a, M: Module<Chip: KnownScroll>, P: OutputPin>(display: &'a mut Target<M, P>, call: &'a Call, _: &mut dyn AnyFrame) -> Pending<'a> {
                Box::pin(async move {
                    match call {
                        Call::StartScroll => display.start_scroll(M::Chip::scroll())$($wait)*,
                        _ => display.stop_scroll()$($wait)*,
                    }
                })
            }
        }
    };
}

flavour!(blocking, Display, init, take_over, []);
flavour!(asynch, AsyncDisplay, init_async, take_over_async, [.await]);

pub(super) fn direct<'a, M: Module<Format: WholePixels>, P: OutputPin>(
    display: &'a mut Display<M, Wiring<AnyBus, Delay, P, P>>,
    call: &'a Call,
    _: &mut dyn AnyFrame,
) -> Pending<'a> {
    let Call::Draw(strokes) = call else {
        unreachable!()
    };
    Box::pin(std::future::ready(Stroke::draw_all(strokes, display)))
}
