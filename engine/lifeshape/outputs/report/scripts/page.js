// Unpacks the data, and draws the page again whenever the reader's choices change.
function unpacked(id) {
  const text = atob(element(id).textContent);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

async function load() {
  const data = await unpacked("data").json();
  const names = new Map(data.names);
  const tables = rows(data.tables).map((table) => Object.assign(table, { name: names.get(table.population) }));
  const rates = new Uint8Array(await unpacked("rates").arrayBuffer());
  return { ...data, names, tables, rates, fits: rows(data.fits), detailed: new Set(data.detailed) };
}

// A topic or a part with no figure is left out, and so is its link.
function describeAll(data) {
  const charts = { ...opening(data), ...comparison(data), ...change(data), ...onePopulation(data) };
  for (const figure of document.querySelectorAll("figure")) describe(figure, charts[figure.id] || null);
  for (const part of document.querySelectorAll(".topic, [data-needs-a-figure]")) part.hidden = !part.querySelector("figure:not([hidden])");
  for (const link of document.querySelectorAll("nav a")) link.parentNode.hidden = element(link.hash.slice("#at=".length)).hidden;
}

load().then((data) => {
  const main = document.querySelector("main");
  let [queue, waiting, width] = [Promise.resolve(), 0, main.clientWidth];

  // Those in the window first.
  async function drawAll() {
    const distance = (figure) => Math.abs(figure.getBoundingClientRect().top);
    for (const figure of [...document.querySelectorAll("figure")].sort((a, b) => distance(a) - distance(b))) {
      if (waiting > 1) return;
      await draw(figure);
      await new Promise((resolve) => setTimeout(resolve)); // lets the browser paint and listen
    }
  }

  function redraw() {
    main.ariaBusy = "true";
    waiting += 1;
    hideTooltip();
    describeAll(data);
    queue = queue.then(drawAll, drawAll).finally(() => (main.ariaBusy = String(--waiting > 0)));
  }

  function chooseWith(control, changes) {
    choose({ ...changes, at: placeOf(control) });
    redraw();
  }

  main.addEventListener("change", ({ target }) => {
    const isAnotherSeries = ["population", "kind"].includes(target.id);
    if (target.id !== "add") chooseWith(target, { [target.id]: target.value, ...(isAnotherSeries && { year: null }) });
  });
  element("highlight").addEventListener("submit", (event) => {
    event.preventDefault();
    const menu = element("add");
    if (menu.value) chooseWith(menu, { compare: distinct([...compared(data), menu.value]).join(",") });
    menu.value = "";
    menu.focus({ preventScroll: true });
  });
  element("chosen").addEventListener("click", ({ target, currentTarget: chips }) => {
    const place = [...chips.children].indexOf(target);
    if (place < 0) return;
    chooseWith(chips, { compare: compared(data).toSpliced(place, 1).join(",") });
    (chips.children[place] ?? chips.lastChild ?? element("add")).focus({ preventScroll: true });
  });
  document.querySelector("nav").addEventListener("click", (event) => {
    if (!event.target.hash) return;
    event.preventDefault();
    const part = element(event.target.hash.slice("#at=".length));
    choose({ at: part.id });
    scrollToChosenPlace();
    Object.assign(part.querySelector("h2"), { tabIndex: -1 }).focus({ preventScroll: true });
  });
  main.addEventListener("click", ({ target }) => target.matches(".save button") && save(target.closest("figure"), target.value));
  main.addEventListener("focusin", ({ target }) => requestAnimationFrame(() => keepInView(target)));
  for (const type of ["pointermove", "pointerdown"]) addEventListener(type, showTooltip);
  addEventListener("scroll", hideTooltip);
  addEventListener("keydown", ({ key }) => key === "Escape" && hideTooltip());
  // An address that was typed has no state. After Back, the browser restores the place itself.
  addEventListener("popstate", ({ state }) => {
    redraw();
    if (!state) scrollToChosenPlace();
  });
  addEventListener("resize", () => width !== (width = main.clientWidth) && redraw());
  history.replaceState({}, "");
  redraw();
  scrollToChosenPlace();
});
