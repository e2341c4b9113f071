// The laws of old-age mortality against the raw counts.
// Paul Tol's muted colours. Gompertz's law is dashed and on top, since others often lie on it.
const MUTED = ["#88CCEE", "#332288", "#44AA99", "#117733", "#999933", "#882255", "#CC6677", "#AA4499", "#DDCC77"];
const HIGHEST_RATE_SHOWN = 1.2;

function rawRates(data, table, rates) {
  const names = Object.keys(data.laws);
  const styleOf = (law) => ({ gompertz: { color: BLACK, dash: "dashed" }, makeham: { color: MUTED[0], strokeWidth: 3 }, weon: { color: ORANGE, strokeWidth: 3 } })[law] ?? { color: MUTED[names.indexOf(law) - 1] };
  const fitted = names.filter((law) => having(rates, law).length);
  const others = names.filter((law) => !fitted.includes(law)).map((law) => data.laws[law]);
  const curve = (law) => line(at(rates, "t", law), { ...styleOf(law), tip: (row) => [`${data.laws[law]} law`, ageLabel(row), said("Death rate", number(row.y), "a year")] });
  const order = (law) => (law === "gompertz") - (law === "weon");
  const tip = (row) => [ageLabel(row), said("Deaths", number(row.deaths, 5)), said("Death rate", number(row.rate), "a year"), interval(row)];
  const top = Math.min(HIGHEST_RATE_SHOWN, 1.05 * highest(rates.flatMap((row) => [row.high, ...fitted.map((law) => row[law])])));
  return {
    title: `Raw death rates and ${fitted.length} ${fitted.length > 1 ? "laws" : "law"}, ${periodOf(table)}`,
    caption: ["Points are deaths over the years lived, with 95 % intervals.", others.length && `Left out, with no usable fit: ${listed(others)}.`],
    x: ages({ domain: [rates[0].age, rates.at(-1).age + rates.at(-1).width] }),
    y: { title: "Deaths per person and year", scale: { domain: [0, top], nice: false } },
    layers: [
      rules(rates.map(({ t, low, high }) => ({ x: t, y: low, y2: high }))),
      ...fitted.toSorted((a, b) => order(a) - order(b)).map(curve),
      dots(at(rates, "t", "rate"), { color: BLACK, opacity: 1, tip }),
    ],
    legend: fitted.map((law) => key(data.laws[law], styleOf(law).color, styleOf(law).dash)),
    numbers: () => rates.map((row) => ({ ...whose(table), ...only(row, "age", "width", "deaths", "rate"), rate_low: row.low, rate_high: row.high, ...only(row, ...fitted) })),
  };
}

function lawDistances(data, table) {
  const laws = having(rowsOf(data.distances, table), "delta_aic").map((row) => ({ ...row, name: data.laws[row.law], x: row.delta_aic }));
  if (laws.length < 2) return null;
  const { names, y, height } = namedRows(laws);
  const close = laws.filter(({ x }) => x < data.close_aic).map(({ name }) => name);
  const medians = laws.some(({ n_tables }) => n_tables > 1) ? laws.map((row) => ({ ...row, x: row.median_delta_aic })) : [];
  const most = Math.max(12, 1.15 * highest([...laws, ...medians].map(({ x }) => x)));
  const points = (distance) => distance.toFixed(distance < 10 ? 2 : 0);
  const tip = (row) => [`${row.name} law`, said(`Behind the best in ${periodOf(table)}`, points(row.delta_aic), "points"), medians.length && said(`Median of ${row.n_tables} tables`, points(row.median_delta_aic), "points")];
  return {
    title: `How far each law is behind the best, ${periodOf(table)}`,
    caption: [
      close.length > 1 ? `These deaths cannot tell ${listed(close)} apart.` : `The ${close[0]} law fits best.`,
      `Points (AIC) count misfit and the number of parameters. Under ${data.close_aic}, shaded, is no difference; over 10 is a clear one.`,
    ],
    x: { title: "Points behind the best law", scale: { type: "symlog", constant: 2, domain: [0, most], nice: false }, axis: { values: [0, 2, 5, 10, 30, 100, 300, 1000, 3000, 10000] } },
    y,
    height: Math.max(height, 320),
    layers: [{ mark: "rect", rows: [{ x: 0, x2: data.close_aic }], color: BLUE, opacity: 0.1 }, ...names, dots(medians, { color: PALE, size: 50, clip: false, tip }), dots(laws, { color: BLUE, size: 70, opacity: 1, clip: false, tip })],
    legend: medians.length ? [key(periodOf(table), BLUE, "dot"), key("Median of all years", PALE, "dot")] : [],
    numbers: () => laws.map((row) => ({ ...whose(table), ...only(row, "law", "delta_aic", "median_delta_aic", "n_tables") })),
  };
}

function lawCharts(data, table) {
  const rates = rowsOf(data.raw_rates, table).map((row) => ({ ...row, t: row.age + row.width / 2 }));
  if (rates.length) return { "raw-rates": rawRates(data, table, rates), "law-ranking": lawDistances(data, table) };
  const otherwise = "This needs deaths and exposures at old ages, and this table has none that a law could be fitted to. For HMD's tables, build with its Deaths_1x1, Exposures_1x1 and cExposures_1x1 files.";
  return { "raw-rates": data.raw_rates?.age.length && { title: "Raw death rates and the laws", otherwise } };
}
