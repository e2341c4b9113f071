// The part that compares all populations. One that is part of another shows only if it is highlighted.
const B2 = { column: "b2", title: "b2: bend of β after α (per year²)", label: "Bend b2" };
const ALPHA = { column: "alpha", title: "α (years)", label: "α, in years" };
const GOMPERTZ_SLOPE = { column: "gompertz_b", title: "Rise of mortality (Gompertz b, per year of age)", label: "Rise b" };
const GOMPERTZ_LEVEL = { column: "gompertz_ln_a", title: "Level of mortality (Gompertz ln a)", label: "Level ln a" };

function compared(data) {
  const loaded = (codes) => distinct(codes).filter((code) => data.names.has(code)).slice(0, COLOURS.length);
  if (choices().has("compare")) return loaded(choices().get("compare").split(","));
  const usual = loaded(data.named.length ? data.named : ["JPN", "SWE", "USA"]);
  return usual.length ? usual : [data.start];
}

function showChosen(data, codes) {
  fill("add", ["", ...data.names.keys()], (code) => data.names.get(code) ?? "Choose a population");
  const isFull = codes.length === COLOURS.length;
  element("add-button").disabled = isFull;
  element("add-button").textContent = isFull ? `At most ${COLOURS.length}` : "Add";
  const chips = codes.map((code, place) => {
    const chip = made("button", `${data.names.get(code)} ×`, { type: "button", value: code, ariaLabel: `Remove ${data.names.get(code)}` });
    chip.style.borderLeftColor = COLOURS[place];
    return chip;
  });
  if (element("chosen").filledWith !== String(codes)) element("chosen").replaceChildren(...chips);
  element("chosen").filledWith = String(codes);
}

// A sentence on the highlighted populations that have no value in this column.
function missing(data, codes, tables, column, when) {
  const there = new Set(having(tables, column).map((table) => table.population));
  const names = codes.filter((code) => !there.has(code)).map((code) => data.names.get(code));
  return names.length ? `Missing here, with no value ${when}: ${listed(names)}.` : "";
}

function allOverTime(data, codes, tables, colourOf) {
  const column = offerIndicator("all-indicator", tables);
  const firstYear = lowest(having(tables, column).filter(colourOf).map((table) => table.year));
  const inYears = inChosenYears("all-", tables, firstYear);
  const series = grouped(inYears, "population").map((own) => ({ tables: own, column, label: own[0].name, colour: colourOf(own[0]) }));
  const chart = overTime("all-over-time", data, INDICATORS[column], series.filter((one) => one.colour), series.filter((one) => !one.colour));
  const unmarked = choices().has("compare") ? [] : data.named.slice(COLOURS.length).map((code) => data.names.get(code));
  const tooMany = unmarked.length ? ` There are no colours left for ${listed(unmarked)}.` : "";
  return {
    ...(chart ?? { otherwise: "No population has two values of this measure in these years." }),
    title: INDICATORS[column].title,
    missing: missing(data, codes, inYears, column, "in these years") + tooMany,
  };
}

function rankingIn(year, data, codes, tables, colourOf) {
  const name = offerIndicator("rank", tables);
  const { title, axis, unit, reading } = INDICATORS[name];
  // The bootstrap's tables are not rounded, so its interval is that of the unrounded ω.
  const column = name === "omega" ? "omega_unrounded" : name;
  const all = having(tables, name, column).map((table) => ({ table, name: table.name, x: table[column], colour: colourOf(table), ...intervalOf(table, name, data) }));
  const heading = { title: `${title}, ${year}`, missing: missing(data, codes, tables, name, `for ${year}`) };
  if (all.length < 2) return { ...heading, otherwise: "Fewer than two populations have this measure in this year." };
  const { notes, ...chart } = ranked(all, { title: axis }, (row) => [tableName(row.table), said(title, number(row.x), unit), interval(row)]);
  return {
    ...heading,
    ...chart,
    caption: [reading, name === "omega" && "Here it comes from survival that is not rounded.", ...notes],
    numbers: () => all.map(({ table, x, low, high }) => ({ ...whose(table), [column]: x, [`${name}_low`]: low, [`${name}_high`]: high })),
  };
}

