//! Runs firmware on QEMU's STM32F405, with a display on the pins of `examples/stm32f4`.
//!
//! QEMU logs register writes but does not count cycles. The trace therefore has only the waits
//! that the firmware asked of SysTick, and a real chip would wait longer.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    process::{Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

use anyhow::{Context, Result, ensure};
use oled_sim::{Dc, Event, Trace};

use crate::{elf::Firmware, process::output_dir};

const RAM: u64 = 0x2000_0000;
/// The stack is filled with this value before the run, to show afterwards how far it grew.
const PAINT: u8 = 0xcc;
/// Firmware counts as hung after this much real time.
const TIMEOUT: Duration = Duration::from_secs(60);

const CORE_HZ: u32 = 16_000_000;
const SPI1_CR1: u32 = 0x4001_3000;
const SPI1_DR: u32 = 0x4001_300c;
const GPIOA_BSRR: u32 = 0x4002_0018;
const SYST_CSR: u32 = 0xe000_e010;
const SYST_RVR: u32 = 0xe000_e014;
const CR1_BAUD_SHIFT: u32 = 3;
const CR1_BAUD_MASK: u32 = 0b111;
const BSRR_CLEAR_SHIFT: u32 = 16;
const CSR_ENABLE: u32 = 1 << 0;
const CSR_CORE_CLOCK: u32 = 1 << 2;
const SYSTICK_PRESCALER: u64 = 8;
const RESET_PIN: u32 = 1 << 2;
const DC_PIN: u32 = 1 << 3;
const CS_PIN: u32 = 1 << 4;

pub struct Outcome {
    /// What the display received.
    pub trace: String,
    pub clock_hz: u32,
    pub static_bytes: u64,
    pub stack_bytes: u64,
}

/// Runs `firmware` until its delays and its bytes on the wire add up to `limit`.
pub fn run(firmware: &Firmware, limit: Duration) -> Result<Outcome> {
    let dir = output_dir("qemu")?;
    let stack_end = firmware.address_of("__sheap")?;
    let room = firmware.address_of("_stack_start")? - stack_end;
    fs::write(dir.join("firmware.elf"), &firmware.bytes)?;
    fs::write(dir.join("stack.bin"), vec![PAINT; room as usize])?;

    let mut qemu = Command::new("qemu-system-arm")
        .args(["-M", "netduinoplus2", "-kernel", "firmware.elf"])
        .args(["-display", "none", "-serial", "none", "-nic", "none"])
        .args(["-monitor", "stdio", "-trace", "memory_region_ops_write"])
        .arg("-device")
        .arg(format!(
            "loader,file=stack.bin,addr={stack_end},force-raw=on"
        ))
        .current_dir(&dir)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .context("cannot start `qemu-system-arm`; is it installed?")?;
    let mut monitor = qemu.stdin.take().expect("stdin is piped");
    let log = BufReader::new(qemu.stderr.take().expect("stderr is piped"));
    let (enough, heard) = mpsc::channel::<()>();
    let stopper = thread::spawn(move || {
        let _ = heard.recv_timeout(TIMEOUT);
        writeln!(monitor, "stop\nmemsave {stack_end} {room} stack.bin\nquit").map(|()| monitor)
    });

    let mut board = Board::default();
    let mut log = log.lines().map_while(Result::ok);
    for line in log.by_ref() {
        match register_write(&line) {
            Some((address, value)) => board.write(address, value),
            None => eprintln!("{line}"),
        }
        if board.elapsed >= limit {
            break;
        }
    }
    drop(enough);
    // QEMU cannot quit while it is blocked on a full pipe, so the rest of its log is read too.
    log.for_each(drop);
    ensure!(
        qemu.wait()?.success(),
        "QEMU failed; a lockup usually means that the stack overflowed"
    );
    stopper.join().expect("the thread does not panic")?;

    let stack = fs::read(dir.join("stack.bin"))?;
    let untouched = stack.iter().take_while(|&&byte| byte == PAINT).count() as u64;
    ensure!(untouched > 0, "the stack outgrew its {room} bytes");
    ensure!(untouched < room, "QEMU did not save the stack");
    ensure!(board.elapsed >= limit, "the firmware hung");
    Ok(Outcome {
        trace: Trace::from_iter(board.events).to_string(),
        clock_hz: board.spi_hz,
        static_bytes: stack_end - RAM,
        stack_bytes: room - untouched,
    })
}

/// Returns the address and the value of the write in a line of QEMU's log.
fn register_write(line: &str) -> Option<(u32, u32)> {
    let field = |name: &str| {
        let digits = line.split_once(name)?.1.split(' ').next()?;
        Some(u64::from_str_radix(digits, 16).ok()? as u32)
    };
    field(" addr 0x").zip(field(" value 0x"))
}

/// Turns register writes into what the display sees.
#[derive(Default)]
struct Board {
    events: Vec<Event>,
    elapsed: Duration,
    spi_hz: u32,
    port: u32,
    /// The bytes since the last change on the port.
    bytes: Vec<u8>,
    systick_reload: u32,
    systick_is_on: bool,
}

impl Board {
    fn write(&mut self, address: u32, value: u32) {
        match address {
            SPI1_CR1 => self.spi_hz = CORE_HZ / (2 << (value >> CR1_BAUD_SHIFT & CR1_BAUD_MASK)),
            SPI1_DR => self.send(value as u8),
            GPIOA_BSRR => self.set_pins(value),
            SYST_RVR => self.systick_reload = value,
            SYST_CSR => self.control_systick(value),
            _ => {}
        }
    }

    fn send(&mut self, byte: u8) {
        self.elapsed += Duration::from_secs(u8::BITS.into()) / self.spi_hz.max(1);
        if self.port & CS_PIN == 0 {
            self.bytes.push(byte);
        }
    }

    fn set_pins(&mut self, bsrr: u32) {
        if !self.bytes.is_empty() {
            let dc = if self.port & DC_PIN == 0 {
                Dc::Command
            } else {
                Dc::Data
            };
            self.events
                .push(Event::Write(dc, std::mem::take(&mut self.bytes)));
        }
        let (set, cleared) = (u32::from(bsrr as u16), bsrr >> BSRR_CLEAR_SHIFT);
        self.port = self.port & !cleared | set;
        if (set | cleared) & RESET_PIN != 0 {
            self.events.push(Event::Reset(self.port & RESET_PIN != 0));
        }
    }

    /// Records a wait when SysTick starts, because the HAL's delay lets it count down exactly once.
    fn control_systick(&mut self, csr: u32) {
        let was_on = std::mem::replace(&mut self.systick_is_on, csr & CSR_ENABLE != 0);
        if self.systick_is_on && !was_on {
            let prescaler = if csr & CSR_CORE_CLOCK == 0 {
                SYSTICK_PRESCALER
            } else {
                1
            };
            let wait = Duration::from_secs(u64::from(self.systick_reload) * prescaler) / CORE_HZ;
            self.events.push(Event::Wait(wait.as_nanos() as u64));
            self.elapsed += wait;
        }
    }
}
