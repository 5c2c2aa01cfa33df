import type { Diagnostic } from "../diagnostics.ts";
import type { Step } from "../source-file.ts";
import type { Unit } from "./generate/context.ts";
import type { Program } from "./generate/program.ts";
import { shown } from "./library.ts";
import type { FunctionDefinition } from "./module.ts";

export type Root = Unit | FunctionDefinition;

function label({ module, definition }: Unit): string {
  if (!definition) return `the template of ${shown(module.name)}`;
  const { name, arity, isConstant, variant } = definition;
  if (isConstant) return `@${name} in ${shown(module.name)}`;
  return `${shown(module.name)}.${name}/${arity}${variant && (name === "action" || name === "command") ? ` (:${variant})` : ""}`;
}

/** The units that some roots need, each with the one that first called it. */
export class Reach {
  readonly callers = new Map<Unit, Unit | undefined>();

  constructor(
    private readonly program: Program,
    roots: Root[] = [],
  ) {
    this.add(roots);
  }

  get units(): Unit[] {
    return [...this.callers.keys()];
  }

  add(roots: Root[]): void {
    const waiting = roots.map((root): [Root, Unit | undefined] => [root, undefined]);
    for (const [next, caller] of waiting) {
      const unit = "clauses" in next ? this.program.compile(next).unit : next;
      if (this.callers.has(unit)) continue;
      this.callers.set(unit, caller);
      waiting.push(...unit.callees.map((callee): [Root, Unit] => [callee, unit]));
    }
  }

  /** What cannot be compiled, each with the calls that lead to it. */
  problems(lead: string): Diagnostic[] {
    return this.units.flatMap((unit) => {
      const path: string[] = [];
      for (let step: Unit | undefined = unit; step; step = this.callers.get(step)) path.unshift(label(step));
      return unit.problems.map((problem) => ({
        ...problem,
        message: `${problem.message}\n${lead} ${path.join("\n  -> ")}`,
      }));
    });
  }

  /** Each unit's place in the source, with the calls that lead to it. */
  steps(): Map<Unit | undefined, Step> {
    const steps = new Map<Unit | undefined, Step>();
    for (const [unit, caller] of this.callers) {
      const { module, definition = module.functions.get("template/0") } = unit;
      const span = definition?.clauses[0]?.span ?? module.span;
      steps.set(unit, { span, name: label(unit), cause: steps.get(caller) });
    }
    return steps;
  }

  /** The union of one set from each unit. */
  all<Item>(pick: (unit: Unit) => Iterable<Item>): Set<Item> {
    return new Set(this.units.flatMap((unit) => [...pick(unit)]));
  }
}
