//! The `groups` of a scene file.

use serde::{Deserialize, Serialize};

use super::fields::{Whole, angle, changed, cone, cone_deg, optional_fields, range, robots};
use super::tables::{NextStates, SeesFile, Speeds, read_table, write_table};
use crate::error::{Result, bail, quoted};
use crate::language::{Noun, counted};
use crate::model::rules::{Controller, Group, GroupSize, Sees, Settings, WorldKind};
use crate::scene::spellings::{has_kinds, kinds};

optional_fields!(GroupFile {
    name: String = "Option::deserialize",
    sees: SeesFile = "Option::deserialize",
    controller: Speeds = "Option::deserialize",
    next: NextStates = "Option::deserialize",
    cone: f64 = "cone",
    cone_deg: f64 = "cone_deg",
    range: f64 = "range",
    colour: String = "Option::deserialize",
    robots: Whole = "robots",
});

impl From<&Group> for GroupFile {
    fn from(Group { name, colour: [red, green, blue], size, controller, sees, cone, range }: &Group) -> Self {
        let (controller, next) = controller.as_ref().map(write_table).unzip();
        Self {
            name: Some(name.clone()),
            sees: sees.map(SeesFile::from),
            controller,
            next: next.flatten(),
            cone: *cone,
            cone_deg: None,
            range: *range,
            colour: Some(format!("#{red:02x}{green:02x}{blue:02x}")),
            robots: changed(size.count() as Whole, 0),
        }
    }
}

impl GroupFile {
    pub fn needs_version_3(&self) -> bool {
        self.sees.is_some() || self.next.is_some() || self.cone.or(self.cone_deg).or(self.range).is_some()
    }

    fn into_group(self, blank: Group, settings: &Settings, by_default: Option<Controller>) -> Result<Group> {
        let (sees, has_cone) = (self.sees.map(Sees::from), self.cone.or(self.cone_deg).is_some());
        let its_sees = sees.unwrap_or(settings.sees);
        let controller = read_table(self.controller, self.next, its_sees)?.or(by_default.filter(|_| sees.is_none()));
        if controller.is_none() && its_sees.readings() != settings.controller.readings() {
            let (readings, rows) =
                (counted(its_sees.readings(), Noun::Reading), counted(its_sees.readings(), Noun::Row));
            bail!("with {readings} it needs a `controller` of its own, with {rows}");
        }
        Ok(Group {
            name: self.name.unwrap_or(blank.name),
            colour: self.colour.map_or(Ok(blank.colour), |text| parse_colour(&text))?,
            size: self.robots.map_or(blank.size, |count| GroupSize::Count(count as usize)),
            controller,
            sees,
            cone: has_cone.then(|| angle("cone", self.cone, self.cone_deg)).transpose()?,
            range: self.range,
        })
    }
}

/// Where the `settings` have kinds, the groups only give them names and colours. Otherwise a group without a
/// controller gets the one `by_default`, if there is one.
pub fn read_groups(groups: Vec<GroupFile>, settings: &mut Settings, by_default: Option<Controller>) -> Result<()> {
    if settings.world == WorldKind::Lattice && !groups.is_empty() {
        bail!(Unsupported: "`groups` does not apply to the lattice, where all robots follow one rule");
    }
    let says_more = |group: &GroupFile| {
        *group != GroupFile { name: group.name.clone(), colour: group.colour.clone(), ..GroupFile::default() }
    };
    if has_kinds(settings) && (groups.len() >= kinds(settings) || groups.iter().any(says_more)) {
        bail!("with `kinds`, `groups` can only give a name and a colour to each kind after the first");
    }
    for (file, index) in groups.into_iter().zip(0..) {
        if !has_kinds(settings) {
            settings.groups.push(Group::numbered(index + 1));
        }
        let group =
            file.into_group(settings.groups[index].clone(), settings, by_default.filter(|_| !has_kinds(settings)));
        settings.groups[index] = group.map_err(|error| error.about(format!("group {}", index + 1)))?;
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
