//! A display recovers from any fault. These tests make every bus and pin call fail in turn, drop
//! every future at each await, and cut the power.

mod character;
mod graphic;

/// Prints past the test harness's capture, so that a passing run shows it.
fn report(line: String) {
    std::io::Write::write_all(&mut std::io::stderr(), (line + "\n").as_bytes()).unwrap();
}
