// Searches, filters, sorts and pages the worksheet. Only one page of rows is ever in the
// document, so that 100,000 lines stay quick. Each column holds its distinct `texts` once, and
// in `cells` the index of each row's text.

const data = JSON.parse(document.getElementById("sheet-data").textContent);
const sheet = document.getElementById("sheet");
const find = (selector) => sheet.querySelector(selector);
const search = find("input");
const headers = [...sheet.querySelectorAll("th[scope=col]")];
const [previous, next] = sheet.querySelectorAll(".pager button");
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const everyRow = Array.from({ length: data.size }, (_, row) => row);
const view = { selection: null, sort: null, rows: everyRow, start: 0 };

function say(text, ...values) {
  return text.replace(/\{(\d)\}/g, (_, at) =>
    values[at].toLocaleString(document.documentElement.lang),
  );
}

/** Without case or accents, so that "defaut" finds "Défaut". */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** The indices of a column's texts, from the least up. */
function sortedTexts({ texts, order }) {
  const compare = order
    ? (a, b) => order[a] - order[b]
    : (a, b) => collator.compare(texts[a], texts[b]);
  return [...texts.keys()].sort(compare);
}

function sorted(rows, { column, sign }) {
  if (!column.places) {
    column.places = new Uint32Array(column.texts.length);
    sortedTexts(column).forEach((text, place) => {
      column.places[text] = place + 1;
    });
  }
  // Blank cells come last in both directions.
  const key = (row) => {
    const text = column.cells[row];
    return column.texts[text] ? sign * column.places[text] : data.size + 1;
  };
  return [...rows].sort((a, b) => key(a) - key(b));
}

function containing(rows, word) {
  const hits = data.columns.map((column) => {
    column.folded ??= column.texts.map(folded);
    return column.folded.map((text) => text.includes(word));
  });
  return rows.filter((row) => data.columns.some((column, at) => hits[at][column.cells[row]]));
}

function chosenRows() {
  let rows = view.selection ?? everyRow;
  for (const { menu, cells, texts } of data.columns) {
    if (menu?.value) {
      const wanted = texts[menu.value];
      rows = rows.filter((row) => texts[cells[row]] === wanted);
    }
  }
  for (const word of folded(search.value).split(/\s+/).filter(Boolean)) {
    rows = containing(rows, word);
  }
  return view.sort ? sorted(rows, view.sort) : rows;
}

function rowElement(row) {
  const element = document.createElement("tr");
  for (const column of data.columns) {
    const cell = element.insertCell();
    const text = column.cells[row];
    cell.className = `${column.align} ${column.styles?.[text] ?? ""}`;
    const toned = cell.className.includes("tone-");
    (toned ? cell.appendChild(document.createElement("mark")) : cell).textContent =
      column.texts[text];
  }
  return element;
}

function drawStatus() {
  const { rows, start } = view;
  const end = Math.min(rows.length, start + data.pageRows);
  find("output").textContent = say(data.words.count, rows.length, data.size);
  find(".chip").hidden = !view.selection;
  find(".clear").hidden = rows.length === data.size && !view.selection;
  find(".nothing").hidden = rows.length > 0;
  find(".pager").hidden = rows.length <= data.pageRows;
  find(".pager span").textContent = say(data.words.page, start + 1, end);
  previous.disabled = start === 0;
  next.disabled = end === rows.length;
}

function drawPage(start) {
  view.start = start;
  find("tbody").replaceChildren(...view.rows.slice(start, start + data.pageRows).map(rowElement));
  find(".scroll").scrollTop = 0;
  drawStatus();
}

function refresh() {
  view.rows = chosenRows();
  drawPage(0);
}

function select(rows) {
  view.selection = rows;
  search.value = "";
  for (const menu of sheet.querySelectorAll("select")) menu.value = "";
  refresh();
}

function follow(event) {
  const link = event.target.closest("[data-selection]");
  if (!link || String(getSelection())) return;
  find(".chip").textContent = link.title || data.words.selection;
  select([...new Set(data.selections[link.dataset.selection])].sort((a, b) => a - b));
  // As a step in the history, so that Back returns to what was clicked.
  location.assign("#sheet");
}

/** Numbers sort worst first, texts from A; a third click restores the report's order. */
function sortBy(at) {
  const column = data.columns[at];
  const first = column.order ? -1 : 1;
  if (view.sort?.column !== column) view.sort = { column, sign: first };
  else view.sort = view.sort.sign === first ? { column, sign: -first } : null;
  for (const header of headers) header.removeAttribute("aria-sort");
  if (view.sort) headers[at].ariaSort = view.sort.sign > 0 ? "ascending" : "descending";
  refresh();
}

function addMenu(column) {
  const choices = new Map(sortedTexts(column).map((text) => [column.texts[text], text]));
  if (choices.size < 2) return;
  column.menu = document.createElement("select");
  column.menu.ariaLabel = column.title;
  column.menu.add(new Option(say(data.words.all, column.title), ""));
  for (const [text, at] of choices) {
    column.menu.add(new Option(text.slice(0, 80) || data.words.blank, at));
  }
  column.menu.addEventListener("change", refresh);
  find(".filters").append(column.menu);
}

let typing;
search.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(refresh, 120);
});
find(".clear").addEventListener("click", () => select(null));
previous.addEventListener("click", () => drawPage(view.start - data.pageRows));
next.addEventListener("click", () => drawPage(view.start + data.pageRows));
headers.forEach((header, at) => {
  header.addEventListener("click", () => sortBy(at));
});
document.addEventListener("click", follow);
document.addEventListener("keydown", (event) => event.key === "Enter" && follow(event));
data.columns
  .filter((column) => column.filter && column.texts.length <= data.mostChoices)
  .forEach(addMenu);
document.body.classList.add("linked");
find(".tools").hidden = false;
drawStatus();
