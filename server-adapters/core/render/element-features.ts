import type { Snapshot } from "../../../bridge/wire/protocol.ts";
import type { ServerDefinition } from "../../../elements/model/app.ts";
import { templateVariables } from "../../../elements/model/definition.ts";
import { fieldEntries } from "../../../elements/model/form-field.ts";
import { attributeMarkup } from "../../../elements/model/markup.ts";
import type { Attributes } from "./markup.ts";
import { checkedProps } from "./props.ts";

/** A declarative shadow root, which shows with its styles before any script has run. */
export function shadowMarkup({ styles = [] }: ServerDefinition, html: string, nonce?: string): string {
  const css = [styles]
    .flat()
    .join("\n")
    .replace(/<\/(?=style)/gi, "<\\/");
  const style = css && `<style data-holo${attributeMarkup("nonce", nonce)}>${css}</style>`;
  return `<template shadowrootmode="open" shadowrootclonable>${style}${html}</template>`;
}

/** Hidden inputs that stand in for a field island, so that its form has the value before its code has loaded. */
export function fieldMarkup(
  definition: ServerDefinition,
  { props, seeds }: Snapshot,
  { name, form, disabled }: Attributes = {},
): string {
  if (!definition.field || !name) return "";
  const shared =
    attributeMarkup("name", name) + attributeMarkup("form", form) + attributeMarkup("disabled", disabled);
  const variables = templateVariables(
    definition,
    checkedProps(definition, props, new Map()),
    seeds[0].state,
    seeds,
  );
  return fieldEntries(definition.field.value(variables))
    .filter((entry) => typeof entry === "string")
    .map((entry) => `<input type="hidden" data-holo${shared}${attributeMarkup("value", entry)}>`)
    .join("");
}

const HOST_ELEMENTS = ["table", "thead", "tbody", "tfoot", "tr", "select", "optgroup"];

/** The element that an island is written as, where the parser would not let its own tag stand. */
export function hostElement({ tag, shadow, field }: ServerDefinition, name: string): string {
  if (!HOST_ELEMENTS.includes(name))
    throw new TypeError(`<${tag}>: data-holo-as must be one of ${HOST_ELEMENTS.join(", ")}.`);
  if (shadow || field)
    throw new TypeError(`<${tag}> needs its own element for shadow or field. Leave out data-holo-as.`);
  return name;
}
