import { html, LitElement } from "lit";

class Likes extends LitElement {
  static properties = { count: { type: Number } };

  like() {
    this.count++;
  }

  render() {
    return html`<button @click=${this.like}>Likes: ${this.count}</button>`;
  }
}

customElements.define("lit-likes", Likes);
