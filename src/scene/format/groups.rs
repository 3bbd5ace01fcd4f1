//! The `groups` of a scene file.

use serde::{Deserialize, Serialize};

use super::fields::{Whole, changed, optional_fields, robots};
use super::speeds::Speeds;
use crate::error::{Result, bail, quoted};
use crate::model::rules::controller::Controller;
use crate::model::rules::settings::{Group, Settings};
use crate::model::rules::world::World;

optional_fields!(GroupFile {
    name: String = "Option::deserialize",
    controller: Speeds = "Option::deserialize",
    colour: String = "Option::deserialize",
    robots: Whole = "robots",
});

impl GroupFile {
    pub fn new(group: &Group, is_kind: bool) -> Self {
        Self {
            name: Some(group.name.clone()),
            controller: (!is_kind).then(|| Speeds::of(group.controller)),
            colour: Some(format!("#{:02x}{:02x}{:02x}", group.colour[0], group.colour[1], group.colour[2])),
            robots: changed(group.robots as Whole, 0),
        }
    }
}

/// Where the `settings` have kinds, the groups only give them names and colours.
pub fn read_groups(groups: Vec<GroupFile>, settings: &mut Settings) -> Result<()> {
    if groups.len() > Group::MOST {
        bail!("there are more groups than the limit of {}", Group::MOST);
    }
    if settings.world == World::Lattice && !groups.is_empty() {
        bail!("`groups` does not apply to the lattice, where all robots follow one rule");
    }
    let says_more = groups.iter().any(|group| group.controller.is_some() || group.robots.is_some());
    if settings.has_kinds && (groups.len() >= settings.kinds() || says_more) {
        bail!("with `kinds`, `groups` can only give a name and a colour to each kind after the first");
    }
    for (file, index) in groups.into_iter().zip(0..) {
        if !settings.has_kinds {
            settings
                .groups
                .push(Group { controller: Controller::usual(settings.sensor), ..Group::numbered(index + 1) });
        }
        let default = settings.groups[index].clone();
        settings.groups[index] = Group {
            name: file.name.unwrap_or(default.name),
            controller: file
                .controller
                .map_or(Ok(default.controller), |speeds| speeds.into_controller(settings.sensor))?,
            colour: file.colour.map_or(Ok(default.colour), |text| parse_colour(&text))?,
            robots: file.robots.unwrap_or_default() as usize,
        };
    }
    Ok(())
}

fn parse_colour(text: &str) -> Result<[u8; 3]> {
    let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()).map(u32::to_be_bytes) {
        Some([_, red, green, blue]) => Ok([red, green, blue]),
        None => bail!("`colour` must look like \"#009e73\", not {}", quoted(text)),
    }
}
