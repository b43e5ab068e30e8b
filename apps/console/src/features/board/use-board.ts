import { startTransition, useEffect, useState } from "react";
import { type CombinedError } from "urql";
import { subscribe } from "@/api";
import { applyUpdate, joinBoard, type Board, type BoardState } from "./board-state";
import { BoardChanges } from "./subscription";

/** Throttles rendering: a large zone sends many updates a second. */
const REDRAW_MS = 300;

/** A zone's live state. It is kept through an outage, and replaced when the subscription begins again. */
export function useBoard(zoneId: string): { board?: Board; error?: CombinedError } {
  const [board, setBoard] = useState<Board>();
  const [error, setError] = useState<CombinedError>();

  useEffect(() => {
    let state: BoardState | undefined;
    let drawnAt = -Infinity;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const draw = () => {
      timer = undefined;
      drawnAt = performance.now();
      startTransition(() => setBoard(state && joinBoard(state)));
    };
    const unsubscribe = subscribe(BoardChanges, { zoneId }, (result) => {
      setError(result.error);
      if (!result.data) return;
      state = applyUpdate(state, result.data.board);
      timer ??= setTimeout(draw, Math.max(0, drawnAt + REDRAW_MS - performance.now()));
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [zoneId]);

  return { board, error };
}
