//! Our async SSD1351 driver with DMA, on the full-size screens.

#![no_std]
#![no_main]

use core::{future::poll_fn, pin::pin};

use embassy_executor::{InterruptExecutor, Spawner};
use embassy_futures::join::join;
use embassy_rp::interrupt::{self, InterruptExt, Priority};
use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, signal::Signal};
use embassy_time::Delay;
use oled_bench_embassy_rp::{EmbassyRp, board, draw_frame, draw_plain};
use oled_bench_harness::{
    Board,
    ours::BAND_ROWS,
    probe::{self, Stopwatch},
    rig::{self, must, next_screen},
};
use oled_bench_scenes::{Driver, FullScreen, Mode};
use ssd1351::{
    Adafruit1431, AsyncDisplay, AsyncWires, Builder, DiffedBand, DiffedFrame, Frame, bus,
};

type PlainFrame = Frame<Adafruit1431>;

static FLUSHER: InterruptExecutor = InterruptExecutor::new();
/// These pass the front frame to the interrupt's task, and back again.
static TO_FLUSH: Signal<CriticalSectionRawMutex, &'static mut PlainFrame> = Signal::new();
static FLUSHED: Signal<CriticalSectionRawMutex, &'static mut PlainFrame> = Signal::new();

#[embassy_rp::interrupt]
unsafe fn SWI_IRQ_0() {
    // SAFETY: this is the handler of the interrupt with which the executor is started.
    unsafe { FLUSHER.on_interrupt() }
}

/// Returns a static that holds `$value`. A frame inside a future would be copied with that future.
macro_rules! make_static {
    ($type:ty = $value:expr) => {
        must(cortex_m::singleton!(: $type = $value).ok_or(()))
    };
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let (driver, glass) = rig::subject();
    let board = board(glass.spi_hz());
    match driver {
        Driver::Ours(Mode::DiffedDma) => diffed(start(board).await).await,
        Driver::Ours(Mode::DoubleBuffered) => double_buffered(board).await,
        Driver::Ours(Mode::Joined) => joined(start(board).await).await,
        Driver::Ours(Mode::AsyncBand) => async_band(start(board).await).await,
        _ => panic!(),
    }
}

async fn start(board: Board<EmbassyRp>) -> AsyncDisplay<Adafruit1431, impl AsyncWires> {
    let bus = bus::Hybrid::new(bus::Spi::new(board.spi, board.dc));
    let builder = Builder::new(Adafruit1431, bus).reset_pin(board.reset);
    must(builder.init_async(Delay).await)
}

/// Measures each screen that the host asks for. `show` must leave the given step on the glass.
async fn measure(mut show: impl AsyncFnMut(FullScreen, usize)) -> ! {
    loop {
        let screen = next_screen();
        show(screen, 0).await;
        probe::start();
        show(screen, 1).await;
        probe::stop();
    }
}

async fn diffed(mut display: AsyncDisplay<Adafruit1431, impl AsyncWires>) -> ! {
    let frame = make_static!(DiffedFrame<Adafruit1431> = DiffedFrame::new());
    measure(async |screen, step| {
        draw_frame(screen, step, frame);
        must(display.flush(frame).await);
    })
    .await
}

async fn double_buffered(board: Board<EmbassyRp>) -> ! {
    interrupt::SWI_IRQ_0.set_priority(Priority::P3);
    let spawner = FLUSHER.start(interrupt::SWI_IRQ_0);
    spawner.spawn(must(flush_on_request(board)));

    let mut idle_front = Some(make_static!(PlainFrame = Frame::new()));
    let back = make_static!(PlainFrame = Frame::new());
    measure(async |screen, step| {
        if step == 0 {
            draw_frame(screen, 0, back);
        }
        let front = must(idle_front.take().ok_or(()));
        must(front.copy_from(back));
        TO_FLUSH.signal(front);
        draw_frame(screen, step + 1, back);
        idle_front = Some(FLUSHED.wait().await);
    })
    .await
}

#[embassy_executor::task]
async fn flush_on_request(board: Board<EmbassyRp>) {
    let mut display = start(board).await;
    loop {
        let front = TO_FLUSH.wait().await;
        must(display.flush(front).await);
        FLUSHED.signal(front);
    }
}

async fn joined(mut display: AsyncDisplay<Adafruit1431, impl AsyncWires>) -> ! {
    let front = make_static!(PlainFrame = Frame::new());
    let back = make_static!(PlainFrame = Frame::new());
    measure(async |screen, step| {
        if step == 0 {
            draw_frame(screen, 0, back);
        }
        must(front.copy_from(back));
        let draw_next = async { draw_frame(screen, step + 1, back) };
        must(join(display.flush(front), draw_next).await.0);
    })
    .await
}

/// Times each poll of `draw_banded`, and each band from one call of its closure to the next.
async fn async_band(mut display: AsyncDisplay<Adafruit1431, impl AsyncWires>) -> ! {
    let mut band = DiffedBand::<_, BAND_ROWS>::new();
    measure(async |screen, step| {
        let mut drawing = pin!(display.draw_banded(&mut band, |band| {
            probe::lap(Stopwatch::Band);
            draw_plain(screen, step, band)
        }));
        let timed = poll_fn(|context| {
            probe::lap(Stopwatch::Poll);
            let poll = drawing.as_mut().poll(context);
            probe::lap(Stopwatch::Poll);
            poll
        });
        must(timed.await);
    })
    .await
}
