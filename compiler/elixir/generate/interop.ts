import { parseSync } from "oxc-parser";
import { type Code, joinCode, js } from "../../code.ts";
import type { Span } from "../../source-file.ts";
import { attributeOf } from "../lexical.ts";
import { libraryFunctions } from "../library.ts";
import { type Node, textOf } from "../syntax/ast.ts";
import { anonymousFunction } from "./clauses.ts";
import { hologram, type Scope } from "./context.ts";
import { expanded, value, values } from "./expressions.ts";

/** A module's `js_import` bindings. On the server it is null, which makes every call a no-op. */
export const BINDINGS = "$$bindings";

/** Stands among a unit's library calls if it calls JavaScript. */
export const CALLS_JAVASCRIPT = "Elixir.Hologram.JS";

const JS_FUNCTIONS = new Map(
  Object.entries({
    "call/2": "callFunction",
    "call/3": "callMethod",
    "new/1": "construct",
    "new/2": "construct",
    "get/2": "getProperty",
    "set/3": "setProperty",
    "delete/2": "deleteProperty",
    "typeof/1": "typeOf",
    "instanceof/2": "isInstance",
    "dispatch_event/2": "dispatchEvent",
    "dispatch_event/3": "dispatchEvent",
    "dispatch_event/4": "dispatchEvent",
    "eval/1": "evaluate",
    "exec/1": "execute",
  }),
);

/** Library functions that have a twin which waits for an anonymous function that awaits. */
const WAITING_TWINS = new Map([
  ["Elixir.Enum.each/2", "eachInTurn"],
  ["Elixir.Enum.map/2", "mapInTurn"],
  ["Elixir.Enum.reduce/3", "reduceInTurn"],
]);

/** Literal JavaScript becomes a function of the module, so that no `eval` is needed. */
export function runJavaScript(code: string, span: Span, scope: Scope): Code {
  const [error] = parseSync("inline.js", `(function () {\n${code}\n})`, { sourceType: "module" }).errors;
  if (error)
    return scope.problem("syntax", span, `This JavaScript does not parse: ${error.message}`, "Correct it.");
  scope.unit.libraryCalls.add(CALLS_JAVASCRIPT);
  const name = scope.unit.program.script(scope.unit.module, code);
  scope.unit.scripts.add(name);
  return js`${hologram("javascript", "run")}(${BINDINGS}, ${name})`;
}

/** An argument for JavaScript, which may call an anonymous function that awaits. */
function callbackArgument(given: Node, scope: Scope): Code {
  const node = expanded(given, scope);
  if (node.type === "fn") return anonymousFunction(node.clauses, node, scope, true);
  const hasCallback = node.type === "list" && node.items.some((item) => expanded(item, scope).type === "fn");
  return hasCallback
    ? js`[${joinCode(node.items.map((item) => scope.stable(callbackArgument(item, scope))))}]`
    : value(node, scope);
}

function javaScriptCall(name: string, args: Node[], node: Node, scope: Scope): Code | undefined {
  const literal = textOf(attributeOf(args[0], scope.lexical)?.value ?? args[0]);
  if (literal !== undefined && name === "exec/1") return runJavaScript(literal, node.span, scope);
  if (literal !== undefined && name === "eval/1")
    return runJavaScript(`return (${literal.replace(/;\s*$/, "")}\n);`, node.span, scope);
  const callee = JS_FUNCTIONS.get(name);
  if (!callee) return undefined;
  scope.unit.libraryCalls.add(CALLS_JAVASCRIPT);
  return js`${hologram("javascript", callee)}(${joinCode([BINDINGS, ...args.map((argument) => scope.stable(callbackArgument(argument, scope)))])})`;
}

/** The code for a call that involves JavaScript or its promises, or `undefined` for any other. */
export function interopCall(signature: string, args: Node[], node: Node, scope: Scope): Code | undefined {
  if (signature.startsWith(`${CALLS_JAVASCRIPT}.`))
    return javaScriptCall(signature.slice(CALLS_JAVASCRIPT.length + 1), args, node, scope);
  if (signature === "Elixir.Task.async/1")
    return js`${hologram("tasks", "startTask")}(${callbackArgument(args[0], scope)})`;
  if (/^Elixir\.Task\.await(_many)?\/[12]$/.test(signature)) {
    scope.frame.awaits = true;
    return js`(await ${hologram("tasks", signature.includes("many") ? "awaitTasks" : "awaitTask")}(${joinCode(values(args, scope))}))`;
  }

  const twin = WAITING_TWINS.get(signature);
  const last = twin && expanded(args.at(-1) as Node, scope);
  if (!twin || !last || last.type !== "fn") return undefined;
  const first = values(args.slice(0, -1), scope);
  const callee = scope.unit.frames.length;
  const given = joinCode([...first, anonymousFunction(last.clauses, last, scope, true)]);
  const plain = js`${libraryFunctions().get(signature) as Code}(${given})`;
  const code = [plain];
  scope.unit.libraryCalls.add(signature);
  scope.frame.sites.push({
    callee: scope.unit.frames[callee],
    isTail: false,
    code,
    plain,
    awaited: js`(await ${hologram("tasks", twin)}(${given}))`,
  });
  return code;
}
