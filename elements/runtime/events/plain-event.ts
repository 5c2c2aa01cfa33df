/** An event with no detail. An old site may have an `Event` of its own. */
export function plainEvent(type: string): Event {
  const event = document.createEvent("Event");
  event.initEvent(type);
  return event;
}
