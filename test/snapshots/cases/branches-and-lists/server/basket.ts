import { register as $$register } from "hologram-islands:elements/model/registry";
import { rowsMarkup as $$rowsMarkup } from "hologram-islands:elements/model/markup";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
export default $$register({
  state: { items: [{ id: 1, name: "Tea", tags: ["green"] }] },
  tag: "holo-basket",
  template: ($$scope, $$v, $$self) =>
    "" +
    ($$v.items.length
      ? " <ul> " +
        $$rowsMarkup(
          $$v.items,
          (item) =>
            " <li>" +
            $$escapeHtml(item.name) +
            $$rowsMarkup(item.tags, (tag) => "<i>" + $$escapeHtml(tag) + "</i>") +
            "</li> ",
        ) +
        " </ul> "
      : " <p>Empty</p> "),
});
