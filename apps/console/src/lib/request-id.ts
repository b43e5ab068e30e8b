/** A random id. `crypto.randomUUID` is missing on plain HTTP, which a tablet on a shop's network may well use. */
export const newRequestId = () =>
  [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36).padStart(7, "0")).join("");
