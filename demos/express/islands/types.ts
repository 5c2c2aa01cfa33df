export type Status = "open" | "closed";

export interface Reply {
  id: number;
  from: string;
  text: string;
  at: string;
}

/** One row of the list. State is sent to the browser, so it holds only what the list shows. */
export interface TicketSummary {
  id: number;
  subject: string;
  team: string;
  priority: string;
  status: Status;
  replyCount: number;
  /** The status shown is not confirmed yet. */
  saving?: boolean;
}

/** A ticket in the board's local store. */
export interface Card {
  id: string;
  /** Absent until the server has the ticket. */
  number?: number;
  subject: string;
  status: Status;
}
