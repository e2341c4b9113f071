// Rows, numbers and words that all parts use.
const element = (id) => document.getElementById(id);
const made = (tag, textContent = "", more = {}) => Object.assign(document.createElement(tag), { textContent, ...more });
const LOOK = JSON.parse(element("look").textContent);
const SEXES = LOOK.sexes;
const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
const [BLUE, ORANGE, GREEN, PINK] = COLOURS;
const [BLACK, GREY, PALE] = ["#222222", "#6b6b6b", "#a5a5a5"];
const AGE = "Age (years)";

const isThere = (value) => value !== null && value !== undefined && !Number.isNaN(value);
const distinct = (values) => [...new Set(values)];
const lowest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const highest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const having = (rows, ...columns) => rows.filter((row) => columns.every((column) => isThere(row[column])));
const only = (row, ...columns) => Object.fromEntries(columns.map((column) => [column, row[column]]));

function grouped(rows, column) {
  const groups = new Map();
  for (const row of rows) groups.get(row[column])?.push(row) ?? groups.set(row[column], [row]);
  return [...groups.values()];
}

function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const [place, below] = [share * (sorted.length - 1), Math.floor(share * (sorted.length - 1))];
  return sorted[below] + (place - below) * ((sorted[below + 1] ?? 0) - sorted[below]);
}

// Frames come as columns.
function rows(columns = {}, from = 0, to = Object.values(columns)[0]?.length ?? 0) {
  const [names, found] = [Object.keys(columns), []];
  for (let index = from; index < to; index++) {
    const row = {};
    for (const name of names) row[name] = columns[name][index];
    found.push(row);
  }
  return found;
}

// Of a frame that is sorted by table.
function rowsOf(columns, { table_id }) {
  const first = columns?.table_id.indexOf(table_id) ?? -1;
  return first < 0 ? [] : rows(columns, first, columns.table_id.lastIndexOf(table_id) + 1);
}

const periodOf = ({ year, last_year }) => (year === last_year ? `${year}` : `${year}–${last_year}`);
const yearTitle = (kind) => (kind === "cohort" ? "Year of birth" : "Year");
const seriesName = ({ name, sex }) => `${name}, ${SEXES[sex]}`;
const tableName = (table) => `${seriesName(table)}, ${table.kind === "cohort" ? "born in " : ""}${periodOf(table)}`;
// The columns of a saved CSV that say whose numbers a row has.
const whose = (table) => ({ ...only(table, "population", "name", "sex", "kind", "year"), year_end: table.last_year });
const listed = (names) => new Intl.ListFormat("en-GB").format(names);

function number(value, digits = 4) {
  return isThere(value) ? value.toLocaleString("en-US", { maximumSignificantDigits: digits }).replace("-", "−") : null;
}

function signed(value, decimals = 2) {
  return isThere(value) ? value.toFixed(decimals).replace("-", "−").replace(/^\d/, "+$&") : null;
}

// A line of a tooltip; none if there is no value.
const said = (label, text, unit = "") => isThere(text) && `${label}: ${text} ${unit}`.trim();
const interval = ({ low, high }, digits) => isThere(low) && `95 % interval: ${number(low, digits)} to ${number(high, digits)}`;

const wrapped = (text, width) => text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{1,${width}}`, "gu")) ?? [];
