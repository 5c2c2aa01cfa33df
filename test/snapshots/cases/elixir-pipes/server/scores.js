import { atom as $$atom$ex } from "hologram-islands:elements/elixir/terms/types";
import { Hologram_Component$put_state$2 as $$Hologram_Component$put_state$2 } from "hologram-islands:elements/elixir/library/hologram/component";
import { tuple as $$tuple$ex } from "hologram-islands:elements/elixir/terms/types";
import { register as $$register } from "hologram-islands:elements/model/registry";
import { revivers as $$revivers$ex } from "hologram-islands:elements/elixir/terms/wire";
import { serverInitHandler as $$serverInitHandler$ex } from "hologram-islands:elements/elixir/hologram/server";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import { stringOf as $$stringOf$ex } from "hologram-islands:elements/elixir/terms/to-string";
import { Enum$join$2 as $$Enum$join$2 } from "hologram-islands:elements/elixir/library/enum/enum";
const $$atom_scores = $$atom$ex("scores");
const $$atom_best = $$atom$ex("best");
export function Scores$init$2(_props, component) {
  return $$Hologram_Component$put_state$2(component, [
    $$tuple$ex($$atom_scores, [3, 0, 7]),
    $$tuple$ex($$atom_best, []),
  ]);
}
import "./registry.ex?registry";
const Scores$$component = $$register({
  tag: "holo-scores",
  props: {},
  revivers: $$revivers$ex,
  serverInit: $$serverInitHandler$ex(Scores$init$2),
  commands: {},
  template: ($$scope, $$v, $$self) =>
    "<button>" + $$escapeHtml($$stringOf$ex($$Enum$join$2($$v["best"] ?? null, ", "))) + "</button>",
});
export default Scores$$component;
