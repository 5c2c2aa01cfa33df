import { join } from "node:path";
import { type Code, js, printModule, runtime } from "../code.ts";
import { BuildError, diagnostic, didYouMean, forEachCollecting } from "../diagnostics.ts";
import { USES_QUEUE } from "../durable.ts";
import { paramsOf } from "../routes.ts";
import { type Range, SourceFile } from "../source-file.ts";
import type { ComponentFacts, Names } from "../template/component-facts.ts";
import { expressionsIn } from "../template/references.ts";
import type { Side } from "../typescript/module.ts";
import { settleCalls } from "./call-graph.ts";
import { ElixirComponent } from "./component.ts";
import { DefinitionWriter } from "./emit-component.ts";
import type { Unit } from "./generate/context.ts";
import { type CompiledFunction, functionCode } from "./generate/function.ts";
import { BINDINGS, CALLS_JAVASCRIPT } from "./generate/interop.ts";
import { componentName, modulePath, specifierFrom } from "./generate/names.ts";
import { allOf, type Handlers } from "./handlers.ts";
import { jsImports } from "./js-imports.ts";
import { shown } from "./library.ts";
import type { ElixirModule, FunctionDefinition } from "./module.ts";
import { Program } from "./program.ts";
import { Reach } from "./reach.ts";
import { Registry } from "./registry.ts";

const SIDES = ["browser", "server"] as const;

