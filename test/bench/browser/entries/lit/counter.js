import { html, LitElement } from "lit";
import { repeat } from "lit/directives/repeat.js";

class Counter extends LitElement {
  static properties = { step: { type: Number }, count: { state: true }, history: { state: true } };

  constructor() {
    super();
    this.count = 0;
    this.history = [];
  }

  createRenderRoot() {
    return this;
  }

  increment() {
    this.count += this.step;
    this.history = [...this.history, { id: this.count, value: this.count }];
  }

  render() {
    const entries = repeat(
      this.history,
      (entry) => entry.id,
      (entry) => html`<li>${entry.value}</li>`,
    );
    return html`<button @click=${this.increment}>Count: ${this.count}</button>${this.count > 2 ? html`<p>Many</p>` : html`<p>Few</p>`}<ul>${entries}</ul>`;
  }
}

customElements.define("lit-counter", Counter);
document.querySelector("main").innerHTML = '<lit-counter step="3"></lit-counter>';
