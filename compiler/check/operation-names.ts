import type { CompiledProject } from "../compile.ts";
import { type Diagnostic, diagnostic, didYouMean } from "../diagnostics.ts";
import type { Definition } from "../typescript/definition.ts";
import { callsIn, type Operation } from "./calls.ts";
import { targetOf } from "./params-types.ts";

function unknownName(compiled: CompiledProject, owner: Definition, operation: Operation): Diagnostic[] {
  const target = targetOf(compiled.project, owner, operation);
  // A mixin has no facts. What it names may be declared by the component that uses it.
  const facts = target && compiled.facts.get(target);
  if (!facts) return [];
  const { kind } = operation;
  const [{ name, span }] = operation.names;
  const { names, open } = facts[`${kind}s`];
  if (open || names.has(name)) return [];

  const otherKind = kind === "action" ? "commands" : "actions";
  const how = kind === "action" ? "" : " (as hostCommand(), if the host answers it)";
  const remedy = facts[otherKind].names.has(name)
    ? `It is one of its ${otherKind}.`
    : `${didYouMean(name, names)}Add it to ${kind}s${how}, or give the call a target.`;
  return [diagnostic(`unknown_${kind}`, span, `<${facts.tag}> has no ${kind} "${name}".`, remedy)];
}

/** The calls of `putAction` and `putCommand` that name something which their target is known to lack. */
export const unknownOperations = (compiled: CompiledProject, definition: Definition): Diagnostic[] =>
  callsIn(definition).flatMap(({ operation }) =>
    operation ? unknownName(compiled, definition, operation) : [],
  );
