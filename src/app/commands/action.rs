//! Every action of the window. Menus, buttons, shortcuts and the help sheet are all made from this list.

use crate::app::platform::IS_PAGE;
use crate::language::tr;
use crate::picture::Overlay;
use crate::session::Stamp;

/// Declares `Action` from rows under the name of the plugin that carries them out. A row is `Name: tr!(label), tr!(help);`.
/// An action that holds a value has such a row for each of its values.
macro_rules! declare_actions {
    ($($plugin:ident {$(
        $name:ident $(: tr!$label:tt, tr!$help:tt)?
        $(($type:ty) { $($enum:ident::$value:ident $(($inner:path))?: $its_label:expr, $its_help:expr;)* })?;
    )*})*) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum Action { $($($name $(($type))?,)*)* }

        /// The plugins that carry out actions.
        pub enum Handler { $($plugin,)* }

        impl Action {
            pub fn handler(self) -> Handler {
                match self { $($(Self::$name { .. })|* => Handler::$plugin,)* }
            }

            /// The action's label and its help text.
            pub fn words(self) -> (&'static str, &'static str) {
                match self {$($(
                    $(Self::$name => (tr!$label, tr!$help),)?
                    $($(Self::$name($enum::$value $(($inner))?) => ($its_label, $its_help),)*)?
                )*)*}
            }
        }
    };
}

