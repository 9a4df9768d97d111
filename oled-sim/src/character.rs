//! The US2066 character controller.
//!
//! A [`Simulator`](crate::Simulator) of a character module has the same wires, faults and traces
//! as any other, and also gives its [`rows`](crate::Simulator::rows) as text.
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
//! A dot is one pixel, white or black, with one black pixel between cells: 95x17 pixels for 16x2
//! characters. Every dot is in its place, but the shapes of ROM characters come from a stand-in
//! font; only blocks and bars have the chip's own. Contrast and fading do not dim it.
//!
//! # Registers
//!
//! [`Simulator::registers`](crate::Simulator::registers) has one byte under each name, 0 or 1 for
//! a flag, unless the table says otherwise.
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
//! A flip reverses all 100 segments, or all the lines of the line mode, whatever the size of the
//! glass. So 16 columns then show cells 4 to 19 of each line, and the SO1602A its third and fourth
//! lines. Six-dot characters fill only 96 segments, so a flip leaves them four dots off their cells.
//!
//! # Where the datasheets are silent
//!
//! Most open questions are [`readings`](crate::readings). These have one answer:
//!
//! | Question | The model's answer |
//! |---|---|
//! | RAM and the scan after reset | Noise. Newhaven modules are mirrored until 06h |
//! | An unknown command, or a forbidden parameter | It is reported, and changes nothing |
//! | A status read over I2C | It is answered, and reported |
//! | Text written before a change of ROM | It changes too, and [counts as stale](crate::Simulator::shows_stale_text) |

mod chip;
mod commands;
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
