//! The shape of the source. These tests read the repository, and run no driver.

mod files;
mod imports;
mod modules;