declare_actions! {
Document {
    New: tr!("New"), tr!("Start with an empty floor. The robots get ideal wheels, which a deadlock needs");
    Open: tr!("Open…"), tr!("Open a scene, a lesson or a table of poses. You can also drop a file on the window");
    ImportTable: tr!("Import a table…"), tr!("Open a table of poses, and choose its columns and its units");
    Save: tr!("Save"), tr!("Save the scene to its file. In the lesson editor, save the lesson. In the Lab, save the results");
    SaveStartAs: tr!("Save start as…"), tr!("Save the robots' start positions and the current settings to a new file");
    SavePresentAs: tr!("Save this moment as…"), tr!("Save the robots where they are now, as the start of a new scene");
    CopyLink: tr!("Copy link"), tr!("Copy a link that contains this scene, or this whole lesson");
    ShowCode: tr!("Show a QR code"), tr!("Show the link to this scene or lesson as a large QR code");
    OpenLink: tr!("Open a link…"), tr!("Open a link to a scene or a lesson. You can also paste the link on the floor");
    LoadCatalogue: tr!("Load a translation…"), tr!("Show Huddle in another language, from your own gettext catalogue, which is a PO file");
        Export(Export) {
        Export::Metrics: tr!("Export metrics as CSV…"), tr!("Save the metrics over time as a table. In the Lab, save the table of runs");
        Export::Poses: tr!("Export poses as CSV…"), tr!("Save the current position and heading of each robot as a table");
        Export::Discs: tr!("Export all discs as CSV…"), tr!("Save the poses of all robots and objects, with their groups and pins");
        Export::View: tr!("Export view as PNG…"), tr!("Save a picture of the floor, or of the Lab's results. For an SVG file, end the name in .svg");
        Export::Plots: tr!("Export plots as SVG…"), tr!("Save the plots of the metrics. In the Lab, save the picture of the results");
        Export::Gif: tr!("Record a GIF…"), tr!("Record the floor, for up to a minute");
    };
    StopRecording: tr!("Stop recording"), tr!("Finish the GIF");
    Quit: tr!("Quit"), tr!("Close Huddle");
}
Playback {
    Undo: tr!("Undo"), tr!("Undo the last change");
    Redo: tr!("Redo"), tr!("Make the undone change again");
    PlayPause: tr!("Play or pause"), tr!("Start or pause the run");
    Step: tr!("Step"), tr!("Go forward by one tick. On the lattice, activate one robot");
    StepBack: tr!("Step back"), tr!("Go back by one tick. On the lattice, go back by one activation");
    StepWhole: tr!("Next second or round"), tr!("Go forward to the next whole second, or to the end of the round");
    StepWholeBack: tr!("Previous second or round"), tr!("Go back to the previous whole second or round");
    ToStart: tr!("Rewind to start"), tr!("Go back to time 0. The recorded run is kept");
    ToEnd: tr!("Go to latest"), tr!("Go to the end of the recorded run");
    Faster: tr!("Faster"), tr!("Play faster. The result of the run does not change");
    Slower: tr!("Slower"), tr!("Play more slowly. The result of the run does not change");
    SlowAtSightings: tr!("Slow down at sightings"), tr!("Play slowly while the selected robot sees another robot. Without a selection, robot 1 is used");
    Restart: tr!("Restart"), tr!("Run again from the start, with the same seed");
    NewSeed: tr!("New seed"), tr!("Run again with a new random start and new random noise");
    StartHere: tr!("Make this the start"), tr!("Use the robots' current positions as the start of the scene");
    FindDeadlock: tr!("Find a deadlock"),
        tr!("Place the robots so that they never aggregate. This also sets ideal wheels and no noise");
    FinishDeadlock: tr!("Make this a deadlock"),
        tr!("Move the robots a little, so that all are blocked. This also sets ideal wheels and no noise");
    Compare: tr!("Compare"), tr!("Show two copies of the run, so that you can change a setting in one. Press again to keep only the side that you are editing");
    OtherSide: tr!("Switch side"), tr!("Edit the other side of the comparison");
    SelectAll: tr!("Select all"), tr!("Select every robot");
    SelectNext: tr!("Select next"), tr!("Select the next robot, beacon or wall");
    SelectPrevious: tr!("Select previous"), tr!("Select the previous robot, beacon or wall");
    Duplicate: tr!("Duplicate"), tr!("Make a copy of what is selected");
    Delete: tr!("Delete"), tr!("Remove what is selected");
    Pin: tr!("Pin"), tr!("A pinned robot never moves. Other robots can see it and collide with it");
    TurnLeft: tr!("Turn left"), tr!("Turn the selected robots counter-clockwise. You can also drag their handle, or use the mouse wheel");
    TurnRight: tr!("Turn right"), tr!("Turn the selected robots clockwise");
}
Floor {
    Tool(Tool) {
        Tool::Select: tr!("Select"), tr!("Click or drag a robot or a wall, or drag a box around several robots");
        Tool::Pan: tr!("Pan"), tr!("Drag to move the view. With the right mouse button, this works in every tool");
        Tool::Stamp(Stamp::Robot): tr!("Add"), tr!("Click to place a robot. Drag while you place it to set its heading");
        Tool::Stamp(Stamp::Object): tr!("Object"), tr!("Click to place an object. An object moves only while a robot pushes it");
        Tool::Wall: tr!("Wall"), tr!("Drag to draw a wall. Robots cannot drive or see through a wall");
        Tool::Beacon: tr!("Beacon"), tr!("Click to place a beacon. A beacon is a landmark that never moves");
        Tool::Stamp(Stamp::Pair): tr!("Blocked pair"), tr!("Click to place two robots that block each other");
        Tool::Stamp(Stamp::Triple): tr!("Blocked triple"), tr!("Click to place three robots that block each other");
        Tool::Stamp(Stamp::Ring): tr!("Ring"), tr!("Click to place a ring of robots that block each other");
        Tool::Stamp(Stamp::Hexagon): tr!("Hexagonal cluster"), tr!("Click to place 19 tightly packed robots");
    };
    PlaceAtCentre: tr!("Place at centre"), tr!("Use the chosen tool in the middle of the view. The Select tool places a robot");
    Snap(Snap) {
        Snap::Touch: tr!("Snap to touching"), tr!("Hold Ctrl or Alt to move a robot without snapping");
        Snap::Grid: tr!("Snap to grid"), tr!("Hold Ctrl or Alt to move a robot without snapping");
        Snap::Angle: tr!("Snap to 15°"), tr!("Hold Ctrl or Alt to move a robot without snapping");
    };
    Overlay(Overlay) {
        Overlay::Sight: tr!("Rays and cones"), tr!("Show where each sensor looks. Select a robot to see its whole ray or cone");
        Overlay::Centres: tr!("Centres of rotation"), tr!("Show the centre of the circle that each robot drives while it sees nothing");
        Overlay::Trails: tr!("Trails"), tr!("Show the path of each robot in the last few seconds");
        Overlay::Hull: tr!("Convex hull"), tr!("Show the smallest convex shape around the robots' centres");
        Overlay::Disc: tr!("Enclosing disc"), tr!("Show the smallest circle around the robots' centres");
        Overlay::Centroid: tr!("Centroid"), tr!("Show the mean position of the robots. The dispersion is measured from there");
        Overlay::Clusters: tr!("Colour by cluster"), tr!("Give robots that touch each other the same colour and one outline");
        Overlay::Grid: tr!("Grid"), tr!("Show a grid. Each square is as wide as the scale bar");
        Overlay::Theorem: tr!("Cone theorem"), tr!("For one moving and one pinned robot: show their distance d, the rotations so far, and the theorem's bound");
        Overlay::Lamp: tr!("Sensor lamp"),
            tr!("Show the recent sensor readings of the selected robot. Without a selection, robot 1 is used");
    };
    Fit: tr!("Fit"), tr!("Show all robots");
    FollowSwarm: tr!("Follow"), tr!("Keep the whole swarm in view");
    FollowSelection: tr!("Follow selection"), tr!("Keep the selected robots in the middle");
    ZoomIn: tr!("Zoom in"), tr!("You can also zoom with the mouse wheel");
    ZoomOut: tr!("Zoom out"), tr!("You can also zoom with the mouse wheel");
}
View {
    LargerInterface: tr!("Larger interface"), tr!("Make all text and controls larger, if the window has room");
    SmallerInterface: tr!("Smaller interface"), tr!("Make all text and controls smaller");
    NormalInterface: tr!("Normal interface"), tr!("Give all text and controls their normal size");
    LightTheme: tr!("Light theme"), tr!("Use a light background. That is often clearer on a projector");
    ReduceMotion: tr!("Reduce motion"), tr!("Open scenes and lessons paused, and move the view in jumps");
        Present: tr!("Present"), tr!("Use the full screen, with large text and few controls");
    TogglePresenting: tr!("Start or stop presenting"), tr!("F5 and Esc do not stop presenting, because presentation remotes send those keys");
    Tab(Tab) {
        Tab::Sandbox: tr!("Sandbox"), tr!("Watch and edit the open scene");
        Tab::Scenes: tr!("Scenes"), tr!("Choose one of the bundled scenes");
        Tab::Lessons: tr!("Lessons"), tr!("Choose a guided lesson");
        Tab::Lab: tr!("Lab"), tr!("Run the open scene many times with different settings, and plot the results");
    };
    LabForm: tr!("Settings"), tr!("Show or hide the Lab's settings while you present");
        NextPanel: tr!("Next panel"), tr!("Move the keyboard focus to the next panel. After the last panel, the keys go to the floor");
    PreviousPanel: tr!("Previous panel"), tr!("Move the keyboard focus to the previous panel");
    Help: tr!("Help"), tr!("List all keys and mouse actions");
}
Lesson {
    NextStep: tr!("Next"), tr!("Continue the lesson");
    PreviousStep: tr!("Back"), tr!("Go to the previous step of the lesson");
}
Authoring {
    MakeLesson: tr!("Make a lesson"), tr!("Make your own lesson from scenes, with your own texts and questions");
    EditLesson: tr!("Edit"), tr!("Change this lesson, and save it as your own");
    CloseLessonEditor: tr!("Close"), tr!("Close the lesson editor. Huddle keeps your unsaved lesson for next time");
}
}

