import { diagnostic } from "../diagnostics.ts";
import type { CallSite, Frame, Unit } from "./generate/context.ts";
import type { CompiledFunction } from "./generate/function.ts";
import type { FunctionDefinition } from "./module.ts";

type Functions = ReadonlyMap<FunctionDefinition, CompiledFunction>;

/** A function that calls one that awaits has to await it, and so on up to the action. */
function spreadAwaiting(units: Unit[], functions: Functions): void {
  const frameOf = ({ callee }: CallSite): Frame | undefined =>
    "clauses" in callee ? functions.get(callee)?.frame : callee;
  const frames = units.flatMap((unit) => unit.frames);
  for (let spreading = true; spreading; ) {
    const reached = frames.filter(
      (frame) => !frame.awaits && frame.sites.some((site) => frameOf(site)?.awaits),
    );
    for (const frame of reached) frame.awaits = true;
    spreading = reached.length > 0;
  }
  for (const unit of units) {
    for (const { awaits, prefix, sites, cannotAwait } of unit.frames) {
      if (!awaits) continue;
      prefix[0] = "async ";
      for (const site of sites) if (frameOf(site)?.awaits) site.code[0] = site.awaited;
      if (!cannotAwait) continue;
      const remedy =
        "Await in a named function, a for, or an fn given directly to Enum.each, Enum.map, Enum.reduce, then, tap or JavaScript.";
      unit.problems.push(
        diagnostic(
          "unsupported",
          cannotAwait,
          "Task.await is used here, where nothing can wait for it.",
          remedy,
        ),
      );
    }
  }
}

/** Functions that call each other last would grow the stack without end, so they return their calls instead. */
function bounceCircles(functions: Functions): void {
  const lastCalls = (definition: FunctionDefinition): CallSite[] => {
    const frame = functions.get(definition)?.frame;
    return frame && !frame.awaits ? frame.sites.filter(({ isTail }) => isTail) : [];
  };
  const leadsTo = (start: FunctionDefinition, goal: FunctionDefinition): boolean => {
    const reached = new Set([start]);
    for (const definition of reached)
      for (const { callee } of lastCalls(definition)) reached.add(callee as FunctionDefinition);
    return reached.has(goal);
  };
  for (const [definition, compiled] of functions) {
    for (const site of lastCalls(definition)) {
      if (!site.bounced || !leadsTo(site.callee as FunctionDefinition, definition)) continue;
      site.code[0] = site.bounced;
      compiled.bounces = true;
    }
  }
}

/** Settles the calls whose code depends on the whole program. */
export function settleCalls(units: Unit[], functions: Functions): void {
  spreadAwaiting(units, functions);
  bounceCircles(functions);
}
