// Turns the description of a chart into a figure. A description has:
//   title, subject, caption   the caption is a list of sentences, in which `false` is passed over
//   x, y                      each a title, with any of Vega-Lite's `scale` and `axis`
//   layers                    each a mark, its rows, its style, and a `tip` that gives a row's tooltip
//   legend, missing, numbers  the last gives the rows of its CSV
// A row has x and y, and may have x2, y2, colour, size, text, and the `line` that it belongs to.
// With `otherwise` in place of all but a title, the figure says why it has no chart.
const DASHES = { dashed: [5, 4], dotted: [2, 3] };
const CHANNELS = {
  x2: { x2: { field: "x2" } },
  y2: { y2: { field: "y2" } },
  colour: { color: { field: "colour", type: "nominal", scale: null } },
  size: { size: { field: "size", type: "quantitative", scale: null } },
  text: { text: { field: "text", type: "nominal" } },
  line: { detail: { field: "line", type: "nominal" } },
};
// An empty layer is normal, and Vega would warn of it.
const EMBEDDING = { actions: false, tooltip: false, logLevel: 1 };
const drawn = new Map();

const line = (rows, style = {}) => ({ mark: "line", rows, strokeWidth: 1.8, clip: true, ...style });
const dots = (rows, style = {}) => ({ mark: "circle", rows, size: 24, opacity: 0.85, clip: true, ...style });
const rules = (rows, style = {}) => ({ mark: "rule", rows, color: GREY, clip: true, ...style });
const texts = (rows, style = {}) => ({ mark: "text", rows, color: GREY, fontSize: 12, ...style });
const at = (rows, x, y) => having(rows, x, y).map((row) => ({ ...row, x: row[x], y: row[y] }));
const key = (label, colour, shape = "") => ({ label, colour, shape });
const years = (kind) => ({ title: yearTitle(kind), scale: { nice: false }, axis: { format: "d", tickMinStep: 1 } });
const ages = (scale = {}) => ({ title: AGE, scale: { nice: false, ...scale } });
const isNarrow = (id) => element(id).closest("main").clientWidth < 600;

function specOf(chart) {
  const position = (field, { title, scale, axis }) => ({
    [field]: { field, type: "quantitative", title, scale: { ...(scale?.type !== "log" && { zero: false }), ...scale }, axis: axis === null ? null : { tickCount: 6, ...axis } },
  });
  const layer = chart.layers
    .filter(({ rows, mark }) => mark && rows.length)
    .map(({ mark, rows, tip, dash, ...style }) => {
      const fields = ["x", "y", ...Object.keys(CHANNELS)].filter((field) => field in rows[0]);
      const encodings = fields.map((field) => CHANNELS[field] ?? position(field, chart[field]));
      return {
        data: { values: rows.map((row) => only(row, ...fields)) },
        mark: { type: mark, aria: false, ...(dash && { strokeDash: DASHES[dash] }), ...style },
        encoding: Object.assign({}, ...encodings),
      };
    });
  return { layer, height: chart.height ?? 320, autosize: { type: "fit", contains: "padding" }, config: LOOK.config };
}

function legendItem({ label, colour, shape }) {
  const [item, mark] = [made("li", label), made("i", "", { className: shape })];
  mark.style.borderColor = colour;
  item.prepend(mark);
  return item;
}

// All but the chart itself, which takes longer. Its room is set aside, so that the page does not jump.
function describe(figure, chart) {
  const part = (selector) => figure.querySelector(selector);
  figure.hidden = !chart;
  drawn.set(figure, { ...drawn.get(figure), chart });
  if (!chart) return;
  part("h4").textContent = part(".chart").ariaLabel = chart.title;
  part("figcaption p").textContent = (chart.caption ?? []).filter(Boolean).join(" ").replaceAll(" %", "\u00a0%");
  part(".legend").replaceChildren(...(chart.legend ?? []).map(legendItem));
  part(".missing").textContent = chart.missing ?? "";
  part(".otherwise").textContent = chart.otherwise ?? "";
  part(".otherwise").hidden = !chart.otherwise;
  part(".chart").hidden = part(".save").hidden = !!chart.otherwise;
  part(".chart").style.height = `${chart.height ?? 320}px`;
}

async function draw(figure) {
  const [state, holder] = [drawn.get(figure), figure.querySelector(".chart")];
  if (!state?.chart || state.chart.otherwise || !holder.clientWidth) return;
  const spec = { ...specOf(state.chart), width: holder.clientWidth };
  const wanted = JSON.stringify(spec);
  if (state.wanted === wanted) return;
  state.view?.finalize();
  const { view } = await vegaEmbed(holder, spec, { ...EMBEDDING, renderer: state.chart.renderer ?? "svg" });
  drawn.set(figure, { ...drawn.get(figure), wanted, view });
}