impl Action {
    /// Whether this platform has the action.
    pub fn exists(self) -> bool {
        !(IS_PAGE && self == Self::Quit)
    }

    /// Whether a held key, or a quick second click, repeats the action.
    pub fn repeats(self) -> bool {
        use Action::*;
        matches!(self, Step | StepBack | StepWhole | StepWholeBack | TurnLeft | TurnRight | Undo | Redo)
            || matches!(self, ZoomIn | ZoomOut | LargerInterface | SmallerInterface)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Tab {
    #[default]
    Sandbox,
    Scenes,
    Lessons,
    Lab,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LabMode {
    #[default]
    Sweep,
    Map,
    Discovery,
}

impl LabMode {
    pub const ALL: [Self; 3] = [Self::Sweep, Self::Map, Self::Discovery];

    /// The English name, as in the names of files.
    pub fn key(self) -> &'static str {
        ["sweep", "map", "discovery"][self as usize]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Tool {
    #[default]
    Select,
    Pan,
    Stamp(Stamp),
    Wall,
    Beacon,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Snap {
    Touch,
    Grid,
    Angle,
}

/// What the camera keeps in view.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Follow {
    Nothing,
    #[default]
    Swarm,
    Selection,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Export {
    Metrics,
    Poses,
    Discs,
    View,
    Plots,
    Gif,
}

impl Export {
    pub const ALL: [Self; 6] = [Self::Metrics, Self::Poses, Self::Discs, Self::View, Self::Plots, Self::Gif];

    /// The end of the suggested file name.
    pub fn ending(self) -> &'static str {
        ["-metrics.csv", "-poses.csv", "-discs.csv", ".png", "-plots.svg", ".gif"][self as usize]
    }
}
