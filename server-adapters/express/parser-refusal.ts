import { invalidRequest, malformedJson, Refusal } from "../core/http/refusal.ts";

/** The protocol's answer to an error of Express's body parsers. Any other error is the host's to handle. */
export function parserRefusal(error: unknown): Refusal | undefined {
  const { type, limit, status, code } = error as {
    type?: string;
    limit?: number;
    status?: number;
    code?: string;
  };
  switch (type) {
    case "entity.parse.failed":
      return malformedJson();
    case "entity.too.large":
    case "parameters.too.many":
      return new Refusal(
        413,
        "body_too_large",
        `The body is over the limit${limit ? ` of ${limit} bytes` : ""} of the site's body parser.`,
      );
    case "charset.unsupported":
    case "encoding.unsupported":
      return new Refusal(415, "unsupported_media_type", "Send the body as uncompressed UTF-8.");
  }
  // The parsers pass on zlib's errors with no type.
  if (status === 400 && /^(Z_|ERR__ERROR_)/.test(code ?? ""))
    return invalidRequest("The body cannot be decompressed.");
}
