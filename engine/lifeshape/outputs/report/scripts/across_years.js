// One result against another, with a point for each year of a series.
const LINE_STYLES = [{ color: ORANGE }, { color: BLACK, dash: "dashed" }, { color: "#CC3399", dash: "dotted" }];

// Each curve has a label, and gives a table's y or nothing.
function acrossYears(tables, across, up, title, reading, curves) {
  const [first, last] = [tables[0]?.year, tables.at(-1)?.year];
  const colourOf = (year) => viridis((year - first) / (last - first));
  const points = at(tables, across.column, up.column).map((table) => ({ ...table, colour: colourOf(table.year) }));
  if (points.length < 3) return null;
  const lines = Object.entries(curves)
    .map(([label, curve], place) => ({ label, style: LINE_STYLES[place], rows: having(points.map((point) => ({ x: point.x, y: curve(point) })), "y") }))
    .filter(({ rows }) => rows.length > 1);
  const tip = (point) => [tableName(point), said(across.label, number(point.x)), said(up.label, number(point.y, 5))];
  const ends = [points[0], points[Math.floor(points.length / 2)], points.at(-1)];
  return {
    title,
    caption: ["Each point is a year.", reading],
    x: { title: across.title },
    y: { title: up.title },
    layers: [dots(points, { size: 36, clip: false, tip }), ...lines.map(({ rows, style }) => line(rows, style))],
    legend: [...ends.map((point) => key(periodOf(point), point.colour, "dot")), ...lines.map(({ label, style }) => key(label, style.color, style.dash))],
    numbers: () => points.map((point) => ({ ...whose(point), ...only(point, across.column, up.column) })),
  };
}

function acrossYearsCharts(tables, fit) {
  const straight = (name, from = 0) => (point) => (isThere(fit[`${name}_slope`]) && point.year >= from ? fit[`${name}_intercept`] + fit[`${name}_slope`] * point.x : null);
  const threeLines = (name) => ({
    "Best line, all years": straight(name),
    [`Best line since ${fit.recent_from}`]: straight(`recent_${name}`, fit.recent_from),
    [`Chance alone, since ${fit[`${name}_noise_from`]}`]: straight(`${name}_noise`, fit[`${name}_noise_from`]),
  });
  const ifLimited = (curve) => (point) => (isThere(fit.omega_ultimate) ? curve(point) : null);
  const omega = { column: "omega", title: "ω (years)", label: "ω, in years" };
  const slope = { column: "midlife_b1", title: "Rise of β (b1, per year of age)", label: "Rise b1" };
  const level = { column: "midlife_b0", title: "Level of β (b0)", label: "Level b0" };
  return {
    "alpha-b2": acrossYears(tables, B2, ALPHA, "α against the bend of β", "The papers find that α rises as β bends down more sharply, to the left.", { "Best straight line": straight("alpha") }),
    "omega-b2": acrossYears(tables.filter(({ b2 }) => b2 < 0), B2, omega, "ω against the bend of β", isThere(fit.omega_ultimate) && `To the left, the fitted curve levels off at ${fit.omega_ultimate.toFixed(1)}, which the papers call the ultimate limit.`, {
      "Fitted curve": ifLimited((point) => fit.omega_ultimate + fit.amplitude * Math.exp(fit.rate * point.x)),
      "Ultimate limit": ifLimited(() => fit.omega_ultimate),
    }),
    "strehler-mildvan": acrossYears(tables, GOMPERTZ_SLOPE, GOMPERTZ_LEVEL, "Level against rise of mortality (Strehler–Mildvan)", "Further right, mortality rises faster with age; further down, it starts lower.", threeLines("sm")),
    "b0-b1": acrossYears(tables, slope, level, "Level against rise of β (b0–b1)", "Both come from a straight line through β at ages 40–80.", threeLines("shape")),
  };
}
