import { store } from "hologram-islands";

export const notes = store({
  name: "notes",
  pull: (cursor, server) => ({
    changed:
      cursor === undefined
        ? [
            { id: 1, text: `${server.userId}'s first`, due: new Date("2024-02-29T12:00:00Z") },
            { id: 2, text: "second" },
            { id: 3, text: "third" },
          ]
        : [],
    deleted: [],
    cursor: { since: 7n },
  }),
});

export const drafts = store({ name: "drafts" });
