//! The US2066 character controller.
//!
//! A [`Simulator`](crate::Simulator) of a character module has the same buses, faults and traces as
//! one of a graphic module. It can also return the text on the glass, with
//! [`rows`](crate::Simulator::rows).
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use oled_sim::{Module, Simulator};
//!
//! let sim = Simulator::new(Module::So1602A);
//! let mut i2c = sim.i2c();
//! i2c.write(0x3C, &[0x00, 0x01])?; // clear
//! sim.delay().delay_ms(2);
//! i2c.write(0x3C, &[0x00, 0x0C, 0xA0])?; // display on, second row
//! i2c.write(0x3C, b"\x4021\xF2C")?;
//!
//! assert_eq!(sim.rows(), ["                ", "21°C            "]);
//! sim.assert_no_violations();
//! # Ok::<(), oled_sim::WireError>(())
//! ```
//!
//! # The picture
//!
//! In [`picture`](crate::Simulator::picture), each dot is one white or black pixel, and there is
//! one black pixel between cells. So 16x2 characters make a picture of 95x17 pixels. Contrast and
//! fading do not dim it.
//!
//! Cells, custom glyphs and cursors are exact, and so are the ROM's blocks and bars. Other ROM
//! characters are drawn in a substitute font.
//!
//! [`appearance`](crate::Simulator::appearance) has the same layout, but draws every character with
//! the [ROM's own dots](Rom::dots), and shows the contrast, fading and blinking.
//!
//! # Registers
//!
//! [`Simulator::registers`](crate::Simulator::registers) uses the names below. Each register is one
//! byte, unless the table says otherwise. A flag is 0 or 1.
//!
//! | Names | In the datasheet |
//! |---|---|
//! | `extended`, `special`, `oled_set` | RE, IS, SD |
//! | `awaiting_parameter` | the opcode that waits for its parameter, or no bytes |
//! | `address`, `address_in_cgram` | AC, and the RAM that it points into |
//! | `increment`, `shift_on_write` | I/D, S |
//! | `display_on`, `cursor`, `cursor_blink`, `inverting_cursor` | D, C, B, B/W |
//! | `lines`, `six_dot` | 1 to 4 from N and NW; FW |
//! | `double_height`, `double_height_layout` | DH; UD2 and UD1 as 0 to 3 |
//! | `shift_enabled`, `shift_lines`, `scroll_lines`, `scroll_dots` | DH', DS, HS, SQ |
//! | `shift` | four bytes: the characters by which each line has moved left |
//! | `cgram_blink`, `reverse`, `com_forward`, `seg_forward` | BE, REV, BDC, BDS |
//! | `regulator`, `rom`, `opr` | 71h as a flag; the fields of 72h, with ROM A as 0 |
//! | `contrast`, `clock`, `phases`, `seg_pins`, `vcomh`, `vsl_gpio`, `fade` | 81h, D5h, D9h, DAh, DBh, DCh, 23h |
//!
//! # Flips
//!
//! A flip reverses all 100 segments, or all lines of the line mode, even if the glass is smaller.
//! After a left-right flip, glass with 16 columns therefore shows cells 4 to 19 of each line. After
//! a top-bottom flip, the SO1602A shows its third and fourth lines.
//!
//! Six-dot characters use only 96 segments, so a left-right flip moves them four dots out of their
//! cells.
//!
//! # Where the datasheets are silent
//!
//! Most open questions are switches in [`readings`](crate::readings). For these, the model has one
//! fixed answer:
//!
//! | Question | The model's answer |
//! |---|---|
//! | What does RAM hold after a reset? | Noise |
//! | Which way does the chip scan after a reset? | Newhaven's modules are mirrored until command 06h |
//! | What does an unknown command or a forbidden parameter do? | It is reported, and changes nothing |
//! | Can the status be read over I2C? | The read is answered, and reported |
//! | What happens to the text when the ROM is changed? | It is shown from the new ROM, and [counts as stale](crate::Simulator::shows_stale_text) |

mod brightness;
mod chip;
mod commands;
mod dots;
mod font;
mod glass;
mod inspect;
mod layout;
mod model;
mod opcode;
mod ram;
mod rom;
mod screen;
mod serial;
mod settings;

pub use glass::{CellDots, GeometryError, Glass, IoVoltage};
pub(crate) use model::Model;
pub use rom::Rom;
pub use screen::CGRAM_CHARACTERS;
