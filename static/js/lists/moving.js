// Where a term goes, by keys or by dragging. A place is the path of its parent and the sibling to follow.
import Sortable from "sortablejs";

// One step in the direction of an arrow key; nothing at an edge.
export function placeForKey(levels, row, key) {
  const above = row.path.slice(0, -1);
  const { iris, before } = levels.levels.get(above.at(-1));
  const at = iris.indexOf(row.term.iri);
  if (key === "ArrowUp" && at > 0) return { above, after: iris[at - 2] ?? before };
  if (key === "ArrowDown" && iris[at + 1]) return { above, after: iris[at + 1] };
  if (key === "ArrowRight" && at > 0) return { above: [...above, iris[at - 1]], after: "last" };
  if (key === "ArrowLeft" && above.length > 1) return { above: above.slice(0, -1), after: above.at(-1) };
  return null;
}

// Up and down picks the gap between two rows; left and right picks among the levels that meet there.
export function enableDragging(tree, move) {
  let drag = null;

  function place() {
    const neighbour = (element, side) => {
      do element = element[side];
      while (element && (element.hidden || element === Sortable.ghost));
      return tree.rowOf(element);
    };
    const previous = neighbour(drag.item, "previousElementSibling") ?? tree.rows[0];
    const least = neighbour(drag.item, "nextElementSibling")?.depth ?? 1;
    const wanted = drag.row.depth + Math.round(drag.across / drag.indent);
    const depth = Math.max(1, least, Math.min(wanted, previous.depth + (previous.term ? 1 : 0)));
    const above = previous.path.slice(0, depth);
    const level = tree.levels.levels.get(above.at(-1));
    if (depth > previous.depth) return { above, after: previous.open ? "first" : "last" };
    if (previous.term || depth < previous.depth) return { above, after: previous.path[depth] };
    return { above, after: previous.side === "later" ? "last" : level.before };
  }

  const showDepth = () => drag?.item.style.setProperty("--depth", place().above.length);

  function follow(event) {
    drag.across = event.clientX - drag.left;
    showDepth();
  }

  let pressedAt = 0;
  tree.element.addEventListener("pointerdown", (event) => (pressedAt = event.clientX), true);
  return Sortable.create(tree.element, {
    handle: ".term .handle",
    forceFallback: true,
    fallbackTolerance: 3,
    onChoose: () => (tree.frozen = true),
    onUnchoose: () => (tree.frozen = false),
    onStart({ item }) {
      const row = tree.rowOf(item);
      drag = { item, row, left: pressedAt, across: 0, indent: item.querySelector(".twisty").offsetWidth };
      for (const each of tree.element.children) each.hidden = each.dataset.key.startsWith(`${row.key} `);
      document.addEventListener("pointermove", follow);
    },
    onMove: ({ related, willInsertAfter }) => willInsertAfter || !related.matches(".root"),
    onChange: showDepth,
    onEnd() {
      document.removeEventListener("pointermove", follow);
      const [{ row }, target] = [drag, place()];
      drag = null;
      const { iris, before } = tree.levels.levels.get(row.path.at(-2));
      const stays = target.above.at(-1) === row.path.at(-2) && target.after === (iris[iris.indexOf(row.term.iri) - 1] ?? before);
      if (stays) tree.draw();
      else move(row, target);
    },
  });
}
