// A table's probabilities of dying, by single age up to its open one, as `rates.py` packed them.
// Where it has none, the probability is 1.
function probabilitiesOf(table, { rates, packing }) {
  const [start, byAge] = [table.place * packing.ages, []];
  for (let age = 0, code = 0; age <= table.open_age; age++) {
    const folded = 256 * rates[start + age] + rates[rates.length / 2 + start + age];
    code += folded % 2 ? -(folded + 1) / 2 : folded / 2;
    byAge.push(code === packing.none ? 0 : Math.exp(-code / packing.steps));
  }
  return byAge;
}

// The share of a year that those who die at this age live in it.
const livedByTheDying = (table, age) => (age ? 0.5 : table.a0);
