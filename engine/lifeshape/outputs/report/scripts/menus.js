// The reader's choices. They live in the URL's fragment, so that a view can be sent to someone.
const element = (id) => document.getElementById(id);
const SEXES = JSON.parse(element("sexes").textContent);
const KINDS = ["period", "cohort"];
const distinct = (values) => [...new Set(values)];
const choices = () => new URLSearchParams(location.hash.slice(1));

function choose(changes) {
  const now = choices();
  for (const [id, value] of Object.entries(changes)) value === null ? now.delete(id) : now.set(id, value);
  history.replaceState(null, "", `#${now.toString().replaceAll("%2C", ",")}`);
}

// Fill a menu. Returns the reader's choice if it is on offer, or else the usual one, or the first.
function offer(id, values, { label = String, usual } = {}) {
  const find = (wanted) => values.find((value) => String(value) === String(wanted));
  const chosen = find(choices().get(id)) ?? find(usual) ?? values[0];
  element(id).replaceChildren(...values.map((value) => new Option(label(value), value)));
  element(id).value = chosen;
  return chosen;
}

function offerSex(id, isThere, usual) {
  return offer(id, Object.keys(SEXES).filter(isThere), { label: (sex) => SEXES[sex], usual });
}

function rows(columns = {}) {
  const names = Object.keys(columns);
  const row = (_, index) => Object.fromEntries(names.map((name) => [name, columns[name][index]]));
  return (columns[names[0]] ?? []).map(row);
}
