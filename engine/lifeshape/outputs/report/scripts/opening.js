// The picture of α, β and ω, and the chart under the claims.
function picture(data) {
  const candidates = having(data.tables, "alpha").filter((table) => table.has_curves && table.kind === "period");
  const own = candidates.filter((table) => table.population === data.start);
  const table = (own.length ? own : candidates).reduce((best, one) => (!best || one.year > best.year ? one : best), null);
  if (!table) return null;
  const curve = at(rowsOf(data.observed, table), "age", "s");
  const steep = curve.findLast(({ s }) => s > 0.7);
  const marked = [{ x: table.alpha, y: 1 / Math.E, text: `α = ${table.alpha.toFixed(0)}` }];
  if (isThere(table.omega)) marked.push({ x: table.omega, y: 0, text: `ω = ${table.omega.toFixed(0)}` });
  const label = { color: ORANGE, fontSize: 14, dy: -11 };
  return {
    title: `Survival by age: ${tableName(table)}`,
    subject: "A period life table.",
    caption: ["The share of newborns who would reach each age, at that year's death rates."],
    x: ages({ domain: [0, Math.max(curve.at(-1).age, table.omega ?? 0) + 20] }),
    y: { title: "Share still alive", scale: { domain: [0, 1] }, axis: { format: "%" } },
    height: 260,
    layers: [
      rules([{ x: 0, x2: table.alpha, y: 1 / Math.E }], { dash: "dashed" }),
      texts([{ x: 0, y: 1 / Math.E, text: "37 %" }], { align: "left", dx: 4, dy: -8 }),
      line(curve, { color: BLUE, tip: ({ age, s }) => [`Age ${age}`, said("Still alive", number(100 * s, 3), "%")] }),
      dots(marked.map((point) => only(point, "x", "y")), { color: ORANGE, size: 70, opacity: 1, clip: false }),
      texts([marked[0], { x: steep.age, y: steep.s, text: "β: how sharply" }], { ...label, align: "left", dx: 7 }),
      texts(marked.slice(1), { ...label, dy: -14 }),
    ],
    numbers: () => curve.map(({ age, s }) => ({ ...whose(table), age, s })),
  };
}

function ageingRate(data) {
  const colours = { female: ORANGE, male: BLUE, total: GREEN };
  const rates = rows(data.ageing).map((row) => ({ ...row, x: row.age_from + 2.5, y: row.rate, line: row.sex, colour: colours[row.sex] }));
  if (!rates.length) return null;
  const percent = (share) => signed(100 * share, 1);
  const tip = (row) => [`Ages ${row.age_from}–${row.age_from + 4}, ${SEXES[row.sex]}`, said("Rise with each year of age", percent(row.rate), "%"), `95 % interval: ${percent(row.low)} to ${percent(row.high)} %`];
  return {
    title: "How fast the risk of dying rises with age",
    subject: "Period tables.",
    caption: ["From deaths since 1950 that look as they were recorded, with 95 % intervals.", "A risk that falls with age would be below zero."],
    x: ages({ domain: [80, 110] }),
    y: { title: "Rise with each year of age", scale: { zero: true }, axis: { format: "%" } },
    layers: [
      rules([{ y: 0 }]),
      { mark: "area", rows: rates.map((row) => ({ ...row, y: row.low, y2: row.high })), opacity: 0.18 },
      line(rates),
      dots(rates, { tip }),
    ],
    legend: distinct(rates.map((row) => row.sex)).map((sex) => key(SEXES[sex], colours[sex])),
    numbers: () => rates.map((row) => ({ ...only(row, "sex", "age_from"), age_to: row.age_from + 4, ageing_rate: row.rate, ...only(row, "low", "high") })),
  };
}

const opening = (data) => ({ picture: picture(data), "ageing-rate": ageingRate(data) });
