//! What the user has told the system or the browser. A choice in Huddle's menus overrides it.

use bevy::prelude::Resource;

#[derive(Resource, Default)]
pub struct SystemWishes {
    /// Language tags such as `es-MX`, with the preferred one first.
    pub languages: Vec<String>,
    /// The value of `?lang=` in a page's address.
    pub language_in_address: Option<String>,
    pub reduces_motion: bool,
}
