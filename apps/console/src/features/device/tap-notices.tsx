import { plural } from "@/lib/format";
import { Button, Notice } from "@/ui";
import type { Kept } from "./keeper";

interface TapNoticesProps extends Pick<Kept<unknown>, "refusals" | "waiting"> {
  acknowledge: () => void;
}

/** Tells of the taps that the server refused, and of those that it has yet to get. */
export function TapNotices({ refusals, waiting, acknowledge }: TapNoticesProps) {
  return (
    <>
      {refusals.length > 0 && (
        <Notice
          tone="bad"
          action={
            <Button size="lg" onClick={acknowledge}>
              OK
            </Button>
          }
        >
          <strong>Not accepted.</strong> {[...new Set(refusals)].join(" ")} Call the dispatcher if that is
          wrong.
        </Notice>
      )}
      {waiting > 0 && (
        <Notice tone="neutral">{plural(waiting, "tap")} to send when the signal is back.</Notice>
      )}
    </>
  );
}
