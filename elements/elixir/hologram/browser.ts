import type { Values } from "../../../bridge/protocol.ts";
import type { ComponentValue } from "../../model/component-value.ts";
import { atom, type Fields, type Fun } from "../terms/types.ts";
import { fromStruct, settled, toStruct } from "./component-struct.ts";
import { fromHost } from "./conversion.ts";

/** Params as an Elixir handler gets them. */
export function toParams(params: Values): Fields {
  const event = params.event as Values | undefined;
  const pointer = event?.pointer_type as string | undefined;
  return {
    ...(fromHost(params) as Fields),
    ...(event && { event: pointer ? { ...event, pointer_type: atom(pointer) } : event }),
  };
}

export const actionHandler =
  (name: string, action: Fun, needsDom?: boolean) => (params: Values, component: ComponentValue) => {
    if (needsDom) component.host.element?.();
    return settled(action(atom(name), toParams(params), toStruct(component)), (result) =>
      fromStruct(component, result),
    );
  };

export const initHandler = (init: Fun) => (props: Values, component: ComponentValue) =>
  settled(init(props, toStruct(component)), (result) => fromStruct(component, result));
