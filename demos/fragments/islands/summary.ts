import { component, holo } from "hologram-islands";

export default component({
  state: { period: "month" },
  actions: {
    show: ({ unit, interval }, component) =>
      component.putState("period", Number(interval) > 1 ? `${interval} ${unit}s` : unit),
  },
  template: holo`<output>This invoice is sent every {@period}.</output>`,
});
