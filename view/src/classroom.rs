//! Exercises, lessons and worksheets, as the page sees them.
