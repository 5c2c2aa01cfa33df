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
