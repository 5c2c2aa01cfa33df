const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const escapeText = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

export default function table({ rows, selected }) {
  let html = "<table><tbody>";
  for (const { id, label } of rows) {
    html += `<tr class="${id === selected ? "danger" : ""}"><td class="id">${id}</td><td class="label"><a>${escapeText(label)}</a></td><td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>`;
  }
  return `${html}</tbody></table>`;
}
