//! The open questions, with their answers.

use super::generate::questions;
use super::scope::{
    color, graphic, grey, ssd1331, ssd1332, ssd1333, ssd1333_and_ssd1357, ssd1351, sunlike, us2066,
    with_engine, with_ram_commands,
};
use crate::Module::{self, Mi28864Ao, Nhd6464G, Nhd160128B, Nhd176176B, Sparkfun64x64};

/// One answer to one question, as a value. Use it to run a test under each answer in turn. It
/// prints as `half_pixel = Kept`.
#[derive(Clone, Copy)]
pub struct Answer {
    pub(super) question: &'static Question,
    pub(super) name: &'static str,
    pub(super) description: &'static str,
    pub(super) set: fn(&mut Readings),
    pub(super) applies_to: fn(Module) -> bool,
}

pub(super) struct Question {
    pub name: &'static str,
    pub description: &'static str,
    pub needs_override: bool,
}

questions! {
    // The graphic chips.

    /// When a driver sets only the column range (15h) or only the row range (75h), which address
    /// pointers return to the start of the window?
    window_command: WindowCommand, needs_override = false {
        /// Only the pointer of the axis that was set returns.
        RewindsOwn,
        /// The column pointer and the row pointer both return.
        RewindsBoth for graphic,
    }

    /// Do the write RAM (5Ch) and read RAM (5Dh) commands move the address pointer to the start of
    /// the window?
    ram_command: RamCommand, needs_override = false {
        /// The simulator does not choose. It reports an access to RAM unless the pointer was
        /// already at the start of the window.
        Unknown,
        /// The pointer returns to the window's start.
        Rewinds for with_ram_commands,
        /// The pointer stays where it was.
        Continues for with_ram_commands,
    }

    /// What does a command of the drawing engine do to the window and the address pointer?
    window_after_engine: WindowAfterEngine, needs_override = false {
        /// The simulator does not choose. It reports any access to RAM until both 15h and 75h have
        /// been sent again.
        Unknown,
        /// Both stay as they were.
        Kept for with_engine,
        /// The window stays, and the pointer returns to its start.
        Rewound for with_engine,
        /// The command's corners become the window.
        Replaced for with_engine,
    }

    /// What does a command do to a half-sent pixel?
    half_pixel: HalfPixel, needs_override = false {
        /// The pixel is dropped.
        Dropped,
        /// The pixel is written with zeros for its missing bytes, and the pointer advances.
        Written for graphic,
        /// The chip keeps the bytes through every command, until a reset. Later data bytes complete
        /// the pixel, as soon as there are enough bytes for the colour depth that is selected at
        /// that time.
        Kept for graphic,
    }

    /// When a new command interrupts another, what happens to the parameters that were already
    /// sent?
    partial_command: PartialCommand, needs_override = false {
        /// They are discarded. After an interrupted 15h or 75h, the window on that axis is unknown.
        Discarded,
        /// Each parameter that was sent takes effect, and the rest of the register keeps its value.
        Applied for with_ram_commands,
    }

    /// When do the column mirror and colour swap bits of the remap command (A0h) take effect?
    column_remap: ColumnRemap, needs_override = false {
        /// They change the picture on the glass at once.
        AtOnce,
        /// They affect only later writes, reads and engine commands. The picture on the glass does
        /// not change.
        OnWrites for graphic,
    }

    /// How long is the drawing engine busy after a command? Bytes that arrive in that time are
    /// lost.
    engine_speed: EngineSpeed, needs_override = false {
        /// It is busy for 250 ns a pixel, and for at least 10 µs. Drivers that run on SSD1331 glass
        /// wait no longer than this.
        Usual,
        /// It is never busy.
        Instant for with_engine,
        /// It is busy for 500 ns a pixel, and for at least 10 µs. A line takes 1.9 µs for each
        /// step, and at most 300 µs. Its number of steps is its width plus its height, minus one.
        Slowest for ssd1332,
    }

    /// In which directions can the drawing engine draw a line?
    line_ends: LineEnds, needs_override = false {
        /// It can draw in any direction.
        Any,
        /// It can draw only rightwards and downwards. Any other line is reported, and is drawn
        /// rightwards and downwards anyway, wrapping at the edges of RAM.
        Ordered for ssd1332,
    }

    /// What does the drawing engine do with corners that are in the wrong order or outside RAM?
    bad_corners: BadCorners, needs_override = false {
        /// It clamps them to RAM, and puts them in order.
        Clamped,
        /// It draws nothing.
        Ignored for with_engine,
        /// It counts up from the first corner until it reaches the second. Its 7-bit column counter
        /// and 6-bit row counter wrap, so the worst case takes as long as 128x64 pixels.
        RunOn for with_engine,
    }

    /// What does the copy command do when the destination overlaps the source?
    overlapping_copy: OverlappingCopy, needs_override = false {
        /// The copy is correct, as in the datasheets' figure.
        Intact,
        /// The engine copies row by row from the first corner. A move to the right or downwards
        /// therefore copies pixels that it has just overwritten.
        TopLeftFirst for ssd1332,
    }

    /// When does the supply that the master configuration command (ADh) selects take effect?
    supply_selection: SupplySelection, needs_override = false {
        /// It takes effect at display on (AFh) or at display on in dim mode (ACh).
        AtOnOrDim,
        /// It takes effect only at AFh. An ACh with no AFh since the last reset is reported, and
        /// the glass stays dark.
        AtDisplayOn for ssd1331,
    }

    /// How soon after power-on does the SSD1333 accept its first command?
    power_on_wait: PowerOnWait, needs_override = false {
        /// It accepts commands at once.
        None,
        /// It accepts commands after 300 ms, and a reset after 1 ms, as the SSD1351 does.
        Ms300 for ssd1333,
    }

    /// How long is the SSD1351 busy after scrolling is stopped? Bytes that arrive in that time are
    /// lost.
    scroll_stop_time: ScrollStopTime, needs_override = false {
        /// It is never busy.
        None,
        /// It is busy for 500 ns for each pixel of the scrolled rows, which is 8.2 ms at most. Its
        /// datasheet asks for this wait after a "graphic command".
        Ns500APixel for ssd1351,
    }

    /// On 3-wire SPI, what happens to the bits of an unfinished 9-bit word when CS rises?
    partial_word: PartialWord, needs_override = false {
        /// They are discarded, and the next transfer starts a new word.
        Discarded,
        /// The chip keeps them until a reset, and the next transfer completes the word. That
        /// transfer is reported, because all of its words are out of step.
        Kept for ssd1351,
    }

    // The US2066.

    /// How long is the US2066 busy after each byte? A byte that arrives in that time is lost. With
    /// six-dot characters, the time is 20% longer.
    byte_time: ByteTime, needs_override = false {
        /// It is never busy.
        None,
        /// It is busy for 1 µs. A parallel bus can send bytes faster than that.
        Us1 for us2066,
        /// It is busy for 20 µs. SPI at 1 MHz can also send bytes faster than that.
        Us20 for us2066,
        /// It is busy for 37 µs, like the HD44780. I2C above 243 kHz can also send bytes faster
        /// than that.
        Us37 for us2066,
    }

    /// How long do the clear and home commands take? With six-dot characters, the time is 20%
    /// longer.
    clear_time: ClearTime, needs_override = false {
        /// They take 1.52 ms, as on the HD44780.
        Us1520,
        /// They take no longer than any other byte.
        AsAnyByte for us2066,
        /// They take 2 ms. This is the longest wait for which a public driver gives a reason.
        Ms2 for us2066,
    }

    /// How soon after a reset does the US2066 accept its first command?
    reset_wait: ResetWait, needs_override = false {
        /// It accepts commands after 100 µs, which is the shortest wait in the public drivers.
        Us100,
        /// It accepts commands after 1 ms, which is the wait in Newhaven's example.
        Ms1 for us2066,
    }

    /// Which line mode and character ROM are selected after a reset?
    reset_state: ResetState, needs_override = false {
        /// Four lines and ROM C are selected. Drivers for the SO1602A rely on this.
        FourLinesRomC,
        /// One line and ROM A are selected, because every bit resets to zero.
        OneLineRomA for |module| us2066(module) && !sunlike(module),
    }

    /// When do a left-right flip and a change of the SEG pin configuration (DAh) take effect?
    segment_remap: SegmentRemap, needs_override = false {
        /// They change the picture on the glass at once.
        AtOnce,
        /// They affect only later writes. A character stays where it was until its address is
        /// written again.
        OnWrites for us2066,
    }

    /// Where does the address counter go when it steps past the last line, past the end of a line
    /// in 3-line mode, backwards from the start of a line, or out of CGRAM?
    address_wrap: AddressWrap, needs_override = false {
        /// The simulator does not choose. The address wraps, and any use of it is reported.
        Unknown,
        /// It goes to the nearest cell of the next or previous line. In CGRAM it wraps round.
        Wraps for us2066,
        /// It keeps counting, into the unused addresses between the lines. In CGRAM it wraps round.
        RunsOn for us2066,
    }

    /// What does a display shift command do while shifting is not enabled (DH' is 0)?
    disabled_shift: DisabledShift, needs_override = false {
        /// The simulator does not choose. The command is reported, and does nothing.
        Unknown,
        /// The display shifts anyway.
        Shifts for us2066,
    }

    /// Does the clear command undo a display shift?
    shift_after_clear: ShiftAfterClear, needs_override = false {
        /// The shift stays.
        Kept,
        /// The shift is undone, as on the HD44780.
        Undone for us2066,
    }

    /// Do the home and clear commands undo a dot scroll?
    scroll_after_home: ScrollAfterHome, needs_override = false {
        /// The scroll stays.
        Kept,
        /// The scroll is undone.
        Undone for us2066,
    }

    /// A command is waiting for its parameter, and a byte arrives with the wrong D/C level. Is that
    /// byte taken as the parameter? It is reported either way.
    wrong_dc_parameter: WrongDcParameter, needs_override = false {
        /// It is not. After 71h or 72h, a command byte cancels the waiting command and runs
        /// instead. After a command of the OLED set, a data byte is lost and the command keeps
        /// waiting.
        Refused,
        /// It is taken as the parameter.
        Taken for us2066,
    }

    /// Status reads alternate between the address and the part ID. Does a write restart that
    /// sequence?
    status_order: StatusOrder, needs_override = false {
        /// It does. The first status read after any write, or after a RAM read, returns the
        /// address.
        Restarts,
        /// It does not. The reads alternate from the last reset, whatever happens between them.
        Alternates for us2066,
    }

    // Questions that only a look at real glass can answer.

    /// Is the glass mirrored or turned, compared with the module's description?
    upright: Upright, needs_override = true {
        /// It is the way round that the module's description says.
        AsListed,
        /// It is mirrored left to right. The 64x64 glass is then upright at A0 70, the grey glass
        /// at A0 60 with output A on the left, and the SO1602A at 07h.
        MirroredLeftRight for |module| matches!(module, Nhd6464G | Mi28864Ao) || sunlike(module),
        /// It is mirrored top to bottom. The 176x176 glass is then upright at A0 64, and the
        /// SO1602A at 04h.
        MirroredTopBottom for |module| module == Nhd176176B || sunlike(module),
        /// It is turned by 180 degrees. The 160x128 glass is then upright at A0 66, and the SO1602A
        /// at 05h.
        UpsideDown for |module| module == Nhd160128B || sunlike(module),
    }

    /// Which of the chip's outputs are wired to red, and which to blue?
    color_order: ColorOrder, needs_override = true {
        /// The wiring is as the module's description says.
        AsListed,
        /// Red and blue are exchanged.
        Swapped for color,
    }

    /// One RAM word holds three grey pixels. In which order are they on the glass?
    grey_order: GreyOrder, needs_override = true {
        /// The wiring is as the module's description says.
        AsListed,
        /// The left pixel and the right pixel are exchanged.
        Swapped for grey,
    }

    /// Which RAM columns does the 160x128 glass show?
    first_column: FirstColumn, needs_override = true {
        /// It shows columns 8 to 167.
        Centred,
        /// It shows columns 0 to 159.
        Zero for |module| module == Nhd160128B,
    }

    /// When the glass has fewer rows than the chip, does each scan direction need its own display
    /// offset (A2h)?
    row_offsets: RowOffsets, needs_override = true {
        /// It does, as in the public drivers for such glass.
        AsListed,
        /// It does not. The offset is always 00h on the 160x128 glass, and 40h on the 64x64 glass.
        Equal for |module| matches!(module, Nhd160128B | Nhd6464G | Sparkfun64x64),
    }

    /// When the chip scans fewer rows than its RAM has, after which row does a picture that is
    /// moved by the start line (A1h) wrap round?
    start_line_wrap: StartLineWrap, needs_override = true {
        /// It wraps after the last row of RAM, as on the SSD1331 and SSD1351.
        AfterRam,
        /// It wraps after the number of rows that are scanned.
        AfterGlass for |module| matches!(module, Nhd160128B | Nhd6464G | Sparkfun64x64),
    }

    /// Does the "pseudo 262k" colour mode keep the sixth bit of red and blue?
    sixth_bit: SixthBit, needs_override = true {
        /// It does, as on the SSD1351.
        Kept,
        /// It does not: red and blue have 32 levels, like their grey tables.
        Dropped for ssd1333_and_ssd1357,
    }

    /// In which direction does the SSD1331 scroll?
    scroll_direction: ScrollDirection, needs_override = true {
        /// The picture moves towards RAM column 0 and row 0, which is left and up on upright glass.
        TowardsOrigin,
        /// The picture moves away from RAM column 0 and row 0.
        FromOrigin for ssd1331,
    }

    /// Can command 72h choose the character ROM and the number of custom glyphs, or does the
    /// module's wiring fix them?
    rom_selection: RomSelection, needs_override = true {
        /// The command chooses them.
        ByCommand,
        /// The wiring fixes ROM C and eight custom glyphs, and 72h has no effect.
        Strapped for us2066,
    }

    /// Are the SEG pins wired to the glass in sequence (DA 00), or alternately (DA 10)?
    seg_pins: SegPins, needs_override = true {
        /// The wiring is as the module's description says.
        AsListed,
        /// A module that is described as DA 10 needs DA 00, and the other way round.
        Other for us2066,
    }

    /// Which line of DDRAM does the SO1602A's second row show?
    second_row: SecondRow, needs_override = true {
        /// It shows the second line, at address 20h.
        At20,
        /// It shows the third line, at address 40h. Other two-row modules have their second row at
        /// that address.
        At40 for sunlike,
    }

    /// What does the inverting cursor show?
    inverting_cursor: InvertingCursor, needs_override = true {
        /// It inverts the cell, as the datasheet says.
        Inverts,
        /// It shows no cursor at all, as an owner of an NHD-0420CW reports.
        Invisible for us2066,
    }
}
