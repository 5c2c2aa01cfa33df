import { preventDefault as $$preventDefault } from "hologram-islands:elements/runtime/events/native";
import { submitData as $$submitData } from "hologram-islands:elements/features/forms/form-data";
import { change as $$change } from "hologram-islands:elements/features/forms/change";
import { fieldData as $$fieldData } from "hologram-islands:elements/features/forms/field-data";
import { beginEdit as $$beginEdit } from "hologram-islands:elements/features/forms/edit";
import { endEdit as $$endEdit } from "hologram-islands:elements/features/forms/edit";
import "hologram-islands:elements/runtime/basics";
import { on as $$on } from "hologram-islands:elements/runtime/events/listener";
import { onSource as $$onSource } from "hologram-islands:elements/runtime/events/source";
import { field as $$field } from "hologram-islands:elements/features/forms/binding";
import { restorable as $$restorable } from "hologram-islands:elements/features/forms/restore";
import { toFlag as $$toFlag } from "hologram-islands:elements/model/text";
const $$c0 = ["submit", $$preventDefault, $$submitData];
const $$c1 = () => ({ action: "clear" });
const $$c2 = [$$change, $$fieldData, $$beginEdit, $$endEdit];
const $$c3 = () => ({ action: "edit" });
const $$c4 = [$$change, $$fieldData, $$beginEdit, $$endEdit];
const $$c5 = () => ({ action: "tick" });
const $$c6 = [
  [
    "form",
    [
      " ",
      ["input", [], { name: "email", value: null }, 3],
      " ",
      ["input", [], { name: "news", type: "checkbox", checked: null }, 3],
      " ",
    ],
    {},
    1,
  ],
];
export default {
  state: { email: "", news: false },
  actions: {
    edit: ({ event }, component) => component.putState("email", event.value),
    tick: ({ event }, component) => component.putState("news", event.value),
    clear: (_params, component) => component.putState({ email: "", news: false }),
  },
  tag: "holo-signup",
  template: [
    $$c6,
    ($$b, $$v, $$self) => {
      $$on($$b, 0, $$self, $$c0, $$c1);
      $$onSource($$b, 2, $$self, $$c2, $$c3);
      $$field($$b, 1, "value", $$v.email);
      $$restorable($$b, 3);
      $$onSource($$b, 5, $$self, $$c4, $$c5);
      $$field($$b, 4, "checked", $$toFlag($$v.news));
      $$restorable($$b, 6);
    },
  ],
};
