export interface Change {
  /** True if notifications may have been missed, so that everything must be read again. */
  readonly everything: boolean;
}

export type Listener = (change: Change) => void;

/** In-process publish and subscribe, by topic. It stores no notifications. */
export class Hub {
  private readonly listeners = new Map<string, Set<Listener>>();

  /** Returns the function that stops listening. */
  listen(topics: readonly string[], listener: Listener): () => void {
    for (const topic of topics) {
      this.listeners.set(topic, (this.listeners.get(topic) ?? new Set()).add(listener));
    }
    return () => {
      for (const topic of topics) {
        const listeners = this.listeners.get(topic);
        if (listeners?.delete(listener) && listeners.size === 0) this.listeners.delete(topic);
      }
    };
  }

  listenersOf(topic: string): Iterable<Listener> {
    return this.listeners.get(topic) ?? [];
  }

  deliver(topic: string, change: Change = { everything: false }): void {
    for (const listener of this.listenersOf(topic)) listener(change);
  }

  /** Tells every listener that notifications may have been missed. */
  resync(): void {
    for (const topic of this.listeners.keys()) this.deliver(topic, { everything: true });
  }

  get topicCount(): number {
    return this.listeners.size;
  }
}

import { z } from "zod";

export const CHANNEL = "tiffin";

/** A list of `[topic, null]`. Processes of version 0.1 send and expect this shape, and may share the database during an upgrade. */
const noticeSchema = z.array(z.tuple([z.string(), z.unknown()]));

/** One NOTIFY payload for each distinct topic. */
export function encodeNotices(topics: Iterable<string>): string[] {
  return [...new Set(topics)].map((topic) => JSON.stringify([[topic, null]]));
}

/** The topics that a payload says have changed. */
export function decodeNotice(payload: string): string[] {
  return noticeSchema.parse(JSON.parse(payload)).map(([topic]) => topic);
}
