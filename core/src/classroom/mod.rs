//! Exercises, lessons and worksheets.
