//! Collects written bytes into complete commands, and checks their parameters.

use super::Graphic;
use super::chip::Dialect;
use super::opcode as op;
use super::table::Command;
use crate::Rule;
use crate::bus::Dc;
use crate::controller::Context;
use crate::readings::PartialCommand;

const MOST_PARAMETERS: usize = 63;

impl Graphic {
    pub(super) fn decode(&mut self, cx: &mut Context<'_>, dc: Dc, byte: u8) {
        if dc == Dc::Command {
            self.end_access(cx);
        }
        match (self.chip.dialect(), dc, self.pending) {
            (Dialect::Inline, Dc::Command, Some(command))
            | (Dialect::AsData, Dc::Data, Some(command)) => {
                self.parameters.push(byte);
                self.execute_if_whole(cx, command);
            }
            (_, Dc::Command, _) => {
                self.abandon_command(cx);
                self.begin_command(cx, byte);
            }
            (_, Dc::Data, _) if self.is_locked() => {
                cx.report_run(Rule::Locked, format_args!("data was ignored"))
            }
            (Dialect::Inline, Dc::Data, Some(Command { opcode, name, .. })) => {
                let detail = format!(
                    "data came while {opcode:02X} ({name}) waited for parameters with D/C low"
                );
                cx.report_run(Rule::WrongDc, detail);
                self.write_pixels(cx, &[byte]);
            }
            (_, Dc::Data, None) if self.takes_pixels() => self.write_pixels(cx, &[byte]),
            (_, Dc::Data, None) => {
                cx.report_run(
                    Rule::WrongDc,
                    format_args!("data {byte:02X} is no parameter, and follows no 5C"),
                );
            }
        }
    }

    pub(super) fn unfinished_command(&self) -> Option<String> {
        let Command {
            opcode,
            name,
            parameters,
            ..
        } = self.pending?;
        Some(format!(
            "{opcode:02X} ({name}) got {} of its {} parameters",
            self.parameters.len(),
            parameters.len()
        ))
    }

    fn abandon_command(&mut self, cx: &mut Context<'_>) {
        let Some(detail) = self.unfinished_command() else {
            return;
        };
        cx.report(
            Rule::IncompleteCommand,
            format_args!("{detail}, which go with D/C high"),
        );
        let Some(command) = self.pending.take() else {
            return;
        };
        match (self.readings.partial_command, command.opcode) {
            (PartialCommand::Applied, _) => self.apply_first_parameters(command),
            (PartialCommand::Discarded, op::COLUMNS | op::ROWS) => self.lose_window(command.opcode),
            (PartialCommand::Discarded, _) => {}
        }
    }

    /// Stores the parameters that an interrupted command did receive. A register that is unset,
    /// such as the built-in grey table, stays unset.
    fn apply_first_parameters(&mut self, command: &Command) {
        let mut values = self.settings.get(command.opcode).to_vec();
        let sent = command.parameters.iter().zip(&self.parameters);
        for (value, (parameter, &sent)) in values.iter_mut().zip(sent) {
            *value = parameter.nearest(sent);
        }
        if !self.parameters.is_empty() && !self.is_protected(command.opcode) {
            self.store(command.opcode, &values);
        }
    }

    fn begin_command(&mut self, cx: &mut Context<'_>, opcode: u8) {
        if self.is_locked() && !matches!(opcode, op::LOCK | op::NOP) {
            cx.report_run(
                Rule::Locked,
                format_args!("command byte {opcode:02X} was ignored"),
            );
        } else if let Some(command) = self.settings.slot(opcode).map(|slot| slot.command) {
            self.pending = Some(command);
            self.parameters.clear();
            self.execute_if_whole(cx, command);
        } else {
            cx.report(
                Rule::UnknownOpcode,
                format_args!("the {} has no command {opcode:02X}", self.chip),
            );
        }
    }

    fn execute_if_whole(&mut self, cx: &mut Context<'_>, command: &'static Command) {
        let Command {
            opcode,
            name,
            parameters,
            ..
        } = *command;
        if self.parameters.len() < parameters.len() {
            return;
        }
        self.pending = None;
        if self.is_protected(opcode) {
            let detail = format!("{opcode:02X} ({name}) was ignored; send FD B1 first");
            return cx.report(Rule::Locked, detail);
        }
        if let Some(slot) = self.settings.slot_mut(opcode) {
            slot.last_sent.clone_from(&self.parameters);
            slot.times_sent += 1;
        }
        let mut values = [0; MOST_PARAMETERS];
        let mut is_valid = true;
        for (index, (parameter, kept)) in parameters.iter().zip(&mut self.parameters).enumerate() {
            let sent = *kept;
            *kept = self.chip.significant(opcode, sent);
            values[index] = parameter.nearest(*kept);
            if is_valid && values[index] != *kept {
                is_valid = false;
                let number = index + 1;
                let detail = format!(
                    "parameter {number} of {opcode:02X} ({name}) is {sent:02X}, and must be {parameter}"
                );
                cx.report(Rule::ValueOutOfRange, detail);
            }
        }
        if is_valid || opcode != op::LOCK {
            self.execute(cx, command, &values[..parameters.len()]);
        }
    }
}
