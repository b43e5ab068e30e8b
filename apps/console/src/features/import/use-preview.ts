import { useEffect, useState } from "react";
import { upload, type ImportReport, type Upload } from "./upload";

interface Answer {
  request?: Upload;
  report?: ImportReport;
  error?: unknown;
}

/** Previews an import. The previous result stays visible while the next loads. */
export function usePreview(request: Upload): Answer & { isStale: boolean } {
  const [answer, setAnswer] = useState<Answer>({});
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: Answer) => controller.signal.aborted || setAnswer({ request, ...outcome });
    upload(request, true, controller.signal).then(
      (report) => settle({ report }),
      (error: unknown) => settle({ error }),
    );
    return () => controller.abort();
  }, [request]);
  return { ...answer, isStale: answer.request !== request };
}
