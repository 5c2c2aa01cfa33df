import type { Values } from "../../../bridge/wire/protocol.ts";
import { contextKey } from "../../../elements/model/context-key.ts";
import type { Definition } from "../../../elements/model/definition.ts";
import { checkProp, convertProp, resolveProps } from "../../../elements/model/prop-spec.ts";

export type Context = ReadonlyMap<string, unknown>;

/** The declared props among those that a host gave, with text converted to each prop's type. */
export function hostProps({ tag, props: specs }: Definition, given: Values): Values {
  const props: Values = {};
  for (const name in specs) {
    if (given[name] !== undefined) props[name] = convertProp(tag, name, specs[name], given[name]);
  }
  return props;
}

/** The props that a component sees. */
export function checkedProps({ tag, props: specs }: Definition, given: Values, context: Context): Values {
  const props = resolveProps(specs, given, ({ fromContext }) =>
    fromContext ? context.get(contextKey(fromContext)) : undefined,
  );
  for (const name in specs) checkProp(tag, name, specs[name], props[name]);
  return props;
}

/** Like `hostProps`, but throws at once for props that the render would refuse, such as a required one that is missing. */
export function validHostProps(definition: Definition, given: Values): Values {
  const props = hostProps(definition, given);
  checkedProps(definition, props, new Map());
  return props;
}
