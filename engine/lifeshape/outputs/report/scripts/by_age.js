// Curves by age, observed and modelled. A rate or a density stands at the middle of its ages.
const VIRIDIS = ["#bddf26", "#7ad151", "#44bf70", "#22a884", "#21918c", "#2a788e", "#355f8d", "#414487", "#440154"];
const viridis = (share) => VIRIDIS[Math.round(share * (VIRIDIS.length - 1))];
const ageLabel = ({ age, width }) => (width > 1 ? `Ages ${age}–${age + width - 1}` : `Age ${number(age)}`);

function observedRows(data, table) {
  return rowsOf(data.observed, table).map((row) => ({ ...row, table, t: row.width && row.age + row.width / 2, u: table.alpha && row.age / table.alpha }));
}

// A line for each of the years that have curves.
function curvesByYear(data, tables, across, up, tip) {
  const lines = tables.map((table, place) => {
    const colour = tables.length > 1 ? viridis(place / (tables.length - 1)) : BLUE;
    return at(observedRows(data, table), across, up).filter((row) => up !== "mx" || row.mx > 0).map((row) => ({ ...row, colour, line: table.year }));
  });
  const all = lines.flat();
  return (
    all.length > 1 && {
      layers: [line(all, { tip: (row) => [tableName(row.table), ...tip(row)] })],
      legend: tables.length > 1 ? lines.filter((own) => own.length).map(([{ table, colour }]) => key(periodOf(table), colour)) : [],
      numbers: () => all.map((row) => ({ ...whose(row.table), ...only(row, "age", "width", ...(across === "u" ? ["u"] : []), up) })),
    }
  );
}

function survivalCharts(data, tables) {
  const hasAlpha = having(tables, "alpha").length > 0;
  const tip = (row) => [said(`Alive at age ${row.age}`, number(100 * row.s), "%")];
  const y = { title: "Share still alive", scale: { domain: [0, 1] }, axis: { format: "%" } };
  const level = hasAlpha ? [rules([{ y: 1 / Math.E }], { dash: "dashed" }), texts([{ y: 1 / Math.E, text: "37 %" }], { x: 4, dy: -8, align: "left" })] : [];
  const withLevel = (chart, more) => chart && { ...chart, y, layers: [...level, ...chart.layers], ...more };
  const firstAges = distinct(tables.map((table) => rowsOf(data.observed, table)[0]?.age));
  const start = firstAges.length > 1 ? "those alive at each table's first age" : firstAges[0] ? `those aged ${firstAges[0]}` : "newborns";
  const rates = curvesByYear(data, tables, "t", "mx", (row) => [ageLabel(row), said("Death rate", number(row.mx, 3), "a year")]);
  return {
    survival: withLevel(curvesByYear(data, tables, "age", "s", tip), {
      title: "Survival by age",
      caption: [`The share of ${start} who reach each age.`, hasAlpha && "A curve crosses the dashed line at its α."],
      x: ages(),
    }),
    rescaled: withLevel(curvesByYear(data, tables, "u", "s", tip), {
      title: "Survival with the scale taken out",
      caption: ["With age divided by α, only the shape is left. The nearer a curve is to a rectangle, the more alike the ages at death."],
      x: { title: "Age divided by α", scale: { domain: [0, 1.6] } },
    }),
    "death-rates": rates && {
      ...rates,
      title: "Death rates by age",
      caption: ["Each line of the grid is ten times the one below, so a risk that grows by a steady share is a straight line."],
      x: ages(),
      y: { title: "Deaths per person and year", scale: { type: "log" }, axis: { values: [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10], format: "~g" } },
    },
  };
}

// Their names stand at different heights, since the ages can be close.
function landmarks(table) {
  const named = { α: table.alpha, plateau: table.omega && table.plateau_age, ω: table.omega };
  const marked = Object.entries(named).filter(([, x]) => isThere(x));
  const label = ([text, x]) => texts([{ x, text }], { y: 0, dy: text === "plateau" ? -20 : -7 });
  const sentence = `Dashed lines mark ${listed(marked.map(([text]) => (text === "plateau" ? "the plateau of mortality" : text)))}.`;
  return { layers: [rules(marked.map(([, x]) => ({ x })), { dash: "dashed" }), ...marked.map(label)], sentence: marked.length > 1 ? sentence : "The dashed line marks α." };
}

function observedAndModelled(table, { observed, fits, column, y, label, title, caption }) {
  const lines = fits.filter(({ rows }) => rows.length);
  if (!observed.length || !lines.length) return null;
  const { layers, sentence } = landmarks(table);
  const tip = (source) => (row) => [`${source}: ${ageLabel(row).toLowerCase()}`, said(label, number(row.y))];
  const saved = (source, rows) => rows.map((row) => ({ ...whose(table), source, age: row.age, [column]: row.y }));
  return {
    title: `${title}, ${periodOf(table)}`,
    caption: [...caption, sentence],
    x: ages(),
    y: { title: y, scale: { zero: true } },
    layers: [...layers, ...lines.map(({ name, colour, rows }) => line(rows, { color: colour, tip: tip(name) })), dots(observed, { color: BLUE, size: 18, opacity: 0.6, tip: tip("Life table") })],
    legend: [key("Life table", BLUE, "dot"), ...lines.map(({ name, colour }) => key(name, colour))],
    numbers: () => [...saved("Life table", observed), ...lines.flatMap(({ name, rows }) => saved(name, rows))],
  };
}

function modelCharts(data, table) {
  const [observed, model] = [observedRows(data, table), rowsOf(data.model, table)];
  const ofSegment = (name) => model.filter(({ segment }) => segment === name);
  const weon = (column) => [{ name: "Weon's model", colour: ORANGE, rows: at(ofSegment("after_alpha"), "age", column) }];
  const hasLimit = isThere(table.omega);
  return {
    beta: observedAndModelled(table, {
      // Beside α, β is rounding error divided by almost nothing, and the fits leave it out.
      observed: at(observed, "age", "beta").filter(({ age }) => Math.abs(age - table.alpha) >= 1),
      fits: LOOK.betaFits.map(([segment, [name, colour]]) => ({ name, colour, rows: at(ofSegment(segment), "age", "beta") })),
      ...{ column: "beta", y: "Shape β (no unit)", label: "β", title: "The shape β at each age" },
      caption: ["The higher β is, the more sharply survival falls.", hasLimit && "Its downward bend after α is what gives the model a limit."],
    }),
    mortality: observedAndModelled(table, {
      observed: at(observed, "t", "mx").filter(({ age }) => age >= 60),
      fits: weon("mu"),
      ...{ column: "mortality", y: "Deaths per person and year", label: "Death rate", title: "Mortality at old ages" },
      caption: [hasLimit && "The model's fall to zero at ω lies beyond the data.", "Publishers often smooth the oldest rates themselves."],
    }),
    density: observedAndModelled(table, {
      observed: at(observed, "t", "density").filter(({ age }) => age >= 1),
      fits: weon("density"),
      ...{ column: "density", y: "Share of all deaths, per year of age", label: "Share of deaths", title: "Ages at death, after infancy" },
      caption: ["In modern tables, deaths peak near α."],
    }),
  };
}
