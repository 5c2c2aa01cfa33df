const app = document.querySelector("main");
app.innerHTML = "<button>Count: 0</button><p>Few</p><ul></ul>";
const [button, amount, history] = app.children;
let count = 0;

button.addEventListener("click", () => {
  count += 3;
  button.textContent = `Count: ${count}`;
  amount.textContent = count > 2 ? "Many" : "Few";
  history.appendChild(document.createElement("li")).textContent = count;
});
