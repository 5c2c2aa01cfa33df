<script>
// biome-ignore-all lint/correctness/noUnusedVariables: the markup uses them
import { makeRows, swapped } from "../rows.js";

class Row {
  constructor(id, label) {
    this.id = id;
    this.label = $state.raw(label);
  }
}
const toRow = (id, label) => new Row(id, label);

let rows = $state.raw([]);
let selected = $state.raw();

const create = () => (rows = makeRows(toRow));
const swap = () => (rows = swapped(rows));
const append = () => (rows = rows.concat(makeRows(toRow)));
const clear = () => (rows = []);
const select = (id) => (selected = id);
const remove = (id) => (rows = rows.filter((row) => row.id !== id));
function update() {
  for (let index = 0; index < rows.length; index += 10) rows[index].label += " !";
}
</script>

<button id="create" onclick={create}>create</button>
<button id="update" onclick={update}>update</button>
<button id="swap" onclick={swap}>swap</button>
<button id="append" onclick={append}>append</button>
<button id="clear" onclick={clear}>clear</button>
<table><tbody>{#each rows as row (row)}<tr class={selected === row.id ? "selected" : undefined}><td class="id">{row.id}</td><td><a class="select" onclick={() => select(row.id)}>{row.label}</a></td><td><a class="remove" onclick={() => remove(row.id)}><span class="icon"></span></a></td><td></td></tr>{/each}</tbody></table>
