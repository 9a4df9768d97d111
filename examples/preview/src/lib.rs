//! Shows what the glass would show.
