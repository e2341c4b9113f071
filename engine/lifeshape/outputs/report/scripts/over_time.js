// A measure year by year.
const RUNNING_YEARS = 9;
const [MOST_GREY_LINES, MOST_THICK_BARS] = [60, 50];
const LABELS_PER_HEIGHT = 18; // lines of text that a chart has room for
const LONGEST_LABEL = 24; // characters at the end of a line. Longer names go into a legend.

// The line of a noisy one is a running median.
const INDICATORS = {
  alpha: { title: "α, the age that 37 % reach", axis: AGE, unit: "years", reading: "α tells how long the long-lived live." },
  e0: { title: "Life expectancy at birth", axis: "Years of life", unit: "years", reading: "The mean age at death. Unlike α, it falls further the younger that people die." },
  e65: { title: "Life expectancy at 65", axis: "Years of life from 65", unit: "years", reading: "The mean of the years that are left at age 65." },
  modal_age: { title: "Most common age at death", axis: AGE, unit: "years", reading: "Among adults.", isNoisy: true },
  iqr: { title: "Spread of the ages at death", axis: "Years", unit: "years", reading: "The span of ages in which the middle half of deaths fall." },
  gompertz_b: { title: "Rise of mortality with age", axis: "Gompertz slope (per year of age)", unit: "per year of age", reading: "At 0.1, the risk of dying grows by about 10 % with each year of adult age." },
  omega: { title: "ω, the limit in Weon's model", axis: AGE, unit: "years", reading: "It tells how old-age mortality bends, and is no limit to life.", isNoisy: true },
};

function offerIndicator(id, tables) {
  const names = Object.keys(INDICATORS).filter((name) => tables.some((table) => isThere(table[name])));
  return offer(id, names, { label: (name) => INDICATORS[name].title }) ?? "alpha";
}

// The tables of the years that the menus From and To choose.
function inChosenYears(prefix, tables, usualFrom) {
  const ends = new Map(tables.map((table) => [table.year, table.last_year]));
  const all = [...ends.keys()].sort((a, b) => a - b);
  const from = offer(`${prefix}from`, all, { usual: usualFrom });
  const to = offer(`${prefix}to`, all.filter((year) => year >= from).reverse(), { label: (year) => ends.get(year) });
  return tables.filter(({ year }) => from <= year && year <= to);
}

// An interval with a lower end and no upper one reaches the horizon.
function intervalOf(table, column, data) {
  const low = table[`${column}_low`] ?? null;
  return { low, high: table[`${column}_high`] ?? (low === null ? null : data.horizon) };
}

function pointsOf({ tables, column, label, colour }, data) {
  return tables.map((table) => ({ table, column, label, colour, line: label, x: table.year, y: table[column], ...intervalOf(table, column, data) }));
}

// By year, the values of the years around it.
function valuesAround(points) {
  const byYear = new Map(grouped(having(points, "y"), "x").map((own) => [own[0].x, own.map((point) => point.y)]));
  const steps = Array.from({ length: RUNNING_YEARS }, (_, step) => step - (RUNNING_YEARS - 1) / 2);
  return (year) => steps.flatMap((step) => byYear.get(year + step) ?? []);
}

function runningMedian(points) {
  const around = valuesAround(points);
  return points.map((point) => ({ ...point, y: around(point.x).length > RUNNING_YEARS / 2 ? quantile(around(point.x), 0.5) : null }));
}

// The middle 80 % of the other populations.
function bandOf(others, isNoisy) {
  const around = valuesAround(others);
  return grouped(having(others, "y"), "x")
    .map((own) => [own[0].x, isNoisy ? around(own[0].x) : own.map((point) => point.y)])
    .filter(([, values]) => values.length >= 2 * RUNNING_YEARS)
    .map(([x, values]) => ({ x, y: quantile(values, 0.1), y2: quantile(values, 0.9) }));
}

