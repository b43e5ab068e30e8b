import { useEffect } from "react";
import { useQuery, type TypedDocumentNode } from "urql";
import { useConnection } from "@/api";
import type { ReportScope } from "./documents";

const REFRESH_MS = 30_000;

/** Queries part of a report, and polls while the page is visible and online. */
export function useReport<Data>(query: TypedDocumentNode<Data, ReportScope>, scope: ReportScope) {
  const [{ data, error, fetching }, refetch] = useQuery({ query, variables: scope });
  const idle = useConnection() === "online" && !fetching;
  useEffect(() => {
    if (!idle) return;
    const refresh = () => document.hidden || refetch();
    const timer = setInterval(refresh, REFRESH_MS);
    document.addEventListener("visibilitychange", refresh);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, [idle, refetch]);
  return { data, error, refetch };
}
