//! The graphic models and the wires, against the datasheets and other authors' drivers.

mod commands;
mod engine;
mod faults;
mod garbage;
mod parallel;
mod peers;
mod pictures;
mod pixels;
mod power;
mod scan;
mod serial;
mod sheets;
mod support;
mod traces;
