//! Every setting, declared once. To add a setting, add a row; docs/architecture.md has the other steps.
//!
//! The struct `Settings` of the model and the enum `Setting` are both generated from these rows. Scene files, flags,
//! the panel, the Lab, table columns, the fingerprint of stored runs and Python all follow from them.
//!
//! A row is `Name { field: Type = default } { … }`. The second pair of braces holds a `scene::setting_spec::Spec`,
//! which explains each entry. A row without a field is about the start of a run, or is another way to write other rows.
//! Settings are applied in the order of the rows, so do not reorder them.

/// Passes all rows to the macro `$declare`.
macro_rules! with_settings_table { ($declare:ident) => { $declare! {
    Layout {} {
        help: translatable!("How the robots are placed at the start"),
        key: "layout", label: translatable!("Layout"), values: Choice(&Layout::NAMES), world: BOTH, version: 1,
        panel: InSection(Section::Swarm, 4), sweep_example: "random, hexagonal", starts_new_run: true,
    }
    Robots {} {
        help: translatable!("How many robots the layout places"),
        key: "robots", label: translatable!("Robots"), values: whole(0, MOST_ROBOTS), world: BOTH, version: 1,
        panel: InSection(Section::Swarm, 1), sweep_example: "10, 25, 50", map_example: Some("2:25"),
        slider: logarithmic(1.0, 2000.0, 1.0), starts_new_run: true,
    }
    Objects {} {
        help: translatable!("How many objects are placed at random among the robots. Robots can push objects"),
        key: "objects", label: translatable!("Objects"), values: whole(0, MOST_ROBOTS), world: PLANE, version: 2,
        panel: InSection(Section::Swarm, 2), sweep_example: "10, 20, 30", slider: linear(0.0, 100.0, 1.0), starts_new_run: true,
    }
    Kinds {} {
        help: translatable!("The number of kinds of robot. All kinds have as many robots, and the same controller"),
        key: "kinds", label: translatable!("Kinds"), values: whole(1, Group::MOST + 1), world: PLANE, version: 2,
        panel: InSection(Section::Swarm, 3), sweep_example: "2, 3, 5", slider: linear(1.0, 5.0, 1.0), starts_new_run: true,
    }
    Density { density: f64 = 0.02 } {
        help: translatable!("The share of the start area that the robots cover in a random start. The paper uses 0.02"),
        key: "density", label: translatable!("Density"), values: real(0.0001, 0.4, ""), world: PLANE, version: 2,
        panel: InSection(Section::Swarm, 5), sweep_example: "0.004, 0.02, 0.1", slider: logarithmic(0.001, 0.3, 0.0005),
        starts_new_run: true,
    }
    Physics { physics: Physics = Physics::Rigid } {
        help: translatable!("How collisions are computed. `rigid` uses a physics engine. `paper` uses the paper's rule, which is simpler and much faster"),
        key: "physics", label: translatable!("Physics"), values: Choice(&["rigid", "paper"]), world: PLANE, version: 1,
        panel: InSection(Section::Contact, 1), sweep_example: "rigid, paper",
    }
    Wheels { wheels: Wheels = Wheels::Slip } {
        help: translatable!("What happens when a robot drives into another robot. With `slip`, it slides along that robot. With `ideal`, it stops, as in the deadlock theorem"),
        key: "wheels", label: translatable!("Wheels"), values: Choice(&["slip", "ideal"]), world: PLANE, version: 1,
        panel: InSection(Section::Contact, 2), sweep_example: "slip, ideal",
    }
    Radius { radius: f64 = Body::E_PUCK.radius } {
        help: translatable!("The radius of every robot and object; the e-puck's is 0.037 m"),
        key: "radius", label: translatable!("Radius"), values: real(0.005, 2.0, "m"), world: PLANE, version: 4,
        panel: InSection(Section::Robot, 1), sweep_example: "0.02, 0.037, 0.1", map_example: Some("0.02:0.1"),
        slider: logarithmic(0.01, 0.5, 0.0005), starts_new_run: true,
    }
    Axle { axle: f64 = Body::E_PUCK.axle } {
        help: translatable!("The distance between the wheels, which may be wider than the body; the e-puck's is 0.051 m"),
        key: "axle", label: translatable!("Axle"), values: real(0.001, 10.0, "m"), world: PLANE, version: 4,
        panel: InSection(Section::Robot, 2), sweep_example: "0.03, 0.051, 0.1", map_example: Some("0.02:0.2"),
        slider: logarithmic(0.01, 1.0, 0.0005),
    }
    TopSpeed { top_speed: f64 = Body::E_PUCK.top_speed } {
        help: translatable!("The speed of a wheel that is set to 1; the e-puck's is 0.128 m/s"),
        key: "top-speed", label: translatable!("Top speed"), values: real(0.0001, 10.0, "m/s"), world: PLANE, version: 4,
        panel: InSection(Section::Robot, 3), sweep_example: "0.064, 0.128, 0.256", map_example: Some("0.05:0.5"),
        slider: logarithmic(0.01, 1.0, 0.001),
    }
    SensorAt { sensor_at: Option<f64> = None } {
        help: translatable!("How far the sensor is from the robot's centre, or `rim`"),
        key: "sensor-at", label: translatable!("Sensor at"), values: real(0.0, 4.0, "m"), world: PLANE, version: 4,
        panel: InSection(Section::Robot, 4), sweep_example: "0, 0.02, 0.037", map_example: Some("0:0.037"), word_for_none: "rim",
    }
    SensorAngle { sensor_angle: f64 = 0.0 } {
        help: translatable!("How far the sensor is turned from the heading, counter-clockwise"),
        key: "sensor-angle", label: translatable!("Sensor angle"), values: real(-PI, PI, "rad"), world: PLANE, version: 4,
        panel: InSection(Section::Robot, 5), sweep_example: "-60:60:20", map_example: Some("-90:90"),
        slider: linear(-180.0, 180.0, 0.5),
    }
    Delay { delay: Micros = Micros(0) } {
        help: translatable!("How late the wheels follow the controller; it is rounded to whole ticks"),
        key: "delay", label: translatable!("Delay"), values: real(0.0, 2.0, "s"), world: PLANE, version: 4,
        panel: InSection(Section::Robot, 6), sweep_example: "0, 0.1, 0.2, 0.5", map_example: Some("0:1"),
        slider: linear(0.0, 2.0, 0.005),
    }
    Sensor {} {
        help: translatable!("What the sensor can distinguish: only whether something is there, objects from robots, or the robot's own kind from all other things"),
        key: "sensor", label: translatable!("Sensor"), values: Choice(&["one_bit", "objects", "kin"]), world: PLANE, version: 2,
        panel: InSection(Section::Sensor, 1), sweep_example: "one_bit, objects, kin",
    }
    Sees { sees: Sees = Sees::ONE_BIT } {
        help: translatable!("Your own sensor. Give a reading from 0 to 5 to kin (the robot's own kind), other, object, beacon and wall. A thing that you leave out has the reading 0"),
        key: "sees", label: translatable!("Readings"), values: Text("THING=N,…"), world: PLANE, version: 3,
        panel: InSection(Section::Sensor, 3), sweep_example: "kin=1; kin=1,wall=1",
    }
    Controller { controller: Controller = Controller::X_STAR } {
        help: translatable!("Wheel speeds from -1 to 1. Give the left and the right wheel for a blind robot, and then for a seeing robot. More readings or a memory need more pairs"),
        key: "controller", label: translatable!("Controller"), values: Text("a,b,c,d,…"), world: PLANE, version: 1,
        panel: InRuleCards, sweep_example: "-0.7,-1,1,-1; -0.5,-1,1,-1",
    }
    Next {} {
        help: translatable!("Gives the controller a memory. For each row of the controller, give the next state, from 0 to 3"),
        key: "next", label: translatable!("Next states"), values: Text("s,t,…"), world: PLANE, version: 3,
        panel: InRuleCards, sweep_example: "0,0,0,0; 1,0,0,0",
    }
    SpeedsInUnits {} {
        help: translatable!("Another way to write the controller: for each row, the forward speed in m/s and the turn rate in rad/s"),
        key: "speeds", label: translatable!("Speeds"), values: Text("v,w,v,w,…"), world: PLANE, version: 4,
        panel: InRuleCards, sweep_example: "-0.1,-0.75,0,-5; -0.1,-1,0,-5",
    }
    // This row stands for all wheel speeds of the controller, counted from 0. Each gets its own help, key and label.
    Speed(u8) {} {
        help: "", key: "", label: "", values: Number(WHEEL_SPEEDS), world: PLANE, version: 1,
        panel: InRuleCards, sweep_example: "-1:1:0.25", map_example: Some("-1:1"),
    }
    Cone { cone: f64 = 0.0 } {
        help: translatable!("The angle of the cone that the sensor sees. With 0, the sensor sees along a thin ray"),
        key: "cone", label: translatable!("Cone β"), values: real(0.0, PI, "rad"), world: PLANE, version: 1,
        panel: AlwaysShown, sweep_example: "0:180:30", map_example: Some("0:180"), slider: linear(0.0, 180.0, 0.5),
    }
    Range { range: Option<f64> = None } {
        help: translatable!("How far the sensor sees, or `unlimited`"),
        key: "range", label: translatable!("Range"), values: real(0.001, 1000.0, "m"), world: PLANE, version: 1,
        panel: InSection(Section::Sensor, 2), sweep_example: "0.5, 1, 2, 4", map_example: Some("0.05:2"),
        word_for_none: "unlimited",
    }
    ErrorProb { error_prob: f64 = 0.0 } {
        help: translatable!("The chance that a sensor reading is wrong"),
        key: "error-prob", label: translatable!("Error probability"), values: real(0.0, 1.0, ""), world: BOTH, version: 1,
        panel: AlwaysShown, sweep_example: "0.05:0.3:0.05", map_example: Some("0:0.5"), slider: linear(0.0, 0.5, 0.001),
    }
    FalseSighting { false_sighting: f64 = 0.0 } {
        help: translatable!("The chance that a sensor reports something where there is nothing"),
        key: "false-sighting", label: translatable!("False sightings"), values: real(0.0, 1.0, ""), world: PLANE, version: 2,
        panel: InSection(Section::Faults, 1), sweep_example: "0:0.4:0.1", slider: linear(0.0, 0.5, 0.001),
    }
    MissedSighting { missed_sighting: f64 = 0.0 } {
        help: translatable!("The chance that a sensor reports nothing where there is something"),
        key: "missed-sighting", label: translatable!("Missed sightings"), values: real(0.0, 1.0, ""), world: PLANE, version: 2,
        panel: InSection(Section::Faults, 2), sweep_example: "0:0.4:0.1", slider: linear(0.0, 0.5, 0.001),
    }
    SensorPeriod { sensor_period: Micros = Micros(0) } {
        help: translatable!("The time from one reading to the next. With 0, the sensor is read in every tick. Real e-pucks often use 0.1 s"),
        key: "sensor-period", label: translatable!("Sensor period"), values: real(0.0, 10.0, "s"), world: PLANE, version: 2,
        panel: InSection(Section::Faults, 3), sweep_example: "0, 0.05, 0.1, 0.2", slider: linear(0.0, 0.5, 0.001),
    }
    MotionNoise { motion_noise: f64 = 0.0 } {
        help: translatable!("In each tick, a random force pushes each robot. This is the largest size of that force"),
        key: "motion-noise", label: translatable!("Motion noise"), values: real(0.0, 200.0, "N"), world: PLANE, version: 1,
        panel: AlwaysShown, sweep_example: "0:40:10", map_example: Some("0:40"), slider: linear(0.0, 50.0, 0.05),
    }
    WheelBias { wheel_bias: f64 = 0.0 } {
        help: translatable!("Each wheel is always too fast or too slow, by a random share up to this value. 0.01 means 1%"),
        key: "wheel-bias", label: translatable!("Wheel bias"), values: real(0.0, 0.5, ""), world: PLANE, version: 2,
        panel: InSection(Section::Faults, 4), sweep_example: "0, 0.01, 0.05", slider: linear(0.0, 0.1, 0.0005),
    }
    Mass { mass: f64 = 0.152 } {
        help: translatable!("The mass of a robot. It only decides how far motion noise moves the robot"),
        key: "mass", label: translatable!("Mass"), values: real(0.05, 10.0, "kg"), world: PLANE, version: 1,
        panel: InSection(Section::Contact, 5), sweep_example: "0.125, 0.152", slider: logarithmic(0.05, 1.0, 0.001),
    }
    Tick { tick: Micros = Micros(5000) } {
        help: translatable!("The length of one step of the simulation; the paper uses 0.005 s"),
        key: "tick", label: translatable!("Tick"), values: real(0.0001, Settings::LONGEST_TICK, "s"), world: PLANE, version: 1,
        panel: InSection(Section::Contact, 4), sweep_example: "0.0025, 0.005, 0.01",
        slider: logarithmic(0.0005, Settings::LONGEST_TICK, 0.0001),
    }
    Arena { arena: Arena = Arena::Open } {
        help: translatable!("A boundary around the floor, in metres. Robots collide with it, but do not see it"),
        key: "arena", label: translatable!("Arena"), values: Text("open|DIAMETER|WIDTHxHEIGHT"), world: PLANE, version: 1,
        panel: InSection(Section::Contact, 3), sweep_example: "open, 6",
    }
    Task { task: Task = Task::Aggregate } {
        help: translatable!("The goal by which the swarm is scored: aggregate, tidy, sort, cover(CELLS), or near(WHO,METRES) for robots, objects or group(N)"),
        key: "task", label: translatable!("Task"), values: Text("TASK"), world: PLANE, version: 3,
        panel: InSection(Section::Sensor, 4), sweep_example: "near(robots,0.5); near(robots,1)",
    }
    PerturbAfter { perturb_after: u16 = 0 } {
        help: translatable!("A robot that is blocked this many times in a row turns in place. With 0, a blocked robot only waits"),
        key: "perturb-after", label: translatable!("Perturbation d*"), values: whole(0, 10_000), world: LATTICE, version: 1,
        panel: AlwaysShown, sweep_example: "2, 4, 8, 16", map_example: Some("0:15"), slider: linear(0.0, 32.0, 1.0),
    }
}}}

pub(crate) use with_settings_table;
