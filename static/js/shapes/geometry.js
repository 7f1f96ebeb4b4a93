// Knora's shapes, and the changes that can be made to them. Every place is a fraction of the image.
// A change gives a new shape with all other keys of the old one.
const SCALE = 1000;
const LEAST = 0.001;

const within = (number, low = 0, high = 1) => Math.min(Math.max(number, low), high);
const tidy = ({ x, y }) => ({ x: Number(within(x).toFixed(6)), y: Number(within(y).toFixed(6)) });
const isPoint = (point) => Number.isFinite(point?.x) && Number.isFinite(point?.y);

export const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

// Null for a text that cannot be drawn. The server has the last word on whether it can be saved.
export function readShape(text) {
  let shape;
  try {
    shape = JSON.parse(text);
  } catch {
    return null;
  }
  if (!Array.isArray(shape?.points) || !shape.points.every(isPoint)) return null;
  const count = shape.points.length;
  const fits = { rectangle: count >= 2, polygon: count >= 3, circle: count === 1 && isPoint(shape.radius) };
  return fits[shape.type] === true ? shape : null;
}

export function bounds({ points }) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

function corners(shape) {
  const { left, top, right, bottom } = bounds(shape);
  return [{ x: left, y: top }, { x: right, y: top }, { x: right, y: bottom }, { x: left, y: bottom }];
}

// For an SVG whose view box is SCALE wide and high.
export function outline(shape) {
  if (shape.type !== "circle") {
    const points = shape.type === "polygon" ? shape.points : corners(shape);
    return `M${points.map(({ x, y }) => `${x * SCALE} ${y * SCALE}`).join("L")}Z`;
  }
  const [x, y, rx, ry] = [shape.points[0].x, shape.points[0].y, shape.radius.x, shape.radius.y].map((n) => n * SCALE);
  return `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0Z`;
}

// A circle's handles set its width, its height, and both at once.
export function handles(shape) {
  if (shape.type !== "circle") return shape.type === "polygon" ? shape.points : corners(shape);
  const [{ x, y }, radius] = [shape.points[0], shape.radius];
  const diagonal = { x: x + radius.x * Math.SQRT1_2, y: y + radius.y * Math.SQRT1_2 };
  return [{ x: x + radius.x, y }, { x, y: y + radius.y }, diagonal];
}

export function moved(shape, by) {
  const { left, top, right, bottom } = bounds(shape);
  const [dx, dy] = [within(by.x, -left, 1 - right), within(by.y, -top, 1 - bottom)];
  return { ...shape, points: shape.points.map(({ x, y }) => tidy({ x: x + dx, y: y + dy })) };
}

export function handleMoved(shape, index, by) {
  const from = handles(shape)[index];
  const to = { x: from.x + by.x, y: from.y + by.y };
  if (shape.type === "polygon") return { ...shape, points: shape.points.with(index, tidy(to)) };
  if (shape.type === "rectangle") {
    // A corner stops short of the opposite one, so that it stays the corner that it is.
    const opposite = corners(shape)[(index + 2) % 4];
    const x = index === 1 || index === 2 ? Math.max(to.x, opposite.x + LEAST) : Math.min(to.x, opposite.x - LEAST);
    const y = index > 1 ? Math.max(to.y, opposite.y + LEAST) : Math.min(to.y, opposite.y - LEAST);
    return { ...shape, ...rectangle(opposite, { x, y }) };
  }
  const [rx, ry] = [Math.max(shape.radius.x, LEAST), Math.max(shape.radius.y, LEAST)];
  const factor = within(1 + (by.x / rx + by.y / ry) * Math.SQRT1_2, LEAST / Math.min(rx, ry), 1 / Math.max(rx, ry));
  const [x, y] = [[rx + by.x, ry], [rx, ry + by.y], [rx * factor, ry * factor]][index];
  return { ...shape, radius: tidy({ x: Math.max(x, LEAST), y: Math.max(y, LEAST) }) };
}

export function cornerAdded(shape, after) {
  const { points } = shape;
  const corner = tidy(between(points[after], points[(after + 1) % points.length]));
  return { ...shape, points: points.toSpliced(after + 1, 0, corner) };
}

export const cornerRemoved = (shape, index) => ({ ...shape, points: shape.points.toSpliced(index, 1) });

export function rectangle(from, to) {
  const [first, , third] = corners({ points: [from, to] });
  return { type: "rectangle", points: [tidy(first), tidy(third)] };
}

// `ratio` is the image's width over its height: a circle that looks round has two different semi-axes.
export function circle(centre, edge, ratio) {
  const y = Math.min(Math.hypot((edge.x - centre.x) * ratio, edge.y - centre.y), 1, ratio);
  return { type: "circle", points: [tidy(centre)], radius: tidy({ x: y / ratio, y }) };
}

export const polygon = (points) => ({ type: "polygon", points: points.map(tidy) });

// A shape to start from, for those who cannot drag one out.
export function starter(type, { x, y }, reach, ratio) {
  const [dx, dy] = [reach / ratio, reach];
  if (type === "circle") return circle({ x, y }, { x, y: y + dy }, ratio);
  if (type === "rectangle") return rectangle({ x: x - dx, y: y - dy }, { x: x + dx, y: y + dy });
  return polygon([{ x, y: y - dy }, { x: x + dx, y: y + dy }, { x: x - dx, y: y + dy }]);
}
