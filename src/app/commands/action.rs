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
    New: "New", "Start from an empty floor, with the ideal wheels that a deadlock needs";
    Open: "Open…", "Open a scene, a lesson or a CSV of poses; dropping a file on the window works too";
    ImportTable: "Import a table…", "Say which columns of a table hold the poses, and in what units";
    Save: "Save", "Save the scene to its file. In the lesson editor it saves the lesson, and in the Lab the results";
    SaveStartAs: "Save start as…", "Save the starting arrangement with the present settings";
    SavePresentAs: "Save this moment as…", "Save the robots where they are now, as the start of a new scene";
    CopyLink: "Copy link", "A link that holds this scene, or the whole lesson";
    ShowCode: "Show a QR code", "The link to this scene or lesson, large enough for a class to scan";
    OpenLink: "Open a link…", "Open the scene or lesson in a link; pasting one on the floor works too";
    Export(Export) {
        Export::Metrics: "Export metrics as CSV…", "The metrics over time, or in the Lab the table of runs";
        Export::Poses: "Export poses as CSV…", "Where each robot is now";
        Export::Discs: "Export all discs as CSV…", "The poses, with groups, pins and objects";
        Export::View: "Export view as PNG…", "The floor or the Lab's picture, as it looks now; a name that ends in .svg gives an SVG";
        Export::Plots: "Export plots as SVG…", "The plots of the metrics, or the Lab's picture";
        Export::Gif: "Record a GIF…", "Record the floor, for up to a minute";
    };
    StopRecording: "Stop recording", "Finish the GIF";
    Quit: "Quit", "Close Huddle";
}
Playback {
    Undo: "Undo", "Take back the last edit";
    Redo: "Redo", "Take back an undo";
    PlayPause: "Play or pause", "Start or stop time";
    Step: "Step", "One tick, or on the lattice one robot's turn";
    StepBack: "Step back", "Back by one tick, or on the lattice by one robot's turn";
    StepWhole: "Next second or round", "On to the next whole second, or to the end of the round";
    StepWholeBack: "Last second or round", "Back to the last whole second or round";
    ToStart: "Rewind to start", "Go to time 0 and keep what was recorded";
    ToEnd: "Go to latest", "Go to the end of what was recorded";
    Faster: "Faster", "More ticks in each frame; the run itself stays the same";
    Slower: "Slower", "Fewer ticks in each frame; the run itself stays the same";
    SlowAtSightings: "Slow down at sightings", "Slow motion while the selected robot, or else the first, sees another";
    Restart: "Restart", "Run again from the start, with the same seed";
    NewSeed: "New seed", "Run again with another random start and other noise";
    StartHere: "Make this the start", "Use the present arrangement as time 0";
    FindDeadlock: "Find a deadlock",
        "Place these robots so that this controller never gathers them, with ideal wheels and no noise";
    FinishDeadlock: "Finish this deadlock",
        "Make the smallest moves that lock the robots, with ideal wheels and no noise";
    Compare: "Compare", "Split the run in two, and change a setting on one side; closing keeps the chosen side";
    OtherSide: "Switch side", "Send edits and settings to the other side";
    SelectAll: "Select all", "Select every robot";
    SelectNext: "Select next", "Select the next robot, beacon or wall";
    SelectPrevious: "Select previous", "Select the previous robot, beacon or wall";
    Duplicate: "Duplicate", "Put a copy of the selection beside it";
    Delete: "Delete", "Remove what is selected";
    Pin: "Pin", "A pinned robot never moves, but is seen and bumped";
    TurnLeft: "Turn left", "Turn the selection counter-clockwise; so do its handle, and the wheel over it";
    TurnRight: "Turn right", "Turn the selection clockwise";
}
Floor {
    Tool(Tool) {
        Tool::Select: "Select", "Click or drag a robot or a wall, or drag a box around several robots";
        Tool::Pan: "Pan", "Drag the floor; the right mouse button always does";
        Tool::Stamp(Stamp::Robot): "Add", "Press to place a robot, and drag to aim it";
        Tool::Stamp(Stamp::Object): "Object", "Click to place an object, which moves only while it is pushed";
        Tool::Wall: "Wall", "Drag to draw a wall, which robots can neither pass nor see through";
        Tool::Beacon: "Beacon", "Click to place a beacon, a landmark that never moves";
        Tool::Stamp(Stamp::Pair): "Blocked pair", "Click to place two robots that block each other";
        Tool::Stamp(Stamp::Triple): "Blocked triple", "Click to place three robots that block each other";
        Tool::Stamp(Stamp::Ring): "Ring", "Click to place a ring of robots that block each other";
        Tool::Stamp(Stamp::Hexagon): "Hexagonal cluster", "Click to place 19 tightly packed robots";
    };
    PlaceAtCentre: "Place at centre", "Put a robot, or what the chosen tool places, in the middle of the view";
    Snap(Snap) {
        Snap::Touch: "Snap to touching", "Hold Ctrl or Alt to suspend it";
        Snap::Grid: "Snap to grid", "Hold Ctrl or Alt to suspend it";
        Snap::Angle: "Snap to 15°", "Hold Ctrl or Alt to suspend it";
    };
    Overlay(Overlay) {
        Overlay::Sight: "Rays and cones", "What each robot looks at; select one to see its whole view";
        Overlay::Centres: "Centres of rotation", "The point that each robot circles while it is blind";
        Overlay::Trails: "Trails", "Where the robots have just been";
        Overlay::Hull: "Convex hull", "A rubber band around the robots' centres";
        Overlay::Disc: "Enclosing disc", "The smallest circle around the robots' centres";
        Overlay::Centroid: "Centroid", "The middle of the swarm, from which dispersion is measured";
        Overlay::Clusters: "Colour by cluster", "Robots that touch share a colour and an outline";
        Overlay::Grid: "Grid", "Its squares are as long as the scale bar";
        Overlay::Theorem: "Cone theorem", "With one moving and one pinned robot: d, the rotations and their bound";
        Overlay::Lamp: "Sensor lamp",
            "The yes or no of the selected robot, or else of the first, and its recent readings";
    };
    Fit: "Fit", "Show all robots";
    FollowSwarm: "Follow", "Keep the whole swarm in view";
    FollowSelection: "Follow selection", "Keep the selected robots in the middle";
    ZoomIn: "Zoom in", "The mouse wheel zooms at the pointer";
    ZoomOut: "Zoom out", "The mouse wheel zooms at the pointer";
}
View {
    LargerInterface: "Larger interface", "Enlarge all text and controls, as far as the window has room";
    SmallerInterface: "Smaller interface", "Shrink all text and controls";
    NormalInterface: "Normal interface", "Text and controls at their usual size";
    LightTheme: "Light theme", "Often clearer on a projector";
    Present: "Present", "Full screen, with large text and only the essentials";
    TogglePresenting: "Start or stop presenting", "Neither F5 nor Esc stops it, as clickers send those";
    Tab(Tab) {
        Tab::Sandbox: "Sandbox", "Watch and edit the open scene";
        Tab::Scenes: "Scenes", "Ready-made scenes";
        Tab::Lessons: "Lessons", "Guided tours for a class";
        Tab::Lab: "Lab", "Run the open scene many times while varying its settings, as a plot or a map";
    };
    LabForm: "Settings", "While presenting, they make way for the results";
    Help: "Help", "Keys and mouse";
}
Lesson {
    NextStep: "Next", "The lesson's next step";
    PreviousStep: "Back", "The lesson's previous step";
}
Authoring {
    MakeLesson: "Make a lesson", "Turn views of the sandbox into steps, with your own words and questions";
    EditLesson: "Edit", "Change this lesson, and save it as your own";
    CloseLessonEditor: "Close", "Put the editor away. What is not saved is kept for next time";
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
