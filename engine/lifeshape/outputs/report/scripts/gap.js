// Stepwise replacement, as in the macro gap_by_age. A test holds the two equal.
// It is here because the reader picks any two of thousands of tables, with no database at hand.

// A table's probability of surviving each age, and the years that one who reaches it lives in it.
function steps(table, data, openAge) {
  const byAge = probabilitiesOf(table, data).map((q, age) => ({ p: 1 - q, lived: 1 - q + livedByTheDying(table, age) * q }));
  const fromOpenAge = byAge.slice(openAge, -1).reduceRight((e, { p, lived }) => lived + p * e, table.open_ex);
  return [...byAge.slice(0, openAge), { p: 0, lived: fromOpenAge }];
}

// With the mortality of `young` below the age `step`, and that of `old` from there on.
function blend(young, old, step) {
  let [s, e0, alpha] = [1, 0, NaN];
  old.forEach((ofOld, age) => {
    const { p, lived } = age < step ? young[age] : ofOld;
    const isClosed = age < old.length - 1;
    if (isClosed && s >= 1 / Math.E && s * p < 1 / Math.E) alpha = age + (s - 1 / Math.E) / (s - s * p);
    e0 += s * lived;
    s *= p;
  });
  return { e0, alpha };
}

function gapByAge(a, b, data) {
  const openAge = Math.min(a.open_age, b.open_age);
  const [ofA, ofB] = [a, b].map((table) => steps(table, data, openAge));
  const parts = ofA.map((_, age) => ({ age }));
  for (const measure of ["e0", "alpha"]) {
    const change = (young, old, age) => blend(young, old, age + 1)[measure] - blend(young, old, age)[measure];
    const changes = parts.map(({ age }) => (change(ofB, ofA, age) - change(ofA, ofB, age)) / 2);
    // The parts share what rounding leaves over, by their size.
    const remainder = changes.reduce((rest, part) => rest - part, b[measure] - a[measure]);
    const size = changes.reduce((sum, part) => sum + Math.abs(part), 0) || 1;
    changes.forEach((part, age) => (parts[age][`${measure}_gap`] = part + (remainder * Math.abs(part)) / size));
  }
  return parts;
}

function gapTable(side, data, tables, usual) {
  const code = offerPopulation(`gap-${side}`, data, tables.map((table) => table.population), usual.code);
  const series = offerSex(`gap-${side}-sex`, tables.filter((table) => table.population === code), usual.sex);
  return offerYear(`gap-${side}-year`, series, usual.year);
}

// Left open, it sets the first and the last highlighted population against each other in the latest
// year that both have; and a single one against its own first year.
function gapChart(data, { kind, sex }, codes) {
  const tables = having(data.tables, "place", "alpha").filter((table) => table.kind === kind);
  if (tables.length < 2) return null;
  const lastYear = (code) => highest(tables.filter((table) => table.population === code).map((table) => table.year));
  const offered = codes.filter((code) => lastYear(code) > 0);
  const year = lowest(offered.map(lastYear));
  const a = gapTable("a", data, tables, { code: offered.at(-1), sex, year: offered.length > 1 ? year : 0 });
  const b = gapTable("b", data, tables, { code: offered[0], sex, year });
  const measures = [
    { name: "alpha", label: "α, the age that 37 % reach", colour: BLUE },
    ...(isThere(a.e0) && isThere(b.e0) ? [{ name: "e0", label: "Life expectancy", colour: ORANGE }] : []),
  ];
  const parts = gapByAge(a, b, data);
  const tip = (row) => [`Age ${row.age}`, ...measures.map(({ name, label }) => said(label, signed(row[`${name}_gap`], 3), "years"))];
  const by = ({ name }) => `${name === "e0" ? "life expectancy" : "α"} changes by ${signed(b[name] - a[name])} years`;
  return {
    title: "Which ages make the gap between two tables",
    subject: "A and B are two life tables.",
    caption: [`From A (${tableName(a)}) to B (${tableName(b)}), ${listed(measures.map(by))}.`, "Each line shows how much of that comes from each age."],
    x: ages(),
    y: { title: "Part of the gap, B less A (years)", scale: { zero: true } },
    layers: measures.map(({ name, colour }) => line(at(parts, "age", `${name}_gap`), { color: colour, tip })),
    legend: measures.map(({ label, colour }) => key(label, colour)),
    numbers: () => parts.map((part) => ({ table_a: tableName(a), table_b: tableName(b), kind, ...only(part, "age", ...measures.map(({ name }) => `${name}_gap`)) })),
  };
}
