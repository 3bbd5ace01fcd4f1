//! Tables of poses, as Huddle, spreadsheets and `numpy.savetxt` write them.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::{HEADINGS, Loaded, Scene, Start, check_count, coordinate_limits};
use crate::error::{Error, Result, bail, quoted};
use crate::files::parse_number;
use crate::model::lattice::Site;
use crate::model::robot::Robot;
use crate::model::settings::World;

pub fn header(world: World) -> &'static str {
    world.pick("x,y,theta", "x,y,theta,u,v,c")
}

/// One robot's cells, at full precision.
pub fn row(robot: &Robot, world: World) -> String {
    let pose = format!("{},{},{}", robot.position.x, robot.position.y, robot.theta);
    match world {
        World::Plane => pose,
        World::Lattice => {
            let Site { node, c } = Site::of(robot);
            format!("{pose},{},{},{c}", node.u, node.v)
        }
    }
}

pub fn write(robots: &[Robot], world: World) -> String {
    let rows = robots.iter().map(|robot| row(robot, world));
    std::iter::once(header(world).to_owned()).chain(rows).map(|line| line + "\n").collect()
}

/// Reads poses onto the plane, or onto the lattice if the table has its columns `u`, `v` and `c`.
pub fn read(text: &str) -> Result<Loaded> {
    let mut table = Table::default();
    for (line, number) in text.lines().zip(1..) {
        table.read_line(line, number).map_err(|error| error.at_line(number))?;
    }
    let Some(columns) = table.columns else {
        bail!("found no poses: expected a scene in RON, or a table with the columns x, y and theta");
    };
    let mut warnings = Vec::new();
    let like_degrees = table.robots.iter().find(|robot| robot.theta.abs() > 4.0 * TAU);
    if let (Some(robot), true) = (like_degrees, columns.theta.scale == 1.0) {
        warnings
            .push(format!("a heading of {} was read as radians; for degrees, name the column theta_deg", robot.theta));
    }
    let mut scene = Scene { start: Start::Robots(Arc::new(table.robots)), ..Scene::default() };
    if columns.lattice {
        onto_lattice(&mut scene)?;
    }
    Ok(Loaded { scene, warnings })
}

/// Moves a scene's listed robots to the lattice, on which they must already lie.
pub fn onto_lattice(scene: &mut Scene) -> Result<()> {
    let Start::Robots(robots) = scene.start.clone() else {
        scene.move_to(World::Lattice);
        return Ok(());
    };
    let snap = |(robot, number): (&Robot, usize)| {
        let snapped = Site::of(robot).pose(Robot { group: 0, ..*robot });
        if snapped.position.distance(robot.position) > 1e-3 || snapped.facing().distance(robot.facing()) > 1e-3 {
            bail!("robot {number} is not on a lattice node, facing along one of its six wedges");
        }
        Ok(snapped)
    };
    scene.start = Start::Robots(Arc::new(robots.iter().zip(1..).map(snap).collect::<Result<_>>()?));
    scene.settings = scene.settings.moved_to(World::Lattice);
    Ok(())
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Separator {
    Byte(u8),
    Spaces,
}

impl Separator {
    const ALL: [Self; 5] = [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b'|'), Self::Byte(b','), Self::Spaces];

    fn split(self, line: &str) -> Vec<String> {
        let tidy = |cell: &str| cell.trim().trim_matches(['"', '\'']).trim().to_owned();
        match self {
            Self::Spaces => line.split_whitespace().map(tidy).collect(),
            Self::Byte(byte) if !line.contains('"') => line.split(char::from(byte)).map(tidy).collect(),
            Self::Byte(byte) => {
                let mut reader =
                    csv::ReaderBuilder::new().has_headers(false).delimiter(byte).from_reader(line.as_bytes());
                reader.records().flatten().flat_map(|record| record.iter().map(tidy).collect::<Vec<_>>()).collect()
            }
        }
    }

    /// The separator that makes a row of data of this line: the one that yields the most numbers.
    fn of_data(line: &str) -> Option<Self> {
        let numbers = |separator: Self| separator.split(line).iter().filter(|cell| any_decimal(cell).is_some()).count();
        let is_data = |separator: Self| match separator {
            Self::Spaces => numbers(separator) == line.split_whitespace().count() && numbers(separator) >= 2,
            Self::Byte(_) => numbers(separator) >= 2,
        };
        // Spaces go before commas, which may be decimal commas.
        let [tab, semicolon, bar, comma, spaces] = Self::ALL;
        let spaces_first = !line.contains(", ");
        [tab, semicolon, bar]
            .into_iter()
            .chain(spaces_first.then_some(spaces))
            .chain([comma])
            .find(|&separator| is_data(separator))
    }
}

