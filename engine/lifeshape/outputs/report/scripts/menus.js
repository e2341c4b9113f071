// The reader's choices. They live in the address after #, so a view can be sent, and Back undoes one.
const KINDS = ["period", "cohort"];
const choices = () => new URLSearchParams(location.hash.slice(1));

function choose(changes) {
  const now = choices();
  for (const [id, value] of Object.entries(changes)) value === null ? now.delete(id) : now.set(id, value);
  history.pushState({}, "", `#${now.toString().replaceAll("%2C", ",")}`);
}

// A menu is left alone while its options stay, so that typing in it goes on.
function fill(id, values, label = String) {
  const [menu, labels] = [element(id), values.map(label)];
  const options = JSON.stringify([values, labels]);
  if (menu.filledWith !== options) menu.replaceChildren(...values.map((value, place) => new Option(labels[place], value)));
  menu.filledWith = options;
}

// Returns the reader's choice if it is on offer, or else the usual one, or the first.
function offer(id, values, { label, usual } = {}) {
  const find = (wanted) => values.find((value) => String(value) === String(wanted));
  const chosen = find(choices().get(id)) ?? find(usual) ?? values[0];
  fill(id, values, label);
  element(id).value = chosen;
  return chosen;
}

function offerPopulation(id, data, codes, usual) {
  const offered = new Set(codes);
  return offer(id, [...data.names.keys()].filter((code) => offered.has(code)), { label: (code) => data.names.get(code), usual });
}

// These return the tables that the choice leaves.
function offerSex(id, tables, usual) {
  const sexes = Object.keys(SEXES).filter((sex) => tables.some((table) => table.sex === sex));
  const sex = offer(id, sexes, { label: (sex) => SEXES[sex], usual });
  return tables.filter((table) => table.sex === sex);
}

function offerKind(id, tables) {
  const label = (kind) => (kind === "period" ? "period: one year's rates" : "cohort: one year's births");
  const kind = offer(id, KINDS.filter((kind) => tables.some((table) => table.kind === kind)), { label });
  return tables.filter((table) => table.kind === kind);
}

// Returns one table of a series: that of the year nearest to the one that is wanted.
function offerYear(id, tables, usual = Infinity) {
  const wanted = Math.min(Number(choices().get(id) ?? NaN) || usual, 9999);
  const nearest = tables.toSorted((a, b) => Math.abs(a.year - wanted) - Math.abs(b.year - wanted))[0];
  const periods = new Map(tables.toReversed().map((table) => [table.year, periodOf(table)]));
  offer(id, [...periods.keys()], { label: (year) => periods.get(year), usual: nearest.year });
  return nearest;
}

// The height of the menus that stay at the top of the window, over this element.
function coveredHeight(target) {
  const bar = target.closest(".part")?.querySelector("form");
  return bar && getComputedStyle(bar).position === "sticky" && !bar.contains(target) ? bar.offsetHeight : 0;
}

// What the reader is looking at while using this control.
function placeOf(control) {
  const part = control.closest(".part");
  const passed = (topic) => topic.getBoundingClientRect().top < coveredHeight(topic) + 60;
  return (control.closest("figure") ?? [...part.querySelectorAll(".topic:not([hidden])")].findLast(passed) ?? part).id;
}

function scrollToChosenPlace() {
  const place = element(choices().get("at"));
  if (place) scrollBy(0, place.getBoundingClientRect().top - (place.matches(".part") ? 0 : coveredHeight(place)) - 8);
}

function keepInView(control) {
  const hidden = coveredHeight(control) - control.getBoundingClientRect().top;
  if (coveredHeight(control) && hidden > 0) scrollBy(0, -hidden - 30);
}
