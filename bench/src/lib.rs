//! What the benchmark's firmware images share.
//!
//! An image reads a driver and then workloads from the emulator's [`probe`], and marks the start
//! and the end of what is to be timed.

#![no_std]

pub mod board;
pub mod ours;
pub mod peers;
pub mod plan;
pub mod probe;
pub mod rig;
