// Saving a chart as a picture that stands by itself, or its numbers as CSV.
const SAVED_WIDTH = 760;

// The page's legend is HTML, so a picture gets one of Vega's.
function legendLayer(legend) {
  const scale = { domain: legend.map(({ label }) => label), range: legend.map(({ colour }) => colour) };
  const fill = { field: "label", type: "nominal", title: null, scale, legend: { columns: 4, labelLimit: 0 } };
  return { data: { values: [] }, mark: "square", encoding: { fill } };
}

async function pictureOf(figure, format) {
  const { chart } = drawn.get(figure);
  const credits = [...document.querySelectorAll(".credit")].map((credit) => credit.textContent);
  const notes = [chart.subject, figure.querySelector("figcaption p").textContent, chart.missing ?? "", ...credits];
  const title = { ...LOOK.heading, text: wrapped(chart.title, 85), subtitle: notes.flatMap((note) => wrapped(note, 125)) };
  const spec = { ...specOf(chart), title, width: SAVED_WIDTH, autosize: "pad", padding: 12, background: "white" };
  if (chart.legend?.length) spec.layer.push(legendLayer(chart.legend));
  const { view, finalize } = await vegaEmbed(made("div"), spec, { ...EMBEDDING, renderer: "svg" });
  return view.toImageURL(format, format === "png" ? 3 : 1).finally(finalize);
}

// No text may start a formula in a spreadsheet.
function csvCell(value) {
  if (typeof value === "string") return `"${value.replace(/^[=+@\t\r-]/, "'$&").replaceAll('"', '""')}"`;
  return typeof value === "number" && isThere(value) ? Number(value.toPrecision(5)) : "";
}

function numbersOf(figure) {
  const saved = drawn.get(figure).chart.numbers();
  const columns = distinct(saved.flatMap(Object.keys)).filter((column) => having(saved, column).length);
  const lines = [columns, ...saved.map((row) => columns.map((column) => csvCell(row[column])))];
  const text = `\ufeff${lines.map((line) => line.join(",")).join("\r\n")}\r\n`;
  return URL.createObjectURL(new Blob([text], { type: "text/csv" }));
}

async function save(figure, format) {
  const href = format === "csv" ? numbersOf(figure) : await pictureOf(figure, format);
  made("a", "", { href, download: `${figure.id}.${format}` }).click();
}
