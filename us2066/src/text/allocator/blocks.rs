//! Finds codes for the pieces of bars and big digits.

use super::Allocator;
use crate::chip::glyph::SLOT_COUNT;
use crate::text::block::Block;
use crate::text::glyphs::{Entry, Use, bit};
use crate::text::symbol::Symbol;

impl Allocator<'_> {
    /// Returns the code of a block, or a slot for a piece of a bar that was written as text, such
    /// as `▍`. The latter works only once a bar or a big digit has been drawn.
    pub fn block_code(&mut self, symbol: Symbol) -> Option<u8> {
        let Some(block) = symbol.as_block() else {
            let piece = Block::of_bar_character(symbol.character())?;
            let holds_block = |(_, entry): (u8, &Entry)| entry.usage == Use::Block;
            let is_drawn = self.has_blocks || self.slots.iter(self.layout).any(holds_block);
            return is_drawn.then(|| self.block_slot(piece))?;
        };
        let code = block.character().and_then(|it| self.bound_or_in_rom(it));
        let code = code.or_else(|| self.block_slot(block));
        Some(code.unwrap_or_else(|| self.text_code(Symbol::whole(block.stand_in()))))
    }

    /// Returns the slot that shows `block`. A new block goes in its fixed slot if it can.
    #[inline(never)]
    fn block_slot(&mut self, block: Block) -> Option<u8> {
        let (symbol, glyph) = (Symbol::block(block), block.glyph());
        if self.may_load && self.slots.find(symbol, self.layout).is_none() {
            if let Some(slot) = self.fixed_slot(block) {
                self.store(slot, Entry::new(Use::Block, symbol, glyph));
            }
        }
        self.slot_for(Use::Block, symbol, glyph)
    }

    /// Returns the slot that `block` [belongs in](Block::place), unless a cell shows that slot.
    fn fixed_slot(&self, block: Block) -> Option<u8> {
        // A moving bar would end up with five slots instead of two, and keep them from the font.
        if self.auto_glyphs.is_some() && block.is_horizontal_bar() {
            return None;
        }
        // The places count through the open slots, and start again at the first if those run out.
        let (mut to_skip, count) = (block.place(), self.layout.count());
        for step in 0..(SLOT_COUNT * SLOT_COUNT) as u8 {
            let slot = step % SLOT_COUNT as u8;
            if slot < count && self.slots.get(slot).usage <= Use::Block {
                if to_skip == 0 {
                    return (self.shown & bit(slot) == 0).then_some(slot);
                }
                to_skip -= 1;
            }
        }
        None
    }
}
