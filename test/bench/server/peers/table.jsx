// biome-ignore-all lint/a11y: the markup is the benchmark's, the same in every entry
import { For, renderToString } from "solid-js/web";

const Table = (props) => (
  <table>
    <tbody>
      <For each={props.rows}>
        {(row) => (
          <tr class={row.id === props.selected ? "danger" : ""}>
            <td class="id">{row.id}</td>
            <td class="label">
              <a onClick={() => props.select(row.id)}>{row.label}</a>
            </td>
            <td class="remove">
              <a>
                <span class="icon" aria-hidden="true" />
              </a>
            </td>
            <td class="rest" />
          </tr>
        )}
      </For>
    </tbody>
  </table>
);

export default (props) => renderToString(() => <Table {...props} />);
