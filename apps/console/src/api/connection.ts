import { createStore, useStore } from "@/lib/store";

export type ConnectionState = "connecting" | "online" | "offline";

export const connection = createStore<ConnectionState>("connecting");

/** Whether live updates are arriving. "connecting" is only the first attempt: a retry is still "offline". */
export const useConnection = () => useStore(connection);