function leastSquares(points) {
  const mean = (column) => points.reduce((sum, point) => sum + point[column], 0) / points.length;
  const [x, y] = [mean("x"), mean("y")];
  const moment = (column, middle) => points.reduce((sum, point) => sum + (point.x - x) * (point[column] - middle), 0);
  const slope = moment("y", y) / moment("x", x);
  const ends = [lowest, highest].map((end) => end(points.map((point) => point.x)));
  return points.length > 2 && Number.isFinite(slope) ? ends.map((end) => ({ x: end, y: y + slope * (end - x) })) : [];
}

function scatter(tables, across, up, colourOf, reading) {
  const points = at(tables, across.column, up.column).map((table) => ({ ...table, colour: colourOf(table) ?? PALE, size: colourOf(table) ? 110 : 40 }));
  if (points.length < 3) return null;
  const [fitted, chosen] = [leastSquares(points.filter((point) => point.is_primary)), points.filter(colourOf)];
  const tip = (point) => [tableName(point), said(across.label, number(point.x)), said(up.label, number(point.y))];
  return {
    caption: ["Each point is a population.", reading, fitted.length && "The dashed line is the best straight one."],
    x: { title: across.title },
    y: { title: up.title },
    layers: [line(fitted, { color: GREY, dash: "dashed" }), dots(points.filter((point) => !colourOf(point)), { tip, clip: false }), dots(chosen, { tip, clip: false })],
    legend: chosen.map(({ name, colour }) => key(name, colour, "dot")),
    numbers: () => points.map((point) => ({ ...whose(point), ...only(point, across.column, up.column) })),
  };
}

// The latest year that has most of the populations. A table of several years counts in each of them.
function offerYearToCompare(tables) {
  const counts = new Map();
  for (const table of tables) for (let year = table.year; year <= table.last_year; year++) counts.set(year, (counts.get(year) ?? 0) + 1);
  const [all, enough] = [[...counts.keys()].sort((a, b) => b - a), 0.75 * highest([...counts.values()])];
  return offer("all-year", all, { usual: all.find((year) => counts.get(year) >= enough) });
}

function comparison(data) {
  const codes = compared(data);
  showChosen(data, codes);
  const colourOf = (table) => COLOURS[codes.indexOf(table.population)];
  const ofKind = offerKind("all-kind", offerSex("all-sex", data.tables));
  const shown = ofKind.filter((table) => table.is_primary || colourOf(table));
  const year = offerYearToCompare(shown);
  const offCentre = (table) => Math.abs(table.year + table.last_year - 2 * year);
  const inYear = grouped(shown.filter((table) => table.year <= year && year <= table.last_year), "population").map(
    (tables) => tables.sort((a, b) => offCentre(a) - offCentre(b))[0],
  );
  const titled = (title, across, up, reading) => {
    const chart = scatter(inYear, across, up, colourOf, reading);
    return chart && { ...chart, title: `${title}, ${year}`, missing: missing(data, codes, inYear, across.column, `for ${year}`) };
  };
  const [hasYears, hasPopulations] = [data.tables.some((table) => table.year !== data.tables[0].year), data.names.size > 1];
  const charts = {
    "all-over-time": hasYears && hasPopulations && allOverTime(data, codes, shown, colourOf),
    countries: hasPopulations && rankingIn(year, data, codes, inYear, colourOf),
    "scale-shape": titled("Scale against shape", B2, ALPHA, "Further left, β bends down more sharply after α."),
    "all-strehler-mildvan": titled("Level against rise of mortality", GOMPERTZ_SLOPE, GOMPERTZ_LEVEL, "Further right, mortality rises faster with age; further down, it starts lower."),
  };
  const subject = `${SEXES[ofKind[0].sex]}, ${ofKind[0].kind} tables`;
  return { ...withSubject(charts, subject), gap: gapChart(data, ofKind[0], codes) };
}

const withSubject = (charts, subject) => Object.fromEntries(Object.entries(charts).map(([id, chart]) => [id, chart && { subject, ...chart }]));
