import { expect, test } from "vitest";
import { buildFailure, buildIslands, componentSource } from "../support/project.ts";

const withBindings = (...tags) => ({
  "a.ts": componentSource(tags.map((tag) => `<${tag}="go" />`).join(""), "actions: { go: (_, c) => c },"),
});

test.each([
  ["input $clik", "unknown_event", "Did you mean $click?"],
  ["input $chnage", "unknown_event", "Did you mean $change?"],
  ["input $key_dwn", "unknown_event", "Did you mean $key_down?"],
  ["input $keyDown", "unknown_event", "Did you mean $key_down?"],
  ["input $click-outside", "unknown_event", "Did you mean $click_outside?"],
  ["input $on_click", "unknown_event", "Did you mean $click?"],
  ["input $reach_botom", "unknown_event", "Did you mean $reach_bottom?"],
  ["input $dblclik", "unknown_event", "Did you mean $dblclick?"],
  ["input $inptu", "unknown_event", "$inptu.custom"],
  ["input $key_down.entr", "unknown_key", "Did you mean enter?"],
  ["input $key_down.esc", "unknown_key", "Did you mean escape?"],
  ["input $key_up.up", "unknown_key", "Did you mean arrow_up?"],
  ["input $key_down.ctlr+k", "unknown_key", "Did you mean ctrl?"],
  ["input $key_down.onec", "unknown_key", "Did you mean once?"],
  ["input $key_down.ctrl", "unknown_key", "ctrl+k"],
  ["input $key_down.a+b", "unknown_key", "one key"],
  ["input $key_down.a.b", "invalid_modifier", "two bindings"],
  ["input $click.enter", "unknown_modifier", "The modifiers are"],
  ["input $click.prevent", "unknown_modifier", "Did you mean prevent_default?"],
  ["input $click.stopPropagation", "unknown_modifier", "Did you mean stop_propagation?"],
  ["input $key_down.debonce(300)", "unknown_modifier", "Did you mean debounce?"],
  ["input $change.debounce(0)", "invalid_modifier", "debounce(300)"],
  ["input $change.throttle(1.5)", "invalid_modifier", "throttle(300)"],
  ["input $change.debounce.throttle", "invalid_modifier", "Keep one"],
  ["input $click.allow_default.prevent_default", "invalid_modifier", "Keep one"],
  ["input $click.once(2)", "invalid_modifier", "once alone"],
  ["input $click.within(5px)", "invalid_modifier", "Remove it"],
  ["input $reach_top.within(5)", "invalid_modifier", "within(200px)"],
  ["window $click_outside", "invalid_binding", "Move it from <window>"],
  ["document $reach_bottom", "invalid_binding", "Move it from <document>"],
  ["document $resize", "invalid_binding", "Move it to <window>"],
])("<%s> fails the build", async (tag, code, remedy) => {
  const { diagnostics } = await buildFailure(withBindings(tag));
  const column = "  template: holo`<".length + tag.indexOf("$") + 1;
  expect(diagnostics).toMatchObject([{ code, column, remedy: expect.stringContaining(remedy) }]);
});

test("<window> takes bindings only", async () => {
  const { diagnostics } = await buildFailure(withBindings("window class"));
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("window") }]);
});

test("ordinary custom names are not taken for slips", async () => {
  const names = "save open delete remove update sort picked selected row_moved my-click ui:change".split(" ");
  const { result } = await buildIslands(withBindings(...names.map((name) => `input $${name}`)));
  expect(result.islands).toHaveLength(1);
});
