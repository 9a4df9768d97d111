//! The operation that sends commands which are not settings, such as those of the drawing engine.

use heapless::Vec;

use super::Operation;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::Tables;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;

/// The longest lists are the engine's mode with a shape, and a scroll's setup with its start.
const MOST_COMMANDS: usize = 2;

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
        if let Some(scroll) = M::Chip::SCROLL.filter(|scroll| scroll.stop == instruction.opcode) {
            transfer.wait_ns = scroll.stop_ns;
        }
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
}
