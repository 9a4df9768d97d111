mod recorder;

use driver::{Builder, MODULE};
use recorder::{NoDelay, Recorder};

fn main() {
    let data = Default::default();
    let mut display = Builder::new(MODULE, Recorder(&data)).init(NoDelay).unwrap();
    data.take();

    write!(display, "Hello {}", 42).unwrap();
    assert_eq!(data.take(), b"Hello 42");
}
