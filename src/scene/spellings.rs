//! `sensor` and `kinds`: two short spellings of other settings.
//!
//! `sensor` stands for a table of readings, with a usual controller and task. `kinds` stands for groups of equal size.
//! Both are resolved here when a scene is read, and recognised here when it is written. The model knows neither.

use crate::model::measures::Task;
use crate::model::rules::{Controller, Group, GroupSize, Sees, Settings};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NamedSensor {
    OneBit,
    Objects,
    Kin,
}

impl NamedSensor {
    pub const ALL: [Self; 3] = [Self::OneBit, Self::Objects, Self::Kin];

    pub fn of(sees: Sees) -> Option<Self> {
        Self::ALL.into_iter().find(|named| named.sees() == sees)
    }

    pub fn sees(self) -> Sees {
        [Sees::ONE_BIT, Sees::numbered([2, 2, 1, 0, 0]), Sees::numbered([1, 2, 2, 2, 0])][self as usize]
    }

    pub fn task(self) -> Task {
        [Task::Aggregate, Task::Tidy, Task::Sort][self as usize]
    }

    pub fn controller(self) -> Controller {
        match self {
            Self::OneBit => Controller::X_STAR,
            Self::Objects => Controller::without_memory(&[0.5, 1.0, 1.0, 0.5, 0.1, 0.5]),
            // From Mitrano, Burklund, Giancola and Pinciroli.
            Self::Kin => Controller::without_memory(&[-1.0, 1.0 / 3.0, 1.0 / 3.0, 1.0, -1.0, 1.0]),
        }
    }

    /// Sets this sensor. It brings its usual task, unless the user has chosen another. It also brings its usual
    /// controller, if the present one belongs to another named sensor and has the wrong number of rows.
    pub fn install(self, settings: &mut Settings) {
        if settings.task == implied_task(settings.sees) {
            settings.task = self.task();
        }
        settings.sees = self.sees();
        let groups = settings.groups.iter_mut().filter(|group| group.sees.is_none());
        for controller in groups.filter_map(|group| group.controller.as_mut()).chain([&mut settings.controller]) {
            if controller.readings() != self.sees().readings() && Self::ALL.map(Self::controller).contains(controller) {
                *controller = self.controller();
            }
        }
        settings.fit_controllers();
    }
}

/// The default task for a sensor with these readings.
pub fn implied_task(sees: Sees) -> Task {
    NamedSensor::of(sees).map_or(Task::Aggregate, NamedSensor::task)
}

/// The controller that is known to do the scene's task with its sensor, if there is one.
pub fn usual_controller(settings: &Settings) -> Option<Controller> {
    NamedSensor::of(settings.sees).filter(|named| named.task() == settings.task).map(NamedSensor::controller)
}

/// How many kinds the robots are split into: the main swarm, and each group that takes an equal share.
pub fn kinds(settings: &Settings) -> usize {
    1 + settings.groups.iter().filter(|group| group.size == GroupSize::EqualShare).count()
}

pub fn has_kinds(settings: &Settings) -> bool {
    kinds(settings) > 1
}

/// Replaces the groups with kinds, which follow the main sensor and controller. Groups keep their names and colours.
pub fn set_kinds(settings: &mut Settings, kinds: usize) {
    let kind = |number: usize| {
        let new =
            Group { name: format!("Kind {}", number + 1), size: GroupSize::EqualShare, ..Group::numbered(number) };
        let Group { name, colour, .. } = settings.groups.get(number - 1).unwrap_or(&new).clone();
        Group { name, colour, ..new }
    };
    settings.groups = (1..kinds).map(kind).collect();
}
