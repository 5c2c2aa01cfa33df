import type {
  ComponentDefinition,
  Mixin,
  MixinOptions,
  PropsOf,
  SharedOptions,
  Template,
  WithoutCollisions,
} from "./component-types.ts";
import type { PropSpecs } from "./prop-spec.ts";

/** The compiler replaces every call of these functions; what remains of them is their types. */
function notCompiled(name: string): never {
  throw new Error(
    `${name} ran without being compiled. Build the module with holo build, and import the output.`,
  );
}

export function component<
  Specs extends PropSpecs = Record<never, never>,
  State = unknown,
  Derived = unknown,
  Names extends PropertyKey = never,
  Actions extends PropertyKey = never,
  const Mixins extends readonly Mixin[] = [],
>(
  _options: { props?: Specs } & SharedOptions<PropsOf<Specs>, State, Derived, Names, Actions, Mixins> &
    NoInfer<WithoutCollisions<Mixins, keyof Specs | keyof State, Names, Actions>>,
): ComponentDefinition<PropsOf<Specs>, State> {
  return notCompiled("component()");
}

/** State, derived values and actions for several components to share, through their `mixins` option. */
export function mixin<
  State = unknown,
  Derived = unknown,
  Names extends PropertyKey = never,
  Actions extends PropertyKey = never,
>(_options: MixinOptions<State, Derived, Names, Actions>): Mixin<State, Derived, Actions> {
  return notCompiled("mixin()");
}

export const holo = (_template: TemplateStringsArray): Template => notCompiled("A holo`…` template");
