//! Makes every bus and pin call fail in turn, and drops every future at each await.

mod character;
mod graphic;
