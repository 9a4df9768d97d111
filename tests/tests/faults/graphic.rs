//! The graphic controllers: whatever cuts a call or disturbs the glass, the picture comes back.

mod cuts;
mod disturbances;
mod sweep;
