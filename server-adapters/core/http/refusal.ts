/** A fault in the request. Unlike any other error's, its message is sent to the client. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly headers?: Record<string, string>,
  ) {
    super(message);
  }
}

export const bodyTooLarge = (limit: number): Refusal =>
  new Refusal(413, "body_too_large", `The request's body is over the limit of ${limit} bytes.`);

export const invalidRequest = (message: string): Refusal => new Refusal(400, "invalid_request", message);

export const malformedJson = (): Refusal =>
  new Refusal(400, "malformed_json", "The request's body is not valid JSON.");

/** Someone else's text, made fit for a one-line message. */
export const quoted = (text: unknown): string => JSON.stringify(String(text).slice(0, 100));
