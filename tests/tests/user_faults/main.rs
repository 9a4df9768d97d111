//! What goes wrong for users of other graphic display drivers. Each test is named for a fault from
//! a public bug report, and shows that ours do not have it.

mod buses;
mod drawing;
mod memory;
mod real_chips;
mod start_up;