fn any_decimal(cell: &str) -> Option<f64> {
    parse_number(&cell.replacen(',', ".", 1))
}

#[derive(Debug, Clone, Copy)]
struct Column {
    index: usize,
    /// To metres or radians.
    scale: f64,
}

#[derive(Debug, Clone, Copy)]
struct Columns {
    x: Column,
    y: Column,
    theta: Column,
    width: usize,
    named: bool,
    lattice: bool,
}

impl Columns {
    const UNNAMED: Self = Self {
        x: Column { index: 0, scale: 1.0 },
        y: Column { index: 1, scale: 1.0 },
        theta: Column { index: 2, scale: 1.0 },
        width: 3,
        named: false,
        lattice: false,
    };

    /// None if these cells are no header.
    fn from_header(cells: &[String]) -> Result<Option<Self>> {
        const LENGTHS: [(&str, f64); 6] =
            [("", 1.0), ("m", 1.0), ("metres", 1.0), ("meters", 1.0), ("cm", 0.01), ("mm", 0.001)];
        const DEGREE: f64 = TAU / 360.0;
        const ANGLES: [(&str, f64); 6] =
            [("", 1.0), ("rad", 1.0), ("radians", 1.0), ("deg", DEGREE), ("degrees", DEGREE), ("°", DEGREE)];
        let cells: Vec<String> = cells.iter().map(|cell| cell.to_lowercase()).collect();
        let matching = |names: &[&str], units: &[(&str, f64)]| -> Vec<Column> {
            let column = |(index, cell): (usize, &String)| {
                let unit = names
                    .iter()
                    .find_map(|name| cell.strip_prefix(name))?
                    .trim_matches([' ', '_', '-', '/', '(', ')', '[', ']']);
                units.iter().find(|known| known.0 == unit).map(|&(_, scale)| Column { index, scale })
            };
            cells.iter().enumerate().filter_map(column).collect()
        };
        let (x, y) = (matching(&["x"], &LENGTHS), matching(&["y"], &LENGTHS));
        if x.is_empty() || y.is_empty() {
            return Ok(None);
        }
        let mut theta = matching(&["theta", "θ"], &ANGLES);
        if theta.is_empty() {
            theta = matching(&["heading", "angle"], &ANGLES);
        }
        let one = |name: &str, found: &[Column]| match found {
            [column] => Ok(*column),
            [] => bail!("the header has no column `{name}` (radians) or `{name}_deg` (degrees)"),
            _ => bail!("the header has more than one column for `{name}`; keep one"),
        };
        let lattice = ["u", "v", "c"].iter().all(|name| cells.iter().any(|cell| cell == name));
        Ok(Some(Self {
            x: one("x", &x)?,
            y: one("y", &y)?,
            theta: one("theta", &theta)?,
            width: cells.len(),
            named: true,
            lattice,
        }))
    }
}

#[derive(Default)]
struct Table {
    columns: Option<Columns>,
    separator: Option<Separator>,
    /// The last line above the data that was not understood.
    unknown_heading: Option<(usize, String)>,
    /// Whether numbers have had a decimal comma, once one has had a mark at all.
    decimal_comma: Option<bool>,
    robots: Vec<Robot>,
}

