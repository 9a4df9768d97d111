//! The open questions, with their answers.

use super::generate::questions;
use super::scope::{
    color, graphic, grey, ssd1331, ssd1332, ssd1333, ssd1333_and_ssd1357, ssd1351, sunlike, us2066,
    with_engine, with_ram_commands,
};
use crate::Module::{self, Mi28864Ao, Nhd6464G, Nhd160128B, Nhd176176B};

/// One answer to one question, for suites and manuals that are generated. It prints as
/// `half_pixel = Kept`.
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

    /// Which pointers does a lone 15h or 75h rewind?
    window_command: WindowCommand, needs_override = false {
        /// Only that of its own axis.
        RewindsOwn,
        /// Those of both axes.
        RewindsBoth for graphic,
    }

    /// Do 5Ch and 5Dh rewind the pointer?
    ram_command: RamCommand, needs_override = false {
        /// Unknown: an access is reported unless the pointer was at the window's start.
        Unknown,
        /// The pointer returns to the window's start.
        Rewinds for with_ram_commands,
        /// The pointer stays where it was.
        Continues for with_ram_commands,
    }

    /// What does an engine command do to the window and the pointer?
    window_after_engine: WindowAfterEngine, needs_override = false {
        /// Unknown: an access is reported until both 15h and 75h are sent again.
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
        /// It is written with zeros for its missing bytes, and the pointer advances.
        Written for graphic,
        /// Its bytes wait, through every command, until a reset. A data byte completes the pixel
        /// when the bytes so far reach at least the size of the colour depth then selected.
        Kept for graphic,
    }

    /// What becomes of the first parameters of a command, when the next command interrupts it?
    partial_command: PartialCommand, needs_override = false {
        /// They are discarded. An interrupted 15h or 75h leaves its axis unknown.
        Discarded,
        /// Each has taken effect, and the rest of the register stays.
        Applied for with_ram_commands,
    }

    /// When do the column mirror and the colour swap of A0h act?
    column_remap: ColumnRemap, needs_override = false {
        /// On the picture, at once.
        AtOnce,
        /// On later writes, reads and engine commands. The picture stays as it is.
        OnWrites for graphic,
    }

    /// How long is the drawing engine busy? Bytes in that time are lost.
    engine_speed: EngineSpeed, needs_override = false {
        /// 250 ns a pixel, and at least 10 µs. Drivers on SSD1331 glass rely on no more.
        Usual,
        /// No time.
        Instant for with_engine,
        /// 500 ns a pixel, and at least 10 µs. A line takes 1.9 µs times its columns plus its rows
        /// less one, and at most 300 µs.
        Slowest for ssd1332,
    }

    /// In which directions can the engine draw a line?
    line_ends: LineEnds, needs_override = false {
        /// In all.
        Any,
        /// Only rightwards and downwards. Any other line is reported, and runs that way round the
        /// edges of RAM.
        Ordered for ssd1332,
    }

    /// What does the engine do with corners that are reversed or outside RAM?
    bad_corners: BadCorners, needs_override = false {
        /// It clamps and orders them.
        Clamped,
        /// It draws nothing.
        Ignored for with_engine,
        /// It counts up from the first corner to the second in 7 and 6 bits, which wrap. That
        /// takes the time of 128x64 pixels at worst.
        RunOn for with_engine,
    }

    /// What does a copy do where it overlaps its source?
    overlapping_copy: OverlappingCopy, needs_override = false {
        /// It comes out intact, as in the datasheets' figure.
        Intact,
        /// It goes row by row from the first corner, so a move to the right or down repeats what
        /// it has just written.
        TopLeftFirst for ssd1332,
    }

    /// When does the supply that ADh selects take effect?
    supply_selection: SupplySelection, needs_override = false {
        /// At AFh or ACh.
        AtOnOrDim,
        /// Only at AFh. ACh with no AFh since the reset is reported, and leaves the glass dark.
        AtDisplayOn for ssd1331,
    }

    /// How long after power-on does the SSD1333 take its first command?
    power_on_wait: PowerOnWait, needs_override = false {
        /// At once.
        None,
        /// After 300 ms, and a reset only after 1 ms, as the SSD1351 does.
        Ms300 for ssd1333,
    }

    /// How long is the SSD1351 busy when a scroll stops? Bytes in that time are lost.
    scroll_stop_time: ScrollStopTime, needs_override = false {
        /// No time.
        None,
        /// 500 ns for each pixel of the scrolled rows, the wait that its datasheet asks for after
        /// a "graphic command": 8.2 ms at most.
        Ns500APixel for ssd1351,
    }

    // The US2066.

    /// How long is the US2066 busy with a byte? One that comes sooner is lost. Six-dot characters
    /// take 6/5 as long.
    byte_time: ByteTime, needs_override = false {
        /// No time.
        None,
        /// 1 µs, which a parallel bus can outrun.
        Us1 for us2066,
        /// 20 µs, which SPI at 1 MHz outruns too.
        Us20 for us2066,
        /// 37 µs, the HD44780's time, which I2C outruns too above 243 kHz.
        Us37 for us2066,
    }

    /// How long do clear and home take? Six-dot characters take 6/5 as long.
    clear_time: ClearTime, needs_override = false {
        /// 1.52 ms, the HD44780's time.
        Us1520,
        /// No longer than any other byte.
        AsAnyByte for us2066,
        /// 2 ms, the longest wait for which a public driver gives a reason.
        Ms2 for us2066,
    }

    /// How long after a reset does the US2066 take its first command?
    reset_wait: ResetWait, needs_override = false {
        /// After 100 µs, the shortest wait of the public drivers.
        Us100,
        /// After 1 ms, the wait of Newhaven's example.
        Ms1 for us2066,
    }

    /// Which line mode and ROM does a reset select?
    reset_state: ResetState, needs_override = false {
        /// Four lines and ROM C, on which the SO1602A's drivers rely.
        FourLinesRomC,
        /// One line and ROM A: every bit is zero.
        OneLineRomA for |module| us2066(module) && !sunlike(module),
    }

    /// When do a left-right flip and a change of DAh act?
    segment_remap: SegmentRemap, needs_override = false {
        /// On the picture, at once.
        AtOnce,
        /// On later writes. A character stays where it was until its address is written again.
        OnWrites for us2066,
    }

    /// Where does the address go past the last line, past a line in 3-line mode, before a line,
    /// or past CGRAM?
    address_wrap: AddressWrap, needs_override = false {
        /// Unknown: it wraps, and using it is reported.
        Unknown,
        /// To the nearest cell of the next or previous line, or round CGRAM.
        Wraps for us2066,
        /// It counts on, into the gap between the lines, or round CGRAM.
        RunsOn for us2066,
    }

    /// What does a display shift do while DH' is 0?
    disabled_shift: DisabledShift, needs_override = false {
        /// Unknown: it is reported, and does nothing.
        Unknown,
        /// It shifts all the same.
        Shifts for us2066,
    }

    /// What does clear do to a display shift?
    shift_after_clear: ShiftAfterClear, needs_override = false {
        /// The shift stays.
        Kept,
        /// The shift is undone, as on the HD44780.
        Undone for us2066,
    }

    /// What do home and clear do to a dot scroll?
    scroll_after_home: ScrollAfterHome, needs_override = false {
        /// The scroll stays.
        Kept,
        /// The scroll is undone.
        Undone for us2066,
    }

    /// What becomes of a byte with the wrong D/C level while a command waits for its parameter?
    /// It is always reported.
    wrong_dc_parameter: WrongDcParameter, needs_override = false {
        /// A command runs in place of 71h or 72h. Data is lost, and an OLED command waits on.
        Refused,
        /// It is taken as the parameter.
        Taken for us2066,
    }

    /// Which status reads give the address, and which the part ID?
    status_order: StatusOrder, needs_override = false {
        /// The address comes first after any write or RAM read, and they alternate from there.
        Restarts,
        /// They alternate from the reset on, whatever comes between.
        Alternates for us2066,
    }

    // What only the glass can tell.

    /// Which way round is the glass?
    upright: Upright, needs_override = true {
        /// As its module lists it.
        AsListed,
        /// Mirrored left to right: upright at A0 70 on the 64x64 glass, at A0 60 with A on the
        /// left on the grey glass, and at 07h on the SO1602A.
        MirroredLeftRight for |module| matches!(module, Nhd6464G | Mi28864Ao) || sunlike(module),
        /// Mirrored top to bottom: upright at A0 64 on the 176x176 glass, and at 04h on the
        /// SO1602A.
        MirroredTopBottom for |module| module == Nhd176176B || sunlike(module),
        /// Turned by 180 degrees: upright at A0 66 on the 160x128 glass, and at 05h on the SO1602A.
        UpsideDown for |module| module == Nhd160128B || sunlike(module),
    }

    /// Which outputs light red, and which blue?
    color_order: ColorOrder, needs_override = true {
        /// As the module lists them.
        AsListed,
        /// Red and blue are exchanged.
        Swapped for color,
    }

    /// In which order do the three grey pixels of a RAM word lie?
    grey_order: GreyOrder, needs_override = true {
        /// As the module lists them.
        AsListed,
        /// The outer two are exchanged.
        Swapped for grey,
    }

    /// Which RAM columns does the 160x128 glass show?
    first_column: FirstColumn, needs_override = true {
        /// 8 to 167.
        Centred,
        /// 0 to 159.
        Zero for |module| module == Nhd160128B,
    }

    /// Which display offsets does glass with fewer rows than its chip need?
    row_offsets: RowOffsets, needs_override = true {
        /// One for each scan direction, as public drivers for such glass have them.
        AsListed,
        /// The same in both directions: 00h on the 160x128 glass, and 40h on the 64x64 glass.
        Equal for |module| matches!(module, Nhd160128B | Nhd6464G),
    }

    /// Where does the start line wrap, on a chip that scans fewer rows than it has?
    start_line_wrap: StartLineWrap, needs_override = true {
        /// After RAM's last row, as on the SSD1331 and SSD1351.
        AfterRam,
        /// After as many rows as are scanned.
        AfterGlass for |module| matches!(module, Nhd160128B | Nhd6464G),
    }

    /// Does "pseudo 262k" keep the sixth bit of red and blue?
    sixth_bit: SixthBit, needs_override = true {
        /// It does, as on the SSD1351.
        Kept,
        /// It does not: red and blue have 32 levels, like their grey tables.
        Dropped for ssd1333_and_ssd1357,
    }

    /// Which way does the SSD1331 scroll?
    scroll_direction: ScrollDirection, needs_override = true {
        /// Towards RAM column 0 and row 0: left and up on upright glass.
        TowardsOrigin,
        /// Away from them.
        FromOrigin for ssd1331,
    }

    /// Do the module's pins let 72h choose the ROM and the glyph slots?
    rom_selection: RomSelection, needs_override = true {
        /// They do.
        ByCommand,
        /// They fix ROM C and eight slots, and 72h has no effect.
        Strapped for us2066,
    }

    /// How are the SEG pins bonded to the glass?
    seg_pins: SegPins, needs_override = true {
        /// As the module lists them.
        AsListed,
        /// For DA 00 where it lists DA 10, and the other way round.
        Other for us2066,
    }

    /// Which line does the SO1602A's second row show?
    second_row: SecondRow, needs_override = true {
        /// The second, at address 20h.
        At20,
        /// The third, at address 40h, where other two-row modules have it.
        At40 for sunlike,
    }

    /// What does the inverting cursor show?
    inverting_cursor: InvertingCursor, needs_override = true {
        /// An inverted cell, as the datasheet says.
        Inverts,
        /// No cursor at all, as an owner of an NHD-0420CW reports.
        Invisible for us2066,
    }
}
