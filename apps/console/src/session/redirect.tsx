import Router from "next/router";
import { useEffect } from "react";
import { Loading } from "@/ui";

export function Redirect({ to }: { to: string }) {
  useEffect(() => void Router.replace(to), [to]);
  return <Loading />;
}
