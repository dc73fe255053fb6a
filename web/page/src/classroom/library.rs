//! The teacher's worksheets. Each has its own key in storage, so that two tabs spoil nothing, and
//! lasts the visit if storage fails.

use crate::services::storage;
use rippler_teacher::arrange;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// A key is this, a dot and the time at which the worksheet was begun. The first release kept its
/// one worksheet under this alone.
const KEY: &str = "rippler.1.worksheet";
/// The key of the worksheet that was last worked on.
const CURRENT: &str = "rippler.1.current-worksheet";

thread_local!(static UNSTORED: RefCell<BTreeMap<String, String>> = RefCell::default());

#[derive(Clone, PartialEq)]
pub struct Worksheet {
    pub key: String,
    pub text: String,
}

impl Worksheet {
    pub fn title(&self) -> &str {
        title_of(&self.text)
    }

    /// In milliseconds since 1970.
    pub fn begun(&self) -> Option<u64> {
        self.key.strip_prefix(KEY)?.strip_prefix('.')?.parse().ok()
    }
}

pub fn title_of(text: &str) -> &str {
    arrange::title(text).unwrap_or("Untitled")
}

fn load(key: &str) -> Option<String> {
    UNSTORED.with_borrow(|unstored| unstored.get(key).cloned()).or_else(|| storage::load(key))
}

fn save(key: &str, value: &str) {
    let is_stored = storage::save(key, value);
    UNSTORED.with_borrow_mut(|unstored| {
        if is_stored { unstored.remove(key) } else { unstored.insert(key.into(), value.into()) }
    });
}

fn keep(key: String, text: &str) -> Worksheet {
    storage::ask_to_keep();
    save(&key, text);
    save(CURRENT, &key);
    Worksheet { key, text: text.into() }
}

/// Whether every worksheet will outlast the visit.
pub fn is_stored() -> bool {
    UNSTORED.with_borrow(BTreeMap::is_empty)
}

/// The newest first.
pub fn all() -> Vec<Worksheet> {
    let mut keys = storage::keys();
    UNSTORED.with_borrow(|unstored| keys.extend(unstored.keys().cloned()));
    keys.retain(|key| key.starts_with(KEY));
    keys.sort();
    keys.dedup();
    keys.into_iter().rev().filter_map(|key| Some(Worksheet { text: load(&key)?, key })).collect()
}

pub fn current() -> Option<Worksheet> {
    let chosen = load(CURRENT).and_then(|key| Some(Worksheet { text: load(&key)?, key }));
    chosen.or_else(|| all().into_iter().next())
}

pub fn make_current(worksheet: &Worksheet) {
    save(CURRENT, &worksheet.key);
}

/// The worksheet that is just this text.
pub fn holding(text: &str) -> Option<Worksheet> {
    current().into_iter().chain(all()).find(|worksheet| worksheet.text == text)
}

pub fn add(text: &str) -> Worksheet {
    let after_newest = all().iter().filter_map(Worksheet::begun).max().map_or(0, |time| time + 1);
    keep(format!("{KEY}.{}", after_newest.max(js_sys::Date::now() as u64)), text)
}

/// Only the very text that was edited is replaced. An edit of any other, as from a link, from the
/// history or in a tab that has fallen behind, begins a new worksheet.
pub fn revise(before: &str, after: &str) {
    match holding(before) {
        Some(Worksheet { key, .. }) => keep(key, after),
        None => add(after),
    };
}

/// Adds a problem to the worksheet with this key, or to a new one.
pub fn append(key: Option<&str>, block: &str) -> Worksheet {
    match key.and_then(|key| Some((key, load(key)?))) {
        Some((key, text)) => keep(key.into(), &arrange::appended(&text, block)),
        None => {
            let titles = (1..).map(|number| format!("Worksheet {number}"));
            let taken = all();
            let is_free = |title: &String| taken.iter().all(|other| other.title() != title);
            let title = titles.into_iter().find(is_free).unwrap_or_default();
            add(&arrange::appended(&format!("# {title}"), block))
        }
    }
}

pub fn delete(worksheet: &Worksheet) {
    storage::remove(&worksheet.key);
    UNSTORED.with_borrow_mut(|unstored| unstored.remove(&worksheet.key));
}
