// @ts-check
"use strict";

/**
 * Sorts a table by a column, rising at first and falling on a second call. Empty cells go last,
 * and times such as 9:30 sort as text with numbers in it.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 * @returns {void}
 */
function sortBy(table, heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  const numeric = heading.classList.contains("n");
  const collator = new Intl.Collator("en", { numeric: true });
  const body = table.tBodies[0];
  const keyed = Array.from(body.rows, (row) => ({ row, key: row.cells[heading.cellIndex].textContent || "" }));
  keyed.sort(({ key: a }, { key: b }) =>
    Number(a === "") - Number(b === "") || sign * ((numeric && Number(a) - Number(b)) || collator.compare(a, b)));
  body.replaceChildren(); // Taking rows out one at a time is quadratic.
  for (const { row } of keyed) body.append(row);
  for (const other of table.querySelectorAll("th")) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
}

for (const table of document.querySelectorAll("table")) {
  for (const heading of table.querySelectorAll("th")) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => sortBy(table, heading));
  }
}
