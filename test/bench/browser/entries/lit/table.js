import { html, nothing, render } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { exclaimed, makeRows, swapped } from "../rows.js";

let rows = [];
let selected;

const setRows = (change) => (event) => {
  rows = change(event);
  draw();
};
const create = setRows(() => makeRows());
const update = setRows(() => exclaimed(rows));
const swap = setRows(() => swapped(rows));
const append = setRows(() => rows.concat(makeRows()));
const clear = setRows(() => []);

function clickRow({ target }) {
  const id = Number(target.closest("tr").firstChild.textContent);
  if (target.className === "select") selected = id;
  else rows = rows.filter((row) => row.id !== id);
  draw();
}

const keyOf = (row) => row.id;
const drawRow = ({ id, label }) =>
  html`<tr class=${id === selected ? "selected" : nothing}><td class="id">${id}</td><td><a class="select">${label}</a></td><td><a class="remove"><span class="icon"></span></a></td><td></td></tr>`;

// `repeat` leaves a comment behind for each row that it removes. Left to pile up, they would slow every later round.
const drawRows = () => (rows.length ? repeat(rows, keyOf, drawRow) : nothing);

const app = document.querySelector("main");

function draw() {
  render(
    html`
      <button id="create" @click=${create}>create</button>
      <button id="update" @click=${update}>update</button>
      <button id="swap" @click=${swap}>swap</button>
      <button id="append" @click=${append}>append</button>
      <button id="clear" @click=${clear}>clear</button>
      <table><tbody @click=${clickRow}>${drawRows()}</tbody></table>`,
    app,
  );
}
draw();
