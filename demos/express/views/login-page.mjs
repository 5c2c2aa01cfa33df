import { html } from "./html.mjs";
import { layout } from "./layout.mjs";

export const loginPage = ({ account, next }, problem) =>
  layout(
    "Sign in",
    html`<div class="heading"><h1>Sign in to the staff area</h1></div>
      <div class="columns">
        <form class="card fields" method="post" action="/login">
          ${problem && html`<p class="problem" role="alert">${problem}</p>`}
          <input type="hidden" name="next" value="${next}">
          <label>Account
            <input name="account" value="${account}" autocomplete="username" autocapitalize="none" required autofocus>
          </label>
          <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
          <p><button class="primary">Sign in</button></p>
        </form>
        <aside class="card">
          <h2>Demo accounts</h2>
          <table>
            <tr><th>Account</th><th>Password</th><th>May</th></tr>
            <tr><td><code>agent</code></td><td><code>answer-tickets</code></td><td>Set priorities</td></tr>
            <tr><td><code>lead</code></td><td><code>run-the-desk</code></td><td>Also move tickets</td></tr>
          </table>
        </aside>
      </div>`,
  );
