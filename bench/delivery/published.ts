/**
 * Mean click-to-door in minutes, from Table 4 of Reyes, Erera, Savelsbergh, Sahasrabudhe and O'Neil, "The Meal Delivery
 * Routing Problem" (2018): their rolling-horizon heuristic, and an exact method that knows the day in advance.
 */
export const PUBLISHED: Record<string, { heuristic: number; hindsight: number } | undefined> = {
  "0o50t100s1p100": { heuristic: 31.19, hindsight: 29.81 },
  "0o50t100s1p125": { heuristic: 34.67, hindsight: 33.4 },
  "0o50t100s2p100": { heuristic: 29.79, hindsight: 28.96 },
  "0o50t100s2p125": { heuristic: 34.18, hindsight: 32.6 },
  "0o50t75s1p100": { heuristic: 28.4, hindsight: 27.49 },
  "0o50t75s1p125": { heuristic: 31.62, hindsight: 31.1 },
  "0o50t75s2p100": { heuristic: 27.29, hindsight: 26.83 },
  "0o50t75s2p125": { heuristic: 31.19, hindsight: 30.52 },
  "0r50t100s1p100": { heuristic: 32.46, hindsight: 30.76 },
  "0r50t100s1p125": { heuristic: 36.75, hindsight: 34.66 },
  "0r50t100s2p100": { heuristic: 31.21, hindsight: 29.93 },
  "0r50t100s2p125": { heuristic: 35.6, hindsight: 33.86 },
  "0r50t75s1p100": { heuristic: 29.57, hindsight: 28.47 },
  "0r50t75s1p125": { heuristic: 33.71, hindsight: 32.45 },
  "0r50t75s2p100": { heuristic: 29.03, hindsight: 27.95 },
  "0r50t75s2p125": { heuristic: 33.41, hindsight: 32.0 },
};
