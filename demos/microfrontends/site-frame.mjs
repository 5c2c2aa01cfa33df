import { ContextConsumer, ContextProvider } from "@lit/context";
import { css, html, LitElement } from "lit";

class SiteFrame extends LitElement {
  static styles = css`
    header { display: flex; gap: 1rem; align-items: center; }
    h1 { flex: 1; }
    button { font: inherit; padding: 0.3rem 0.8rem; }
  `;

  cart = new ContextConsumer(this, { context: "cart", subscribe: true });
  theme = new ContextProvider(this, { context: "theme", initialValue: "light" });

  switchTheme() {
    this.theme.setValue(this.theme.value === "light" ? "dark" : "light");
    document.documentElement.style.colorScheme = this.theme.value;
  }

  render() {
    const count = (this.cart.value ?? []).reduce((sum, { quantity }) => sum + quantity, 0);
    return html`
      <header>
        <h1>Tea shop</h1>
        <output>${count} in the cart</output>
        <button @click=${this.switchTheme}>Switch theme</button>
      </header>
      <slot></slot>
    `;
  }
}

customElements.define("site-frame", SiteFrame);
