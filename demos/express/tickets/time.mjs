/** Formats an ISO time the same way in every locale and zone, so that the server and the browser agree. */
export const formatTime = (time) => `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;
