import { type Code, js, quote } from "../code.ts";
import type { SourceFile } from "../source-file.ts";
import { allNodes } from "../template/ast.ts";
import type { ElixirComponent } from "./component.ts";
import { hologram, term } from "./generate/context.ts";
import { componentName, functionName } from "./generate/names.ts";
import { libraryFunction, libraryFunctions } from "./library.ts";
import type { FunctionDefinition } from "./module.ts";
import type { Program } from "./program.ts";
import { Reach } from "./reach.ts";

/** Callbacks that the library looks up by module, and the library calls that may do so. */
const CALLBACKS: [RegExp, string[]][] = [
  [/\.(struct!?|inspect|message)\//, ["__struct__/0"]],
  [/\.struct!\//, ["__enforce_keys__/0"]],
  [/\.inspect\//, ["__inspect_only__/0", "__inspect_except__/0"]],
  [/Exception\./, ["message/1", "exception/1"]],
  [/Enum\.(sort|m(in|ax))|List\.keysort/, ["compare/2"]],
  [/Access\.|_in\//, ["fetch/2", "get_and_update/3", "pop/2"]],
];

/** Hologram calls these itself. Reaching one by a computed name would bring server code to the browser. */
const NOT_BY_NAME = /^(command\/3|init\/3|template\/0|call\/2)$/;

/** What a side can look up at run time: routes, components for dynamic tags, and functions of modules that are values. */
export class Registry {
  private readonly functions = new Map<string, FunctionDefinition | Code>();

  constructor(
    private readonly program: Program,
    private readonly components: ElixirComponent[],
    private readonly reach: Reach,
    /** The atoms that either side has, since state carries them across. */
    private readonly atoms: () => Set<string>,
  ) {}

  /** Adds the functions that may be called by name. Tells whether there were new ones. */
  grow(): boolean {
    const { program, reach, functions } = this;
    const atoms = this.atoms();
    const calls = [...reach.all((unit) => unit.libraryCalls)].join(" ");
    const wanted = new Set([
      ...reach.all((unit) => unit.dynamicCalls),
      ...CALLBACKS.flatMap(([user, names]) => (user.test(calls) ? names : [])),
    ]);
    const isWanted = (signature: string): boolean => {
      const [name] = signature.split("/");
      return wanted.has(signature) || wanted.has(`${name}/*`) || (wanted.has("*/*") && atoms.has(name));
    };
    const known = functions.size;

    for (const module of program.modules.values()) {
      const { implementation } = module;
      const isLibrarys = implementation && !program.modules.has(implementation.protocol);
      if (!atoms.has(isLibrarys ? implementation.type : module.name)) continue;
      for (const [signature, definition] of module.functions) {
        const key = `${module.name}.${signature}`;
        if (
          functions.has(key) ||
          definition.isPrivate ||
          NOT_BY_NAME.test(signature) ||
          !(isLibrarys || isWanted(signature))
        )
          continue;
        // One that cannot be compiled is left out, and calling it is an UndefinedFunctionError.
        if (
          new Reach(program, [definition]).units.some(
            ({ problems, frames }) => problems.length || frames[0].awaits,
          )
        )
          continue;
        functions.set(key, definition);
        reach.add([definition]);
      }
    }
    for (const [key, code] of libraryFunctions()) {
      const [, module, signature] = /^(.*)\.([^.]+)$/.exec(key) as RegExpExecArray;
      if (atoms.has(module) && isWanted(signature)) functions.set(key, code);
    }
    for (const type of ["Time", "NaiveDateTime", "DateTime"].filter((name) => this.mayMeet(name)))
      functions.set(
        `Elixir.String.Chars.${type}.to_string/1`,
        libraryFunction(`Elixir.${type}`, "to_string", 1) as Code,
      );
    return functions.size > known;
  }

  /** Whether either side may make this struct of the library's. Code that needs the BEAM may make anything. */
  private mayMeet(type: string): boolean {
    return this.program.units.some(
      ({ atoms, libraryCalls, problems }) =>
        problems.length ||
        atoms.has(`Elixir.${type}`) ||
        [...libraryCalls].some((call) => call.includes(`${type}.`) || /DateTime\.to_(time|naive)/.test(call)),
    );
  }

  code(file: SourceFile): Code {
    const { components, functions } = this;
    const atoms = this.atoms();
    const hasDynamicTags = components.some(({ template }) =>
      allNodes(template).some(({ kind }) => kind === "dynamic"),
    );
    const mentioned = components.filter(({ module }) => atoms.has(module.name));
    return [
      [...functions].map(([key, target]) => {
        const code =
          typeof target === "object" && "clauses" in target ? functionName(target, { file }) : target;
        return js`${term("functions", "exported")}.set(${quote(key)}, ${code});\n`;
      }),
      mentioned.map(({ module, route }) => {
        if (route)
          return js`${hologram("modules", "routes")}.set(${quote(module.name)}, ${quote(route.path)});\n`;
        // A function, since the component's module imports this one and may not have run yet.
        return hasDynamicTags
          ? js`${hologram("modules", "definitions")}.set(${quote(module.name)}, () => ${componentName(module, { file })});\n`
          : "";
      }),
    ];
  }
}
