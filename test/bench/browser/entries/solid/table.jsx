// biome-ignore-all lint/a11y: every entry draws the same markup
import { batch, createSelector, createSignal, For } from "solid-js";
import { render } from "solid-js/web";
import { makeRows, swapped } from "../rows.js";

function toRow(id, text) {
  const [label, setLabel] = createSignal(text);
  return { id, label, setLabel };
}

function Table() {
  const [rows, setRows] = createSignal([]);
  const [selected, select] = createSignal();
  const isSelected = createSelector(selected);
  const create = () => setRows(makeRows(toRow));
  const update = () =>
    batch(() => {
      for (let index = 0, all = rows(); index < all.length; index += 10)
        all[index].setLabel((label) => `${label} !`);
    });
  const swap = () => setRows(swapped);
  const append = () => setRows(rows().concat(makeRows(toRow)));
  const clear = () => setRows([]);
  const remove = (id) => setRows(rows().filter((row) => row.id !== id));
  return (
    <div>
      <button id="create" onClick={create}>
        create
      </button>
      <button id="update" onClick={update}>
        update
      </button>
      <button id="swap" onClick={swap}>
        swap
      </button>
      <button id="append" onClick={append}>
        append
      </button>
      <button id="clear" onClick={clear}>
        clear
      </button>
      <table>
        <tbody>
          <For each={rows()}>
            {({ id, label }) => (
              <tr class={isSelected(id) ? "selected" : undefined}>
                <td class="id" textContent={id} />
                <td>
                  <a class="select" onClick={[select, id]} textContent={label()} />
                </td>
                <td>
                  <a class="remove" onClick={[remove, id]}>
                    <span class="icon" />
                  </a>
                </td>
                <td />
              </tr>
            )}
          </For>
        </tbody>
      </table>
    </div>
  );
}

render(Table, document.querySelector("main"));
