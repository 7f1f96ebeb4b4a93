// Places a graph's boxes on the cells of a grid, so that none overlap, arrows are short and parents stand above.
// It anneals with fixed pseudo-random numbers, so one model always gives the same picture.
const STEPS_A_BOX = 700;
const MOST_EDGES_TO_UNCROSS = 70;
const [THROUGH_A_BOX, CROSSING, PARENT_NOT_ABOVE] = [12, 0.6, 3];

const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const cross = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

function passes(a, b, box) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = (box.x - a.x) * dx + (box.y - a.y) * dy;
  return along > 0 && along < dx * dx + dy * dy && Math.abs(turn(a, b, box)) < 0.38 * Math.abs(dy) + 0.25 * Math.abs(dx);
}

// `edges` are {from, to, upwards} with the boxes' numbers. The result is each box's {x, y} in cells.
export function place(count, edges, aspect) {
  const wanted = Math.ceil(count * 1.5);
  const columns = Math.min(Math.max(Math.round(Math.sqrt(wanted * aspect)), 2), wanted);
  const rows = Math.max(Math.ceil(wanted / columns), 2);
  // Every other row is shifted, like bricks, which leaves the arrows more ways between the boxes.
  const cells = Array.from({ length: rows * columns }, (_, index) => {
    const y = Math.floor(index / columns);
    return { x: (index % columns) + (y % 2) / 2, y, box: index < count ? index : -1 };
  });
  const at = cells.slice(0, count);
  const middle = { x: columns / 2 - 0.25, y: (rows - 1) / 2 };
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

  function costAround(moved) {
    let cost = 0;
    for (const box of moved) cost += 0.05 * Math.hypot(at[box].x - middle.x, at[box].y - middle.y);
    for (const { from, to, upwards } of edges) {
      const [a, b] = [at[from], at[to]];
      const isMoved = moved.includes(from) || moved.includes(to);
      if (!isMoved) {
        for (const box of moved) cost += THROUGH_A_BOX * passes(a, b, at[box]);
        continue;
      }
      cost += Math.hypot(b.x - a.x, b.y - a.y) + PARENT_NOT_ABOVE * (upwards ? b.y >= a.y : 0.3 * (a.y === b.y));
      for (const box of at) cost += THROUGH_A_BOX * passes(a, b, box);
      if (edges.length <= MOST_EDGES_TO_UNCROSS) for (const other of edges) cost += CROSSING * cross(a, b, at[other.from], at[other.to]);
    }
    return cost;
  }

  function swap(one, other) {
    [one.box, other.box] = [other.box, one.box];
    for (const cell of [one, other]) if (cell.box >= 0) at[cell.box] = cell;
  }

  for (let left = count * STEPS_A_BOX; left > 0; left--) {
    const [one, other] = [at[Math.floor(random() * count)], cells[Math.floor(random() * cells.length)]];
    const moved = [one.box, other.box].filter((box) => box >= 0);
    const before = costAround(moved);
    swap(one, other);
    const heat = 6 * (left / count / STEPS_A_BOX) ** 2;
    if (costAround(moved) - before > -heat * Math.log(random())) swap(one, other);
  }
  return at;
}
