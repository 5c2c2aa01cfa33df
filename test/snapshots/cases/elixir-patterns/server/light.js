import { atom as $$atom$ex } from "hologram-islands:elements/elixir/terms/types";
import { Hologram_Component$put_state$3 as $$Hologram_Component$put_state$3 } from "hologram-islands:elements/elixir/library/hologram/component";
import { isTuple as $$isTuple$ex } from "hologram-islands:elements/elixir/terms/types";
import { interpolated as $$interpolated$ex } from "hologram-islands:elements/elixir/terms/to-string";
import { raise as $$raise$ex } from "hologram-islands:elements/elixir/terms/errors";
import { register as $$register } from "hologram-islands:elements/model/registry";
import { revivers as $$revivers$ex } from "hologram-islands:elements/elixir/terms/wire";
import { serverInitHandler as $$serverInitHandler$ex } from "hologram-islands:elements/elixir/hologram/server";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import { stringOf as $$stringOf$ex } from "hologram-islands:elements/elixir/terms/to-string";
const $$atom_status = $$atom$ex("status");
const $$atom_off = $$atom$ex("off");
const $$atom_on = $$atom$ex("on");
export function Light$init$2(_props, component) {
  return $$Hologram_Component$put_state$3(component, $$atom_status, $$atom_off);
}
export function Light$label$1(status) {
  if ($$isTuple$ex(status, 2) && status.items[0] === $$atom_on) {
    const level = status.items[1];
    return $$interpolated$ex("On at ", level);
  } else if (status === $$atom_off) {
    return "Off";
  } else $$raise$ex("CaseClauseError", { term: status });
}
import "./registry.ex?registry";
const Light$$component = $$register({
  tag: "holo-light",
  props: {},
  revivers: $$revivers$ex,
  serverInit: $$serverInitHandler$ex(Light$init$2),
  commands: {},
  template: ($$scope, $$v, $$self) =>
    "<button>" + $$escapeHtml($$stringOf$ex(Light$label$1($$v["status"] ?? null))) + "</button>",
});
export default Light$$component;
