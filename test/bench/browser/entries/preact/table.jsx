// biome-ignore-all lint/a11y: every entry draws the same markup
import { Component, render } from "preact";
import { exclaimed, makeRows, swapped } from "../rows.js";

class Row extends Component {
  select = () => this.props.table.setState({ selected: this.props.row.id });
  remove = () => this.props.table.setRows((rows) => rows.filter((row) => row !== this.props.row));

  shouldComponentUpdate({ row, selected }) {
    return row !== this.props.row || selected !== this.props.selected;
  }

  render({ row, selected }) {
    return (
      <tr class={selected ? "selected" : undefined}>
        <td class="id">{row.id}</td>
        <td>
          <a class="select" onClick={this.select}>
            {row.label}
          </a>
        </td>
        <td>
          <a class="remove" onClick={this.remove}>
            <span class="icon" />
          </a>
        </td>
        <td />
      </tr>
    );
  }
}

class Table extends Component {
  state = { rows: [] };
  setRows = (change) => this.setState({ rows: change(this.state.rows) });
  create = () => this.setRows(() => makeRows());
  update = () => this.setRows(exclaimed);
  swap = () => this.setRows(swapped);
  append = () => this.setRows((rows) => rows.concat(makeRows()));
  clear = () => this.setRows(() => []);

  render(_props, { rows, selected }) {
    return (
      <div>
        <button id="create" onClick={this.create}>
          create
        </button>
        <button id="update" onClick={this.update}>
          update
        </button>
        <button id="swap" onClick={this.swap}>
          swap
        </button>
        <button id="append" onClick={this.append}>
          append
        </button>
        <button id="clear" onClick={this.clear}>
          clear
        </button>
        <table>
          <tbody>
            {rows.map((row) => (
              <Row key={row.id} row={row} selected={row.id === selected} table={this} />
            ))}
          </tbody>
        </table>
      </div>
    );
  }
}

render(<Table />, document.querySelector("main"));
