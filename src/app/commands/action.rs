//! Every action of the window. Menus, buttons, shortcuts and the help sheet are all made from this list.

use crate::app::platform::IS_PAGE;
use crate::picture::Overlay;
use crate::session::Stamp;

/// Declares `Action` from rows under the name of the plugin that carries them out. A row is `Name: label, help;`.
/// An action that holds a value has such a row for each of its values.
macro_rules! declare_actions {
    ($($plugin:ident {$(
        $name:ident $(: $label:literal, $help:literal)?
        $(($type:ty) { $($enum:ident::$value:ident $(($inner:path))?: $its_label:literal, $its_help:literal;)* })?;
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
                    $(Self::$name => ($label, $help),)?
                    $($(Self::$name($enum::$value $(($inner))?) => ($its_label, $its_help),)*)?
                )*)*}
            }
        }
    };
}

declare_actions! {
Document {
    New: "New", "Start with an empty floor. The robots get ideal wheels, which a deadlock needs";
    Open: "Open…", "Open a scene, a lesson or a table of poses. You can also drop a file on the window";
    ImportTable: "Import a table…", "Open a table of poses, and choose its columns and its units";
    Save: "Save", "Save the scene to its file. In the lesson editor, save the lesson. In the Lab, save the results";
    SaveStartAs: "Save start as…", "Save the robots' start positions and the current settings to a new file";
    SavePresentAs: "Save this moment as…", "Save the robots where they are now, as the start of a new scene";
    CopyLink: "Copy link", "Copy a link that contains this scene, or this whole lesson";
    ShowCode: "Show a QR code", "Show the link to this scene or lesson as a large QR code";
    OpenLink: "Open a link…", "Open a link to a scene or a lesson. You can also paste the link on the floor";
    Export(Export) {
        Export::Metrics: "Export metrics as CSV…", "Save the metrics over time as a table. In the Lab, save the table of runs";
        Export::Poses: "Export poses as CSV…", "Save the current position and heading of each robot as a table";
        Export::Discs: "Export all discs as CSV…", "Save the poses of all robots and objects, with their groups and pins";
        Export::View: "Export view as PNG…", "Save a picture of the floor, or of the Lab's results. For an SVG file, end the name in .svg";
        Export::Plots: "Export plots as SVG…", "Save the plots of the metrics. In the Lab, save the picture of the results";
        Export::Gif: "Record a GIF…", "Record the floor, for up to a minute";
    };
    StopRecording: "Stop recording", "Finish the GIF";
    Quit: "Quit", "Close Huddle";
}
Playback {
    Undo: "Undo", "Undo the last change";
    Redo: "Redo", "Make the undone change again";
    PlayPause: "Play or pause", "Start or pause the run";
    Step: "Step", "Go forward by one tick. On the lattice, activate one robot";
    StepBack: "Step back", "Go back by one tick. On the lattice, go back by one activation";
    StepWhole: "Next second or round", "Go forward to the next whole second, or to the end of the round";
    StepWholeBack: "Previous second or round", "Go back to the previous whole second or round";
    ToStart: "Rewind to start", "Go back to time 0. The recorded run is kept";
    ToEnd: "Go to latest", "Go to the end of the recorded run";
    Faster: "Faster", "Play faster. The result of the run does not change";
    Slower: "Slower", "Play more slowly. The result of the run does not change";
    SlowAtSightings: "Slow down at sightings", "Play slowly while the selected robot sees another robot. Without a selection, robot 1 is used";
    Restart: "Restart", "Run again from the start, with the same seed";
    NewSeed: "New seed", "Run again with a new random start and new random noise";
    StartHere: "Make this the start", "Use the robots' current positions as the start of the scene";
    FindDeadlock: "Find a deadlock",
        "Place the robots so that they never aggregate. This also sets ideal wheels and no noise";
    FinishDeadlock: "Make this a deadlock",
        "Move the robots a little, so that all are blocked. This also sets ideal wheels and no noise";
    Compare: "Compare", "Show two copies of the run, so that you can change a setting in one. Press again to keep only the side that you are editing";
    OtherSide: "Switch side", "Edit the other side of the comparison";
    SelectAll: "Select all", "Select every robot";
    SelectNext: "Select next", "Select the next robot, beacon or wall";
    SelectPrevious: "Select previous", "Select the previous robot, beacon or wall";
    Duplicate: "Duplicate", "Make a copy of what is selected";
    Delete: "Delete", "Remove what is selected";
    Pin: "Pin", "A pinned robot never moves. Other robots can see it and collide with it";
    TurnLeft: "Turn left", "Turn the selected robots counter-clockwise. You can also drag their handle, or use the mouse wheel";
    TurnRight: "Turn right", "Turn the selected robots clockwise";
}
Floor {
    Tool(Tool) {
        Tool::Select: "Select", "Click or drag a robot or a wall, or drag a box around several robots";
        Tool::Pan: "Pan", "Drag to move the view. With the right mouse button, this works in every tool";
        Tool::Stamp(Stamp::Robot): "Add", "Click to place a robot. Drag while you place it to set its heading";
        Tool::Stamp(Stamp::Object): "Object", "Click to place an object. An object moves only while a robot pushes it";
        Tool::Wall: "Wall", "Drag to draw a wall. Robots cannot drive or see through a wall";
        Tool::Beacon: "Beacon", "Click to place a beacon. A beacon is a landmark that never moves";
        Tool::Stamp(Stamp::Pair): "Blocked pair", "Click to place two robots that block each other";
        Tool::Stamp(Stamp::Triple): "Blocked triple", "Click to place three robots that block each other";
        Tool::Stamp(Stamp::Ring): "Ring", "Click to place a ring of robots that block each other";
        Tool::Stamp(Stamp::Hexagon): "Hexagonal cluster", "Click to place 19 tightly packed robots";
    };
    PlaceAtCentre: "Place at centre", "Use the chosen tool in the middle of the view. The Select tool places a robot";
    Snap(Snap) {
        Snap::Touch: "Snap to touching", "Hold Ctrl or Alt to move a robot without snapping";
        Snap::Grid: "Snap to grid", "Hold Ctrl or Alt to move a robot without snapping";
        Snap::Angle: "Snap to 15°", "Hold Ctrl or Alt to move a robot without snapping";
    };
    Overlay(Overlay) {
        Overlay::Sight: "Rays and cones", "Show where each sensor looks. Select a robot to see its whole ray or cone";
        Overlay::Centres: "Centres of rotation", "Show the centre of the circle that each robot drives while it sees nothing";
        Overlay::Trails: "Trails", "Show the path of each robot in the last few seconds";
        Overlay::Hull: "Convex hull", "Show the smallest convex shape around the robots' centres";
        Overlay::Disc: "Enclosing disc", "Show the smallest circle around the robots' centres";
        Overlay::Centroid: "Centroid", "Show the mean position of the robots. The dispersion is measured from there";
        Overlay::Clusters: "Colour by cluster", "Give robots that touch each other the same colour and one outline";
        Overlay::Grid: "Grid", "Show a grid. Each square is as wide as the scale bar";
        Overlay::Theorem: "Cone theorem", "For one moving and one pinned robot: show their distance d, the rotations so far, and the theorem's bound";
        Overlay::Lamp: "Sensor lamp",
            "Show the recent sensor readings of the selected robot. Without a selection, robot 1 is used";
    };
    Fit: "Fit", "Show all robots";
    FollowSwarm: "Follow", "Keep the whole swarm in view";
    FollowSelection: "Follow selection", "Keep the selected robots in the middle";
    ZoomIn: "Zoom in", "You can also zoom with the mouse wheel";
    ZoomOut: "Zoom out", "You can also zoom with the mouse wheel";
}
View {
    LargerInterface: "Larger interface", "Make all text and controls larger, if the window has room";
    SmallerInterface: "Smaller interface", "Make all text and controls smaller";
    NormalInterface: "Normal interface", "Give all text and controls their normal size";
    LightTheme: "Light theme", "Use a light background. That is often clearer on a projector";
    Present: "Present", "Use the full screen, with large text and few controls";
    TogglePresenting: "Start or stop presenting", "F5 and Esc do not stop presenting, because presentation remotes send those keys";
    Tab(Tab) {
        Tab::Sandbox: "Sandbox", "Watch and edit the open scene";
        Tab::Scenes: "Scenes", "Choose one of the bundled scenes";
        Tab::Lessons: "Lessons", "Choose a guided lesson";
        Tab::Lab: "Lab", "Run the open scene many times with different settings, and plot the results";
    };
    LabForm: "Settings", "Show or hide the Lab's settings while you present";
        NextPanel: "Next panel", "Move the keyboard focus to the next panel. After the last panel, the keys go to the floor";
    PreviousPanel: "Previous panel", "Move the keyboard focus to the previous panel";
    Help: "Help", "List all keys and mouse actions";
}
Lesson {
    NextStep: "Next", "Continue the lesson";
    PreviousStep: "Back", "Go to the previous step of the lesson";
}
Authoring {
    MakeLesson: "Make a lesson", "Make your own lesson from scenes, with your own texts and questions";
    EditLesson: "Edit", "Change this lesson, and save it as your own";
    CloseLessonEditor: "Close", "Close the lesson editor. Huddle keeps your unsaved lesson for next time";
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

    pub fn name(self) -> &'static str {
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
