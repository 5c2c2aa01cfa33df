import { createSignal, For } from "solid-js";
import { render } from "solid-js/web";

function Counter(props) {
  const [count, setCount] = createSignal(0);
  const [history, setHistory] = createSignal([]);
  const increment = () => {
    const value = setCount(count() + props.step);
    setHistory([...history(), { id: value, value }]);
  };
  return (
    <>
      <button type="button" onClick={increment}>
        Count: {count()}
      </button>
      {count() > 2 ? <p>Many</p> : <p>Few</p>}
      <ul>
        <For each={history()}>{(entry) => <li>{entry.value}</li>}</For>
      </ul>
    </>
  );
}

render(() => <Counter step={3} />, document.querySelector("main"));
