import { useEffect, useState } from "react";

const DOUBLE_TAP_MS = 700;

/**
 * False for a moment after a button appears or its `meaning` changes. Disabled until then, it cannot take the second
 * half of a double tap, or a tap that was meant for what it said before.
 */
export function useTapGuard(meaning: unknown = ""): boolean {
  const key = JSON.stringify(meaning);
  const [seen, setSeen] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setSeen(key), DOUBLE_TAP_MS);
    return () => clearTimeout(timer);
  }, [key]);
  return seen === key;
}
