// The part on change over time. It follows three macros, and tests hold it equal to them.
const OLDEST_IN_HEAT_MAP = 99;
const NO_CHANGE_KNOWN = "#9a9a9a";

// As improvement_by_age: the fall of the smoothed death rate since the table before, in % a year.
function improvements(series, data) {
  const rates = series.map((table) => {
    const closed = probabilitiesOf(table, data).slice(0, -1);
    return closed.map((q, age) => (q < 1 && !table.has_few_deaths ? q / (1 - (1 - livedByTheDying(table, age)) * q) : NaN));
  });
  const steps = series.slice(1).map((table, before) => table.year - series[before].year);
  const usualStep = steps.toSorted((a, b) => a - b)[Math.floor((steps.length - 1) / 2)];
  const changes = series.slice(1).map((table, index) => {
    const [before, now, then] = [series[index], rates[index + 1], rates[index]];
    const apart = (table.year + table.last_year - before.year - before.last_year) / 2;
    const followsGap = table.year > before.last_year + 1 && steps[index] > usualStep;
    const falls = now.map((_, age) => {
      const near = (age ? [age - 1, age, age, age + 1] : [0]).filter((other) => (other > 0 || !age) && isThere(now[other] + then[other]));
      const sum = (of) => near.reduce((total, other) => total + of[other], 0);
      const fall = (100 * Math.log(sum(then) / sum(now))) / apart;
      return !followsGap && isThere(now[age] + then[age]) && Number.isFinite(fall) ? fall : NaN;
    });
    return { table, apart, falls };
  });
  return changes.flatMap(({ table, apart, falls }, index) =>
    falls.slice(0, OLDEST_IN_HEAT_MAP + 1).map((fall, age) => {
      const others = [-1, 1]
        .filter((step) => changes[index + step]?.table.year === table.year + step)
        .map((step) => changes[index + step].falls[age])
        .filter((other) => Math.abs(other - fall) < 60);
      const weight = (other) => Math.min(3 - Math.abs(other - fall) / 20, 1);
      const weighted = others.reduce((sum, other) => sum + weight(other) * other, 3 * fall);
      return { table, apart, age, percent: weighted / others.reduce((sum, other) => sum + weight(other), 3) };
    }),
  );
}

function heatMap(data, tables) {
  const series = having(tables, "place");
  const cells = series.length > 2 ? having(improvements(series, data), "percent") : [];
  if (!cells.length) return null;
  const shades = cells.map((cell) => {
    const until = (cell.table.year + cell.table.last_year) / 2 + 0.5;
    const [, colour] = LOOK.improvement.find(([, , least]) => cell.percent >= least);
    return { ...cell, x: until - cell.apart, x2: until, y: cell.age, y2: cell.age + 1, colour };
  });
  const whole = { x: lowest(shades.map((cell) => cell.x)), x2: highest(shades.map((cell) => cell.x2)), y: lowest(shades.map((cell) => cell.y)), y2: highest(shades.map((cell) => cell.y2)) };
  const hasHoles = shades.reduce((area, cell) => area + cell.apart, 0) < (whole.x2 - whole.x) * (whole.y2 - whole.y) - 0.01;
  const tip = ({ table, age, percent }) => [`Age ${age}, ${periodOf(table)}`, `The death rate ${percent > 0 ? "fell" : "rose"} by about ${Math.abs(percent).toFixed(1)} % a year`];
  const isYearly = cells.some((cell) => cell.apart === 1);
  return {
    title: `Yearly change in the death rate at each age: ${seriesName(series[0])}`,
    caption: [`Blue is a fall and red a rise, lightly smoothed over three ages${isYearly ? " and three years" : ""}.`, isYearly && "A war or an epidemic shows as a column, and a generation as a diagonal.", "Where deaths are few, the colours are chance."],
    x: years("period"),
    y: ages(),
    height: 380,
    renderer: "canvas",
    // Cells overlap a little, or seams would show between them.
    layers: [{ mark: "rect", rows: [whole], color: NO_CHANGE_KNOWN }, { mark: "rect", rows: shades, x2Offset: 0.6, y2Offset: -0.6, tip }],
    legend: [...LOOK.improvement.map(([label, colour]) => key(label, colour, "box")), ...(hasHoles ? [key("No data, or too few deaths", NO_CHANGE_KNOWN, "box")] : [])],
    numbers: () => cells.map(({ table, age, percent }) => ({ ...whose(table), age, improvement_percent_per_year: Math.round(10 * percent) / 10 })),
  };
}

