/** The declared fields of the built-in exceptions that have more than a message or a term. */
export const EXCEPTION_FIELDS: Record<string, string | undefined> = {
  BadArityError: "function args",
  BadBooleanError: "term operator",
  BadStructError: "struct term",
  ErlangError: "original reason",
  FunctionClauseError: "module function arity kind args clauses",
  KeyError: "key term message",
  "Protocol.UndefinedError": "protocol value description",
  UndefinedFunctionError: "module function arity reason message",
};
