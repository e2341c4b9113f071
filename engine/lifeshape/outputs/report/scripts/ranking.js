// Charts with a row for each name. Names are written whole, over several lines if need be.
const MOST_ROWS = 60;
const ENDS_SHOWN = 15; // rows at the top and at the bottom, where there are more than that
const [LINE_HEIGHT, NAME_WIDTH] = [13, 26]; // pixels, and characters

// Gives each row its y, and returns the parts of a chart that name the rows.
function namedRows(rows) {
  let height = 0;
  const labels = rows.map((row) => {
    const lines = wrapped(row.name, NAME_WIDTH);
    row.y = height + (LINE_HEIGHT * lines.length + 4) / 2;
    height += LINE_HEIGHT * lines.length + 4;
    return lines.map((text, place) => ({ text, y: row.y + LINE_HEIGHT * (place - (lines.length - 1) / 2), colour: row.isChosen ? row.colour : BLACK }));
  });
  return {
    y: { scale: { domain: [height, 0], nice: false }, axis: null },
    height: Math.max(height, 150) + 50,
    names: [rules(rows.map(({ y }) => ({ y })), { color: "#ececec" }), texts(labels.flat(), { x: -8, align: "right", fontSize: 11 })],
  };
}

// Each row has a name, an x, and perhaps a low and a high. Those with a colour are highlighted.
function ranked(all, x, tip) {
  const sorted = all.toSorted((a, b) => b.x - a.x).map((row) => ({ ...row, isChosen: !!row.colour, colour: row.colour ?? PALE }));
  const isCut = sorted.length > MOST_ROWS;
  const shown = sorted.filter((row, place) => !isCut || row.isChosen || Math.min(place, sorted.length - 1 - place) < ENDS_SHOWN);
  const { names, ...parts } = namedRows(shown);
  const bars = having(shown, "low").map(({ y, low, high }) => ({ y, x: low, x2: high }));
  return {
    ...parts,
    x,
    notes: [
      isCut && `Of ${number(sorted.length, 9)} populations, these are the ${ENDS_SHOWN} highest, the ${ENDS_SHOWN} lowest and any that is highlighted.`,
      bars.length && "Bars are 95 % intervals. Where they overlap, the order means little.",
    ],
    layers: [...names, rules(bars, { strokeWidth: 1.5 }), dots(shown.map((row) => ({ ...row, size: row.isChosen ? 110 : 40 })), { opacity: 1, clip: false, tip })],
  };
}
