import Router from "next/router";
import { useEffect } from "react";
import { Loading } from "@/ui";

/** With `reload`, the browser loads the page itself, so that the page's service worker serves it and keeps its copy fresh. */
export function Redirect({ to, reload = false }: { to: string; reload?: boolean }) {
  useEffect(() => void (reload ? location : Router).replace(to), [to, reload]);
  return <Loading />;
}
