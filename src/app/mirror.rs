//! egui's AccessKit tree as data for the page, which makes real HTML elements of it. The other half is `web/mirror.js`.
//!
//! A desktop has an adapter from AccessKit to its screen reader. A browser has none, and a screen reader sees only HTML.

use std::collections::HashMap;

use egui::accesskit::{Action, ActionData, ActionRequest, Node, NodeId, Role, Toggled, TreeId, TreeUpdate};
use serde::{Deserialize, Serialize};

#[derive(Debug, Default, PartialEq, Serialize)]
pub struct Mirror {
    pub elements: Vec<Element>,
    /// The id of the control that has the keyboard focus.
    pub focus: Option<String>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Element {
    /// It is a text, because JavaScript's numbers cannot hold all ids.
    pub id: String,
    pub kind: Kind,
    pub name: String,
    pub value: String,
    pub description: String,
    pub is_disabled: bool,
    /// Whether a screen reader says the text whenever it changes.
    pub is_live: bool,
    is_on: Option<bool>,
    is_expanded: Option<bool>,
    /// A slider's smallest and largest value.
    range: Option<[f64; 2]>,
    /// Left, top, width and height, in the page's pixels.
    r#box: [i32; 4],
    pub children: Vec<Element>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    Region,
    Dialog,
    Heading,
    Text,
    Image,
    Button,
    Checkbox,
    List,
    Slider,
    Field,
    LongField,
}

impl Kind {
    /// Containers, scroll bars and the like have no kind. The mirror has only their children.
    fn of(node: &Node) -> Option<Self> {
        Some(match node.role() {
            Role::Region => Self::Region,
            Role::Dialog => Self::Dialog,
            Role::Heading => Self::Heading,
            Role::Label | Role::ProgressIndicator => Self::Text,
            Role::Button | Role::Link | Role::RadioButton | Role::ColorWell => Self::Button,
            Role::CheckBox => Self::Checkbox,
            Role::ComboBox => Self::List,
            Role::Slider => Self::Slider,
            // egui changes a number's role while it is typed. Its element must stay the same.
            Role::SpinButton | Role::TextInput => Self::Field,
            Role::MultilineTextInput => Self::LongField,
            Role::Unknown | Role::Image if node.label().is_some() => Self::Image,
            _ => return None,
        })
    }
}

impl Mirror {
    /// `zoom` is the number of the page's pixels in one of egui's points.
    pub fn of(update: &TreeUpdate, zoom: f32) -> Self {
        let Some(root) = update.tree.as_ref().map(|tree| tree.root) else { return Self::default() };
        let nodes = HashMap::from_iter(update.nodes.iter().map(|(id, node)| (*id, node)));
        let mut elements = elements_of(root, &nodes, zoom.into());
        // A dialog blocks everything behind it.
        if let Some(index) = elements.iter().rposition(|element| element.kind == Kind::Dialog) {
            elements.drain(..index);
        }
        Self { elements, focus: (update.focus != root).then(|| update.focus.0.to_string()) }
    }
}

fn elements_of(id: NodeId, nodes: &HashMap<NodeId, &Node>, zoom: f64) -> Vec<Element> {
    let Some(node) = nodes.get(&id) else { return Vec::new() };
    let children = Vec::from_iter(node.children().iter().flat_map(|&child| elements_of(child, nodes, zoom)));
    let Some(kind) = Kind::of(node) else { return children };
    let (label, value) = (node.label().unwrap_or_default(), node.value().unwrap_or_default());
    let (name, value) = match kind {
        Kind::Text | Kind::Heading => (if value.is_empty() { label } else { value }, String::new()),
        // Single precision hides the rounding error of a conversion, such as that from radians to degrees.
        Kind::Slider => (label, (node.numeric_value().unwrap_or_default() as f32).to_string()),
        _ => (label, value.to_owned()),
    };
    if name.trim().is_empty() && kind == Kind::Text {
        return children;
    }
    let area = node.bounds().unwrap_or_default();
    // Only a container may have elements inside it. Any other children follow their parent.
    let (children, following) =
        if matches!(kind, Kind::Region | Kind::Dialog) { (children, Vec::new()) } else { (Vec::new(), children) };
    let element = Element {
        id: id.0.to_string(),
        kind,
        name: name.into(),
        value,
        description: node.description().unwrap_or_default().into(),
        is_disabled: node.is_disabled(),
        is_live: node.live().is_some(),
        is_on: node.toggled().map(|toggled| toggled == Toggled::True),
        is_expanded: node.is_expanded(),
        range: node.min_numeric_value().zip(node.max_numeric_value()).filter(|_| kind == Kind::Slider).map(Into::into),
        r#box: [area.x0, area.y0, area.width(), area.height()].map(|side| (side * zoom).round() as i32),
        children,
    };
    [element].into_iter().chain(following).collect()
}

/// What a screen reader has done to an element.
#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "camelCase")]
enum Request {
    Click { id: String },
    Focus { id: String },
    Blur { id: String },
    SetNumber { id: String, value: f64 },
    SetText { id: String, value: String },
}

/// The input event for a request of the page, which comes as JSON.
pub fn event_for(request: &str) -> Option<egui::Event> {
    let (id, action, data) = match serde_json::from_str(request).ok()? {
        Request::Click { id } => (id, Action::Click, None),
        Request::Focus { id } => (id, Action::Focus, None),
        Request::Blur { id } => (id, Action::Blur, None),
        Request::SetNumber { id, value } => (id, Action::SetValue, Some(ActionData::NumericValue(value))),
        Request::SetText { id, value } => (id, Action::SetValue, Some(ActionData::Value(value.into()))),
    };
    let request = ActionRequest { action, target_tree: TreeId::ROOT, target_node: NodeId(id.parse().ok()?), data };
    Some(egui::Event::AccessKitActionRequest(request))
}

/// An egui plugin that keeps the tree of the latest frame.
#[derive(Default)]
pub struct LatestTree(pub Option<TreeUpdate>);

impl egui::Plugin for LatestTree {
    fn debug_name(&self) -> &'static str {
        "mirror"
    }

    fn output_hook(&mut self, _: &egui::Context, output: &mut egui::FullOutput) {
        self.0.clone_from(&output.platform_output.accesskit_update);
    }
}
