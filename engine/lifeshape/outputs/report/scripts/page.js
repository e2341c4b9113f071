// Unpacks the data, and draws each chart again when the reader's choices change its data.
// An empty band is normal, and Vega would warn of it.
const EMBEDDING = { renderer: "svg", actions: false, logLevel: 1 };
const drawn = new Map();

function unpacked(id) {
  const bytes = Uint8Array.from(atob(element(id).textContent), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

// `section` has what its figures share, and in `figures` what is each one's own.
async function draw(figure, section) {
  const own = section.figures?.[figure.id] ?? {};
  const datasets = { ...section.datasets, ...own.datasets };
  const [dataset, column] = figure.dataset.needs.split(".");
  const isEmpty = datasets[dataset].filter((row) => isThere(row[column])).length < figure.dataset.least;
  const [heading, otherwise] = ["h4", ".otherwise"].map((part) => figure.querySelector(part));
  figure.hidden = own.isPointless || (isEmpty && !otherwise.textContent);
  otherwise.hidden = !isEmpty;
  for (const part of figure.querySelectorAll(".chart, .save")) part.hidden = isEmpty;
  heading.dataset.title ??= heading.textContent;
  heading.textContent = [own.title ?? heading.dataset.title, own.year].filter(isThere).join(", ");
  if (own.reading) figure.querySelector("figcaption p").textContent = own.reading;
  figure.querySelector(".missing").textContent = own.missing ?? "";
  figure.closest(".topic").hidden = !figure.parentNode.querySelector("figure:not([hidden])");
  if (figure.hidden || isEmpty) return;

  const fill = { ...(section.kind === "cohort" && { Year: "Year of birth" }), ...own.fill };
  const text = figure.querySelector("script").textContent;
  const spec = JSON.parse(text, (_, value) => (typeof value === "string" && Object.hasOwn(fill, value) ? fill[value] : value));
  for (const name in datasets) if (text.includes(`"name": "${name}"`)) (spec.datasets ??= {})[name] = datasets[name];
  if (dataset === "ranked") spec.height = 16 * Math.max(datasets.ranked.length, 4);
  const [wanted, before] = [JSON.stringify(spec), drawn.get(figure)];
  drawn.set(figure, { wanted, subject: own.subject ?? section.subject, view: before?.view });
  if (before?.wanted === wanted) return;
  figure.style.minHeight = `${figure.offsetHeight}px`; // so that the page does not jump
  before?.view.finalize();
  drawn.get(figure).view = await vegaEmbed(figure.querySelector(".chart"), JSON.parse(wanted), EMBEDDING);
  figure.style.minHeight = "";
}

(async () => {
  const data = await unpacked("data").json();
  data.packed_qx.bytes = new Uint8Array(await unpacked("packed_qx").arrayBuffer());
  data.tables = rows(data.all_tables).map((table, index) => ({ ...table, index }));
  const main = document.querySelector("main");
  let queue = Promise.resolve();
  let waiting = 0;

  function redraw() {
    main.ariaBusy = "true";
    waiting += 1;
    const work = async () => {
      const claims = { subject: "Period tables", datasets: { ageing: rows(data.ageing) } };
      for (const [id, view] of Object.entries({ claims, comparison: comparison(data), one: onePopulation(data) })) {
        for (const figure of element(id).querySelectorAll("figure")) await draw(figure, view);
      }
      element("comparison").hidden = !element("comparison").querySelector(".topic:not([hidden])");
    };
    queue = queue.then(work, work).finally(() => (main.ariaBusy = String(--waiting > 0)));
  }

  main.addEventListener("change", ({ target: { id, value } }) => {
    if (id === "add") choose({ compare: [...compared(data), value].join(",") });
    else choose({ [id]: value, ...(["population", "kind"].includes(id) && { year: null }) });
    redraw();
  });
  element("chosen").addEventListener("click", ({ target: { value } }) => {
    if (value === undefined) return;
    choose({ compare: compared(data).filter((code) => code !== value).join(",") });
    redraw();
  });
  main.addEventListener("click", ({ target }) => target.matches(".save button") && save(target.closest("figure"), target.value));
  addEventListener("hashchange", redraw);
  redraw();
})();
