/** A value that survives a reload. Other tabs may write to it too. */
export interface LocalValue<Value> {
  read: () => Value | undefined;
  /** Returns false if storage is full or blocked. */
  write: (value: Value | undefined) => boolean;
}

/** JSON in localStorage. It is not validated on reading, so change `name` if the shape changes incompatibly. */
export function localValue<Value>(name: string): LocalValue<Value> {
  const key = `tiffin.${name}`;
  return {
    read() {
      try {
        return (JSON.parse(localStorage.getItem(key) ?? "null") as Value | null) ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(value) {
      try {
        if (value === undefined) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify(value));
        return true;
      } catch {
        return false;
      }
    },
  };
}
