// The findings and the tables of dimensions.

import { byId, element, prose } from "./dom.js";

export function findingElement(tag, { message, remedy }) {
  return element(tag, { class: "finding" }, ...prose(message), element("span", {}, ...prose(remedy)));
}

export function showResults({ name, findings, tables, command }) {
  document.title = `${name} · gearcad`;
  byId("command").textContent = command;
  const items = findings.map((finding) => findingElement("li", finding));
  const list = element("ul", {}, ...(items.length ? items : [element("li", {}, "None.")]));
  // A screen reader would read out a list that was only rebuilt.
  if (list.textContent !== byId("findings").textContent) byId("findings").replaceChildren(...list.children);
  byId("tables").replaceChildren(...tables.map(table));
}

function table({ heads, rows }) {
  const columns = heads.map((head) => element("th", { scope: "col" }, head));
  const top = element("thead", {}, element("tr", {}, element("td"), ...columns, element("td")));
  const body = rows.map(([label, cells, unit]) =>
    element("tr", {}, element("th", { scope: "row" }, label), ...cells.map((cell) => element("td", {}, cell)),
      element("td", {}, unit === "degrees" ? "°" : unit === "modules" ? "× m" : unit)));
  return element("table", {}, ...(heads.length ? [top] : []), element("tbody", {}, ...body));
}