// As scale_and_shape_between: e0 is α times e0 / α, and each factor gets its change times the mean of the other.
function gains(tables) {
  const usable = having(tables, "e0", "alpha").filter((table) => !table.has_few_deaths);
  if (usable.length < 2) return null;
  const span = usable.at(-1).year - usable[0].year;
  const step = span > 160 ? 20 : span > 30 ? 10 : 5;
  const ends = usable.filter(({ year }, place) => !place || place === usable.length - 1 || Math.floor(year / step) > Math.floor(usable[place - 1].year / step));
  const periods = ends.slice(1).map((b, index) => {
    const a = ends[index];
    const from_scale = ((b.alpha - a.alpha) * (a.e0 / a.alpha + b.e0 / b.alpha)) / 2;
    return { year_from: a.year, year_to: b.year, e0_gain: b.e0 - a.e0, from_scale, from_shape: b.e0 - a.e0 - from_scale };
  });
  const parts = [
    { column: "from_scale", label: "Scale: the long-lived live longer", colour: BLUE },
    { column: "from_shape", label: "Shape: fewer die early", colour: ORANGE },
  ];
  const bars = periods.flatMap((period) =>
    parts.map(({ column, colour }, place) => {
      const along = (share) => period.year_from + share * (period.year_to - period.year_from);
      return { ...period, x: along(0.08 + 0.42 * place), x2: along(0.5 + 0.42 * place), y: period[column], y2: 0, colour };
    }),
  );
  const tip = (bar) => [`${bar.year_from} to ${bar.year_to}`, said("Life expectancy", signed(bar.e0_gain), "years"), said("From the scale", signed(bar.from_scale), "years"), said("From the shape", signed(bar.from_shape), "years")];
  return {
    title: `Gains in life expectancy, from scale and from shape: ${seriesName(usable[0])}`,
    caption: ["Each pair of bars adds up to the change in life expectancy over the years that it spans."],
    x: years("period"),
    y: { title: "Change in life expectancy (years)" },
    layers: [rules([{ y: 0 }]), { mark: "rect", rows: bars, tip }],
    legend: parts.map(({ label, colour }) => key(label, colour, "box")),
    numbers: () => periods.map((period) => ({ ...only(usable[0], "population", "name", "sex", "kind"), ...period })),
  };
}

function excessDeaths(data, { population, sex }) {
  const primary = new Set(data.tables.filter((table) => table.is_primary && table.year === data.excess?.year?.[0]).map((table) => table.population));
  const all = rows(data.excess)
    .filter((row) => row.sex === sex && (row.population === population || primary.has(row.population)))
    .map((row) => ({ ...row, name: data.names.get(row.population), x: row.excess_percent, colour: row.population === population ? BLUE : undefined }));
  if (!all.length) return null;
  const { year, baseline_from, baseline_to } = all[0];
  const agesOf = (row) => (row.age_from || isThere(row.age_to)) && `Ages ${row.age_from}${isThere(row.age_to) ? `–${row.age_to}` : " and over"}`;
  const tip = (row) => [`${seriesName(row)}, ${year}`, agesOf(row), said("Deaths", number(row.observed)), said("Expected", number(row.expected)), said("Excess", signed(row.x, 1), "%"), interval(row, 2)];
  const { notes, layers, ...chart } = ranked(all, { title: "Deaths above those expected (%)", scale: { zero: true } }, tip);
  return {
    ...chart,
    title: `Excess deaths of ${SEXES[sex]} in ${year}`,
    subject: "Period tables.",
    caption: [`Deaths against those that the trend of ${baseline_from}–${baseline_to} would have given.`, notes[0], "Bars are 95 % intervals: one that crosses zero may be chance."],
    missing: all.some((row) => row.colour) ? "" : `Missing here, with no usable counts for ${baseline_from}–${year}: ${data.names.get(population)}.`,
    layers: [rules([{ x: 0 }]), ...layers],
    numbers: () => all.map((row) => ({ ...only(row, "population", "name", "sex", "year", "baseline_from", "baseline_to", "age_from", "age_to", "observed", "expected", "excess_percent"), excess_percent_low: row.low, excess_percent_high: row.high })),
  };
}

function change(data) {
  const periods = data.tables.filter((table) => table.kind === "period" && data.detailed.has(table.population));
  const series = grouped(periods, "population").flatMap((own) => grouped(own, "sex")).filter((own) => own.length > 1).flat();
  if (!series.length) return {};
  const code = offerPopulation("change-population", data, series.map((table) => table.population), data.start);
  const tables = offerSex("change-sex", series.filter((table) => table.population === code));
  const charts = { improvement: heatMap(data, tables), "gains-by-decade": gains(tables), excess: excessDeaths(data, tables[0]) };
  return withSubject(charts, "Period tables.");
}
