import { handlers } from "hologram-islands/msw";
import { setupWorker } from "msw/browser";
import app from "./dist/server/app.mjs";

const beside = (name) => new URL(name, import.meta.url).href;
const notes = document.querySelector("#notes");

try {
  const worker = setupWorker(...handlers(app, { endpoint: beside("hologram"), storage: localStorage }));
  await worker.start({
    serviceWorker: { url: beside("mockServiceWorker.js") },
    onUnhandledRequest: "bypass",
  });
  // Only now, since the island asks for its notes as soon as it is in the document.
  notes.replaceChildren(document.createElement("holo-notes"));
} catch (error) {
  notes.textContent =
    "Notes need a service worker, which this browser did not allow. Use HTTPS or localhost.";
  console.error(error);
}
