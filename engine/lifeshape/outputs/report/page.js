// Unpacks the data, keeps the menus in step with it, and draws the charts of the chosen series.
(async () => {
  const element = (id) => document.getElementById(id);
  const bytes = Uint8Array.from(atob(element("data").textContent), (c) => c.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const data = await new Response(unpacked).json();
  const sexes = JSON.parse(element("sexes").textContent);
  const drawn = new Map();

  function rows(columns = {}) {
    const names = Object.keys(columns);
    const row = (_, index) => Object.fromEntries(names.map((name) => [name, columns[name][index]]));
    return (columns[names[0]] ?? []).map(row);
  }

  // Refill a menu, and keep its choice if that is still on offer.
  function offer(id, values, label = String) {
    const menu = element(id);
    const before = menu.value;
    menu.replaceChildren(...values.map((value) => new Option(label(value), value)));
    if (values.map(String).includes(before)) menu.value = before;
    return menu.value;
  }

  function choice() {
    const code = element("population").value;
    const find = (sex, kind) => data.series[[code, sex, kind].join("|")];
    const kinds = (sex) => ["period", "cohort"].filter((kind) => find(sex, kind));
    const sex = offer("sex", Object.keys(sexes).filter((s) => kinds(s).length), (s) => sexes[s]);
    const kind = offer("kind", kinds(sex));
    const series = find(sex, kind);
    const year = Number(offer("year", [...new Set(series.observed.year)].reverse()));
    const years = rows(series.years).map((row) => ({ ...row, ...series.fit }));
    const observed = rows(series.observed);
    const inYear = (row) => row.year === year;
    const countries = rows(data.countries[[sex, kind].join("|")]);
    const datasets = {
      years,
      observed,
      table: years.filter(inYear),
      observed_year: observed.filter(inYear),
      model_year: rows(series.model).filter(inYear),
      raw_rates: rows(series.raw_rates).filter(inYear),
      ranking: rows(series.ranking),
      countries: countries.map((row) => ({ ...row, chosen: row.code === code })),
    };
    return { series, kind, year, datasets };
  }

  async function draw(figure, { kind, year, datasets }) {
    const isEmpty = datasets[figure.dataset.needs]?.length === 0;
    figure.querySelector(".otherwise").hidden = !isEmpty;
    figure.querySelector(".chart").hidden = isEmpty;
    figure.querySelector("h3 span").textContent = "";
    if (isEmpty) return;
    let text = figure.querySelector("script").textContent;
    if (kind === "cohort") text = text.replaceAll('"Year"', '"Year of birth"');
    const used = Object.keys(datasets).filter((name) => text.includes(`"name": "${name}"`));
    const shown = used.includes("countries") ? datasets.countries[0]?.year : ["table", "raw_rates"].some((name) => used.includes(name)) && year;
    figure.querySelector("h3 span").textContent = shown ? `, ${shown}` : "";
    const spec = JSON.parse(text);
    for (const name of used) (spec.datasets ??= {})[name] = structuredClone(datasets[name]);
    if (used.includes("countries")) spec.height = 16 * Math.max(datasets.countries.length, 4);
    drawn.get(figure)?.finalize();
    const actions = { export: true, source: false, compiled: false, editor: false };
    const options = { renderer: "svg", actions, scaleFactor: 3, downloadFileName: figure.id };
    // An empty band is normal, and Vega would warn of it.
    drawn.set(figure, await vegaEmbed(figure.querySelector(".chart"), spec, { ...options, logLevel: 1 }));
  }

  async function redraw() {
    const main = document.querySelector("main");
    const chosen = choice();
    main.ariaBusy = "true";
    element("findings").textContent = chosen.series.findings;
    for (const figure of document.querySelectorAll("figure")) {
      figure.style.minHeight = `${figure.offsetHeight}px`; // so that the page does not jump
      await draw(figure, chosen);
      figure.style.minHeight = "";
    }
    main.ariaBusy = "false";
  }

  element("population").value = data.start;
  let queue = redraw();
  document.querySelector("form").addEventListener("change", (event) => {
    if (event.target.id === "population" || event.target.id === "kind") element("year").value = "";
    queue = queue.then(redraw, redraw);
  });
})();
