//! The link in which a student hands work in.

use rippler_view::classroom::Work;
use rippler_view::link::Link;

/// The screen that such a link opens.
pub const SCREEN: &str = "handed-in";

/// The pinned choice that holds the student's name.
const NAME: &str = "name";
pub const LONGEST_NAME: usize = 100;

/// It holds moves and no verdict, so there is no mark to forge.
#[derive(Clone, Debug, PartialEq)]
pub struct HandIn {
    /// Empty only in a link of the first release, which did not insist on one.
    pub name: String,
    /// The worksheet's text, as the student had it.
    pub worksheet: String,
    pub work: Work,
}

impl HandIn {
    pub fn of(link: &Link) -> Option<HandIn> {
        let name = link.pinned.get(NAME).map_or("", |name| name.trim());
        (link.screen == SCREEN).then(|| HandIn {
            name: name.chars().take(LONGEST_NAME).collect(),
            worksheet: link.problem.clone(),
            work: Work::from_choices(&link.choices),
        })
    }

    /// The link to the work on the exercises with these keys.
    pub fn link<'a>(&self, keys: impl Iterator<Item = &'a str>) -> Link {
        Link {
            screen: SCREEN.into(),
            choices: self.work.to_choices(keys),
            pinned: [(NAME.into(), self.name.clone())].into(),
            ..Link::to(&self.worksheet)
        }
    }
}