/** Runtime modules that plug themselves in, by the library call that needs each. */
const PLUGINS: [RegExp, string][] = [
  [/\.put_context\//, "context-writer"],
  [/\.put_(action|event)\//, "chain"],
  [/\.put_event\//, "host-events"],
  [/\.put_page\//, "page/visit"],
];

const USES_REALTIME = /\b(put_subscription|delete_subscription|put_broadcast_except|instance_id)\b/;

const namesOf = ({ named, other }: Handlers): Names => ({
  names: new Set(named.keys()),
  open: other !== undefined,
});

/** The Elixir half of a build: its components, and what of the sources each side needs. */
export class ElixirProject {
  readonly components = new Map<ElixirComponent, ComponentFacts>();
  readonly warnings: string[] = [];
  private readonly program: Program;
  private readonly reach: Record<Side, Reach>;
  private readonly registries: Record<Side, Registry>;
  private readonly registryFile: SourceFile;
  private readonly serverInits = new Map<ElixirComponent, FunctionDefinition | undefined>();
  private readonly forBeam = new Set<FunctionDefinition>();

  constructor(paths: string[], folder: string, prefix: string) {
    const program = new Program(paths);
    this.program = program;
    this.registryFile = new SourceFile(join(folder, "registry.ex"), "");
    const components: ElixirComponent[] = [];
    forEachCollecting(program.modules.values(), (module) => {
      jsImports(module);
      if (module.uses.has("Component") || module.uses.has("Page"))
        components.push(new ElixirComponent(program, module, prefix));
    });

    const browser = new Reach(
      program,
      components.flatMap((each) => [
        ...each.drawingRoots("browser"),
        ...allOf(each.actions),
        ...(each.init ? [each.init] : []),
      ]),
    );
    const server = new Reach(
      program,
      components.flatMap((each) => [...each.drawingRoots("server"), ...this.serverHandlers(each)]),
    );
    this.reach = { browser, server };
    const atoms = (): Set<string> =>
      new Set(SIDES.flatMap((side) => [...this.reach[side].all((unit) => unit.atoms)]));
    this.registries = {
      browser: new Registry(program, components, browser, atoms),
      server: new Registry(program, components, server, atoms),
    };
    while (SIDES.filter((side) => this.registries[side].grow()).length);
    for (const side of SIDES) this.registries[side].linkCalls();
    settleCalls(program.units, program.functions);

    const problems = [
      ...browser.problems("It is browser code, because of"),
      ...components.flatMap(unboundVariables),
    ];
    if (problems.length) throw new BuildError(problems);
    for (const component of components) {
      this.findBeamHandlers(component);
      this.components.set(component, this.factsOf(component));
    }
  }

  private serverHandlers(component: ElixirComponent): FunctionDefinition[] {
    const { init, serverInit, commands, middleware } = component;
    const runsAnywhere =
      init && !new Reach(this.program, [init]).all((unit) => unit.libraryCalls).has(CALLS_JAVASCRIPT);
    const first = serverInit ?? (runsAnywhere ? init : undefined);
    this.serverInits.set(component, first);
    return [...(first ? [first] : []), ...allOf(commands), ...middleware];
  }

  private findBeamHandlers(component: ElixirComponent): void {
    const reasons = [...this.serverHandlers(component), ...component.drawingRoots("server")].flatMap(
      (root) => {
        const [problem] = new Reach(this.program, [root]).problems("From");
        if (problem && "clauses" in root) this.forBeam.add(root);
        return problem ? `  ${problem.message.replace(/\s*\n\s*/g, " ")}` : [];
      },
    );
    if (reasons.length)
      this.warnings.push(
        [`${shown(component.module.name)} needs the BEAM for its server half:`, ...reasons].join("\n"),
      );
  }

  private factsOf(component: ElixirComponent): ComponentFacts {
    const {
      tag,
      template,
      language,
      route,
      props,
      derived,
      middleware,
      serverInit,
      remoteInit,
      init,
      actions,
      commands,
    } = component;
    const factsFor = (module?: ElixirModule) =>
      [...this.components].find(([other]) => other.module === module)?.[1];
    const handlers = [init, serverInit, ...allOf(actions), ...allOf(commands)].flatMap(
      (definition) => definition ?? [],
    );
    const reach = new Reach(this.program, handlers);
    const keys = reach.all((unit) => unit.stateKeys);
    const declared = [...props.map(({ name }) => name), ...paramsOf(route?.path ?? ""), ...derived.keys()];
    return {
      tag,
      template,
      language,
      route,
      remoteInit,
      // Hologram does not check a prop's type, and neither does a build of its modules.
      props: new Map(),
      variables: {
        names: new Set([...declared, ...[...keys].flatMap((key) => key ?? [])]),
        open:
          keys.has(undefined) ||
          reach.units.some(({ problems }) => problems.length) ||
          component.module.unexpanded.length > 0,
      },
      derived: new Set(derived.keys()),
      actions: namesOf(actions),
      commands: namesOf(commands),
      guarded: middleware.length > 0,
      initialisesOnServer: serverInit !== undefined,
      hasShadow: false,
      isField: false,
      layout: component.layout && (() => factsFor(component.layout)),
      declares: () => true,
      resolve: ({ name }) => factsFor(this.program.modules.get(language.moduleNamed(name))),
    };
  }

  /** The JavaScript for `path?name`, with an inline source map. */
  emit(path: string, side: Side): string {
    const module = [...this.program.modules.values()].find((candidate) => modulePath(candidate) === path);
    if (!module) return printModule(this.registries[side].code(this.registryFile), () => "");

    const units = this.reach[side].units.filter((unit) => unit.module === module);
    const definitions = units.flatMap(({ definition }) => definition ?? []);
    const functions = definitions.map((definition) =>
      functionCode(definition, this.program.functions.get(definition) as CompiledFunction),
    );
    const component = [...this.components.keys()].find((each) => each.module === module);
    const code = [
      this.javaScriptOf(module, units, side),
      functions,
      component ? this.definitionOf(component, side) : "",
    ];

    const shownRanges = [
      ...definitions.flatMap(({ clauses }) => clauses.map(({ span }) => span)),
      ...(module.functions.get("template/0")?.clauses ?? []).map(({ span }) => span),
    ];
    return printModule(code, (file) =>
      side === "server" || file !== module.file
        ? file.text
        : onlyShowing(
            file.text,
            shownRanges.filter((span) => span.file === file),
          ),
    );
  }

  private javaScriptOf(module: ElixirModule, units: Unit[], side: Side): Code {
    if (!units.some(({ libraryCalls }) => libraryCalls.has(CALLS_JAVASCRIPT))) return "";
    const scripts = [...(this.program.scripts.get(module) ?? [])].filter(([, name]) =>
      units.some((unit) => unit.scripts.has(name)),
    );
    if (side === "server")
      return `const ${[BINDINGS, ...scripts.map(([, name]) => name)].map((name) => `${name} = null`).join(", ")};\n`;
    const { statements, bindings } = jsImports(module);
    return js`${statements}const ${BINDINGS} = ${bindings};\n${scripts.map(([code, name]) => `function ${name}() {\n${code}\n}\n`)}`;
  }

  private definitionOf(component: ElixirComponent, side: Side): Code {
    const { module, props } = component;
    const writer = new DefinitionWriter(
      this.program,
      component,
      this.components.get(component) as ComponentFacts,
      this.forBeam,
    );
    const constants: Code[] = [];
    const hoist = (value: Code): Code =>
      `$$c${constants.push(js`const $$c${constants.length} = ${value};\n`) - 1}`;
    const definition =
      side === "server" ? writer.server(this.serverInits.get(component)) : writer.browser(hoist);

    const handlers = [component.init, component.serverInit, ...allOf(component.actions)].flatMap(
      (handler) => handler ?? [],
    );
    const reach = new Reach(this.program, handlers);
    const calls = [...reach.all((unit) => unit.libraryCalls)].join(" ");
    const plugins = PLUGINS.flatMap(([call, plugin]) => (call.test(calls) ? plugin : []));
    if (props.some(({ options }) => options.has("from_context"))) plugins.push("context-reader");
    const files = new Set([
      module.file,
      component.templateFile,
      ...[...reach.callers.keys()].map((unit) => unit.module.file),
    ]);
    if ([...files].some((file) => file && USES_QUEUE.test(file.text))) plugins.push("durable");
    const onServer = new Reach(this.program, this.serverHandlers(component));
    const serverNames = (word: RegExp): boolean =>
      onServer.units.some((unit) => word.test(unit.module.file.text));
    if (serverNames(USES_REALTIME)) plugins.push("realtime");
    const sessionId =
      side === "server" && serverNames(/\bsession_id\b/)
        ? runtime("elements/elixir/hologram/session-id")
        : "";
    const name = componentName(module, module);
    return js`import ${specifierFrom(module.file.path, `${this.registryFile.path}?registry`)};${sessionId}
${side === "browser" ? plugins.map((plugin) => runtime(`elements/runtime/${plugin}`)) : ""}${constants}const ${name} = ${definition};
export default ${name};\n`;
  }
}

/** A source for the browser's map: all but `ranges` is blank, and no position moves. */
function onlyShowing(text: string, ranges: Range[]): string {
  const isShown = new Uint8Array(text.length);
  for (const { start, end } of ranges) isShown.fill(1, start, end);
  return text
    .replace(/[^\n]/g, (character, offset) => (isShown[offset] ? character : " "))
    .replace(/ +$/gm, "");
}

const unboundVariables = ({ template }: ElixirComponent) =>
  expressionsIn(template).flatMap(({ expression, locals }) =>
    expression.identifiers
      .filter(({ name }) => !locals.includes(name))
      .map(({ name, span }) =>
        diagnostic(
          "unknown_variable",
          span,
          `${name} is not defined.`,
          `${didYouMean(name, locals)}A prop or a state key is read as @${name}.`,
        ),
      ),
  );
