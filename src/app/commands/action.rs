//! Every action of the window. Menus, buttons, shortcuts and the help sheet are all made from this list.

use crate::app::platform::IS_PAGE;
use crate::picture::Overlay;
use crate::session::Stamp;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Action {
    New,
    Open,
    ImportTable,
    Save,
    SaveStartAs,
    SavePresentAs,
    CopyLink,
    ShowCode,
    OpenLink,
    Export(Export),
    StopRecording,
    Quit,
    Undo,
    Redo,
    PlayPause,
    Step,
    StepBack,
    StepWhole,
    StepWholeBack,
    ToStart,
    ToEnd,
    Faster,
    Slower,
    SlowAtSightings,
    Restart,
    NewSeed,
    StartHere,
    FindDeadlock,
    FinishDeadlock,
    Compare,
    OtherSide,
    Tool(Tool),
    PlaceAtCentre,
    SelectAll,
    SelectNext,
    SelectPrevious,
    Duplicate,
    Delete,
    Pin,
    TurnLeft,
    TurnRight,
    Snap(Snap),
    Overlay(Overlay),
    Fit,
    FollowSwarm,
    FollowSelection,
    ZoomIn,
    ZoomOut,
    LargerInterface,
    SmallerInterface,
    NormalInterface,
    LightTheme,
    Present,
    TogglePresenting,
    Tab(Tab),
    LabForm,
    NextStep,
    PreviousStep,
    MakeLesson,
    EditLesson,
    CloseLessonEditor,
    Help,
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

    /// The action's name and its help text.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New", "Start from an empty floor, with the ideal wheels that a deadlock needs"),
            Self::Open => {
                ("Open…", "Open a scene, a lesson or a CSV of poses; dropping a file on the window works too")
            }
            Self::ImportTable => ("Import a table…", "Say which columns of a table hold the poses, and in what units"),
            Self::Save => ("Save", "Save the scene to its file, or in the lesson editor the lesson"),
            Self::SaveStartAs => ("Save start as…", "Save the starting arrangement with the present settings"),
            Self::SavePresentAs => {
                ("Save this moment as…", "Save the robots where they are now, as the start of a new scene")
            }
            Self::CopyLink => ("Copy link", "A link that holds this scene, or the whole lesson"),
            Self::ShowCode => ("Show a QR code", "The link to this scene or lesson, large enough for a class to scan"),
            Self::OpenLink => {
                ("Open a link…", "Open the scene or lesson in a link; pasting one on the floor works too")
            }
            Self::Export(export) => export.words(),
            Self::StopRecording => ("Stop recording", "Finish the GIF"),
            Self::Quit => ("Quit", "Close Huddle"),
            Self::Undo => ("Undo", "Take back the last edit"),
            Self::Redo => ("Redo", "Take back an undo"),
            Self::PlayPause => ("Play or pause", "Start or stop time"),
            Self::Step => ("Step", "One tick, or on the lattice one robot's turn"),
            Self::StepBack => ("Step back", "Back by one tick, or on the lattice by one robot's turn"),
            Self::StepWhole => ("Next second or round", "On to the next whole second, or to the end of the round"),
            Self::StepWholeBack => ("Last second or round", "Back to the last whole second or round"),
            Self::ToStart => ("Rewind to start", "Go to time 0 and keep what was recorded"),
            Self::ToEnd => ("Go to latest", "Go to the end of what was recorded"),
            Self::Faster => ("Faster", "More ticks in each frame; the run itself stays the same"),
            Self::Slower => ("Slower", "Fewer ticks in each frame; the run itself stays the same"),
            Self::SlowAtSightings => {
                ("Slow down at sightings", "Slow motion while the selected robot, or else the first, sees another")
            }
            Self::Restart => ("Restart", "Run again from the start, with the same seed"),
            Self::NewSeed => ("New seed", "Run again with another random start and other noise"),
            Self::StartHere => ("Make this the start", "Use the present arrangement as time 0"),
            Self::FindDeadlock => (
                "Find a deadlock",
                "Place these robots so that this controller never gathers them, with ideal wheels and no noise",
            ),
            Self::FinishDeadlock => {
                ("Finish this deadlock", "Make the smallest moves that lock the robots, with ideal wheels and no noise")
            }
            Self::Compare => {
                ("Compare", "Split the run in two, and change a setting on one side; closing keeps the chosen side")
            }
            Self::OtherSide => ("Switch side", "Send edits and settings to the other side"),
            Self::Tool(Tool::Select) => {
                ("Select", "Click or drag a robot or a wall, or drag a box around several robots")
            }
            Self::Tool(Tool::Pan) => ("Pan", "Drag the floor; the right mouse button always does"),
            Self::Tool(Tool::Stamp(Stamp::Robot)) => ("Add", "Press to place a robot, and drag to aim it"),
            Self::Tool(Tool::Stamp(Stamp::Object)) => {
                ("Object", "Click to place an object, which moves only while it is pushed")
            }
            Self::Tool(Tool::Wall) => ("Wall", "Drag to draw a wall, which robots can neither pass nor see through"),
            Self::Tool(Tool::Beacon) => ("Beacon", "Click to place a beacon, a landmark that never moves"),
            Self::Tool(Tool::Stamp(Stamp::Pair)) => ("Blocked pair", "Click to place two robots that block each other"),
            Self::Tool(Tool::Stamp(Stamp::Triple)) => {
                ("Blocked triple", "Click to place three robots that block each other")
            }
            Self::Tool(Tool::Stamp(Stamp::Ring)) => ("Ring", "Click to place a ring of robots that block each other"),
            Self::Tool(Tool::Stamp(Stamp::Hexagon)) => ("Hexagonal cluster", "Click to place 19 tightly packed robots"),
            Self::PlaceAtCentre => {
                ("Place at centre", "Put a robot, or what the chosen tool places, in the middle of the view")
            }
            Self::SelectAll => ("Select all", "Select every robot"),
            Self::SelectNext => ("Select next", "Select the next robot, beacon or wall"),
            Self::SelectPrevious => ("Select previous", "Select the previous robot, beacon or wall"),
            Self::Duplicate => ("Duplicate", "Put a copy of the selection beside it"),
            Self::Delete => ("Delete", "Remove what is selected"),
            Self::Pin => ("Pin", "A pinned robot never moves, but is seen and bumped"),
            Self::TurnLeft => {
                ("Turn left", "Turn the selection counter-clockwise; so do its handle, and the wheel over it")
            }
            Self::TurnRight => ("Turn right", "Turn the selection clockwise"),
            Self::Snap(Snap::Touch) => ("Snap to touching", "Hold Ctrl or Alt to suspend it"),
            Self::Snap(Snap::Grid) => ("Snap to grid", "Hold Ctrl or Alt to suspend it"),
            Self::Snap(Snap::Angle) => ("Snap to 15°", "Hold Ctrl or Alt to suspend it"),
            Self::Overlay(Overlay::Sight) => {
                ("Rays and cones", "What each robot looks at; select one to see its whole view")
            }
            Self::Overlay(Overlay::Centres) => {
                ("Centres of rotation", "The point that each robot circles while it is blind")
            }
            Self::Overlay(Overlay::Trails) => ("Trails", "Where the robots have just been"),
            Self::Overlay(Overlay::Hull) => ("Convex hull", "A rubber band around the robots' centres"),
            Self::Overlay(Overlay::Disc) => ("Enclosing disc", "The smallest circle around the robots' centres"),
            Self::Overlay(Overlay::Centroid) => {
                ("Centroid", "The middle of the swarm, from which dispersion is measured")
            }
            Self::Overlay(Overlay::Clusters) => {
                ("Colour by cluster", "Robots that touch share a colour and an outline")
            }
            Self::Overlay(Overlay::Grid) => ("Grid", "Its squares are as long as the scale bar"),
            Self::Overlay(Overlay::Theorem) => {
                ("Cone theorem", "With one moving and one pinned robot: d, the rotations and their bound")
            }
            Self::Overlay(Overlay::Lamp) => {
                ("Sensor lamp", "The yes or no of the selected robot, or else of the first, and its recent readings")
            }
            Self::Fit => ("Fit", "Show all robots"),
            Self::FollowSwarm => ("Follow", "Keep the whole swarm in view"),
            Self::FollowSelection => ("Follow selection", "Keep the selected robots in the middle"),
            Self::ZoomIn => ("Zoom in", "The mouse wheel zooms at the pointer"),
            Self::ZoomOut => ("Zoom out", "The mouse wheel zooms at the pointer"),
            Self::LargerInterface => {
                ("Larger interface", "Enlarge all text and controls, as far as the window has room")
            }
            Self::SmallerInterface => ("Smaller interface", "Shrink all text and controls"),
            Self::NormalInterface => ("Normal interface", "Text and controls at their usual size"),
            Self::LightTheme => ("Light theme", "Often clearer on a projector"),
            Self::Present => ("Present", "Full screen, with large text and only the essentials"),
            Self::TogglePresenting => {
                ("Start or stop presenting", "Neither F5 nor Esc stops it, as clickers send those")
            }
            Self::Tab(Tab::Sandbox) => ("Sandbox", "Watch and edit the open scene"),
            Self::Tab(Tab::Scenes) => ("Scenes", "Ready-made scenes"),
            Self::Tab(Tab::Lessons) => ("Lessons", "Guided tours for a class"),
            Self::Tab(Tab::Lab) => {
                ("Lab", "Run the open scene many times while varying its settings, as a plot or a map")
            }
            Self::LabForm => ("Settings", "While presenting, they make way for the results"),
            Self::NextStep => ("Next", "The lesson's next step"),
            Self::PreviousStep => ("Back", "The lesson's previous step"),
            Self::MakeLesson => {
                ("Make a lesson", "Turn views of the sandbox into steps, with your own words and questions")
            }
            Self::EditLesson => ("Edit", "Change this lesson, and save it as your own"),
            Self::CloseLessonEditor => ("Close", "Put the editor away. What is not saved is kept for next time"),
            Self::Help => ("Help", "Keys and mouse"),
        }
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

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum LabMode {
    #[default]
    Sweep,
    Map,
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

    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Metrics => ("Export metrics as CSV…", "The metrics over time"),
            Self::Poses => ("Export poses as CSV…", "Where each robot is now"),
            Self::Discs => ("Export all discs as CSV…", "The poses, with groups, pins and objects"),
            Self::View => ("Export view as PNG…", "The floor as it looks now; a name that ends in .svg gives an SVG"),
            Self::Plots => ("Export plots as SVG…", "The plots of the metrics"),
            Self::Gif => ("Record a GIF…", "Record the floor, for up to a minute"),
        }
    }

    /// The end of the suggested file name.
    pub fn ending(self) -> &'static str {
        ["-metrics.csv", "-poses.csv", "-discs.csv", ".png", "-plots.svg", ".gif"][self as usize]
    }
}
