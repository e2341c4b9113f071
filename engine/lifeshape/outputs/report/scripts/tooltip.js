// The values of the point that is nearest to the pointer, or to a tap.
const REACH = 40; // pixels
const GAP = 14; // between the pointer and its tooltip

// A later layer is drawn on top, and so wins against one that is only a little nearer.
function nearest(figure, { clientX, clientY }) {
  const { chart, view } = drawn.get(figure) ?? {};
  const box = figure.querySelector(".chart > :is(svg, canvas)")?.getBoundingClientRect();
  if (!view || !box || !chart?.layers) return null;
  const [left, top] = [box.left + view.padding().left + view.origin()[0], box.top + view.padding().top + view.origin()[1]];
  const [across, down] = [view.scale("x"), view.scale("y")];
  const outside = (pointer, a, b) => Math.max(Math.min(a, b) - pointer, pointer - Math.max(a, b), 0);
  let found = null;
  chart.layers.forEach(({ rows, tip, mark }, place) => {
    for (const row of tip ? having(rows, "x", "y") : []) {
      const [x, y] = [left + across(row.x), top + down(row.y)];
      const [x2, y2] = mark === "rect" ? [left + across(row.x2), top + down(row.y2)] : [x, y];
      const distance = Math.hypot(outside(clientX, x, x2), outside(clientY, y, y2)) - 2 * place;
      if (distance < (found?.distance ?? REACH)) found = { distance, x: (x + x2) / 2, y: (y + y2) / 2, row, tip };
    }
  });
  return found;
}

function hideTooltip() {
  element("tooltip").hidden = element("pointed").hidden = true;
}

function showTooltip(event) {
  const figure = event.target.closest?.(".chart")?.closest("figure");
  const found = figure && nearest(figure, event);
  if (!found) return hideTooltip();
  const [tooltip, ring] = [element("tooltip"), element("pointed")];
  tooltip.replaceChildren(...found.tip(found.row).filter(Boolean).map((text) => made("div", text)));
  tooltip.hidden = ring.hidden = false;
  const { clientWidth, clientHeight } = document.documentElement;
  const beside = (pointer, size, room, isAfter) => {
    const [after, before] = [pointer + GAP, pointer - GAP - size];
    const start = (isAfter ? after + size < room : before < 4) ? after : before;
    return `${Math.max(4, Math.min(start, room - size - 4))}px`;
  };
  tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, clientWidth, true);
  // A finger would cover what is below it.
  tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, clientHeight, event.pointerType !== "touch");
  Object.assign(ring.style, { left: `${found.x}px`, top: `${found.y}px` });
}
