//! Whatever interrupts a call to a graphic controller or disturbs its glass, the picture comes
//! back.

mod disturbances;
mod interruptions;
mod partial_writes;
mod sweep;
