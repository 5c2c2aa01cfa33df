import { showSessionId } from "./realtime.ts";

// Imported by the server code of a build whose Elixir names `session_id`.
showSessionId();
