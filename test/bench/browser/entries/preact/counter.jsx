import { Component, render } from "preact";

class Counter extends Component {
  state = { count: 0, history: [] };

  increment = () => {
    const count = this.state.count + this.props.step;
    this.setState({ count, history: [...this.state.history, { id: count, value: count }] });
  };

  render(_props, { count, history }) {
    return (
      <>
        <button type="button" onClick={this.increment}>
          Count: {count}
        </button>
        {count > 2 ? <p>Many</p> : <p>Few</p>}
        <ul>
          {history.map((entry) => (
            <li key={entry.id}>{entry.value}</li>
          ))}
        </ul>
      </>
    );
  }
}

render(<Counter step={3} />, document.querySelector("main"));
