const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();

/** Made-up tickets for a first start, oldest first. */
const SAMPLES = [
  {
    subject: "Shared calendar shows last year's holidays",
    description:
      "The office calendar still marks last year's bank holidays, so bookings land on closed days.",
    team: "Front desk",
    priority: "low",
    status: "closed",
    replies: [["Support", "The calendar followed an expired feed. It follows the current one now."]],
  },
  {
    subject: "Invoice export drops the tax column",
    description:
      "The monthly CSV export has no tax column since the last update. The PDF export still has it.",
    team: "Accounts",
    priority: "normal",
    status: "open",
    replies: [
      ["Support", "Does it happen for every month, or only the current one?"],
      ["Accounts", "Every month that we tried, back to January."],
    ],
  },
  {
    subject: "VPN disconnects every ten minutes",
    description: "The connection drops during calls from outside the office.",
    team: "Sales",
    priority: "urgent",
    status: "closed",
    replies: [
      ["Support", "The gateway's idle timeout was too short. Please try again."],
      ["Sales", "Stable all afternoon. Thank you."],
    ],
  },
  {
    subject: "Second monitor for the proofing desk",
    description: "Comparing proofs side by side needs a second, colour-calibrated screen.",
    team: "Design",
    priority: "low",
    status: "open",
    replies: [],
  },
  {
    subject: "Visitor badges print without a photo",
    description: "The badge printer leaves the photo blank. The preview on screen looks right.",
    team: "Front desk",
    priority: "normal",
    status: "open",
    replies: [["Support", "The colour ribbon is used up. A new one arrives tomorrow."]],
  },
  {
    subject: "Label printer jams at loading bay 2",
    description: "Every third label jams, and parcels are piling up before the afternoon collection.",
    team: "Warehouse",
    priority: "urgent",
    status: "open",
    replies: [
      ["Support", "Please use the printer at bay 1 for now. Did this start with a new roll?"],
      ["Warehouse", "Yes, the new rolls are slightly wider than the old ones."],
    ],
  },
];

export const sampleTickets = () =>
  SAMPLES.map((sample, index) => {
    const age = (SAMPLES.length - index) * 17.3;
    const replies = sample.replies.map(([from, text], position) => ({
      id: position + 1,
      from,
      text,
      at: hoursAgo(age - (position + 1) * 0.7),
    }));
    return { id: 101 + index, ...sample, openedAt: hoursAgo(age), replies };
  });
