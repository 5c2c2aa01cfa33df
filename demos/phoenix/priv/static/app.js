import { HologramIsland } from "hologram_islands";
import { Socket } from "phoenix";
import { LiveSocket } from "phoenix_live_view";

window.liveSocket = new LiveSocket("/live", Socket, {
  hooks: { HologramIsland },
  params: { _csrf_token: document.querySelector("meta[name=csrf-token]").content },
});
window.liveSocket.connect();
