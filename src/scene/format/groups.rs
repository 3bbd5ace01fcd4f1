//! The `groups` of a scene file.

use serde::{Deserialize, Serialize};

use super::fields::{Whole, changed, controller, optional_fields, robots};
use crate::error::{Result, bail, quoted};
use crate::model::controller::Controller;
use crate::model::settings::Group;
use crate::model::world::World;

optional_fields!(GroupFile {
    name: String = "Option::deserialize",
    controller: [f64; 4] = "controller",
    colour: String = "Option::deserialize",
    robots: Whole = "robots",
});

impl From<&Group> for GroupFile {
    fn from(group: &Group) -> Self {
        Self {
            name: Some(group.name.clone()),
            controller: Some(group.controller.0),
            colour: Some(format!("#{:02x}{:02x}{:02x}", group.colour[0], group.colour[1], group.colour[2])),
            robots: changed(group.robots as Whole, 0),
        }
    }
}

pub fn read_groups(groups: Vec<GroupFile>, world: World) -> Result<Vec<Group>> {
    if groups.len() > Group::MOST {
        bail!("there are more groups than the limit of {}", Group::MOST);
    }
    if world == World::Lattice && !groups.is_empty() {
        bail!("`groups` does not apply to the lattice, where all robots follow one rule");
    }
    let read = |(file, index): (GroupFile, usize)| {
        let default = Group::numbered(index + 1);
        Ok(Group {
            name: file.name.unwrap_or(default.name),
            controller: file.controller.map_or(default.controller, Controller),
            colour: file.colour.map_or(Ok(default.colour), |text| parse_colour(&text))?,
            robots: file.robots.unwrap_or_default() as usize,
        })
    };
    groups.into_iter().zip(0..).map(read).collect()
}

fn parse_colour(text: &str) -> Result<[u8; 3]> {
    let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()).map(u32::to_be_bytes) {
        Some([_, red, green, blue]) => Ok([red, green, blue]),
        None => bail!("`colour` must look like \"#009e73\", not {}", quoted(text)),
    }
}
