/** Called with the ids that changed, or with null when anything may have. */
export type Listener = (ids: readonly string[] | null) => void;

/** Hands the changes that this process hears of to those who watch their topics. It stores none of them. */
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

  deliver(topic: string, ids: readonly string[] | null): void {
    for (const listener of this.listeners.get(topic) ?? []) listener(ids);
  }

  /** Has everyone read again, after a time in which changes may have gone unheard. */
  resync(): void {
    for (const topic of this.listeners.keys()) this.deliver(topic, null);
  }

  get topicCount(): number {
    return this.listeners.size;
  }
}
