//! The graphic controllers: whatever interrupts a call or disturbs the glass, the picture comes back.

mod disturbances;
mod interruptions;
mod partial_writes;
mod sweep;
