//! What each command does, and the rules that span several parameters or commands.

use super::chip::Dialect::{AsData, Inline};
use super::opcode::{self as op, as_data, inline, remap};
use super::state::{Mode, Power};
use super::table::Command;
use super::{Chip, Graphic};
use crate::Rule;
use crate::controller::Context;
use crate::readings::{ColumnRemap, WindowCommand};

impl Graphic {
    /// Executes a complete command. The caller has already brought each of `values` into its valid
    /// range.
    pub(super) fn execute(&mut self, cx: &mut Context<'_>, command: &Command, values: &[u8]) {
        let Command { opcode, name, .. } = *command;
        match (self.chip.dialect(), opcode) {
            (_, op::LOCK) => self.set_lock(cx, values[0]),
            (AsData, as_data::FUNCTION) => self.select_function(cx, values[0]),
            _ => self.store(opcode, values),
        }
        match (self.chip.dialect(), opcode) {
            (_, op::COLUMNS | op::ROWS) if values[0] > values[1] => {
                let detail = format!("{opcode:02X} ({name}) starts after its end: {values:02X?}");
                cx.report(Rule::ValueOutOfRange, detail);
            }
            (_, op::FIRST_DISPLAY_MODE..=op::LAST_DISPLAY_MODE) => {
                self.mode = Mode::of(self.chip, opcode)
            }
            (_, op::DISPLAY_OFF) => self.power = Power::Off,
            (_, op::DISPLAY_ON) => self.switch_on(cx, Power::On),
            (Inline, inline::DISPLAY_DIM) => self.switch_on(cx, Power::Dim),
            (_, op::GREY_TABLE) => {
                self.check_rising(cx, command, values);
                self.follow_master_greys();
            }
            (_, op::LINEAR_GREYS) => {
                self.settings.set(op::GREY_TABLE, &[]);
                self.follow_master_greys();
            }
            (AsData, as_data::GREY_TABLE_A | as_data::GREY_TABLE_C) => {
                self.check_rising(cx, command, values);
                if self.settings.get(op::GREY_TABLE).is_empty() {
                    cx.report(
                        Rule::CommandOrder,
                        format_args!("{opcode:02X} ({name}) needs B8 before it"),
                    );
                }
            }
            (Inline, inline::SECOND_PRECHARGE_B | inline::SECOND_PRECHARGE_C) => {
                let detail =
                    format!("{opcode:02X} came alone; 8A, 8B and 8C go as one run of six bytes");
                cx.report(Rule::IncompleteCommand, detail);
            }
            (AsData, as_data::WRITE_RAM | as_data::READ_RAM) => self.open_access(opcode),
            (Inline, inline::LINE..=inline::ENGINE_MODE) => self.run_engine(cx, command, values),
            (Inline, inline::SCROLL_SETUP) | (AsData, as_data::SCROLL_SETUP) => {
                self.check_scroll_setup(cx)
            }
            (Inline, inline::SCROLL_START) | (AsData, as_data::SCROLL_START) => {
                self.start_scrolling(cx)
            }
            (Inline, inline::SCROLL_STOP) | (AsData, as_data::SCROLL_STOP) => {
                self.stop_scrolling(cx)
            }
            _ => {}
        }
    }

    /// Sets a register, and applies its immediate effects on the window or on RAM.
    pub(super) fn store(&mut self, opcode: u8, values: &[u8]) {
        let remap_before = self.settings.byte(op::REMAP);
        self.settings.set(opcode, values);
        match opcode {
            op::COLUMNS | op::ROWS => {
                self.load_window(opcode);
                if self.readings.window_command == WindowCommand::RewindsBoth {
                    self.ram.rewind();
                }
            }
            op::REMAP if self.readings.column_remap == ColumnRemap::OnWrites => {
                self.keep_picture(remap_before ^ self.settings.byte(op::REMAP));
            }
            _ => {}
        }
    }

    /// Keeps the picture on the glass unchanged when A0 changes, for the reading in which A0
    /// affects only later writes.
    ///
    /// The model always applies the column mirror and the colour swap when it scans RAM. This
    /// function mirrors or swaps the contents of RAM too, so the two cancel out.
    fn keep_picture(&mut self, changed_remap_bits: u8) {
        let changed = changed_remap_bits & !self.chip.absent_remap_bits();
        if changed & remap::MIRROR_COLUMNS != 0 {
            self.ram.mirror_columns();
        }
        if changed & remap::SWAP_A_AND_C != 0 {
            self.ram.swap_a_and_c();
        }
    }

    pub(super) fn has_booster_on(&self) -> bool {
        self.chip == Chip::Ssd1332 && self.selects_internal_supply()
    }

    fn selects_internal_supply(&self) -> bool {
        self.settings.byte(inline::MASTER_CONFIGURATION) & inline::INTERNAL_SUPPLY != 0
    }

    fn switch_on(&mut self, cx: &mut Context<'_>, power: Power) {
        if !cx.supply && !self.has_booster_on() {
            cx.report(
                Rule::PowerOrder,
                format_args!("the display was switched on before the panel supply"),
            );
        }
        self.check_regulator(cx, "AF");
        self.supply_is_applied |= power == Power::On;
        if self.chip == Chip::Ssd1331 && self.selects_internal_supply() {
            cx.report(
                Rule::SupplyNotSelected,
                format_args!("AD 8E must come before the display is switched on"),
            );
        } else if self.awaits_display_on() {
            cx.report(
                Rule::SupplyNotSelected,
                format_args!("AD 8E takes effect at AF, which must come before AC"),
            );
        }
        if std::mem::replace(&mut self.power, power) == Power::Off {
            self.switched_on_at = cx.span.ended;
            self.picture_at_display_on = Some(self.scan(cx.span.ended, !self.awaits_display_on()));
        }
    }

    fn check_rising(&self, cx: &mut Context<'_>, command: &Command, widths: &[u8]) {
        // The SSD1331's and SSD1332's table lists only the odd grey levels. Each even level must
        // fit between its two neighbours.
        let least_step = if self.chip.dialect() == Inline { 2 } else { 1 };
        if let Some(index) = widths
            .windows(2)
            .position(|pair| pair[1] < pair[0] + least_step)
        {
            let (Command { opcode, name, .. }, entry) = (command, index + 2);
            let detail = format!(
                "entry {entry} of {opcode:02X} ({name}) must be at least {least_step} above the one before"
            );
            cx.report(Rule::ValueOutOfRange, detail);
        }
    }

    /// Unsets the separate grey tables of outputs A and C, so that they follow the master table.
    fn follow_master_greys(&mut self) {
        if self.chip.dialect() == AsData {
            self.settings.set(as_data::GREY_TABLE_A, &[]);
            self.settings.set(as_data::GREY_TABLE_C, &[]);
        }
    }
}
