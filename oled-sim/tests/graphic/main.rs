//! The graphic models and the wires, against the datasheets and other authors' drivers.

mod answers;
mod appearance;
mod commands;
mod engine;
mod engine_readings;
mod evidence;
mod faults;
mod garbage;
mod glass_readings;
mod modules;
mod parallel;
mod peers;
mod pictures;
mod pixels;
mod power;
mod readings;
mod scan;
mod serial;
mod sheets;
mod ssd1351;
mod supplies;
mod support;
mod three_wire;
mod traces;
