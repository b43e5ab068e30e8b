/** A value that outlives the page. Another tab may write to it too. */
export interface Shelf<Value> {
  read: () => Value | undefined;
  /** False if the value could not be kept. */
  write: (value: Value | undefined) => boolean;
}

/** JSON in the browser's local storage. Change `name` when the value's shape changes: what is read is not checked. */
export function browserShelf<Value>(name: string): Shelf<Value> {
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
