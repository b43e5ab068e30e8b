/** Traccar Client's settings that keep a waiting rider in touch. Its own stop reporting after a minute of standing still. */
const SETTINGS = {
  accuracy: "high",
  // The app ignores `interval` unless this is 0.
  distance: "0",
  interval: "30",
  // Seconds, and the least that the app offers. It applies if the rider turns stop detection on again.
  heartbeat: "60",
  stop_detection: "false",
};

/** Opens the app on this phone, which asks whether to apply the settings. */
export const traccarAppLink = (url: string) =>
  `org.traccar.client://config?${new URLSearchParams({ url, ...SETTINGS })}`;

/** For the app's QR scanner, which takes the query as settings. It also works as it is in OwnTracks. */
export const traccarScanLink = (url: string) => `${url}?${new URLSearchParams(SETTINGS)}`;
