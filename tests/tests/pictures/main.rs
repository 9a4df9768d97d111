//! What the graphic drivers put on the simulated glass, against a plain per-pixel reference.

mod economy;
mod matrix;
