import { errorReply, type Reply } from "../core/exchange.ts";
import { malformedJson } from "../core/refusal.ts";

/** The protocol's answer to an error of Express's body parsers. Any other error is the host's to handle. */
export function parserRefusal(error: unknown): Reply | undefined {
  const { type, limit } = error as { type?: string; limit?: number };
  switch (type) {
    case "entity.parse.failed": {
      const { status, code, message } = malformedJson();
      return errorReply(status, code, message);
    }
    case "entity.too.large":
      return errorReply(413, "body_too_large", `The site's body parser takes at most ${limit} bytes.`);
    case "charset.unsupported":
    case "encoding.unsupported":
      return errorReply(415, "unsupported_media_type", "Send a command as uncompressed UTF-8.");
  }
}
