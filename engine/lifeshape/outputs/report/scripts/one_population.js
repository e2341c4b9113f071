// The part on one population.
const command = (text) => made("code", text);

function showResults(table, { title, subtitle, lines }) {
  element("results-title").textContent = title;
  element("results").caption.textContent = subtitle;
  const reasons = distinct(lines.map((line) => line[3]));
  const hasIntervals = reasons.some((text) => /\d/.test(text));
  element("results").tHead.rows[0].cells[2].hidden = !hasIntervals;
  const tableRows = lines.map(([meaning, value, unit, interval, remark]) => {
    const row = made("tr");
    row.append(made("th", meaning), made("td", value ? `${value} ${unit}` : `none: ${remark}`));
    if (meaning.startsWith(" ")) row.cells[0].style.paddingLeft = "1.2em";
    if (value && remark) row.cells[1].append(made("small", remark));
    if (hasIntervals) row.append(made("td", interval === "not drawn yet" ? "" : interval));
    return row;
  });
  element("results").tBodies[0].replaceChildren(...tableRows);
  const call = command(`lifeshape bootstrap --population ${table.population} --year ${table.year}`);
  element("about-intervals").replaceChildren(
    hasIntervals ? "An interval shows how far chance in the number of deaths could move a result. Not every result has one. " : "",
    ...(reasons.includes("not drawn yet") ? [`For ${hasIntervals ? "more " : "95 % "}intervals, run `, call, " and write this page again."] : []),
    reasons.includes("needs counts") ? "Intervals need the deaths and exposures behind a table, and this one has none loaded." : "",
  );
}

function summary(tables, fit) {
  const usable = having(tables, "alpha");
  if (usable.length < 2) return "";
  const [first, last] = [usable[0], usable.at(-1)];
  const when = (table) => `${table.kind === "cohort" ? "for those born in" : "in"} ${periodOf(table)}`;
  const trends = isThere(fit.alpha_trend) && isThere(fit.e0_trend) ? ` Its trend is ${signed(fit.alpha_trend)} years a decade, and that of life expectancy ${signed(fit.e0_trend)}.` : "";
  return `${seriesName(last)}: α is ${last.alpha.toFixed(1)} years ${when(last)}, against ${first.alpha.toFixed(1)} ${when(first)}.${trends}`;
}

function oneOverTime(data, all) {
  const name = offerIndicator("indicator", all);
  const tables = inChosenYears("", all);
  const series = (column, colour, label = INDICATORS[column].title) => ({ tables, column, label, colour });
  // α is best read beside life expectancy.
  const chosen = overTime("over-time", data, INDICATORS[name], [series(name, BLUE), ...(name === "alpha" ? [series("e0", ORANGE)] : [])]);
  const ofLimits = { ...INDICATORS.omega, reading: "Where the lines agree, ω is no evidence of a limit." };
  const limits = overTime("omega", data, ofLimits, [series("omega", BLUE), series("omega_null", ORANGE, "The same, if mortality had no limit")]);
  return {
    "over-time": all.length > 1 && {
      ...(chosen ?? { otherwise: "This measure has fewer than two values in these years." }),
      title: name === "alpha" ? "α and life expectancy" : INDICATORS[name].title,
    },
    omega: limits && { ...limits, title: "ω, beside what no limit gives" },
  };
}

function onePopulation(data) {
  const code = offerPopulation("population", data, data.detailed, data.start);
  const own = data.tables.filter((table) => table.population === code);
  const tables = offerKind("kind", offerSex("sex", own));
  const withCurves = tables.filter((table) => table.has_curves);
  const table = offerYear("year", withCurves);
  const fit = data.fits.find((row) => row.population === code && row.sex === table.sex && row.kind === table.kind) ?? {};
  const others = tables.filter((one) => !one.has_curves && isThere(one.e0 ?? one.gompertz_b));
  element("other-years").replaceChildren(
    ...(others.length ? [`This page has ${withCurves.length} of these ${tables.length} tables in detail. For another year, run `, command(`lifeshape report --population ${code} --year ${others.at(-1).year}`), "."] : []),
  );
  element("summary").textContent = summary(tables, fit);
  showResults(table, data.results[table.table_id]);
  const charts = { ...oneOverTime(data, tables), ...survivalCharts(data, withCurves), ...modelCharts(data, table), ...lawCharts(data, table), ...acrossYearsCharts(tables, fit) };
  return withSubject(charts, `${seriesName(table)}, ${table.kind} tables`);
}
