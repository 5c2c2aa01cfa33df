import { register as $$register } from "hologram-islands:elements/model/registry";
export default $$register({
  tag: "holo-theme",
  template: ($$scope, $$v, $$self) => "" + $$self.slot($$scope),
});
