import { makeRows, size } from "../rows.js";

const app = document.querySelector("main");
app.innerHTML = `${["create", "update", "swap", "append", "clear"].map((id) => `<button id="${id}">${id}</button>`).join("")}<table><tbody></tbody></table>`;
const body = app.querySelector("tbody");
const template = document.createElement("tr");
template.innerHTML =
  '<td class="id"> </td><td><a class="select"> </a></td><td><a class="remove"><span class="icon"></span></a></td><td></td>';

let rows = [];
let selected;

function addRow(id, label) {
  const element = template.cloneNode(true);
  const text = element.firstChild.nextSibling.firstChild.firstChild;
  element.firstChild.firstChild.data = id;
  text.data = label;
  body.appendChild(element);
  return { id, label, element, text };
}

const actions = {
  create() {
    actions.clear();
    actions.append();
  },
  update() {
    for (let index = 0; index < rows.length; index += 10) {
      const row = rows[index];
      row.label += " !";
      row.text.data = row.label;
    }
  },
  select(target) {
    selected?.removeAttribute("class");
    selected = target.closest("tr");
    selected.className = "selected";
  },
  swap() {
    const [first, second] = [rows[1], rows[size - 2]];
    const next = second.element.nextSibling;
    body.insertBefore(second.element, first.element);
    body.insertBefore(first.element, next);
    rows[1] = second;
    rows[size - 2] = first;
  },
  remove(target) {
    const element = target.closest("tr");
    rows.splice(
      rows.findIndex((row) => row.element === element),
      1,
    );
    element.remove();
  },
  append() {
    rows = rows.concat(makeRows(addRow));
  },
  clear() {
    body.textContent = "";
    rows = [];
  },
};

app.addEventListener("click", ({ target }) => actions[target.id || target.className]?.(target));