impl Table {
    fn read_line(&mut self, line: &str, number: usize) -> Result<()> {
        if line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c)) {
            return Ok(());
        }
        // A row that starts with a spreadsheet's `#DIV/0!` must not pass for a comment.
        let is_comment = |rest: &&str| rest.starts_with(' ') || Separator::of_data(line).is_none();
        let comment = line.trim_start().strip_prefix('#').filter(is_comment);
        if self.columns.is_none() {
            // A header such as `#,x,y,theta` names its first column `#`.
            let words = comment.filter(|rest| !rest.starts_with([',', ';', '\t'])).unwrap_or(line);
            let mut header_error = None;
            for separator in Separator::ALL {
                match Columns::from_header(&separator.split(words)) {
                    Ok(None) => {}
                    Ok(columns) => {
                        // numpy writes its header as given, whatever separates the data.
                        (self.columns, self.separator) = (columns, comment.is_none().then_some(separator));
                        return Ok(());
                    }
                    Err(error) if separator != Separator::Spaces || words.split_whitespace().count() <= 3 => {
                        header_error = Some(error)
                    }
                    Err(_) => {}
                }
            }
            if let Some(error) = header_error {
                return Err(error);
            }
            let separator = Separator::of_data(line).filter(|_| comment.is_none());
            let Some(separator) = separator else {
                if comment.is_none() {
                    self.unknown_heading = Some((number, line.to_owned()));
                }
                return Ok(());
            };
            self.check_no_header_was_missed(separator)?;
            self.columns = Some(Columns::UNNAMED);
        }
        match self.columns {
            Some(columns) if comment.is_none() => self.read_row(line, columns),
            _ => Ok(()),
        }
    }

    /// A skipped line with as many cells as the data was meant as a header or a row, not a title.
    fn check_no_header_was_missed(&self, separator: Separator) -> Result<()> {
        let Some((number, line)) = &self.unknown_heading else { return Ok(()) };
        let cells = separator.split(line);
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        if (separator != Separator::Spaces && filled >= 3)
            || cells.first().is_some_and(|cell| any_decimal(cell).is_some())
        {
            let cause =
                format!("{} is neither three numbers nor a header with the columns x, y and theta", quoted(line));
            return Err(Error::new(cause).at_line(*number));
        }
        Ok(())
    }

    fn read_row(&mut self, line: &str, columns: Columns) -> Result<()> {
        let separator = *self.separator.get_or_insert_with(|| Separator::of_data(line).unwrap_or(Separator::Spaces));
        let mut cells = separator.split(line);
        while cells.len() > columns.width && cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        match cells.len() {
            found if !columns.named && found != 3 => {
                bail!("a row has {found} values; without a header it must have just x, y and theta")
            }
            found if found > columns.width => bail!(
                "a row has {found} values under {} column names; with decimal commas, separate the columns by semicolons",
                columns.width
            ),
            _ => {}
        }
        let coordinates = coordinate_limits(if columns.lattice { World::Lattice } else { World::Plane });
        let mut value = |name: &str, column: Column, limits: crate::files::Limits| {
            let number = self.number(cells.get(column.index).map_or("", String::as_str));
            number
                .and_then(|number| limits.check(number * column.scale))
                .map_err(|error| Error::new(format!("`{name}` {error}")))
        };
        let robot = Robot::new(
            value("x", columns.x, coordinates)?,
            value("y", columns.y, coordinates)?,
            value("theta", columns.theta, HEADINGS)?,
        );
        self.robots.push(robot);
        check_count(self.robots.len())
    }

    fn number(&mut self, cell: &str) -> Result<f64> {
        if cell.is_empty() {
            bail!("is missing");
        }
        let Some(number) = any_decimal(cell) else { bail!("must be a plain number, not {}", quoted(cell)) };
        let comma = cell.contains(',');
        if (comma || cell.contains('.')) && *self.decimal_comma.get_or_insert(comma) != comma {
            bail!("{} is ambiguous: the file mixes decimal points and commas, so one may mark thousands", quoted(cell));
        }
        Ok(number)
    }
}
