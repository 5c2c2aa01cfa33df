import { useState } from "react";
import { createRoot } from "react-dom/client";

const TEAS = [
  { name: "Rooibos", price: 5 },
  { name: "Chamomile", price: 4 },
];

function Evening() {
  const [tried, setTried] = useState([]);
  const teas = TEAS.filter(({ name }) => !tried.includes(name));
  return (
    <cart-suggestions teas={teas} onpicked={({ detail }) => setTried((names) => [...names, detail.name])}>
      <h2>For the evening, from React</h2>
      {teas.length > 0 && <p>No caffeine.</p>}
      {tried.map((name) => (
        <p key={name}>{name} is in your cart.</p>
      ))}
    </cart-suggestions>
  );
}

// Until the tag is defined, React would write the list as an attribute's text.
await customElements.whenDefined("cart-suggestions");
createRoot(document.getElementById("react")).render(<Evening />);
