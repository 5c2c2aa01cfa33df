import { js } from "../code.ts";
import type { ExpressionLanguage } from "../template/language.ts";
import { parseBinding } from "./parse-binding.ts";
import { parseLoop } from "./parse-loop.ts";
import { Snippet } from "./snippet.ts";

/** TypeScript between a template's braces. */
export const typescriptExpressions: ExpressionLanguage = {
  parseExpression: (text, start, end) => new Snippet(text, start, end).expression(),
  parseComponent: (text, start, end) => new Snippet(text, start, end).expression(),
  parseBinding,
  parseLoop,

  parseSpread(text, start, end) {
    const hasKeywords = /^\s*([\w$]+|"[^"]*")\s*:/.test(text.text.slice(start, end));
    if (!hasKeywords) return new Snippet(text, start, end).expression();
    const snippet = new Snippet(text, start, end, { before: "{", after: "}" });
    return snippet.expression(snippet.root, js`{${snippet.code({ start: 2, end: end - start + 2 })}\n}`);
  },

  adapt: (_use, code) => code,
};
