// @ts-check
// Plays a recorded run on the loading page, until the program is ready. scripts/build-site records the run.

/** @typedef {{ time: number, x: number, y: number, theta: number }} Pose */

const ROBOT_RADIUS = 0.037;
const SPEED = 3;
/** In radians a second. A blind robot turns more slowly than this, so a faster turn shows that it saw a robot. */
const SEEING_TURN_RATE = 0.9;

/**
 * @param {string} table a trajectory, as `huddle run` writes it
 * @returns {Pose[][]} the robots at each moment
 */
function readMoments(table) {
  const [header, ...rows] = table.trim().split("\n").map((line) => line.split(","));
  /** @type {Map<number, Pose[]>} */
  const moments = new Map();
  for (const row of rows) {
    const [time, x, y, theta] = ["time", "x", "y", "theta"].map((column) => Number(row[header.indexOf(column)]));
    moments.set(time, [...(moments.get(time) ?? []), { time, x, y, theta }]);
  }
  return [...moments.values()];
}

/**
 * @param {CanvasRenderingContext2D} context in metres
 * @param {Pose} from
 * @param {Pose} to
 * @param {number} share how far the robot is on its way between the two poses
 */
function drawRobot(context, from, to, share) {
  const turn = Math.atan2(Math.sin(to.theta - from.theta), Math.cos(to.theta - from.theta));
  const isSeeing = Math.abs(turn) > SEEING_TURN_RATE * (to.time - from.time);
  const colour = (/** @type {string} */ name) => getComputedStyle(context.canvas).getPropertyValue(name);
  context.save();
  context.translate(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
  context.rotate(from.theta + share * turn);
  context.scale(ROBOT_RADIUS, ROBOT_RADIUS);
  context.lineWidth = 0.22;
  context.fillStyle = context.strokeStyle = colour(isSeeing ? "--seeing" : "--blind");
  context.beginPath();
  context.arc(0, 0, 0.89, 0, 2 * Math.PI);
  context.stroke();
  if (isSeeing) {
    context.fill();
    context.fillStyle = colour("--floor");
  }
  context.fill(new Path2D("M0.86 0L0.14 0.36V-0.36Z"));
  context.restore();
}

async function play() {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("#preview canvas"));
  const context = canvas.getContext("2d");
  const response = await fetch(new URL("preview.csv", import.meta.url));
  if (!context || !response.ok) return;
  const moments = readMoments(await response.text());
  const reach = ROBOT_RADIUS + Math.max(...moments.flat().flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const start = performance.now();

  const draw = () => {
    // The page hides the preview when the program starts or fails.
    if (!canvas.clientWidth) return;
    const place = ((SPEED * (performance.now() - start)) / 1000 / moments[1][0].time) % (moments.length - 1);
    const index = Math.floor(place);
    const half = (canvas.width = canvas.height = Math.round(canvas.clientWidth * devicePixelRatio)) / 2;
    context.setTransform(half / reach, 0, 0, -half / reach, half, half);
    moments[index].forEach((from, robot) => drawRobot(context, from, moments[index + 1][robot], place - index));
    if (!isStill) requestAnimationFrame(draw);
  };
  draw();
}

// Huddle loads without the preview too.
play().catch(() => {});