// Each label as near to the end of its line as the others let it be.
function endLabels(lines, [least, most], lastYear) {
  const room = (most - least) / LABELS_PER_HEIGHT;
  const ends = lines.flatMap((points) => having(points, "y").slice(-1)).map((end) => ({ ...end, x2: lastYear })).sort((a, b) => a.y - b.y);
  ends.forEach((end, place) => (end.y2 = Math.max(end.y, place ? ends[place - 1].y2 + room : least + room / 2)));
  ends.reduceRight((above, end) => (end.y2 = Math.min(end.y2, above - room)), most + room / 2);
  const labels = ends.map(({ label, colour, y2 }) => ({ x: lastYear, y: y2, text: label, colour }));
  return [rules(ends.map((end) => only(end, "x", "y", "x2", "y2")), { dash: "dotted" }), texts(labels, { align: "left", dx: 5 })];
}

// `series` and `others` are lists of tables, each with a column, a label and a colour.
function overTime(id, data, indicator, series, others = []) {
  const points = series.map((one) => pointsOf(one, data)).filter((own) => having(own, "y").length);
  const otherPoints = others.flatMap((one) => pointsOf(one, data));
  const allYears = distinct(having([...points.flat(), ...otherPoints], "y").map((point) => point.x));
  if (allYears.length < 2) return null;
  const isSmoothed = (own) => indicator.isNoisy && own.length > RUNNING_YEARS && own[1].x - own[0].x === 1;
  const lines = points.map((own) => (isSmoothed(own) ? runningMedian(own) : own));
  const band = indicator.isNoisy || others.length > MOST_GREY_LINES ? bandOf(otherPoints, indicator.isNoisy) : [];
  const grey = band.length ? [] : otherPoints.map(({ colour, ...point }) => point);
  const bars = having(points.flat(), "low").map(({ x, low, high, colour }) => ({ x, y: low, y2: high, colour }));
  const values = [...having([...lines.flat(), ...grey], "y").map((point) => point.y), ...band.flatMap(({ y, y2 }) => [y, y2])];
  const [least, most] = [lowest(values), highest(values)];
  const margin = (indicator.isNoisy ? 0.15 : 0.04) * (most - least || Math.abs(most) || 1);
  const domain = [least - margin, most + margin];
  const hasLabels = element(id).matches(".wide") && !isNarrow(id) && points.every(([{ label }]) => label.length <= LONGEST_LABEL);
  const tip = (point) => {
    const meaning = point.label === point.table.name ? indicator.title : point.label;
    return [tableName(point.table), said(meaning, number(point.y), indicator.unit), interval(point)];
  };
  return {
    caption: [
      indicator.reading,
      points.some(isSmoothed) && `Lines are medians of ${RUNNING_YEARS} years, and dots the single years that fit in.`,
      bars.length && "Pale bars are 95 % intervals.",
      having(grey, "y").length && "Grey lines are the other populations.",
      band.length && "The grey band holds the middle 80 % of the other populations.",
    ],
    x: years(points[0]?.[0].table.kind ?? otherPoints[0].table.kind),
    y: { title: indicator.axis, scale: { domain, nice: false } },
    height: element(id).matches(".wide") ? 380 : 320,
    layers: [
      { mark: "area", rows: band, color: GREY, opacity: 0.18, clip: true },
      line(grey, { color: "#cfcfcf", strokeWidth: 0.8, tip }),
      rules(bars, allYears.length > MOST_THICK_BARS ? { opacity: 0.18, strokeWidth: 1.2 } : { opacity: 0.3, strokeWidth: 4 }),
      line(lines.flat()),
      dots(having(points.flat(), "y"), { size: 12, opacity: 0.5, tip }),
      ...(hasLabels ? endLabels(lines, domain, highest(allYears)) : []),
    ],
    legend: hasLabels ? [] : points.map(([{ label, colour }]) => key(label, colour)),
    numbers: () =>
      grouped(having([...points.flat(), ...otherPoints], "y"), "table").map((own) =>
        Object.assign(whose(own[0].table), ...own.map(({ column, y, low, high }) => ({ [column]: y, [`${column}_low`]: low, [`${column}_high`]: high }))),
      ),
  };
}
