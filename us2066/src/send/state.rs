//! All that a display knows, and the calls that concern both its screen and its controller.

use core::ops::Range;

use super::controller::Controller;
use crate::chip::command::Command;
use crate::chip::error::{DrawError, Refusal};
use crate::chip::orientation::Orientation;
use crate::text::charset::Encoding;
use crate::text::page::Page;
use crate::text::screen::Screen;
use crate::text::widget::area::{self, Span, Widget};
use crate::text::writer::Writer;

#[derive(Debug)]
pub(crate) struct State {
    pub controller: Controller,
    pub screen: Screen,
}

impl State {
    pub fn apply(&mut self, command: Command) -> Result<(), Refusal> {
        if self.controller.apply(command)? {
            self.screen.blank_unknown_cells();
            self.screen.mark_text_dirty();
        }
        match command {
            Command::Clear => self.screen.clear(),
            Command::Rom(rom) => self.change_encoding(|it| it.rom = rom),
            Command::GlyphSlots(slots) => self.change_encoding(|it| it.chosen_slots = Some(slots)),
            _ => {}
        }
        Ok(())
    }

    fn change_encoding(&mut self, change: impl FnOnce(&mut Encoding)) {
        self.screen.change_encoding(change);
        self.controller.choose_rom(self.screen.encoding());
    }

    pub fn clear(&mut self) {
        self.controller.clear();
        self.screen.clear();
    }

    pub fn set_orientation(&mut self, orientation: Orientation) {
        if orientation != self.controller.settings.orientation() {
            self.screen.blank_unknown_cells();
        }
        self.controller.set_orientation(orientation);
        self.screen.mark_text_dirty();
    }

    pub fn write_str(&mut self, text: &str) {
        let (mut cursor, flow) = (self.controller.cursor(), self.controller.flow());
        let print = |writer: &mut Writer<'_>| writer.print(text);
        let ((), passed) = self.screen.write(&mut cursor, flow, print);
        self.controller.follow_text(cursor, passed);
    }

    pub fn write_with<E>(
        &mut self,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), E>,
    ) -> Result<(), Refusal> {
        let (mut cursor, flow) = (self.controller.cursor(), self.controller.flow());
        let passed = self.screen.try_write(&mut cursor, flow, write)?;
        self.controller.follow_text(cursor, passed);
        Ok(())
    }

    pub fn draw_bar(&mut self, row: u8, columns: Range<u8>, dots: u16) -> Result<(), DrawError> {
        let mut page = Page::transparent();
        page.draw_bar(self.controller.flow(), row, columns, dots)?;
        page.show_on(&mut self.screen)
    }

    pub fn draw(
        &mut self,
        rows: impl Span,
        columns: impl Span,
        widget: &dyn Widget,
    ) -> Result<(), DrawError> {
        let (flow, segmenter) = (self.controller.flow(), self.screen.segmenter());
        let mut page = Page::transparent();
        area::draw(&mut page, flow, segmenter, rows, columns, widget)?;
        page.show_on(&mut self.screen)
    }

    pub fn flush(&mut self, page: &Page) -> Result<(), DrawError> {
        page.show_on(&mut self.screen)?;
        self.controller.undo_motion_and_raw_writes();
        Ok(())
    }
}
